//! Reads lines from a file or a pipe. Bytes pass as they are, but a byte-order mark
//! is dropped, and UTF-16 with one becomes UTF-8.

use std::borrow::Cow;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use crate::cli::failure::{cannot, shown};
use crate::cli::system::{files, standard};
use crate::cli::watchdog;

/// The buffer starts small, since most input is one line, and doubles while reads fill it.
const CAPACITY: Range<usize> = 2 << 10..64 << 10;
/// A new page of memory costs more than a read, so a buffer is first used this many times.
const READS_BEFORE_GROWTH: u64 = 8;
/// How far past the limit a line is still read. Its reader refuses such a line, but needs
/// all of it to know which strings and blocks it leaves open, lest their text run as code.
const OVERRUN: usize = 64 << 20;
pub const STANDARD_INPUT: &str = "(standard input)";

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xEF\xBB\xBF", Encoding::Bytes),
    (b"\xFF\xFE", Encoding::Utf16(u16::from_le_bytes)),
    (b"\xFE\xFF", Encoding::Utf16(u16::from_be_bytes)),
];

#[derive(Clone, Copy)]
enum Encoding {
    Unknown,
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

/// Called before each read that may block, to flush the output.
type BeforeWaiting<'a> = &'a mut dyn FnMut() -> io::Result<()>;

pub struct Reader {
    pub name: Cow<'static, str>,
    input: Box<dyn Read>,
    buffer: Vec<u8>,
    /// The part of the buffer that has been read and not used.
    unused: Range<usize>,
    /// How many bytes have been read in all.
    total: u64,
    encoding: Encoding,
    longest_line: usize,
}

impl Reader {
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        input: impl Read + 'static,
        longest_line: u32,
    ) -> Self {
        Self {
            name: name.into(),
            input: Box::new(input),
            buffer: Vec::new(),
            unused: 0..0,
            total: 0,
            encoding: Encoding::Unknown,
            longest_line: longest_line as usize,
        }
    }

    /// A reader of text that is all at hand, and so serves as the buffer.
    pub fn of_text(name: &'static str, text: Vec<u8>, longest_line: u32) -> Self {
        let (unused, total) = (0..text.len(), text.len() as u64);
        Self { buffer: text, unused, total, ..Self::new(name, io::empty(), longest_line) }
    }

    pub fn open(path: &Path, longest_line: u32) -> io::Result<Self> {
        let name = shown(path);
        let file = files::open(path).map_err(|error| cannot(&format!("open {name}"), &error))?;
        Ok(Self::new(name, file, longest_line))
    }

    /// Whether there is text that can be had without waiting.
    pub fn has_text(&self) -> bool {
        !self.unused.is_empty()
    }

    /// How many bytes have been used, if lines are given as those same bytes.
    pub fn offset(&self) -> Option<u64> {
        matches!(self.encoding, Encoding::Bytes).then(|| self.total - self.unused.len() as u64)
    }

    /// For standard input: leaves a file's offset just past the last line used, or `more` bytes
    /// before that, for whichever program reads it next.
    pub fn unread(&mut self, more: usize) {
        let count = self.unused.len() + more;
        if count > 0 && standard::Input::unread(count) {
            self.total -= count as u64;
            self.unused = 0..0;
        }
    }

    /// Appends a line if all of it has arrived. Returns true if it did.
    #[inline]
    pub fn take_line(&mut self, line: &mut Vec<u8>) -> bool {
        self.take_through(|unused| memchr::memchr(b'\n', unused), line)
    }

    /// Appends every whole line that has arrived. Returns true if there was one.
    pub fn take_lines(&mut self, lines: &mut Vec<u8>) -> bool {
        self.take_through(|unused| memchr::memrchr(b'\n', unused), lines)
    }

    #[inline]
    fn take_through(&mut self, find: impl Fn(&[u8]) -> Option<usize>, line: &mut Vec<u8>) -> bool {
        let unused = &self.buffer[self.unused.clone()];
        let (Encoding::Bytes, Some(newline)) = (self.encoding, find(unused)) else { return false };
        line.extend_from_slice(&unused[..=newline]);
        self.unused.start += newline + 1;
        true
    }

    /// Appends a line, or nothing at the end.
    pub fn read_line(
        &mut self,
        line: &mut Vec<u8>,
        before_waiting: BeforeWaiting,
    ) -> io::Result<()> {
        loop {
            let encoding = self.encoding;
            match encoding {
                Encoding::Unknown if !self.take_mark(before_waiting)? => return Ok(()),
                Encoding::Unknown => {}
                Encoding::Utf16(unit) => return self.decode_line(unit, line, before_waiting),
                Encoding::Bytes if self.take_line(line) => return Ok(()),
                Encoding::Bytes => {
                    line.extend_from_slice(&self.buffer[std::mem::take(&mut self.unused)]);
                    self.check_length(line.len())?;
                    if !self.fill(before_waiting)? {
                        return Ok(());
                    }
                }
            }
        }
    }

    /// Reads what may be a byte-order mark, which a pipe can deliver in pieces, and sets the encoding.
    /// Returns true if there is any input.
    fn take_mark(&mut self, before_waiting: BeforeWaiting) -> io::Result<bool> {
        loop {
            let start = &self.buffer[self.unused.clone()];
            if let Some((mark, encoding)) = MARKS.iter().find(|(mark, _)| start.starts_with(mark)) {
                self.unused.start += mark.len();
                self.encoding = *encoding;
                return Ok(true);
            }
            if !MARKS.iter().any(|(mark, _)| mark.starts_with(start))
                || !self.fill(before_waiting)?
            {
                self.encoding = Encoding::Bytes;
                return Ok(self.has_text());
            }
        }
    }

    fn decode_line(
        &mut self,
        unit: fn([u8; 2]) -> u16,
        line: &mut Vec<u8>,
        before_waiting: BeforeWaiting,
    ) -> io::Result<()> {
        let mut units = Vec::new();
        while units.last() != Some(&b'\n'.into()) {
            if let Some(&pair) = self.buffer[self.unused.clone()].first_chunk() {
                units.push(unit(pair));
                self.unused.start += 2;
                self.check_length(units.len())?;
            } else if !self.fill(before_waiting)? {
                if self.has_text() {
                    return Err(
                        self.unreadable(&io::Error::other("its UTF-16 ends in half a character"))
                    );
                }
                break;
            }
        }
        line.extend_from_slice(String::from_utf16_lossy(&units).as_bytes());
        Ok(())
    }

    /// Reads more, after the few bytes that may be unused. Returns true if there was more.
    fn fill(&mut self, before_waiting: BeforeWaiting) -> io::Result<bool> {
        before_waiting()?;
        let kept = self.unused.len();
        self.buffer.copy_within(std::mem::replace(&mut self.unused, 0..kept), 0);
        if self.buffer.is_empty() {
            self.buffer.resize(CAPACITY.start, 0);
        }
        let length = loop {
            match watchdog::during(|| self.input.read(&mut self.buffer[kept..])) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome.map_err(|error| self.unreadable(&error))?,
            }
        };
        self.unused.end += length;
        self.total += length as u64;
        let has_been_used = self.total >= READS_BEFORE_GROWTH * self.buffer.len() as u64;
        if self.unused.end == self.buffer.len() && has_been_used {
            self.buffer.resize((2 * self.buffer.len()).min(CAPACITY.end), 0);
        }
        Ok(length > 0)
    }

    fn check_length(&self, length: usize) -> io::Result<()> {
        if length <= self.longest_line + OVERRUN {
            return Ok(());
        }
        let limit = self.longest_line;
        let cause = format!("a line is far past the limit of {limit} bytes (--max-line)");
        Err(self.unreadable(&io::Error::other(cause)))
    }

    fn unreadable(&self, error: &io::Error) -> io::Error {
        cannot(&format!("read {}", self.name), error)
    }
}
