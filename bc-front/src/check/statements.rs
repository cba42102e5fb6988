//! Judges statements, and settles which expressions that stand alone are printed.

use super::Walk;
use super::calls::{Outcome, Usage};
use super::expressions::Context;
use super::knowledge::Returns;
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::escapes::has_unknown_escape;
use crate::lex::tokens::Token;
use crate::parse::arena::List;
use crate::parse::precedence::infix;
use crate::parse::tree::{
    Branch, Expression, Infix, Link, Loop, Statement, StatementKind, Subtree, Unary, Writing,
};

const WARRANTY: &str = "bcdc is free software under the MIT licence or the Apache\n\
    licence, version 2.0, as you choose. It comes as it is, with no\n\
    warranty of any kind. The licences have the full terms.\n";

impl Walk<'_> {
    #[inline(always)]
    pub(super) fn items(&mut self) {
        let items = self.checked.items;
        self.statements(items);
        if self.findings.reports(Construct::DefineAfterStatement) {
            for index in 1..items.len() {
                let pair = [index - 1, index].map(|it| self.checked.tree.statements[items][it].at);
                if pair.map(|first| self.block.kind(first) == Kind::Define) == [false, true] {
                    self.uses(pair[1], Construct::DefineAfterStatement);
                }
            }
        }
    }

    #[inline]
    pub(super) fn statements(&mut self, list: List<Statement>) {
        for id in list.ids() {
            if let Some(kind) = self.statement(self.checked.tree.statements[id]) {
                self.checked.tree.statements[id].kind = kind;
            }
        }
    }

    /// Gives what the statement is instead, if it is an expression whose value is not printed.
    #[inline(always)]
    fn statement(&mut self, statement: Statement) -> Option<StatementKind> {
        match statement.kind {
            StatementKind::Write(Writing::Line, value) => {
                let instead = self.expression_statement(statement.at, value);
                self.checked.tree.is_amended |= instead.is_some();
                return instead;
            }
            StatementKind::Evaluate(value) => self.effect(statement.at, value),
            _ => self.other_statement(statement),
        }
        None
    }

    #[inline(never)]
    fn other_statement(&mut self, Statement { at, kind }: Statement) {
        let keyword = self.block.kind(at);
        match kind {
            StatementKind::Write(_, value) | StatementKind::UnsureCall(value) => self.value(value),
            StatementKind::Evaluate(value) => self.effect(at, value),
            StatementKind::EscapedText => self.escapes(at),
            StatementKind::Sequence(list) => self.sequence(at, list),
            StatementKind::If(list) => {
                for id in list.ids() {
                    let Branch { at, condition, body } = self.checked.tree.branches[id];
                    self.checked.tree.branches[id].body = self.branch(at, condition, body);
                }
            }
            StatementKind::Loop(index) => {
                let Loop { condition, body, step } = self.checked.tree.loops[index as usize];
                if keyword == Kind::For && (condition.is_none() || step.is_none()) {
                    self.uses(at, Construct::PartialFor);
                }
                step.into_iter().for_each(|step| self.other_statement(step));
                self.loops += 1;
                self.checked.tree.loops[index as usize].body = self.branch(at, condition, body);
                self.loops -= 1;
            }
            StatementKind::Break | StatementKind::Continue if self.loops == 0 => {
                self.error(at, Problem::Outside(keyword.spelling(), "loop"));
            }
            StatementKind::Return(value) => self.return_statement(at, value),
            StatementKind::Halt => self.checked.uses.halt = true,
            StatementKind::Exit(status) => {
                self.checked.uses.halt = true;
                self.uses_natively(at, Construct::HaltStatus);
                self.value(status);
            }
            StatementKind::Printf(arguments) => self.printf(at, arguments),
            StatementKind::Shell => {
                self.needs_native_target(at, || Construct::Shell.description().into())
            }
            StatementKind::Definition(index) => self.definition(at, index as usize),
            StatementKind::Text
            | StatementKind::Newline
            | StatementKind::Space
            | StatementKind::Break
            | StatementKind::Continue => {}
        }
    }

    /// Braces, or a statement that the parser has made into a list. Its first token tells which.
    fn sequence(&mut self, at: Token, list: List<Statement>) {
        match self.block.kind(at) {
            Kind::Limits => self.checked.notices += &self.options.describe_limits(),
            Kind::Warranty => self.checked.notices += WARRANTY,
            Kind::For if list.len() == 1 => self.uses(at, Construct::PartialFor),
            Kind::Print | Kind::Stream => {
                self.ambiguous(at, Ambiguity::Print);
                let last = self.checked.tree.statements[list].last().map_or(at, |last| last.at);
                if last == at || self.block.kind(last) == Kind::Comma {
                    self.uses(at, Construct::OpenPrint);
                }
            }
            _ => {}
        }
        self.statements(list);
    }

    /// An expression whose value is not wanted. Most are assignments.
    #[inline(always)]
    fn effect(&mut self, first: Token, value: Subtree) {
        if self.block.kind(first) == Kind::Void {
            self.uses(first, Construct::VoidStatement);
        }
        match self.checked.tree.expression(value) {
            Expression::Assign { at, place, operator, value } => {
                self.assignment(place, operator, Link { operator: at, operand: value })
            }
            _ => self.value(value),
        }
    }

    #[inline(always)]
    fn expression_statement(&mut self, at: Token, value: Subtree) -> Option<StatementKind> {
        if let Some(call) = self.lone_call(value) {
            return match self.call(call, Usage::Statement) {
                Outcome::Value => None,
                Outcome::Void => Some(StatementKind::Evaluate(call)),
                Outcome::Unknown => Some(StatementKind::UnsureCall(call)),
            };
        }
        self.value(value);
        if value.is_simple() || !self.only_assigns(value) {
            return None;
        }
        self.ambiguous(at, Ambiguity::InnerAssignment);
        self.rules.has(Behaviour::QuietInnerAssignments).then_some(StatementKind::Evaluate(value))
    }

    /// The call that is all of an expression. Where void functions are told at run time, it may
    /// be in parentheses.
    #[inline]
    fn lone_call(&self, mut subtree: Subtree) -> Option<Subtree> {
        loop {
            match self.checked.tree.expression(subtree) {
                Expression::Call { .. } => return Some(subtree),
                Expression::Group(inner) if self.rules.has(Behaviour::VoidsAtRunTime) => {
                    subtree = inner
                }
                _ => return None,
            }
        }
    }

    /// Whether it is made of assignments, with nothing but `-`, `!`, `&&` and `||` around them.
    fn only_assigns(&self, subtree: Subtree) -> bool {
        let tree = &self.checked.tree;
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

    /// The condition and the body that follow `keyword`. Gives the body as it is to run.
    fn branch(&mut self, keyword: Token, condition: Option<Subtree>, body: Statement) -> Statement {
        if let Some(condition) = condition {
            self.expression(condition, Context::Condition);
        }
        if matches!(self.block.kind(body.at), Kind::CloseParenthesis | Kind::Else) {
            self.uses(body.at, Construct::EmptyBody);
            self.empty_body(keyword, body.at.next());
        } else if self.findings.is_strict() && self.block.follows_newline(body.at) {
            self.uses(body.at, Construct::BodyOnNextLine);
        }
        Statement { kind: self.statement(body).unwrap_or(body.kind), ..body }
    }

    /// `if (…);` does nothing, and `while (…); { … }` runs the braces once. `next` follows the header.
    fn empty_body(&mut self, keyword: Token, next: Token) {
        let (block, is_if) = (self.block, self.block.kind(keyword) == Kind::If);
        if is_if && self.options.interactive && self.rules.has(Behaviour::InteractiveMode) {
            self.warning(keyword, Problem::EmptyIf);
        }
        let is_mistake = match is_if {
            true => block.kind(next) != Kind::Else,
            false => {
                block.kind(next) == Kind::Semicolon && block.kind(next.next()) == Kind::OpenBrace
            }
        };
        if is_mistake {
            self.likely_mistake(keyword, Problem::EmptyBody(block.kind(keyword).spelling()));
        }
    }

    fn return_statement(&mut self, at: Token, value: Option<Subtree>) {
        match (self.function, value.map(|value| self.checked.tree.expression(value))) {
            (None, _) => self.error(at, Problem::Outside("return", "function")),
            (Some(Returns::Nothing), Some(_)) => self.error(at, Problem::ValueFromVoid),
            (_, None | Some(Expression::Group(_))) => {}
            (_, Some(_)) => self.uses(at, Construct::BareReturn),
        }
        value.into_iter().for_each(|value| self.value(value));
    }

    fn escapes(&mut self, string: Token) {
        if self.findings.is_comparing() && self.block.text(string).contains(&b'\\') {
            self.ambiguous(string, Ambiguity::Backslash);
            if has_unknown_escape(&self.block.string(string)) {
                self.ambiguous(string, Ambiguity::UnknownEscape);
            }
        }
    }
}
