//! Compiles a unit of text: a macro, or a top-level line with those that belong to it.
//! A line may come in parts, and a long one is handed out in pieces, so that it runs in little memory.

use std::ops::Range;
use std::rc::Rc;

use super::syntax::Symbols;
use super::tokens::Token;
use super::{Compiler, Pass, Unit, fuse};
use crate::code::{Code, Command, Instruction};
use crate::fault::Fault;
use crate::settings::{Recovery, TailCalls};

/// The instructions after which a line is cut, where it can be. They stay in the processor's cache.
const PIECE: usize = 1000;

/// What there is to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// Nothing: the text ends inside something.
    Unfinished,
    /// A piece of the line. More pieces follow, without more text.
    Piece,
    /// The line, or its last piece.
    Whole,
}

/// What is done with the instructions of a line. None may run before the line is known to be complete.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Mode {
    #[default]
    Keeping,
    /// They are too many to keep, and are made only to find where the line ends.
    FindingEnd,
    Cutting,
    /// The text has ended inside a macro, none of which may run. So no macro is cut.
    Unclosed,
}

impl Compiler {
    /// Compiles the string at `range` in `source`.
    pub fn compile_macro(source: &Rc<Vec<u8>>, range: Range<usize>, symbols: &mut Symbols) -> Code {
        Self::compile_whole(source, range, Unit::Macro, symbols)
    }

    /// Compiles a line again, now that its function is called.
    pub fn compile_function(source: &Rc<Vec<u8>>, symbols: &mut Symbols) -> Code {
        Self::compile_whole(source, 0..source.len(), Unit::Function, symbols)
    }

    fn compile_whole(
        source: &Rc<Vec<u8>>,
        range: Range<usize>,
        unit: Unit,
        symbols: &mut Symbols,
    ) -> Code {
        let mut code = Code::default();
        code.source = Rc::clone(source);
        let state = &mut Self { position: range.start, ..Self::default() };
        let mut pass = Pass { state, text: &source[..range.end], code: &mut code, symbols, unit };
        pass.advance(usize::MAX);
        pass.finish();
        code
    }

    /// Compiles what has been added to the code's source, or the next piece.
    /// The code is never unfinished if no more text can come.
    #[inline]
    pub fn compile_line(
        &mut self,
        code: &mut Code,
        is_last: bool,
        symbols: &mut Symbols,
    ) -> Progress {
        let source = Rc::clone(&code.source);
        let mut pass = Pass { state: self, text: &source, code, symbols, unit: Unit::Line };
        loop {
            if !pass.advance(PIECE) {
                if pass.cut() {
                    return Progress::Piece;
                }
            } else if !is_last && pass.state.is_unfinished() {
                return Progress::Unfinished;
            } else if pass.state.mode == Mode::FindingEnd {
                let position = pass.state.origin;
                let mode = if pass.state.open.is_empty() { Mode::Cutting } else { Mode::Unclosed };
                *pass.state = Self { position, mode, ..Self::default() };
                pass.code.clear_instructions();
            } else {
                pass.finish();
                return Progress::Whole;
            }
        }
    }

    /// Passes over a comment that has been added to the code's source.
    pub fn pass_over(&mut self, length: usize) {
        self.position += length;
    }

    /// Passes over the text before `origin`, which has run.
    pub fn begin_at(&mut self, origin: usize) {
        (self.position, self.origin, self.start) = (origin, origin, origin);
    }

    /// Gives up the code so far, and reads `line` only to know whether it ends inside a token.
    pub fn skip_line(&mut self, line: &[u8], symbols: &mut Symbols) {
        let mut code = Code::default();
        let state = &mut Self { token: self.token, ..Self::default() };
        let mut pass = Pass { state, text: line, code: &mut code, symbols, unit: Unit::Line };
        while !pass.advance(PIECE) {
            pass.code.clear_instructions();
        }
        let token = pass.state.token;
        *self = Self { token, is_skipping: token.is_some(), ..Self::default() };
    }

    /// Whether the next line goes on with one that was skipped.
    pub fn is_skipping(&self) -> bool {
        self.is_skipping
    }

    /// Whether the text so far ends inside something.
    pub fn is_unfinished(&self) -> bool {
        self.token.is_some() || !self.open.is_empty()
    }
}

impl Pass<'_, '_> {
    /// Ends or discards code that has grown long. Returns true if it is now a piece to run.
    #[cold]
    fn cut(&mut self) -> bool {
        if self.state.mode == Mode::Keeping {
            let rest = self.rest();
            let ends_here = self.state.open.is_empty()
                && memchr::memchr(b'[', rest).is_none()
                && !rest.trim_ascii_end().ends_with(b"\\");
            self.state.mode = if ends_here { Mode::Cutting } else { Mode::FindingEnd };
        }
        self.restart_block();
        if self.state.mode == Mode::FindingEnd {
            self.code.clear_instructions();
            return false;
        }
        self.conclude();
        true
    }

    #[inline]
    fn finish(&mut self) {
        if self.state.is_unfinished() {
            self.state.skim = None;
            self.refuse_unfinished();
        }
        if self.unit == Unit::Macro {
            self.mark_tail_call();
        }
        self.conclude();
        (self.state.position, self.state.origin, self.state.mode) = (0, 0, Mode::Keeping);
        self.state.known.clear();
    }

    #[cold]
    fn refuse_unfinished(&mut self) {
        let (what, start) = match (self.state.token.take(), self.state.open.first()) {
            (_, Some(open)) => ("a macro", open.start),
            (Some(Token::String(_)), None) => ("a string", self.state.start),
            _ => ("a number", self.state.start),
        };
        self.discard_open();
        self.state.start = start;
        self.fail(Fault::Unfinished(what));
    }

    /// Ends the instructions, and fuses them if they may run often enough to repay it.
    #[inline]
    fn conclude(&mut self) {
        self.emit_silently(Instruction::Return);
        let has_loop = std::mem::take(&mut self.state.has_loop);
        if !self.code.faults.is_empty() && self.symbols.syntax.recovery == Recovery::NextLine {
            return self.start_at_fault();
        }
        let is_fused_later = match self.unit {
            Unit::Line => self.code.definitions.is_empty(),
            Unit::Function => true,
            Unit::Macro => false,
        };
        if is_fused_later || !self.symbols.syntax.fuse {
            return;
        }
        // Most functions of a large library are never called.
        let repeats = has_loop || self.unit != Unit::Line;
        self.code.awaits_call =
            !repeats && self.code.definitions.len() == 1 && self.state.mode == Mode::Keeping;
        if !self.code.awaits_call {
            fuse::append_fused_copy(self.code, self.symbols.registers);
        }
    }

    #[cold]
    fn start_at_fault(&mut self) {
        let is_fault = |step: &Instruction| matches!(step, Instruction::Command(Command::Fail(_)));
        self.code.entry = self.code.instructions.iter().position(is_fault).unwrap_or(0) as u32;
    }

    fn mark_tail_call(&mut self) {
        let at_the_very_end =
            self.code.offsets.last().is_some_and(|&last| last as usize == self.state.start);
        if (at_the_very_end || self.symbols.syntax.tail_calls != TailCalls::Uncounted)
            && let Some(Instruction::Execute { tail } | Instruction::ExecuteIf { tail, .. }) =
                self.code.instructions.last_mut()
        {
            *tail = true;
        }
    }
}
