//! The table of native dc's words for the lowering's operations.

use crate::dialect::behaviour::Behaviour;
use crate::dialect::rules::{Length, Rules};
use crate::lex::block::Name;
use crate::lower::emitter::{Operation, Variable};
use crate::parse::builtins::Builtin;
use crate::parse::tree::{Operator, Relation};

/// Where bc's `history` is kept, for the line editor to see.
pub const HISTORY_REGISTER: &str = "bc.history";

/// A command, and whether it takes a column in the line's note. Saved texts depend on which do.
#[derive(Clone, Copy)]
pub enum Spelling {
    Plain(&'static str),
    Marked(&'static str),
}

use Spelling::{Marked, Plain};

/// Where dc keeps a variable.
pub enum Home<'a> {
    Register(Name<'a>),
    Parameter { get: &'static str, set: Spelling },
}

#[inline(always)]
pub fn home(variable: Variable) -> Home {
    let (get, set) = match variable {
        Variable::Named(name) => return Home::Register(name),
        Variable::Last => return Home::Register(Name::of(".")),
        Variable::History => return Home::Register(Name::of(HISTORY_REGISTER)),
        Variable::Scale => ("K", Marked("k")),
        Variable::ShownScale => ("@scale", Marked("@setscale")),
        Variable::InputBase => ("I", Marked("i")),
        Variable::OutputBase => ("O", Marked("o")),
        Variable::Seed => ("@seed", Plain("@setseed")),
    };
    Home::Parameter { get, set }
}

#[inline(always)]
pub fn of_operator(operator: Operator) -> Spelling {
    match operator {
        Operator::Add => Plain("+"),
        Operator::Subtract => Plain("-"),
        Operator::Multiply => Marked("*"),
        Operator::Divide => Marked("/"),
        Operator::FloorDivide => Marked("@floordiv"),
        Operator::Remainder => Marked("%"),
        Operator::Power => Marked("^"),
        Operator::Places => Marked("@places"),
        Operator::ShiftLeft => Marked("@shiftleft"),
        Operator::ShiftRight => Marked("@shiftright"),
    }
}

pub fn of_operation(operation: Operation) -> Spelling {
    match operation {
        Operation::Truncate => Plain("@truncate"),
        Operation::Negate => Plain("@negate"),
        Operation::And => Plain("@and"),
        Operation::Or => Plain("@or"),
        Operation::FlooredRemainder => Marked("@mod"),
        Operation::Exit => Marked("@exit"),
        Operation::Printf => Marked("@printf"),
        Operation::RequireNumber => Plain("@number"),
    }
}

pub fn of_builtin(builtin: Builtin, rules: &Rules) -> Spelling {
    match builtin {
        Builtin::Length => Plain(match rules.length {
            Length::AllPlaces => "@length",
            Length::NoneInZero => "@width",
            Length::Significant => "Z",
            Length::SignificantOrPlaces => "@digits",
        }),
        Builtin::Scale => Plain("X"),
        Builtin::SquareRoot => Marked("v"),
        Builtin::Read if rules.has(Behaviour::ReadsExpressions) => Marked("@ask"),
        Builtin::Read => Marked("@read"),
        Builtin::Random => Plain("@random"),
        Builtin::Absolute => Plain("@abs"),
        Builtin::Character => Plain("@asciify"),
        Builtin::Join => Plain("@join"),
        Builtin::Count => Plain("@count"),
        Builtin::DivideWithRemainder => Marked("@divmod"),
        Builtin::ModularPower => Marked("@modexp"),
        Builtin::IsNumber => Plain("@isnumber"),
        Builtin::IsString => Plain("@isstring"),
        Builtin::Rand => Plain("@rand"),
        Builtin::RandBelow => Marked("@irand"),
        Builtin::MaxRand => Plain("@maxrand"),
        Builtin::MaxInputBase => Plain("@maxibase"),
        Builtin::MaxOutputBase => Plain("@maxobase"),
        Builtin::MaxScale => Plain("@maxscale"),
        Builtin::LineLength => Plain("@linelength"),
        Builtin::GlobalStacks => Plain("@globalstacks"),
        Builtin::LeadingZero => Plain("@leadingzero"),
    }
}

/// The command that gives 1 if the relation holds, and 0 if not.
pub fn of_test(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => ")",
        Relation::LessOrEqual => "}",
        Relation::Equal => "G",
        Relation::NotEqual => "GN",
        Relation::GreaterOrEqual => "{",
        Relation::Greater => "(",
    }
}

/// dc's conditional. It reads from the top of the stack down, so `a < b` is `a b>`.
pub fn of_conditional(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => ">",
        Relation::LessOrEqual => "!<",
        Relation::Equal => "=",
        Relation::NotEqual => "!=",
        Relation::GreaterOrEqual => "!>",
        Relation::Greater => "<",
    }
}
