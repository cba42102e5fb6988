//! The commands that reach outside: `?`, `@read`, `@ask`, `@eof` and the shell.

use std::mem;

use crate::code::numeral::{Numeral, without_sign};
use crate::code::scan::space;
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::budget::fuel_for_pass;
use crate::machine::stop::{Step, Stop};
use crate::number::Literal;
use crate::settings::{EndOfInput, Notation};
use crate::store::value::Value;

/// A line of replies to `@read`, which takes one word at a time.
#[derive(Default)]
pub(crate) struct Replies {
    line: Vec<u8>,
    taken: usize,
    /// `@eof` has read the line ahead, and no command has begun on it.
    is_unread: bool,
}

impl Replies {
    /// Passes any white space. Returns true if a word follows.
    fn has_word(&mut self) -> bool {
        while let length @ 1.. = space(&self.line[self.taken..]) {
            self.taken += length;
        }
        self.taken < self.line.len()
    }

    fn take_word(&mut self) -> Vec<u8> {
        self.is_unread = false;
        let start = self.taken;
        while self.taken < self.line.len() && space(&self.line[self.taken..]) == 0 {
            self.taken += 1;
        }
        self.line[start..self.taken].to_vec()
    }
}

impl<H: Host> Machine<H> {
    /// How many bytes of the last line that `@read` took are still to be used, after any blanks.
    pub fn unused_reply(&self) -> usize {
        self.replies.line[self.replies.taken..].trim_ascii_start().len()
    }

    pub(crate) fn execute_input(&mut self) -> Step {
        let line = self.read_line()?;
        match self.settings.end_of_input {
            EndOfInput::EndSource if line.is_empty() => return Err(Stop::EndOfSource.into()),
            EndOfInput::Error if line.is_empty() => return Err(Fault::NoInput.into()),
            _ => {}
        }
        self.stack.push(Value::string(line));
        self.execute_top(false)
    }

    pub(crate) fn ask(&mut self) -> Step {
        let (language, line) = (self.pop_string()?, self.read_line()?);
        if line.is_empty() {
            return Err(Fault::EndOfInput.into());
        }
        let text = self.host.translate(language.bytes(), &line).map_err(Fault::Untranslatable)?;
        self.stack.push(Value::string(text));
        self.execute_top(false)
    }

    pub(crate) fn read_number(&mut self) -> Step {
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
        let value = self.numeral(&text, self.parameters.input_base)?;
        let hidden = value.as_number().map_or(Ok(None), |number| self.too_small(number))?;
        let clamped = self.clamped_digit(&text, self.parameters.input_base);
        if let Some(fault) = clamped.or(hidden) {
            self.warn(fault)?;
        }
        self.stack.push(value);
        Ok(())
    }

    /// A reply as the text of a constant, if it is a number.
    fn reply_numeral(&self, reply: &[u8]) -> Option<Vec<u8>> {
        let base = self.parameters.input_base;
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
        if self.is_at_end()? { Err(Fault::EndOfInput.into()) } else { Ok(self.replies.take_word()) }
    }

    /// Reads on to the next word of the input. Returns true if there is none.
    pub(crate) fn is_at_end(&mut self) -> Step<bool> {
        while !self.replies.has_word() {
            self.replies.is_unread = false;
            self.replies = Replies { line: self.read_line()?, taken: 0, is_unread: true };
            if self.replies.line.is_empty() {
                self.replies.is_unread = false;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read_line(&mut self) -> Step<Vec<u8>> {
        if self.replies.is_unread {
            return Ok(mem::take(&mut self.replies).line);
        }
        self.spend(1)?;
        let mut line = Vec::new();
        let pulse = self.host.read_line(&mut line)?;
        self.check_stop(pulse)?;
        if line.len() > self.settings.max_line as usize {
            return Err(Fault::TooLong(self.settings.max_line).into());
        }
        self.budget.burn(fuel_for_pass(line.len() as u64));
        Ok(line)
    }

    pub(crate) fn shell(&mut self, checked: bool) -> Step {
        /// What a shell exits with when it cannot run or find a command.
        const NOT_RUN: [Option<i32>; 2] = [Some(126), Some(127)];
        let command = self.pop_string()?;
        let outcome =
            (!self.settings.shell_off).then(|| self.host.shell(command.bytes())).flatten();
        match outcome.ok_or(Fault::ShellOff)? {
            Ok(status) if checked && NOT_RUN.contains(&status.code()) => {
                Err(Fault::ShellFailed(status.to_string()).into())
            }
            Ok(_) => Ok(()),
            Err(error) => Err(Fault::ShellFailed(error.to_string()).into()),
        }
    }
}
