//! Text for other dcs, in the classic commands that each has: one emitter for every row of `table`.
//!
//! Each statement or function is gathered into a unit (`builder`, `code`), which is rendered
//! (`render`) by what is known at that point (`facts`, `values`), into the `script`.

mod builder;
mod code;
mod emitter;
mod facts;
mod functions;
mod render;
mod script;
mod table;
mod values;

use self::builder::Builder;
use self::code::{Definition, Local, Op, ROOT, Setting, Unit};
use self::facts::Facts;
use self::functions::Functions;
use self::render::Style;
use self::script::Script;
use self::table::{Fault, Row};
use self::values::{Premises, Value, WholeNames};
use crate::lex::block::Block;
use crate::lower::emitter::Exit;
use crate::options::Options;
use crate::parse::tree::LocalKind;

pub struct Classic {
    script: Script,
    style: Style,
    facts: Facts,
    functions: Functions,
    /// What is whole at the top level.
    whole: WholeNames,
    /// `ibase` at the top level, if it is known.
    base: Option<u32>,
    run: Run,
    /// `halt` ends the dc. Otherwise the dc skips the rest of the text, and ends with its input.
    halt_quits: bool,

    builder: Builder,
    open_statements: usize,
    /// What the function being gathered has declared.
    autos: Vec<Local>,
    keeps_scale: bool,
}

/// Whether a dc that reads the next statement is to run it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Run {
    Going,
    MayHaveHalted,
    Halted,
}

impl Classic {
    pub fn new(options: &Options) -> Self {
        let (row, style) = (Row::of(options.target), Style::new(options));
        Self {
            script: Script::new(row),
            style,
            facts: Facts::default(),
            functions: Functions::default(),
            whole: WholeNames::default(),
            base: Some(10),
            run: Run::Going,
            halt_quits: options.drives_dc || !row.may_have(Fault::QuitFails),
            builder: Builder::default(),
            open_statements: 0,
            autos: Vec::new(),
            keeps_scale: false,
        }
    }

    /// Shows a block's source, ahead of its text.
    pub fn explain(&mut self, block: Block) {
        (0..block.line_count()).for_each(|index| self.script.send_comment(block.line(index)));
    }

    /// Appends the text of what has been emitted since the last time.
    pub fn finish(&mut self, out: &mut Vec<u8>) {
        self.send_statement();
        self.script.drain_into(out);
    }

    /// Sends the statement that has been gathered at the top level, if there is one.
    fn send_statement(&mut self) {
        if self.builder.is_empty() {
            return;
        }
        let unit = self.builder.finish();
        if self.run == Run::Halted {
            return;
        }
        if let [Op::Statement, Op::Exit(Exit::Halt)] = unit.bodies[ROOT].ops[..] {
            self.run = Run::Halted;
            return self.script.send(if self.halt_quits { "q" } else { "" });
        }
        let base = self.follow_base(&unit);
        self.provide_for_arrays(&unit, &[]);
        self.whole.learn(&unit, &self.facts, base);
        self.functions.update(&unit, (&mut self.script, &self.style, &self.facts));

        let may_halt = unit.halts() || self.facts.function_halts && unit.callees().next().is_some();
        let halting = render::Halting {
            skips_if_halted: self.run == Run::MayHaveHalted,
            quits_if_halted: may_halt && self.halt_quits,
        };
        let premises = Premises { facts: &self.facts, whole: &self.whole, base };
        render::statement(&unit, halting, &mut self.script, &self.style, premises);
        if may_halt && !self.halt_quits {
            self.run = Run::MayHaveHalted;
        }
    }

    fn send_definition(&mut self, signature: String, definition: Definition) {
        if self.run != Run::Halted {
            self.facts.learn_effects(&definition);
            self.provide_for_arrays(&definition.unit, &definition.locals().collect::<Vec<_>>());
            let context = (&mut self.script, &self.style, &self.facts);
            self.functions.define(signature, definition, context);
        }
    }

    /// Records what a statement leaves in `ibase`, and gives the base of its own constants.
    fn follow_base(&mut self, unit: &Unit) -> Option<u32> {
        let before = self.base;
        if let [Op::Statement, Op::Number { digits, is_negative }, Op::Set(Setting::InputBase)] =
            &unit.bodies[ROOT].ops[..]
        {
            let constant = Value::of_constant(digits, *is_negative, before).constant;
            self.base = constant.map(|base| base.clamp(2, self.style.max_input_base));
            self.facts.base_varies |= self.base != Some(10);
            return before;
        }
        if unit.sets_input_base()
            || self.facts.function_sets_base && unit.callees().next().is_some()
        {
            (self.base, self.facts.base_varies) = (None, true);
        }
        self.base
    }

    /// Gives each array that is named a register, or else moves every array to the heap.
    fn provide_for_arrays(&mut self, unit: &Unit, locals: &[&Local]) {
        self.facts.learn_arguments(unit);
        if self.facts.arrays_on_heap {
            return;
        }
        let declared = locals.iter().filter(|local| local.kind != LocalKind::Number);
        let used = unit.ops().filter_map(|op| match op {
            Op::LoadElement(array) | Op::StoreElement(array) | Op::PassArray(array) => Some(array),
            _ => None,
        });
        if locals.iter().any(|local| local.kind == LocalKind::ArrayReference)
            || !declared
                .map(|local| &local.name)
                .chain(used)
                .all(|it| self.script.reserve_array(it))
        {
            self.facts.arrays_on_heap = true;
            render::move_arrays_to_heap(&mut self.script);
        }
    }
}
