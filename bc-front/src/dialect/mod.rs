//! The dialects. Each is one row of `table.rs`; nothing else asks which dialect is in force.

pub mod ambiguity;
pub mod behaviour;
pub mod construct;
pub mod kind;
pub mod rules;
mod set;
mod table;

use std::fmt;

use self::behaviour::Behaviour;
use self::construct::Construct;
use self::kind::Kind;
use self::rules::Rules;
use crate::library::catalogue::Edition;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Gnu,
    Gnu106,
    Posix,
    Solaris,
    Xpg6,
    Mks,
    Bsd,
    OpenBsd,
    Modern,
}

impl Dialect {
    pub const ALL: [Self; 9] = [
        Self::Gnu,
        Self::Gnu106,
        Self::Posix,
        Self::Solaris,
        Self::Xpg6,
        Self::Mks,
        Self::Bsd,
        Self::OpenBsd,
        Self::Modern,
    ];

    pub(crate) fn rules(self) -> &'static Rules {
        match self {
            Self::Gnu => &table::GNU,
            Self::Gnu106 => &table::GNU_1_06,
            Self::Posix => &table::POSIX,
            Self::Solaris => &table::SOLARIS,
            Self::Xpg6 => &table::XPG6,
            Self::Mks => &table::MKS,
            Self::Bsd => &table::BSD,
            Self::OpenBsd => &table::OPENBSD,
            Self::Modern => &table::MODERN,
        }
    }

    pub fn name(self) -> &'static str {
        self.rules().name
    }

    /// Whether `-i` makes it prompt, and an error otherwise ends the run.
    pub fn has_interactive_mode(self) -> bool {
        self.rules().has(Behaviour::InteractiveMode)
    }

    /// Whether the library is loaded without `-l`.
    pub fn loads_library(self) -> bool {
        self.rules().has(Behaviour::LoadsLibrary)
    }

    /// Which functions its library has.
    pub fn edition(self) -> Edition {
        self.rules().library
    }

    /// The largest `ibase`, which is the number of digits that the dialect has.
    pub fn max_input_base(self) -> u32 {
        if self.has(Construct::HighDigit) { 36 } else { 16 }
    }

    /// The words that it reserves and gives a meaning to.
    pub fn keywords(self) -> impl Iterator<Item = &'static str> {
        let is_usable = move |construct: Construct| self.has(construct);
        let reserved = self.rules().reserved.words();
        reserved
            .filter(move |kind| kind.construct().is_none_or(is_usable))
            .map(|kind| kind.spelling())
    }

    pub(crate) fn has(self, construct: Construct) -> bool {
        self.rules().constructs.contains(construct)
    }

    /// Whether `name` is `random`, and built in only until the program defines its own.
    pub(crate) fn is_replaceable_random(self, name: &[u8]) -> bool {
        Kind::of_word(name) == Some(Kind::Random) && self.has(Construct::Random)
    }

    /// The dialect to recommend for a construct.
    pub(crate) fn with(construct: Construct) -> Option<Self> {
        Self::ALL.into_iter().find(|dialect| dialect.has(construct))
    }

    /// The option that chooses it.
    pub(crate) fn option(self) -> String {
        self.rules().short_option.map_or_else(|| format!("--dialect={self}"), str::to_owned)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
