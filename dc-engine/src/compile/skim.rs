//! Passes over the body of a function without compiling it, since most of a library is never called.
//! The first call compiles it.
//!
//! This knows only the forms that a translator writes. At any other it gives up, and the body is
//! compiled at once, so it never decides what a doubtful text means.

use super::extended::quoted_number;
use super::{Pass, Unit};
use crate::code::scan::{self, Brackets};

/// The bytes that begin a token in which a bracket may stand. All others are passed in a run.
const IS_NOTABLE: [bool; 256] = {
    let (mut table, mut bytes) = ([false; 256], b"#\"'[]{@<=>!".as_slice());
    while let [byte, rest @ ..] = bytes {
        (table[*byte as usize], bytes) = (true, rest);
    }
    table
};

/// The progress through a body, which may span lines.
pub(super) struct Skim {
    start: usize,
    /// For each macro that is open inside the body: the text, if any, that continues it after its `]`.
    open: Vec<Option<&'static [u8]>>,
}

impl Pass<'_, '_> {
    /// Begins on a body whose definition starts its line.
    pub(super) fn skim_body(&mut self) {
        if self.unit == Unit::Line && self.symbols.syntax.native && self.symbols.syntax.fuse {
            self.continue_skim(Skim { start: self.state.position, open: Vec::new() });
        }
    }

    /// Stops at the end of the text so far, or before the body's `]`, or else back at its start.
    pub(super) fn continue_skim(&mut self, mut skim: Skim) {
        let mut rest = self.rest();
        loop {
            let (plain, after) =
                rest.split_at(scan::run(rest, |byte| !IS_NOTABLE[usize::from(byte)]));
            // In `l[` the bracket names a register, and in `ll[` it does not.
            let commands = plain.iter().rev().take_while(|byte| b"lsLS;:".contains(byte)).count();
            rest = after;
            let length = match rest {
                [b'{', ..] if commands % 2 == 1 => scan::braced(rest).map(|name| name.len() + 2),
                [_, ..] if commands % 2 == 1 => Some(1),
                _ => skim.token(rest),
            };
            let Some(length) = length else { break };
            rest = &rest[length..];
        }
        self.state.position = self.text.len() - rest.len();
        match rest {
            [] => self.state.skim = Some(skim),
            // Only a line that holds nothing else is compiled again for the call.
            [b']', after @ ..] if after.trim_ascii().is_empty() => {}
            _ => self.state.position = skim.start,
        }
    }
}

impl Skim {
    /// The length of the next token, unless it ends the body or is of a form that is not known here.
    #[inline(always)]
    fn token(&mut self, text: &[u8]) -> Option<usize> {
        let (&first, rest) = text.split_first()?;
        let length = match (first, rest) {
            (b'#', _) => scan::line(rest),
            (b'"', _) => scan::quoted(rest)? + 1,
            (b'\'', _) => quoted_number(rest)? + 1,
            (b'[', _) => Brackets::opened(false).close(rest)? + 1,
            (b'!', [b'<' | b'=' | b'>', ..]) => 0,
            (b'<' | b'=' | b'>', [b'[', ..]) => self.enter(Some(b"e[")),
            (b'!' | b'<' | b'=' | b'>', _) => return None,
            (b'@', _) => self.word(rest)?,
            (b']', _) => match self.open.pop()? {
                Some(sequel) if rest.starts_with(sequel) => self.enter(None) + sequel.len() - 1,
                _ => 0,
            },
            _ => 0,
        };
        Some(1 + length)
    }

    fn word(&mut self, text: &[u8]) -> Option<usize> {
        let (word, rest) = text.split_at(scan::run(text, |byte| byte.is_ascii_lowercase()));
        let operand = match (word, rest) {
            (b"loop", [b'[', ..]) => self.enter(Some(b"[")),
            (b"block", [b'[', ..]) => self.enter(None),
            (b"call" | b"auto" | b"load" | b"isset" | b"count", _) => scan::braced(rest)?.len() + 2,
            (_, [b'[' | b'{', ..]) => return None,
            _ => 0,
        };
        Some(word.len() + operand)
    }

    /// Opens a macro, and returns the length of its bracket.
    fn enter(&mut self, sequel: Option<&'static [u8]>) -> usize {
        self.open.push(sequel);
        1
    }
}
