//! Runs bc: each script in turn, through the translator, to wherever its text goes.

use std::ffi::OsString;
use std::io;

use bc_front::Translator;
use dc_engine::{Flow, Host, Machine, OnError, Pulse};

use super::backend::Backend;
use super::bc_options::{BcOptions, Mode};
use super::console::Console;
use super::failure::{Failure, Outcome};
use super::foreign::ForeignDc;
use super::script::Script;
use super::terminal::{Language, Terminal};
use super::{check, install, signals, streams};
use crate::calculator::translate;
use crate::{Diagnostic, library};

const GREETING: &str = concat!(
    "bc (bcdc) ",
    env!("CARGO_PKG_VERSION"),
    ". Tab completes names; Ctrl-D or quit leaves.\n"
);

pub fn run(arguments: Vec<OsString>) -> Result<Outcome, Failure> {
    let options = BcOptions::parse(arguments)?;
    if let Some(prefix) = &options.common.install_prefix {
        return install::extras(prefix);
    }
    let at_terminal = streams::are_at_terminal();
    let mut translation = translation(&options, at_terminal && options.reads_standard_input());
    if matches!(options.mode, Mode::Check) {
        translation.interactive = false;
        let library = options.library_file.map(Script::File);
        return check::scripts(library.iter().chain(&options.scripts), &translation);
    }
    let mut session = Session::open(&options, translation, at_terminal)?;
    let ran = session.run(&options);
    let has_failed = session.backend.close()? || session.has_failed;
    ran?;
    Ok(Outcome::of(has_failed && !session.backend.console().has_conversed()))
}

fn translation(options: &BcOptions, reads_terminal: bool) -> bc_front::Options {
    let (dialect, interactive) = (options.dialect(), options.interactive || reads_terminal);
    let on_error = match options.common.on_error {
        Some(OnError::Stop) => bc_front::OnError::Stop,
        Some(OnError::Ignore) => bc_front::OnError::Ignore,
        None if dialect.has_interactive_mode() && !interactive => bc_front::OnError::Stop,
        None | Some(OnError::Continue) => bc_front::OnError::Continue,
    };
    bc_front::Options {
        dialect,
        target: options.target,
        warn_of_extensions: options.warn,
        interactive,
        explain: options.explain,
        library: if options.library_file.is_some() { &[] } else { library::ROUTINES },
        load_library: options.math_library,
        columns: options.columns(),
        leading_zero: options.common.leading_zero,
        on_error,
        limits: options.common.front_limits(),
        ..Default::default()
    }
}

struct Session {
    translator: Translator,
    backend: Backend,
    on_error: bc_front::OnError,
    longest_line: u32,
    /// An error in a file skips to the prompt, as in MKS bc.
    debugs_at_prompt: bool,
    /// The translator has met an error that spoils the exit status.
    has_failed: bool,
}

impl Session {
    fn open(
        options: &BcOptions,
        translation: bc_front::Options,
        at_terminal: bool,
    ) -> io::Result<Self> {
        let (on_error, longest_line, interactive) =
            (translation.on_error, translation.limits.line, translation.interactive);
        // Another dc writes to the terminal when it likes, which a line editor could not follow.
        let is_foreign = matches!(options.mode, Mode::Foreign(_));
        signals::install(interactive && !is_foreign);
        let is_mks_interactive = options.interactive && translation.dialect.has_interactive_mode();
        let mut console = Console::new(longest_line);
        console.terminal = (at_terminal && !is_foreign).then(|| Terminal::new(Language::Bc));
        console.plain_prompt = is_mks_interactive.then_some(": ");
        console.has_shell = !options.common.no_shell;
        console.is_interactive = interactive && on_error != bc_front::OnError::Stop;
        let backend = match &options.mode {
            Mode::Foreign(path) => {
                Backend::Foreign(console.into(), ForeignDc::start(path, &translation)?)
            }
            Mode::Compile | Mode::Check => Backend::Listing(console.into()),
            Mode::Run => {
                if at_terminal && interactive && !options.quiet {
                    console.write(GREETING.as_bytes())?;
                }
                let interruptible = at_terminal || interactive;
                let settings =
                    dc_engine::Options { interruptible, hints: at_terminal, ..Default::default() };
                Backend::Engine(Machine::new(console, settings).into())
            }
        };
        let translator = Translator::new(translation);
        Ok(Self {
            translator,
            backend,
            on_error,
            longest_line,
            debugs_at_prompt: is_mks_interactive && options.reads_standard_input(),
            has_failed: false,
        })
    }

    fn run(&mut self, options: &BcOptions) -> io::Result<()> {
        if options.math_library || options.library_file.is_some() {
            self.translator.preset(library::PRESET);
        }
        if let Some(path) = &options.library_file
            && self.script(&Script::File(path.clone()))? == Flow::Quit
        {
            return Ok(());
        }
        // The input base comes last, so that the others are read in decimal.
        let common = &options.common;
        for (name, value) in
            [("scale", common.scale), ("obase", common.output_base), ("ibase", common.input_base)]
        {
            if let Some(value) = value {
                self.translator.preset(&format!("{name}={value}"));
            }
        }
        for script in &options.scripts {
            if self.script(script)? == Flow::Quit {
                break;
            }
        }
        Ok(())
    }

    fn script(&mut self, script: &Script) -> io::Result<Flow> {
        let mut source =
            script.open(self.longest_line).map_err(|error| with_hint(script, error))?;
        self.translator.begin(source.name());
        let (mut line, mut diagnostics) = (Vec::new(), Vec::new());
        loop {
            if self.debugs_at_prompt
                && !script.is_standard_input()
                && self.backend.console().errors_shown() > 0
            {
                return Ok(Flow::Continue);
            }
            let in_block = self.translator.is_unfinished();
            if self.backend.console().next_line(&mut source, in_block, &mut line)?
                == Pulse::Interrupt
            {
                self.translator.discard_unfinished();
                continue;
            }
            let flow = translate(&mut self.translator, &line, |found| diagnostics.push(found));
            if self.report(&mut diagnostics)? == Flow::Quit
                || self.backend.take(&mut self.translator, self.has_failed)? == Flow::Quit
                || flow == Flow::Quit
            {
                return Ok(Flow::Quit);
            }
            if line.is_empty() {
                return Ok(Flow::Continue);
            }
        }
    }

    fn report(&mut self, diagnostics: &mut Vec<Diagnostic>) -> io::Result<Flow> {
        let mut has_error = false;
        for diagnostic in diagnostics.drain(..) {
            has_error |= diagnostic.is_error();
            self.backend.console().show(&diagnostic)?;
        }
        self.has_failed |= has_error && self.on_error != bc_front::OnError::Ignore;
        Ok(if has_error && self.on_error == bc_front::OnError::Stop {
            Flow::Quit
        } else {
            Flow::Continue
        })
    }
}

fn with_hint(script: &Script, error: io::Error) -> io::Error {
    if error.kind() != io::ErrorKind::NotFound || !script.is_named_like_a_program() {
        return error;
    }
    io::Error::other(format!(
        "{error}; to evaluate an expression, give it to -e, as in bc -e '2+3'"
    ))
}
