//! Lays native text out: a dc line for each source line, indented, under the
//! note from which the engine reports an error's place.

use std::ops::Range;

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

/// The text that is ready, and working space that is kept from block to block.
#[derive(Default)]
pub struct Buffers {
    pub text: Vec<u8>,
    /// What will go above the dc line. A note is written as its columns come.
    heading: Vec<u8>,
    /// Which lines of a longer block have been quoted.
    quoted: Vec<bool>,
}

impl Buffers {
    pub fn release(&mut self) {
        (self.heading, self.quoted) = (Vec::new(), Vec::new());
    }
}

pub struct Page<'a> {
    block: Block<'a>,
    annotation: Annotation,
    buffers: &'a mut Buffers,
    /// Where in the text the block starts, and the dc line, and what follows its indent.
    block_start: usize,
    line_start: usize,
    words_start: usize,
    /// Which of the block's lines the dc line comes from, and where that lies.
    source_line: usize,
    source_span: Range<Offset>,
    has_columns: bool,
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
            line_start: start,
            words_start: start,
            source_line: 0,
            source_span: block.line_span(0),
            has_columns: false,
            has_notes: false,
            shown: 0,
            depth: 0,
            spans_lines: false,
        }
    }

    /// The last byte of the dc line so far.
    #[inline(always)]
    fn last(&self) -> Option<u8> {
        self.buffers.text[self.words_start..].last().copied()
    }

    /// Makes what comes next stand apart from what came before.
    #[inline(always)]
    pub fn space(&mut self) {
        if self.last().is_some_and(|last| last != b'[') {
            self.push(b' ');
        }
    }

    #[inline(always)]
    pub fn word(&mut self, word: impl AsRef<[u8]>) {
        self.space();
        self.attach(word);
    }

    /// Adds a command to its operand. A letter stands apart from a name, for the eye's sake.
    #[inline(always)]
    pub fn command(&mut self, command: &str) {
        if command.as_bytes()[0].is_ascii_alphabetic()
            && matches!(self.last(), Some(b'a'..=b'z' | b'}' | b'.'))
        {
            self.push(b' ');
        }
        self.attach(command);
    }

    #[inline(always)]
    pub fn attach(&mut self, text: impl AsRef<[u8]>) {
        self.buffers.text.extend_from_slice(text.as_ref());
    }

    #[inline(always)]
    pub fn push(&mut self, byte: u8) {
        self.buffers.text.push(byte);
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
            self.move_to_line(self.block.line_index(at));
        }
    }

    fn move_to_line(&mut self, source_line: usize) {
        if self.last().is_some() {
            self.spans_lines |= self.depth == 0;
            self.end_line();
            self.line_start = self.buffers.text.len();
            self.words_start = self.line_start + 2 * self.depth.min(MOST_INDENTS);
            self.buffers.text.resize(self.words_start, b' ');
        }
        let needs_note = !self.buffers.heading.is_empty();
        (self.source_line, self.source_span) = (source_line, self.block.line_span(source_line));
        self.buffers.heading.clear();
        if needs_note {
            self.require_note();
        }
    }

    /// The next command is one that takes a column in the note.
    #[inline(always)]
    pub fn mark(&mut self, at: Offset) {
        self.locate(at);
        self.require_note();
        if self.annotation == Annotation::Notes && self.source_span.len() <= LONGEST_QUOTED_LINE {
            let heading = &mut self.buffers.heading;
            heading.push(if std::mem::replace(&mut self.has_columns, true) { b',' } else { b':' });
            write_count(heading, (at - self.source_span.start + 1) as u64);
        }
    }

    /// Something on this line can draw a diagnostic, though it may take no column.
    #[inline(always)]
    pub fn require_note(&mut self) {
        let heading = &mut self.buffers.heading;
        if heading.is_empty() && self.annotation == Annotation::Notes {
            heading.extend_from_slice(b"#@");
            write_count(heading, self.block.reading.first_line + self.source_line as u64);
        }
    }

    /// Ends the block's text. Returns true if it has notes.
    #[inline(always)]
    pub fn finish(mut self) -> bool {
        if self.spans_lines {
            self.push(b']');
        }
        if self.last().is_some() {
            self.end_line();
        }
        self.buffers.heading.clear();
        if self.annotation == Annotation::Source {
            self.show_source_before(self.block.line_count());
            self.buffers.text.append(&mut self.buffers.heading);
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
        } else if !self.buffers.heading.is_empty() {
            self.finish_note();
        }
        self.push(b'\n');
    }

    /// `#@LINE:COLUMNS SOURCE`. Quoting a line once keeps the text linear in the source.
    #[inline(never)]
    fn finish_note(&mut self) {
        let Buffers { text, heading, quoted } = self.buffers;
        let is_new = self.block.line_count() == 1 || {
            quoted.resize(self.block.line_count(), false);
            !std::mem::replace(&mut quoted[self.source_line], true)
        };
        if is_new && self.source_span.len() <= LONGEST_QUOTED_LINE {
            heading.push(b' ');
            write_inert(heading, self.block.line(self.source_line));
        }
        heading.push(b'\n');
        insert(text, self.line_start, heading);
        heading.clear();
        (self.has_notes, self.has_columns) = (true, false);
    }

    /// Puts the source line beside the dc line, and above it those before that have no text.
    #[cold]
    fn show_source(&mut self) {
        self.show_source_before(self.source_line);
        let Buffers { text, heading, .. } = self.buffers;
        if self.shown == self.source_line {
            text.push(b' ');
            write_comment(text, self.line_start, self.block.line(self.shown));
            self.shown += 1;
        }
        insert(text, self.line_start, heading);
        heading.clear();
    }

    fn show_source_before(&mut self, source_line: usize) {
        let heading = &mut self.buffers.heading;
        while self.shown < source_line {
            write_comment(heading, heading.len(), self.block.line(self.shown));
            heading.push(b'\n');
            self.shown += 1;
        }
    }
}

#[inline]
pub fn insert(text: &mut Vec<u8>, at: usize, inserted: &[u8]) {
    let end = text.len();
    text.extend_from_slice(inserted);
    text.copy_within(at..end, at + inserted.len());
    text[at..][..inserted.len()].copy_from_slice(inserted);
}

fn write_comment(text: &mut Vec<u8>, line_start: usize, source: &[u8]) {
    if !source.trim_ascii().is_empty() {
        text.resize(text.len().max(line_start + COMMENT_COLUMN), b' ');
        text.extend_from_slice(b"# ");
        write_inert(text, source);
    }
}

#[inline]
fn write_count(text: &mut Vec<u8>, count: u64) {
    let digit = |value: u64| b'0' + value as u8;
    match count {
        ..10 => text.push(digit(count)),
        10..100 => text.extend_from_slice(&[digit(count / 10), digit(count % 10)]),
        _ => text.extend_from_slice(itoa::Buffer::new().format(count).as_bytes()),
    }
}

/// Copies source into a comment, byte for byte, with nothing that could end the comment.
fn write_inert(text: &mut Vec<u8>, source: &[u8]) {
    text.extend(
        source
            .iter()
            .map(|&byte| if byte.is_ascii_control() && byte != b'\t' { b' ' } else { byte }),
    );
}
