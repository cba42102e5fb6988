//! Everything that is chosen before a run, and what it is to the translator and to the engine.

use bc_front::{Settings, Target};
use dc_engine::{Form, Setting};

use super::dialect::{Dialect, Language, OnError};
use crate::library;

/// The places that are kept beyond those to which results are rounded.
const ROUNDING_GUARD: u32 = 20;
/// The largest scale and output base: that of a C `int`.
pub const INT_MAX: u32 = i32::MAX.cast_unsigned();
/// The most digits that rounding or padding can ask for.
pub const MOST_PLACES: u32 = 100_000_000;

/// Which math library bc starts with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Library {
    #[default]
    Unloaded,
    BuiltIn,
    /// The caller runs a file in its place.
    Other,
}

#[derive(Clone, Debug, Default)]
pub struct Setup {
    pub language: Language,
    pub dialect: Dialect,
    pub library: Library,

    /// The settings that options have chosen, as the words of a header. bc writes them in its text.
    /// In dc they win over the dialect and over any header.
    pub settings: Settings,
    /// The environment's line length, for when no option or header gives `columns`.
    pub usual_columns: Option<u32>,

    pub scale: Option<u32>,
    pub input_base: Option<u32>,
    pub output_base: Option<u32>,
    /// A number in decimal.
    pub seed: Option<String>,
    /// Variables of bc and their starting values, in decimal.
    pub variables: Vec<(String, String)>,

    pub warn_of_extensions: bool,
    pub freed_words: Vec<String>,

    /// bc's text is handed out, and not run.
    pub translates_only: bool,
    /// The text goes to a dc that bc is waiting for.
    pub drives_dc: bool,
    pub target: Target,
    pub explain: bool,
    pub trace: bool,

    /// A person gives the program, and sees each error.
    pub interactive: bool,
    /// An interrupt must be able to stop even one long operation.
    pub interruptible: bool,
    /// Hints are given for the classic surprises.
    pub hints: bool,
    /// The size of this thread's stack, if it is known.
    pub stack_bytes: Option<usize>,
}

impl Setup {
    pub fn error_policy(&self) -> OnError {
        let chosen = self.settings.get("on-error").and_then(OnError::named);
        chosen.unwrap_or(match self.dialect.row().on_error {
            OnError::Stop if self.interactive => OnError::Continue,
            usual => usual,
        })
    }

    /// The form of diagnostics, if an option has chosen it.
    pub fn diagnostic_form(&self) -> Option<Form> {
        let form = self.settings.get("diagnostics")?;
        Some(if form == "full" { Form::Full } else { Form::Line })
    }

    /// The characters on a line before its backslash, if not the dialect's; 0 for no limit.
    pub fn columns(&self) -> Option<u32> {
        self.count("columns").or(self.usual_columns)
    }

    pub fn longest_line(&self) -> u32 {
        self.count("max-line").unwrap_or(bc_front::Limits::DEFAULT.line)
    }

    /// Whether the exit status of this run is to be the truth of its last value.
    pub fn is_test(&self) -> bool {
        self.settings.get("test").is_some() && (self.drives_dc || !self.translates_only)
    }

    pub fn has_library(&self) -> bool {
        self.library != Library::Unloaded || self.dialect.row().bc.loads_library()
    }

    /// The scale that gives `--round` or `--significant` something to round, unless one is chosen.
    pub fn scale_for_rounding(&self) -> Option<u32> {
        let shown = self.count("significant").or(self.count("round"))?;
        self.scale.is_none().then_some(shown + ROUNDING_GUARD)
    }

    /// The starting values, each with its name in bc and its command in dc. The input base comes
    /// last, so that the others are read in decimal.
    pub fn presets(&self) -> impl Iterator<Item = (&'static str, char, String)> {
        let text = |value: Option<u32>| value.map(|value| value.to_string());
        [
            ("scale", 'k', text(self.scale)),
            ("seed", 'j', self.seed.clone()),
            ("obase", 'o', text(self.output_base)),
            ("ibase", 'i', text(self.input_base)),
        ]
        .into_iter()
        .filter_map(|(name, command, value)| Some((name, command, value?)))
    }

    pub fn translation(&self) -> bc_front::Options {
        let mut settings = Settings::default();
        // `pad=0` asks for nothing, so other dcs need not refuse it.
        for (name, value) in self.settings.words().filter(|&word| word != ("pad", "0")) {
            settings.set(name, value);
        }
        if let Some(columns) = self.columns() {
            settings.set("columns", columns);
        }
        if self.error_policy() != OnError::Continue {
            settings.set("on-error", self.error_policy().name());
        }
        bc_front::Options {
            dialect: self.dialect.row().bc,
            target: self.target,
            drives_dc: self.drives_dc,
            warn_of_extensions: self.warn_of_extensions,
            interactive: self.interactive,
            explain: self.explain,
            library: if self.library == Library::Other {
                &bc_front::Library::EMPTY
            } else {
                &library::LIBRARY
            },
            load_library: self.has_library() && self.library != Library::Other,
            freed_words: self.freed_words.clone(),
            settings,
            runs_in_process: !self.translates_only,
            stack_bytes: self.stack_bytes,
        }
    }

    pub fn engine(&self) -> dc_engine::Options {
        let Self { interruptible, hints, trace, .. } = *self;
        let options = dc_engine::Options { interruptible, hints, trace, ..Default::default() };
        // For bc, all the rest travels in the text.
        if self.language == Language::Bc {
            return options;
        }
        let columns = self.usual_columns.map(|columns| setting(("columns", &columns.to_string())));
        // The engine goes on after an error unless it is told otherwise.
        let on_error = (self.dialect.row().on_error != OnError::Continue)
            .then(|| setting(("on-error", self.error_policy().name())));
        dc_engine::Options {
            dialect: self.dialect.row().dc,
            defaults: columns.into_iter().chain(on_error).collect(),
            overrides: self.settings.words().map(setting).collect(),
            ..options
        }
    }

    fn count(&self, name: &str) -> Option<u32> {
        self.settings.get(name)?.parse().ok()
    }
}

fn setting((name, value): (&str, &str)) -> Setting {
    [name, "=", value].concat().parse().expect("the engine knows each setting that an option gives")
}
