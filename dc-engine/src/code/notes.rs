//! Finds the place of an instruction, for a diagnostic.
//!
//! A translator puts a *note* above a line of dc text: `#@12:5,9 x = a/b*c`
//! says that the line came from source line 12, and gives the columns of its
//! commands that can fail, in order. The source may be left out when an
//! earlier note of the same code has quoted that line. Nothing reads a note
//! until there is a fault.

use std::collections::HashMap;
use std::ops::Range;

use memchr::{memchr_iter, memmem};

use super::{Address, Code, Command, Instruction, scan};
use crate::Place;
use crate::number::Operator;

/// More bytes than a diagnostic shows on either side of a fault.
const NEARBY: usize = 500;

struct Note<'a> {
    line: u64,
    columns: &'a str,
    source: Option<&'a [u8]>,
}

/// A line of dc text, and what its note says. Ranges are in the code's source.
pub(super) struct NotedLine {
    text: Range<usize>,
    number: u64,
    quotation: Range<usize>,
    /// The offset in the quotation for each instruction that has a column.
    offsets: HashMap<usize, usize>,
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

impl Instruction {
    /// Whether a source note gives this command a column. Saved texts depend on this set.
    fn has_column(self) -> bool {
        match self {
            Self::Arithmetic(operator) => !matches!(operator, Operator::Add | Operator::Subtract),
            Self::WatchedDivide | Self::LoadElement(_) | Self::StoreElement(_) | Self::Call(_) => {
                true
            }
            Self::Command(command) => matches!(
                command,
                Command::Power
                    | Command::SquareRoot
                    | Command::Set(_)
                    | Command::Read
                    | Command::CheckedShell
            ),
            _ => false,
        }
    }
}

impl Code {
    /// The place in the translator's source, if a note gives one.
    pub fn noted_place(&self, address: Address) -> Option<Place<'_>> {
        let (file, address) = (self.file.as_deref()?, self.plain_address(address) as usize);
        let at = self.offsets[address] as usize;
        let lines = self.noted_lines.get_or_init(|| self.read_notes());
        let line = lines.get(lines.partition_point(|line| line.text.end < at));
        let line = line.filter(|line| line.text.start <= at)?;

        let text = &self.source[line.quotation.clone()];
        let offset = match self.instructions[address] {
            Instruction::Constant(index) => {
                find_number(text, &self.source[self.constants[index as usize].range.clone()])
            }
            _ => line.offsets.get(&address).copied(),
        };
        let offset = offset.unwrap_or_else(|| text.len() - text.trim_ascii_start().len());
        Some(Place { file, line: Some(line.number), text, offset })
    }

    /// Reads every note in one pass, so that many faults in long code are cheap.
    fn read_notes(&self) -> Vec<NotedLine> {
        let (mut lines, mut quotations, mut start) = (Vec::new(), HashMap::new(), 0);
        for end in memchr_iter(b'\n', &self.source) {
            let note = Note::parse(&self.source[start..end]);
            start = end + 1;
            let Some(note) = note else { continue };
            quotations.extend(note.source.map(|source| (note.line, end - source.len()..end)));
            if let Some(quotation) = quotations.get(&note.line).cloned() {
                let text = start..start + scan::line(&self.source[start..]);
                let offsets = self.match_columns(&text, note.columns);
                lines.push(NotedLine { text, number: note.line, quotation, offsets });
            }
        }
        lines
    }

    /// Gives a note's columns, in order, to the instructions of `text` that take one.
    fn match_columns(&self, text: &Range<usize>, columns: &str) -> HashMap<usize, usize> {
        let first_from = |at| self.offsets.partition_point(|&offset| (offset as usize) < at);
        (first_from(text.start)..first_from(text.end))
            .filter(|&address| self.instructions[address].has_column())
            .zip(columns.split(','))
            .filter_map(|(address, column)| {
                Some((address, column.parse::<usize>().ok()?.checked_sub(1)?))
            })
            .collect()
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

/// Where a constant of the dc text stands, whole, in the source line.
fn find_number(text: &[u8], constant: &[u8]) -> Option<usize> {
    let digits = constant.strip_prefix(b"_").unwrap_or(constant);
    let is_part =
        |byte: Option<&u8>| byte.is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'.');
    memmem::find_iter(text, digits)
        .find(|&at| !is_part(text[..at].last()) && !is_part(text.get(at + digits.len())))
}
