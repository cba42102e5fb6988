//! The ways to run a case. A bc program must give the same by each.

use std::fmt;

use super::{Action, Case, CommandLine, Skip};
use crate::peers::Peer;
use crate::process::{Invocation, Outcome};
use crate::product::Calculator;
use crate::{parallel, product};

const PORTABLE: [&str; 2] = ["--compile", "--target=portable"];

pub enum Route {
    /// As the case is written.
    Direct,
    /// `bc -c | dc`
    Native,
    /// `bc -c --target=portable | dc`
    Portable,
    /// The same, into a peer's dc.
    Foreign { peer: Peer, dc: Invocation },
}

/// The result of running cases by one route.
pub struct Report {
    pub ran: usize,
    pub failures: Vec<String>,
}

impl Route {
    /// Runs those of the cases that this route applies to.
    pub fn run(&self, cases: &[Case]) -> Report {
        let chosen = cases.iter().filter(|case| self.applies_to(case));
        let failure = |case: &Case| Some(format!("{}\n    {}", case.name, self.fault(case)?));
        Report { ran: chosen.clone().count(), failures: parallel::filter_map(chosen, failure) }
    }

    fn applies_to(&self, case: &Case) -> bool {
        let runs_bc = matches!(&case.action, Action::Program { command, .. } if command.runs_bc());
        // Error recovery is not carried by portable text.
        let portable =
            runs_bc && !case.expected.has_diagnostics() && !case.skips.contains(&Skip::Portable);
        match self {
            Route::Direct => true,
            Route::Native => runs_bc,
            Route::Portable => portable,
            Route::Foreign { peer, .. } => {
                portable && !case.skips.contains(&Skip::PortableOn(*peer))
            }
        }
    }

    fn fault(&self, case: &Case) -> Option<String> {
        let expected = &case.expected;
        let form = expected.shows_a_caret().then_some("--diagnostics=full");
        let (command, text) = match &case.action {
            Action::Shell { script } => return expected.fault(&run_shell(script)),
            Action::Program { command, text } => (command.invocation().args(form), text),
        };
        match self {
            Route::Direct => expected.fault(&command.run(text)),
            Route::Native => {
                expected.fault(&command.arg("--compile").run(text).pipe(&product::dc().args(form)))
            }
            Route::Portable => {
                expected.foreign_fault(&command.args(PORTABLE).run(text).pipe(&product::dc()))
            }
            Route::Foreign { dc, .. } => {
                expected.foreign_fault(&command.args(PORTABLE).run(text).pipe(dc))
            }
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

fn run_shell(script: &str) -> Outcome {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    product::shell(script, folder.path()).run("")
}

impl Report {
    pub fn has_failed(&self, case: &Case) -> bool {
        let heading = format!("{}\n", case.name);
        self.failures.iter().any(|failure| failure.starts_with(&heading))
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
