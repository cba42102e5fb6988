//! Cuts source bytes into lexemes, by one dialect's keywords, operators and number forms.

use super::numbers;
use crate::dialect::Dialect;
use crate::dialect::construct::Construct;
use crate::dialect::kind::{Kind, Kinds};
use crate::options::Options;

/// A token, or what lies between tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lexeme {
    Token(Kind),
    Blank,
    CarriageReturn,
    /// A backslash and the line's end.
    Continuation,
    Comment,
    /// From `#` up to the newline.
    LineComment,
    /// A string or a comment that the line ends inside of.
    Unclosed(Enclosure),
}

/// What may run over several lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enclosure {
    String,
    Comment,
}

/// One dialect's rules for cutting source into lexemes.
#[derive(Clone)]
pub struct Lexicon {
    pub dialect: Dialect,
    reserved: Kinds,
    /// The bit of `BYTES` that marks what may go on in a name.
    in_name: u8,
    /// `1E3` has an exponent and `0X1F` a prefix. That stops once the program may have left base
    /// ten, where `E` and `X` may be digits.
    pub reads_capital_e: bool,
}

/// The byte may be in a name, after the first, in every dialect.
const IN_NAME: u8 = 1;
const CAPITAL: u8 = 2;
/// The byte may be the second of an operator.
const JOINS: u8 = 4;

/// What each byte can be a part of.
const BYTES: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte as u8 {
            b'a'..=b'z' | b'0'..=b'9' | b'_' => IN_NAME,
            b'A'..=b'Z' => CAPITAL,
            b'=' | b'+' | b'-' | b'*' | b'/' | b'<' | b'>' | b'&' | b'|' => JOINS,
            _ => 0,
        };
        byte += 1;
    }
    table
};

/// The token that each byte is by itself, if every dialect has it.
const SIGNS: [Option<Kind>; 256] = {
    let mut table = [None; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match Kind::of_sign(&[byte as u8]) {
            Some(kind) if kind.construct().is_none() => Some(kind),
            _ => None,
        };
        byte += 1;
    }
    table
};

impl Lexicon {
    pub fn new(options: &Options) -> Self {
        let freed = options.freed_words.iter().filter_map(|word| Kind::of_word(word.as_bytes()));
        let freed: Vec<_> = freed.filter(|word| word.construct().is_some()).collect();
        let lexicon = Self::of_dialect(options.dialect);
        Self { reserved: lexicon.reserved.without(&freed), ..lexicon }
    }

    pub fn of_dialect(dialect: Dialect) -> Self {
        Self {
            dialect,
            reserved: dialect.rules().reserved,
            in_name: if dialect.has(Construct::CapitalInName) {
                IN_NAME | CAPITAL
            } else {
                IN_NAME
            },
            reads_capital_e: dialect.has(Construct::CapitalExponent),
        }
    }

    /// The lexeme at `at`, and its end. `source` ends at the end of the line, with its newline.
    #[inline(always)]
    pub fn lexeme(&self, source: &[u8], at: usize) -> (Lexeme, usize) {
        let (kind, end) = match source[at] {
            b'0'..=b'9' => numbers::number(self, source, at),
            b'a'..=b'z' => self.word(source, at),
            b'\n' => (Kind::Newline, at + 1),
            byte => match SIGNS[usize::from(byte)] {
                Some(kind) if BYTES[usize::from(source[at + 1])] & JOINS == 0 => (kind, at + 1),
                Some(kind) if kind.is_punctuation() => (kind, at + 1),
                _ => return self.rare_lexeme(source, at),
            },
        };
        (Lexeme::Token(kind), end)
    }

    /// The tokens from `at` to the end of the line, each with its text.
    pub fn tokens_from<'a>(
        &self,
        source: &'a [u8],
        mut at: usize,
    ) -> impl Iterator<Item = (Kind, &'a [u8])> {
        std::iter::from_fn(move || {
            while at < source.len() {
                let (lexeme, end) = self.lexeme(source, at);
                let text = &source[std::mem::replace(&mut at, end)..end];
                if let Lexeme::Token(kind) = lexeme {
                    return Some((kind, text));
                }
            }
            None
        })
    }

    #[inline(always)]
    fn word(&self, source: &[u8], start: usize) -> (Kind, usize) {
        let end = skip(source, start + 1, |byte| BYTES[usize::from(byte)] & self.in_name != 0);
        if end == start + 1 {
            return (Kind::Name, end);
        }
        let keyword =
            Kind::of_word(&source[start..end]).filter(|&kind| self.reserved.contains(kind));
        (keyword.unwrap_or(Kind::Name), end)
    }

    #[inline(never)]
    fn rare_lexeme(&self, source: &[u8], at: usize) -> (Lexeme, usize) {
        let (lexeme, length) = match source[at..] {
            [b'"', ..] => return self.rest_of(Enclosure::String, source, at + 1),
            [b'/', b'*', ..] => return self.rest_of(Enclosure::Comment, source, at + 2),
            [b'#', ..] => return (Lexeme::LineComment, source.len() - 1),
            [b'\\', b'\n'] | [b'\\', b'\r', b'\n'] => return (Lexeme::Continuation, source.len()),
            [b'A'..=b'Z' | b'.', ..] => {
                let (kind, end) = numbers::number(self, source, at);
                return (Lexeme::Token(kind), end);
            }
            // No longer operator starts with a pair that every dialect has.
            [first, second, ..]
                if let Some(kind) = Kind::of_sign(&[first, second])
                    && kind.construct().is_none() =>
            {
                (Lexeme::Token(kind), 2)
            }
            [b'\r', ..] => (Lexeme::CarriageReturn, 1),
            // Spaces, tabs, DOS's end of file, no-break spaces and a byte-order mark.
            [b' ' | b'\t' | 0x0B | 0x0C | 0x1A | 0xA0, ..] => (Lexeme::Blank, 1),
            [0xC2, 0xA0, ..] => (Lexeme::Blank, 2),
            [0xE2, 0x80, 0xAF | 0x87, ..] | [0xEF, 0xBB, 0xBF, ..] => (Lexeme::Blank, 3),
            [b'_', ..] if self.dialect.has(Construct::UnderscoreName) => {
                return (Lexeme::Token(Kind::Name), self.word(source, at).1);
            }
            _ => {
                let (kind, length) = self.sign(&source[at..]);
                (Lexeme::Token(kind), length)
            }
        };
        (lexeme, at + length)
    }

    /// The longest operator that `rest` starts with, or else one foreign character.
    fn sign(&self, rest: &[u8]) -> (Kind, usize) {
        if let Some((plain, length)) = self.typographic(rest) {
            let (kind, longer) =
                self.sign(&[plain, if rest[length] == b'=' { b'=' } else { b' ' }]);
            return (kind, length + longer - 1);
        }
        // In `a//* b */c`, the second slash starts a comment.
        let rest = if rest.starts_with(b"//*") { &rest[..1] } else { rest };
        let spelt = |length| Some((Kind::of_sign(rest.get(..length)?)?, length));
        match spelt(3).or_else(|| spelt(2)).or_else(|| spelt(1)) {
            Some((kind, length)) if kind.construct().is_none_or(|it| self.dialect.has(it)) => {
                (kind, length)
            }
            Some((_, length)) => (Kind::Foreign, length),
            None => (Kind::Foreign, first_character(rest).map_or(1, char::len_utf8)),
        }
    }

    /// If `rest` starts with a typeset operator that the dialect takes, its plain form and its length.
    pub fn typographic(&self, rest: &[u8]) -> Option<(u8, usize)> {
        const OPERATORS: [(&str, u8); 3] = [("−", b'-'), ("×", b'*'), ("÷", b'/')];
        if rest[0].is_ascii() || !self.dialect.has(Construct::TypographicOperator) {
            return None;
        }
        let (typeset, plain) = OPERATORS.iter().find(|(it, _)| rest.starts_with(it.as_bytes()))?;
        Some((*plain, typeset.len()))
    }

    /// The rest of a string or a comment that `at` is inside of.
    pub fn rest_of(&self, enclosure: Enclosure, source: &[u8], at: usize) -> (Lexeme, usize) {
        let string =
            if self.dialect.has(Construct::StringValue) { Kind::StringValue } else { Kind::String };
        let closed = match enclosure {
            Enclosure::String => memchr::memchr(b'"', &source[at..])
                .map(|quote| (Lexeme::Token(string), at + quote + 1)),
            Enclosure::Comment => memchr::memchr_iter(b'/', &source[at..])
                .find(|&slash| source[at..at + slash].ends_with(b"*"))
                .map(|slash| (Lexeme::Comment, at + slash + 1)),
        };
        closed.unwrap_or((Lexeme::Unclosed(enclosure), source.len()))
    }
}

/// The first place from `at` on whose byte fails `test`.
#[inline(always)]
pub fn skip(source: &[u8], mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while at < source.len() && test(source[at]) {
        at += 1;
    }
    at
}

/// The character that `text` starts with, if that is UTF-8.
pub fn first_character(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}
