//! The tokens of a block, at six bytes each, since a line may hold tens of millions.

use std::ops::Range;

use crate::dialect::kind::Kind;

/// A position in a block's source, in bytes.
pub type Offset = usize;

/// A token's place in its block's list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Token(pub u32);

impl Token {
    #[inline]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    pub fn previous(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }
}

#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Entry {
    start: u32,
    /// `LONG` if the length is not below that.
    length: u8,
    kind: Kind,
}

const LONG: u8 = u8::MAX;

#[derive(Default)]
pub struct Tokens {
    entries: Vec<Entry>,
    /// The end of each token that is too long for its entry to say.
    long_ends: Vec<(Token, Offset)>,
}

impl Tokens {
    /// The token that will be added next.
    #[inline]
    pub fn end(&self) -> Token {
        Token(self.entries.len() as u32)
    }

    /// Past the last token, everything is the end of a line.
    #[inline]
    pub fn kind(&self, token: Token) -> Kind {
        self.entries.get(token.0 as usize).map_or(Kind::Newline, |entry| entry.kind)
    }

    #[inline]
    pub fn last_kind(&self) -> Option<Kind> {
        self.entries.last().map(|entry| entry.kind)
    }

    pub fn kinds(&self) -> impl Iterator<Item = Kind> {
        self.entries.iter().map(|entry| entry.kind)
    }

    #[inline]
    pub fn start(&self, token: Token) -> Offset {
        self.entries[token.0 as usize].start as Offset
    }

    #[inline]
    pub fn span(&self, token: Token) -> Range<Offset> {
        let entry = self.entries[token.0 as usize];
        let start = entry.start as Offset;
        start..if entry.length == LONG {
            self.long_end(token)
        } else {
            start + Offset::from(entry.length)
        }
    }

    /// The first token that starts at or after an offset.
    pub fn first_from(&self, at: Offset) -> Token {
        Token(self.entries.partition_point(|entry| (entry.start as Offset) < at) as u32)
    }

    #[cold]
    fn long_end(&self, token: Token) -> Offset {
        self.long_ends[self.long_ends.partition_point(|&(long, _)| long < token)].1
    }

    #[inline(always)]
    pub(super) fn push(&mut self, kind: Kind, span: Range<Offset>) {
        let length = u8::try_from(span.len()).unwrap_or(LONG);
        if length == LONG {
            self.long_ends.push((self.end(), span.end));
        }
        self.entries.push(Entry { start: span.start as u32, length, kind });
    }

    /// Takes the last token off.
    pub(super) fn pop(&mut self) -> Option<(Kind, Range<Offset>)> {
        let last = self.end().previous()?;
        let popped = (self.kind(last), self.span(last));
        self.truncate(last);
        Some(popped)
    }

    pub(super) fn relabel(&mut self, token: Token, kind: Kind) {
        self.entries[token.0 as usize].kind = kind;
    }

    /// Drops `end` and all after it.
    #[inline]
    pub(super) fn truncate(&mut self, end: Token) {
        self.entries.truncate(end.0 as usize);
        while self.long_ends.pop_if(|(long, _)| *long >= end).is_some() {}
    }
}
