//! Reads the values of options that are more than a whole number. An error is the cause for which
//! the text is no such value.

use crate::session::limit::Limit;
use crate::session::number::Number;

/// A number, written again with no exponent.
pub fn decimal(text: &str) -> Result<String, String> {
    text.parse::<Number>().map(|number| number.to_string()).map_err(|error| error.to_string())
}

pub fn bytes(text: &str) -> Result<u64, String> {
    let units = [('K', 1 << 10), ('M', 1 << 20), ('G', 1 << 30)];
    let with_unit = |(letter, unit): (char, u64)| {
        Some((text.strip_suffix([letter, letter.to_ascii_lowercase()])?, unit))
    };
    let (count, unit) = units.into_iter().find_map(with_unit).unwrap_or((text, 1));
    let bytes = count.parse::<u64>().ok().and_then(|count| count.checked_mul(unit));
    bytes
        .filter(|bytes| Limit::Memory.range().contains(bytes))
        .ok_or_else(|| "write a count of bytes, such as 500000000 or 512M".to_owned())
}

pub fn extension_keyword(word: &str) -> Result<String, String> {
    match bc_front::can_be_freed(word) {
        true => Ok(word.to_owned()),
        false => Err("only a keyword that POSIX lacks can be made a name".to_owned()),
    }
}
