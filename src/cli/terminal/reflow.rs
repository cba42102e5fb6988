//! Keeps the line being edited in place when the window changes its width.
//!
//! Most terminals wrap their text afresh, which moves the cursor to another row of the line. The
//! editor erases from the row that it knew, so the cursor is put back on that row first.

use std::env;

use super::screen::show;
use crate::cli::system::terminal;

const TAB_STOP: usize = 8;

#[derive(Default)]
pub struct Reflow {
    prompt: String,
    /// The width at the last drawing.
    width: Option<usize>,
}

impl Reflow {
    pub fn at(prompt: &str) -> Self {
        Self { prompt: prompt.to_owned(), width: terminal::width() }
    }

    pub fn before_drawing(&mut self, before_cursor: &str) {
        let width = terminal::width();
        let (Some(old), Some(new)) = (std::mem::replace(&mut self.width, width), width) else {
            return;
        };
        if old == new || !wraps_afresh() {
            return;
        }
        let text = [&self.prompt, before_cursor].concat();
        match row(&text, new).cast_signed() - row(&text, old).cast_signed() {
            0 => {}
            up @ 1.. => show(&format!("\x1b[{up}A")),
            down => show(&"\n".repeat(down.unsigned_abs())),
        }
        show("\r\x1b[J");
    }
}

/// xterm itself, the system consoles and the hardware terminals keep their rows as they are.
fn wraps_afresh() -> bool {
    let term = env::var("TERM").unwrap_or_default();
    let is_xterm = env::var_os("XTERM_VERSION").is_some() && term.starts_with("xterm");
    !is_xterm && !["linux", "vt1", "vt2", "st-"].iter().any(|name| term.starts_with(name))
}

/// The row on which `text` ends, from 0.
fn row(text: &str, width: usize) -> usize {
    let advance = |column: usize, character| {
        if character == '\t' { (column + 1).next_multiple_of(TAB_STOP) } else { column + 1 }
    };
    text.split('\n').map(|line| 1 + line.chars().fold(0, advance) / width).sum::<usize>() - 1
}
