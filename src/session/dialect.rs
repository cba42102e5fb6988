//! The table of systems: which row each is in the translator and in the engine.

use std::fmt;

use bc_front::Dialect as Bc;
use dc_engine::Dialect as Dc;

/// Which of the two commands a text is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Bc,
    Dc,
}

/// What an error does to the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnError {
    /// The run goes on, and fails in the end.
    Continue,
    Stop,
    /// The run goes on, and succeeds.
    Ignore,
}

impl OnError {
    pub const ALL: [Self; 3] = [Self::Continue, Self::Stop, Self::Ignore];

    /// The value of the setting `on-error`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Continue => "continue",
            Self::Stop => "stop",
            Self::Ignore => "ignore",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|policy| policy.name() == name)
    }
}

/// The system that a text was written for. Where it has no dc of its own, dc is GNU's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// GNU bc 1.07 and dc 1.4.
    #[default]
    Gnu,
    /// GNU bc 1.06.
    Gnu106,
    /// GNU dc 1.5. Its bc is that of [`Gnu`](Self::Gnu).
    Gnu15,
    /// The POSIX standard, and nothing more.
    Posix,
    /// Solaris and System V.
    Solaris,
    /// Solaris's `/usr/xpg6/bin/bc`.
    Xpg6,
    /// The MKS Toolkit.
    Mks,
    /// macOS and FreeBSD: Gavin Howard's bc and dc.
    Bsd,
    /// OpenBSD.
    OpenBsd,
    /// bc without its traps, as under `bc -m`.
    Modern,
}

pub(crate) struct Row {
    pub name: &'static str,
    /// The commands whose `--dialect` takes the name.
    languages: &'static [Language],
    pub bc: Bc,
    pub dc: Dc,
    /// What an error does, unless an option says or a person is there.
    pub on_error: OnError,
}

const BC: &[Language] = &[Language::Bc];
const DC: &[Language] = &[Language::Dc];
const BOTH: &[Language] = &[Language::Bc, Language::Dc];

const GNU: Row =
    Row { name: "gnu", languages: BOTH, bc: Bc::Gnu, dc: Dc::Gnu, on_error: OnError::Continue };

impl Dialect {
    const ALL: [Self; 10] = [
        Self::Gnu,
        Self::Gnu106,
        Self::Gnu15,
        Self::Posix,
        Self::Solaris,
        Self::Xpg6,
        Self::Mks,
        Self::Bsd,
        Self::OpenBsd,
        Self::Modern,
    ];

    pub(crate) fn row(self) -> Row {
        use OnError::{Ignore, Stop};
        let bc = |name, bc| Row { name, languages: BC, bc, ..GNU };
        let both = |name, bc, dc| Row { name, bc, dc, ..GNU };
        match self {
            Self::Gnu => GNU,
            Self::Gnu106 => bc("gnu-1.06", Bc::Gnu106),
            Self::Gnu15 => Row { name: "gnu-1.5", languages: DC, dc: Dc::Gnu15, ..GNU },
            Self::Posix => bc("posix", Bc::Posix),
            Self::Solaris => both("solaris", Bc::Solaris, Dc::Solaris),
            Self::Xpg6 => Row { dc: Dc::Solaris, ..bc("xpg6", Bc::Xpg6) },
            Self::Mks => Row { on_error: Stop, ..bc("mks", Bc::Mks) },
            Self::Bsd => Row { on_error: Stop, ..both("bsd", Bc::Bsd, Dc::Bsd) },
            Self::OpenBsd => Row { on_error: Ignore, ..both("openbsd", Bc::OpenBsd, Dc::OpenBsd) },
            Self::Modern => bc("modern", Bc::Modern),
        }
    }

    pub(crate) fn of_language(language: Language) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |dialect| dialect.row().languages.contains(&language))
    }

    /// The dialect that `--dialect` calls `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|dialect| dialect.row().name == name)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.row().name)
    }
}
