//! Runs simple top-level lines straight from their text, since compiling a command that runs
//! once costs more than running it.
//!
//! This knows only commands that have no effect on what runs next, and it reports nothing.
//! At anything else, an error or a warning included, it stops, and the compiler takes the line up.

use std::io;

use super::fuel_for_text;
use crate::code::command::{Command, Print};
use crate::code::{Slot, scan};
use crate::compile::spelling::{has_column, own_word, simple_command};
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::arithmetic::OnStack;
use crate::machine::arithmetic::constants::short_integer;
use crate::machine::stop::Stop;
use crate::number::{Number, Operator};
use crate::settings::{INT_MAX, Spelling};
use crate::store::value::{Value, push_integer};

/// How much of a long line runs between two looks at the fuel.
const BYTES_AT_A_TIME: usize = 4096;

/// The part of a line that has already run.
#[derive(Clone, Copy)]
pub(super) struct Prefix {
    pub length: usize,
    /// The columns of the line's note that it has used.
    pub columns: usize,
    /// The values that were on the stack before it.
    pub height: usize,
}

impl<H: Host> Machine<H> {
    /// Runs what it can, and returns the rest of the text, from the note of the line that it stopped in.
    #[inline]
    pub(super) fn run_directly<'a>(&mut self, mut text: &'a [u8]) -> io::Result<&'a [u8]> {
        loop {
            let note = if text.starts_with(b"#@") { scan::line(text) + 1 } else { 0 };
            let Some(line @ [_, ..]) = text.get(note..) else { return Ok(text) };
            let mut prefix = Prefix { length: 0, columns: 0, height: self.stack.len() };
            while self.may_go_on() && self.run_prefix(line, &mut prefix)? {}
            if line.get(prefix.length) != Some(&b'\n') {
                self.intake.position.prefix = Some(prefix).filter(|prefix| prefix.length > 0);
                return Ok(text);
            }
            self.intake.position.lines_read += if note > 0 { 2 } else { 1 };
            text = &line[prefix.length + 1..];
        }
    }

    /// Makes the prefix longer. Returns true if it has only paused, for a pulse.
    #[inline(always)]
    fn run_prefix(&mut self, line: &[u8], prefix: &mut Prefix) -> io::Result<bool> {
        let start = prefix.length;
        let mut rest = &line[start..];
        let left_at_pause = rest.len().saturating_sub(BYTES_AT_A_TIME);
        while rest.len() > left_at_pause
            && let [byte, ref operand @ ..] = *rest
        {
            let length = match byte {
                b' ' => Some(1),
                b'0'..=b'9' | b'A'..=b'F' | b'.' => self.direct_number(rest),
                b'_' if operand.first().is_some_and(u8::is_ascii_digit) => {
                    self.direct_negative(operand)
                }
                b'd' => self.stack.last().cloned().map(|top| self.stack.push(top)).and(Some(1)),
                b'+' => self.direct_arithmetic(Operator::Add),
                b'-' => self.direct_arithmetic(Operator::Subtract),
                b'*' => self.direct_arithmetic(Operator::Multiply).inspect(|_| prefix.columns += 1),
                b'/' => self.direct_arithmetic(Operator::Divide).inspect(|_| prefix.columns += 1),
                b'%' => {
                    self.direct_arithmetic(Operator::Remainder).inspect(|_| prefix.columns += 1)
                }
                b'k' => self.direct_scale().inspect(|_| prefix.columns += 1),
                b'l' => self.direct_register(operand).map(|(length, slot)| {
                    self.registers.load(slot, &mut self.stack);
                    length
                }),
                b's' if !self.stack.is_empty() => {
                    self.direct_register(operand).map(|(length, slot)| {
                        self.registers.store_top(slot, &mut self.stack);
                        length
                    })
                }
                b';' | b':' => self.direct_element(byte, operand).inspect(|_| prefix.columns += 1),
                b'p' if self.print_short(0, true)? => Some(1),
                b'\n' => None,
                _ => self.direct_other(rest, &mut prefix.columns),
            };
            let Some(length) = length else { break };
            rest = &rest[length..];
        }
        prefix.length = line.len() - rest.len();
        self.budget.burn(fuel_for_text(&line[start..prefix.length]));
        Ok(prefix.length - start >= BYTES_AT_A_TIME)
    }

    /// Takes a pulse if one is due. What stops the run is left for compiled code to report.
    #[inline(always)]
    fn may_go_on(&mut self) -> bool {
        self.spend(0).map_err(|stop| self.budget.postpone(stop)).is_ok()
    }

    // Each of these returns the length of its command, or else `None`, having done nothing.

    #[inline(always)]
    fn direct_number(&mut self, text: &[u8]) -> Option<usize> {
        if self.parameters.input_base != 10 {
            let length = scan::run(text, |byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F'));
            let is_whole = !matches!(text.get(length), Some(b'.' | b'\\'));
            let integer =
                short_integer(&text[..length], self.parameters.input_base).filter(|_| is_whole)?;
            push_integer(&mut self.stack, integer);
            return Some(length);
        }
        let (length, number) = scan::short_decimal(text)?;
        match number {
            Number::Integer(integer) => push_integer(&mut self.stack, integer),
            number => self.stack.push(Value::Number(number)),
        }
        Some(length)
    }

    fn direct_negative(&mut self, digits: &[u8]) -> Option<usize> {
        let length = self.direct_number(digits)?;
        if let Some(Value::Number(number)) = self.stack.last_mut() {
            *number = number.negated();
        }
        Some(length + 1)
    }

    #[inline(always)]
    fn direct_arithmetic(&mut self, operator: Operator) -> Option<usize> {
        self.short_arithmetic(operator, OnStack).then_some(1)
    }

    /// A string, or a command that only calculates or prints. One that fails has changed nothing.
    #[inline(never)]
    fn direct_other(&mut self, text: &[u8], columns: &mut usize) -> Option<usize> {
        let (spelling, command) = match text {
            [b'"', inside @ ..] => {
                let length = scan::quoted(inside)?;
                self.stack.push(Value::string(scan::unescape(&inside[..length])));
                return Some(length + 2);
            }
            [b'r', ..] => return self.swap().ok().and(Some(1)),
            [b'@', rest @ ..] => {
                let word = &rest[..scan::run(rest, |byte| byte.is_ascii_lowercase())];
                (word, own_word(word)?)
            }
            _ => (&text[..1], simple_command(Spelling::Own, &text[..1])?),
        };
        let outcome = match command {
            _ if self.settings.numbers_real => return None,
            Command::Power => self.power(),
            Command::SquareRoot => self.square_root(),
            Command::Unary(operation) => self.unary(operation),
            Command::Binary(operation) => self.binary(operation),
            Command::Test(relation) => {
                self.test(relation).map(|holds| self.push_count(holds.into()))
            }
            Command::Measure(measure) => self.measure(measure),
            Command::Print(print @ (Print::Line { .. } | Print::Inline { .. } | Print::Bytes)) => {
                self.print(print)
            }
            _ => return None,
        };
        match outcome {
            Ok(()) => {
                *columns += usize::from(has_column(spelling));
                return Some(usize::from(text[0] == b'@') + spelling.len());
            }
            // The compiled command will meet it again, and report it.
            Err(stop) if matches!(&*stop, Stop::Fault(fault) if !fault.is_of_run()) => {}
            Err(stop) => self.budget.postpone(stop),
        }
        None
    }

    fn direct_scale(&mut self) -> Option<usize> {
        let scale = u32::try_from(self.stack.last()?.as_integer()?).ok();
        self.parameters.set_scale(scale.filter(|&scale| scale <= INT_MAX)?);
        self.drop_values(1);
        Some(1)
    }

    fn direct_element(&mut self, command: u8, operand: &[u8]) -> Option<usize> {
        let index = u32::try_from(self.stack.last()?.as_integer()?).ok();
        let index = index.filter(|&index| index <= self.settings.max_index)? as usize;
        let (length, array) = self.direct_register(operand)?;
        match (command, &mut self.stack[..]) {
            (b';', [.., top]) if !self.settings.arrays_grow => {
                *top = self.registers.element(array, index);
            }
            (b':', [.., value @ Value::Number(_), _])
                if self.registers.shared_elements(array) == 0 =>
            {
                self.registers.array(array).borrow_mut().set(index, value);
                self.drop_values(2);
            }
            _ => return None,
        }
        Some(length)
    }

    #[inline(always)]
    fn direct_register(&mut self, operand: &[u8]) -> Option<(usize, Slot)> {
        match *operand {
            [byte @ (b'a'..=b'z' | b'.'), ..] => Some((2, Slot::of_byte(byte))),
            _ => scan::braced(operand).map(|name| (name.len() + 3, self.registers.slot(name))),
        }
    }
}
