//! The words for each fault. Scripts look for some of them, such as `Divide by zero`.

use std::fmt;

use super::{Fault, Hint};
use crate::number::Literal;

const SMALL_E: &str = "for an exponent, write a small e, as in 2.5e-3, or use -m";
const REAL_POWER: &str = "for a real power, bc has pow(x, y) under -l, and ^ under -m";

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::StackTooShort { held: 0, .. } => write!(f, "stack empty"),
            Self::StackTooShort { needed, held } => {
                write!(f, "stack empty too soon: this needs {needed} values and it holds {held}")
            }
            Self::NotANumber => write!(f, "non-numeric value: this needs a number"),
            Self::MisplacedArray => write!(f, "a whole array cannot be used here"),
            Self::EmptyRegister(name) => write!(f, "the stack of register '{name}' is empty"),
            Self::NotAMacro(name) => write!(f, "register '{name}' holds no macro to run"),
            Self::MinusSign(number) => {
                write!(f, "stack empty: - subtracts, and a negative number is written _{number}")
            }
            Self::Unset { name, near } => {
                write!(f, "the variable {name} has not been set")?;
                near.as_ref().map_or(Ok(()), |near| write!(f, "; did you mean {near}?"))
            }
            Self::DivisionByZero => write!(f, "Divide by zero"),
            Self::ModuloByZero => write!(f, "Modulo by zero"),
            Self::ByZero(operation) => write!(f, "{operation} by zero"),
            Self::NotWhole(what) => write!(f, "{what} must be a whole number"),
            Self::Negative(what) => write!(f, "{what} must not be negative"),
            Self::NegativeRoot => write!(f, "square root of a negative number"),
            Self::NegativeExponent => write!(f, "negative exponent in a modular power"),
            Self::ExponentTooLarge => write!(f, "exponent too large: the limit is {}", u64::MAX),
            Self::FractionalExponent { cut: true } => {
                write!(
                    f,
                    "the exponent is not a whole number, so its fraction is dropped; {REAL_POWER}"
                )
            }
            Self::FractionalExponent { cut: false } => {
                write!(f, "invalid exponent: it must be a whole number; {REAL_POWER}")
            }
            Self::ScaledExponent => write!(
                f,
                "invalid exponent: it must be a whole number, with no places after its point; {REAL_POWER}"
            ),
            Self::FractionalModulus => write!(f, "the base or the modulus is not a whole number"),
            Self::LogarithmOfNonPositive => {
                write!(f, "a number that is not positive has no logarithm; giving 1 - 10^scale")
            }
            Self::TooSmallToShow { scale, needed } => write!(
                f,
                "this number is too small to show at scale {scale}; set scale={needed} to see it"
            ),
            Self::ResultTooSmall { value, scale } => write!(
                f,
                "this result, {value}, is too small to show at scale {scale}; use --significant to see it"
            ),
            Self::Uncertain => {
                f.write_str("this result is not certain, since the bound on its error is too wide")
            }
            Self::Hint(hint) => hint.fmt(f),
            Self::OutOfRange { parameter, least, most, set_to, .. } => {
                write!(f, "invalid value: {parameter} must be a number from {least} to {most}")?;
                set_to.map_or(Ok(()), |value| write!(f, "; it is set to {value}"))
            }
            Self::Index { array, most } => {
                write!(
                    f,
                    "invalid index for array {array}: it must be from 0 to the limit of {most}"
                )
            }
            Self::LevelCount(least) => write!(f, "Q needs a count of at least {least}"),
            Self::ExitStatus => write!(f, "an exit status must be a whole number from 0 to 255"),
            Self::NoMark => write!(f, "J has found no M to skip to"),
            Self::TooManyLevels => write!(f, "Q's count exceeds the depth of running macros"),
            Self::UndefinedFunction { function, advice } => {
                let separator = if advice.is_empty() { "" } else { "; " };
                write!(f, "function {function}() is not defined{separator}{advice}")
            }
            Self::ArgumentCount { forms, given } => {
                for (index, (wanted, form)) in forms.iter().enumerate() {
                    let plural = if *wanted == 1 { "" } else { "s" };
                    match index {
                        0 => write!(f, "{form} takes {wanted} argument{plural}")?,
                        _ => write!(f, " and {form} takes {wanted}")?,
                    }
                }
                write!(f, ", but was given {given}")
            }
            Self::ArgumentKind { form, position, wants_array } => {
                let kinds =
                    if *wants_array { "an array, not a number" } else { "a number, not an array" };
                write!(f, "argument {position} of {form} must be {kinds}")
            }
            Self::OversizedDigit { digit, base, is_word, is_modern } => {
                let advice = match (digit, base) {
                    ('E', 10) if *is_modern && !is_word => {
                        "once ibase may have changed, an exponent needs a small e"
                    }
                    ('A'..='F', 10) if *is_modern => "for hexadecimal, write 0x before it",
                    ('E', 10) if !is_word => SMALL_E,
                    ('A'..='F', 10) => "for hexadecimal, set ibase=16 first",
                    ('K' | 'M' | 'G' | 'T' | 'P', 10) if !is_word => {
                        "if it is a unit or suffix, multiply instead, as in 512*2^20"
                    }
                    ('X', 10) if !is_word && !is_modern => {
                        "there is no 0X prefix without -m, and names are in lower case"
                    }
                    (_, 10) if *is_word => "names are written in lower case",
                    (_, 10) => "",
                    _ => "set obase before ibase, or return to ten with ibase=A",
                };
                let separator = if advice.is_empty() { "" } else { "; " };
                write!(f, "the digit {digit} is too large for ibase {base}{separator}{advice}")
            }
            Self::ExponentInOtherBase(base) => write!(
                f,
                "exponent notation needs ibase ten, but ibase is {base}; \
                 a digit fourteen is written with a capital E"
            ),
            Self::UnreadableReply(reply) => {
                write!(f, "read() needs a number, but found '{reply}'")?;
                if reply.contains('E')
                    && Literal::parse(reply.to_lowercase().trim_start_matches('+').as_bytes())
                        .is_some()
                {
                    write!(f, "; {SMALL_E}")?;
                } else if matches!(reply.as_bytes(), [b'0', b'x' | b'o' | b'b', _, ..])
                    || reply.starts_with(|first: char| first.is_ascii_digit())
                        && reply.contains('_')
                {
                    write!(f, "; prefixes and underscores are read under -m")?;
                }
                Ok(())
            }
            Self::Untranslatable(cause) => write!(f, "in the reply to read(): {cause}"),
            Self::Silent(status) => write!(f, "an error of status {status}"),
            Self::EndOfInput => write!(f, "read() needs a number, but met the end of input"),
            Self::NoInput => write!(f, "? needs a line, but met the end of input"),
            Self::Raised(message) | Self::Refused(message) => write!(f, "{message}"),
            Self::ShellOff => write!(f, "the shell is turned off"),
            Self::ShellFailed(cause) => write!(f, "the shell command failed to execute: {cause}"),
            Self::UnknownCommand(command) if command == "\\" => write!(
                f,
                "'\\' is not a dc command; if a wrapped number has lost its newline, print it with -L"
            ),
            Self::UnknownCommand(command) => write!(f, "'{command}' is not a dc command"),
            Self::BsdCommand(command) => {
                write!(f, "'{command}' is not a dc command in this dialect; --dialect=bsd has it")
            }
            Self::Malformed(rule) => write!(f, "{rule}"),
            Self::Unfinished(what) => write!(f, "the text ends inside {what} that begins here"),
            Self::LoneCarriageReturn => write!(
                f,
                "a carriage return alone does not end a comment; convert the file with tr '\\r' '\\n'"
            ),
            Self::UnknownSetting(word) => {
                write!(
                    f,
                    "this dc does not know '{word}' in a header; the text may be from a later bcdc"
                )
            }
            Self::TooManyDigits(most) => {
                write!(f, "the number would pass the limit of {most} digits (--max-digits)")
            }
            Self::TooMuchWork => write!(f, "this would take too much work to compute"),
            Self::TooMuchMemory(most) => {
                write!(f, "the memory in use passes the limit of {most} bytes (--max-memory)")
            }
            Self::MemoryKeepsGrowing => {
                write!(
                    f,
                    "the memory in use keeps growing past its limit (--max-memory), so the run ends"
                )
            }
            Self::TooDeep(most) => write!(f, "calls pass the depth limit of {most} (--max-depth)"),
            Self::StackOverflow(most) => {
                write!(f, "stacked values pass the limit of {most}, which follows --max-depth")
            }
            Self::TooNested(most) => {
                write!(f, "macros pass the nesting limit of {most} (--max-nesting)")
            }
            Self::TooLong(most) => {
                write!(f, "the text passes the limit of {most} bytes (--max-line)")
            }
            Self::TimeLimit(limit) => {
                write!(
                    f,
                    "the run has passed its time limit of {} s (--time-limit)",
                    limit.as_secs_f64()
                )
            }
            Self::Interrupted => write!(f, "interrupted"),
        }
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Quotient => {
                "the fraction was dropped because the scale is 0: \
                 set it with scale=20 or -l in bc, or 20k in dc"
            }
            Self::Product => {
                "the product was cut to the places of its longer factor because the scale is 0: \
                 set it with scale=20 or -l in bc, or 20k in dc"
            }
            Self::Remainder => {
                "% gives what is left after dividing to the full scale: \
                 for the remainder of whole division, set scale=0 or use -m in bc, or 0k in dc"
            }
            Self::OutputBase => {
                "the new obase was read in the present ibase: \
                 A is always ten, as in obase=A, or set obase before ibase"
            }
            Self::InputFraction => {
                "a fraction in another ibase keeps only as many decimal places as it has digits: \
                 add zeros to it, as in .1000"
            }
        })
    }
}

impl std::error::Error for Fault {}
