//! Holds the present commands to an earlier release: the same output, and errors on the same lines.
//!
//! The wording of a diagnostic may change, and so may the number of them for one dropped block.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use regex_lite::Regex;

use super::{Fault, agree};
use crate::generate::bc::Subset;
use crate::generate::dc::Flavour;
use crate::generate::{Program, bc, dc, mutate};
use crate::process::{End, Invocation, Outcome};
use crate::product::{self, Calculator};
use crate::text::{excerpt, join_continuations};

/// A mutation can make a loop endless. The present build is given far longer than this.
const EARLIER_EFFORT: Duration = Duration::from_millis(100);
const PRESENT_EFFORT: Duration = Duration::from_secs(3);
/// A mutation can also make a shell command, or an endless recursion.
const GUARDS: [&str; 2] = ["--no-shell", "--max-depth=1000"];

/// The dialects of release 0.1.0, each with the language that suits it.
const BC_DIALECTS: [(&str, Subset); 8] = [
    ("gnu", Subset::Gnu),
    ("gnu", Subset::Gnu),
    ("gnu-1.06", Subset::Portable),
    ("posix", Subset::Posix),
    ("solaris", Subset::Posix),
    ("xpg6", Subset::Posix),
    ("mks", Subset::Portable),
    ("mks", Subset::Posix),
];
const BC_OPTIONS: [&[&str]; 5] = [&[], &["--on-error=continue"], &["-l"], &["-w"], &["-z"]];
const DC_DIALECTS: [&str; 2] = ["gnu", "solaris"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Generated,
    Mutated,
}

pub fn program(seed: u64, calculator: Calculator, input: Input) -> Program {
    let turn = seed as usize;
    let (dialect, options, mut program) = match calculator {
        Calculator::Bc => {
            let (dialect, subset) = BC_DIALECTS[turn % BC_DIALECTS.len()];
            (dialect, BC_OPTIONS[turn % BC_OPTIONS.len()], bc::program(seed, subset))
        }
        Calculator::Dc => {
            (DC_DIALECTS[turn % DC_DIALECTS.len()], &[][..], dc::program(seed, Flavour::Gnu))
        }
    };
    program.options.push(format!("--dialect={dialect}"));
    program.options.extend(options.iter().map(|option| option.to_string()));
    if input == Input::Mutated {
        program.text = mutate::mutated(&program.text, calculator, seed);
    }
    program
}

pub fn check(program: &Program, calculator: Calculator, folder: &Path) -> Result<(), Fault> {
    let run = |folder: &Path, effort| {
        let command = Invocation::new(folder.join(calculator.name())).within_effort(effort);
        command.args(GUARDS).args(&program.options).run(&program.text)
    };
    let then = run(folder, EARLIER_EFFORT);
    if !matches!(then.end, End::Status(_)) {
        return Err(Fault::NoReference(format!("the earlier release: {}", then.end)));
    }
    let now = run(product::folder(), PRESENT_EFFORT);
    agree("output", &printed(program, &now), &printed(program, &then))
        .and_then(|()| agree("end", &now.end.to_string(), &then.end.to_string()))
        .and_then(|()| diagnostics_agree(&now, &then))
        .map_err(|fault| {
            let (now, then) = (excerpt(&now.stderr_text()), excerpt(&then.stderr_text()));
            Fault::Differs(format!("{}; stderr is {now}, was {then}", fault.cause()))
        })
}

/// Under `posix`, release 0.1.0 counted strings in the width of a line, against the standard.
fn printed(program: &Program, outcome: &Outcome) -> String {
    let output = outcome.stdout_bytewise();
    let is_posix = program.options.iter().any(|option| option == "--dialect=posix");
    if is_posix { join_continuations(&output) } else { output }
}

fn diagnostics_agree(now: &Outcome, then: &Outcome) -> Result<(), Fault> {
    let (errors, errors_then) = (lines_of("error", now), lines_of("error", then));
    if errors.first() != errors_then.first() || !errors.is_subset(&errors_then) {
        return Err(Fault::Differs(format!("errors on lines {errors:?}, not {errors_then:?}")));
    }
    // Warnings may be added, and those of a dropped block left out.
    let (warnings, warnings_then) = (lines_of("warning", now), lines_of("warning", then));
    if errors.is_empty() && !warnings.is_superset(&warnings_then) {
        return Err(Fault::Differs(format!("warnings on {warnings:?}, not {warnings_then:?}")));
    }
    Ok(())
}

/// The lines of the program that diagnostics of one severity name.
fn lines_of(severity: &str, outcome: &Outcome) -> BTreeSet<u32> {
    static HEADING: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?m)^\(standard input\):(\d+): (?:syntax )?(error|warning)")
            .expect("the pattern is valid")
    });
    let stderr = outcome.stderr_text();
    let headings = HEADING.captures_iter(&stderr).filter(|found| &found[2] == severity);
    headings.filter_map(|found| found[1].parse().ok()).collect()
}
