//! Which option the start of a long name stands for. A shortening that one release took keeps its
//! meaning when later releases add options, so the earliest release with a match decides.

use super::row::Row;
use super::table;
use crate::session::dialect::Language;

/// The long options that each release added to bc and to dc. A new release adds a line.
const RELEASES: [[&str; 2]; 2] = [
    [
        "expression file dialect scale ibase obase leading-zeroes no-line-length on-error no-shell \
         install-extras version help max-digits max-depth max-nesting max-index max-line \
         mathlib library quiet interactive standard warn check compile target explain dc",
        "expression file dialect scale ibase obase leading-zeroes no-line-length on-error no-shell \
         install-extras version help max-digits max-depth max-nesting max-index max-line trace",
    ],
    [
        "round trim pad digit-clamp no-digit-clamp seed warnings diagnostics no-prompt \
         no-read-prompt max-memory modern global-stacks redefine",
        "round trim pad digit-clamp no-digit-clamp seed warnings diagnostics no-prompt \
         no-read-prompt max-memory interactive quiet extended-register max-recursion",
    ],
];

/// The option that `--name` stands for, unless there is none or it is ambiguous.
pub fn resolve(language: Language, name: &[u8]) -> Option<&'static Row> {
    let matches = table::rows(language).filter(|row| row.name.as_bytes().starts_with(name));
    matches.clone().find(|row| row.name.len() == name.len()).or_else(|| {
        let earliest = matches.clone().map(|row| release(language, row)).min()?;
        let mut candidates = matches.filter(|row| release(language, row) == earliest);
        candidates.next().filter(|_| candidates.next().is_none())
    })
}

/// The index of the release that added an option, which for a new one is past them all.
fn release(language: Language, row: &Row) -> usize {
    let has_row = |[bc, dc]: &[&str; 2]| {
        if language == Language::Bc { bc } else { dc }.split(' ').any(|name| name == row.name)
    };
    RELEASES.iter().position(has_row).unwrap_or(RELEASES.len())
}

#[cfg(test)]
#[test]
fn every_shortening_that_a_release_took_keeps_its_meaning() {
    for (column, language) in [Language::Bc, Language::Dc].into_iter().enumerate() {
        let mut names = Vec::new();
        for added in RELEASES {
            names.extend(added[column].split(' '));
            for name in &names {
                let prefixes = (1..name.len()).map(|end| &name[..end]);
                let is_unique = |prefix: &&str| {
                    names.iter().all(|other| other == name || !other.starts_with(prefix))
                };
                for prefix in prefixes.filter(is_unique).chain([*name]) {
                    let found = resolve(language, prefix.as_bytes()).map(|row| row.name);
                    assert_eq!(found, Some(*name), "{language:?} --{prefix}");
                }
            }
        }
    }
}
