//! The table of dc's dialects. Nothing else asks which dialect is in force.

use super::{
    Digits, EndOfInput, Excess, Exponents, INT_MAX, Levels, Notation, OnError, Recovery, Roots,
    Settings, Spelling, TailCalls, Wrap,
};

/// Which dc to be, until a header says otherwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Gnu,
    Gnu15,
    Solaris,
    Bsd,
    OpenBsd,
}

struct Row {
    name: &'static str,
    settings: Settings,
}

/// GNU dc 1.4.1.
const GNU: Row = Row {
    name: "gnu",
    settings: Settings {
        native: false,
        columns: 69,
        wrap: Wrap::Numbers,
        digits: Digits::FaceValue,
        max_ibase: 16,
        constants_use: true,
        ranges_refuse: true,
        recovery: Recovery::NextCommand,
        max_index: INT_MAX,
        ..Settings::DEFAULT
    },
};

/// The dc of GNU bc 1.08.
const GNU_1_5: Row = Row {
    name: "gnu-1.5",
    settings: Settings {
        levels: Levels { tail_calls: TailCalls::Counted, least_count: 0, ..GNU.settings.levels },
        end_of_input: EndOfInput::EndSource,
        exponents: Exponents::CutUnlessToZero,
        strict_rotation: true,
        ..GNU.settings
    },
};

/// System V's dc, as illumos has it.
const SOLARIS: Row = Row {
    name: "solaris",
    settings: Settings {
        whole_arrays: true,
        levels: Levels { tail_calls: TailCalls::Uncounted, ..GNU.settings.levels },
        columns: 68,
        wrap: Wrap::Groups,
        fractions_scale: true,
        exponents: Exponents::Unscaled,
        roots: Roots::KeepZero,
        recovery: Recovery::Onward,
        ..GNU.settings
    },
};

/// Gavin Howard's dc, as macOS and FreeBSD build it.
const BSD: Row = Row {
    name: "bsd",
    settings: Settings {
        spelling: Spelling::Bsd,
        levels: Levels {
            tail_calls: TailCalls::Counted,
            excess: Excess::Quit,
            least_count: 0,
            expression_is_level: false,
        },
        strict_stack: true,
        end_of_input: EndOfInput::Error,
        columns: 68,
        wrap: Wrap::Bsd,
        notation: Notation::AnyBase,
        min_obase: 0,
        max_obase: 1_000_000_000,
        exponents: Exponents::Whole,
        roots: Roots::Scaled,
        sums_bsd: true,
        arrays_grow: true,
        recovery: Recovery::NextLine,
        on_error: OnError::Stop,
        statuses_kinds: true,
        ..GNU.settings
    },
};

const OPENBSD: Row = Row {
    name: "openbsd",
    settings: Settings {
        spelling: Spelling::OpenBsd,
        levels: Levels {
            tail_calls: TailCalls::Uncounted,
            excess: Excess::LeaveNone,
            least_count: 1,
            expression_is_level: false,
        },
        strict_stack: true,
        columns: 68,
        wrap: Wrap::OpenBsd,
        zero_scaled: true,
        roots: Roots::Scaled,
        recovery: Recovery::Onward,
        on_error: OnError::Ignore,
        max_index: 2048,
        ..GNU.settings
    },
};

impl Dialect {
    pub const ALL: [Self; 5] = [Self::Gnu, Self::Gnu15, Self::Solaris, Self::Bsd, Self::OpenBsd];

    fn row(self) -> &'static Row {
        match self {
            Self::Gnu => &GNU,
            Self::Gnu15 => &GNU_1_5,
            Self::Solaris => &SOLARIS,
            Self::Bsd => &BSD,
            Self::OpenBsd => &OPENBSD,
        }
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub(crate) fn settings(self) -> Settings {
        self.row().settings.clone()
    }
}
