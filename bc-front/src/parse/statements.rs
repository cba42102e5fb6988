//! Builds statements, by the rules that the grammar has matched.

use super::Builder;
use super::grammar::{Parts, Rule};
use super::tree::{Branch, Expression, Loop, Statement, StatementKind, Subtree, Writing};
use crate::diagnose::problem::Problem;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::kind::Kind;
use crate::lex::tokens::Token;

impl<'a> Builder<'a> {
    /// Adds a statement to the open list.
    #[inline(always)]
    pub(super) fn push_statement(&mut self, rule: Rule, parts: Parts<'a>) -> Option<()> {
        let statement = self.statement(rule, parts)?;
        self.tree.statements.push(statement);
        Some(())
    }

    #[inline(always)]
    fn statement(&mut self, rule: Rule, parts: Parts<'a>) -> Option<Statement> {
        let at = self.cursor;
        let kind = match rule {
            Rule::expression | Rule::text => self.written(Writing::Line, StatementKind::Text)?,
            Rule::definition => self.definition(parts)?,
            _ => self.keyword_statement(rule, parts)?,
        };
        Some(Statement { at, kind })
    }

    /// An expression to be written, or `text` if it is a string alone. An assignment that is a
    /// statement is not written.
    #[inline(always)]
    fn written(&mut self, writing: Writing, text: StatementKind) -> Option<StatementKind> {
        let first = self.cursor;
        if self.accept(Kind::String).is_some() {
            return Some(text);
        }
        let value = self.expression()?;
        let is_string = self.cursor == first.next() && self.block.kind(first) == Kind::StringValue;
        Some(match self.tree.expression(value) {
            _ if is_string => text,
            Expression::Assign { .. } if writing == Writing::Line => StatementKind::Evaluate(value),
            _ => StatementKind::Write(writing, value),
        })
    }

    #[inline(never)]
    fn keyword_statement(&mut self, rule: Rule, mut parts: Parts<'a>) -> Option<StatementKind> {
        if rule == Rule::compound {
            let list = self.tree.statements.open();
            self.braces(Self::push_statement)?;
            return Some(StatementKind::Sequence(self.tree.statements.close(list)));
        }
        let (keyword, at) = (self.peek(), self.advance());
        let has_value = || { parts }.next_if(Rule::expression).is_some();
        Some(match keyword {
            Kind::If => self.if_statement(at, parts)?,
            Kind::While => {
                let condition = self.condition(&mut parts)?;
                self.finish_loop(Some(condition), None, parts)?
            }
            Kind::For => self.for_statement(at, parts)?,
            Kind::Return if has_value() => StatementKind::Return(Some(self.expression()?)),
            Kind::Return => {
                if self.accept(Kind::OpenParenthesis).is_some() {
                    self.expect(Kind::CloseParenthesis)?;
                }
                StatementKind::Return(None)
            }
            Kind::Halt if has_value() => StatementKind::Exit(self.expression()?),
            Kind::Halt => StatementKind::Halt,
            Kind::Print | Kind::Stream => self.print_statement(at, parts)?,
            Kind::Printf => StatementKind::Printf(self.arguments()?),
            Kind::Void => StatementKind::Evaluate(self.expression()?),
            Kind::Break => StatementKind::Break,
            Kind::Continue => StatementKind::Continue,
            Kind::Sh => StatementKind::Shell,
            Kind::Limits | Kind::Warranty => StatementKind::NOTHING,
            Kind::Auto => return self.fail(at, Problem::MisplacedAuto),
            _ => return self.fail(at, Problem::GrammarMismatch),
        })
    }

    fn condition(&mut self, parts: &mut Parts) -> Option<Subtree> {
        parts.next();
        self.enclosed(Kind::OpenParenthesis, Kind::CloseParenthesis)
    }

    /// `at` is its first `if`, which has been taken.
    fn if_statement(&mut self, mut at: Token, parts: Parts<'a>) -> Option<StatementKind> {
        let list = self.tree.branches.open();
        for (index, (rule, mut parts)) in parts.enumerate() {
            if index > 0 {
                at = self.expect(Kind::Else)?;
                at = self.accept(Kind::If).unwrap_or(at);
            }
            let condition =
                if rule == Rule::branch { Some(self.condition(&mut parts)?) } else { None };
            let body = self.body(parts)?;
            self.tree.branches.push(Branch { at, condition, body });
        }
        Some(StatementKind::If(self.tree.branches.close(list)))
    }

    /// The body that `parts` ends in. An empty one is at the token before it.
    fn body(&mut self, mut parts: Parts<'a>) -> Option<Statement> {
        match parts.next()? {
            (Rule::empty, _) => {
                Some(Statement { at: self.cursor.previous()?, kind: StatementKind::NOTHING })
            }
            (rule, parts) => self.statement(rule, parts),
        }
    }

    /// Its first expression, if it has one, and then a loop.
    fn for_statement(&mut self, at: Token, mut parts: Parts<'a>) -> Option<StatementKind> {
        let mut clauses = [None; 3];
        let openers = [Kind::OpenParenthesis, Kind::InnerSemicolon, Kind::InnerSemicolon];
        for (clause, opener) in clauses.iter_mut().zip(openers) {
            self.expect(opener)?;
            if parts.next()?.1.next().is_some() {
                *clause = Some((self.cursor, self.expression()?));
            }
        }
        self.expect(Kind::CloseParenthesis)?;
        let [first, condition, step] = clauses;
        let effect = |(at, value)| Statement { at, kind: StatementKind::Evaluate(value) };
        let kind = self.finish_loop(condition.map(|(_, value)| value), step.map(effect), parts)?;
        let list = self.tree.statements.open();
        for statement in first.map(effect).into_iter().chain([Statement { at, kind }]) {
            self.tree.statements.push(statement);
        }
        Some(StatementKind::Sequence(self.tree.statements.close(list)))
    }

    fn finish_loop(
        &mut self,
        condition: Option<Subtree>,
        step: Option<Statement>,
        parts: Parts<'a>,
    ) -> Option<StatementKind> {
        let body = self.body(parts)?;
        self.tree.loops.push(Loop { condition, body, step });
        Some(StatementKind::Loop(self.tree.loops.len() as u32 - 1))
    }

    /// `print` and `stream`: a statement for each entry, and an empty one at a comma that ends the list.
    fn print_statement(&mut self, keyword: Token, parts: Parts) -> Option<StatementKind> {
        let (writing, text) = match self.block.kind(keyword) {
            Kind::Stream => (Writing::Bytes, StatementKind::Text),
            _ => (Writing::Inline, StatementKind::EscapedText),
        };
        let is_spaced = self.options.dialect.rules().has(Behaviour::SpacedPrint);
        let (list, mut at, mut ends_line) = (self.tree.statements.open(), keyword, is_spaced);
        for (rule, _) in parts {
            let comma = self.accept(Kind::Comma);
            let kind;
            (at, kind) = match rule {
                Rule::comma => (comma?, StatementKind::NOTHING),
                _ => (self.cursor, self.written(writing, text)?),
            };
            if is_spaced && matches!(kind, StatementKind::Write(..)) {
                self.tree.statements.push(Statement { at, kind: StatementKind::Space });
            }
            self.tree.statements.push(Statement { at, kind });
            ends_line &= rule != Rule::comma;
        }
        if ends_line {
            self.tree.statements.push(Statement { at, kind: StatementKind::Newline });
        }
        Some(StatementKind::Sequence(self.tree.statements.close(list)))
    }
}
