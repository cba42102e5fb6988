//! Builds statements.

use super::Builder;
use super::arena::List;
use super::expressions::Context;
use super::grammar::{Node, Parts, Rule};
use super::knowledge::Returns;
use super::precedence::infix;
use super::tree::{
    Branch, Expression, Infix, Loop, Statement, StatementKind, Subtree, Unary, Writing,
};
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::escapes::has_unknown_escape;
use crate::lex::tokens::Token;

const WARRANTY: &str = "bcdc is free software under the MIT licence or the Apache\n\
    licence, version 2.0, as you choose. It comes as it is, with no\n\
    warranty of any kind. The licences have the full terms.\n";

const NOTHING: StatementKind = StatementKind::Sequence(List::EMPTY);

impl<'a> Builder<'a> {
    #[inline(always)]
    pub(super) fn statement(&mut self, node: Node, parts: Parts<'a>) -> Option<Statement> {
        let at = self.first_token(node);
        let kind = match node.rule {
            Rule::expression => self.expression_statement(node)?,
            _ => self.other_statement(node.rule, at, parts)?,
        };
        Some(Statement { at, kind })
    }

    /// Adds a statement to the open list.
    pub(super) fn push_statement(&mut self, node: Node, parts: Parts<'a>) -> Option<()> {
        let statement = self.statement(node, parts)?;
        self.parsed.tree.statements.push(statement);
        Some(())
    }

    #[inline(never)]
    fn other_statement(
        &mut self,
        rule: Rule,
        at: Token,
        mut parts: Parts<'a>,
    ) -> Option<StatementKind> {
        match rule {
            Rule::text => Some(StatementKind::Text),
            Rule::compound => {
                let list = self.parsed.tree.statements.open();
                self.inside_braces(at, Self::push_statement)?;
                Some(StatementKind::Sequence(self.parsed.tree.statements.close(list)))
            }
            Rule::if_statement => self.if_statement(parts),
            Rule::while_statement => {
                let condition = self.expression(parts.next()?.0, Context::Condition)?;
                self.finish_loop(at, Some(condition), None, parts)
            }
            Rule::for_statement => self.for_statement(at, parts),
            Rule::return_statement => self.return_statement(at, parts),
            Rule::print_statement => self.print_statement(at, parts),
            Rule::void_statement => {
                self.uses(at, Construct::VoidStatement);
                self.expression(parts.next()?.0, Context::Value).map(StatementKind::Evaluate)
            }
            Rule::word_statement => Some(self.word_statement(at)),
            _ => {
                self.error(at, Problem::MisplacedAuto);
                Some(NOTHING)
            }
        }
    }

    fn is_lone_string(&self, node: Node) -> bool {
        node.end == node.start + 1 && self.block.kind(self.first_token(node)).is_string()
    }

    #[inline(always)]
    fn expression_statement(&mut self, node: Node) -> Option<StatementKind> {
        if self.is_lone_string(node) {
            return Some(StatementKind::Text);
        }
        let value = self.expression(node, Context::Value)?;
        if self.rules.has(Behaviour::VoidsAtRunTime)
            && let Some(statement) = self.call_statement(value)
        {
            return Some(statement);
        }
        let is_quiet = match self.parsed.tree.expression(value) {
            Expression::Assign { .. } => true,
            Expression::Call { name, .. } if self.lent_calls.last() == Some(&name) => {
                return Some(StatementKind::UnsureCall(value));
            }
            Expression::Call { name, .. } => self.void_calls.pop_if(|call| *call == name).is_some(),
            _ if self.only_assigns(value) => {
                self.ambiguous(self.first_token(node), Ambiguity::InnerAssignment);
                self.rules.has(Behaviour::QuietInnerAssignments)
            }
            _ => false,
        };
        Some(if is_quiet {
            StatementKind::Evaluate(value)
        } else {
            StatementKind::Write(Writing::Line, value)
        })
    }

    /// Whether it is made of assignments, with nothing but `-`, `!`, `&&` and `||` around them.
    fn only_assigns(&self, subtree: Subtree) -> bool {
        let tree = &self.parsed.tree;
        match tree.expression(subtree) {
            Expression::Assign { .. } => true,
            Expression::Unary(Unary::Negate | Unary::Not, operand) => self.only_assigns(operand),
            Expression::Chain(first, links) => {
                self.only_assigns(first)
                    && tree.links[links].iter().all(|link| {
                        matches!(infix(self.block.kind(link.operator)), Infix::And | Infix::Or)
                            && self.only_assigns(link.operand)
                    })
            }
            _ => false,
        }
    }

    fn word_statement(&mut self, at: Token) -> StatementKind {
        self.uses_token(at);
        let word = self.block.kind(at);
        if matches!(word, Kind::Break | Kind::Continue) && self.loops == 0 {
            self.error(at, Problem::Outside { word: word.spelling(), place: "loop" });
        }
        match word {
            Kind::Break => return StatementKind::Break,
            Kind::Continue => return StatementKind::Continue,
            Kind::Halt => {
                self.parsed.uses.halt = true;
                return StatementKind::Halt;
            }
            Kind::Sh => {
                self.needs_native_target(at, || Construct::Shell.description().into());
                return StatementKind::Shell;
            }
            Kind::Limits => self.parsed.notices += &self.options.describe_limits(),
            _ => self.parsed.notices += WARRANTY,
        }
        NOTHING
    }

    fn if_statement(&mut self, parts: Parts<'a>) -> Option<StatementKind> {
        let list = self.parsed.tree.branches.open();
        for (index, (node, mut parts)) in parts.enumerate() {
            let at = self.first_token(node);
            let condition = match node.rule {
                Rule::branch => Some(self.expression(parts.next()?.0, Context::Condition)?),
                _ => None,
            };
            if index > 0 {
                self.check_else(if condition.is_some() { at.previous()? } else { at });
            }
            let body = self.body(at, parts)?;
            self.parsed.tree.branches.push(Branch { at, condition, body });
        }
        Some(StatementKind::If(self.parsed.tree.branches.close(list)))
    }

    fn check_else(&mut self, token: Token) {
        self.uses(token, Construct::Else);
        if self.findings.is_exacting() && self.block.follows_newline(token) {
            self.uses(token, Construct::ElseOnNextLine);
        }
    }

    /// The body that `parts` ends in, of the statement that `keyword` starts.
    fn body(&mut self, keyword: Token, mut parts: Parts<'a>) -> Option<Statement> {
        let (node, parts) = parts.next()?;
        let first = self.first_token(node);
        if node.rule == Rule::empty {
            let at = first.previous()?;
            self.uses(at, Construct::EmptyBody);
            self.check_empty_body(keyword, first);
            return Some(Statement { at, kind: NOTHING });
        }
        if self.findings.is_exacting() && self.block.follows_newline(first) {
            self.uses(first, Construct::BodyOnNextLine);
        }
        self.statement(node, parts)
    }

    fn for_statement(&mut self, at: Token, mut parts: Parts<'a>) -> Option<StatementKind> {
        let [first, condition, step] =
            [(); 3].map(|()| parts.next()?.1.next().map(|(node, _)| node));
        if first.is_none() || condition.is_none() || step.is_none() {
            self.uses(at, Construct::PartialFor);
        }
        let list = self.parsed.tree.statements.open();
        if let Some(first) = first {
            let first = self.effect(first)?;
            self.parsed.tree.statements.push(first);
        }
        let condition = optional(condition, |node| self.expression(node, Context::Condition))?;
        let step = optional(step, |node| self.effect(node))?;
        let kind = self.finish_loop(at, condition, step, parts)?;
        self.parsed.tree.statements.push(Statement { at, kind });
        Some(StatementKind::Sequence(self.parsed.tree.statements.close(list)))
    }

    fn effect(&mut self, node: Node) -> Option<Statement> {
        let kind = StatementKind::Evaluate(self.expression(node, Context::Value)?);
        Some(Statement { at: self.first_token(node), kind })
    }

    fn finish_loop(
        &mut self,
        keyword: Token,
        condition: Option<Subtree>,
        step: Option<Statement>,
        parts: Parts<'a>,
    ) -> Option<StatementKind> {
        self.loops += 1;
        let body = self.body(keyword, parts)?;
        self.loops -= 1;
        let loops = &mut self.parsed.tree.loops;
        loops.push(Loop { condition, body, step });
        Some(StatementKind::Loop(loops.len() as u32 - 1))
    }

    fn return_statement(&mut self, at: Token, mut parts: Parts) -> Option<StatementKind> {
        let value = optional(parts.next(), |(node, _)| self.expression(node, Context::Value))?;
        match (self.function, value.map(|value| self.parsed.tree.expression(value))) {
            (None, _) => self.error(at, Problem::Outside { word: "return", place: "function" }),
            (Some(Returns::Nothing), Some(_)) => self.error(at, Problem::ValueFromVoid),
            (_, None | Some(Expression::Group(_))) => {}
            (_, Some(_)) => self.uses(at, Construct::BareReturn),
        }
        Some(StatementKind::Return(value))
    }

    /// `print` and `stream`.
    fn print_statement(&mut self, at: Token, mut parts: Parts) -> Option<StatementKind> {
        self.uses_token(at);
        self.ambiguous(at, Ambiguity::Print);
        let is_stream = self.block.kind(at) == Kind::Stream;
        let (list, mut last) = (self.parsed.tree.statements.open(), at);
        while let Some((node, _)) =
            parts.next_if(Rule::expression).or_else(|| parts.next_if(Rule::text))
        {
            last = self.first_token(node);
            let kind = match (self.is_lone_string(node), is_stream) {
                (true, true) => StatementKind::Text,
                (true, false) => self.escaped_text(last),
                (false, true) => {
                    StatementKind::Write(Writing::Bytes, self.expression(node, Context::Value)?)
                }
                (false, false) => {
                    StatementKind::Write(Writing::Inline, self.expression(node, Context::Value)?)
                }
            };
            if self.rules.has(Behaviour::SpacedPrint) && matches!(kind, StatementKind::Write(..)) {
                self.parsed
                    .tree
                    .statements
                    .push(Statement { at: last, kind: StatementKind::Space });
            }
            self.parsed.tree.statements.push(Statement { at: last, kind });
        }
        let ends_in_comma = parts.next().is_some();
        if last == at || ends_in_comma {
            self.uses(at, Construct::OpenPrint);
        }
        if self.rules.has(Behaviour::SpacedPrint) && !ends_in_comma {
            self.parsed.tree.statements.push(Statement { at: last, kind: StatementKind::Newline });
        }
        Some(StatementKind::Sequence(self.parsed.tree.statements.close(list)))
    }

    fn escaped_text(&mut self, string: Token) -> StatementKind {
        if self.findings.is_comparing() && self.block.text(string).contains(&b'\\') {
            self.ambiguous(string, Ambiguity::Backslash);
            if has_unknown_escape(&self.block.string(string)) {
                self.ambiguous(string, Ambiguity::UnknownEscape);
            }
        }
        StatementKind::EscapedText
    }
}

/// Builds a part that may be absent. The outer `None` is a failure.
fn optional<P, T>(part: Option<P>, build: impl FnOnce(P) -> Option<T>) -> Option<Option<T>> {
    part.map_or(Some(None), |part| build(part).map(Some))
}
