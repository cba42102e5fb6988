//! The text that goes to the dc, and what that text has set up there so far.

pub mod homes;
mod padding;
pub mod registers;
mod runtime;
pub mod text;

use std::mem;

use self::homes::Homes;
use self::padding::StringTable;
use self::registers::Registers;
use self::runtime::Runtime;
use self::text::Text;
use super::table::{Fault, Feature, Row};
use crate::target::native::guard::Stopped;

/// OpenBSD's dc takes what lies beyond its buffer, of 1,024 bytes there, for commands.
const LONGEST_COMMENT: usize = 1000;

pub struct Script {
    pub row: Row,
    registers: Registers,
    runtime: Runtime,
    homes: Homes,
    strings: StringTable,
    /// The lines that are complete.
    lines: Vec<u8>,
    /// The line that statements are being added to.
    line: Text,
    has_begun: bool,
    has_comments: bool,
}

impl Script {
    pub fn new(row: Row) -> Self {
        let runtime = Runtime::new();
        Self {
            row,
            registers: Registers::new(row, runtime.register_count()),
            runtime,
            homes: Homes::default(),
            strings: StringTable::default(),
            lines: Vec::new(),
            line: Text::default(),
            has_begun: false,
            has_comments: false,
        }
    }

    /// Sends a template, as a statement.
    pub fn send(&mut self, template: &str) {
        let mut text = Text::default();
        self.spell(template, &mut text);
        self.send_statement(&text);
    }

    /// Sends text that may share its line.
    pub fn send_statement(&mut self, text: &Text) {
        self.line.space();
        self.line.append(text);
    }

    pub fn send_line(&mut self, text: &Text) {
        self.end_line();
        self.line.append(text);
        self.end_line();
    }

    /// Sends `# source`. For a dc with no comments that is a string, which is dropped.
    pub fn send_comment(&mut self, source: &[u8]) {
        for piece in source.trim_ascii_end().chunks(LONGEST_COMMENT) {
            let (mut comment, mut text) = (Text::default(), Text::default());
            comment.push("# ");
            comment.push(inert(piece));
            if self.row.has(Feature::Comments) {
                self.end_line();
                if !mem::replace(&mut self.has_comments, true) {
                    // The text may yet be given to a dc that has none.
                    text.push(Stopped::WithoutComments.line().trim_end());
                    self.write_line(&text);
                }
                self.write_line(&comment);
            } else {
                text.push_macro(&comment);
                self.spell("$drop", &mut text);
                self.send_line(&text);
            }
        }
    }

    pub fn drain_into(&mut self, out: &mut Vec<u8>) {
        self.end_line();
        out.append(&mut self.lines);
    }

    fn end_line(&mut self) {
        let line = mem::take(&mut self.line);
        if self.row.may_have(Fault::StringTableMoves) {
            let mut padding = Text::default();
            for _ in 0..self.strings.padding_before(line.bytes()) {
                self.spell("[] $drop", &mut padding);
            }
            self.write_line(&padding);
        }
        self.write_line(&line);
    }

    fn write_line(&mut self, line: &Text) {
        if line.is_empty() {
            return;
        }
        if !mem::replace(&mut self.has_begun, true) && self.row.may_have(Fault::StartupFile) {
            // A lone A is ten in any base.
            self.lines.extend(b"AiAo0k\n");
        }
        self.lines.extend(line.bytes().iter().chain(b"\n"));
    }
}

/// Source that neither a comment nor a string can end in the middle of, on any dc.
fn inert(source: &[u8]) -> Vec<u8> {
    let depth = source.iter().try_fold(0usize, |depth, byte| match byte {
        b'[' => Some(depth + 1),
        b']' => depth.checked_sub(1),
        _ => Some(depth),
    });
    let inert = |&byte: &u8| match byte {
        b'[' if depth != Some(0) => b'(',
        b']' if depth != Some(0) => b')',
        b' '..=b'~' if byte != b'\\' => byte,
        _ => b' ',
    };
    source.iter().map(inert).collect()
}
