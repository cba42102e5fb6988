//! Spells each of the lowering's operations in portable text. The parser has refused those that
//! have no such spelling.

use super::{Portable, phrases, storage};
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::rules::Length;
use crate::lex::block::Name;
use crate::lex::numbers::Literal;
use crate::lex::tokens::Offset;
use crate::lower::emitter::{Callee, Declaration, Emitter, Exit, Operation, Variable};
use crate::parse::builtins::Builtin;
use crate::parse::tree::{LocalKind, Operator, Relation, Writing};
use crate::target::native::spellings::of_conditional;

/// ( -- n ): stands for what has been refused, and for an error.
const FAILURE: &str = "0 l{fail}x";

impl Emitter for Portable {
    /// A dc reads a macro once for each macro around it, and may limit their depth.
    const MOST_NESTED_PARTS: usize = 50;

    fn begin_statement(&mut self, _: Offset) {
        self.open_statement();
    }

    fn end_statement(&mut self) {
        self.close_statement();
    }

    fn locate(&mut self, _: Offset) {}

    fn number(&mut self, literal: &Literal, negative: bool, _: Offset) {
        self.constant(Name(&literal.text).as_str());
        if negative {
            self.put("_1*");
        }
    }

    fn digit(&mut self, digit: &'static str) {
        self.constant(digit);
    }

    fn string(&mut self, _: &[u8]) {
        self.put(FAILURE);
    }

    fn load_if_set(&mut self, _: Name, _: Offset) {
        self.put(FAILURE);
    }

    fn is_set(&mut self, _: Name) {
        self.put(FAILURE);
    }

    fn load(&mut self, variable: Variable) {
        match variable {
            Variable::Named(name) => self.access('l', name.as_str()),
            Variable::History => self.access('l', "history"),
            Variable::Last => self.put("l{last}"),
            Variable::Seed | Variable::ShownScale => self.put(FAILURE),
            Variable::Scale => self.put("K"),
            Variable::InputBase => self.put("l{ibase}"),
            Variable::OutputBase => self.put("O"),
        }
    }

    fn store(&mut self, variable: Variable, _: Offset) {
        match variable {
            Variable::Named(name) => self.access('s', name.as_str()),
            Variable::History => self.access('s', "history"),
            Variable::Last => self.put("s{last}"),
            Variable::Seed | Variable::ShownScale => self.put("l{fail}x s_"),
            Variable::Scale => self.put("0 l{least}x k"),
            Variable::InputBase => {
                self.put(&format!("2 l{{least}}x {} l{{most}}x s{{ibase}}", self.max_input_base))
            }
            // Below 2 it would ask for scientific notation.
            Variable::OutputBase
                if self.rules.constructs.contains(Construct::ExponentInAnyBase) =>
            {
                self.put("d 2>{fail} 2 l{least}x o")
            }
            Variable::OutputBase => self.put("2 l{least}x o"),
        }
    }

    fn load_element(&mut self, array: Name, _: Offset) {
        self.pass_array(array);
        self.put("l{get}x");
    }

    fn store_element(&mut self, array: Name, _: Offset) {
        self.pass_array(array);
        self.put("l{put}x");
    }

    fn duplicate(&mut self) {
        self.put("d");
    }

    fn swap(&mut self) {
        self.put("s{x} s{y} l{x} l{y}");
    }

    fn rotate(&mut self) {
        self.put("s{x} s{y} s{n} l{y} l{x} l{n}");
    }

    fn discard(&mut self) {
        self.put("s_");
    }

    fn arithmetic(&mut self, operator: Operator, _: Offset) {
        // The library's results do not depend on the places of a zero.
        let is_exacting = self.in_library_function != Some(true);
        let add = if self.rules.has(Behaviour::SumsBsd) { phrases::SUM } else { "l{add}x" };
        match operator {
            Operator::Add if is_exacting => self.put(add),
            Operator::Subtract if is_exacting => self.put(&format!("_1* {add}")),
            Operator::Multiply if is_exacting => self.put("l{multiply}x"),
            Operator::Add => self.attach("+"),
            Operator::Subtract => self.attach("-"),
            Operator::Multiply => self.attach("*"),
            Operator::Divide => self.attach("/"),
            Operator::FloorDivide => self.put("l{fail}x"),
            Operator::Remainder => self.attach("%"),
            Operator::Power if is_exacting && self.rules.has(Behaviour::ExponentsWhole) => {
                self.put("d d l{whole}x !={fail} l{power}x")
            }
            Operator::Power => self.put("l{power}x"),
            Operator::Places => self.put(&[phrases::COUNT, phrases::PLACES].join(" ")),
            Operator::ShiftLeft => self.put(&[phrases::COUNT, phrases::SHIFT].join(" ")),
            Operator::ShiftRight => self.put(&[phrases::COUNT, "_1*", phrases::SHIFT].join(" ")),
        }
    }

    fn sum(&mut self, operator: Operator) {
        self.arithmetic(operator, 0);
    }

    fn test(&mut self, relation: Relation) {
        self.put(&format!(
            "0s{{x}} [1s{{x}}]s{{then}} {}{{then}} l{{x}}",
            of_conditional(relation)
        ));
    }

    fn operation(&mut self, operation: Operation, _: Offset) {
        self.put(match operation {
            Operation::Truncate => "l{whole}x",
            Operation::Negate => "_1 l{multiply}x",
            Operation::And => phrases::AND,
            Operation::Or => phrases::OR,
            // No string can be a value here.
            Operation::RequireNumber => return,
            Operation::Exit
            | Operation::Printf
            | Operation::FlooredRemainder
            | Operation::IsWhole
            | Operation::RequireVisible => "l{fail}x",
        });
    }

    fn builtin_of_array(&mut self, _: Builtin, _: Name) {
        self.put(FAILURE);
    }

    fn builtin(&mut self, builtin: Builtin, _: Offset) {
        self.put(match builtin {
            Builtin::Length => match self.rules.length {
                Length::AllPlaces => "l{length}x",
                Length::NoneInZero => "s{x} [l{x} l{length}x]s{then} [[l{x}X]s{then}]s{choose} l{x} 0={choose} l{then}x",
                Length::Significant => "[s_ 1]s{then} d 0={then} Z",
                Length::SignificantOrPlaces => {
                    "s{x} [l{x}Z]s{then} [[l{x} l{length}x]s{then}]s{choose} l{x} 0={choose} l{then}x"
                }
            },
            Builtin::Scale => "X",
            Builtin::SquareRoot if self.rules.has(Behaviour::RootsScaled) => {
                "dXs{n} l{root}x KS{saved} K l{n} l{least}x k 1/ L{saved}k"
            }
            Builtin::SquareRoot => "l{root}x",
            Builtin::Absolute => phrases::ABSOLUTE,
            Builtin::DivideWithRemainder => "s{y} s{x} l{x} l{y}/ l{x} l{y}%",
            Builtin::ModularPower => phrases::MODULAR_POWER,
            Builtin::IsNumber => "s_ 1",
            Builtin::IsString => "s_ 0",
            Builtin::MaxInputBase => "36",
            Builtin::LeadingZero if self.leading_zero => "1",
            Builtin::LeadingZero | Builtin::GlobalStacks => "0",
            _ => FAILURE,
        });
    }

    fn open_then(&mut self, relation: Relation) {
        self.open_branch(relation);
    }

    fn open_else(&mut self) {
        self.open_other_branch();
    }

    fn close_conditional(&mut self) {
        self.close_branches();
    }

    fn open_loop(&mut self) {
        self.open_rounds();
    }

    fn loop_while(&mut self, relation: Relation) {
        self.test_round(relation);
    }

    fn open_step(&mut self) {
        self.end_body();
    }

    fn close_loop(&mut self) {
        self.close_rounds();
    }

    fn exit(&mut self, exit: Exit) {
        self.start_exit(exit);
    }

    fn write(&mut self, writing: Writing, _: bool) {
        self.unless_halted(|portable| {
            portable.put(match (writing, portable.writes_every_number) {
                (Writing::Line, false) => "ps{last}",
                (Writing::Line, true) => "ds{last} l{write}x 10 l{emit}x",
                (Writing::Inline, _) => "ds{last} l{write}x",
                (Writing::Bytes, _) => phrases::BYTES,
            });
            portable.printed(writing == Writing::Inline);
        });
    }

    fn text(&mut self, bytes: &[u8]) {
        self.bytes(bytes);
        self.printed(false);
    }

    fn space(&mut self) {
        self.put("[32 l{emit}x]s{then} l{number} 1={then}");
    }

    fn shell(&mut self, _: &[u8], _: Offset) {}

    fn raise(&mut self, _: &str) {
        self.put(FAILURE);
    }

    fn refuse(&mut self, _: &str) {
        self.put("l{fail}x");
    }

    /// Another dc has no status to give it.
    fn syntax_error(&mut self) {}

    fn pass_array(&mut self, array: Name) {
        self.access('l', &format!("{array}[]"));
    }

    fn call<'n>(
        &mut self,
        callee: Callee,
        arguments: impl Iterator<Item = Option<Name<'n>>>,
        _: Offset,
    ) {
        self.load_function(
            &storage::key(callee),
            &storage::kinds(arguments.map(|array| array.is_some())),
        );
        self.attach("x");
    }

    fn define(
        &mut self,
        callee: Callee,
        parameters: &[Declaration],
        _: Offset,
        body: impl Fn(&mut Self),
    ) {
        let name = storage::key(callee);
        let kinds =
            storage::kinds(parameters.iter().map(|parameter| parameter.kind != LocalKind::Number));
        let is_library = !matches!(callee, Callee::Program(_));
        match callee {
            Callee::Overload(_) => self.add_form(&name, &kinds),
            _ => self.redefine(&name, Some(&kinds)),
        }
        self.in_library_function = Some(is_library);
        self.function(&name, &kinds, parameters, &body);
        if !self.careful && !is_library {
            self.careful = true;
            let form = self.apart(|portable| portable.function(&name, &kinds, parameters, &body));
            self.storage.careful_forms.insert(name, form);
            self.careful = false;
        }
        self.in_library_function = None;
    }

    fn autos(&mut self, autos: &[Declaration], _: Offset) {
        for auto in autos {
            self.put(if auto.kind == LocalKind::Number { "0" } else { "l{new}x" });
            self.bind(auto);
        }
    }

    fn keep_scale(&mut self) {
        self.put("KS{saved}");
        self.epilogue.push("L{saved}k".into());
    }

    fn undefine(&mut self, name: Name, _: &str) {
        self.redefine(name.as_str(), None);
    }
}
