//! The forms of a number: where one ends, and what it says once its breaks are taken out.

use std::borrow::Cow;

use super::lexicon::{Lexicon, skip};
use crate::dialect::Dialect;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;

/// The prefixes of modern's constants, and their bases.
const RADIXES: [(u8, u32); 3] = [(b'x', 16), (b'o', 8), (b'b', 2)];

/// The number at `start`, or the dot, and its end. `source` ends in a newline.
#[inline(always)]
pub fn number(lexicon: &Lexicon, source: &[u8], start: usize) -> (Kind, usize) {
    let mut end = skip(source, start, |byte| byte.is_ascii_digit());
    if source[end] == b'.' {
        end = skip(source, end + 1, |byte| byte.is_ascii_digit());
    }
    match source[end] {
        b'A'..=b'Z' | b'_' | b'e' | b'x' | b'o' | b'b' => numeral(lexicon, source, start, end),
        _ => decimal(source, start, end),
    }
}

#[inline(always)]
fn decimal(source: &[u8], start: usize, end: usize) -> (Kind, usize) {
    (if end == start + 1 && source[start] == b'.' { Kind::Dot } else { Kind::Decimal }, end)
}

/// The number at `start` and its end, where more may follow the decimal digits that end at `plain`.
#[inline(never)]
fn numeral(lexicon: &Lexicon, source: &[u8], start: usize, plain: usize) -> (Kind, usize) {
    let dialect = lexicon.dialect;
    let is_digit = |byte: u8| byte.is_ascii_digit() || byte.is_ascii_uppercase();
    if let Some(radix) = radix(&source[start..]).filter(|_| dialect.has(Construct::RadixPrefix))
        && let Some(end) = prefixed(dialect, source, start, radix)
    {
        return (Kind::Numeral, end);
    }
    if lexicon.reads_capital_e {
        let hexadecimal =
            || source[start..].starts_with(b"0X").then(|| prefixed(dialect, source, start, 16))?;
        if let Some(end) = with_capital_exponent(lexicon, source, start).or_else(hexadecimal) {
            return (Kind::Capitalised, end);
        }
    }
    // In any base, `1.5E-07` is far more likely an exponent, and an error, than a difference.
    if dialect.has(Construct::CapitalExponent)
        && let Some(end) = with_capital_exponent(lexicon, source, start)
        && let text = &source[start..end]
        && text.contains(&b'.')
        && text.iter().any(|byte| b"+-".contains(byte) || !byte.is_ascii())
    {
        return (Kind::Capitalised, end);
    }
    let end = match mantissa(dialect, source, start, is_digit) {
        end if source[end] != b'e' || source[start..end] == *b"." => end,
        end if dialect.has(Construct::ExponentInAnyBase) => {
            exponent(lexicon, source, end, is_digit)
        }
        end => exponent(lexicon, source, end, |byte| byte.is_ascii_digit()),
    };
    if end == plain { decimal(source, start, end) } else { (Kind::Numeral, end) }
}

/// The end of `0x1f`.
fn prefixed(dialect: Dialect, source: &[u8], start: usize, radix: u32) -> Option<usize> {
    let is_digit = |byte: u8| char::from(byte).is_digit(radix);
    let end = mantissa(dialect, source, start + 2, is_digit);
    source[start + 2..end].iter().copied().any(is_digit).then_some(end)
}

/// The end of `1.5E-07`. In `1E3F`, E is a digit.
fn with_capital_exponent(lexicon: &Lexicon, source: &[u8], start: usize) -> Option<usize> {
    let letter = mantissa(lexicon.dialect, source, start, |byte| byte.is_ascii_digit());
    let has_digits = source[start..letter].iter().any(u8::is_ascii_digit);
    let end = (has_digits && source[letter] == b'E')
        .then(|| exponent(lexicon, source, letter, |byte| byte.is_ascii_digit()))?;
    (end > letter && !source[end].is_ascii_uppercase()).then_some(end)
}

/// The end of digits with at most one point among them.
fn mantissa(dialect: Dialect, source: &[u8], start: usize, is_digit: impl Fn(u8) -> bool) -> usize {
    let digits = |from: usize| {
        let mut end = skip(source, from, &is_digit);
        while source[end] == b'_'
            && end > from
            && is_digit(source[end + 1])
            && dialect.has(Construct::DigitSeparator)
        {
            end = skip(source, end + 1, &is_digit);
        }
        end
    };
    let end = digits(start);
    if source[end] == b'.' { digits(end + 1) } else { end }
}

/// The end of the exponent whose letter is at `letter`, or that place if no digits follow.
fn exponent(
    lexicon: &Lexicon,
    source: &[u8],
    letter: usize,
    is_digit: impl Fn(u8) -> bool,
) -> usize {
    let sign = match lexicon.typographic(&source[letter + 1..]) {
        Some((b'-', length)) => length,
        _ => usize::from(matches!(source[letter + 1], b'+' | b'-')),
    };
    let digits = letter + 1 + sign;
    if is_digit(source[digits]) { skip(source, digits, is_digit) } else { letter }
}

/// The base that a prefix such as `0x` names.
pub fn radix(text: &[u8]) -> Option<u32> {
    let [b'0', letter, ..] = text else { return None };
    RADIXES.iter().find(|(prefix, _)| prefix == letter).map(|(_, radix)| *radix)
}

/// Whether `gap` may stand between two runs of digits that are one number.
pub fn gap_joins(dialect: Dialect, gap: &[u8]) -> bool {
    let is_blank = |byte: &u8| matches!(byte, b' ' | b'\t');
    let is_break = |byte: &u8| matches!(byte, b'\\' | b'\r' | b'\n');
    match gap.first() {
        Some(b'\\') if dialect.has(Construct::IndentedNumber) => {
            gap.iter().all(|byte| is_break(byte) || is_blank(byte))
        }
        Some(b'\\') => gap.iter().all(is_break),
        Some(_) => dialect.has(Construct::SpacedNumber) && gap.iter().all(is_blank),
        None => false,
    }
}

/// A number as the engine reads it: with no breaks, and a small `e` before any exponent.
pub struct Literal<'a> {
    pub text: Cow<'a, [u8]>,
    /// The largest byte of `text`: at most `9` for decimal digits, at most `Z` with capitals, and
    /// more with a prefix or an exponent.
    pub largest: u8,
}

impl<'a> Literal<'a> {
    #[inline]
    pub fn decimal(text: &'a [u8]) -> Self {
        Self { text: text.into(), largest: b'9' }
    }

    #[inline(never)]
    pub fn numeral(written: &'a [u8], is_capitalised: bool) -> Self {
        let (least, largest) = written
            .iter()
            .fold((u8::MAX, 0), |(least, largest), &byte| (byte.min(least), byte.max(largest)));
        if least >= b'.' && largest <= b'Z' && !is_capitalised {
            return Self { text: written.into(), largest };
        }
        let is_kept =
            |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'+' | b'-');
        let plain = written.iter().map(|&byte| if byte == "−".as_bytes()[0] { b'-' } else { byte });
        let mut text: Vec<u8> = plain.filter(is_kept).collect();
        if is_capitalised {
            text.make_ascii_lowercase();
        }
        if radix(&text).is_some() {
            text[2..].make_ascii_uppercase();
        }
        Self { largest: text.iter().copied().max().unwrap_or(b'0'), text: text.into() }
    }

    /// Whether it is surely a whole number: it has neither a point nor an exponent.
    pub fn is_whole(&self) -> bool {
        !self.text.iter().any(|byte| matches!(byte, b'.' | b'e'))
    }
}
