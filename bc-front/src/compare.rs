//! Reads a script in every dialect and runs nothing: `bc --check`.

use std::collections::BTreeSet;

use crate::diagnose::findings::Severity;
use crate::dialect::Dialect;
use crate::options::Options;
use crate::translator::report::Diagnostic;
use crate::translator::{Flow, Translator};

/// How a script fares in one dialect.
pub struct Verdict {
    pub dialect: Dialect,
    /// The line and the cause of each error.
    pub errors: Vec<(u64, String)>,
    /// Where it means something other than in the chosen dialect.
    pub differences: Vec<Difference>,
}

pub struct Difference {
    pub line: u64,
    pub here: &'static str,
    pub chosen: &'static str,
}

/// Gives a verdict for each dialect, and reports the problems in the chosen one.
pub fn check(
    options: &Options,
    file: &str,
    source: &[u8],
    report: &mut impl FnMut(&Diagnostic),
) -> Vec<Verdict> {
    let mut ambiguities = BTreeSet::new();
    let mut read_in = |dialect: Dialect| {
        let mut errors = Vec::new();
        let mut take = |diagnostic: &Diagnostic| {
            if diagnostic.severity == Severity::Error {
                errors.push((diagnostic.line, diagnostic.problem.to_string()));
            }
            if dialect == options.dialect {
                report(diagnostic);
            }
        };
        let mut translator = Translator::comparing_dialects(Options { dialect, ..options.clone() });
        translator.begin(file);
        for line in source.split_inclusive(|&byte| byte == b'\n') {
            // A run would end at quit, but the rest is there to be checked.
            let (Flow::Continue | Flow::Quit) = translator.line(line, &mut take);
            translator.text().clear();
        }
        translator.end(&mut take);
        ambiguities.extend(translator.into_ambiguities());
        Verdict { dialect, errors, differences: Vec::new() }
    };
    let mut verdicts = Vec::from(Dialect::ALL.map(&mut read_in));
    for verdict in &mut verdicts {
        let rejected: BTreeSet<u64> = verdict.errors.iter().map(|(line, _)| *line).collect();
        let readings = ambiguities.iter().map(|&(line, ambiguity)| Difference {
            line,
            here: ambiguity.reading(verdict.dialect),
            chosen: ambiguity.reading(options.dialect),
        });
        verdict.differences = readings
            .filter(|reading| reading.here != reading.chosen && !rejected.contains(&reading.line))
            .collect();
    }
    verdicts
}
