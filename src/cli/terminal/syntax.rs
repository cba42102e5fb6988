//! What the terminal knows of each language's text: its tokens, and where a block ends.

use std::ops::Range;

use bc_front::{Highlight, Translator};

use crate::session::dialect::Language;
use crate::session::setup::Setup;

#[derive(Clone, Copy)]
pub enum Syntax {
    Bc(bc_front::Dialect),
    Dc,
}

impl Syntax {
    pub fn of(setup: &Setup) -> Self {
        match setup.language {
            Language::Bc => Self::Bc(setup.dialect.row().bc),
            Language::Dc => Self::Dc,
        }
    }

    /// The tokens in order. There may be gaps between them.
    pub fn tokens(self, text: &str) -> Vec<(Range<usize>, Highlight)> {
        let mut tokens: Vec<_> = match self {
            Self::Bc(dialect) => bc_front::highlight(dialect, text.as_bytes()),
            Self::Dc => dc_tokens(text).collect(),
        };
        tokens.retain(|(span, _)| text.get(span.clone()).is_some());
        tokens
    }
}

/// Follows lines, and tells where each block ends.
pub enum Blocks {
    Bc(Box<Translator>),
    /// The depth of brackets.
    Dc(usize),
}

impl Blocks {
    /// All of bc's dialects share one history, which is read as the default does.
    pub fn new(syntax: Syntax) -> Self {
        match syntax {
            Syntax::Bc(_) => Self::Bc(Translator::new(bc_front::Options::default()).into()),
            Syntax::Dc => Self::Dc(0),
        }
    }

    /// Takes a line, and returns true if that completes the block.
    pub fn ends_at(&mut self, line: &str) -> bool {
        match self {
            Self::Bc(translator) => {
                _ = translator.line(format!("{line}\n").as_bytes(), &mut |_| {});
                translator.text().clear();
                !translator.is_unfinished()
            }
            Self::Dc(depth) => {
                let mut rest = &line[string_end(line, depth)..];
                while let Some((_, length)) = dc_token(rest, depth) {
                    rest = &rest[length..];
                }
                *depth == 0
            }
        }
    }

    pub fn discard(&mut self) {
        match self {
            Self::Bc(translator) => translator.discard_unfinished(),
            Self::Dc(depth) => *depth = 0,
        }
    }
}

fn dc_tokens(text: &str) -> impl Iterator<Item = (Range<usize>, Highlight)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (kind, length) = dc_token(&text[end..], &mut 0)?;
        end += length;
        Some((end - length..end, kind))
    })
}

/// The kind and the length of the first token. `depth` is left above 0 by a string that is open.
fn dc_token(text: &str, depth: &mut usize) -> Option<(Highlight, usize)> {
    let (first, second) = (text.chars().next()?, text.chars().nth(1));
    let after = |is_part: fn(char) -> bool| {
        text[1..].find(|character| !is_part(character)).map_or(text.len(), |at| at + 1)
    };
    let is_digit = |character| matches!(character, '0'..='9' | 'A'..='F' | '.' | '_');
    Some(match (first, second) {
        ('#', _) => (Highlight::Comment, after(|character| character != '\n')),
        ('[', _) => {
            *depth = 1;
            (Highlight::String, 1 + string_end(&text[1..], depth))
        }
        ('"', _) => (
            Highlight::String,
            text.len().min(after(|character| character != '"' && character != '\n') + 1),
        ),
        _ if is_digit(first) => (Highlight::Number, after(is_digit)),
        ('@', _) => (Highlight::Keyword, after(|character| character.is_ascii_lowercase())),
        // A register's one-byte name goes with its command.
        ('l' | 's' | 'L' | 'S' | ':' | ';' | '<' | '=' | '>', Some(name)) if name != '{' => {
            (Highlight::Other, 1 + name.len_utf8())
        }
        ('{', Some('a'..='z')) => (
            Highlight::Name,
            after(|character| character.is_ascii_alphanumeric() || character == '_'),
        ),
        _ => (Highlight::Other, first.len_utf8()),
    })
}

/// How much of `text` lies inside the `depth` brackets that are open.
fn string_end(text: &str, depth: &mut usize) -> usize {
    let is_outside = |byte| {
        let was_outside = *depth == 0;
        if !was_outside {
            *depth = *depth + usize::from(byte == b'[') - usize::from(byte == b']');
        }
        was_outside
    };
    text.bytes().position(is_outside).unwrap_or(text.len())
}
