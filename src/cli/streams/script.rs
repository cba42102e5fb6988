//! The pieces of a program that a command line names, and how each is opened.

use std::io;
use std::path::PathBuf;

use super::reader::{Reader, STANDARD_INPUT};

pub const EXPRESSION: &str = "(expression)";

/// A piece of the program.
#[derive(Clone, Debug)]
pub enum Script {
    Expression(Vec<u8>),
    /// `-` is standard input.
    File(PathBuf),
}

/// Where lines of program come from.
pub enum Source {
    /// The console reads this, since `read()` and `?` share it.
    StandardInput,
    Other(Reader),
}

impl Script {
    pub fn standard_input() -> Self {
        Self::File("-".into())
    }

    pub fn is_standard_input(&self) -> bool {
        matches!(self, Self::File(path) if path.as_os_str() == "-")
    }

    pub fn open(&self, longest_line: u32) -> io::Result<Source> {
        Ok(match self {
            _ if self.is_standard_input() => Source::StandardInput,
            Self::Expression(text) => {
                Source::Other(Reader::of_text(EXPRESSION, text.clone(), longest_line))
            }
            Self::File(path) => Source::Other(Reader::open(path, longest_line)?),
        })
    }

    /// Adds `advice` to the error from opening this, if it was most likely meant as a calculation.
    pub fn mistaken_for_file(&self, error: &io::Error, advice: &str) -> Option<io::Error> {
        (error.kind() == io::ErrorKind::NotFound && self.is_named_like_a_program())
            .then(|| io::Error::other(format!("{error}; {advice}")))
    }

    /// As in `bc 2+2`.
    fn is_named_like_a_program(&self) -> bool {
        let Self::File(path) = self else { return false };
        let name = path.as_os_str().as_encoded_bytes();
        let has_extension =
            name.windows(2).any(|pair| pair[0] == b'.' && pair[1].is_ascii_alphabetic());
        let starts_with_number = matches!(name, [b'0'..=b'9', ..] | [b'_', b'0'..=b'9', ..]);
        let has_word = name.windows(3).any(|run| run.iter().all(u8::is_ascii_alphabetic));
        let has_operator = name.iter().any(|byte| b"+*^(=;[".contains(byte));
        !has_extension && (has_operator || starts_with_number && !has_word)
    }
}

impl Source {
    pub fn name(&self) -> &str {
        match self {
            Self::StandardInput => STANDARD_INPUT,
            Self::Other(reader) => &reader.name,
        }
    }
}
