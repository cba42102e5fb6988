//! The header line, by which translated text chooses its settings.

use super::dialect::Dialect;
use super::{
    Digits, Form, INT_MAX, Limits, Notation, OnError, Ranges, Recovery, Round, Setting, Settings,
    Warnings, Wrap,
};
use crate::fault::Fault;
use crate::number::Grouping;

impl Settings {
    /// The settings of a header: what follows `#bcdc`. Saved texts depend on these defaults.
    pub fn of_header(header: &str) -> Result<Self, Fault> {
        let mut settings = Self {
            native: true,
            columns: 68,
            wrap: Wrap::Text,
            digits: Digits::Clamp,
            max_input_base: 36,
            pin_constants: true,
            ranges: Ranges::Clamp,
            recovery: Recovery::DropLine,
            limits: Limits { index: 16_777_215, ..Limits::DEFAULT },
            ..Dialect::Gnu.settings()
        };
        let unknown = |word: &str| Fault::UnknownSetting(word.to_owned());
        let mut words = header.split_ascii_whitespace();
        match words.next() {
            Some("1") => {}
            version => return Err(unknown(version.unwrap_or_default())),
        }
        for word in words {
            settings.read(word).ok_or_else(|| unknown(word))?;
        }
        Ok(settings)
    }

    fn read(&mut self, word: &str) -> Option<()> {
        let (name, value) = word.split_once('=')?;
        let within =
            |least, most| value.parse().ok().filter(|count| (least..=most).contains(count));
        let count = || value.parse().ok();
        match (name, value) {
            ("columns", _) => self.columns = count()?,
            ("wrap", "numbers") => self.wrap = Wrap::Numbers,
            ("wrap", "groups") => self.wrap = Wrap::Groups,
            ("wrap", "bsd") => self.wrap = Wrap::Bsd,
            ("wrap", "openbsd") => self.wrap = Wrap::OpenBsd,
            ("zero", "leading") => self.leading_zero = true,
            ("zero", "scaled") => self.scaled_zero = true,
            ("spaces", "between") => self.grouping = Grouping::Between,
            ("round", "scale") => self.round = Round::Scale,
            ("round", _) => self.round = Round::Places(count()?),
            ("trim", "zeros") => self.trim = true,
            ("pad", _) => self.pad = count()?,

            ("digits", "face") => self.digits = Digits::FaceValue,
            ("digits", "letters") => self.digits = Digits::ClampLetters,
            ("notation", "any-base") => self.notation = Notation::AnyBase,
            ("notation", "modern") => self.notation = Notation::Modern,
            ("max-ibase", "16") => self.max_input_base = 16,
            ("min-obase", "0") => self.min_output_base = 0,
            ("max-obase", _) => self.max_output_base = within(16, INT_MAX)?,
            ("constants", "use") => self.pin_constants = false,
            ("ranges", "refuse") => self.ranges = Ranges::Refuse,
            ("guard", _) => self.guard = within(0, Limits::MOST_DIGITS)?,
            ("globals", "local") => self.local_parameters = true,

            ("exponents", "whole") => self.whole_exponents = true,
            ("roots", "scaled") => self.plain_roots = false,
            ("sums", "bsd") => self.zero_is_neutral = true,
            ("arrays", "grow") => self.arrays_grow = true,
            ("shell", "off") => self.shell = false,

            ("recovery", "onward") => self.recovery = Recovery::Onward,
            ("on-error", "continue") => self.on_error = OnError::Continue,
            ("on-error", "stop") => self.on_error = OnError::Stop,
            ("on-error", "ignore") => self.on_error = OnError::Ignore,
            ("statuses", "kinds") => self.status_by_kind = true,
            ("warnings", "show") => self.warnings = Warnings::Show,
            ("warnings", "error") => self.warnings = Warnings::Error,
            ("warnings", "ignore") => self.warnings = Warnings::Ignore,
            ("diagnostics", "full") => self.form = Some(Form::Full),
            ("diagnostics", "line") => self.form = Some(Form::Line),

            ("max-digits", _) => self.apply(Setting::MaxDigits(count()?)),
            ("max-depth", _) => self.apply(Setting::MaxDepth(count()?)),
            ("max-nesting", _) => self.apply(Setting::MaxNesting(count()?)),
            ("max-index", _) => self.apply(Setting::MaxIndex(count()?)),
            ("max-line", _) => self.apply(Setting::MaxLine(count()?)),
            ("max-memory", _) => self.apply(Setting::MaxMemory(value.parse().ok()?)),
            _ => return None,
        }
        Some(())
    }
}
