//! What a run of bc and one of dc share: setting up the console, passing
//! each line of a script to the driver, and the exit status.

use std::time::Instant;
use std::{env, io, mem};

use dc_engine::{Flow, Host, Pulse};

use super::conventions::{Conventions, Prompts};
use super::guide::{Answer, Guide};
use super::memory;
use super::options::{Invocation, Task};
use super::streams::console::{Console, PlainPrompt};
use super::streams::foreign::ForeignDc;
use super::streams::script::Source;
use super::system::interrupts;
use super::terminal::Terminal;
use super::terminal::screen::TerminalKind;
use crate::session::dialect::OnError;
use crate::session::driver::Driver;
use crate::session::setup::Setup;

pub struct Run {
    pub driver: Driver<Console>,
    pub setup: Setup,
    conventions: &'static Conventions,
    guide: &'static dyn Guide,
    /// An error in a file skips to the prompt.
    debugs_at_prompt: bool,
    /// A file that could not be opened has been passed over.
    pub has_skipped_file: bool,
}

impl Run {
    pub fn start(invocation: &Invocation, guide: &'static dyn Guide) -> io::Result<Box<Self>> {
        let Invocation { conventions, interaction, .. } = invocation;
        let (kind, reads_input) = (TerminalKind::find(), invocation.reads_standard_input());
        let interactive = interaction.is_forced || kind != TerminalKind::Absent && reads_input;
        let setup = Setup {
            interactive,
            interruptible: interactive || kind != TerminalKind::Absent,
            hints: kind.has_person(),
            ..invocation.setup.clone()
        };
        memory::set_status(conventions.statuses.fatal);
        let mut console = Console::new(&setup);
        console.is_interactive = interactive && setup.error_policy() != OnError::Stop;
        console.is_driven = kind == TerminalKind::Driven;
        console.plain_prompt = plain_prompt(invocation, interactive);
        if let Task::RunOn(path) = &invocation.task {
            // That dc writes to the terminal when it likes, which a line editor could not follow.
            interrupts::install(false);
            console.foreign = Some(ForeignDc::start(path, &setup, conventions)?);
        } else {
            interrupts::install(interactive && interaction.survives_interrupts);
            if kind.has_person() {
                console.terminal = Some(terminal(kind, &setup, invocation));
            }
        }
        if kind != TerminalKind::Absent
            && interactive
            && interaction.greets
            && !setup.translates_only
        {
            console.write(guide.greeting(&setup, kind.has_person()).as_bytes())?;
        }
        Ok(Box::new(Self {
            driver: Driver::new(&setup, console),
            setup,
            conventions,
            guide,
            debugs_at_prompt: conventions.debugs_at_prompt && interaction.is_forced && reads_input,
            has_skipped_file: false,
        }))
    }

    pub fn console(&mut self) -> &mut Console {
        &mut self.driver.machine.host
    }

    /// Runs every line of a source.
    pub fn lines(&mut self, mut source: Source) -> io::Result<Flow> {
        self.driver.begin(source.name());
        let ends_at_error = self.debugs_at_prompt && !matches!(source, Source::StandardInput);
        let mut line = Vec::new();
        loop {
            if ends_at_error && self.console().errors_shown() > 0 {
                return Ok(Flow::Continue);
            }
            if !self.console().take_line(&mut source, &mut line)
                && self.await_line(&mut source, &mut line)? == Flow::Quit
            {
                return Ok(Flow::Quit);
            }
            let is_last = line.is_empty();
            let flow = self.driver.take_line(&mut line)?;
            if is_last || flow == Flow::Quit {
                return Ok(flow);
            }
        }
    }

    /// Waits for the next line. `Quit` means that the person has asked to leave.
    #[inline(never)]
    fn await_line(&mut self, source: &mut Source, line: &mut Vec<u8>) -> io::Result<Flow> {
        // `line` stays empty, which the driver takes for the end of the source.
        if self.driver.machine.has_source_ended() {
            return Ok(Flow::Continue);
        }
        let is_typed = matches!(source, Source::StandardInput) && self.console().terminal.is_some();
        loop {
            let in_block = self.driver.is_unfinished();
            let may_be_request = is_typed && !in_block;
            if may_be_request {
                self.offer_words();
            }
            match self.console().next_line(source, in_block, line)? {
                Pulse::Interrupt => self.driver.discard_unfinished(),
                Pulse::Continue if may_be_request => return self.answer(line),
                Pulse::Continue => return Ok(Flow::Continue),
            }
        }
    }

    /// Tells the terminal what the program has defined so far.
    fn offer_words(&mut self) {
        let is_in_paste = self.console().terminal.as_deref().is_some_and(Terminal::is_in_paste);
        let words = (!is_in_paste).then(|| self.guide.words(&self.driver, &self.setup));
        let history_length = self.guide.history_length(&self.driver);
        if let Some(terminal) = &mut self.console().terminal {
            terminal.prepare(words, history_length);
        }
    }

    /// If a typed line is a request such as `help`, answers it and leaves a blank line in its place.
    fn answer(&mut self, line: &mut Vec<u8>) -> io::Result<Flow> {
        let typed = String::from_utf8_lossy(line);
        match self.guide.answer(typed.trim(), &self.driver, &self.setup) {
            Some(Answer::Leave) => return Ok(Flow::Quit),
            Some(Answer::Text(text)) => {
                *line = b"\n".into();
                self.console().write(text.as_bytes())?;
            }
            None => {}
        }
        Ok(Flow::Continue)
    }

    /// Delivers the output, and returns the exit status. `ran` is the outcome of the scripts.
    pub fn finish(mut self: Box<Self>, ran: io::Result<Flow>) -> io::Result<i32> {
        let unused = self.driver.machine.unused_reply();
        self.console().unread_reply(unused);
        self.console().release_streams()?;
        let foreign = self.console().foreign.as_mut().map(ForeignDc::finish);
        let foreign_status = foreign.transpose()?;
        let (Flow::Continue | Flow::Quit) = ran?;
        let status = foreign_status.unwrap_or_else(|| self.exit_status());
        // The process is about to end, and freeing each value first would only delay that.
        mem::forget(self);
        Ok(status)
    }

    /// The status of a run on our own engine.
    fn exit_status(&self) -> i32 {
        let (machine, is_test) = (&self.driver.machine, self.setup.is_test());
        let has_syntax_errors = self.driver.has_syntax_errors();
        let is_out_of_time = machine.deadline().is_some_and(|deadline| deadline <= Instant::now());
        match machine.exit_status().into() {
            status if machine.chosen_status().is_some() => status,
            _ if machine.host.has_prompted() && !is_test && !is_out_of_time => 0,
            status if has_syntax_errors && (status == 0 || is_test) => {
                self.conventions.statuses.syntax
            }
            0 => self.has_skipped_file.into(),
            status => status,
        }
    }
}

/// Out of line, so that a short run in a pipe touches fewer pages of code and stack.
#[inline(never)]
fn terminal(kind: TerminalKind, setup: &Setup, invocation: &Invocation) -> Box<Terminal> {
    let Invocation { conventions, interaction, .. } = invocation;
    let mut terminal = Terminal::new(
        setup,
        kind == TerminalKind::Screen && interaction.edits,
        interaction.prompts,
    );
    terminal.custom_prompt = custom_prompt(conventions);
    Box::new(terminal)
}

fn plain_prompt(invocation: &Invocation, interactive: bool) -> Option<PlainPrompt> {
    let Invocation { conventions, interaction, .. } = invocation;
    if !interactive || interaction.prompts == Prompts::NONE {
        return None;
    }
    let chosen = custom_prompt(conventions);
    let usual = conventions.interactive_prompt.filter(|_| interaction.is_forced);
    let is_for_replies_too = chosen.is_some();
    Some(PlainPrompt { text: chosen.or(usual.map(str::to_owned))?, is_for_replies_too })
}

fn custom_prompt(conventions: &Conventions) -> Option<String> {
    env::var(conventions.prompt_variable?).ok()
}
