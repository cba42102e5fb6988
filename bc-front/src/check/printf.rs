//! Judges a `printf` statement: its format must be sound, and have a conversion for each value.

use super::Walk;
use crate::diagnose::problem::Problem;
use crate::dialect::construct::Construct;
use crate::lex::escapes::unescaped;
use crate::lex::lexicon::{first_character, skip};
use crate::lex::tokens::Token;
use crate::parse::arena::List;
use crate::parse::tree::Argument;

impl Walk<'_> {
    /// The first of the arguments is the format.
    pub(super) fn printf(&mut self, at: Token, arguments: List<Argument>) {
        self.uses_natively(at, Construct::Printf);
        self.arguments(arguments, 1);
        let (string, given) = (at.next().next(), arguments.len() - 1);
        let format = unescaped(self.block.string(string), self.rules.escapes);
        match count_conversions(&format, self.options.settings.limits().digits) {
            Ok(wanted) if wanted == given => {}
            Ok(wanted) => self.error(string, Problem::ValueCount(wanted, given)),
            Err(problem) => self.error(string, problem),
        }
    }
}

/// A conversion is `%`, any flags, a width, a point and a precision, and a letter.
fn count_conversions(format: &[u8], most_digits: u32) -> Result<usize, Problem> {
    let digits = |from| {
        let end = skip(format, from, |byte| byte.is_ascii_digit());
        let value = format[from..end].iter().try_fold(0u32, |value, digit| {
            value.checked_mul(10)?.checked_add((digit - b'0').into())
        });
        value
            .filter(|&value| value <= most_digits)
            .map(|_| end)
            .ok_or(Problem::WideConversion(most_digits))
    };
    let (mut count, mut at) = (0, 0);
    while let Some(distance) = memchr::memchr(b'%', &format[at..]) {
        let start = at + distance;
        at = digits(skip(format, start + 1, |byte| b"-+0 '".contains(&byte)))?;
        if format.get(at) == Some(&b'.') {
            at = digits(at + 1)?;
        }
        match format.get(at) {
            Some(b'%') if at == start + 1 => {}
            Some(letter) if b"dfegxXob".contains(letter) => count += 1,
            _ => {
                let mut text = String::from_utf8_lossy(&format[start..at]).into_owned();
                text.extend(first_character(&format[at..]).filter(|letter| !letter.is_control()));
                return Err(Problem::UnknownConversion(text));
            }
        }
        at += 1;
    }
    Ok(count)
}
