//! Running a program, independent of the operating system. [`driver`] is the one loop over
//! translator and engine; the commands put a console around it, and [`Session`] a Rust program.

mod api_host;
pub mod calculator;
pub mod diagnostic;
pub mod dialect;
pub mod driver;
pub mod error;
pub mod limit;
pub mod number;
pub mod setup;
pub mod stopper;

use std::fmt;
use std::io::{self, BufRead, Write};
use std::time::Duration;

use dc_engine::Flow;

use self::api_host::ApiHost;
use self::diagnostic::Diagnostic;
use self::dialect::Language;
use self::driver::Driver;
use self::error::Error;
use self::number::Number;
use self::setup::Setup;
use self::stopper::Stopper;

const FILE: &str = "(text)";

/// A calculator that keeps its variables, functions and settings from call to call. After any
/// error it is still usable, and the next call runs as usual. It stays on the thread that made it.
pub struct Session<W: Write> {
    driver: Driver<ApiHost<W>>,
    setup: Setup,
    time_limit: Option<Duration>,
    has_started: bool,
}

impl<W: Write> Session<W> {
    fn new(setup: Setup, time_limit: Option<Duration>, output: W) -> Self {
        let driver = Driver::new(&setup, ApiHost::new(&setup, output));
        Self { driver, setup, time_limit, has_started: false }
    }

    /// Runs `text`, which must leave no block open, and gives the first hundred warnings.
    /// `quit`, `halt` and dc's `q` end only this call.
    ///
    /// # Errors
    ///
    /// The first error ends the call. What was printed before it has been written.
    pub fn run(&mut self, text: impl AsRef<[u8]>) -> Result<Vec<Diagnostic>, Error> {
        self.call(|driver| {
            let lines = text.as_ref().split_inclusive(|&byte| byte == b'\n');
            for line in lines.chain([&[][..]]) {
                if driver.machine.host.is_over() || driver.line(line)? == Flow::Quit {
                    break;
                }
            }
            Ok(())
        })
    }

    /// The value of one bc expression, with every place that it has. In dc, runs the commands and
    /// pops the top of the stack. Warnings are dropped, unless they have been made errors.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run); and [`Error::Value`] if the result is no number.
    pub fn value(&mut self, expression: impl AsRef<[u8]>) -> Result<Number, Error> {
        let doubts = self.driver.machine.doubts();
        let diagnostics = self.call(|driver| match driver.machine.host.is_over() {
            true => Ok(()),
            false => driver.expression(expression.as_ref()).map(drop),
        })?;
        if let Some(error) = diagnostics.into_iter().find(Diagnostic::is_error) {
            return Err(Error::Program(Box::new(error)));
        }
        let fetched = self.driver.machine.pop_number().ok_or_else(no_number)?;
        Ok(Number::fetched(fetched, self.driver.machine.doubts() > doubts))
    }

    /// Gives a value to a variable of bc, or to a register of dc.
    ///
    /// # Errors
    ///
    /// [`Error::Value`] if no ordinary variable can have that name, or the value passes a limit.
    pub fn set(&mut self, name: &str, value: &Number) -> Result<(), Error> {
        if !self.is_variable(name) {
            return Err(Error::Value(format!("{name:?} is not the name of a variable")));
        }
        self.call(|_| Ok(()))?;
        let stored = self.driver.machine.set_number(name, value.units().clone(), value.scale());
        stored.map_err(|fault| Error::Value(fault.to_string()))?;
        if let Some(translator) = &mut self.driver.translator {
            translator.note_assigned(name);
        }
        Ok(())
    }

    /// The number in a variable of bc or a register of dc; 0 if it was never set. `None` for
    /// a string, and for a name that no ordinary variable can have.
    pub fn get(&self, name: &str) -> Option<Number> {
        let fetched = self.driver.machine.number(name).filter(|_| self.is_variable(name))?;
        Some(Number::fetched(fetched, false))
    }

    /// Gives `read()` and dc's `?` something to read. Without this they meet the end of input.
    pub fn set_input(&mut self, input: impl BufRead + 'static) {
        self.driver.machine.host.input = Some(Box::new(input));
    }

    /// The writer, which has had all that was printed.
    pub fn output(&mut self) -> &mut W {
        &mut self.driver.machine.host.output
    }

    /// Ends the session, and gives the writer back.
    pub fn into_output(self) -> W {
        self.driver.machine.host.output
    }

    /// A handle by which another thread can stop this session.
    pub fn stopper(&self) -> Stopper {
        self.driver.machine.host.stopper.clone()
    }

    fn call(
        &mut self,
        work: impl FnOnce(&mut Driver<ApiHost<W>>) -> io::Result<()>,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.driver.machine.host.begin_call(self.time_limit);
        let ran = self.start().and_then(|()| {
            self.driver.begin(FILE);
            work(&mut self.driver)
        });
        self.driver.discard_unfinished();
        self.driver.machine.host.end_call(ran)
    }

    fn start(&mut self) -> io::Result<()> {
        if !std::mem::replace(&mut self.has_started, true) {
            let (Flow::Continue | Flow::Quit) = self.driver.preset(&self.setup)?;
            let (Flow::Continue | Flow::Quit) = self.driver.run_presets()?;
        }
        Ok(())
    }

    /// A variable's register has the same name.
    fn is_variable(&self, name: &str) -> bool {
        match self.setup.language {
            Language::Bc => bc_front::is_variable_name(self.setup.dialect.row().bc, name),
            Language::Dc => !name.is_empty(),
        }
    }
}

fn no_number() -> Error {
    Error::Value("the text gives no number".to_owned())
}

impl<W: Write> fmt::Debug for Session<W> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Setup { language, dialect, .. } = &self.setup;
        f.debug_tuple("Session").field(language).field(dialect).finish_non_exhaustive()
    }
}
