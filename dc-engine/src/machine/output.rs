//! The printing commands, and the trace.

use std::io;

use super::Machine;
use super::errors::Step;
use crate::number::Number;
use crate::store::value::Value;
use crate::{Fault, Host};

impl<H: Host> Machine<H> {
    /// Prints the value that lies `depth` below the top, and a newline.
    pub(super) fn print_line(&mut self, depth: usize) -> Step {
        self.print(depth)?;
        Ok(self.printer.newline(&mut self.host)?)
    }

    pub(super) fn print_inline(&mut self) -> Step {
        self.print(0)?;
        self.drop_values(1);
        Ok(())
    }

    pub(super) fn print_bytes(&mut self) -> Step {
        let [Value::Number(number)] = self.top()? else { return self.print_inline() };
        let bytes = number.to_bytes();
        self.drop_values(1);
        Ok(self.printer.string(&mut self.host, &bytes, &self.settings)?)
    }

    pub(super) fn print_space(&mut self) -> Step {
        if self.printer.is_after_number() {
            self.printer.string(&mut self.host, b" ", &self.settings)?;
        }
        Ok(())
    }

    fn print(&mut self, depth: usize) -> Step {
        match self.stack.iter().rev().nth(depth) {
            Some(Value::Number(number)) => self.print_number(number.clone()),
            Some(Value::String(string)) => {
                Ok(self.printer.string(&mut self.host, string.bytes(), &self.settings)?)
            }
            Some(Value::Array(_)) => Err(Fault::MisplacedArray.into()),
            None => Err(Fault::StackTooShort { needed: 1, held: 0 }.into()),
        }
    }

    fn print_number(&mut self, number: Number) -> Step {
        let (base, grouping) = (self.output_base, self.settings.grouping);
        let mut digits = std::mem::take(&mut self.digits);
        digits.clear();
        let work = number.size();
        self.digits =
            self.compute(work, move || number.write(base, grouping, &mut digits).map(|()| digits))?;
        Ok(self.printer.number(&mut self.host, &self.digits, base, &self.settings)?)
    }

    /// Shows the last command, whose effect is now known, and keeps the next.
    pub(super) fn trace(&mut self, length: usize) -> Step {
        self.show_traced()?;
        self.traced = self.frames.last().map(|frame| {
            let start = frame.code.offset(frame.next - 1);
            let indent = "  ".repeat((self.frames.len() - 1).min(MOST_INDENTS));
            indent + &abridged(&frame.code.source[start..start + length])
        });
        Ok(())
    }

    pub(super) fn show_traced(&mut self) -> io::Result<()> {
        let Some(command) = self.traced.take() else { return Ok(()) };
        let hidden = self.stack.len().saturating_sub(MOST_VALUES);
        let mut line = format!("{command:<20} |");
        if hidden > 0 {
            line += &format!(" ({hidden} more)");
        }
        for value in &self.stack[hidden..] {
            line += &format!(" {}", self.sketch(value));
        }
        self.host.trace(&line)
    }

    /// A value in short, and always in base ten.
    fn sketch(&self, value: &Value) -> String {
        let mut digits = Vec::new();
        match value {
            Value::Number(number) if number.size() > 1000 => {
                format!("(about {} digits)", number.size())
            }
            Value::Number(number) => {
                _ = number.write(10, self.settings.grouping, &mut digits);
                abridged(&digits)
            }
            Value::String(string) => format!("[{}]", abridged(string.bytes())),
            Value::Array(_) => "(array)".to_owned(),
        }
    }
}

const MOST_INDENTS: usize = 20;
const MOST_VALUES: usize = 16;

/// Text on one line, with the middle left out if it is long.
fn abridged(text: &[u8]) -> String {
    const KEPT: usize = 28;
    let show = |part: &[u8]| String::from_utf8_lossy(part).replace(char::is_control, " ");
    match text.len().checked_sub(2 * KEPT + 4) {
        None => show(text),
        Some(_) => format!("{}...{}", show(&text[..KEPT]), show(&text[text.len() - KEPT..])),
    }
}
