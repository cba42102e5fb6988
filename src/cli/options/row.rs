//! What the table says of one option.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use super::request::Request;
use crate::cli::conventions::Conventions;
use crate::cli::system::arguments;
use crate::session::dialect::Language;

pub struct Row {
    /// The long name, without its `--`.
    pub name: &'static str,
    letters: Letters,
    /// The one command that has the option, unless both have it.
    language: Option<Language>,
    pub help: &'static str,
    /// What the help calls the value. Empty for a flag.
    pub value_name: &'static str,
    pub action: Action,
}

/// An option's short forms.
#[derive(Clone, Copy)]
enum Letters {
    Fixed(&'static str),
    ByDialect(fn(&Conventions) -> &'static str),
}

/// The kind of value that an option takes, and how it changes the request.
#[derive(Clone, Copy)]
pub enum Action {
    Help,
    Version,
    Flag(fn(&mut Request)),
    Bytes(fn(&mut Request, &[u8])),
    /// As a word of its own, a path may not look like an option.
    Path(fn(&mut Request, PathBuf)),
    /// An error is the cause for which the text is no such value.
    Text(fn(&mut Request, &str) -> Result<(), String>),
    /// One of the names that the first function lists. The second gets its index.
    Choice(fn(Language) -> Vec<&'static str>, fn(&mut Request, usize)),
}

impl Row {
    pub const fn flag(name: &'static str, help: &'static str, set: fn(&mut Request)) -> Self {
        Self::new(name, "", help, Action::Flag(set))
    }

    pub const fn new(
        name: &'static str,
        value_name: &'static str,
        help: &'static str,
        action: Action,
    ) -> Self {
        Self { name, letters: Letters::Fixed(""), language: None, help, value_name, action }
    }

    pub const fn short(self, letters: &'static str) -> Self {
        Self { letters: Letters::Fixed(letters), ..self }
    }

    /// Only a flag may have these, since the dialect is found before they are known.
    pub const fn short_by_dialect(self, letters: fn(&Conventions) -> &'static str) -> Self {
        assert!(self.value_name.is_empty());
        Self { letters: Letters::ByDialect(letters), ..self }
    }

    pub const fn only(self, language: Language) -> Self {
        Self { language: Some(language), ..self }
    }

    pub fn is_in(&self, language: Language) -> bool {
        self.language.is_none_or(|only| only == language)
    }

    pub fn letters(&self, conventions: &Conventions) -> &'static str {
        match self.letters {
            Letters::Fixed(letters) => letters,
            Letters::ByDialect(letters) => letters(conventions),
        }
    }

    pub fn takes_value(&self) -> bool {
        !self.value_name.is_empty()
    }

    /// Notes the option in the request. An error says why that cannot be done.
    pub fn apply(&self, request: &mut Request, value: &[u8]) -> Result<(), String> {
        match self.action {
            Action::Help | Action::Version => return Err("it is not for a run".to_owned()),
            Action::Flag(set) => set(request),
            Action::Bytes(set) => set(request, value),
            Action::Path(_) if value.is_empty() => return Err("a path cannot be empty".to_owned()),
            Action::Path(set) => set(request, arguments::of_bytes(value).into()),
            Action::Text(read) => read(request, &String::from_utf8_lossy(value))?,
            Action::Choice(names, set) => {
                let names = names(request.setup.language);
                let index = names.iter().position(|name| name.as_bytes() == value);
                set(request, index.ok_or("it is none of the choices")?);
            }
        }
        Ok(())
    }
}

/// Reads a whole number that must lie in `range`.
pub fn within<T>(text: &str, range: RangeInclusive<T>) -> Result<T, String>
where
    T: TryFrom<i128> + PartialOrd + std::fmt::Display,
{
    let number = text.parse::<i128>().ok().and_then(|number| T::try_from(number).ok());
    number
        .filter(|number| range.contains(number))
        .ok_or_else(|| format!("write a whole number from {} to {}", range.start(), range.end()))
}
