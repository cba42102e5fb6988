//! What reading a block turns up. Each place is an offset in its source.

use super::problem::Problem;
use crate::dialect::Dialect;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::construct::{Construct, Constructs};
use crate::options::Options;
use crate::settings::Warnings;

/// The constructs that are so common that they are looked for only where the findings are strict.
const EVERYDAY: Constructs = Constructs::NONE.with(&[
    Construct::LongName,
    Construct::HighDigit,
    Construct::Exponent,
    Construct::Logic,
    Construct::RelationAsValue,
    Construct::ChainedRelation,
    Construct::ElseOnNextLine,
    Construct::BodyOnNextLine,
]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

pub(crate) struct Finding {
    pub at: usize,
    pub severity: Severity,
    pub problem: Problem,
}

/// The errors, warnings and ambiguities of the block at hand.
pub(crate) struct Findings {
    dialect: Dialect,
    /// The constructs that draw neither an error nor a warning.
    allowed: Constructs,
    warn_of_extensions: bool,
    warnings: Warnings,
    is_strict: bool,
    pub problems: Vec<Finding>,
    /// Kept only where dialects are being compared.
    ambiguities: Option<Vec<(usize, Ambiguity)>>,
}

impl Findings {
    pub fn new(options: &Options) -> Self {
        let constructs = options.dialect.rules().constructs;
        let allowed = if options.warn_of_extensions { Constructs::NONE } else { constructs };
        Self {
            dialect: options.dialect,
            allowed,
            warn_of_extensions: options.warn_of_extensions,
            warnings: options.settings.warnings(),
            is_strict: !allowed.includes(EVERYDAY),
            problems: Vec::new(),
            ambiguities: None,
        }
    }

    /// Findings that also record what dialects read differently.
    pub fn comparing(options: &Options) -> Self {
        Self { is_strict: true, ambiguities: Some(Vec::new()), ..Self::new(options) }
    }

    #[inline]
    pub fn is_comparing(&self) -> bool {
        self.ambiguities.is_some()
    }

    /// Whether even a construct in [`EVERYDAY`] could draw a finding.
    #[inline]
    pub fn is_strict(&self) -> bool {
        self.is_strict
    }

    /// Whether a use of this construct draws an error or a warning.
    #[inline]
    pub fn reports(&self, construct: Construct) -> bool {
        !self.allowed.contains(construct)
    }

    pub fn error(&mut self, at: usize, problem: Problem) {
        self.problems.push(Finding { at, severity: Severity::Error, problem });
    }

    pub fn warning(&mut self, at: usize, problem: Problem) {
        match self.warnings {
            Warnings::Show => {
                self.problems.push(Finding { at, severity: Severity::Warning, problem })
            }
            Warnings::Error => self.error(at, problem),
            Warnings::Ignore => {}
        }
    }

    /// Records a use of something beyond POSIX.
    pub fn uses(&mut self, at: usize, construct: Construct) {
        if !self.dialect.has(construct) {
            self.error(at, Problem::Lacks(construct, self.dialect));
        } else if self.warn_of_extensions {
            self.warning(at, Problem::Extension(construct));
        }
    }

    #[inline]
    pub fn ambiguous(&mut self, at: usize, ambiguity: Ambiguity) {
        if let Some(ambiguities) = &mut self.ambiguities {
            ambiguities.push((at, ambiguity));
        }
    }

    /// Empty findings under the same rules, for a reading whose results are not wanted.
    pub fn scratch(&self) -> Self {
        Self { problems: Vec::new(), ambiguities: None, ..*self }
    }

    pub fn take_ambiguities(&mut self) -> impl Iterator<Item = (usize, Ambiguity)> {
        self.ambiguities.iter_mut().flat_map(|list| list.drain(..))
    }

    #[inline]
    pub fn errors(&self) -> impl Iterator<Item = usize> {
        self.problems
            .iter()
            .filter(|finding| finding.severity == Severity::Error)
            .map(|finding| finding.at)
    }

    #[inline]
    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Only strict findings look at every keyword.
    #[test]
    fn a_dialect_that_reserves_a_word_it_lacks_is_strict() {
        for dialect in Dialect::ALL {
            let findings = Findings::new(&Options { dialect, ..Options::default() });
            let mut constructs = dialect.rules().reserved.words().filter_map(|it| it.construct());
            assert!(findings.is_strict() || constructs.all(|it| dialect.has(it)), "{dialect}");
        }
    }
}
