//! Compiles what only our own spelling has: the shell, quoted strings and numbers, and `@` words.

use std::cell::Cell;
use std::rc::Rc;

use super::control::Kind;
use super::spelling::simple_word;
use super::{Pass, Unit};
use crate::code::command::{Access, Command, FunctionId};
use crate::code::numeral::Numeral;
use crate::code::{Call, Instruction, Passing, Quoting, Shape, Signature, Slot, scan};
use crate::fault::Fault;

const BAD_SIGNATURE: Fault =
    Fault::Malformed("a name or a signature such as {f(x,a[])} must follow");

impl<'a> Pass<'a, '_> {
    pub(super) fn extended_command(&mut self, byte: u8) -> Result<(), Fault> {
        match byte {
            b'"' => {
                let Some(length) = scan::quoted(self.rest()) else {
                    self.state.position += scan::line(self.rest());
                    return Err(Fault::Malformed("this quoted string does not end on its line"));
                };
                let inside = self.state.position..self.state.position + length;
                let string = self.add_string(inside, Quoting::Escapes);
                self.state.position += length + 1;
                self.emit(string);
            }
            b'\'' if let Some(length) = quoted_number(self.rest()) => {
                let range = self.state.position..self.state.position + length;
                self.state.position += length + 1;
                self.emit_constant(range, None);
            }
            b'!' => self.shell_line(),
            _ => return Err(self.unknown_character()),
        }
        Ok(())
    }

    fn shell_line(&mut self) {
        let line = &self.rest()[..scan::line(self.rest())];
        let start = self.state.position;
        let length = line.strip_suffix(b"\r").unwrap_or(line).len();
        let string = self.add_string(start..start + length, Quoting::None);
        self.emit_silently(string);
        self.state.position += line.len();
        self.emit(Instruction::Command(Command::Shell));
    }

    /// Compiles what follows an `@`.
    #[inline(never)]
    pub(super) fn word(&mut self) {
        let word = &self.rest()[..scan::run(self.rest(), |byte| byte.is_ascii_lowercase())];
        self.state.position += word.len();
        self.word_command(word).unwrap_or_else(|fault| self.fail(fault));
    }

    #[inline(always)]
    fn word_command(&mut self, word: &[u8]) -> Result<(), Fault> {
        let command = match word {
            b"block" => return self.open_after_word(Kind::Block),
            b"loop" => return self.open_after_word(Kind::LoopBody),
            b"break" | b"continue" => return self.leave_loop(word == b"break"),
            b"define" => return self.define(Command::Define),
            b"overload" => return self.define(Command::Overload),
            b"auto" => return self.autos(),
            b"call" => return self.call(),
            b"return" => return self.in_function().map(|()| self.emit(Instruction::Return)),
            b"load" => return self.checked_load(),
            b"keep" => self.in_function().map(|()| Command::KeepScale)?,
            b"undefine" => Command::Undefine(self.named_function()?),
            b"defined" => Command::IsDefined(self.named_function()?),
            b"isset" => Command::Register(Access::IsSet, self.named_register()?),
            b"count" => Command::Register(Access::Count, self.named_register()?),
            b"join" => Command::Register(Access::Join, self.named_register()?),
            _ => simple_word(word).ok_or_else(|| self.unknown_command())?,
        };
        self.emit_simple(command, word);
        Ok(())
    }

    fn operand(&mut self) -> Result<&'a [u8], Fault> {
        let Some(operand) = scan::braced(self.rest()) else { return Err(BAD_SIGNATURE) };
        self.state.position += operand.len() + 2;
        Ok(operand)
    }

    fn named_register(&mut self) -> Result<Slot, Fault> {
        self.operand().map(|name| self.symbols.registers.slot(name))
    }

    fn named_function(&mut self) -> Result<FunctionId, Fault> {
        self.operand().map(|name| FunctionId(self.symbols.functions.number(name)))
    }

    /// The check is left out where it cannot fail, since it would keep the load from being fused.
    fn checked_load(&mut self) -> Result<(), Fault> {
        let slot = self.named_register()?;
        self.mark_column();
        let is_global = self.symbols.sees_globals && self.symbols.registers.is_set(slot);
        if !is_global && !self.is_surely_set(slot) {
            self.emit_silently(Instruction::Command(Command::Register(Access::RequireSet, slot)));
            self.note_as_set(slot);
        }
        self.emit(Instruction::Load(slot));
        Ok(())
    }

    /// Reads `{name(entry,entry)}`. `is_array` gives the shape.
    fn signature(
        &mut self,
        is_array: impl Fn(&[u8]) -> bool,
    ) -> Result<(FunctionId, Shape, &'a [u8]), Fault> {
        let text = self.operand()?;
        let (name, rest) = text.split_at(scan::run(text, |byte| byte != b'('));
        let [b'(', list @ .., b')'] = rest else { return Err(BAD_SIGNATURE) };
        let letter = |entry| if is_array(entry) { Shape::ARRAY } else { Shape::NUMBER };
        self.state.shape.clear();
        self.state.shape.extend(entries(list).map(letter));
        let shape = Shape(self.symbols.shapes.number(&self.state.shape));
        Ok((FunctionId(self.symbols.functions.number(name)), shape, list))
    }

    fn call(&mut self) -> Result<(), Fault> {
        let is_array = |entry: &[u8]| entry != b"_";
        let (function, shape, list) = self.signature(is_array)?;
        let arrays = entries(list).filter(|entry| is_array(entry));
        let arrays: Vec<_> = arrays.map(|entry| self.symbols.registers.slot(entry)).collect();
        let numbers = self.state.shape.len() - arrays.len();
        self.code.calls.push(Call { function, shape, numbers, arrays });
        self.mark_column();
        self.emit(Instruction::Call(self.code.calls.len() as u32 - 1));
        Ok(())
    }

    fn define(&mut self, command: fn(u32) -> Command) -> Result<(), Fault> {
        let is_array = |entry: &[u8]| entry.starts_with(b"*") || entry.ends_with(b"[]");
        let is_first = self.code.instructions.is_empty() && self.state.open.is_empty();
        let start = self.state.position + 1;
        let (function, shape, list) = self.signature(is_array)?;
        let written = start..self.state.position - 1;
        let (mut numbers, mut arrays) = (Vec::new(), Vec::new());
        for entry in entries(list) {
            let stars = scan::run(entry, |byte| byte == b'*');
            let slot = self.symbols.registers.slot(&entry[stars..]);
            match entry {
                _ if !is_array(entry) => numbers.push(slot),
                _ if stars > 0 => arrays.push((Passing::Reference, slot)),
                _ => arrays.push((Passing::Copy, slot)),
            }
        }
        self.open_after_word(Kind::Function)?;
        numbers.iter().for_each(|&slot| self.note_as_set(slot));
        self.emit(Instruction::Command(command(self.code.definitions.len() as u32)));
        self.jump_past_open();
        let entry = Cell::new(self.next_address());
        if self.unit == Unit::Function {
            self.emit_silently(Instruction::Command(Command::CountRun));
        }
        numbers.iter().for_each(|&slot| self.emit_silently(Instruction::KeepArgument(slot)));
        let signature = Signature { function, shape, numbers, arrays, entry, written };
        self.code.definitions.push(Rc::new(signature));
        if is_first {
            self.skim_body();
        }
        Ok(())
    }

    fn autos(&mut self) -> Result<(), Fault> {
        let names = self.operand()?;
        self.in_function()?;
        for name in entries(names) {
            let slot = self.symbols.registers.slot(name);
            self.note_as_set(slot);
            self.emit_silently(match name.ends_with(b"[]") {
                true => Instruction::Command(Command::Register(Access::AutoArray, slot)),
                false => Instruction::Auto(slot),
            });
        }
        Ok(())
    }
}

fn entries(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|&byte| byte == b',').filter(|entry| !entry.is_empty())
}

/// The length of the number before a closing `'`.
pub(super) fn quoted_number(text: &[u8]) -> Option<usize> {
    let length = scan::run(text, |byte| byte.is_ascii_alphanumeric() || b"_.+-".contains(&byte));
    (text.get(length) == Some(&b'\'') && Numeral::parse(&text[..length]).is_some())
        .then_some(length)
}
