//! Takes the top-level text: reads its directives, and compiles and runs each line when it is complete.

mod direct;
mod start_up;

use std::rc::Rc;
use std::{io, mem};

use self::direct::Prefix;
use self::start_up::StartUp;
use super::calls::Frame;
use super::diagnostics::recovery::Ending;
use super::stop::Stop;
use super::{Flow, Machine};
use crate::code::scan::unescape;
use crate::code::{Code, UniqueCode};
use crate::compile::{Compiler, Progress, Symbols, Syntax};
use crate::fault::{Fault, Hint};
use crate::host::Host;
use crate::settings::{INT_MAX, Settings};

/// The top-level text that has come and has not yet run.
#[derive(Default)]
pub(crate) struct Intake {
    compiler: Compiler,
    /// The line that is being compiled, or the memory of the last one.
    line: Option<UniqueCode>,
    pub position: Position,
    /// The file that source notes speak of.
    noted_file: Option<Rc<str>>,
    start_up: Option<StartUp>,
}

impl Intake {
    #[inline]
    fn line(&mut self) -> &mut Code {
        self.line.get_or_insert_with(|| {
            let mut code = UniqueCode::default();
            code.notes.file.clone_from(&self.noted_file);
            code
        })
    }

    /// The bytes of text that are waiting for the rest of their line.
    #[inline]
    pub fn held(&self) -> usize {
        self.line.as_ref().map_or(0, |line| line.source.len())
    }

    #[inline]
    fn append(&mut self, text: &[u8]) {
        let source = Rc::make_mut(&mut self.line().source);
        // Room for a huge line is not doubled.
        if text.len() > 1 << 20 {
            source.reserve_exact(text.len());
        }
        source.extend_from_slice(text);
    }

    fn name_file(&mut self, name: &[u8]) {
        self.noted_file = Some(String::from_utf8_lossy(name).into());
        if let Some(line) = &mut self.line {
            line.notes.file.clone_from(&self.noted_file);
        }
    }
}

/// Where the top-level text comes from.
#[derive(Default)]
pub(crate) struct Position {
    pub file: String,
    pub lines_read: u64,
    /// The number of the line at which the code being compiled or run begins.
    pub line: Option<u64>,
    /// What has run of the next line that is not a note.
    prefix: Option<Prefix>,
    /// The values that were on the stack before the line that is being compiled, if some of it has run.
    height: Option<usize>,
    /// Nothing runs until the next `M`.
    pub seeks_mark: bool,
    /// Nothing more of this source runs.
    pub has_ended: bool,
}

/// A command takes a few bytes, and may take as much time or memory as a unit of fuel stands for.
#[inline]
fn fuel_for_text(text: &[u8]) -> u64 {
    text.len() as u64 / 4 + 1
}

impl<H: Host> Machine<H> {
    /// Names the source of the text to come, for diagnostics.
    pub fn begin(&mut self, file: &str) {
        self.intake.position = Position { file: file.to_owned(), ..Position::default() };
        self.forget_overruns();
    }

    /// Takes whole lines of text, and runs each as soon as it is complete.
    pub fn feed(&mut self, mut text: &[u8]) -> io::Result<Flow> {
        while !text.is_empty() && !self.intake.position.has_ended {
            if self.may_run_directly() {
                text = self.run_directly(text)?;
            } else {
                text = self.take_skimmed(text);
            }
            if text.is_empty() {
                break;
            }
            let line;
            (line, text) =
                text.split_at(memchr::memchr(b'\n', text).map_or(text.len(), |at| at + 1));
            if self.feed_line(line)? == Flow::Quit {
                return Ok(Flow::Quit);
            }
        }
        Ok(Flow::Continue)
    }

    /// Whether the next line starts afresh in translated text, with no trace or hint to see to.
    #[inline]
    fn may_run_directly(&self) -> bool {
        let Syntax { native, fuse, watch_division, watch_others, .. } = self.syntax;
        let is_watched = watch_division || watch_others || self.intake.start_up.is_some();
        native && fuse && !is_watched && self.intake.held() == 0 && !self.is_unfinished()
    }

    /// Takes at once the lines that lie inside a function's body, and returns the rest.
    #[inline]
    fn take_skimmed<'a>(&mut self, text: &'a [u8]) -> &'a [u8] {
        if self.intake.held() + text.len() > INT_MAX as usize {
            return text;
        }
        let (skimmed, rest) = text.split_at(self.intake.compiler.skim_ahead(text));
        if !skimmed.is_empty() {
            self.intake.position.lines_read += memchr::memchr_iter(b'\n', skimmed).count() as u64;
            self.budget.burn(fuel_for_text(skimmed));
            self.intake.append(skimmed);
        }
        rest
    }

    /// Ends the source. Text that stops inside something is an error.
    pub fn end(&mut self) -> io::Result<Flow> {
        if self.is_unfinished() && !self.intake.compiler.is_skipping() {
            return self.compile(true);
        }
        self.discard_unfinished();
        if mem::take(&mut self.intake.position.seeks_mark) {
            return self.refuse_line(b"", &Fault::NoMark);
        }
        Ok(Flow::Continue)
    }

    /// Runs a whole text, as `-e` does.
    pub fn execute(&mut self, text: &[u8]) -> io::Result<Flow> {
        if !self.settings.levels.expression_is_level {
            return if self.feed(text)? == Flow::Quit { Ok(Flow::Quit) } else { self.end() };
        }
        let source = Rc::new(text.to_vec());
        let code = Compiler::compile_macro(&source, 0..text.len(), &mut self.symbols());
        self.budget.burn(fuel_for_text(text));
        self.intake.position.line = None;
        self.note_activity(&code);
        self.run_top_level(Frame::of_macro(Rc::new(code)), self.stack.len()).map(Ending::flow)
    }

    /// Compiles a whole text and runs none of it. Returns the fault of each wrong command.
    pub fn check(&mut self, text: &[u8]) -> Vec<Fault> {
        let source = Rc::new(text.to_vec());
        mem::take(&mut Compiler::compile_macro(&source, 0..text.len(), &mut self.symbols()).faults)
    }

    /// Whether the text so far ends inside a string or a macro.
    pub fn is_unfinished(&self) -> bool {
        self.intake.compiler.is_unfinished()
    }

    /// Whether `?` has ended the source, so that no more of it will run.
    pub fn has_source_ended(&self) -> bool {
        self.intake.position.has_ended
    }

    /// Forgets the lines that have been fed and not run.
    pub fn discard_unfinished(&mut self) {
        self.intake.compiler = Compiler::default();
        self.intake.line = None;
        self.intake.position.height = None;
    }

    #[inline]
    fn feed_line(&mut self, line: &[u8]) -> io::Result<Flow> {
        self.intake.position.lines_read += 1;
        let held = self.intake.held();
        if held == 0 {
            self.intake.position.line = Some(self.intake.position.lines_read);
        }
        let is_comment = line[0] == b'#' && !self.is_unfinished();
        if is_comment && let Some(directive) = line.strip_prefix(b"#bcdc ") {
            return self.directive(line, directive.trim_ascii());
        }
        // The reader of a native text has held each block of its source to the limit.
        let most = if self.settings.native { INT_MAX } else { self.settings.max_line };
        if self.intake.compiler.is_skipping() || held + line.len() > most as usize {
            return self.skip_line(line, &Fault::TooLong(most));
        }
        // A string may go on for ever, and nothing runs meanwhile that would check its size.
        if !self.budget.burn(fuel_for_text(line))
            && !self.settings.native
            && held > 0
            && let Err(stop) = self.check_memory(0)
            && let Stop::Fault(fault) = *stop
        {
            return self.skip_line(line, &fault);
        }
        self.intake.append(line);
        // A note waits for the line that it describes.
        if is_comment && line.starts_with(b"#@") {
            self.intake.compiler.pass_over(line.len());
            return Ok(Flow::Continue);
        }
        if let Some(prefix) = self.intake.position.prefix.take() {
            self.intake.compiler.begin_at(held + prefix.length);
            self.intake.line().notes.begin_at(held + prefix.length, prefix.columns);
            self.intake.position.height = Some(prefix.height);
        }
        self.compile(false)
    }

    /// Text that is too long is passed over to its end, lest the rest of a string run as code.
    #[cold]
    fn skip_line(&mut self, line: &[u8], fault: &Fault) -> io::Result<Flow> {
        let mut compiler = mem::take(&mut self.intake.compiler);
        let is_reported = compiler.is_skipping();
        compiler.skip_line(line, &mut self.symbols());
        (self.intake.compiler, self.intake.position.prefix) = (compiler, None);
        self.intake.line = None;
        if is_reported { Ok(Flow::Continue) } else { self.refuse_line(line, fault) }
    }

    /// Takes `#bcdc file "name"`, or a header.
    #[cold]
    fn directive(&mut self, line: &[u8], directive: &[u8]) -> io::Result<Flow> {
        if let Some(name) =
            directive.strip_prefix(b"file \"").and_then(|name| name.strip_suffix(b"\""))
        {
            self.intake.name_file(&unescape(name));
        } else if directive.first().is_some_and(u8::is_ascii_digit) {
            match Settings::of_header(&String::from_utf8_lossy(directive)) {
                Ok(settings) => self.settings = settings,
                Err(fault) => return self.refuse_line(line, &fault).map(|_| Flow::Quit),
            }
            self.adopt_settings();
            self.undo_start_up();
        }
        Ok(Flow::Continue)
    }

    /// Compiles the new text, and runs the line if that completes it.
    #[inline]
    fn compile(&mut self, is_last: bool) -> io::Result<Flow> {
        let height = self.intake.position.height.unwrap_or(self.stack.len());
        let mut line = self.intake.line.take().expect("some text has been appended");
        loop {
            let mut symbols = Symbols {
                syntax: self.syntax,
                registers: &mut self.registers,
                sees_globals: true,
                functions: &mut self.definitions.names,
                shapes: &mut self.definitions.shapes,
            };
            let progress = self.intake.compiler.compile_line(&mut line, is_last, &mut symbols);
            if progress == Progress::Unfinished {
                self.intake.line = Some(line);
                return Ok(Flow::Continue);
            }
            self.intake.position.height = None;
            let code = line.share();
            let ending = self.run_line(Rc::clone(&code), height);
            match (progress, &ending) {
                (Progress::Piece, Ok(Ending::Finished)) => {
                    self.budget.burn(code.offsets.len() as u64);
                    line = UniqueCode::after_piece(code);
                    continue;
                }
                (Progress::Piece, _) => self.discard_unfinished(),
                _ => self.intake.line = UniqueCode::recycle(code),
            }
            return ending.map(Ending::flow);
        }
    }

    #[inline]
    fn run_line(&mut self, code: Rc<Code>, height: usize) -> io::Result<Ending> {
        self.note_activity(&code);
        let mut frame = Frame::of_line(code);
        if self.intake.position.seeks_mark {
            let Some(after_mark) = frame.code.next_mark(0) else { return Ok(Ending::Finished) };
            (frame.next, self.intake.position.seeks_mark) = (after_mark, false);
        }
        self.run_top_level(frame, height)
    }

    #[inline]
    fn note_activity(&mut self, code: &Code) {
        if let Some(start_up) = &mut self.intake.start_up {
            start_up.is_alone &= code.is_empty() || start_up.after.is_none();
        }
    }

    pub(crate) fn refresh_syntax(&mut self) {
        self.syntax = Syntax {
            watch_division: self.hints.has(Hint::Quotient),
            watch_others: self.hints.has(Hint::Product) || self.hints.has(Hint::Remainder),
            ..Syntax::of(&self.settings, self.options.trace, self.syntax.fuse)
        };
    }

    pub(crate) fn symbols(&mut self) -> Symbols<'_> {
        Symbols {
            syntax: self.syntax,
            sees_globals: self.calls.shadowed_count() == 0,
            registers: &mut self.registers,
            functions: &mut self.definitions.names,
            shapes: &mut self.definitions.shapes,
        }
    }
}
