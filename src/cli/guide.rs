//! What each language tells a person at a terminal: a greeting, help, and the words to complete.

use super::streams::console::Console;
use super::terminal::completion::Word;
use crate::session::driver::Driver;
use crate::session::setup::Setup;

pub trait Guide {
    /// `has_help` is false where another program is driving the terminal.
    fn greeting(&self, setup: &Setup, has_help: bool) -> String;

    /// Answers a typed line, if it is a request and not program.
    fn answer(&self, line: &str, driver: &Driver<Console>, setup: &Setup) -> Option<Answer>;

    /// The keywords, functions and variables that Tab can complete now.
    fn words(&self, driver: &Driver<Console>, setup: &Setup) -> Vec<Word>;

    /// The value of bc's `history` variable, if the program has set it.
    fn history_length(&self, driver: &Driver<Console>) -> Option<i64>;
}

pub enum Answer {
    Text(String),
    Leave,
}

/// The longest line of help.
const WIDTH: usize = 79;

/// Breaks `text` at its spaces into lines, of which the first begins with `lead` and the others
/// with as many spaces.
pub fn paragraph(lead: &str, text: &str) -> String {
    let (mut lines, mut line, mut is_fresh) = (String::new(), lead.to_owned(), true);
    for word in text.split_whitespace() {
        if !is_fresh && line.len() + 1 + word.len() > WIDTH {
            lines += &(std::mem::replace(&mut line, " ".repeat(lead.len())) + "\n");
        } else if !is_fresh {
            line.push(' ');
        }
        line += word;
        is_fresh = false;
    }
    lines + &line + "\n"
}
