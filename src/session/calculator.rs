//! The options of a bc or a dc inside a Rust program.

use std::fmt::Display;
use std::io::Write;
use std::time::Duration;

use bc_front::Target;

use super::Session;
use super::diagnostic::Diagnostic;
use super::dialect::{Dialect, Language, OnError};
use super::error::Error;
use super::limit::Limit;
use super::setup::{INT_MAX, Library, MOST_PLACES, Setup};

/// A bc or a dc, with its options. It reads no environment variable and runs no shell command.
#[derive(Clone, Debug)]
pub struct Calculator {
    setup: Setup,
    time_limit: Option<Duration>,
}

impl Calculator {
    /// A calculator for bc text, in the default dialect.
    pub fn bc() -> Self {
        Self { setup: Setup::default(), time_limit: None }.set("on-error", OnError::Stop.name())
    }

    /// A calculator for dc text, in which `!` is an error.
    pub fn dc() -> Self {
        Self::bc().with(|setup| setup.language = Language::Dc)
    }

    /// Reads text as that system does.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        self.with(|setup| setup.dialect = dialect)
    }

    /// Loads the math library and sets the scale to 20, as `bc -l` does. dc is unchanged.
    #[must_use]
    pub fn math_library(self) -> Self {
        self.with(|setup| setup.library = Library::BuiltIn)
    }

    /// Starts with that many decimal places, as `-S` does.
    #[must_use]
    pub fn scale(self, places: u32) -> Self {
        self.with(|setup| setup.scale = Some(places.min(INT_MAX)))
    }

    /// Prints each number on one line, as `-L` does.
    #[must_use]
    pub fn no_line_wrapping(self) -> Self {
        self.set("columns", 0)
    }

    /// Prints `0.5` for `.5`, as `-z` does.
    #[must_use]
    pub fn leading_zero(self) -> Self {
        self.set("zero", "leading")
    }

    /// Prints exactly that many places, rounded, as `--round` does. Unless a scale is given, it
    /// starts at 20 more.
    #[must_use]
    pub fn round(self, places: u32) -> Self {
        self.set("round", places.min(MOST_PLACES))
    }

    /// Prints that many significant digits, or at least one, as `--significant` does. It wins over
    /// [`round`](Self::round), and likewise starts the scale at 20 more.
    #[must_use]
    pub fn significant(self, digits: u32) -> Self {
        self.set("significant", digits.clamp(1, MOST_PLACES))
    }

    /// Prints no trailing zeros, as `--trim` does.
    #[must_use]
    pub fn trim(self) -> Self {
        self.set("trim", "zeros")
    }

    /// Prints at least that many digits before the point, as `--pad` does.
    #[must_use]
    pub fn pad(self, digits: u32) -> Self {
        self.set("pad", digits.min(MOST_PLACES))
    }

    /// Treats each warning as an error, as `--warnings=error` does.
    #[must_use]
    pub fn warnings_as_errors(self) -> Self {
        self.set("warnings", "error")
    }

    /// Goes on to the next block after an error, as the commands do. The first hundred errors
    /// then come back among the warnings, and not as [`Error::Program`].
    #[must_use]
    pub fn continue_after_errors(self) -> Self {
        self.set("on-error", OnError::Continue.name())
    }

    /// Sets a limit, or the nearest value that it can take. The text cannot raise it.
    ///
    /// ```
    /// use bcdc::{Calculator, Error, Limit};
    ///
    /// let outcome = Calculator::bc().limit(Limit::Digits, 1000).evaluate("1\n9^9^9", Vec::new());
    /// assert!(matches!(outcome, Err(Error::Program(error)) if error.line() == Some(2)));
    /// ```
    #[must_use]
    pub fn limit(self, limit: Limit, value: u32) -> Self {
        self.set(limit.name(), limit.nearest(value.into()))
    }

    /// Ends with [`Error::Stopped`] each call that takes longer than this. It needs the system's
    /// clock, which `wasm32-unknown-unknown` lacks.
    #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Starts a session, which writes what its programs print to `output`.
    pub fn session<W: Write>(&self, output: W) -> Session<W> {
        Session::new(Setup { interruptible: true, ..self.setup.clone() }, self.time_limit, output)
    }

    /// Runs `text` from a fresh state and with no input, and writes what it prints to `output`.
    /// Gives the first hundred warnings.
    ///
    /// # Errors
    ///
    /// The first error ends the run. What was printed before it has been written.
    pub fn evaluate(
        &self,
        text: impl AsRef<[u8]>,
        output: impl Write,
    ) -> Result<Vec<Diagnostic>, Error> {
        let setup = Setup { interruptible: self.time_limit.is_some(), ..self.setup.clone() };
        Session::new(setup, self.time_limit, output).run(text)
    }

    /// Runs nothing, and writes the dc text for `text`, as `bc -c` does. Gives the warnings.
    ///
    /// # Errors
    ///
    /// The first syntax error ends the translation. A calculator for dc has nothing to translate.
    pub fn translate(
        &self,
        text: impl AsRef<[u8]>,
        output: impl Write,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.translate_for(Target::Native, text.as_ref(), output)
    }

    /// As [`translate`](Self::translate), in text that other dcs run too, as under `--target=portable`.
    ///
    /// # Errors
    ///
    /// As for [`translate`](Self::translate), and for what portable text cannot carry.
    pub fn translate_portably(
        &self,
        text: impl AsRef<[u8]>,
        output: impl Write,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.translate_for(Target::Portable, text.as_ref(), output)
    }

    fn translate_for(
        &self,
        target: Target,
        text: &[u8],
        output: impl Write,
    ) -> Result<Vec<Diagnostic>, Error> {
        if self.setup.language == Language::Dc {
            return Err(Error::Value("only bc text is translated".to_owned()));
        }
        let setup = Setup { translates_only: true, target, ..self.setup.clone() };
        Session::new(setup, self.time_limit, output).run(text)
    }

    /// Chooses a setting by its name in the header of dc text.
    fn set(self, name: &'static str, value: impl Display) -> Self {
        self.with(|setup| setup.settings.set(name, value))
    }

    fn with(mut self, change: impl FnOnce(&mut Setup)) -> Self {
        change(&mut self.setup);
        self
    }
}
