//! The table of options as a clap command, which writes the help, the version, the message for a
//! wrong option, and the completions for zsh and fish.

use std::ffi::OsString;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, Command, ValueHint};

use super::request::Request;
use super::row::{Action, Row};
use super::{shortenings, table};
use crate::cli::conventions::Conventions;
use crate::cli::failure::Usage;
use crate::session::dialect::Language;

/// Build scripts compare the second word with GNU's versions.
pub const BC_VERSION: &str = concat!("1.07.1 (bcdc ", env!("CARGO_PKG_VERSION"), ")");
pub const DC_VERSION: &str = concat!("1.4.1 (bcdc ", env!("CARGO_PKG_VERSION"), ")");

const BC_EXAMPLES: &str = "\
Examples:
  echo 'scale=3; 7/2' | bc          3.500
  bc -m -e '2*pi; 0xFF; 9^.5'       a pocket calculator
  bc --round=2 -z -e 2/3            0.67
  bc --test --set x=2 -e 'x > 1.5'  status 0: it is true
  bc -I 16 -O 2 -e FF               11111111
  bc --compile -e 2^100 | dc        translate, then run
  bc --check prog.bc                which dialects accept it?";

const DC_EXAMPLES: &str = "\
Examples:
  dc -e '2 3+p'                     5
  echo '10k 2vp' | dc               1.4142135623
  dc --trace -e '2 3+4*p'           the stack after each command
  bc -c prog.bc </dev/null | dc     run a translated bc program";

/// The answer to the words of one option, which asks for help or the version, or is wrong.
#[cold]
pub fn answer(conventions: &'static Conventions, words: &[OsString]) -> Usage {
    match command(conventions).try_get_matches_from(words) {
        Err(error) => Usage { error, conventions },
        Ok(_) => error(conventions, &format!("the arguments {words:?} cannot be read")),
    }
}

#[cold]
pub fn error(conventions: &'static Conventions, cause: &str) -> Usage {
    Usage { error: command(conventions).error(ErrorKind::ValueValidation, cause), conventions }
}

pub fn command(conventions: &'static Conventions) -> Command {
    let (version, about, examples) = match conventions.language {
        Language::Bc => (BC_VERSION, "An arbitrary-precision calculator language", BC_EXAMPLES),
        Language::Dc => {
            (DC_VERSION, "An arbitrary-precision reverse-Polish calculator", DC_EXAMPLES)
        }
    };
    let options = table::SECTIONS.iter().flat_map(|&(heading, rows)| {
        let own = rows.iter().filter(|row| row.is_in(conventions.language));
        own.map(move |row| option(row, conventions).help_heading(heading))
    });
    Command::new(conventions.program)
        .version(version)
        .about(about)
        .after_help(examples)
        .no_binary_name(true)
        .args_override_self(true)
        .infer_long_args(true)
        .disable_help_flag(true)
        .disable_version_flag(true)
        .arg(argument(&table::OPERAND, conventions))
        .args(options)
}

fn option(row: &'static Row, conventions: &'static Conventions) -> Arg {
    let mut letters = row.letters(conventions).chars();
    // clap infers the shortenings that are still unique, and must be told of the others.
    let is_shortening = |prefix: &&str| {
        let language = conventions.language;
        table::rows(language).filter(|other| other.name.starts_with(prefix)).count() > 1
            && shortenings::resolve(language, prefix.as_bytes())
                .is_some_and(|found| found.name == row.name)
    };
    argument(row, conventions)
        .long(row.name)
        .aliases((1..row.name.len()).map(|end| &row.name[..end]).filter(is_shortening))
        .short(letters.next())
        .visible_short_aliases(letters)
}

fn argument(row: &'static Row, conventions: &'static Conventions) -> Arg {
    let argument = Arg::new(row.name).help(row.help);
    let check = OsStringValueParser::new().try_map(move |value| {
        row.apply(&mut Request::new(conventions), value.as_encoded_bytes()).map(|()| value)
    });
    let with_value = || argument.clone().value_name(row.value_name).action(ArgAction::Append);
    match row.action {
        Action::Help => argument.action(ArgAction::Help),
        Action::Version => argument.action(ArgAction::Version),
        Action::Flag(_) => argument.action(ArgAction::SetTrue),
        Action::Path(_) => with_value().value_parser(check).value_hint(ValueHint::AnyPath),
        Action::Bytes(_) | Action::Text(_) => {
            with_value().value_parser(check).value_hint(ValueHint::Other).allow_hyphen_values(true)
        }
        Action::Choice(names, _) => with_value()
            .value_parser(PossibleValuesParser::new(names(conventions.language)))
            .allow_hyphen_values(true),
    }
}
