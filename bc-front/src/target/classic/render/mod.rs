//! Renders a unit as dc text. Each body becomes a macro, and is sent ahead in a register if one is free.

mod arithmetic;
mod arrays;
mod constants;
mod control;
mod printing;

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::arrays::move_arrays_to_heap;
use self::control::Frame;
use super::code::{BodyId, Definition, Local, Op, ROOT, Unit};
use super::facts::Facts;
use super::script::Script;
use super::script::homes::First;
use super::script::registers::Register;
use super::script::text::Text;
use super::table::{Fault, Feature};
use super::values::{Premises, Stack, WholeNames};
use crate::dialect::Dialect;
use crate::dialect::rules::Rules;
use crate::options::Options;
use crate::parse::tree::{LocalKind, Relation};

/// What the dialect and the options ask of the text.
pub struct Style {
    rules: &'static Rules,
    pub max_input_base: u32,
    leading_zero: bool,
}

/// What a statement at the top level does about `halt`.
#[derive(Clone, Copy)]
pub struct Halting {
    /// It does not run if an earlier one has halted.
    pub skips_if_halted: bool,
    /// It ends the dc if it has halted.
    pub quits_if_halted: bool,
}

struct Renderer<'a> {
    script: &'a mut Script,
    style: &'a Style,
    premises: Premises<'a>,
    unit: &'a Unit,
    function: Option<&'a Definition>,
    /// The names that the function declares.
    locals: FxHashSet<&'a str>,
    frames: Vec<Frame>,
    /// The body being rendered, and its text so far.
    body: BodyId,
    text: Text,
    /// The length of `text` when it last ended in a call that must not be a tail call.
    counted_call_end: Option<usize>,
    /// The registers that the unit has for its macros, and how many of them are in use.
    registers: &'a mut Vec<Register>,
    registers_used: usize,
    /// The macros that are sent ahead, as lines and by their text.
    lines: Vec<Text>,
    sent_ahead: FxHashMap<Text, Register>,
    /// What the function must undo when it returns.
    epilogue: Text,
}

impl Style {
    pub fn new(options: &Options) -> Self {
        Self {
            rules: options.dialect.rules(),
            max_input_base: options.dialect.max_input_base(),
            leading_zero: options.has_leading_zero(),
        }
    }
}

/// Sends a statement of the top level.
pub fn statement(
    unit: &Unit,
    halting: Halting,
    script: &mut Script,
    style: &Style,
    premises: Premises,
) {
    let mut registers = Vec::new();
    let mut renderer = Renderer::new(unit, None, &mut registers, script, style, premises);
    let root = renderer.bodies();
    if halting.skips_if_halted {
        renderer.put("l{halted} 0");
        renderer.branch(Relation::Equal, root);
    } else if renderer.frames[ROOT].is_left_early {
        renderer.text.push_macro(&root);
        renderer.put("x");
    } else {
        renderer.text = root;
    }
    if halting.quits_if_halted {
        renderer.put("l{halted} 1");
        renderer.when(Relation::Equal, "q");
    }
    let Renderer { lines, text, .. } = renderer;
    lines.iter().for_each(|line| script.send_line(line));
    script.send_statement(&text);
    script.release_macros(registers);
}

/// The lines that define a function's inner macros, and last its own macro.
///
/// `define f(x) { auto y; S }` → `[Sx0Sy S Lys_Lxs_]`. Each early return repeats the end.
pub fn function(
    definition: &Definition,
    registers: &mut Vec<Register>,
    script: &mut Script,
    style: &Style,
    facts: &Facts,
) -> Vec<Text> {
    let base = (definition.is_library || !facts.base_varies).then_some(10);
    let whole = WholeNames::of_function(definition, facts, base);
    let premises = Premises { facts, whole: &whole, base };
    let mut renderer =
        Renderer::new(&definition.unit, Some(definition), registers, script, style, premises);
    let mut exits = Vec::new();
    exits.extend(definition.parameters.iter().rev().map(|local| renderer.bind(local, true)));
    exits.extend(definition.autos.iter().map(|local| renderer.bind(local, false)));
    if definition.keeps_scale {
        renderer.put("KS{saved}");
        exits.push(renderer.spelled("L{saved}k"));
    }
    if renderer.reads_call_base() && definition.unit.ops().any(Op::depends_on_base) {
        renderer.put("l{ibase}S{call_base}");
        exits.push(renderer.spelled("L{call_base} $drop"));
    }
    exits.iter().rev().for_each(|exit| renderer.epilogue.append(exit));
    let mut text = mem::take(&mut renderer.text);
    text.space();
    text.append(&renderer.bodies());
    let mut own = Text::default();
    own.push_macro(&text);
    renderer.lines.push(own);
    renderer.lines
}

/// The macro of a function that is not defined. It drops its arguments, and is an error.
pub fn missing_function(signature: &str, script: &mut Script) -> Text {
    let kinds = signature.split_once('(').map_or("", |(_, kinds)| kinds);
    let mut text = Text::default();
    script.spell(
        &format!("[{} 0 l{{fail}}x]", "$drop ".repeat(kinds.matches('n').count())),
        &mut text,
    );
    text
}

impl<'a> Renderer<'a> {
    fn new(
        unit: &'a Unit,
        function: Option<&'a Definition>,
        registers: &'a mut Vec<Register>,
        script: &'a mut Script,
        style: &'a Style,
        premises: Premises<'a>,
    ) -> Self {
        let locals = function.into_iter().flat_map(Definition::locals);
        Self {
            script,
            style,
            premises,
            unit,
            function,
            locals: locals.map(|local| local.name.as_str()).collect(),
            frames: unit.bodies.iter().map(|_| Frame::default()).collect(),
            body: ROOT,
            text: Text::default(),
            counted_call_end: None,
            registers,
            registers_used: 0,
            lines: Vec::new(),
            sent_ahead: FxHashMap::default(),
            epilogue: Text::default(),
        }
    }

    /// Renders each body, the innermost first, and gives the text of the outermost.
    fn bodies(&mut self) -> Text {
        let unit = self.unit;
        self.reserve_loops();
        for &body in unit.order.iter().rev() {
            self.body = body;
            let (ops, mut stack) = (&unit.bodies[body].ops, Stack::new(self.premises));
            for (index, op) in ops.iter().enumerate() {
                self.op(op, &stack, &ops[index + 1..]);
                stack.apply(op);
            }
            self.end_body();
        }
        mem::take(&mut self.frames[ROOT].text)
    }

    /// `stack` is as it stands before `op`, and `rest` is what follows in the same body.
    fn op(&mut self, op: &Op, stack: &Stack, rest: &[Op]) {
        match op {
            Op::Statement => self.text.space(),
            Op::Number { digits, is_negative } => self.constant(digits, *is_negative),
            Op::Load(name) => self.load(name),
            Op::Store(name) => self.store(name),
            Op::Get(setting) => self.get(*setting),
            Op::Set(setting) => self.set(*setting, stack.peek(0)),
            Op::LoadElement(array) => self.load_element(array, stack.peek(0), rest),
            Op::StoreElement(array) => self.store_element(array, stack.peek(0)),
            Op::PassArray(array) => self.pass_array(array),
            Op::Duplicate => self.put("d"),
            Op::Swap => self.put("$swap"),
            Op::Rotate => self.put("s{n} $swap l{n} $swap"),
            Op::Discard => self.put("$drop"),
            Op::Arithmetic(operator) => self.arithmetic(*operator, stack.peek(1), stack.peek(0)),
            Op::Test(relation) => self.test(*relation),
            Op::Operation(operation) => self.operation(*operation, stack.peek(0)),
            Op::Builtin(builtin) => self.builtin(*builtin, stack.peek(0)),
            Op::Write(writing) => self.write(*writing),
            Op::Text(bytes) => self.print_bytes(bytes),
            Op::Space => self.space_after_number(),
            Op::Fail => self.put("l{fail}x"),
            Op::Call { signature, may_halt } => self.call(signature, *may_halt),
            Op::If { relation, then, otherwise } => self.conditional(*relation, *then, *otherwise),
            Op::Scope(body) => self.scope(*body),
            Op::SkipElse => self.put("2Q"),
            Op::Loop { body, relation } => self.enter_loop(*body, *relation),
            Op::Repeat(relation) => self.repeat(self.body, *relation),
            Op::While(relation) => self.loop_while(*relation),
            Op::Exit(exit) => self.exit(*exit),
        }
    }

    /// Adds a template.
    fn put(&mut self, template: &str) {
        self.script.spell(template, &mut self.text);
    }

    fn spelled(&mut self, template: &str) -> Text {
        self.apart(|renderer| renderer.put(template))
    }

    /// Gives the text that `emit` makes, in place of adding it.
    fn apart(&mut self, emit: impl FnOnce(&mut Self)) -> Text {
        let outer = mem::take(&mut self.text);
        emit(self);
        mem::replace(&mut self.text, outer)
    }

    fn has(&self, feature: Feature) -> bool {
        self.script.row.has(feature)
    }

    fn may_have(&self, fault: Fault) -> bool {
        self.script.row.may_have(fault)
    }

    fn is_in_library(&self) -> bool {
        self.function.is_some_and(|function| function.is_library)
    }

    /// The rules of the arithmetic here. The library is written in the default dialect.
    fn rules(&self) -> &'static Rules {
        if self.is_in_library() { Dialect::default().rules() } else { self.style.rules }
    }

    /// Returns true for the first such use of a name that the function here has not declared.
    fn is_first_global(&mut self, what: First, name: &str) -> bool {
        !self.locals.contains(name) && self.script.is_first(what, name)
    }

    fn load(&mut self, name: &str) {
        if self.is_first_global(First::Variable, name) {
            self.script.clear_variable(name);
        }
        self.script.load(name, &mut self.text);
    }

    fn store(&mut self, name: &str) {
        let is_sure_to_run = self.function.is_none() && self.unit.order.len() == 1;
        if self.is_first_global(First::Variable, name) && !is_sure_to_run {
            self.script.clear_variable(name);
        }
        self.script.store(name, &mut self.text);
    }

    /// Hides what a local's name held, and gives the text that uncovers it.
    fn bind(&mut self, local: &Local, is_parameter: bool) -> Text {
        let mut exit = Text::default();
        if local.kind != LocalKind::Number {
            self.bind_array(local, is_parameter, &mut exit);
            return exit;
        }
        if !is_parameter {
            self.put("0");
        }
        self.script.bind(&local.name, &mut self.text, &mut exit);
        exit
    }
}
