//! The commands that reach outside: `?`, `@read` and the shell.

use std::rc::Rc;

use super::Machine;
use super::errors::Step;
use crate::code::space;
use crate::number::Literal;
use crate::store::value::{Macro, Value};
use crate::{Fault, Host, Pulse};

/// A line of replies to `@read`, which takes one word at a time.
#[derive(Default)]
pub(super) struct Replies {
    line: Vec<u8>,
    taken: usize,
}

impl Replies {
    fn next_word(&mut self) -> Option<Vec<u8>> {
        while let length @ 1.. = space(&self.line[self.taken..]) {
            self.taken += length;
        }
        let start = self.taken;
        while self.taken < self.line.len() && space(&self.line[self.taken..]) == 0 {
            self.taken += 1;
        }
        (self.taken > start).then(|| self.line[start..self.taken].to_vec())
    }
}

impl<H: Host> Machine<H> {
    pub(super) fn execute_input(&mut self) -> Step {
        let line = self.read_line()?;
        self.stack.push(Value::string(line));
        self.execute_top(false)
    }

    pub(super) fn read_number(&mut self) -> Step {
        let mut word = self.read_word()?;
        // A long number comes as bc prints it, broken by backslashes.
        while word.pop_if(|last| *last == b'\\').is_some() {
            word.append(&mut self.read_word()?);
        }
        let digits = word.strip_prefix(b"+").unwrap_or(&word);
        let capitals = digits.to_ascii_uppercase();
        let in_base = |literal: &Literal| {
            self.input_base > 10 && literal.oversized_digit(self.input_base).is_none()
        };
        let literal = Literal::parse(&capitals).filter(in_base).or_else(|| Literal::parse(digits));
        let has_digit = digits
            .iter()
            .take_while(|&&byte| byte != b'e' || self.input_base > 10)
            .any(u8::is_ascii_alphanumeric);
        let Some(literal) = literal.filter(|_| has_digit) else {
            let shown =
                String::from_utf8_lossy(&word[..word.len().min(40)]).replace(char::is_control, "?");
            self.replies = Replies::default();
            return Err(Fault::UnreadableReply(shown).into());
        };
        let number = self.literal_value(literal, self.input_base)?;
        self.warn_of_digits(literal, self.input_base)?;
        self.stack.push(Value::Number(number));
        Ok(())
    }

    fn read_word(&mut self) -> Step<Vec<u8>> {
        loop {
            if let Some(word) = self.replies.next_word() {
                return Ok(word);
            }
            self.replies = Replies { line: self.read_line()?, taken: 0 };
            if self.replies.line.is_empty() {
                return Err(Fault::EndOfInput.into());
            }
        }
    }

    fn read_line(&mut self) -> Step<Vec<u8>> {
        let mut line = Vec::new();
        match self.host.read_line(&mut line)? {
            Pulse::Continue if line.len() > self.settings.limits.line as usize => {
                Err(Fault::TooLong(self.settings.limits.line).into())
            }
            Pulse::Continue => Ok(line),
            Pulse::Interrupt => Err(Fault::Interrupted.into()),
        }
    }

    pub(super) fn shell(&mut self, checked: bool) -> Step {
        /// What a shell exits with when it cannot run or find a command.
        const NOT_RUN: [Option<i32>; 2] = [Some(126), Some(127)];
        let command = self.pop_string()?;
        match self.host.shell(command.bytes()).ok_or(Fault::ShellOff)? {
            Ok(status) if checked && NOT_RUN.contains(&status.code()) => {
                Err(Fault::ShellFailed(status.to_string()).into())
            }
            Ok(_) => Ok(()),
            Err(error) => Err(Fault::ShellFailed(error.to_string()).into()),
        }
    }

    pub(super) fn pop_string(&mut self) -> Step<Rc<Macro>> {
        let [Value::String(string)] = self.top()? else {
            return Err(Fault::Malformed("this command needs a string").into());
        };
        let string = Rc::clone(string);
        self.drop_values(1);
        Ok(string)
    }
}
