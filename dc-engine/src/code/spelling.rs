//! How the commands that take no operand from the text are spelt.

use super::{Command, Parameter, Relation};
use crate::math::Kernel;

/// The commands that are written after `@`.
pub const WORDS: [&str; 23] = [
    "atan", "auto", "bessel", "block", "break", "call", "continue", "cos", "define", "error",
    "exp", "halt", "keep", "length", "ln", "loop", "random", "read", "return", "shell", "sin",
    "space", "undefine",
];

/// dc's signs read from the top of the stack down: `a b>` holds when `b > a`.
pub fn relation(sign: u8) -> Relation {
    match sign {
        b'<' => Relation::GREATER,
        b'>' => Relation::LESS,
        _ => Relation::EQUAL,
    }
}

pub fn simple_command(byte: u8) -> Option<Command> {
    Some(match byte {
        b'~' => Command::DivideWithRemainder,
        b'^' => Command::Power,
        b'|' => Command::ModularPower,
        b'v' => Command::SquareRoot,
        b'Z' => Command::Digits,
        b'X' => Command::Scale,
        b'a' => Command::Character,
        b'c' => Command::Clear,
        b'z' => Command::Depth,
        b'R' => Command::Rotate,
        b'K' => Command::Get(Parameter::Scale),
        b'I' => Command::Get(Parameter::InputBase),
        b'O' => Command::Get(Parameter::OutputBase),
        b'k' => Command::Set(Parameter::Scale),
        b'i' => Command::Set(Parameter::InputBase),
        b'o' => Command::Set(Parameter::OutputBase),
        b'p' => Command::Print,
        b'n' => Command::PrintInline,
        b'P' => Command::PrintBytes,
        b'f' => Command::PrintStack,
        b'?' => Command::ExecuteInput,
        b'q' => Command::Quit,
        b'Q' => Command::QuitLevels,
        b'N' => Command::Not,
        b'G' => Command::Test(Relation::EQUAL),
        b'(' => Command::Test(relation(b'<')),
        b')' => Command::Test(relation(b'>')),
        b'{' => Command::Test(relation(b'>').negated()),
        b'}' => Command::Test(relation(b'<').negated()),
        _ => return None,
    })
}

pub fn simple_word(word: &[u8]) -> Option<Command> {
    Some(match word {
        b"length" => Command::Length,
        b"random" => Command::Random,
        b"read" => Command::Read,
        b"space" => Command::Space,
        b"shell" => Command::CheckedShell,
        b"error" => Command::Raise,
        b"halt" => Command::Halt,
        _ => Command::Kernel(Kernel::named(word)?),
    })
}
