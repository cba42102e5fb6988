//! What a case must give, and how an outcome falls short of it.

use regex_lite::Regex;

use crate::foreign::Foreign;
use crate::process::{End, Outcome};
use crate::text::{difference, excerpt};

#[derive(Debug, Default)]
pub struct Expectation {
    pub stdout: String,
    /// Standard error must match each of these.
    pub stderr_patterns: Vec<Regex>,
    /// When there is no pattern, standard error must be exactly this.
    pub stderr: String,
    pub status: i32,
}

impl Expectation {
    pub fn has_diagnostics(&self) -> bool {
        self.status != 0 || !self.stderr_patterns.is_empty() || !self.stderr.is_empty()
    }

    /// Whether it holds the mark under a fault, which only the full form of a diagnostic has.
    pub fn shows_a_caret(&self) -> bool {
        self.stderr.lines().any(|line| line.trim() == "^")
            || self.stderr_patterns.iter().any(|pattern| pattern.as_str().contains(r"\^"))
    }

    /// The first way in which the outcome is wrong.
    pub fn fault(&self, outcome: &Outcome) -> Option<String> {
        let wanted = End::Status(self.status);
        stream_fault("stdout", &outcome.stdout_text(), &self.stdout)
            .or_else(|| (outcome.end != wanted).then(|| format!("wanted {wanted}")))
            .or_else(|| self.stderr_fault(&outcome.stderr_text()))
            .map(|fault| in_context(&fault, outcome))
    }

    /// Like `fault`, for another dc, whose layout of numbers and exit status are its own.
    pub fn foreign_fault(&self, outcome: &Outcome, foreign: &Foreign) -> Option<String> {
        let got = foreign.values(&outcome.stdout_text());
        stream_fault("stdout", &got, &foreign.values(&self.stdout))
            .or_else(|| (outcome.end == End::TimedOut).then(|| "it does not end".into()))
            .map(|fault| in_context(&fault, outcome))
    }

    fn stderr_fault(&self, stderr: &str) -> Option<String> {
        if self.stderr_patterns.is_empty() {
            return stream_fault("stderr", stderr, &self.stderr);
        }
        let unmatched = self.stderr_patterns.iter().find(|pattern| !pattern.is_match(stderr))?;
        Some(format!("stderr does not match /{unmatched}/"))
    }
}

fn stream_fault(stream: &str, got: &str, wanted: &str) -> Option<String> {
    difference(got.trim_end_matches('\n'), wanted.trim_end_matches('\n'))
        .map(|difference| format!("{stream} {difference}"))
}

fn in_context(fault: &str, outcome: &Outcome) -> String {
    format!("{fault} ({}, stderr {})", outcome.end, excerpt(&outcome.stderr_text()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_part_of_an_outcome_is_checked() {
        let expected = Expectation {
            stdout: "1\n".into(),
            stderr_patterns: vec![Regex::new("zero").unwrap()],
            status: 1,
            ..Expectation::default()
        };
        let outcome = |stdout: &str, stderr: &str, status| Outcome {
            stdout: stdout.into(),
            stderr: stderr.into(),
            end: End::Status(status),
        };
        assert_eq!(expected.fault(&outcome("1\n", "by zero", 1)), None);
        assert!(expected.fault(&outcome("2\n", "by zero", 1)).is_some());
        assert!(expected.fault(&outcome("1\n", "by one", 1)).is_some());
        assert!(expected.fault(&outcome("1\n", "by zero", 0)).is_some());
        assert!(Expectation::default().fault(&outcome("", "noise", 0)).is_some());
    }
}
