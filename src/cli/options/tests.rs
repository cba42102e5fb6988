//! Holds the reading of arguments equal to clap's, and the table's settings to the engine's.

use std::ffi::OsString;

use clap::ArgMatches;
use clap::parser::ValueSource;
use dc_engine::Setting;

use super::request::Request;
use super::row::{Action, Row};
use super::{reading, scan, table, usage};
use crate::cli::conventions::Conventions;
use crate::session::dialect::{Dialect, Language};

const VALUES: [&str; 11] = ["", "-", "--", "-1", "2", "100", "x=1", "=2", "p", "print", "stop"];

/// Each option's name with its values in order. A flag has one empty value, however often given.
type Found = Vec<(&'static str, Vec<Vec<u8>>)>;

fn all_rows(language: Language) -> impl Iterator<Item = &'static Row> {
    table::rows(language).chain([&table::OPERAND])
}

fn by_clap(matches: &ArgMatches, language: Language) -> Found {
    let is_given = |row: &&Row| {
        !matches!(row.action, Action::Help | Action::Version)
            && matches.value_source(row.name) == Some(ValueSource::CommandLine)
    };
    let values = |row: &Row| match matches.get_raw(row.name).filter(|_| row.takes_value()) {
        Some(values) => values.map(|value| value.as_encoded_bytes().to_vec()).collect(),
        None => vec![Vec::new()],
    };
    all_rows(language).filter(is_given).map(|row| (row.name, values(row))).collect()
}

fn by_scan(conventions: &Conventions, words: &[OsString]) -> Found {
    let arguments = scan::arguments(conventions, words, 0);
    let values = |row: &'static Row| {
        let options = arguments.iter().filter_map(|argument| argument.option);
        let own = options.filter(|(other, _)| other.name == row.name);
        let most = if row.takes_value() { usize::MAX } else { 1 };
        (row.name, own.map(|(_, value)| value.to_vec()).take(most).collect::<Vec<_>>())
    };
    all_rows(conventions.language).map(values).filter(|(_, values)| !values.is_empty()).collect()
}

/// Every spelling of every option, and some wrong ones.
fn spellings(conventions: &Conventions) -> Vec<String> {
    let mut spellings = vec!["-k".to_owned(), "--nonsense".to_owned()];
    for row in table::rows(conventions.language) {
        spellings.extend((1..=row.name.len()).map(|end| format!("--{}", &row.name[..end])));
        for letter in row.letters(conventions).chars() {
            spellings.extend(["-", "-z"].map(|start| format!("{start}{letter}")));
        }
    }
    spellings
}

#[test]
fn the_scanner_and_clap_read_every_command_line_alike() {
    let (mut accepted, mut refused) = (0, 0);
    let mut random = fastrand::Rng::with_seed(1);
    let dialects = [Dialect::Gnu, Dialect::Bsd, Dialect::OpenBsd];
    for (language, dialect) in
        dialects.into_iter().flat_map(|dialect| [(Language::Bc, dialect), (Language::Dc, dialect)])
    {
        let conventions = Conventions::of(language, dialect);
        let (mut command, spellings) = (usage::command(conventions), spellings(conventions));
        // Each spelling comes with a value in each way of joining them, among random words.
        for spelling in &spellings {
            let value = VALUES[random.usize(..VALUES.len())];
            let joined = ["", "="].map(|sign| vec![format!("{spelling}{sign}{value}")]);
            for mut words in joined.into_iter().chain([vec![spelling.clone(), value.to_owned()]]) {
                if random.bool() {
                    let other = match random.bool() {
                        true => &spellings[random.usize(..spellings.len())],
                        false => VALUES[random.usize(..VALUES.len())],
                    };
                    words.insert(random.usize(..=words.len()), other.to_owned());
                }
                // clap takes the sign in `-e=a` for its own, but in dc it is a command.
                if language == Language::Dc
                    && words.iter().any(|word| word.contains("e=") && !word.starts_with("--"))
                {
                    continue;
                }
                let words: Vec<OsString> = words.into_iter().map(OsString::from).collect();
                let ours = reading::Reading::of(conventions, &words, 0, true).unusable;
                match (command.try_get_matches_from_mut(&words), ours) {
                    (Ok(matches), None) => {
                        accepted += 1;
                        let found = by_scan(conventions, &words);
                        assert_eq!(found, by_clap(&matches, language), "{words:?}");
                    }
                    (Err(_), Some(range)) => {
                        refused += 1;
                        let alone = command.try_get_matches_from_mut(&words[range]);
                        assert!(alone.is_err(), "clap has no message for {words:?}");
                    }
                    (theirs, ours) => panic!("{words:?}: {:?}, but {ours:?}", theirs.err()),
                }
            }
        }
    }
    assert!(accepted > 500 && refused > 500, "{accepted} accepted, {refused} refused");
}

#[test]
fn the_engine_knows_every_setting_that_an_option_gives() {
    for language in [Language::Bc, Language::Dc] {
        let conventions = Conventions::of(language, Dialect::default());
        for row in table::rows(language) {
            let values = match row.action {
                Action::Help | Action::Version => continue,
                Action::Choice(names, _) => names(language),
                _ => VALUES.into(),
            };
            let applied = values.into_iter().filter_map(|value| {
                let mut request = Request::new(conventions);
                row.apply(&mut request, value.as_bytes()).ok().map(|()| request.setup.settings)
            });
            let applied: Vec<_> = applied.collect();
            assert!(!applied.is_empty(), "--{} takes none of the values tried", row.name);
            for (name, value) in applied.iter().flat_map(|settings| settings.words()) {
                let word = format!("{name}={value}");
                assert!(word.parse::<Setting>().is_ok(), "--{} gives {word}", row.name);
            }
        }
    }
}

#[test]
fn no_two_options_share_a_name_or_a_letter() {
    for language in [Language::Bc, Language::Dc] {
        for dialect in Dialect::of_language(language) {
            usage::command(Conventions::of(language, dialect)).debug_assert();
        }
    }
}
