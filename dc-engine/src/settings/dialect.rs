//! The table of dc's dialects. Nothing else asks which dialect is in force.

use super::{
    Digits, EndOfInput, Excess, INT_MAX, Levels, Limits, Notation, OnError, Ranges, Recovery,
    Round, Settings, Spelling, TailCalls, Warnings, Wrap,
};
use crate::number::Grouping;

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
        spelling: Spelling::Own,
        extended_registers: false,
        whole_arrays: false,
        levels: Levels {
            tail_calls: TailCalls::OfRunningMacro,
            excess: Excess::LeaveAll,
            least_count: 1,
            expression_is_level: true,
        },
        strict_stack: false,
        end_of_input: EndOfInput::Nothing,
        shell: true,
        columns: 69,
        wrap: Wrap::Numbers,
        leading_zero: false,
        scaled_zero: false,
        grouping: Grouping::Before,
        round: Round::Never,
        trim: false,
        pad: 0,
        digits: Digits::FaceValue,
        notation: Notation::Decimal,
        max_input_base: 16,
        min_output_base: 2,
        max_output_base: INT_MAX,
        pin_constants: false,
        ranges: Ranges::Refuse,
        guard: 0,
        local_parameters: false,
        whole_exponents: false,
        plain_roots: true,
        zero_is_neutral: false,
        arrays_grow: false,
        recovery: Recovery::NextCommand,
        on_error: OnError::Continue,
        status_by_kind: false,
        warnings: Warnings::Show,
        form: None,
        limits: Limits::DEFAULT,
        max_memory: None,
    },
};

/// The dc of GNU bc 1.08.
const GNU_1_5: Row = Row {
    name: "gnu-1.5",
    settings: Settings {
        levels: Levels { tail_calls: TailCalls::Counted, least_count: 0, ..GNU.settings.levels },
        end_of_input: EndOfInput::EndSource,
        ..GNU.settings
    },
};

/// System V's dc.
const SOLARIS: Row = Row {
    name: "solaris",
    settings: Settings {
        whole_arrays: true,
        levels: Levels { tail_calls: TailCalls::Uncounted, ..GNU.settings.levels },
        columns: 68,
        wrap: Wrap::Groups,
        plain_roots: false,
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
        min_output_base: 0,
        max_output_base: 1_000_000_000,
        whole_exponents: true,
        plain_roots: false,
        zero_is_neutral: true,
        arrays_grow: true,
        recovery: Recovery::NextLine,
        on_error: OnError::Stop,
        status_by_kind: true,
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
        scaled_zero: true,
        plain_roots: false,
        recovery: Recovery::Onward,
        on_error: OnError::Ignore,
        limits: Limits { index: 2048, ..Limits::DEFAULT },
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
