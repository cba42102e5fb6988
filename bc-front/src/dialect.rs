//! The table of dialects. Each is one row; nothing else asks which dialect is in force.

use std::fmt;

use crate::construct::Construct::{self, *};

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

pub(crate) struct Rules {
    pub name: &'static str,
    /// What it has beyond POSIX.
    constructs: Constructs,
    /// The keywords of other dialects that are ordinary names in it.
    pub free_words: &'static [&'static str],
    /// `!` binds as tightly as a minus sign.
    pub tight_not: bool,
    pub newline_is_empty_body: bool,
    /// `print` puts spaces between numbers and ends its line.
    pub spaced_print: bool,
    /// `print` gives `\n` and the like their meaning.
    pub print_escapes: bool,
    /// `-a = 3` and `a = 1 || b = 2` print nothing.
    pub quiet_inner_assignments: bool,
    /// `length(.001)` is 1.
    pub significant_length: bool,
    pub library_at_scale_20: bool,
    /// With `-i` it prompts and warns of an `if` with no body; without, an error ends the run.
    pub has_interactive_mode: bool,
    /// `FF` in base ten is 165.
    pub face_value_digits: bool,
    pub constants_at_each_use: bool,
    /// `sqrt(1.00)` is 1.00.
    pub scaled_roots: bool,
    /// No space comes before the first digit of a base above 16.
    pub spaces_between: bool,
    /// The header's words for rules that only the engine applies.
    pub engine_settings: &'static str,
}

const GNU: Rules = Rules {
    name: "gnu",
    constructs: GNU_1_06.constructs.with(&[HighDigit, VoidFunction]),
    free_words: &["sh"],
    ..GNU_1_06
};

const GNU_1_06: Rules = Rules {
    name: "gnu-1.06",
    constructs: POSIX.constructs.with(&[
        LongName,
        HashComment,
        Exponent,
        UnaryPlus,
        DoubledSign,
        Logic,
        RelationAsValue,
        ChainedRelation,
        Last,
        Dot,
        History,
        Read,
        Random,
        Else,
        ElseOnNextLine,
        BodyOnNextLine,
        EmptyBody,
        PartialFor,
        Continue,
        Halt,
        Limits,
        Warranty,
        Print,
        BareReturn,
        ArrayReference,
        BraceOnNextLine,
        BodyAfterBrace,
        SecondAuto,
        DefineAfterStatement,
    ]),
    free_words: &["sh", "void"],
    print_escapes: true,
    quiet_inner_assignments: true,
    ..POSIX
};

const POSIX: Rules = Rules {
    name: "posix",
    constructs: Constructs(0),
    free_words: &["sh"],
    tight_not: false,
    newline_is_empty_body: false,
    spaced_print: false,
    print_escapes: false,
    quiet_inner_assignments: false,
    significant_length: false,
    library_at_scale_20: false,
    has_interactive_mode: false,
    face_value_digits: false,
    constants_at_each_use: false,
    scaled_roots: false,
    spaces_between: false,
    engine_settings: "",
};

const SOLARIS: Rules = Rules {
    name: "solaris",
    constructs: POSIX.constructs.with(&[
        SpacedNumber,
        UnaryPlus,
        OldAssignment,
        Dot,
        EmptyBody,
        BodyAfterBrace,
        SecondAuto,
        DefineAfterStatement,
    ]),
    newline_is_empty_body: true,
    significant_length: true,
    face_value_digits: true,
    constants_at_each_use: true,
    scaled_roots: true,
    engine_settings: "wrap=groups exponents=whole",
    ..POSIX
};

const XPG6: Rules = Rules { name: "xpg6", library_at_scale_20: true, ..SOLARIS };

const MKS: Rules = Rules {
    name: "mks",
    constructs: POSIX.constructs.with(&[
        LongName,
        CapitalInName,
        HashComment,
        SpacedNumber,
        UnaryPlus,
        Logic,
        RelationAsValue,
        Dot,
        Else,
        EmptyBody,
        Print,
        OpenPrint,
        VoidStatement,
        Shell,
        BareReturn,
        BodyAfterBrace,
        SecondAuto,
        DefineAfterStatement,
    ]),
    free_words: &["last", "history", "read", "random", "continue", "halt", "limits", "warranty"],
    tight_not: true,
    spaced_print: true,
    significant_length: false,
    has_interactive_mode: true,
    spaces_between: true,
    engine_settings: "wrap=numbers ranges=refuse exponents=whole",
    ..SOLARIS
};

const BSD: Rules = Rules { name: "bsd", ..GNU };

const OPENBSD: Rules = Rules { name: "openbsd", ..SOLARIS };

const MODERN: Rules = Rules { name: "modern", ..GNU };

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
            Self::Gnu => &GNU,
            Self::Gnu106 => &GNU_1_06,
            Self::Posix => &POSIX,
            Self::Solaris => &SOLARIS,
            Self::Xpg6 => &XPG6,
            Self::Mks => &MKS,
            Self::Bsd => &BSD,
            Self::OpenBsd => &OPENBSD,
            Self::Modern => &MODERN,
        }
    }

    pub fn name(self) -> &'static str {
        self.rules().name
    }

    /// Whether `-i` makes it prompt, and an error otherwise ends the run.
    pub fn has_interactive_mode(self) -> bool {
        self.rules().has_interactive_mode
    }

    pub(crate) fn has(self, construct: Construct) -> bool {
        self.rules().constructs.0 >> construct as u32 & 1 == 1
    }

    /// A base needs its digits.
    pub fn max_input_base(self) -> u32 {
        if self.has(HighDigit) { 36 } else { 16 }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

#[derive(Clone, Copy)]
struct Constructs(u64);

impl Constructs {
    const fn with(self, constructs: &[Construct]) -> Self {
        match constructs {
            [] => self,
            [first, rest @ ..] => Self(self.0 | 1 << *first as u32).with(rest),
        }
    }
}
