//! Reads a format string: text, `%%`, and conversions of the form `%[flags][width][.precision]letter`.

use std::fmt;

use super::conversion::{Conversion, Flags, Notation};
use crate::number::Precision;

/// A format string that has been checked.
pub struct Template<'a> {
    pieces: Vec<Piece<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    Text(&'a [u8]),
    Conversion(Conversion),
}

/// What is wrong with a format string. Each holds the text of the conversion at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    UnknownConversion(String),
    TooManyDigits { conversion: String, limit: u32 },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::UnknownConversion(conversion) => write!(
                f,
                "printf has no conversion `{conversion}`; it has %d %f %e %g %x %X %o %b and %%"
            ),
            Self::TooManyDigits { conversion, limit } => {
                write!(f, "`{conversion}` would pass the limit of {limit} digits (--max-digits)")
            }
        }
    }
}

impl<'a> Template<'a> {
    pub fn parse(mut format: &'a [u8], precision: Precision) -> Result<Self, Error> {
        let mut pieces = Vec::new();
        loop {
            let (piece, length) = match format {
                [] => return Ok(Self { pieces }),
                [b'%', b'%', ..] => (Piece::Text(b"%"), 2),
                [b'%', ..] => conversion(format, precision.max_digits)?,
                _ => {
                    let length = memchr::memchr(b'%', format).unwrap_or(format.len());
                    (Piece::Text(&format[..length]), length)
                }
            };
            pieces.push(piece);
            format = &format[length..];
        }
    }

    /// The number of values that it takes.
    pub fn conversions(&self) -> usize {
        self.pieces().filter(|piece| matches!(piece, Piece::Conversion(_))).count()
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece<'a>> {
        self.pieces.iter().copied()
    }
}

/// The conversion that `format` starts with, and its length.
fn conversion(format: &[u8], limit: u32) -> Result<(Piece<'static>, usize), Error> {
    let (mut flags, mut rest) = (Flags::default(), &format[1..]);
    while let Some(flag) = rest.first().and_then(|&byte| flags.named(byte)) {
        (*flag, rest) = (true, &rest[1..]);
    }
    let width = take_count(&mut rest);
    let precision = rest.strip_prefix(b".").map(|digits| {
        rest = digits;
        take_count(&mut rest)
    });
    let length = format.len().min(format.len() - rest.len() + 1);
    let text = || format[..length].escape_ascii().to_string().replace("\\'", "'");
    let Some(notation) = rest.first().copied().and_then(Notation::named) else {
        return Err(Error::UnknownConversion(text()));
    };
    if width.max(precision.unwrap_or(0)) > limit {
        return Err(Error::TooManyDigits { conversion: text(), limit });
    }
    Ok((Piece::Conversion(Conversion { flags, width, precision, notation }), length))
}

/// Takes any decimal digits from the start of `text`. A count too large for its type is the largest.
fn take_count(text: &mut &[u8]) -> u32 {
    let mut count = 0u32;
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        count = count.saturating_mul(10).saturating_add((digit - b'0').into());
        *text = rest;
    }
    count
}
