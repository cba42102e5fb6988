//! Compiles numbers and strings, which may go on from one line to the next.

use std::ops::Range;

use super::spelling::simple_command;
use super::{Pass, Unit};
use crate::code::scan::{self, Brackets};
use crate::code::{Constant, Instruction, Quoting, StringLiteral};
use crate::fault::Fault;
use crate::number::Number;
use crate::settings::Spelling;

/// A token that may go on in the next line.
#[derive(Clone, Copy)]
pub(super) enum Token {
    String(Brackets),
    Number { seen_point: bool },
    Exponent,
}

impl Pass<'_, '_> {
    /// A short decimal number is read here, while its digits are at hand.
    #[inline(always)]
    pub(super) fn number(&mut self) {
        let start = self.state.start;
        match scan::short_decimal(&self.text[start..]) {
            Some((length, number)) => {
                self.state.position = start + length;
                self.emit_constant(start..start + length, Some(number));
            }
            None => self.continue_token(Token::Number { seen_point: self.text[start] == b'.' }),
        }
    }

    pub(super) fn underscore(&mut self) {
        let spelling = self.symbols.syntax.spelling;
        let signs_number = matches!(self.rest(), [b'0'..=b'9' | b'A'..=b'F' | b'.', ..]);
        match simple_command(spelling, b"_") {
            Some(command) if !signs_number => return self.emit(Instruction::Command(command)),
            _ if spelling != Spelling::Own => {}
            _ => self.state.position += scan::run(self.rest(), |byte| matches!(byte, b' ' | b'\t')),
        }
        self.continue_token(Token::Number { seen_point: false });
    }

    #[inline(never)]
    pub(super) fn continue_token(&mut self, mut token: Token) {
        match &mut token {
            Token::Number { seen_point } => {
                if self.pass_digits(seen_point) {
                    return self.end_mantissa();
                }
            }
            Token::Exponent => {
                if self.pass_digits(&mut true) {
                    return self.emit_constant(self.state.start..self.state.position, None);
                }
            }
            Token::String(brackets) => {
                if let Some(length) = brackets.close(self.rest()) {
                    self.state.position += length + 1;
                    // Running such a string would scan it once for every level.
                    let most = self.symbols.syntax.max_nesting;
                    if self.unit == Unit::Macro && brackets.deepest > most {
                        return self.fail(Fault::TooNested(most));
                    }
                    let inside = self.state.start + 1..self.state.position - 1;
                    let quoting =
                        if brackets.has_quoted { Quoting::Backslash } else { Quoting::None };
                    let string = self.add_string(inside, quoting);
                    return self.emit(string);
                }
                self.state.position = self.text.len();
            }
        }
        self.state.token = Some(token);
    }

    /// Passes the digits. Returns false if they may go on in the next line.
    fn pass_digits(&mut self, seen_point: &mut bool) -> bool {
        let rest = self.rest();
        let length = scan::number(rest, seen_point);
        self.state.position += length;
        length < rest.len() || !rest.ends_with(b"\n")
    }

    fn end_mantissa(&mut self) {
        let range = self.state.start..self.state.position;
        if self.symbols.syntax.spelling == Spelling::Bsd {
            if matches!(self.text[range.clone()], [b'.'] | [b'_', b'.']) {
                return self.fail(self.unknown_command());
            }
            if let mark @ 1.. = scan::exponent_mark(self.rest()) {
                self.state.position += mark;
                return self.continue_token(Token::Exponent);
            }
        }
        self.emit_constant(range, None);
    }

    #[inline(always)]
    pub(super) fn emit_constant(&mut self, range: Range<usize>, in_base_ten: Option<Number>) {
        self.code.constants.push(Constant::new(range, in_base_ten));
        self.emit(Instruction::Constant(self.code.constants.len() as u32 - 1));
    }

    pub(super) fn add_string(&mut self, range: Range<usize>, quoting: Quoting) -> Instruction {
        self.code.strings.push(StringLiteral::new(range, quoting));
        Instruction::String(self.code.strings.len() as u32 - 1)
    }
}
