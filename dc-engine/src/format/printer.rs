//! Breaks output into lines.

use std::io;

use crate::host::Host;
use crate::number::{Grouping, group_width};
use crate::settings::{Settings, Wrap};

#[derive(Default)]
pub struct Printer {
    column: usize,
    after_number: bool,
}

/// What the breaking of a number depends on, besides its text.
#[derive(Clone, Copy)]
pub struct Written {
    pub base: u32,
    pub scale: u32,
    /// Whether a newline follows it.
    pub newline: bool,
}

impl Printer {
    /// Returns true if the last thing printed was a number, with not even a newline after it.
    pub fn is_after_number(&self) -> bool {
        self.after_number
    }

    /// Prints a number and perhaps a newline. `text` is working room, and is left changed.
    #[inline]
    pub fn number(
        &mut self,
        host: &mut impl Host,
        text: &mut Vec<u8>,
        written: Written,
        settings: &Settings,
    ) -> io::Result<()> {
        if settings.zero_leading
            && let [b'.', ..] | [b'-', b'.', ..] = text[..]
        {
            text.insert(usize::from(text[0] == b'-'), b'0');
        }
        if !matches!(settings.wrap, Wrap::Text | Wrap::Bsd) {
            self.column = 0;
        }
        let columns = settings.columns as usize;
        // A line of whole groups may be full before it reaches `columns`.
        if columns > 0 && (self.column + text.len() > columns || settings.wrap == Wrap::Groups) {
            self.long_number(host, text, written, settings)?;
            text.clear();
        }
        *self = Self { column: self.column + text.len(), after_number: true };
        if written.newline {
            *self = Self::default();
            text.push(b'\n');
        }
        host.write(text)
    }

    #[inline(never)]
    fn long_number(
        &mut self,
        host: &mut impl Host,
        mut text: &[u8],
        written: Written,
        settings: &Settings,
    ) -> io::Result<()> {
        let (mut columns, width) = (settings.columns as usize, group_width(written.base));
        // A sign or a missing first space puts groups out of step with the columns.
        if settings.wrap == Wrap::Groups && settings.spaces == Grouping::Between && width > 1 {
            return self.whole_groups(host, text, columns);
        }
        // The characters that are never carried to a line of their own.
        let overhang = match settings.wrap {
            Wrap::Groups if columns > width => {
                columns -= columns % width;
                0
            }
            Wrap::Bsd
                if written.newline
                    && let Some(e) = memchr::memrchr(b'e', text) =>
            {
                self.long_number(host, &text[..e], Written { base: 10, ..written }, settings)?;
                self.wrapped(host, b"e", usize::MAX)?;
                text = &text[e + 1..];
                1
            }
            Wrap::Bsd if written.newline => bsd_overhang(text, written).min(text.len() - 1),
            Wrap::OpenBsd => 1,
            _ => 0,
        };
        let (body, end) = text.split_at(text.len() - overhang);
        self.wrapped(host, body, columns)?;
        self.wrapped(host, end, usize::MAX)
    }

    pub fn string(
        &mut self,
        host: &mut impl Host,
        text: &[u8],
        settings: &Settings,
    ) -> io::Result<()> {
        if settings.wrap != Wrap::Text || settings.columns == 0 {
            return self.unwrapped(host, text);
        }
        self.after_number = false;
        for (index, line) in text.split(|&byte| byte == b'\n').enumerate() {
            if index > 0 {
                self.newline(host)?;
            }
            self.wrapped(host, line, settings.columns as usize)?;
        }
        Ok(())
    }

    /// Prints text without breaking it, however long the line grows.
    pub fn unwrapped(&mut self, host: &mut impl Host, text: &[u8]) -> io::Result<()> {
        let newline = text.iter().rposition(|&byte| byte == b'\n');
        let column = newline.map_or(self.column + text.len(), |at| text.len() - at - 1);
        *self = Self { column, after_number: false };
        host.write(text)
    }

    pub fn newline(&mut self, host: &mut impl Host) -> io::Result<()> {
        *self = Self::default();
        host.write(b"\n")
    }

    /// Breaks a number only before a space or its point, unless a group is longer than a line.
    fn whole_groups(
        &mut self,
        host: &mut impl Host,
        mut text: &[u8],
        columns: usize,
    ) -> io::Result<()> {
        while text.len() > columns {
            let end = memchr::memrchr2(b' ', b'.', &text[1..=columns]).map_or(columns, |at| at + 1);
            host.write(&text[..end])?;
            host.write(b"\\\n")?;
            text = &text[end..];
        }
        self.wrapped(host, text, columns)
    }

    /// A full line is broken only when another character comes.
    fn wrapped(&mut self, host: &mut impl Host, mut text: &[u8], columns: usize) -> io::Result<()> {
        while !text.is_empty() && self.column + text.len() > columns {
            let (fitting, rest) = text.split_at(columns.saturating_sub(self.column));
            host.write(fitting)?;
            host.write(b"\\\n")?;
            (self.column, text) = (0, rest);
        }
        self.column += text.len();
        host.write(text)
    }
}

/// The characters at a number's end that bsd never moves to a new line. That is one, except for a
/// fraction in a base other than ten: its digits that are finer than `scale - 1` decimal places.
fn bsd_overhang(text: &[u8], Written { base, scale, .. }: Written) -> usize {
    let Some(point) = memchr::memchr(b'.', text).filter(|_| !matches!(base, 0 | 1 | 10)) else {
        return 1;
    };
    let digits = (text.len() - point - 1).div_ceil(group_width(base));
    let coarse = (f64::from(scale.saturating_sub(1)) / f64::from(base).log10()).ceil();
    digits.saturating_sub(coarse as usize)
}

/// A string as bsd prints it. An escape that it does not know stays as it is.
pub fn with_escapes(mut text: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    loop {
        let (byte, length) = match *text {
            [] => return bytes,
            [b'\\', letter, ..] if let Some(at) = memchr::memchr(letter, b"ab\\efnqrt") => {
                (b"\x07\x08\\\\\x0C\n\"\r\t"[at], 2)
            }
            [byte, ..] => (byte, 1),
        };
        bytes.push(byte);
        text = &text[length..];
    }
}
