//! Passes over the body of a function without compiling it, since most of a library is never called.
//! The first call compiles it.
//!
//! This knows only the forms that a translator writes. At any other it gives up, and the body is
//! compiled at once, so it never decides what a doubtful text means.

use super::extended::quoted_number;
use super::{Compiler, Pass, Unit};
use crate::code::scan::{self, Brackets};

/// What the next byte is a part of. Each value is the place of a byte in an entry of [`STATES`].
type State = u8;

const COMMAND: State = 0;
/// In `l[` the bracket names a register, and in `ll[` it does not.
const REGISTER: State = 8;
const NAME_START: State = 16;
const NAME: State = 24;
const WORD: State = 32;
const AFTER_NOT: State = 40;
const AFTER_COMPARISON: State = 48;
/// The byte is left to [`Skim::token`].
const NOTABLE: State = 56;

const fn state_after(state: State, byte: u8) -> State {
    match (state, byte) {
        (REGISTER, b'{') => NAME_START,
        (REGISTER, _) | (NAME, b'}') => COMMAND,
        (NAME_START | NAME, b'!'..=b'z' | b'|' | b'~') => NAME,
        (WORD, b'a'..=b'z') => WORD,
        (COMMAND | WORD | AFTER_NOT, b'<' | b'=' | b'>') => AFTER_COMPARISON,
        (NAME_START | NAME | AFTER_NOT | AFTER_COMPARISON, _) | (WORD, b'{') => NOTABLE,
        (_, b'#' | b'"' | b'\'' | b'[' | b']') => NOTABLE,
        (_, b'l' | b's' | b'L' | b'S' | b';' | b':') => REGISTER,
        (_, b'@') => WORD,
        (_, b'!') => AFTER_NOT,
        _ => COMMAND,
    }
}

/// What each byte makes of every state, so that a step is one shift and no branch.
const STATES: [u64; 256] = {
    let (mut table, mut index) = ([0; 256], 0);
    while index < 8 * table.len() {
        let (byte, state) = (index / 8, (index % 8 * 8) as State);
        table[byte] |= (state_after(state, byte as u8) as u64) << state;
        index += 1;
    }
    table
};

/// The progress through a body, which may span lines.
pub(super) struct Skim {
    start: usize,
    state: State,
    /// For each macro that is open inside the body: the text, if any, that continues it after its `]`.
    open: Vec<Option<&'static [u8]>>,
}

impl Compiler {
    /// How much of the text to come lies inside a body that is being passed over. The caller adds
    /// that to the code's source, and need not cut it into lines.
    #[inline]
    pub fn skim_ahead(&mut self, text: &[u8]) -> usize {
        let length = self.skim.as_mut().map_or(0, |skim| skim.pass(text));
        self.position += length;
        length
    }
}

impl Pass<'_, '_> {
    /// Begins on a body whose definition starts its line.
    pub(super) fn skim_body(&mut self) {
        if self.unit == Unit::Line && self.symbols.syntax.native && self.symbols.syntax.fuse {
            let start = self.state.position;
            self.continue_skim(Skim { start, state: COMMAND, open: Vec::new() });
        }
    }

    /// Stops at the end of the text so far, or before the body's `]`, or else back at its start.
    pub(super) fn continue_skim(&mut self, mut skim: Skim) {
        self.state.position += skim.pass(self.rest());
        match (skim.state, self.rest()) {
            (COMMAND, []) => self.state.skim = Some(skim),
            // Only a line that holds nothing else is compiled again for the call.
            (COMMAND | WORD, [b']', after @ ..]) if after.trim_ascii().is_empty() => {}
            _ => self.state.position = skim.start,
        }
    }
}

impl Skim {
    /// The length of the text up to the body's end, or up to a form that is not known here.
    #[inline(never)]
    fn pass(&mut self, text: &[u8]) -> usize {
        let mut at = 0;
        loop {
            at += self.pass_plain(&text[at..]);
            let Some((length, state)) = self.token(text.split_at(at)) else { return at };
            (at, self.state) = (at + length, state);
        }
    }

    /// The length of the text up to its first notable byte.
    #[inline(always)]
    fn pass_plain(&mut self, text: &[u8]) -> usize {
        let mut state = self.state;
        let length = text.iter().position(|&byte| {
            let next = (STATES[usize::from(byte)] >> state) as State;
            state = if next == NOTABLE { state } else { next };
            next == NOTABLE
        });
        self.state = state;
        length.unwrap_or(text.len())
    }

    /// The length of the token that `text` starts with, and the state after it.
    #[inline(always)]
    fn token(&mut self, (before, text): (&[u8], &[u8])) -> Option<(usize, State)> {
        let (&first, rest) = text.split_first()?;
        let length = match (self.state, first) {
            (AFTER_COMPARISON, b'[') => self.enter(Some(b"e[")),
            (WORD, b'[') if before.ends_with(b"@loop") => self.enter(Some(b"[")),
            (WORD, b'[') if before.ends_with(b"@block") => self.enter(None),
            (WORD, b'{') if ends_in_naming_word(before) => return Some((1, NAME_START)),
            (COMMAND, b'[') => Brackets::opened(false).close(rest)? + 1,
            (COMMAND | WORD, b'#') => scan::line(rest),
            (COMMAND | WORD, b'"') => scan::quoted(rest)? + 1,
            (COMMAND | WORD, b'\'') => quoted_number(rest)? + 1,
            (COMMAND | WORD, b']') => match self.open.pop()? {
                Some(sequel) if rest.starts_with(sequel) => self.enter(None) + sequel.len(),
                _ => 0,
            },
            _ => return None,
        };
        Some((1 + length, COMMAND))
    }

    /// Opens a macro. Nothing after its bracket belongs to the token, so this returns 0.
    fn enter(&mut self, sequel: Option<&'static [u8]>) -> usize {
        self.open.push(sequel);
        0
    }
}

/// Whether a text ends in a word that a name in braces follows.
fn ends_in_naming_word(text: &[u8]) -> bool {
    let word = text.rsplit(|&byte| byte == b'@').next();
    matches!(word, Some(b"call" | b"auto" | b"load" | b"isset" | b"count"))
}
