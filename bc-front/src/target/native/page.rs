//! Lays native text out: a dc line for each source line, indented, under the
//! note from which the engine reports an error's place.

use std::mem;
use std::ops::Range;

use super::bytes::{append, append_first, insert, write_count, write_inert};
use crate::lex::block::Block;
use crate::lex::tokens::Offset;

const MOST_INDENTS: usize = 16;
/// Where `--explain` starts its comments.
const COMMENT_COLUMN: usize = 44;

/// The note of a longer source line gives only its number: a quote and columns would triple the text.
const LONGEST_QUOTED_LINE: usize = 1 << 20;

/// What goes with the dc lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Annotation {
    /// `#@LINE:COLUMNS SOURCE` above each line that can fail.
    Notes,
    /// Every source line, as a comment beside its dc text.
    Source,
    Nothing,
}

/// A longer dc line is not copied: what comes before it is put in front of it.
const LONGEST_COPIED_LINE: usize = 1 << 16;

/// The text that is ready, and working space that is kept from block to block.
#[derive(Default)]
pub struct Buffers {
    /// A note is written here as its columns come.
    pub text: Vec<u8>,
    /// The dc line so far, without its indent.
    line: Vec<u8>,
    /// Which lines of a longer block have been quoted.
    quoted: Vec<bool>,
}

impl Buffers {
    pub fn release(&mut self) {
        (self.line, self.quoted) = (Vec::new(), Vec::new());
    }
}

/// How much of the dc line's note has been written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Note {
    Nothing,
    LineNumber,
    Columns,
}

pub struct Page<'a> {
    block: Block<'a>,
    annotation: Annotation,
    buffers: &'a mut Buffers,
    /// Where in the text the block starts, and the dc line's note.
    block_start: usize,
    note_start: usize,
    note: Note,
    indent: usize,
    /// Which of the block's lines the dc line comes from, and where that lies.
    source_line: usize,
    source_span: Range<Offset>,
    has_notes: bool,
    /// How many source lines `--explain` has shown.
    shown: usize,
    /// How many macros are open.
    depth: usize,
    /// A line has ended outside every macro, where the engine would see the end of the block.
    spans_lines: bool,
}

impl<'a> Page<'a> {
    #[inline]
    pub fn new(block: Block<'a>, annotation: Annotation, buffers: &'a mut Buffers) -> Self {
        let start = buffers.text.len();
        buffers.quoted.clear();
        Self {
            block,
            annotation,
            buffers,
            block_start: start,
            note_start: start,
            note: Note::Nothing,
            indent: 0,
            source_line: 0,
            source_span: block.line_span(0),
            has_notes: false,
            shown: 0,
            depth: 0,
            spans_lines: false,
        }
    }

    /// Makes what comes next stand apart from what came before.
    #[inline(always)]
    pub fn space(&mut self) {
        if self.buffers.line.last().is_some_and(|&last| last != b'[') {
            self.push(b' ');
        }
    }

    #[inline(always)]
    pub fn word(&mut self, word: impl AsRef<[u8]>) {
        self.space();
        self.attach(word);
    }

    /// A letter stands apart from a name, for the eye's sake.
    #[inline(always)]
    pub fn space_before_letter(&mut self) {
        if matches!(self.buffers.line.last(), Some(b'a'..=b'z' | b'}' | b'.')) {
            self.push(b' ');
        }
    }

    /// Adds a command to its operand.
    #[inline(always)]
    pub fn command(&mut self, command: &str) {
        if command.as_bytes()[0].is_ascii_alphabetic() {
            self.space_before_letter();
        }
        self.attach(command);
    }

    #[inline(always)]
    pub fn attach(&mut self, text: impl AsRef<[u8]>) {
        append(&mut self.buffers.line, text.as_ref());
    }

    #[inline(always)]
    pub fn push(&mut self, byte: u8) {
        self.buffers.line.push(byte);
    }

    pub fn open(&mut self) {
        self.push(b'[');
        self.depth += 1;
    }

    pub fn close(&mut self) {
        self.push(b']');
        self.depth -= 1;
    }

    /// Starts a new dc line if `at` is on another source line.
    #[inline(always)]
    pub fn locate(&mut self, at: Offset) {
        if !self.source_span.contains(&at) {
            self.move_to_line(at);
        }
    }

    #[inline(never)]
    fn move_to_line(&mut self, at: Offset) {
        if !self.buffers.line.is_empty() {
            self.spans_lines |= self.depth == 0;
            self.end_line();
            self.indent = 2 * self.depth.min(MOST_INDENTS);
        }
        self.source_line = self.block.line_index_after(self.source_line, at);
        self.source_span = self.block.line_span(self.source_line);
        if self.note != Note::Nothing {
            self.buffers.text.truncate(self.note_start);
            self.begin_note();
        }
    }

    /// The next command is one that takes a column in the note.
    #[inline(always)]
    pub fn mark(&mut self, at: Offset) {
        self.locate(at);
        self.require_note();
        if self.annotation == Annotation::Notes && self.source_span.len() <= LONGEST_QUOTED_LINE {
            let is_first = mem::replace(&mut self.note, Note::Columns) != Note::Columns;
            let column = at - self.source_span.start + 1;
            write_count(&mut self.buffers.text, if is_first { b':' } else { b',' }, column as u64);
        }
    }

    /// Something on this line can draw a diagnostic, though it may take no column.
    #[inline(always)]
    pub fn require_note(&mut self) {
        if self.note == Note::Nothing && self.annotation == Annotation::Notes {
            self.begin_note();
        }
    }

    #[inline(never)]
    fn begin_note(&mut self) {
        let text = &mut self.buffers.text;
        (self.note, self.note_start) = (Note::LineNumber, text.len());
        text.push(b'#');
        write_count(text, b'@', self.block.reading.first_line + self.source_line as u64);
    }

    /// Ends the block's text. Returns true if it has notes.
    #[inline(always)]
    pub fn finish(&mut self) -> bool {
        if self.spans_lines {
            self.push(b']');
        }
        if !self.buffers.line.is_empty() {
            self.end_line();
        } else if self.note != Note::Nothing {
            self.buffers.text.truncate(self.note_start);
        }
        if self.annotation == Annotation::Source {
            self.show_source_before(self.block.line_count());
        }
        if self.spans_lines {
            insert(&mut self.buffers.text, self.block_start, b"@block[\n");
        }
        self.has_notes
    }

    #[inline(always)]
    fn end_line(&mut self) {
        if self.annotation == Annotation::Source {
            self.show_source();
        } else if self.note != Note::Nothing {
            self.finish_note();
        }
        self.push(b'\n');
        let Buffers { text, line, .. } = self.buffers;
        if self.indent > 0 {
            append_first(text, [b' '; 2 * MOST_INDENTS], self.indent);
        }
        if line.len() > LONGEST_COPIED_LINE && line.len() > text.len() {
            insert(line, 0, text);
            mem::swap(text, line);
        } else {
            text.extend_from_slice(line);
        }
        line.clear();
    }

    /// `#@LINE:COLUMNS SOURCE`. Quoting a line once keeps the text linear in the source.
    #[inline(never)]
    fn finish_note(&mut self) {
        let Buffers { text, quoted, .. } = self.buffers;
        let is_new = self.block.line_count() == 1 || {
            quoted.resize(self.block.line_count(), false);
            !mem::replace(&mut quoted[self.source_line], true)
        };
        if is_new && self.source_span.len() <= LONGEST_QUOTED_LINE {
            text.push(b' ');
            write_inert(text, self.block.line(self.source_line));
        }
        text.push(b'\n');
        (self.note, self.has_notes) = (Note::Nothing, true);
    }

    /// Puts the source line beside the dc line, and above it those before that have no text.
    #[cold]
    fn show_source(&mut self) {
        self.show_source_before(self.source_line);
        if self.shown == self.source_line {
            self.push(b' ');
            let column = COMMENT_COLUMN - self.indent;
            write_comment(&mut self.buffers.line, column, self.block.line(self.shown));
            self.shown += 1;
        }
    }

    fn show_source_before(&mut self, source_line: usize) {
        let text = &mut self.buffers.text;
        while self.shown < source_line {
            write_comment(text, text.len() + COMMENT_COLUMN, self.block.line(self.shown));
            text.push(b'\n');
            self.shown += 1;
        }
    }
}

/// Writes source as a comment that starts at `start`, or as soon after as it can.
fn write_comment(text: &mut Vec<u8>, start: usize, source: &[u8]) {
    if !source.trim_ascii().is_empty() {
        text.resize(text.len().max(start), b' ');
        text.extend_from_slice(b"# ");
        write_inert(text, source);
    }
}
