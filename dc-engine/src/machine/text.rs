//! Takes the top-level text: reads its directives, and compiles and runs each line when it is complete.

use std::io;
use std::mem;
use std::rc::Rc;

use super::calls::Frame;
use super::direct::Head;
use super::errors::Ending;
use super::{Flow, Machine};
use crate::code::scan::unescape;
use crate::code::{Code, Compiler, Progress, Symbols, Syntax};
use crate::fault::{Fault, Hint};
use crate::host::Host;
use crate::settings::{INT_MAX, Settings};

/// Where the top-level text comes from.
#[derive(Default)]
pub(super) struct Position {
    pub file: String,
    pub lines_read: u64,
    /// The number of the line at which the code being compiled or run begins.
    pub line: Option<u64>,
    /// What has run of the next line that is not a note.
    pub head: Option<Head>,
    /// The values that were on the stack before the line that is being compiled, if some of it has run.
    height: Option<usize>,
    /// Nothing runs until the next `M`.
    pub seeks_mark: bool,
    /// Nothing more of this source runs.
    pub has_ended: bool,
}

impl<H: Host> Machine<H> {
    /// Names the source of the text to come, for diagnostics.
    pub fn begin(&mut self, file: &str) {
        self.position = Position { file: file.to_owned(), ..Position::default() };
    }

    /// Takes whole lines of text, and runs each as soon as it is complete.
    pub fn feed(&mut self, mut text: &[u8]) -> io::Result<Flow> {
        while !text.is_empty() && !self.position.has_ended {
            if self.may_run_directly() {
                text = self.run_directly(text)?;
                if text.is_empty() {
                    break;
                }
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

    /// Between lines of translated text, with nobody watching each command.
    #[inline]
    fn may_run_directly(&self) -> bool {
        let Syntax { native, fuse, watch_division, watch_others, .. } = self.syntax;
        let is_watched = watch_division || watch_others || self.start_up.is_some();
        native && fuse && !is_watched && self.line.source.is_empty() && !self.is_unfinished()
    }

    /// Ends the source. Text that stops inside something is an error.
    pub fn end(&mut self) -> io::Result<Flow> {
        if self.is_unfinished() && !self.compiler.is_skipping() {
            return self.compile(true);
        }
        self.discard_unfinished();
        if mem::take(&mut self.position.seeks_mark) {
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
        self.position.line = None;
        self.note_activity(&code);
        self.run_top_level(Frame::of_macro(Rc::new(code)), self.stack.len()).map(Ending::flow)
    }

    /// Compiles a whole text and runs none of it. Gives the fault of each wrong command.
    pub fn check(&mut self, text: &[u8]) -> Vec<Fault> {
        let source = Rc::new(text.to_vec());
        mem::take(&mut Compiler::compile_macro(&source, 0..text.len(), &mut self.symbols()).faults)
    }

    /// Whether the text so far ends inside a string or a macro.
    pub fn is_unfinished(&self) -> bool {
        self.compiler.is_unfinished()
    }

    /// Whether `?` has ended the source, so that no more of it will run.
    pub fn has_source_ended(&self) -> bool {
        self.position.has_ended
    }

    /// Forgets the lines that have been fed and not run.
    pub fn discard_unfinished(&mut self) {
        self.compiler = Compiler::default();
        self.renew_line();
        self.position.height = None;
    }

    fn renew_line(&mut self) {
        let mut code = Code::default();
        code.notes.file.clone_from(&self.noted_file);
        self.line = Rc::new(code);
    }

    #[inline]
    fn feed_line(&mut self, line: &[u8]) -> io::Result<Flow> {
        self.position.lines_read += 1;
        let held = self.line.source.len();
        if held == 0 {
            self.position.line = Some(self.position.lines_read);
        }
        let is_comment = line[0] == b'#' && !self.is_unfinished();
        if is_comment && let Some(directive) = line.strip_prefix(b"#bcdc ") {
            return self.directive(line, directive.trim_ascii());
        }
        // The reader of a native text has held each block of its source to the limit.
        let most = if self.settings.native { INT_MAX } else { self.settings.limits.line };
        if self.compiler.is_skipping() || held + line.len() > most as usize {
            return self.skip_line(line, most);
        }
        if let Some(code) = Rc::get_mut(&mut self.line) {
            let source = Rc::make_mut(&mut code.source);
            // Room for a huge line is not doubled.
            if line.len() > 1 << 20 {
                source.reserve_exact(line.len());
            }
            source.extend_from_slice(line);
        }
        // A note waits for the line that it describes.
        if is_comment && line.starts_with(b"#@") {
            self.compiler.pass_over(line.len());
            return Ok(Flow::Continue);
        }
        if let Some(head) = self.position.head.take()
            && let Some(code) = Rc::get_mut(&mut self.line)
        {
            self.compiler.begin_at(code, held + head.length, head.columns);
            self.position.height = Some(head.height);
        }
        self.compile(false)
    }

    /// Text that is too long is passed over to its end, lest the rest of a string run as code.
    #[cold]
    fn skip_line(&mut self, line: &[u8], most: u32) -> io::Result<Flow> {
        let mut compiler = mem::take(&mut self.compiler);
        let is_reported = compiler.is_skipping();
        compiler.skip_line(line, &mut self.symbols());
        (self.compiler, self.position.head) = (compiler, None);
        self.renew_line();
        if is_reported { Ok(Flow::Continue) } else { self.refuse_line(line, &Fault::TooLong(most)) }
    }

    /// Takes `#bcdc file "name"`, or a header.
    #[cold]
    fn directive(&mut self, line: &[u8], directive: &[u8]) -> io::Result<Flow> {
        if let Some(name) =
            directive.strip_prefix(b"file \"").and_then(|name| name.strip_suffix(b"\""))
        {
            self.noted_file = Some(String::from_utf8_lossy(&unescape(name)).into());
            if let Some(code) = Rc::get_mut(&mut self.line) {
                code.notes.file.clone_from(&self.noted_file);
            }
        } else if directive.first().is_some_and(u8::is_ascii_digit) {
            match Settings::of_header(&String::from_utf8_lossy(directive)) {
                Ok(settings) => self.settings = settings,
                Err(fault) => return self.refuse_line(line, &fault).map(|_| Flow::Quit),
            }
            self.options.overrides.iter().for_each(|&setting| self.settings.apply(setting));
            self.refresh_syntax();
            self.undo_start_up();
        }
        Ok(Flow::Continue)
    }

    /// Compiles the new text, and runs the line if that completes it.
    #[inline]
    fn compile(&mut self, is_last: bool) -> io::Result<Flow> {
        let height = self.position.height.unwrap_or(self.stack.len());
        loop {
            let mut symbols = Symbols {
                syntax: self.syntax,
                registers: &mut self.registers,
                sees_globals: true,
                functions: &mut self.function_names,
                shapes: &mut self.shapes,
            };
            let Some(code) = Rc::get_mut(&mut self.line) else { return Ok(Flow::Continue) };
            let progress = self.compiler.compile_line(code, is_last, &mut symbols);
            if progress == Progress::Unfinished {
                return Ok(Flow::Continue);
            }
            self.position.height = None;
            let ending = self.run_line(height);
            match (progress, &ending) {
                (Progress::Piece, Ok(Ending::Finished)) => {
                    Code::succeed(&mut self.line);
                    continue;
                }
                (Progress::Piece, _) => self.discard_unfinished(),
                _ if Rc::get_mut(&mut self.line).is_some_and(Code::clear) => {}
                _ => self.renew_line(),
            }
            return ending.map(Ending::flow);
        }
    }

    #[inline]
    fn run_line(&mut self, height: usize) -> io::Result<Ending> {
        let code = Rc::clone(&self.line);
        self.note_activity(&code);
        let mut frame = Frame::of_line(code);
        if self.position.seeks_mark {
            let Some(after_mark) = frame.code.next_mark(0) else { return Ok(Ending::Finished) };
            (frame.next, self.position.seeks_mark) = (after_mark, false);
        }
        self.run_top_level(frame, height)
    }

    #[inline]
    fn note_activity(&mut self, code: &Code) {
        if let Some(start_up) = &mut self.start_up {
            start_up.is_alone &= code.is_empty();
        }
    }

    pub(super) fn refresh_syntax(&mut self) {
        self.syntax = Syntax {
            watch_division: self.hints.has(Hint::Quotient),
            watch_others: self.hints.has(Hint::Product) || self.hints.has(Hint::Remainder),
            ..Syntax::of(&self.settings, self.options.trace, self.fuse)
        };
    }

    pub(super) fn symbols(&mut self) -> Symbols<'_> {
        Symbols {
            syntax: self.syntax,
            sees_globals: self.calls.hidden_count() == 0,
            registers: &mut self.registers,
            functions: &mut self.function_names,
            shapes: &mut self.shapes,
        }
    }
}
