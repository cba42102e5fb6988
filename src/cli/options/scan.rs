//! Splits the arguments into options and their values, by the table.
//!
//! Building clap's parser would be a fifth of the time of a short run, and it cannot be built until
//! the dialect is known. So clap sees only the words that ask for help or are wrong. A test holds
//! that the two read every command line alike.

use std::ffi::OsString;
use std::ops::Range;

use super::row::{Action, Row};
use super::{shortenings, table};
use crate::cli::conventions::Conventions;
use crate::session::dialect::Language;

/// One option or operand.
pub struct Argument<'a> {
    /// The row and the value, which is empty for a flag. `None` if the words make no option.
    pub option: Option<(&'static Row, &'a [u8])>,
    /// The indexes of its words.
    pub words: Range<usize>,
}

/// The first `environment_words` of `words` are from `ENV_ARGS`, and a `--` among them does not
/// reach the others.
pub fn arguments<'a>(
    conventions: &Conventions,
    words: &'a [OsString],
    environment_words: usize,
) -> Vec<Argument<'a>> {
    let mut scanner = Scanner { conventions, words, start: 0, next: 0, found: Vec::new() };
    // The words before this index that follow a `--` are operands.
    let mut operands_end = 0;
    while let Some(word) = scanner.take_word() {
        let index = scanner.next - 1;
        scanner.start = index;
        match word {
            _ if index < operands_end => scanner.push(Some((&table::OPERAND, word))),
            b"--" if index < environment_words => operands_end = environment_words,
            b"--" => operands_end = words.len(),
            [b'-', b'-', long @ ..] => scanner.long_option(long),
            [b'-', letters @ ..] if !letters.is_empty() => scanner.short_options(letters),
            _ => scanner.push(Some((&table::OPERAND, word))),
        }
    }
    scanner.found
}

struct Scanner<'a, 'c> {
    conventions: &'c Conventions,
    words: &'a [OsString],
    /// The index of the word that began the present option, and of the first word not yet taken.
    start: usize,
    next: usize,
    found: Vec<Argument<'a>>,
}

impl<'a> Scanner<'a, '_> {
    /// Reads `name` or `name=value`.
    fn long_option(&mut self, word: &'a [u8]) {
        let (name, value) = match word.iter().position(|&byte| byte == b'=') {
            Some(equals) => (&word[..equals], Some(&word[equals + 1..])),
            None => (word, None),
        };
        match shortenings::resolve(self.conventions.language, name) {
            Some(row) if row.takes_value() => self.push_with_value(row, value),
            Some(row) if value.is_none() => self.push(Some((row, b""))),
            _ => self.push(None),
        }
    }

    /// Reads the letters of a word such as `-lqe1`.
    fn short_options(&mut self, mut letters: &'a [u8]) {
        let conventions = self.conventions;
        while let Some((letter, rest)) = letters.split_first() {
            let has_letter = |row: &&Row| row.letters(conventions).as_bytes().contains(letter);
            match table::rows(conventions.language).find(has_letter) {
                Some(row) if row.takes_value() => {
                    // In `dc -e=a` the sign is a command.
                    let keeps_sign = conventions.language == Language::Dc && *letter == b'e';
                    let value = rest.strip_prefix(b"=").filter(|_| !keeps_sign).unwrap_or(rest);
                    return self.push_with_value(row, (!rest.is_empty()).then_some(value));
                }
                row => self.push(row.map(|row| (row, &b""[..]))),
            }
            letters = rest;
        }
    }

    /// The value is the next word, unless one is `attached` to the option's own.
    fn push_with_value(&mut self, row: &'static Row, attached: Option<&'a [u8]>) {
        let value = attached.or_else(|| match (self.take_word()?, row.action) {
            ([b'-', _, ..], Action::Path(_)) => None,
            (word, _) => Some(word),
        });
        self.push(value.map(|value| (row, value)));
    }

    fn take_word(&mut self) -> Option<&'a [u8]> {
        let word = self.words.get(self.next)?;
        self.next += 1;
        Some(word.as_encoded_bytes())
    }

    fn push(&mut self, option: Option<(&'static Row, &'a [u8])>) {
        self.found.push(Argument { option, words: self.start..self.next });
    }
}
