//! What earlier blocks have made known to later ones. It changes only when a block is accepted.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lex::block::Name;

#[derive(Default)]
pub struct Knowledge {
    /// The functions that have been defined.
    pub functions: FxHashMap<Box<[u8]>, Returns>,
    /// The names that might have been a mistake, but that the program has assigned or declared.
    pub(super) own_names: FxHashSet<Box<[u8]>>,
    pub(super) variables: Variables,
}

/// What is known of the variables that warnings depend on.
#[derive(Clone, Copy, Default)]
pub(super) struct Variables {
    /// Whether the program has assigned each of `Constant::ALL`.
    pub assigned: [bool; 2],
    pub input_base: InputBase,
    /// It has assigned an ordinary variable named `seed`, and has not been warned since.
    pub has_set_seed: bool,
    /// The library's random function that it last called, unless it has since defined its own.
    pub random_function: Option<&'static str>,
}

/// The input base at the top level, as far as constants tell.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum InputBase {
    #[default]
    Ten,
    Sixteen,
    Unknown,
}

/// What a function gives back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Returns {
    Value,
    Nothing,
    /// Nothing, as the library defines it. The program may yet define its own, with a value.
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
    /// Records that a variable has been given a value from outside the program.
    pub fn assign(&mut self, name: Name) {
        self.variables.assign(name);
    }
}

impl Variables {
    #[inline]
    pub fn assign(&mut self, name: Name) {
        if let Some(constant) = Constant::named(name) {
            self.assigned[constant as usize] = true;
        }
        self.has_set_seed |= name.0 == b"seed";
    }
}
