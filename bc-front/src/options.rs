//! What a translation can be asked for.

use crate::dialect::Dialect;
use crate::library::catalogue::{Edition, Library, Routine};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub dialect: Dialect,
    pub target: Target,
    /// The text goes to a dc that bc has started and is waiting for.
    pub drives_dc: bool,
    /// Warn of everything that POSIX lacks.
    pub warn_of_extensions: bool,
    /// Warn of what is legal but seldom meant, where the dialect does so.
    pub interactive: bool,
    /// Show each source line beside its dc text.
    pub explain: bool,
    /// The built-in library. Its names are known even when it is not loaded.
    pub library: &'static Library,
    pub load_library: bool,
    /// The characters on a line before its backslash, if not the dialect's; 0 for no limit.
    pub columns: Option<u32>,
    pub leading_zero: bool,
    pub on_error: OnError,
    pub warnings: Warnings,
    /// The form of diagnostics, if one was asked for. The translator only passes it on.
    pub diagnostics: Option<DiagnosticForm>,
    pub no_shell: bool,
    pub format: Format,
    /// Whether a digit that the base lacks counts as its largest, if not as the dialect has it.
    pub clamp_digits: Option<bool>,
    /// A function restores `scale`, the bases and `seed` when it returns.
    pub global_stacks: bool,
    /// Keywords beyond POSIX's that are to be ordinary names.
    pub freed_words: Vec<String>,
    pub limits: Limits,
    /// The limit on memory, in bytes, if one was asked for. The translator only passes it on.
    pub max_memory: Option<u64>,
}

impl Options {
    /// Which functions the library has. The BSDs leave theirs out where extensions are unwanted.
    pub fn edition(&self) -> Edition {
        match self.dialect.edition() {
            Edition::Bsd if self.warn_of_extensions => Edition::Classic,
            edition => edition,
        }
    }

    /// The forms of the library's function of this name, if the library is loaded.
    pub(crate) fn loaded_forms<'n>(
        &self,
        name: &'n str,
    ) -> impl Iterator<Item = Routine> + use<'n> {
        let library = if self.load_library { self.library } else { &Library::EMPTY };
        library.public(name, self.edition())
    }

    /// How the replies to a `read()` of expressions are to be translated: `bsd -l`.
    pub(crate) fn reply_language(&self) -> String {
        let library = self.load_library.then(|| " -l".to_owned());
        let freed = self.freed_words.iter().map(|word| format!(" -r{word}"));
        std::iter::once(self.dialect.to_string()).chain(library).chain(freed).collect()
    }

    /// The options that `reply_language` has described.
    pub(crate) fn for_replies(language: &str, library: &'static Library) -> Option<Self> {
        let (name, words) = language.split_once(' ').unwrap_or((language, ""));
        Some(Self {
            dialect: Dialect::ALL.into_iter().find(|dialect| dialect.name() == name)?,
            library,
            load_library: words.split(' ').any(|word| word == "-l"),
            freed_words: words
                .split(' ')
                .filter_map(|word| word.strip_prefix("-r"))
                .map(str::to_owned)
                .collect(),
            warnings: Warnings::Ignore,
            ..Self::default()
        })
    }

    /// Portable text that is only written out skips what follows `halt`, since `q` gives GNU's dc status 1.
    pub(crate) fn halt_ends_dc(&self) -> bool {
        self.target == Target::Native || self.drives_dc
    }

    /// Something that has been asked for and that portable text cannot carry.
    pub(crate) fn unportable(&self) -> Option<&'static str> {
        let asked = [
            (self.dialect.rules().pocket_calculator, "the modern dialect"),
            (self.format.round.is_some(), "--round"),
            (self.format.trim, "--trim"),
            (self.format.pad > 0, "--pad"),
            (self.global_stacks, "--global-stacks"),
            (
                self.clamp_digits == Some(self.dialect.rules().face_value_digits),
                "a choice of digit clamping",
            ),
        ];
        asked.into_iter().find(|&(is_asked, _)| is_asked).map(|(_, name)| name)
    }
}

/// How numbers are shown. None of it changes what is kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Format {
    /// Show exactly this many places.
    pub round: Option<u32>,
    /// Drop trailing zeros, and the point with them.
    pub trim: bool,
    /// The fewest digits in the whole part.
    pub pad: u32,
}

/// What becomes of a warning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Warnings {
    #[default]
    Show,
    Error,
    Ignore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagnosticForm {
    /// The cause, the source line and a caret.
    Full,
    /// One line for a dropped block.
    Line,
}

/// Which dcs the text is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    #[default]
    Native,
    Portable,
}

/// What an error does to the run. The translator only passes it on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OnError {
    #[default]
    Continue,
    Stop,
    Ignore,
}

/// The translator holds to `nesting` and `line`, and passes the others on in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub digits: u32,
    pub depth: u32,
    pub nesting: u32,
    pub index: u32,
    pub line: u32,
}

impl Limits {
    /// These are also what a header means when it names no limit.
    pub const DEFAULT: Self = Self {
        digits: 100_000_000,
        depth: 5_000_000,
        nesting: 10_000,
        index: 16_777_215,
        line: 1 << 28,
    };

    /// What the `limits` statement prints.
    pub(crate) fn describe(&self, dialect: Dialect) -> String {
        let rows = [
            ("BC_BASE_MAX", dialect.rules().max_output_base.into()),
            ("BC_DIM_MAX", self.index.into()),
            ("BC_SCALE_MAX", i32::MAX as u64),
            ("BC_STRING_MAX", self.line.into()),
            ("MAX Exponent", u64::MAX),
            ("MAX Digits", self.digits.into()),
            ("MAX Call depth", self.depth.into()),
            ("MAX Nesting", self.nesting.into()),
            ("MAX Line", self.line.into()),
        ];
        rows.map(|(name, value)| format!("{name:<15} = {value}\n")).concat()
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
