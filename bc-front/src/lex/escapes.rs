//! The escapes in the strings of `print`.

use std::borrow::Cow;

use crate::dialect::rules::Escapes;

/// What the escape with this letter prints, in every dialect that has escapes.
fn meaning(letter: u8) -> Option<u8> {
    Some(match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'q' => b'"',
        b'r' => b'\r',
        b't' => b'\t',
        b'\\' => b'\\',
        _ => return None,
    })
}

/// A string with each escape replaced by what it prints.
pub fn unescaped(text: Cow<[u8]>, escapes: Escapes) -> Cow<[u8]> {
    if escapes == Escapes::None || !text.contains(&b'\\') {
        return text;
    }
    let mut bytes = text.iter().copied();
    let mut plain = Vec::with_capacity(text.len());
    while let Some(byte) = bytes.next() {
        if byte != b'\\' {
            plain.push(byte);
            continue;
        }
        let letter = bytes.next();
        match letter.and_then(meaning) {
            Some(meant) => plain.push(meant),
            None if escapes == Escapes::DropUnknown => {}
            None => {
                plain.extend([b'\\'].into_iter().chain(letter.filter(|&letter| letter != b'e')))
            }
        }
    }
    plain.into()
}

/// Whether a string has an escape that dialects disagree on.
pub fn has_unknown_escape(text: &[u8]) -> bool {
    unescaped(text.into(), Escapes::DropUnknown) != unescaped(text.into(), Escapes::KeepUnknown)
}
