//! An execution block: the lines that are translated and run together, and their tokens.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::numbers::Literal;
use super::tokens::{Offset, Token, Tokens};
use crate::dialect::kind::Kind;

/// All that the lexer has found in a block.
#[derive(Default)]
pub struct LexedBlock {
    pub tokens: Tokens,
    /// The number of the first line.
    pub first_line: u64,
    pub line_starts: Vec<Offset>,
    /// The tokens that follow a newline which ends no statement, and so is no token.
    pub after_newline: Vec<Token>,
    /// From each `define` to its closing brace, or to the end.
    pub definitions: Vec<Range<Token>>,
    /// The most brackets and statements that are open at once.
    pub depth: usize,
    /// The block's lines end in CRLF, so those inside its strings do too.
    pub has_carriage_returns: bool,
    /// The block passes a limit or is unfinished, which has been reported, and must not be parsed.
    pub is_refused: bool,
}

impl LexedBlock {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.tokens.truncate(Token(0));
        self.line_starts.clear();
        self.after_newline.clear();
        self.definitions.clear();
        (self.depth, self.has_carriage_returns, self.is_refused) = (0, false, false);
    }
}

/// A block's source, and what the lexer has found in it.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub source: &'a [u8],
    pub reading: &'a LexedBlock,
}

/// The name of a variable, an array or a function. It is ASCII.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name<'a>(pub &'a [u8]);

impl<'a> Block<'a> {
    #[inline]
    pub fn kind(self, token: Token) -> Kind {
        self.reading.tokens.kind(token)
    }

    #[inline]
    pub fn start(self, token: Token) -> Offset {
        self.span(token).start
    }

    #[inline]
    pub fn span(self, token: Token) -> Range<Offset> {
        self.reading.tokens.span(token)
    }

    #[inline]
    pub fn text(self, token: Token) -> &'a [u8] {
        &self.source[self.span(token)]
    }

    #[inline]
    pub fn name(self, token: Token) -> Name<'a> {
        Name(self.text(token))
    }

    #[inline(always)]
    pub fn literal(self, token: Token) -> Literal<'a> {
        match self.kind(token) {
            Kind::Decimal => Literal::decimal(self.text(token)),
            kind => Literal::numeral(self.text(token), kind == Kind::Capitalised),
        }
    }

    /// What stands between a string's quotes.
    pub fn string(self, token: Token) -> Cow<'a, [u8]> {
        let quoted = self.text(token);
        let text = &quoted[1..quoted.len() - 1];
        if !self.reading.has_carriage_returns {
            return text.into();
        }
        (0..text.len()).filter(|&at| !text[at..].starts_with(b"\r\n")).map(|at| text[at]).collect()
    }

    /// What follows `sh` on its line.
    pub fn command(self, token: Token) -> &'a [u8] {
        self.text(token)[Kind::Sh.spelling().len()..].trim_ascii()
    }

    /// The kind of the token before this one. A block starts as if after a newline.
    pub fn kind_before(self, token: Token) -> Kind {
        token.previous().map_or(Kind::Newline, |previous| self.kind(previous))
    }

    /// The blanks and comments between a token and the one before it.
    pub fn gap_before(self, token: Token) -> Range<Offset> {
        token.previous().map_or(0, |previous| self.span(previous).end)..self.start(token)
    }

    pub fn follows_newline(self, token: Token) -> bool {
        self.reading.after_newline.binary_search(&token).is_ok()
    }

    /// The name in the header of a definition.
    pub fn defined_name(self, define: Token) -> Option<Name<'a>> {
        let mut name = define.next();
        if self.kind(name.next()) == Kind::Name {
            name = name.next();
        }
        let is_header =
            self.kind(name) == Kind::Name && self.kind(name.next()) == Kind::OpenParenthesis;
        is_header.then(|| self.name(name))
    }

    /// Which of the block's lines holds an offset.
    #[inline]
    pub fn line_index(self, at: Offset) -> usize {
        self.reading.line_starts.partition_point(|&start| start <= at).saturating_sub(1)
    }

    /// As [`Self::line_index`], and quicker if the offset is on the line after `previous`.
    #[inline]
    pub fn line_index_after(self, previous: usize, at: Offset) -> usize {
        match self.reading.line_starts[previous..] {
            [_, start, end, ..] if (start..end).contains(&at) => previous + 1,
            _ => self.line_index(at),
        }
    }

    pub fn line_number(self, at: Offset) -> u64 {
        self.reading.first_line + self.line_index(at) as u64
    }

    pub fn line_count(self) -> usize {
        self.reading.line_starts.len()
    }

    /// Where one of the block's lines lies, with its ending.
    #[inline]
    pub fn line_span(self, index: usize) -> Range<Offset> {
        let starts = &self.reading.line_starts;
        starts[index]..starts.get(index + 1).copied().unwrap_or(self.source.len())
    }

    /// One of the block's lines, without its ending.
    #[inline]
    pub fn line(self, index: usize) -> &'a [u8] {
        let line = &self.source[self.line_span(index)];
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        line.strip_suffix(b"\r").unwrap_or(line)
    }
}

impl<'a> Name<'a> {
    pub const fn of(name: &'a str) -> Self {
        Self(name.as_bytes())
    }

    pub fn as_str(self) -> &'a str {
        str::from_utf8(self.0).unwrap_or_default()
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
