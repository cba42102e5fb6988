//! Compiles dc text to plain instructions, one for each command. Text may come
//! a line at a time: the compiler goes on from where it stopped.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use super::extended::Open;
use super::scan::{self, Brackets};
use super::spelling::{relation, simple_command};
use super::{Address, Code, Command, Constant, Instruction, Relation, StringLiteral, fuse};
use crate::Fault;
use crate::names::Names;
use crate::number::Operator;
use crate::store::registers::{Registers, Slot};

/// The settings that bear on compilation.
#[derive(Clone, Copy)]
pub struct Syntax {
    pub native: bool,
    pub classic: bool,
    pub max_nesting: u32,
    pub trace: bool,
    pub watch_division: bool,
    pub fuse: bool,
}

/// What compilation resolves names in.
pub struct Symbols<'a> {
    pub syntax: Syntax,
    pub registers: &'a mut Registers,
    pub functions: &'a mut Names,
    pub shapes: &'a mut Names,
}

/// What a text is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    /// A top-level line, or several that belong together. It runs once.
    Line,
    Macro,
}

/// A piece that may go on in the next line.
#[derive(Clone, Copy)]
enum Piece {
    String(Brackets),
    Number { seen_point: bool },
}

#[derive(Default)]
pub struct Compiler {
    pub(super) position: usize,
    /// Where the current command begins.
    pub(super) start: usize,
    piece: Option<Piece>,
    pub(super) open: Vec<Open>,
    /// Whether any of the code can run more than once.
    pub(super) repeats: bool,
    /// The piece belongs to text that will not run.
    is_skipping: bool,
}

/// The compiler with the text and the code that it is working on.
pub(super) struct Pass<'a, 'b> {
    pub state: &'a mut Compiler,
    pub text: &'a [u8],
    pub code: &'a mut Code,
    pub symbols: &'a mut Symbols<'b>,
    unit: Unit,
}

impl Compiler {
    /// Compiles the string at `range` in `source`.
    pub fn compile_macro(source: &Rc<Vec<u8>>, range: Range<usize>, symbols: &mut Symbols) -> Code {
        let mut code = Code::default();
        code.source = Rc::clone(source);
        let mut compiler = Self { position: range.start, repeats: true, ..Self::default() };
        compiler.pass(&mut code, range.end, Unit::Macro, symbols, |pass| {
            pass.advance();
            pass.finish();
        });
        code
    }

    /// Compiles what has been added to the code's source. Says whether the code
    /// is now complete; it always is if no more text can come.
    pub fn compile_line(&mut self, code: &mut Code, is_last: bool, symbols: &mut Symbols) -> bool {
        self.pass(code, code.source.len(), Unit::Line, symbols, |pass| {
            pass.advance();
            let complete = is_last || !pass.state.is_unfinished();
            if complete {
                pass.finish();
            }
            complete
        })
    }

    /// Gives up the code so far, and reads `line` only to know whether it ends inside a piece.
    pub fn skip_line(&mut self, line: &[u8], symbols: &mut Symbols) {
        let mut code = Code::default();
        code.source = Rc::new(line.to_vec());
        let mut reader = Self { piece: self.piece, ..Self::default() };
        reader.pass(&mut code, line.len(), Unit::Line, symbols, |pass| pass.advance());
        let piece = reader.piece;
        *self = Self { piece, is_skipping: piece.is_some(), ..Self::default() };
    }

    /// Whether the next line goes on with one that was skipped.
    pub fn is_skipping(&self) -> bool {
        self.is_skipping
    }

    /// Whether the text so far ends inside something.
    pub fn is_unfinished(&self) -> bool {
        self.piece.is_some() || !self.open.is_empty()
    }

    fn pass<T>(
        &mut self,
        code: &mut Code,
        end: usize,
        unit: Unit,
        symbols: &mut Symbols,
        action: impl FnOnce(&mut Pass) -> T,
    ) -> T {
        let source = Rc::clone(&code.source);
        action(&mut Pass { state: self, text: &source[..end], code, symbols, unit })
    }
}

impl<'a> Pass<'a, '_> {
    fn advance(&mut self) {
        if let Some(piece) = self.state.piece.take() {
            self.continue_piece(piece);
        }
        while let Some(&byte) = self.text.get(self.state.position) {
            self.state.start = self.state.position;
            self.state.position += 1;
            if let Err(fault) = self.command(byte) {
                self.fail(fault);
            }
        }
    }

    fn finish(&mut self) {
        let unfinished = match (self.state.piece.take(), self.state.open.first()) {
            (_, Some(open)) => Some(("a macro", open.start)),
            (Some(Piece::String(_)), None) => Some(("a string", self.state.start)),
            (Some(Piece::Number { .. }), None) => Some(("a number", self.state.start)),
            (None, None) => None,
        };
        if let Some((what, start)) = unfinished {
            self.discard_open();
            self.state.start = start;
            self.fail(Fault::Unfinished(what));
        }
        self.mark_tail_call();
        self.emit_silently(Instruction::Return);
        if self.state.repeats && self.symbols.syntax.fuse {
            fuse::append_fused_copy(self.code, self.symbols.registers);
        }
        (self.state.position, self.state.repeats) = (0, false);
    }

    /// System V sees a tail call only where not even a space follows.
    fn mark_tail_call(&mut self) {
        let at_the_very_end =
            self.code.offsets.last().is_some_and(|&last| last as usize == self.state.start);
        if self.unit == Unit::Macro
            && (at_the_very_end || !self.symbols.syntax.classic)
            && let Some(Instruction::Execute { tail } | Instruction::ExecuteIf { tail, .. }) =
                self.code.instructions.last_mut()
        {
            *tail = true;
        }
    }

    fn command(&mut self, byte: u8) -> Result<(), Fault> {
        let instruction = match byte {
            b' ' | b'\n' => return Ok(()),
            b'#' => {
                self.state.position += scan::line(self.rest());
                // In a file whose lines end in carriage returns, it would hide all the rest.
                let comment = &self.text[self.state.start..self.state.position];
                let hides_lines =
                    self.rest().is_empty() && comment.trim_ascii_end().contains(&b'\r');
                return if hides_lines { Err(Fault::LoneCarriageReturn) } else { Ok(()) };
            }
            b'0'..=b'9' | b'A'..=b'F' | b'.' | b'_' => {
                if byte == b'_' {
                    self.state.position +=
                        scan::run(self.rest(), |byte| matches!(byte, b' ' | b'\t'));
                }
                self.continue_piece(Piece::Number { seen_point: byte == b'.' });
                return Ok(());
            }
            b'[' => {
                self.continue_piece(Piece::String(Brackets::OPENED));
                return Ok(());
            }
            b'+' => Instruction::Arithmetic(Operator::Add),
            b'-' => Instruction::Arithmetic(Operator::Subtract),
            b'*' => Instruction::Arithmetic(Operator::Multiply),
            b'/' if self.symbols.syntax.watch_division => Instruction::WatchedDivide,
            b'/' => Instruction::Arithmetic(Operator::Divide),
            b'%' => Instruction::Arithmetic(Operator::Remainder),
            b'd' => Instruction::Duplicate,
            b'r' => Instruction::Swap,
            b'x' => Instruction::Execute { tail: false },
            b'l' | b's' | b'L' | b'S' | b';' | b':' => self.register_command(byte)?,
            b'<' | b'=' | b'>' => return self.conditional(relation(byte)),
            b'!' => match self.rest().first() {
                Some(&sign @ (b'<' | b'=' | b'>')) => {
                    self.state.position += 1;
                    return self.conditional(relation(sign).negated());
                }
                _ => self.shell_line(),
            },
            _ => match simple_command(byte) {
                Some(command) => Instruction::Command(command),
                None => return self.extended_command(byte),
            },
        };
        self.emit(instruction);
        Ok(())
    }

    fn continue_piece(&mut self, mut piece: Piece) {
        let rest = self.rest();
        match &mut piece {
            Piece::Number { seen_point } => {
                let length = scan::number(rest, seen_point);
                self.state.position += length;
                if length < rest.len() || !rest.ends_with(b"\n") {
                    return self.emit_constant(self.state.start..self.state.position);
                }
            }
            Piece::String(brackets) => {
                if let Some(length) = brackets.close(rest) {
                    self.state.position += length + 1;
                    // Running such a string would scan it once for every level.
                    let most = self.symbols.syntax.max_nesting;
                    if self.unit == Unit::Macro && brackets.deepest > most {
                        return self.fail(Fault::TooNested(most));
                    }
                    let string =
                        self.add_string(self.state.start + 1..self.state.position - 1, false);
                    return self.emit(string);
                }
                self.state.position = self.text.len();
            }
        }
        self.state.piece = Some(piece);
    }

    fn register_command(&mut self, command: u8) -> Result<Instruction, Fault> {
        let slot = self.register()?;
        let whole_array = self.symbols.syntax.classic && slot.is_classic_array();
        Ok(match command {
            b'l' if whole_array => Instruction::Command(Command::LoadArray(slot)),
            b'S' if whole_array => Instruction::Command(Command::PushArray(slot)),
            b'L' if whole_array => Instruction::Command(Command::PopArray(slot)),
            b'l' => Instruction::Load(slot),
            b's' => Instruction::Store(slot),
            b'L' => Instruction::PopLevel(slot),
            b'S' => Instruction::PushLevel(slot),
            b';' => Instruction::LoadElement(slot),
            _ => Instruction::StoreElement(slot),
        })
    }

    fn register(&mut self) -> Result<Slot, Fault> {
        if self.symbols.syntax.native
            && let Some(name) = scan::braced(self.rest())
        {
            self.state.position += name.len() + 2;
            return Ok(self.symbols.registers.slot(name));
        }
        let &name = self.rest().first().ok_or(Fault::Malformed("a register's name must follow"))?;
        self.state.position += 1;
        Ok(Slot::of_byte(name))
    }

    fn conditional(&mut self, relation: Relation) -> Result<(), Fault> {
        if self.symbols.syntax.native && self.take(b"[") {
            self.open_conditional(relation);
            return Ok(());
        }
        let then = self.register()?;
        let otherwise = self.take(b"e").then(|| self.register()).transpose()?;
        self.emit(Instruction::ExecuteIf { relation, tail: false, then, otherwise });
        Ok(())
    }

    fn shell_line(&mut self) -> Instruction {
        let line = &self.rest()[..scan::line(self.rest())];
        let start = self.state.position;
        let string =
            self.add_string(start..start + line.strip_suffix(b"\r").unwrap_or(line).len(), false);
        self.emit_silently(string);
        self.state.position += line.len();
        Instruction::Command(Command::Shell)
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text[self.state.position..]
    }

    /// Passes `prefix` if it comes next.
    pub(super) fn take(&mut self, prefix: &[u8]) -> bool {
        let found = self.rest().starts_with(prefix);
        self.state.position += if found { prefix.len() } else { 0 };
        found
    }

    pub(super) fn next_address(&self) -> Address {
        self.code.instructions.len() as Address
    }

    /// Adds the instruction for the command that has just been read.
    #[inline(always)]
    pub(super) fn emit(&mut self, instruction: Instruction) {
        if self.symbols.syntax.trace {
            self.emit_trace();
        }
        self.emit_silently(instruction);
    }

    #[cold]
    fn emit_trace(&mut self) {
        let length = (self.state.position - self.state.start) as u32;
        self.emit_silently(Instruction::Command(Command::Trace(length)));
    }

    /// Adds an instruction that a trace does not show.
    #[inline(always)]
    pub(super) fn emit_silently(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
        self.code.offsets.push(self.state.start as u32);
    }

    pub(super) fn emit_constant(&mut self, range: Range<usize>) {
        self.code.constants.push(Constant {
            range,
            value: RefCell::new(None),
            warned: Cell::new(false),
        });
        self.emit(Instruction::Constant(self.code.constants.len() as u32 - 1));
    }

    pub(super) fn add_string(&mut self, range: Range<usize>, escaped: bool) -> Instruction {
        self.code.strings.push(StringLiteral { range, escaped, value: OnceCell::new() });
        Instruction::String(self.code.strings.len() as u32 - 1)
    }

    /// As in any dc, a wrong command is an error only when it is reached.
    fn fail(&mut self, fault: Fault) {
        self.code.faults.push(fault);
        self.emit(Instruction::Command(Command::Fail(self.code.faults.len() as u32 - 1)));
    }
}
