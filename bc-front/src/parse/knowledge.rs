//! What earlier blocks have made known to later ones.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lex::block::Name;

#[derive(Default)]
pub struct Knowledge {
    /// The functions that have been defined.
    pub functions: FxHashMap<Box<[u8]>, Returns>,
    /// The names that might have been a slip, but that the program has assigned or declared.
    pub(super) claimed: FxHashSet<Box<[u8]>>,
    /// Whether the program has assigned each of `Constant::ALL`.
    assigned: [bool; 2],
    /// The last assignment to `ibase` was `ibase=16`, at the top level.
    pub(super) hexadecimal: bool,
    /// The program has assigned `scale`, so it may be lower than at the start.
    pub has_set_scale: bool,
    /// It has assigned an ordinary variable named `seed`, and has not been warned since.
    pub(super) has_set_seed: bool,
    /// The library's random functions that it calls, and has not replaced with its own.
    pub(super) random_calls: Vec<Box<[u8]>>,
}

/// What a function gives back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Returns {
    Value,
    Nothing,
    /// Nothing, while it is the library's.
    LibraryVoid,
}

/// A name that people expect to stand for a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    Pi,
    E,
}

impl Constant {
    pub const ALL: [Self; 2] = [Self::Pi, Self::E];

    #[inline]
    pub fn named(name: Name) -> Option<Self> {
        match name.0 {
            b"pi" => Some(Self::Pi),
            b"e" => Some(Self::E),
            _ => None,
        }
    }

    /// The variable's name, and that of the library's function for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pi => "pi",
            Self::E => "e",
        }
    }

    /// The call that gives it.
    pub fn call(self) -> &'static str {
        match self {
            Self::Pi => "pi()",
            Self::E => "e(1)",
        }
    }
}

impl Knowledge {
    /// Records that a variable has been given a value.
    #[inline]
    pub fn assign(&mut self, name: Name) {
        if let Some(constant) = Constant::named(name) {
            self.assigned[constant as usize] = true;
        }
        self.has_set_seed |= name.0 == b"seed";
    }

    pub(super) fn is_assigned(&self, constant: Constant) -> bool {
        self.assigned[constant as usize]
    }
}
