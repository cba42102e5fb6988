//! The lexer's view of some text, for a line editor to colour and to learn names from.

use std::ops::Range;

use super::lexicon::{Enclosure, Lexeme, Lexicon};
use crate::dialect::Dialect;
use crate::dialect::kind::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    Number,
    String,
    Comment,
    Keyword,
    Name,
    Other,
}

/// Cuts all of `text`, which may have several lines, into parts.
pub fn highlight(dialect: Dialect, text: &[u8]) -> Vec<(Range<usize>, Highlight)> {
    let lexicon = Lexicon::of_dialect(dialect);
    let source = [text, b"\n"].concat();
    let (mut parts, mut at, mut inside) = (Vec::new(), 0, None);
    for line_end in memchr::memchr_iter(b'\n', &source) {
        let line = &source[..=line_end];
        while at < line.len().min(text.len()) {
            let (lexeme, end) = match inside.take() {
                Some(enclosure) => lexicon.rest_of(enclosure, line, at),
                None => lexicon.lexeme(line, at),
            };
            if let Lexeme::Unclosed(enclosure) = lexeme {
                inside = Some(enclosure);
            }
            parts.push((at..end.min(text.len()), Highlight::of(lexeme)));
            at = end;
        }
    }
    parts
}

impl Highlight {
    fn of(lexeme: Lexeme) -> Self {
        match lexeme {
            Lexeme::Token(Kind::String | Kind::StringValue)
            | Lexeme::Unclosed(Enclosure::String) => Self::String,
            Lexeme::Comment | Lexeme::LineComment | Lexeme::Unclosed(_) => Self::Comment,
            Lexeme::Token(Kind::Name) => Self::Name,
            Lexeme::Token(kind) if kind.is_number() => Self::Number,
            Lexeme::Token(kind) if kind.is_word() => Self::Keyword,
            _ => Self::Other,
        }
    }
}
