//! The columns of the table of dialects.

use super::behaviour::{Behaviour, Behaviours};
use super::construct::Constructs;
use super::kind::Kinds;
use crate::library::catalogue::Edition;

/// One dialect.
pub struct Rules {
    pub name: &'static str,
    /// An option that chooses it, other than `--dialect`.
    pub short_option: Option<&'static str>,

    // What it accepts.
    /// What it has beyond POSIX.
    pub constructs: Constructs,
    /// The keywords that cannot be names, whether or not it has their constructs.
    pub reserved: Kinds,
    /// Other dialects' keywords that are an error until the program makes them names of its own.
    pub foreign_words: Kinds,

    // What that means.
    pub behaviours: Behaviours,
    pub binding: Binding,
    pub logic: Logic,
    pub length: Length,
    pub escapes: Escapes,
    pub library: Edition,
    pub max_output_base: u32,
    /// The header's words for rules that only the engine applies.
    pub engine_settings: &'static str,
}

impl Rules {
    #[inline]
    pub fn has(&self, behaviour: Behaviour) -> bool {
        self.behaviours.contains(behaviour)
    }
}

/// Where the operators that dialects disagree on stand in the order of precedence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    /// `!a+b` is `!(a+b)`, `-2^2` is 4, and `a = 3 < 5` assigns 3.
    Gnu,
    /// As `Gnu`, but `!` binds as tightly as a minus sign.
    TightNot,
    /// `!` and assignment bind as in C, and `-2^2` is -4.
    Algebraic,
}

/// What `&&` and `||` do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Logic {
    /// They give 0 or 1, and skip the right side if the left decides.
    ShortCircuit,
    /// They give 0 or 1, and both sides run.
    BothSides,
    /// They give the operand that decides.
    Operand,
}

/// What `length` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// Every digit after the point, and at least one digit.
    AllPlaces,
    /// As `AllPlaces`, but 0 has no digits.
    NoneInZero,
    /// `length(.001)` is 1.
    Significant,
    /// As `Significant`, but a zero has its places.
    SignificantOrPlaces,
}

/// What a backslash does in a string of `print`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    None,
    /// An unknown escape prints nothing.
    DropUnknown,
    /// An unknown escape stays, and `\e` is a backslash.
    KeepUnknown,
}
