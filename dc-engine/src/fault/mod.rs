//! Everything that can go wrong in a run.

mod messages;
pub mod near_name;

use std::time::Duration;

use crate::math::Refusal;
use crate::number;

/// The cause of an error, a warning or a hint.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    StackTooShort {
        needed: usize,
        held: usize,
    },
    NotANumber,
    MisplacedArray,
    EmptyRegister(String),
    /// A comparison has picked this register to run, and it holds a number.
    NotAMacro(String),
    /// `-5`, where `_5` was meant.
    MinusSign(String),
    Unset {
        name: String,
        near: Option<String>,
    },
    DivisionByZero,
    ModuloByZero,
    /// A division or remainder by zero, in GNU dc's word for the operation.
    ByZero(&'static str),
    NotWhole(&'static str),
    Negative(&'static str),
    NegativeRoot,
    NegativeExponent,
    ExponentTooLarge,
    /// `cut` tells a warning from an error.
    FractionalExponent {
        cut: bool,
    },
    /// An exponent such as `2.0`, where none may have places.
    ScaledExponent,
    FractionalModulus,
    LogarithmOfNonPositive,
    TooSmallToShow {
        scale: u32,
        needed: u32,
    },
    /// A result other than zero is shown as 0. `value` has its first digits.
    ResultTooSmall {
        value: String,
        scale: u32,
    },
    /// A digit or a decision rests on an approximation whose bound is too wide.
    Uncertain,
    Hint(Hint),
    /// `set_to` holds the value that the parameter took instead, if any.
    OutOfRange {
        parameter: &'static str,
        wanted: i64,
        least: u32,
        most: u32,
        set_to: Option<u32>,
    },
    Index {
        array: String,
        most: u32,
    },
    /// The count for `Q` is below this.
    LevelCount(u8),
    TooManyLevels,
    NoMark,
    ExitStatus,
    UndefinedFunction {
        function: String,
        advice: String,
    },
    ArgumentCount {
        /// Each form of the function, after its count of parameters.
        forms: Vec<(usize, String)>,
        given: usize,
    },
    ArgumentKind {
        form: String,
        position: usize,
        wants_array: bool,
    },
    OversizedDigit {
        digit: char,
        base: u32,
        /// It starts with a letter and has no point, like a name.
        is_word: bool,
        /// The notation already takes what `-m` would add.
        is_modern: bool,
    },
    ExponentInOtherBase(u32),
    UnreadableReply(String),
    Untranslatable(String),
    EndOfInput,
    /// `?` has met the end of input.
    NoInput,
    /// The message of `@error` or `@warn`.
    Raised(String),
    /// The message of `@refuse`.
    Refused(String),
    /// The status of `@fail`. It is never reported.
    Silent(u8),
    ShellOff,
    ShellFailed(String),
    UnknownCommand(String),
    /// An unknown command that the `bsd` dialect has.
    BsdCommand(char),
    /// An extended command that is written wrongly or stands in the wrong place.
    Malformed(&'static str),
    Unfinished(&'static str),
    LoneCarriageReturn,
    UnknownSetting(String),
    TooManyDigits(u32),
    TooMuchWork,
    TooMuchMemory(u64),
    /// Lines have been refused for memory again and again, and its use still grows.
    MemoryKeepsGrowing,
    TooDeep(u32),
    StackOverflow(u64),
    TooNested(u32),
    TooLong(u32),
    TimeLimit(Duration),
    Interrupted,
}

/// A result that is right, and surprises most people.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Quotient,
    Product,
    Remainder,
    OutputBase,
    InputFraction,
}

impl Fault {
    pub(crate) fn of_number(error: number::Error, max_digits: u32) -> Self {
        match error {
            number::Error::DivisionByZero => Self::DivisionByZero,
            number::Error::NegativeRoot => Self::NegativeRoot,
            number::Error::NegativeExponent => Self::NegativeExponent,
            number::Error::ExponentTooLarge => Self::ExponentTooLarge,
            number::Error::TooManyDigits => Self::TooManyDigits(max_digits),
            number::Error::Abandoned => Self::Interrupted,
        }
    }

    /// The error that a warning becomes: nothing has been done in place of what was asked.
    pub(crate) fn into_error(mut self) -> Self {
        match &mut self {
            Self::FractionalExponent { cut } => *cut = false,
            Self::OutOfRange { set_to, .. } => *set_to = None,
            _ => {}
        }
        self
    }

    pub(crate) fn of_refusal(refusal: Refusal, max_digits: u32) -> Self {
        match refusal {
            Refusal::Domain(rule) => Self::Raised(rule.to_owned()),
            Refusal::Effort => Self::TooMuchWork,
            Refusal::Arithmetic(error) => Self::of_number(error, max_digits),
        }
    }

    /// The same fault worded for someone who writes dc, if that differs. The text is split at the command.
    pub(crate) fn in_dc_terms(&self, (before, text): (&[u8], &[u8])) -> Option<Self> {
        // In `5-3` and `1.5E-07`, no negative number was meant.
        let follows_digit = matches!(before.last(), Some(b'0'..=b'9' | b'A'..=b'F' | b'.'));
        match (self, text) {
            (Self::DivisionByZero, _) => Some(Self::ByZero("divide")),
            (Self::ModuloByZero, _) => Some(Self::ByZero("remainder")),
            (Self::StackTooShort { .. }, [b'-', rest @ ..]) if !follows_digit => {
                let is_part = |byte: &&u8| byte.is_ascii_digit() || **byte == b'.';
                let number: String = rest
                    .iter()
                    .take(40)
                    .take_while(is_part)
                    .map(|&byte| char::from(byte))
                    .collect();
                (!number.is_empty()).then_some(Self::MinusSign(number))
            }
            _ => None,
        }
    }

    /// Whether it is about one command's operands, so that the next command can be tried.
    pub(crate) fn is_of_operands(&self) -> bool {
        matches!(
            self,
            Self::DivisionByZero
                | Self::ModuloByZero
                | Self::NegativeRoot
                | Self::ScaledExponent
                | Self::OutOfRange { .. }
                | Self::Index { .. }
                | Self::StackTooShort { .. }
        )
    }

    /// Whether the run ends, whatever the policy for errors.
    pub(crate) fn ends_run(&self) -> bool {
        matches!(self, Self::TimeLimit(_) | Self::MemoryKeepsGrowing)
    }

    /// Whether it is about the run as a whole, and only happened to be met by some command.
    pub(crate) fn is_of_run(&self) -> bool {
        use Fault::{Interrupted, StackOverflow, TooMuchMemory};
        self.ends_run() || matches!(self, Interrupted | StackOverflow(_) | TooMuchMemory(_))
    }

    /// The exit status by bsd's kinds: 1 math, 2 syntax, 3 runtime, 4 fatal.
    pub(crate) fn status(&self) -> u8 {
        match self {
            Self::Silent(status) => *status,
            Self::DivisionByZero
            | Self::ModuloByZero
            | Self::NotWhole(_)
            | Self::Negative(_)
            | Self::NegativeRoot
            | Self::NegativeExponent
            | Self::ExponentTooLarge
            | Self::FractionalExponent { .. }
            | Self::ScaledExponent
            | Self::OutOfRange { wanted: ..0 | i64::MAX, .. }
            | Self::Index { .. }
            | Self::LevelCount(_)
            | Self::Raised(_)
            | Self::TooManyDigits(_)
            | Self::TimeLimit(_)
            | Self::TooMuchWork => 1,
            Self::UnknownCommand(_)
            | Self::Malformed(_)
            | Self::Unfinished(_)
            | Self::Untranslatable(_)
            | Self::LoneCarriageReturn
            | Self::TooNested(_) => 2,
            Self::UnknownSetting(_)
            | Self::TooMuchMemory(_)
            | Self::MemoryKeepsGrowing
            | Self::TooLong(_) => 4,
            _ => 3,
        }
    }
}
