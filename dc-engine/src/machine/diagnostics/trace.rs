//! Shows each command and the stack after it, for `--trace`.

use std::io;

use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::store::value::Value;

impl<H: Host> Machine<H> {
    /// Shows the last command, whose effect is now known, and keeps the next.
    pub(crate) fn trace(&mut self, length: usize) -> Step {
        self.show_traced()?;
        self.traced = self.frames.last().map(|frame| {
            let start = frame.code.offset(frame.next - 1);
            let indent = "  ".repeat((self.frames.len() - 1).min(MOST_INDENTS));
            indent + &abridged(&frame.code.source[start..start + length])
        });
        Ok(())
    }

    pub(crate) fn show_traced(&mut self) -> io::Result<()> {
        let Some(command) = self.traced.take() else { return Ok(()) };
        let hidden = self.stack.len().saturating_sub(MOST_VALUES);
        let mut line = format!("{command:<20} |");
        if hidden > 0 {
            line += &format!(" ({hidden} more)");
        }
        for value in &self.stack[hidden..] {
            line += &format!(" {}", self.summary(value));
        }
        self.host.trace(&line)
    }

    /// A value in short, and always in base ten.
    pub(crate) fn summary(&self, value: &Value) -> String {
        let mut digits = Vec::new();
        match value {
            Value::Number(number) if number.size() > 1000 => {
                format!("(about {} digits)", number.size())
            }
            Value::Number(number) => {
                _ = number.write(10, self.settings.spaces, &mut digits);
                abridged(&digits)
            }
            Value::Real(real) => match self.summary_of(real) {
                (digits, true) => abridged(&digits),
                (digits, false) => format!("{} (not certain)", abridged(&digits)),
            },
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
