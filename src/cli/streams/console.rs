//! A command's standard streams: the driver's host, and the source of the program's lines.

use std::io::{self, IsTerminal, Write};
use std::process::ExitStatus;
use std::time::Instant;

use dc_engine::{Flow, Form, Host, Pulse, Report};

use super::foreign::ForeignDc;
use super::output::Output;
use super::reader::{Reader, STANDARD_INPUT};
use super::script::Source;
use crate::cli::failure::print_error;
use crate::cli::system::{interrupts, processes, standard};
use crate::cli::terminal::screen;
use crate::cli::terminal::{Prompt, Terminal};
use crate::cli::{memory, watchdog};
use crate::session::diagnostic::Diagnostic;
use crate::session::dialect::Language;
use crate::session::driver::{self, DriverHost, TranslationState};
use crate::session::setup::Setup;

pub struct Console {
    output: Output,
    input: Reader,
    /// Present when a person is at both standard input and standard output.
    pub terminal: Option<Box<Terminal>>,
    /// The dc that takes bc's text, if it is not for standard output.
    pub foreign: Option<ForeignDc>,
    /// What to show on standard error before reading a line, where there is no terminal.
    pub plain_prompt: Option<PlainPrompt>,
    /// Standard input is a person's, who sees each error and goes on.
    pub is_interactive: bool,
    /// The terminal was made by a program that is driving this one.
    pub is_driven: bool,
    language: Language,
    has_shell: bool,
    form: Option<Form>,
    has_read_program: bool,
    /// The offset in standard input at which the last reply ended.
    reply_end: Option<u64>,
    errors_shown: u64,
}

pub struct PlainPrompt {
    pub text: String,
    pub is_for_replies_too: bool,
}

impl Console {
    /// A console with no terminal.
    pub fn new(setup: &Setup) -> Self {
        Self {
            output: Output::new(),
            input: Reader::new(STANDARD_INPUT, standard::Input, setup.longest_line()),
            terminal: None,
            foreign: None,
            plain_prompt: None,
            is_interactive: false,
            is_driven: false,
            language: setup.language,
            has_shell: setup.settings.get("shell") != Some("off"),
            form: setup.diagnostic_form(),
            has_read_program: false,
            reply_end: None,
            errors_shown: 0,
        }
    }

    /// Whether a person has been asked for program. Errors then leave the exit status 0.
    pub fn has_prompted(&self) -> bool {
        self.is_interactive && self.has_read_program
    }

    pub fn errors_shown(&self) -> u64 {
        self.errors_shown
    }

    /// Appends the next line of a program if it has arrived and no person need be asked for it.
    /// Returns true if it did. This is the fast path for a stream, and [`Self::next_line`] the general one.
    #[inline]
    pub fn take_line(&mut self, source: &mut Source, line: &mut Vec<u8>) -> bool {
        match source {
            _ if self.terminal.is_some() || self.plain_prompt.is_some() => false,
            Source::StandardInput => self.has_read_program && self.input.take_line(line),
            // The engine takes lines faster together, and those of a file cannot be replies.
            Source::Other(reader) if self.language == Language::Dc => reader.take_lines(line),
            Source::Other(reader) => reader.take_line(line),
        }
    }

    /// Appends the next line of a program, or nothing at the end.
    /// `Interrupt` means that the person wants to drop the block being typed.
    pub fn next_line(
        &mut self,
        source: &mut Source,
        in_block: bool,
        line: &mut Vec<u8>,
    ) -> io::Result<Pulse> {
        match source {
            Source::StandardInput => {
                self.has_read_program = true;
                self.read(if in_block { Prompt::Continuation } else { Prompt::Block }, line)
            }
            Source::Other(reader) => {
                reader.read_line(line, &mut || self.output.flush())?;
                if let Some(terminal) = &mut self.terminal {
                    // A Ctrl-C from before this line was meant for a block that has ended.
                    terminal.take_interrupt();
                }
                Ok(Pulse::Continue)
            }
        }
    }

    fn read(&mut self, prompt: Prompt, line: &mut Vec<u8>) -> io::Result<Pulse> {
        if let Some(terminal) = &mut self.terminal {
            self.output.flush()?;
            return terminal.read_line(prompt, &mut self.input, line);
        }
        if let Some(plain) = &self.plain_prompt
            && (plain.is_for_replies_too || prompt != Prompt::Reply)
        {
            self.output.flush()?;
            _ = standard::Errors.write_all(plain.text.as_bytes());
        }
        let mut has_waited = false;
        self.input.read_line(line, &mut || {
            has_waited = true;
            self.output.flush()
        })?;
        // An interrupt that came while nothing ran has nothing to stop.
        if has_waited {
            interrupts::take();
        }
        Ok(Pulse::Continue)
    }

    /// The form of diagnostics: as an option chose, or else the header of the running text, or else
    /// full on a terminal and one line elsewhere.
    fn form(&self, of_header: Option<Form>) -> Form {
        self.form.or(of_header).unwrap_or_else(|| {
            match io::stderr().is_terminal() && !self.is_driven {
                true => Form::Full,
                false => Form::Line,
            }
        })
    }

    fn show_as(&mut self, form: Form, diagnostic: &Diagnostic) -> io::Result<()> {
        self.errors_shown += u64::from(diagnostic.is_error());
        self.print_error(
            &diagnostic.render(form, !self.is_driven && screen::takes_colour(&io::stderr())),
        )
    }

    /// Writes a line to standard error, in its order with the output.
    pub fn print_error(&mut self, line: &str) -> io::Result<()> {
        self.output.flush()?;
        if let Some(terminal) = &mut self.terminal {
            terminal.start_fresh_line();
        }
        print_error(line);
        Ok(())
    }

    /// Unreads the last `length` bytes of the last reply, unless more has been read since.
    pub fn unread_reply(&mut self, length: usize) {
        if self.reply_end.is_some() && self.reply_end == self.input.offset() {
            self.input.unread(length);
        }
    }

    /// Leaves the streams ready for another program: the output delivered, the input that was not
    /// used still there, and the terminal tidy.
    pub fn release_streams(&mut self) -> io::Result<()> {
        if let Some(terminal) = &mut self.terminal {
            terminal.leave();
        }
        self.input.unread(0);
        self.output.flush()
    }
}

impl DriverHost for Console {
    fn show(&mut self, diagnostic: Diagnostic) -> io::Result<()> {
        self.show_as(self.form(None), &diagnostic)
    }

    fn shows_first_error_only(&mut self) -> bool {
        self.form(None) == Form::Line
    }

    fn list(&mut self, text: &[u8], translation: TranslationState) -> io::Result<Flow> {
        let has_prompted = self.has_prompted();
        let Some(dc) = &mut self.foreign else { return self.write(text).map(|()| Flow::Continue) };
        // If the dc halts, this process ends with it and has no later chance to unread its input.
        if translation.may_halt {
            self.input.unread(0);
        }
        Ok(dc.send(text, translation, has_prompted))
    }
}

impl Host for Console {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match &mut self.terminal {
            Some(terminal) => write_to_screen(terminal, &mut self.output, bytes),
            None => self.output.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    fn write_error(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.flush()?;
        _ = standard::Errors.write_all(bytes);
        Ok(())
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<Pulse> {
        let pulse = self.read(Prompt::Reply, line);
        self.reply_end = self.input.offset();
        pulse
    }

    fn report(&mut self, report: &Report) -> io::Result<()> {
        self.show_as(self.form(report.form), &Diagnostic::of_engine(report))
    }

    fn trace(&mut self, line: &str) -> io::Result<()> {
        self.print_error(line)
    }

    fn translate(&mut self, how: &[u8], line: &[u8]) -> Result<Vec<u8>, String> {
        driver::translate_reply(how, line)
    }

    fn shell(&mut self, command: &[u8]) -> Option<io::Result<ExitStatus>> {
        self.has_shell.then(|| {
            self.release_streams().and_then(|()| watchdog::during(|| processes::shell(command)))
        })
    }

    fn set_time_limit(&mut self, deadline: Instant, status: u8) {
        watchdog::arm(deadline, status.into());
    }

    fn memory_in_use(&self) -> Option<u64> {
        Some(memory::in_use())
    }

    fn memory_allowed(&mut self) -> u64 {
        memory::allowed()
    }

    fn pulse(&mut self) -> io::Result<Pulse> {
        self.output.pulse()?;
        let is_interrupted = match &mut self.terminal {
            Some(terminal) => {
                terminal.pulse();
                terminal.take_interrupt()
            }
            None => interrupts::take(),
        };
        Ok(if is_interrupted { Pulse::Interrupt } else { Pulse::Continue })
    }
}

/// Writes in pieces, and drops the rest after Ctrl-C: a huge number takes minutes to scroll by.
#[cold]
fn write_to_screen(terminal: &mut Terminal, output: &mut Output, bytes: &[u8]) -> io::Result<()> {
    const PIECE: usize = 4096;
    for piece in bytes.chunks(PIECE).take_while(|_| !interrupts::is_pending()) {
        terminal.before_output(piece);
        output.write(piece)?;
    }
    Ok(())
}
