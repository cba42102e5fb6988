//! Finds the place of an instruction, for a diagnostic.
//!
//! A translator puts a *note* above a line of dc text: `#@12:5,9 x = a/b*c`
//! says that the line came from source line 12, and gives the columns of its
//! commands that can fail, in order. The source may be left out when an
//! earlier note of the same code has quoted that line. Nothing reads a note
//! until there is a fault.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use memchr::{memchr_iter, memmem, memrchr};

use super::{Address, Code, Instruction, scan};
use crate::host::Place;

/// More bytes than a diagnostic shows on either side of a fault.
const NEARBY: usize = 500;

struct Note<'a> {
    line: u64,
    columns: &'a str,
    source: Option<&'a [u8]>,
}

/// What a code keeps in order to read its notes.
#[derive(Clone, Default)]
pub struct Notes {
    /// The file that they speak of.
    pub file: Option<Rc<str>>,
    /// The offsets of the commands that take a column.
    marks: Vec<u32>,
    /// If this is a later piece of a line: where it begins, and the columns that its line has used.
    start: usize,
    columns_before: usize,
    /// What the notes say, once a fault has needed it.
    lines: OnceCell<Rc<[NotedLine]>>,
}

/// A line of dc text, and what its note says. Ranges are in the code's source.
struct NotedLine {
    text: Range<usize>,
    number: u64,
    quotation: Range<usize>,
    /// Counted from 1; 0 for one that cannot be read.
    columns: Vec<u32>,
}

impl<'a> Note<'a> {
    fn parse(text: &'a [u8]) -> Option<Self> {
        let text = text.strip_prefix(b"#@")?;
        let (head, source) = text.split_at(scan::run(text, |byte| byte != b' '));
        let head = str::from_utf8(head).ok()?;
        let (line, columns) = head.split_once(':').unwrap_or((head, ""));
        Some(Self { line: line.parse().ok()?, columns, source: source.get(1..) })
    }
}

impl Notes {
    #[inline(always)]
    pub fn mark(&mut self, offset: usize) {
        self.marks.push(offset as u32);
    }

    pub(super) fn clear_marks(&mut self) {
        self.marks.clear();
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.begin_at(0, 0);
        self.lines.take();
    }

    pub fn begin_at(&mut self, start: usize, columns_before: usize) {
        (self.start, self.columns_before) = (start, columns_before);
    }

    /// The notes of the piece that begins at `start`.
    pub(super) fn after_piece(&self, source: &[u8], start: usize) -> Self {
        let line = memrchr(b'\n', &source[self.start..start]).map_or(0, |at| self.start + at + 1);
        let columns_before = self.columns_between(line, start);
        let (file, lines) = (self.file.clone(), self.lines.clone());
        Self { file, marks: Vec::new(), start, columns_before, lines }
    }

    /// How many commands take a column, from the start of a line up to an offset in it.
    fn columns_between(&self, line: usize, end: usize) -> usize {
        let before = |at| self.marks.partition_point(|&mark| (mark as usize) < at);
        before(end) - before(line) + if line < self.start { self.columns_before } else { 0 }
    }
}

impl Code {
    /// The place in the translator's source, if a note gives one.
    pub fn noted_place(&self, address: Address) -> Option<Place<'_>> {
        let (notes, at) = (&self.notes, self.offset(address));
        let file = notes.file.as_deref()?;
        let lines = notes.lines.get_or_init(|| read_notes(&self.source));
        let line = lines.get(lines.partition_point(|line| line.text.end < at));
        let line = line.filter(|line| line.text.start <= at)?;

        let text = &self.source[line.quotation.clone()];
        let offset = match self.instructions[self.plain_address(address) as usize] {
            Instruction::Constant(index) => {
                find_number(text, &self.source[self.constants[index as usize].range.clone()])
            }
            _ if notes.marks.binary_search(&(at as u32)).is_ok() => {
                let column = line.columns.get(notes.columns_between(line.text.start, at));
                column.and_then(|&column| (column as usize).checked_sub(1))
            }
            _ => None,
        };
        let offset = offset.unwrap_or_else(|| text.len() - text.trim_ascii_start().len());
        Some(Place { file, line: Some(line.number), text, offset })
    }

    /// The nearby part of an instruction's line of dc text, and the instruction's offset in it.
    pub fn line_around(&self, address: Address) -> (&[u8], usize) {
        let offset = self.offset(address);
        let (before, after) = self.source.split_at(offset);
        let before = before.iter().rev().take(NEARBY).take_while(|&&byte| byte != b'\n').count();
        let after = scan::line(&after[..after.len().min(NEARBY)]);
        (&self.source[offset - before..offset + after], before)
    }
}

/// Reads every note in one pass, so that many faults in long code are cheap.
fn read_notes(source: &[u8]) -> Rc<[NotedLine]> {
    let (mut lines, mut quotations, mut start) = (Vec::new(), HashMap::new(), 0);
    for end in memchr_iter(b'\n', source) {
        let note = Note::parse(&source[start..end]);
        start = end + 1;
        let Some(note) = note else { continue };
        quotations.extend(note.source.map(|quoted| (note.line, end - quoted.len()..end)));
        if let Some(quotation) = quotations.get(&note.line).cloned() {
            let text = start..start + scan::line(&source[start..]);
            let columns = note.columns.split(',').map(|column| column.parse().unwrap_or(0));
            lines.push(NotedLine {
                text,
                number: note.line,
                quotation,
                columns: columns.collect(),
            });
        }
    }
    lines.into()
}

/// Where a constant of the dc text stands, whole, in the source line.
fn find_number(text: &[u8], constant: &[u8]) -> Option<usize> {
    let digits = constant.strip_prefix(b"_").unwrap_or(constant);
    let is_part =
        |byte: Option<&u8>| byte.is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'.');
    memmem::find_iter(text, digits)
        .find(|&at| !is_part(text[..at].last()) && !is_part(text.get(at + digits.len())))
}
