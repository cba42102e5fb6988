//! The adjustable limits.

use std::ops::RangeInclusive;

/// A bound on what a program may ask for. Passing it is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The digits in a number.
    Digits,
    /// The depth of function and macro calls.
    Depth,
    /// The depth to which brackets, statements and operators nest.
    Nesting,
    /// The largest array index.
    Index,
    /// The bytes in a line, a string or a block.
    Line,
    /// The bytes of memory in use.
    Memory,
}

impl Limit {
    /// The values that the limit can be given. Only that on memory passes 32 bits.
    pub(crate) fn range(self) -> RangeInclusive<u64> {
        use dc_engine::Limits;
        match self {
            Self::Digits => Limits::LEAST_DIGITS.into()..=Limits::MOST_DIGITS.into(),
            Self::Depth => 1..=1_000_000_000,
            Self::Nesting => 1..=1_000_000,
            Self::Index => 0..=i32::MAX as u64,
            Self::Line => 80..=1 << 30,
            Self::Memory => 1..=u64::MAX,
        }
    }

    pub(crate) fn nearest(self, value: u64) -> u64 {
        value.clamp(*self.range().start(), *self.range().end())
    }

    /// The name of the setting, and of the option.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Digits => "max-digits",
            Self::Depth => "max-depth",
            Self::Nesting => "max-nesting",
            Self::Index => "max-index",
            Self::Line => "max-line",
            Self::Memory => "max-memory",
        }
    }
}
