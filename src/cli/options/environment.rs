//! The environment variables, each read as its own system reads it.

use std::env;
use std::ffi::OsString;

use crate::cli::conventions::{Conventions, LineLength};
use crate::cli::system::arguments;
use crate::session::dialect::Language;

/// The value of `BC_name` or `DC_name`. The name is joined on the stack, for a quicker start.
fn variable(conventions: &Conventions, name: &str) -> Option<OsString> {
    let (mut buffer, prefix) = ([0; 32], conventions.variables);
    let whole = &mut buffer[..prefix.len() + name.len()];
    whole[..prefix.len()].copy_from_slice(prefix.as_bytes());
    whole[prefix.len()..].copy_from_slice(name.as_bytes());
    env::var_os(str::from_utf8(whole).ok()?)
}

/// The words of `ENV_ARGS`, split at white space outside quotes.
pub fn arguments(conventions: &Conventions) -> Vec<OsString> {
    let text = variable(conventions, "ENV_ARGS").unwrap_or_default();
    let mut words = Vec::new();
    let mut rest = text.as_encoded_bytes().trim_ascii_start();
    while let Some(&first) = rest.first() {
        let closing =
            matches!(first, b'"' | b'\'').then(|| memchr::memchr(first, &rest[1..])).flatten();
        let (word, after) = match closing {
            Some(length) => (&rest[1..=length], &rest[length + 2..]),
            None => {
                rest.split_at(rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len()))
            }
        };
        words.push(arguments::of_bytes(word));
        rest = after.trim_ascii_start();
    }
    words
}

pub fn asks_for_posix(conventions: &Conventions) -> bool {
    conventions.language == Language::Bc
        && conventions.reads_environment
        && env::var_os("POSIXLY_CORRECT").is_some()
}

/// One of the BSD variables that turn something on or off. Any number but 0 is on.
pub fn switch(conventions: &Conventions, name: &str) -> Option<bool> {
    let value = conventions.has_switches.then(|| variable(conventions, name))??;
    Some(
        value
            .to_str()
            .and_then(|digits| digits.parse::<u64>().ok())
            .is_some_and(|number| number > 0),
    )
}

/// The characters on a line before its backslash, if `LINE_LENGTH` chooses them; 0 for no limit.
pub fn columns(conventions: &Conventions) -> Option<u32> {
    let length = variable(conventions, "LINE_LENGTH")?;
    let length = length.to_string_lossy();
    match conventions.line_length {
        LineLength::Unread => None,
        _ if length.is_empty() => Some(0),
        // The number at the start, counting the backslash and the newline.
        LineLength::GnuBc => match leading_number(length.trim_start()) {
            0 => Some(0),
            ..3 => None,
            length => Some(length.unsigned_abs() - 2),
        },
        // This counts only the backslash.
        LineLength::GnuDc => match length.trim().parse::<u32>().ok()? {
            1 => None,
            length => Some(length.saturating_sub(1)),
        },
        LineLength::Bsd => match length.parse::<u16>().ok()? {
            1 | 2 => None,
            length => Some(length.saturating_sub(2).into()),
        },
    }
}

fn leading_number(text: &str) -> i32 {
    let is_past = |&(at, character): &(usize, char)| {
        !character.is_ascii_digit() && (at > 0 || !"+-".contains(character))
    };
    text[..text.char_indices().find(is_past).map_or(text.len(), |(at, _)| at)].parse().unwrap_or(0)
}
