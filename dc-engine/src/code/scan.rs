//! Finds where the tokens of dc text end. Each function takes the text from the token on.

use crate::number::{Number, long_run};

/// The length of any white space, which includes the no-break spaces and a byte-order mark.
pub fn space(text: &[u8]) -> usize {
    match text {
        [b' ' | b'\t' | b'\n' | b'\r' | 0x0B | 0x0C | 0x1A | 0xA0, ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        [0xE2, 0x80, 0xAF | 0x87, ..] | [0xEF, 0xBB, 0xBF, ..] => 3,
        _ => 0,
    }
}

/// The length up to the end of the line.
pub fn line(text: &[u8]) -> usize {
    memchr::memchr(b'\n', text).unwrap_or(text.len())
}

/// The length of the bytes that all pass `test`.
pub fn run(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    text.iter().position(|&byte| !test(byte)).unwrap_or(text.len())
}

/// The length of the spaces and tabs.
pub fn blanks(text: &[u8]) -> usize {
    run(text, |byte| matches!(byte, b' ' | b'\t'))
}

/// The length of a character, so that a diagnostic does not split one.
pub fn character(text: &[u8]) -> usize {
    1 + run(&text[1..text.len().min(4)], |byte| text[0] >= 0xC0 && byte & 0xC0 == 0x80)
}

/// The length of the rest of a number, over any line breaks that dc itself would print.
pub fn number(text: &[u8], seen_point: &mut bool) -> usize {
    let mut length = 0;
    loop {
        length +=
            long_run(&text[length..], |byte| byte.is_ascii_digit() | matches!(byte, b'A'..=b'F'));
        length += match text[length..] {
            [b'.', ..] if !*seen_point => {
                *seen_point = true;
                1
            }
            [b'\\', b'\n', ..] => 2,
            [b'\\', b'\r', b'\n', ..] => 3,
            _ => return length,
        };
    }
}

/// The length and the value in base ten of a number that fits a word, and has only decimal digits.
#[inline(always)]
pub fn short_decimal(text: &[u8]) -> Option<(usize, Number)> {
    const MOST_DIGITS: usize = 18;
    let text = &text[..text.len().min(MOST_DIGITS + 1)];
    let (mut units, mut length) = decimal_digits(text, 0);
    let mut places = 0;
    if let [b'.', fraction @ ..] = &text[length..] {
        (units, places) = decimal_digits(fraction, units);
        length += 1 + places;
    }
    if length > MOST_DIGITS || matches!(text.get(length), Some(b'A'..=b'F' | b'\\' | b'e')) {
        return None;
    }
    match places {
        0 if !text[0].is_ascii_digit() => None,
        0 => Some((length, Number::Integer(units))),
        _ => Some((length, Number::from_units(units.into(), places as u32))),
    }
}

/// Appends decimal digits to `units`, which may wrap, and counts them.
#[inline(always)]
fn decimal_digits(text: &[u8], mut units: i64) -> (i64, usize) {
    for (count, &byte) in text.iter().enumerate() {
        match u64::from(byte).wrapping_sub(b'0'.into()) {
            digit @ 0..10 => units = units.wrapping_mul(10).wrapping_add(digit as i64),
            _ => return (units, count),
        }
    }
    (units, text.len())
}

/// The length of the `e` or `e_` with which an exponent begins in bsd's spelling; 0 if there is none.
pub fn exponent_mark(text: &[u8]) -> usize {
    match text {
        [b'e', b'0'..=b'9' | b'A'..=b'F', ..] => 1,
        [b'e', b'_', b'0'..=b'9' | b'A'..=b'F', ..] => 2,
        _ => 0,
    }
}

/// The progress through a string in brackets, which may span lines.
#[derive(Clone, Copy)]
pub struct Brackets {
    open: u32,
    pub deepest: u32,
    /// Whether a backslash quotes the byte after it, and whether one has.
    quotes: bool,
    pub has_quoted: bool,
}

impl Brackets {
    pub fn opened(quotes: bool) -> Self {
        Self { open: 1, deepest: 1, quotes, has_quoted: false }
    }

    /// The length up to the closing bracket, if it is in `text`.
    pub fn close(&mut self, text: &[u8]) -> Option<usize> {
        let backslash = if self.quotes { b'\\' } else { b'[' };
        let mut quoted = None;
        memchr::memchr3_iter(b'[', b']', backslash, text).find(|&at| {
            match text[at] {
                _ if quoted == Some(at) => {}
                b'[' => self.open += 1,
                b']' => self.open -= 1,
                _ => (quoted, self.has_quoted) = (Some(at + 1), true),
            }
            self.deepest = self.deepest.max(self.open);
            self.open == 0
        })
    }
}

/// The bytes of a string in which a backslash quotes the next byte, and is dropped.
pub fn unquote(text: &[u8]) -> Vec<u8> {
    let mut bytes = text.iter().copied();
    std::iter::from_fn(|| {
        bytes.next().and_then(|byte| if byte == b'\\' { bytes.next() } else { Some(byte) })
    })
    .collect()
}

/// The length up to the `"` that closes a quoted string, if it is on this line.
pub fn quoted(text: &[u8]) -> Option<usize> {
    let mut length = 0;
    loop {
        length += match text[length..] {
            [b'"', ..] => return Some(length),
            [] | [b'\n', ..] => return None,
            [b'\\', b'"' | b'\\', ..] => 2,
            _ => 1,
        };
    }
}

/// The bytes that the inside of a quoted string stands for.
pub fn unescape(mut text: &[u8]) -> Vec<u8> {
    let hex = |digit: u8| char::from(digit).to_digit(16);
    let mut bytes = Vec::with_capacity(text.len());
    loop {
        let (byte, length) = match *text {
            [] => return bytes,
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', byte @ (b'"' | b'\\'), ..] => (byte, 2),
            [b'\\', b'x', high, low, ..] if let Some((high, low)) = hex(high).zip(hex(low)) => {
                ((high * 16 + low) as u8, 4)
            }
            [byte, ..] => (byte, 1),
        };
        bytes.push(byte);
        text = &text[length..];
    }
}

/// The inside of the `{…}` with which `text` begins.
#[inline]
pub fn braced(text: &[u8]) -> Option<&[u8]> {
    let [b'{', inside @ ..] = text else { return None };
    // Few names have a byte after `z`, so the loop that matters makes one comparison.
    let mut length = run(inside, |byte| matches!(byte, b'!'..=b'z'));
    if inside.get(length) != Some(&b'}') {
        length = run(inside, |byte| byte.is_ascii_graphic() && !matches!(byte, b'{' | b'}'));
    }
    (length > 0 && inside.get(length) == Some(&b'}')).then(|| &inside[..length])
}
