//! A first look at the words of a command line. The dialect decides what some options mean, so it
//! is needed before they are parsed; and a few words must be respelt for the parser.

use std::ffi::OsString;

use clap::{Arg, Command};

use crate::cli::system::arguments;
use crate::session::dialect::Dialect;
use crate::session::setup::Language;

#[derive(Default)]
pub struct Words {
    /// They have no `--`, so more can follow them.
    pub words: Vec<OsString>,
    pub dialect: Option<Dialect>,
    /// How many `-e` and `-f` options there are, and how many files named without one.
    pub script_options: usize,
    pub files: usize,
    /// The last word is an option whose value has not come.
    pub lacks_value: bool,
}

impl Words {
    pub fn of(
        language: Language,
        command: &Command,
        given: impl IntoIterator<Item = OsString>,
    ) -> Self {
        let (mut seen, mut given) = (Self::default(), given.into_iter());
        while let Some(word) = given.next() {
            let mut bytes = word.into_encoded_bytes();
            let (option, value_at) = match &bytes[..] {
                b"--" => break,
                [b'-', b'-', ..] => long_option(command, &bytes),
                [b'-', _, ..] => seen.short_options(command, &bytes),
                _ => {
                    seen.files += 1;
                    (None, None)
                }
            };
            let name = option.map_or("", |option| option.get_id().as_str());
            let wants_next = option.is_some_and(takes_value) && value_at.is_none();
            let next = wants_next.then(|| given.next()).flatten();
            seen.lacks_value = wants_next && next.is_none();
            let value = value_at
                .map(|at| &bytes[at..])
                .or(next.as_ref().map(|next| next.as_encoded_bytes()));
            seen.note(name, value.unwrap_or_default());
            // The parser would take the `=` of `-e=a` for its own, but in dc it is a command.
            if let (Language::Dc, "expression", Some(at)) = (language, name, value_at)
                && bytes[at - 1..].starts_with(b"e=")
            {
                bytes.insert(at, b'=');
            }
            seen.words.push(arguments::of_bytes(&bytes));
            seen.words.extend(next);
        }
        for file in given {
            let looks_like_option = matches!(file.as_encoded_bytes(), [b'-', _, ..]);
            let start = OsString::from(if looks_like_option { "./" } else { "" });
            seen.words.push([start, file].into_iter().collect());
            seen.files += 1;
        }
        seen
    }

    /// Notes the flags in a word such as `-lqe1`. Gives the option that takes a value, if there is
    /// one, and where in the word that value starts.
    fn short_options<'a>(
        &mut self,
        command: &'a Command,
        word: &[u8],
    ) -> (Option<&'a Arg>, Option<usize>) {
        for (at, &letter) in word.iter().enumerate().skip(1) {
            match command.get_arguments().find(|option| option.get_short() == Some(letter.into())) {
                Some(option) if takes_value(option) => {
                    return (Some(option), (at + 1 < word.len()).then_some(at + 1));
                }
                Some(flag) => self.note(flag.get_id().as_str(), b""),
                None => {}
            }
        }
        (None, None)
    }

    fn note(&mut self, option: &str, value: &[u8]) {
        match option {
            "expression" | "file" => self.script_options += 1,
            "modern" => self.dialect = Some(Dialect::Modern),
            "dialect" => self.dialect = str::from_utf8(value).ok().and_then(Dialect::named),
            _ => {}
        }
    }
}

/// The option that a word such as `--dia=bsd` names, and where its value starts.
fn long_option<'a>(command: &'a Command, word: &[u8]) -> (Option<&'a Arg>, Option<usize>) {
    let equals = word.iter().position(|&byte| byte == b'=');
    let name = &word[2..equals.unwrap_or(word.len())];
    let named = |test: fn(&[u8], &[u8]) -> bool| {
        command.get_arguments().find(|option| {
            let aliases = option.get_all_aliases().into_iter().flatten();
            option.get_long().into_iter().chain(aliases).any(|known| test(known.as_bytes(), name))
        })
    };
    // If the start of a name fits several, the parser will refuse it.
    (named(<[u8]>::eq).or_else(|| named(<[u8]>::starts_with)), equals.map(|at| at + 1))
}

fn takes_value(option: &Arg) -> bool {
    option.get_value_names().is_some()
}
