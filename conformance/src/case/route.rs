//! The ways to run a case. A bc program must give the same by each.

use std::fmt;
use std::time::Duration;

use super::{Action, Case, CommandLine, Skip};
use crate::foreign::Foreign;
use crate::process::{End, Invocation, Outcome};
use crate::product::Calculator;
use crate::{parallel, product};

const FOREIGN_EFFORT: Duration = Duration::from_secs(20);

pub enum Route {
    /// As the case is written.
    Direct,
    /// `bc -c | dc`
    Native,
    /// `bc -c --target=NAME`, into some dc.
    Foreign(Box<Foreign>),
}

/// The result of running cases by one route.
pub struct Report {
    pub ran: usize,
    pub failures: Vec<Failure>,
    /// How many more failed on a faulty dc, and under its own bc too.
    pub excused: usize,
}

pub struct Failure {
    case: String,
    fault: String,
    /// The command ended by itself, and wrote nothing at all.
    is_silent: bool,
    is_excused: bool,
}

impl Route {
    /// Runs those of the cases that this route applies to.
    pub fn run(&self, cases: &[Case]) -> Report {
        let chosen = cases.iter().filter(|case| self.applies_to(case));
        let ran = chosen.clone().count();
        let (excused, failures): (Vec<_>, _) =
            parallel::filter_map(chosen, |case| self.failure(case))
                .into_iter()
                .partition(|failure| failure.is_excused);
        Report { ran, failures, excused: excused.len() }
    }

    fn applies_to(&self, case: &Case) -> bool {
        let runs_bc = matches!(&case.action, Action::Program { command, .. } if command.runs_bc());
        match self {
            Route::Direct => true,
            Route::Native => runs_bc,
            // Another dc reports errors, and recovers from them, in its own way.
            Route::Foreign(foreign) => {
                runs_bc
                    && !matches!(&case.action, Action::Program { command, .. } if command.is_modern())
                    && !case.expected.has_diagnostics()
                    && !case.skips.contains(&Skip::Portable)
                    && !foreign.peer.is_some_and(|it| case.skips.contains(&Skip::PortableOn(it)))
            }
        }
    }

    fn failure(&self, case: &Case) -> Option<Failure> {
        let (expected, outcome) = (&case.expected, self.outcome(case));
        let (fault, is_excused) = match (self, &case.action) {
            (Route::Foreign(foreign), Action::Program { command, text }) => (
                expected.foreign_fault(&outcome, foreign)?,
                foreign.has_met_a_copied_limit(&outcome)
                    || foreign.is_excused(
                        text.as_bytes(),
                        command.loads_library(),
                        &expected.stdout,
                    ),
            ),
            _ => (expected.fault(&outcome)?, false),
        };
        let is_silent =
            outcome.end != End::TimedOut && outcome.stdout.is_empty() && outcome.stderr.is_empty();
        Some(Failure { case: case.name.to_string(), fault, is_silent, is_excused })
    }

    fn outcome(&self, case: &Case) -> Outcome {
        let form = case.expected.shows_a_caret().then_some("--diagnostics=full");
        let (command, text) = match &case.action {
            Action::Shell { script } => return run_shell(script),
            Action::Program { command, text } => (command, text),
        };
        let compiles = command.calculator == Calculator::Bc && !command.runs_bc();
        let command = command.invocation().args(form);
        match self {
            Route::Direct if compiles => without_guards(command.run(text)),
            Route::Direct => command.run(text),
            Route::Native => command.arg("--compile").run(text).pipe(&product::dc().args(form)),
            Route::Foreign(foreign) => foreign.run(command, text.as_bytes(), FOREIGN_EFFORT),
        }
    }
}

impl CommandLine {
    /// Whether this runs a bc program, rather than printing its translation.
    fn runs_bc(&self) -> bool {
        let letters: &[char] = match self.dialect() {
            Some("bsd") => &[],
            Some("openbsd") => &['c', 'd'],
            _ => &['c'],
        };
        let compiles = |option: &String| match option.strip_prefix("--") {
            Some(long) => long == "compile",
            None => option.starts_with('-') && option.contains(letters),
        };
        self.calculator == Calculator::Bc && !self.options.iter().any(compiles)
    }

    /// Text for other dcs refuses that dialect.
    fn is_modern(&self) -> bool {
        self.dialect() == Some("modern") || self.options.iter().any(|option| option == "-m")
    }

    fn loads_library(&self) -> bool {
        self.options.iter().any(|option| option == "-l")
    }

    fn dialect(&self) -> Option<&str> {
        self.options.iter().rev().find_map(|option| option.strip_prefix("--dialect="))
    }

    fn invocation(&self) -> Invocation {
        let program = match self.calculator {
            Calculator::Bc => product::bc(),
            Calculator::Dc => product::dc(),
        };
        let program = program.args(&self.options);
        self.environment.iter().fold(program, |program, (name, value)| program.env(name, value))
    }
}

/// Takes out of dc text the lines that only stop other dcs, which `translation/guards.cases` pins.
fn without_guards(outcome: Outcome) -> Outcome {
    let is_guard = |line: &[u8]| line.starts_with(b"#[This dc") || line.ends_with(b"]ds{pq+}s_\n");
    let lines = outcome.stdout.split_inclusive(|&byte| byte == b'\n');
    let stdout = lines.filter(|line| !is_guard(line)).flatten().copied().collect();
    Outcome { stdout, ..outcome }
}

fn run_shell(script: &str) -> Outcome {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    product::shell(script, folder.path()).run("")
}

impl Report {
    pub fn passed(&self) -> usize {
        self.ran - self.failures.len() - self.excused
    }

    /// Whether the case failed, and its command ended by itself having written nothing at all.
    pub fn failed_in_silence(&self, case: &Case) -> bool {
        let name = case.name.to_string();
        self.failures.iter().any(|failure| failure.is_silent && failure.case == name)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}\n    {}", self.case, self.fault)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for failure in &self.failures {
            writeln!(f, "{failure}")?;
        }
        write!(f, "{} of {} cases failed", self.failures.len(), self.ran)
    }
}
