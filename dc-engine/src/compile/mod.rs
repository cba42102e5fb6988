//! Compiles dc text to plain instructions, one for each command. This file has the classic commands.

mod control;
mod extended;
pub mod fuse;
mod operands;
mod skim;
pub mod spelling;
mod syntax;
mod tokens;
mod units;

pub use syntax::{Symbols, Syntax};
pub use units::Progress;

use self::control::Open;
use self::skim::Skim;
use self::spelling::{has_column, relation, simple_command};
use self::tokens::Token;
use self::units::Mode;
use crate::code::command::{Access, Command};
use crate::code::scan::{self, Brackets};
use crate::code::{Address, Code, Instruction, Relation, Slot};
use crate::fault::Fault;
use crate::number::Operator;
use crate::settings::Spelling;

/// What a text is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    /// A top-level line, or several that belong together. It runs once.
    Line,
    /// A line whose function has been called.
    Function,
    Macro,
}

#[derive(Default)]
pub struct Compiler {
    position: usize,
    /// Where a line's first instruction comes from: the text before it has already run.
    origin: usize,
    /// Where the current command begins.
    start: usize,
    token: Option<Token>,
    open: Vec<Open>,
    /// The function whose body is being passed over.
    skim: Option<Skim>,
    /// Registers that are sure to be set here, each with the count of open macros that this holds within.
    known: Vec<(Slot, usize)>,
    /// Whether there is a loop outside any function.
    has_loop: bool,
    mode: Mode,
    /// The token belongs to text that will not run.
    is_skipping: bool,
    /// A buffer for the shape of a call.
    shape: Vec<u8>,
}

/// The compiler with the text and the code that it is working on.
struct Pass<'a, 'b> {
    pub state: &'a mut Compiler,
    pub text: &'a [u8],
    pub code: &'a mut Code,
    pub symbols: &'a mut Symbols<'b>,
    pub unit: Unit,
}

impl<'a> Pass<'a, '_> {
    /// Compiles to the end of the text and returns true, or else stops where the line can be
    /// split, once there are `enough` instructions.
    fn advance(&mut self, enough: usize) -> bool {
        if let Some(token) = self.state.token.take() {
            self.continue_token(token);
        } else if let Some(skim) = self.state.skim.take() {
            self.continue_skim(skim);
        }
        while let Some(&byte) = self.text.get(self.state.position) {
            self.state.start = self.state.position;
            if matches!(byte, b' ' | b'\n') {
                self.state.position += 1;
                continue;
            }
            if self.code.instructions.len() >= enough && self.can_cut() {
                return false;
            }
            self.state.position += 1;
            self.command(byte);
        }
        true
    }

    #[inline(always)]
    fn command(&mut self, byte: u8) {
        match byte {
            b'0'..=b'9' | b'.' => self.number(),
            b'A'..=b'F' => self.continue_token(Token::Number { seen_point: false }),
            b'+' => self.emit(Instruction::Arithmetic(Operator::Add)),
            b'-' => self.emit(Instruction::Arithmetic(Operator::Subtract)),
            b'*' => self.operator(Operator::Multiply, self.symbols.syntax.watch_others),
            b'/' => self.operator(Operator::Divide, self.symbols.syntax.watch_division),
            b'%' => self.operator(Operator::Remainder, self.symbols.syntax.watch_others),
            b'd' => self.emit(Instruction::Duplicate),
            b'r' => self.emit(Instruction::Swap),
            b'x' => self.emit(Instruction::Execute { tail: false }),
            b'l' | b's' => {
                let Some(slot) = self.register() else { return };
                match byte {
                    b's' if self.carries_arrays() => self.emit_access(Access::StoreEither, slot),
                    b's' => self.store(slot),
                    _ if self.carries_arrays() => self.emit_access(Access::LoadEither, slot),
                    _ if self.is_whole_array(slot) => self.emit_access(Access::LoadArray, slot),
                    _ => self.emit(Instruction::Load(slot)),
                }
            }
            b'<' | b'=' | b'>' => self.conditional(relation(byte)),
            b'!' if let Some(&sign @ (b'<' | b'=' | b'>')) = self.rest().first() => {
                self.state.position += 1;
                self.conditional(relation(sign).negated());
            }
            b']' if let Some(open) = self.state.open.pop() => self.close(open),
            b'@' if self.symbols.syntax.spelling == Spelling::Own => self.word(),
            _ => match simple_command(self.symbols.syntax.spelling, &[byte]) {
                Some(command) if byte != b'_' => self.emit_simple(command, &[byte]),
                _ => self.rare_command(byte),
            },
        }
    }

    #[inline(never)]
    fn rare_command(&mut self, byte: u8) {
        let spelling = self.symbols.syntax.spelling;
        match byte {
            b'#' => self.comment(),
            b'_' => self.underscore(),
            b'[' => self.continue_token(Token::String(Brackets::opened(spelling != Spelling::Own))),
            b'L' | b'S' => self.level_command(byte),
            b';' | b':' => {
                let Some(array) = self.array() else { return };
                self.mark_column();
                self.emit(match byte {
                    b';' => Instruction::LoadElement(array),
                    _ => Instruction::StoreElement(array),
                });
            }
            _ if let length @ 1.. = scan::space(&self.text[self.state.start..]) => {
                self.state.position += length - 1;
            }
            _ => {
                let outcome = match spelling {
                    Spelling::Own => self.extended_command(byte),
                    Spelling::Bsd => self.bsd_command(byte),
                    Spelling::OpenBsd => Err(self.unknown_character()),
                };
                outcome.unwrap_or_else(|fault| self.fail(fault));
            }
        }
    }

    fn comment(&mut self) {
        self.state.position += scan::line(self.rest());
        // In a file whose lines end in carriage returns, it would hide all the rest.
        let comment = &self.text[self.state.start..self.state.position];
        if self.rest().is_empty() && comment.trim_ascii_end().contains(&b'\r') {
            self.fail(Fault::LoneCarriageReturn);
        }
    }

    /// Watching for a hint slows a loop, so in one only `/` is watched: its hint is the most needed.
    #[inline(always)]
    fn operator(&mut self, operator: Operator, is_watched: bool) {
        self.mark_column();
        match is_watched && (operator == Operator::Divide || self.runs_once()) {
            true => self.emit(Instruction::Command(Command::Watched(operator))),
            false => self.emit(Instruction::Arithmetic(operator)),
        }
    }

    #[inline(always)]
    fn store(&mut self, slot: Slot) {
        self.emit(Instruction::Store(slot));
        self.note_as_set(slot);
    }

    fn level_command(&mut self, command: u8) {
        let Some(slot) = self.register() else { return };
        match command {
            b'S' if self.is_whole_array(slot) => self.emit_access(Access::PushArray, slot),
            b'S' if self.carries_arrays() => self.emit_access(Access::PushEither, slot),
            b'S' => self.emit(Instruction::PushLevel(slot)),
            _ if self.is_whole_array(slot) => self.emit_access(Access::PopArray, slot),
            _ if self.symbols.syntax.spelling == Spelling::Bsd => {
                self.emit_access(Access::RequireLevel, slot);
                self.emit_silently(Instruction::PopLevel(slot));
            }
            _ => self.emit(Instruction::PopLevel(slot)),
        }
    }

    /// OpenBSD's bc passes an array by `l` and `S`, in registers that no rule tells from others.
    fn carries_arrays(&self) -> bool {
        self.symbols.syntax.spelling == Spelling::OpenBsd
    }

    fn is_whole_array(&self, slot: Slot) -> bool {
        self.symbols.syntax.whole_arrays && slot.is_classic_array()
    }

    fn conditional(&mut self, relation: Relation) {
        if self.symbols.syntax.native && self.take(b"[") {
            return self.open_conditional(relation);
        }
        let Some(then) = self.register() else { return };
        let otherwise = match self.take_else().then(|| self.register()) {
            Some(None) => return,
            otherwise => otherwise.flatten(),
        };
        self.emit(Instruction::ExecuteIf { relation, tail: false, then, otherwise });
    }

    /// Takes in the whole of a character that is no command.
    fn unknown_character(&mut self) -> Fault {
        self.state.position = self.state.start + scan::character(&self.text[self.state.start..]);
        self.unknown_command()
    }

    fn unknown_command(&self) -> Fault {
        let command = &self.text[self.state.start..self.state.position.min(self.state.start + 40)];
        Fault::UnknownCommand(match str::from_utf8(command) {
            Ok(text) if !text.contains(char::is_control) => text.to_owned(),
            _ => command.escape_ascii().to_string(),
        })
    }

    #[inline(always)]
    fn rest(&self) -> &'a [u8] {
        &self.text[self.state.position..]
    }

    /// Passes `prefix` if it comes next.
    #[inline(always)]
    fn take(&mut self, prefix: &[u8]) -> bool {
        let found = self.rest().starts_with(prefix);
        self.state.position += if found { prefix.len() } else { 0 };
        found
    }

    fn next_address(&self) -> Address {
        self.code.instructions.len() as Address
    }

    /// Adds the instruction for the command that has just been read.
    #[inline(always)]
    fn emit(&mut self, instruction: Instruction) {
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
    fn emit_silently(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
        self.code.offsets.push(self.state.start as u32);
    }

    #[inline(always)]
    fn emit_simple(&mut self, command: Command, spelling: &[u8]) {
        if has_column(spelling) {
            self.mark_column();
        }
        self.emit(Instruction::Command(command));
    }

    fn emit_access(&mut self, access: Access, slot: Slot) {
        self.emit(Instruction::Command(Command::Register(access, slot)));
    }

    /// Gives the current command the next column of its line's note.
    #[inline(always)]
    fn mark_column(&mut self) {
        self.code.notes.mark(self.state.start);
    }

    /// As in any dc, a wrong command is an error only when it is reached.
    #[cold]
    fn fail(&mut self, fault: Fault) {
        self.code.faults.push(fault);
        self.emit(Instruction::Command(Command::Fail(self.code.faults.len() as u32 - 1)));
    }
}
