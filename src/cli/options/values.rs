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

/// The name and the decimal value in `NAME=VALUE`. Blanks and line ends may surround the value.
pub fn assignment(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE, as in price=19.99")?;
    match value.trim() {
        "" => Err(format!("the value of {name} is empty")),
        value => match decimal(value) {
            Ok(value) => Ok((name.to_owned(), value)),
            Err(cause) => Err(format!("for {name}, {cause}")),
        },
    }
}

pub fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|seconds| (1e-9..=1e9).contains(seconds));
    seconds.ok_or_else(|| "write a count of seconds above 0, such as 10 or 0.5".to_owned())
}
