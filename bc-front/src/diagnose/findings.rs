//! What reading a block turns up, and the form in which the caller is told.

use super::problem::Problem;
use crate::dialect::Dialect;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::construct::{Construct, Constructs};
use crate::lex::block::Block;
use crate::lex::tokens::Offset;
use crate::options::Options;
use crate::settings::Warnings;

/// The constructs that are so common that they are looked for only where the findings are exacting.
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

const MOST_PER_LINE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// A problem, and where it is.
#[derive(Debug)]
pub struct Diagnostic<'a> {
    pub severity: Severity,
    pub problem: &'a Problem,
    pub file: &'a str,
    pub line: u64,
    /// The text of the line.
    pub text: &'a [u8],
    /// The offset of the problem in `text`.
    pub offset: usize,
}

pub(crate) struct Finding {
    pub at: Offset,
    pub severity: Severity,
    pub problem: Problem,
}

pub(crate) struct Findings {
    dialect: Dialect,
    allowed: Constructs,
    warn_of_extensions: bool,
    warnings: Warnings,
    is_exacting: bool,
    pub problems: Vec<Finding>,
    /// Kept only where dialects are being compared.
    ambiguities: Option<Vec<(Offset, Ambiguity)>>,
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
            is_exacting: !allowed.includes(EVERYDAY),
            problems: Vec::new(),
            ambiguities: None,
        }
    }

    /// Findings that also record what dialects read differently.
    pub fn comparing(options: &Options) -> Self {
        Self { is_exacting: true, ambiguities: Some(Vec::new()), ..Self::new(options) }
    }

    #[inline]
    pub fn is_comparing(&self) -> bool {
        self.ambiguities.is_some()
    }

    /// Whether an everyday construct could be worth a finding.
    #[inline]
    pub fn is_exacting(&self) -> bool {
        self.is_exacting
    }

    /// Whether a use of this construct draws an error or a warning.
    #[inline]
    pub fn minds(&self, construct: Construct) -> bool {
        !self.allowed.contains(construct)
    }

    pub fn error(&mut self, at: Offset, problem: Problem) {
        self.problems.push(Finding { at, severity: Severity::Error, problem });
    }

    pub fn warning(&mut self, at: Offset, problem: Problem) {
        match self.warnings {
            Warnings::Show => {
                self.problems.push(Finding { at, severity: Severity::Warning, problem })
            }
            Warnings::Error => self.error(at, problem),
            Warnings::Ignore => {}
        }
    }

    /// Records a use of something beyond POSIX.
    pub fn uses(&mut self, at: Offset, construct: Construct) {
        if !self.dialect.has(construct) {
            self.error(at, Problem::Lacks(construct, self.dialect));
        } else if self.warn_of_extensions {
            self.warning(at, Problem::Extension(construct));
        }
    }

    #[inline]
    pub fn ambiguous(&mut self, at: Offset, ambiguity: Ambiguity) {
        if let Some(ambiguities) = &mut self.ambiguities {
            ambiguities.push((at, ambiguity));
        }
    }

    pub fn take_ambiguities(&mut self) -> impl Iterator<Item = (Offset, Ambiguity)> {
        self.ambiguities.iter_mut().flat_map(|list| list.drain(..))
    }

    #[inline]
    pub fn errors(&self) -> impl Iterator<Item = Offset> {
        self.problems
            .iter()
            .filter(|finding| finding.severity == Severity::Error)
            .map(|finding| finding.at)
    }

    #[inline]
    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }

    /// Hands over a block's problems in their order. The same complaint is made once for each line.
    pub fn report(&mut self, block: Block, file: &str, report: &mut dyn FnMut(&Diagnostic)) {
        self.problems.sort_by_key(|finding| finding.at);
        let (mut line, mut made) = (0, Vec::new());
        for Finding { at, severity, problem } in &self.problems {
            let index = block.line_index(*at);
            if std::mem::replace(&mut line, index) != index {
                made.clear();
            }
            let most = MOST_PER_LINE + usize::from(*severity == Severity::Error);
            if made.contains(&problem) || made.len() >= most {
                continue;
            }
            made.push(problem);
            let text = block.line(index);
            let offset = (at - block.line_span(index).start).min(text.len());
            report(&Diagnostic {
                severity: *severity,
                problem,
                file,
                line: block.line_number(*at),
                text,
                offset,
            });
        }
        self.problems.clear();
    }
}
