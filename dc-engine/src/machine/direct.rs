//! Runs simple top-level lines straight from their text, since compiling a command that runs
//! once costs more than running it.
//!
//! This knows only commands that have no effect on what runs next, on short operands, and it
//! reports nothing. At anything else it stops, and the compiler takes the line up from there.

use std::io;

use super::Machine;
use super::constants::short_integer;
use crate::code::scan;
use crate::host::Host;
use crate::number::{Number, Operator};
use crate::settings::INT_MAX;
use crate::store::registers::Slot;
use crate::store::value::{Value, drop_integer, push_integer};

/// The part of a line that has already run.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub length: usize,
    /// The columns of the line's note that it has used.
    pub columns: usize,
    /// The values that were on the stack before it.
    pub height: usize,
}

impl<H: Host> Machine<H> {
    /// Runs what it can, and gives the rest of the text, from the note of the line that it stopped in.
    #[inline]
    pub(super) fn run_directly<'a>(&mut self, mut text: &'a [u8]) -> io::Result<&'a [u8]> {
        loop {
            let note = if text.starts_with(b"#@") { scan::line(text) + 1 } else { 0 };
            let Some(line @ [_, ..]) = text.get(note..) else { return Ok(text) };
            let mut head = Head { length: 0, columns: 0, height: self.stack.len() };
            self.run_head(line, &mut head)?;
            if line.get(head.length) != Some(&b'\n') {
                self.position.head = Some(head).filter(|head| head.length > 0);
                return Ok(text);
            }
            self.position.lines_read += if note > 0 { 2 } else { 1 };
            text = &line[head.length + 1..];
        }
    }

    #[inline(always)]
    fn run_head(&mut self, line: &[u8], head: &mut Head) -> io::Result<()> {
        let mut rest = line;
        while let [byte, ref operand @ ..] = *rest {
            let length = match byte {
                b' ' => Some(1),
                b'0'..=b'9' | b'A'..=b'F' | b'.' => self.direct_number(rest),
                b'_' if operand.first().is_some_and(u8::is_ascii_digit) => {
                    self.direct_negative(operand)
                }
                b'd' => self.stack.last().cloned().map(|top| self.stack.push(top)).and(Some(1)),
                b'+' => self.direct_arithmetic(Operator::Add),
                b'-' => self.direct_arithmetic(Operator::Subtract),
                b'*' => self.direct_arithmetic(Operator::Multiply).inspect(|_| head.columns += 1),
                b'/' => self.direct_arithmetic(Operator::Divide).inspect(|_| head.columns += 1),
                b'%' => self.direct_arithmetic(Operator::Remainder).inspect(|_| head.columns += 1),
                b'k' => self.direct_scale().inspect(|_| head.columns += 1),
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
                b';' | b':' => self.direct_element(byte, operand).inspect(|_| head.columns += 1),
                b'p' => self.print_short(0, true)?.then_some(1),
                _ => None,
            };
            let Some(length) = length else { break };
            rest = &rest[length..];
        }
        head.length = line.len() - rest.len();
        Ok(())
    }

    // Each of these gives the length of its command, or else has done nothing.

    #[inline(always)]
    fn direct_number(&mut self, text: &[u8]) -> Option<usize> {
        if self.input_base != 10 {
            let length = scan::run(text, |byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F'));
            let is_whole = !matches!(text.get(length), Some(b'.' | b'\\'));
            let integer = short_integer(&text[..length], self.input_base).filter(|_| is_whole)?;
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
        let precision = self.precision();
        let [.., Value::Number(left), Value::Number(right)] = &mut self.stack[..] else {
            return None;
        };
        if let (Number::Integer(left), Number::Integer(right)) = (&mut *left, &*right)
            && let Some(result) = operator.on_integers(*left, *right, precision.scale)
        {
            *left = result;
            drop_integer(&mut self.stack);
            return Some(1);
        }
        if self.settings.zero_is_neutral {
            return None;
        }
        *left = operator.quick_result(left, right, precision)?;
        self.drop_values(1);
        Some(1)
    }

    fn direct_scale(&mut self) -> Option<usize> {
        let scale = u32::try_from(self.stack.last()?.as_integer()?).ok();
        self.scale = scale.filter(|&scale| scale <= INT_MAX)?;
        self.drop_values(1);
        Some(1)
    }

    fn direct_element(&mut self, command: u8, operand: &[u8]) -> Option<usize> {
        let index = u32::try_from(self.stack.last()?.as_integer()?).ok();
        let index = index.filter(|&index| index <= self.settings.limits.index)? as usize;
        let (length, array) = self.direct_register(operand)?;
        match (command, &mut self.stack[..]) {
            (b';', [.., top]) if !self.settings.arrays_grow => {
                *top = self.registers.element(array, index);
            }
            (b':', [.., value @ Value::Number(_), _]) => {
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

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::machine::transcript::Transcript;
    use crate::machine::{Flow, Options};

    fn transcript(text: &str, is_direct: bool) -> String {
        let machine = Machine::new(Transcript::default(), Options::default());
        let mut machine = Machine { fuse: is_direct, ..machine };
        assert_eq!(machine.feed(text.as_bytes()).unwrap(), Flow::Continue);
        String::from_utf8_lossy(&machine.host.0).into_owned()
    }

    #[test]
    fn a_line_does_the_same_whether_or_not_it_is_compiled() {
        const COMMANDS: &str = "0 1 2 7 10 _3 _.5 1.5 0.00 . F 1F 12\\\n3 999999999999999999 99999999999999999999 \
            la l{bb} la l{bb} 1 2 + + - * * / % d r sa s{bb} s. ;{t[]} :{t[]} p p 20k 0k k 16i Ai Ai [s] \
            @block[1\n2/] w";
        const HEADERS: [&str; 4] = [
            "",
            "sums=bsd arrays=grow",
            "round=2 max-index=3 recovery=onward",
            "max-digits=100 digits=face",
        ];
        let commands: Vec<_> = COMMANDS.split(' ').collect();
        let mut random = Rng::with_seed(11);
        for _ in 0..3000 {
            let mut text = format!(
                "#bcdc 1 max-digits=300 {}\n#bcdc file \"p\"\n",
                HEADERS[random.usize(..4)]
            );
            for line in 1..6 {
                if random.bool() {
                    text += &format!("#@{line}0:2,3,4,5,6,7,8,9 the source line\n");
                }
                for _ in 0..random.usize(..12) {
                    text += commands[random.usize(..commands.len())];
                    text += if random.u8(..8) == 0 { "" } else { " " };
                }
                text += "\n";
            }
            text += "Ai la l{bb} l. @count{t[]} K f\n";
            assert_eq!(transcript(&text, true), transcript(&text, false), "{text}");
        }
    }
}
