//! The tokens of a block.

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

/// How many tokens have their spans in the form that is quickest to read.
const MOST_PLAIN: usize = 1 << 16;

#[derive(Default)]
pub struct Tokens {
    kinds: Vec<Kind>,
    /// The start and the end of each of the first tokens.
    spans: Vec<[u32; 2]>,
    /// The spans of the rest, of which one line may have tens of millions.
    packed: PackedSpans,
}

impl Tokens {
    /// The token that will be added next.
    #[inline]
    pub fn end(&self) -> Token {
        Token(self.kinds.len() as u32)
    }

    /// Past the last token, everything is the end of a line.
    #[inline]
    pub fn kind(&self, token: Token) -> Kind {
        self.kinds.get(token.0 as usize).copied().unwrap_or(Kind::Newline)
    }

    #[inline]
    pub fn last_kind(&self) -> Option<Kind> {
        self.kinds.last().copied()
    }

    #[inline]
    pub fn kinds(&self) -> impl Iterator<Item = Kind> {
        self.kinds.iter().copied()
    }

    /// The kind of each token, which is all that the tree depends on.
    #[inline]
    pub fn form(&self) -> &[Kind] {
        &self.kinds
    }

    #[inline(always)]
    pub fn span(&self, token: Token) -> Range<Offset> {
        let [start, end] = match self.spans.get(token.0 as usize) {
            Some(&span) => span,
            None => self.packed.get(token.0 as usize - MOST_PLAIN),
        };
        start as Offset..end as Offset
    }

    /// The first token that starts at or after an offset.
    pub fn first_from(&self, at: Offset) -> Token {
        let (mut low, mut high) = (0, self.end().0);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if self.span(Token(middle)).start < at {
                (middle + 1, high)
            } else {
                (low, middle)
            };
        }
        Token(low)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, kind: Kind, span: Range<Offset>) {
        let span = [span.start as u32, span.end as u32];
        if self.spans.len() < MOST_PLAIN {
            self.spans.push(span)
        } else {
            self.packed.push(span)
        }
        self.kinds.push(kind);
    }

    /// Takes the last token off.
    pub(super) fn pop(&mut self) -> Option<(Kind, Range<Offset>)> {
        let last = self.end().previous()?;
        let popped = (self.kind(last), self.span(last));
        self.truncate(last);
        Some(popped)
    }

    pub(super) fn relabel(&mut self, token: Token, kind: Kind) {
        self.kinds[token.0 as usize] = kind;
    }

    /// Drops `end` and all after it.
    #[inline]
    pub(super) fn truncate(&mut self, Token(end): Token) {
        if self.kinds.len() > MOST_PLAIN {
            self.packed.truncate((end as usize).saturating_sub(MOST_PLAIN));
        }
        self.kinds.truncate(end as usize);
        self.spans.truncate(end as usize);
    }
}

/// Spans in rising order, at little more than two bytes each.
#[derive(Default)]
struct PackedSpans {
    /// Where each run of `RUN` spans starts.
    bases: Vec<u32>,
    /// The start and the end of each span from its run's base, or `WIDE` if they pass a byte.
    offsets: Vec<[u8; 2]>,
    /// The index and the span of each that is `WIDE`.
    wide: Vec<(u32, [u32; 2])>,
}

impl PackedSpans {
    const RUN: usize = 16;
    const WIDE: [u8; 2] = [1, 0];

    #[inline(never)]
    fn get(&self, index: usize) -> [u32; 2] {
        match self.offsets[index] {
            Self::WIDE => self.wide[self.wide.partition_point(|(it, _)| (*it as usize) < index)].1,
            offsets => offsets.map(|offset| self.bases[index / Self::RUN] + u32::from(offset)),
        }
    }

    #[inline(never)]
    fn push(&mut self, span: [u32; 2]) {
        let index = self.offsets.len();
        if index.is_multiple_of(Self::RUN) {
            self.bases.push(span[0]);
        }
        let [start, end] = span.map(|at| at - self.bases[index / Self::RUN]);
        if end > u8::MAX.into() {
            self.wide.push((index as u32, span));
            return self.offsets.push(Self::WIDE);
        }
        self.offsets.push([start as u8, end as u8]);
    }

    fn truncate(&mut self, count: usize) {
        self.offsets.truncate(count);
        self.bases.truncate(count.div_ceil(Self::RUN));
        while self.wide.pop_if(|(index, _)| *index as usize >= count).is_some() {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_span_comes_back_as_it_was_put_in() {
        let (mut random, mut tokens) = (fastrand::Rng::with_seed(1), Tokens::default());
        let mut spans: Vec<Range<Offset>> = Vec::new();
        while spans.len() < MOST_PLAIN + 20_000 {
            let mut distance =
                || if random.u8(..40) == 0 { random.usize(..600) } else { random.usize(..9) };
            let start = spans.last().map_or(0, |last| last.end) + distance();
            let span = start..start + 1 + distance();
            tokens.push(Kind::Name, span.clone());
            spans.push(span);
            if random.u8(..4) == 0 {
                assert_eq!(tokens.pop().map(|(_, span)| span), spans.pop());
            }
        }
        for (token, span) in (0..).map(Token).zip(spans) {
            assert_eq!((tokens.first_from(span.start), tokens.span(token)), (token, span));
        }
    }
}
