//! Everything that is chosen before a run, and what it is to the translator and to the engine.

pub use bc_front::OnError;
use bc_front::{DiagnosticForm, Format, Target, Warnings};
use dc_engine::Setting;

use super::dialect::Dialect;
use super::limit::Limit;
use crate::library;

/// The places that are kept beyond those to which results are rounded.
const ROUNDING_GUARD: u32 = 20;
/// The largest scale and output base: that of a C `int`.
pub const INT_MAX: u32 = i32::MAX.cast_unsigned();
/// The most digits that rounding or padding can ask for.
pub const MOST_PLACES: u32 = 100_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Bc,
    Dc,
}

/// Which math library bc starts with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Library {
    #[default]
    Unloaded,
    BuiltIn,
    /// The caller runs a file in its place.
    Other,
}

/// What is `None` here is as the dialect has it, or for dc as a header in its text says.
#[derive(Clone, Debug, Default)]
pub struct Setup {
    pub language: Language,
    pub dialect: Dialect,
    pub library: Library,

    pub scale: Option<u32>,
    pub input_base: Option<u32>,
    pub output_base: Option<u32>,
    /// A number in decimal.
    pub seed: Option<String>,

    /// The characters on a line before its backslash; 0 for no limit.
    pub columns: Option<u32>,
    /// The same, for when neither `columns` nor a header says.
    pub usual_columns: Option<u32>,
    pub leading_zero: bool,
    pub format: Format,

    pub on_error: Option<OnError>,
    pub warnings: Option<Warnings>,
    pub diagnostics: Option<DiagnosticForm>,
    pub warn_of_extensions: bool,
    pub no_shell: bool,
    pub limits: Vec<(Limit, u64)>,

    pub clamp_digits: Option<bool>,
    pub global_stacks: bool,
    pub freed_words: Vec<String>,
    pub extended_registers: bool,

    /// bc's text is handed out, and not run.
    pub translates_only: bool,
    /// It goes to a dc that bc is waiting for.
    pub drives_dc: bool,
    pub target: Target,
    pub explain: bool,
    pub trace: bool,

    /// A person gives the program, and sees each error.
    pub interactive: bool,
    /// Even one long operation must heed an interrupt.
    pub interruptible: bool,
    pub hints: bool,
}

impl Setup {
    pub fn error_policy(&self) -> OnError {
        self.on_error.unwrap_or(match self.dialect.row().on_error {
            OnError::Stop if self.interactive => OnError::Continue,
            usual => usual,
        })
    }

    pub fn longest_line(&self) -> u32 {
        let chosen = self.limits.iter().rfind(|(limit, _)| *limit == Limit::Line);
        chosen.map_or(bc_front::Limits::DEFAULT.line, |&(_, bytes)| bytes as u32)
    }

    pub fn has_library(&self) -> bool {
        self.library != Library::Unloaded || self.dialect.row().bc.loads_library()
    }

    /// The starting values, each with its name in bc and its command in dc. The input base comes
    /// last, so that the others are read in decimal.
    pub fn presets(&self) -> impl Iterator<Item = (&'static str, char, String)> {
        let scale = self.scale.or(self.format.round.map(|places| places + ROUNDING_GUARD));
        let text = |value: Option<u32>| value.map(|value| value.to_string());
        [
            ("scale", 'k', text(scale)),
            ("seed", 'j', self.seed.clone()),
            ("obase", 'o', text(self.output_base)),
            ("ibase", 'i', text(self.input_base)),
        ]
        .into_iter()
        .filter_map(|(name, command, value)| Some((name, command, value?)))
    }

    pub fn translation(&self) -> bc_front::Options {
        let mut options = bc_front::Options {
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
            columns: self.columns.or(self.usual_columns),
            leading_zero: self.leading_zero,
            on_error: self.error_policy(),
            warnings: self.warnings.unwrap_or_default(),
            diagnostics: self.diagnostics,
            no_shell: self.no_shell,
            format: self.format,
            clamp_digits: self.clamp_digits,
            global_stacks: self.global_stacks,
            freed_words: self.freed_words.clone(),
            ..Default::default()
        };
        self.limits.iter().for_each(|&(limit, value)| limit.apply(value, &mut options));
        options
    }

    pub fn engine(&self) -> dc_engine::Options {
        let Self { interruptible, hints, trace, .. } = *self;
        let options = dc_engine::Options { interruptible, hints, trace, ..Default::default() };
        match self.language {
            // All the rest travels in the text.
            Language::Bc => options,
            Language::Dc => dc_engine::Options {
                dialect: self.dialect.row().dc,
                defaults: [
                    self.usual_columns.map(Setting::Columns),
                    Some(on_error(self.error_policy())),
                ]
                .into_iter()
                .flatten()
                .collect(),
                overrides: self.overrides(),
                ..options
            },
        }
    }

    fn overrides(&self) -> Vec<Setting> {
        let settings = [
            self.columns.map(Setting::Columns),
            self.leading_zero.then_some(Setting::LeadingZero),
            self.format.round.map(Setting::Round),
            self.format.trim.then_some(Setting::Trim),
            (self.format.pad > 0).then_some(Setting::Pad(self.format.pad)),
            self.on_error.map(on_error),
            self.warnings.map(warnings),
            self.no_shell.then_some(Setting::NoShell),
            self.clamp_digits.map(Setting::ClampDigits),
            self.extended_registers.then_some(Setting::ExtendedRegisters),
        ];
        let limits = self.limits.iter().map(|&(limit, value)| limit.setting(value));
        settings.into_iter().flatten().chain(limits).collect()
    }
}

fn on_error(policy: OnError) -> Setting {
    Setting::OnError(match policy {
        OnError::Continue => dc_engine::OnError::Continue,
        OnError::Stop => dc_engine::OnError::Stop,
        OnError::Ignore => dc_engine::OnError::Ignore,
    })
}

fn warnings(policy: Warnings) -> Setting {
    Setting::Warnings(match policy {
        Warnings::Show => dc_engine::Warnings::Show,
        Warnings::Error => dc_engine::Warnings::Error,
        Warnings::Ignore => dc_engine::Warnings::Ignore,
    })
}
