//! What a call means in each edition of the library, for `bc --check`.

use super::catalogue::{Edition, Library};

/// A function's [`Form`] in each of [`Edition::ALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Presence([Form; 3]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Absent,
    Usual,
    /// The default edition has another of the same name and arity.
    Own,
}

impl Presence {
    pub fn of(library: &'static Library, name: &str, arity: usize) -> Self {
        let form = |edition| library.public(name, edition).find(|form| form.arity() == arity);
        Self(Edition::ALL.map(|edition| match form(edition) {
            None => Form::Absent,
            Some(own) if !own.is_in(Edition::Default) && form(Edition::Default).is_some() => {
                Form::Own
            }
            Some(_) => Form::Usual,
        }))
    }

    pub fn reading(self, edition: Edition) -> &'static str {
        match self.0[edition as usize] {
            Form::Absent => "the library lacks this function",
            Form::Usual => "the library has this function",
            Form::Own => "the library's function of this name has other rules",
        }
    }
}
