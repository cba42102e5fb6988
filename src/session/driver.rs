//! The one loop over translator and engine: a line of source goes in, and its text is run.

use std::{io, mem};

use bc_front::Translator;
use dc_engine::{Flow, Host, Machine};

use super::diagnostic::Diagnostic;
use super::dialect::{Language, OnError};
use super::setup::Setup;
use crate::library;

/// A buffer that has grown past this is given back once it has been used.
const LARGEST_KEPT: usize = 1 << 20;

/// What the driver needs of its host, beyond what the engine needs.
pub trait DriverHost: Host {
    /// Takes a diagnostic of the translator's.
    fn show(&mut self, diagnostic: Diagnostic) -> io::Result<()>;

    /// Whether a block that is dropped is to give its first error and nothing else.
    fn shows_first_error_only(&mut self) -> bool;

    /// Takes dc text that is not to be run here.
    fn list(&mut self, text: &[u8], translation: TranslationState) -> io::Result<Flow>;
}

/// What the host must know of the translation so far, to judge how another dc ends.
#[derive(Clone, Copy)]
pub struct TranslationState {
    /// The text so far can end the dc that runs it.
    pub may_halt: bool,
    /// There have been errors that make the exit status a failure.
    pub has_failed: bool,
}

pub struct Driver<H> {
    /// Absent for dc, whose source is the text.
    pub translator: Option<Translator>,
    pub machine: Machine<H>,
    translates_only: bool,
    stops_at_error: bool,
    fails_at_error: bool,
    /// The translator's diagnostics for the present line.
    diagnostics: Vec<Diagnostic>,
    has_failed: bool,
}

impl<H: DriverHost> Driver<H> {
    /// A driver with the library loaded. [`Self::preset`] comes next.
    pub fn new(setup: &Setup, host: H) -> Self {
        let mut translator =
            (setup.language == Language::Bc).then(|| Translator::new(setup.translation()));
        if let Some(translator) = translator.as_mut().filter(|_| setup.has_library()) {
            translator.preset(library::PRESET);
        }
        Self {
            translator,
            machine: Machine::new(host, setup.engine()),
            translates_only: setup.translates_only,
            stops_at_error: setup.error_policy() == OnError::Stop,
            fails_at_error: setup.error_policy() != OnError::Ignore || setup.is_test(),
            diagnostics: Vec::new(),
            has_failed: false,
        }
    }

    /// Sets the scale and the other values that the run starts with.
    pub fn preset(&mut self, setup: &Setup) -> io::Result<Flow> {
        let Some(translator) = &mut self.translator else { return self.preset_dc(setup) };
        if let Some(scale) = setup.scale_for_rounding() {
            translator.preset_scale(scale);
        }
        for (name, value) in &setup.variables {
            translator.set_variable(name, value);
        }
        for (name, _, value) in setup.presets() {
            translator.preset(&format!("{name}={value}"));
        }
        // The engine starts its clock at the header, which must not wait for the first line.
        match setup.settings.get("time-limit") {
            Some(_) => self.run_presets(),
            None => Ok(Flow::Continue),
        }
    }

    fn preset_dc(&mut self, setup: &Setup) -> io::Result<Flow> {
        if let Some(scale) = setup.scale_for_rounding() {
            self.machine.preset_scale(scale);
        }
        for (_, command, value) in setup.presets() {
            let text = format!("{value}{command}").replace('-', "_");
            if self.machine.execute(text.as_bytes())? == Flow::Quit {
                return Ok(Flow::Quit);
            }
        }
        Ok(Flow::Continue)
    }

    /// Names the source that comes next.
    pub fn begin(&mut self, name: &str) {
        self.machine.begin(name);
        if let Some(translator) = &mut self.translator {
            translator.begin(name);
        }
    }

    /// Takes a line, and runs the block if that completes it. An empty line ends the source.
    /// dc takes several lines at once too.
    pub fn line(&mut self, line: &[u8]) -> io::Result<Flow> {
        match self.translate(line) {
            Some(flow) => self.deliver(flow),
            None => self.feed(line),
        }
    }

    /// As [`Self::line`], for a line in a buffer, which is emptied. A huge one is freed before it runs.
    #[inline]
    pub fn take_line(&mut self, line: &mut Vec<u8>) -> io::Result<Flow> {
        let Some(flow) = self.translate(line) else {
            let flow = self.feed(line);
            empty(line);
            return flow;
        };
        empty(line);
        self.deliver(flow)
    }

    /// Runs a text that leaves one value on the stack: an expression in bc, any commands in dc.
    pub fn expression(&mut self, text: &[u8]) -> io::Result<Flow> {
        let Some(translator) = &mut self.translator else { return self.machine.execute(text) };
        translator
            .expression(text, &mut |found| self.diagnostics.push(Diagnostic::of_translator(found)));
        self.deliver(Flow::Continue)
    }

    /// Runs the text that is ready although no line has come: the header and the presets.
    pub fn run_presets(&mut self) -> io::Result<Flow> {
        self.deliver(Flow::Continue)
    }

    /// Whether the lines so far leave a block open.
    pub fn is_unfinished(&self) -> bool {
        self.translator
            .as_ref()
            .map_or_else(|| self.machine.is_unfinished(), Translator::is_unfinished)
    }

    pub fn discard_unfinished(&mut self) {
        match &mut self.translator {
            Some(translator) => translator.discard_unfinished(),
            None => self.machine.discard_unfinished(),
        }
    }

    /// Whether the translator has met an error that makes the exit status a failure.
    pub fn has_syntax_errors(&self) -> bool {
        self.has_failed
    }

    #[inline]
    fn feed(&mut self, line: &[u8]) -> io::Result<Flow> {
        if line.is_empty() { self.machine.end() } else { self.machine.feed(line) }
    }

    /// Translates a line. Returns `Quit` if it held `quit`, and `None` for dc.
    #[inline]
    fn translate(&mut self, line: &[u8]) -> Option<Flow> {
        let translator = self.translator.as_mut()?;
        let report = &mut |found: &bc_front::Diagnostic| {
            self.diagnostics.push(Diagnostic::of_translator(found))
        };
        if line.is_empty() {
            translator.end(report);
        } else if translator.line(line, report) == bc_front::Flow::Quit {
            return Some(Flow::Quit);
        }
        Some(Flow::Continue)
    }

    /// Passes on what the translator has made. `wanted` is `Quit` if it has read `quit`.
    #[inline]
    fn deliver(&mut self, wanted: Flow) -> io::Result<Flow> {
        let flow = if self.diagnostics.is_empty() {
            self.run_text()
        } else {
            self.run_text_with_diagnostics()
        }?;
        Ok(if wanted == Flow::Quit { wanted } else { flow })
    }

    #[inline]
    fn run_text(&mut self) -> io::Result<Flow> {
        let Some(translator) = &mut self.translator else { return Ok(Flow::Continue) };
        let flow = if self.translates_only {
            let translation =
                TranslationState { may_halt: translator.may_halt(), has_failed: self.has_failed };
            self.machine.host.list(translator.text(), translation)
        } else if translator.text().is_empty() {
            return Ok(Flow::Continue);
        } else {
            self.machine.feed(translator.text())
        };
        empty(translator.text());
        // `halt` in a function leaves its callers' operands, none of which is a result.
        if let Ok(Flow::Quit) = flow {
            self.machine.clear_stack();
        }
        flow
    }

    /// Warnings are about the text and come before it. Errors are about what follows it.
    #[cold]
    fn run_text_with_diagnostics(&mut self) -> io::Result<Flow> {
        let (mut errors, mut warnings): (Vec<_>, Vec<_>) =
            mem::take(&mut self.diagnostics).into_iter().partition(Diagnostic::is_error);
        let has_error = !errors.is_empty();
        if has_error && self.machine.host.shows_first_error_only() {
            errors.truncate(1);
            warnings.clear();
        }
        self.has_failed |= has_error && self.fails_at_error;
        warnings.into_iter().try_for_each(|warning| self.machine.host.show(warning))?;
        let flow = self.run_text()?;
        errors.into_iter().try_for_each(|error| self.machine.host.show(error))?;
        Ok(if has_error && self.stops_at_error { Flow::Quit } else { flow })
    }
}

#[inline]
fn empty(buffer: &mut Vec<u8>) {
    buffer.clear();
    if buffer.capacity() > LARGEST_KEPT {
        *buffer = Vec::new();
    }
}

/// The engine's [`Host::translate`]: the dc text for a line that bc's `read()` has taken.
pub fn translate_reply(how: &[u8], line: &[u8]) -> Result<Vec<u8>, String> {
    bc_front::translate_reply(how, &library::LIBRARY, line)
}
