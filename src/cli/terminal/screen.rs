//! What kind of terminal the standard streams are, and writing to it outside the program's output.

use std::env;
use std::io::{self, IsTerminal, Write};

use crate::cli::system::{standard, terminal};

pub const ERASE_TO_END_OF_LINE: &str = "\x1b[K";

/// What standard input and output are both connected to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TerminalKind {
    /// At least one of them is not a terminal.
    Absent,
    /// A terminal that a program has made in order to drive us. It wants a plain stream.
    Driven,
    /// A terminal that cannot move its cursor.
    Dumb,
    /// A terminal on which lines can be edited.
    Screen,
}

impl TerminalKind {
    pub fn find() -> Self {
        if !(io::stdin().is_terminal() && io::stdout().is_terminal()) {
            Self::Absent
        } else if !terminal::is_known() || !terminal::echoes() {
            Self::Driven
        } else if is_dumb() {
            Self::Dumb
        } else {
            Self::Screen
        }
    }

    pub fn has_person(self) -> bool {
        matches!(self, Self::Dumb | Self::Screen)
    }
}

/// These are the types on which the line editor does not edit.
fn is_dumb() -> bool {
    let is_named = |name| env::var_os("TERM").is_some_and(|term| term.eq_ignore_ascii_case(name));
    ["dumb", "emacs", "cons25"].into_iter().any(is_named)
}

/// Whether colour is welcome on a stream.
pub fn takes_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && terminal::is_known()
        && !is_dumb()
        && env::var_os("NO_COLOR").is_none_or(|set| set.is_empty())
}

pub fn show(text: &str) {
    _ = standard::Output.write_all(text.as_bytes());
}
