//! Applies the options of the environment and of the command line, in their order.

use std::ffi::OsString;
use std::ops::Range;

use super::request::Request;
use super::{scan, usage};
use crate::cli::conventions::Conventions;
use crate::cli::failure::Usage;

/// Applies each option in `words`, of which the first `environment_words` are from `ENV_ARGS`.
/// The dialect decides what some options mean. So if they name one whose conventions are not the
/// `usual` ones, they are read again by those.
pub fn request(
    usual: &'static Conventions,
    words: &[OsString],
    environment_words: usize,
) -> Result<Request, Usage> {
    let mut reading = Reading::of(usual, words, environment_words, true);
    let conventions = Conventions::of(usual.language, reading.request.dialect.unwrap_or_default());
    if !std::ptr::eq(conventions, usual) {
        let reads_environment = conventions.reads_environment || !reading.is_dialect_given;
        reading = Reading::of(conventions, words, environment_words, reads_environment);
    }
    match reading.unusable {
        Some(range) => Err(usage::answer(reading.request.usage_conventions(), &words[range])),
        None => Ok(reading.request),
    }
}

/// What one pass over the arguments finds.
pub struct Reading {
    request: Request,
    /// The command line itself names a dialect.
    is_dialect_given: bool,
    /// The words of the first option that is wrong, or that asks for help or the version.
    pub unusable: Option<Range<usize>>,
}

impl Reading {
    pub fn of(
        conventions: &'static Conventions,
        words: &[OsString],
        environment_words: usize,
        reads_environment: bool,
    ) -> Self {
        let (mut request, mut unusable) = (Request::new(conventions), None);
        let mut apply = |request: &mut Request, arguments: &[scan::Argument]| {
            for scan::Argument { option, words } in arguments {
                if option.is_none_or(|(row, value)| row.apply(request, value).is_err()) {
                    unusable.get_or_insert(words.clone());
                }
            }
        };
        let arguments = scan::arguments(conventions, words, environment_words);
        // As in `BC_ENV_ARGS=-e bc 1+2`, an option belongs where its value is.
        let count = arguments.partition_point(|argument| argument.words.end <= environment_words);
        let (of_environment, given) = arguments.split_at(count);
        if reads_environment {
            apply(&mut request, of_environment);
        }
        request.environment_scripts = request.scripts.len();
        let environment_dialect = request.dialect.take();
        apply(&mut request, given);
        let is_dialect_given = request.dialect.is_some();
        request.dialect = request.dialect.or(environment_dialect);
        Self { request, is_dialect_given, unusable }
    }
}
