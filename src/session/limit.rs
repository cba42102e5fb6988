//! The adjustable limits, and what each is to the translator and to the engine.

use std::ops::RangeInclusive;

use dc_engine::Setting;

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

    pub(crate) fn apply(self, value: u64, options: &mut bc_front::Options) {
        let (limits, short) = (&mut options.limits, value as u32);
        match self {
            Self::Digits => limits.digits = short,
            Self::Depth => limits.depth = short,
            Self::Nesting => limits.nesting = short,
            Self::Index => limits.index = short,
            Self::Line => limits.line = short,
            Self::Memory => options.max_memory = Some(value),
        }
    }

    pub(crate) fn setting(self, value: u64) -> Setting {
        let short = value as u32;
        match self {
            Self::Digits => Setting::MaxDigits(short),
            Self::Depth => Setting::MaxDepth(short),
            Self::Nesting => Setting::MaxNesting(short),
            Self::Index => Setting::MaxIndex(short),
            Self::Line => Setting::MaxLine(short),
            Self::Memory => Setting::MaxMemory(value),
        }
    }
}
