//! The values of the options that were given.

use clap::ArgMatches;

use super::{environment, table};
use crate::cli::conventions::Conventions;
use crate::session::dialect::Dialect;
use crate::session::limit::Limit;
use crate::session::setup::Language;

/// With no matches, none was given; nor is one that this command lacks.
pub struct Options(pub Option<ArgMatches>);

impl Options {
    pub fn value<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Option<T> {
        self.0.as_ref()?.try_get_one(name).ok()?.cloned()
    }

    pub fn values(&self, name: &str) -> Vec<String> {
        let values = self.0.as_ref().and_then(|matches| matches.try_get_many(name).ok()?);
        values.into_iter().flatten().cloned().collect()
    }

    pub fn flag(&self, name: &str) -> bool {
        self.value(name).unwrap_or(false)
    }

    /// The dialect, and whether extensions to POSIX are errors in it.
    pub fn dialect(&self, language: Language) -> (Dialect, bool) {
        let (option, chosen) = match self.flag("modern") {
            true => ("modern", Some(Dialect::Modern)),
            false => ("dialect", self.value("dialect")),
        };
        let dialect = chosen.unwrap_or_default();
        if language == Language::Dc {
            return (dialect, false);
        }
        let (conventions, is_standard) =
            (Conventions::of(language, dialect), self.flag("standard"));
        let is_asked_for = is_standard || environment::asks_for_posix(conventions);
        let place = |name| self.0.as_ref().and_then(|matches| matches.index_of(name));
        match chosen {
            _ if conventions.has_strict_mode => (dialect, is_asked_for),
            None if is_asked_for => (Dialect::Posix, false),
            Some(_) if is_standard && place("standard") > place(option) => (Dialect::Posix, false),
            _ => (dialect, false),
        }
    }

    pub fn limits(&self) -> Vec<(Limit, u64)> {
        let recursion = self.value("max-recursion").map(|depth: u64| {
            (Limit::Depth, Limit::Depth.nearest(if depth == 0 { u64::MAX } else { depth }))
        });
        let given = |limit| Some((limit, self.value(table::limit_option(limit).0)?));
        Limit::ALL.into_iter().filter_map(given).chain(recursion).collect()
    }
}
