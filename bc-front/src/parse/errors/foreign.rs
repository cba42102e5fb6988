//! Syntax errors that come from another dialect, another language or typeset text.

use super::{Context, Near, spellings};
use crate::diagnose::problem::Problem;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::tokens::Offset;

impl Context<'_> {
    /// What another dialect would have made of it.
    pub(super) fn foreign_construct(&self) -> Option<Problem> {
        let Self { previous, here, next, .. } = *self;
        let is_touching = previous.touches(here);
        let construct = match (previous.text, here.byte()) {
            (b"sh", _) => Construct::Shell,
            (b"halt", _) if here.is_value() => Construct::HaltStatus,
            (b"stream", _) if here.is_value() || here.kind.is_string() => Construct::Stream,
            (b"void", b'a'..=b'z') if self.near(-2).kind == Kind::Define => Construct::VoidFunction,
            (b"void", b'a'..=b'z' | b'0'..=b'9') if previous.kind == Kind::Name => {
                Construct::VoidStatement
            }
            (b"=", b'*' | b'/' | b'%' | b'^') if is_touching => Construct::OldAssignment,
            (_, b'A'..=b'Z') if is_touching && previous.kind == Kind::Name => {
                Construct::CapitalInName
            }
            (_, b'@') if self.ends_operand() => Construct::PointOperator,
            (_, b'$')
                if self.ends_operand()
                    && !(here.touches(next) && is_variable_after_dollar(next)) =>
            {
                Construct::PointOperator
            }
            (_, b'_') if !is_touching && here.touches(next) && next.kind == Kind::Name => {
                Construct::UnderscoreName
            }
            _ => return None,
        };
        let dialect = self.options.dialect;
        (!dialect.has(construct)).then_some(Problem::Lacks(construct, dialect))
    }

    /// What comes from typeset text or from another language.
    pub(super) fn foreign_spelling(&self) -> Option<(Offset, Problem)> {
        let Self { previous, here, .. } = *self;
        if here.kind == Kind::FloorDivide && self.error.token == self.error.first {
            return Some((here.start, Problem::SlashComment));
        }
        // The dialect has this operator, however it is spelt.
        if here.kind.is_infix() && (here.kind.construct().is_some() || !here.text.is_ascii()) {
            return None;
        }
        let source = self.block.source;
        // The error is at the start of such an operator, or inside one that starts as one of bc's does.
        let operator = spellings::operator(&source[here.start..], 0)
            .or_else(|| {
                previous
                    .touches(here)
                    .then(|| spellings::operator(&source[previous.start..], previous.text.len()))?
            })
            .map(|problem| match problem {
                Problem::ForeignOperator("//", _) => {
                    problem.or_empty_variable(self.options.interactive)
                }
                _ => problem,
            });
        let starts_operand = here.is_value() || here.kind.is_word() || here.kind.is_string();
        spellings::typographic(here.text)
            .or(operator)
            .or_else(|| spellings::infix_word(here.text))
            .map(|problem| (here.start, problem))
            .or_else(|| {
                spellings::prefix_word(previous.text)
                    .filter(|_| starts_operand)
                    .map(|problem| (previous.start, problem))
            })
    }
}

/// Whether a shell would take this, after a `$`, for a variable or a command.
fn is_variable_after_dollar(next: Near) -> bool {
    next.byte().is_ascii_alphanumeric() || b"_({".contains(&next.byte())
}
