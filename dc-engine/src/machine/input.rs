//! The commands that reach outside: `?`, `@read`, `@ask` and the shell.

use std::rc::Rc;

use super::Machine;
use super::errors::{Step, Stop};
use crate::code::scan::space;
use crate::fault::Fault;
use crate::host::{Host, Pulse};
use crate::number::Literal;
use crate::numeral::{Numeral, without_sign};
use crate::settings::{EndOfInput, Notation};
use crate::store::value::{Macro, Value};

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
    /// How many bytes of the last line that `@read` took are still to be used, after any blanks.
    pub fn unused_reply(&self) -> usize {
        self.replies.line[self.replies.taken..].trim_ascii_start().len()
    }

    pub(super) fn execute_input(&mut self) -> Step {
        let line = self.read_line()?;
        match self.settings.end_of_input {
            EndOfInput::EndSource if line.is_empty() => return Err(Stop::EndOfSource.into()),
            EndOfInput::Error if line.is_empty() => return Err(Fault::NoInput.into()),
            _ => {}
        }
        self.stack.push(Value::string(line));
        self.execute_top(false)
    }

    pub(super) fn ask(&mut self) -> Step {
        let (language, line) = (self.pop_string()?, self.read_line()?);
        if line.is_empty() {
            return Err(Fault::EndOfInput.into());
        }
        let text = self.host.translate(language.bytes(), &line).map_err(Fault::Untranslatable)?;
        self.stack.push(Value::string(text));
        self.execute_top(false)
    }

    pub(super) fn read_number(&mut self) -> Step {
        let mut word = self.read_word()?;
        // A long number comes as bc prints it, broken by backslashes.
        while word.pop_if(|last| *last == b'\\').is_some() {
            word.append(&mut self.read_word()?);
        }
        let Some(text) = self.reply_numeral(word.strip_prefix(b"+").unwrap_or(&word)) else {
            let shown =
                String::from_utf8_lossy(&word[..word.len().min(40)]).replace(char::is_control, "?");
            self.replies = Replies::default();
            return Err(Fault::UnreadableReply(shown).into());
        };
        let number = self.numeral_value(&text, self.input_base)?;
        let slip = self.clamped_digit(&text, self.input_base).or_else(|| self.too_small(&number));
        if let Some(fault) = slip {
            self.warn(fault)?;
        }
        self.stack.push(Value::Number(number));
        Ok(())
    }

    /// A reply as the text of a constant, if it is a number.
    fn reply_numeral(&self, reply: &[u8]) -> Option<Vec<u8>> {
        let base = self.input_base;
        let capitals = reply.to_ascii_uppercase();
        let has_digit = reply
            .iter()
            .take_while(|&&byte| byte != b'e' || base > 10)
            .any(u8::is_ascii_alphanumeric);
        if !has_digit {
            return None;
        }
        if base > 10
            && Literal::parse(&capitals).is_some_and(|all| all.oversized_digit(base).is_none())
        {
            return Some(capitals);
        }
        if self.settings.notation == Notation::Modern {
            let (sign, digits) = reply.split_at(reply.len() - without_sign(reply).len());
            let digits = digits.iter().filter(|&&byte| byte != b'_').map(u8::to_ascii_lowercase);
            let text: Vec<u8> = sign.iter().copied().chain(digits).collect();
            if Literal::parse(&text).is_some()
                || matches!(Numeral::parse(&text), Some(Numeral::Binary { .. }))
            {
                return Some(text);
            }
        }
        Literal::parse(reply).map(|_| reply.to_vec())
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
        let outcome = self.settings.shell.then(|| self.host.shell(command.bytes())).flatten();
        match outcome.ok_or(Fault::ShellOff)? {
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
