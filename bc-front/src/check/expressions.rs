//! Judges expressions and their operators.

use super::Walk;
use super::calls::Usage;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::tokens::Token;
use crate::parse::arena::List;
use crate::parse::precedence::{Meaning, Precedence, infix, meaning};
use crate::parse::tree::{Expression, Infix, Link, Operator, Subtree, Unary};
use crate::parse::unbuilt;

/// Whether a comparison would be the one that POSIX allows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    Condition,
    Value,
}

impl Walk<'_> {
    #[inline(always)]
    pub(super) fn value(&mut self, subtree: Subtree) {
        self.expression(subtree, Context::Value);
    }

    #[inline(always)]
    pub(super) fn expression(&mut self, subtree: Subtree, context: Context) {
        match subtree.leaf().map(|token| self.block.kind(token)) {
            Some(Kind::Decimal) => {}
            Some(Kind::Name) if !self.looks_at_names => {}
            _ => self.other_expression(subtree, context),
        }
    }

    fn other_expression(&mut self, subtree: Subtree, context: Context) {
        match self.checked.tree.expression(subtree) {
            Expression::Number(token) => self.numeral(token),
            Expression::Variable(token) => self.read(token),
            Expression::String(token) => self.uses_natively(token, Construct::StringValue),
            Expression::Element { index: inner, .. }
            | Expression::Unary(_, inner)
            | Expression::Group(inner)
            | Expression::Checked(inner) => self.value(inner),
            Expression::Assign { at, place, operator, value } => {
                self.assignment(place, operator, Link { operator: at, operand: value });
            }
            Expression::Step { place, .. } => _ = self.place(place, true),
            Expression::Chain(first, links) => self.chain(first, links, context),
            Expression::Unbuilt(start) => self.unbuilt(start, context),
            Expression::Call { .. } => _ = self.call(subtree, Usage::Value),
            Expression::Builtin { at, builtin, arguments } => self.builtin(at, builtin, arguments),
        }
    }

    /// A run of links, in a tree of its own.
    #[cold]
    fn unbuilt(&mut self, start: Token, context: Context) {
        let (tree, links) = unbuilt::build(self.block, self.options.dialect, start);
        let whole = std::mem::replace(&mut self.checked.tree, tree);
        for id in links.ids() {
            self.expression(self.checked.tree.links[id].operand, context);
        }
        self.checked.tree = whole;
    }

    /// A place that is changed. Gives the kind of the token that names it.
    #[inline(always)]
    fn place(&mut self, place: Subtree, is_update: bool) -> Kind {
        let Expression::Variable(token) = self.checked.tree.expression(place) else {
            self.value(place);
            return Kind::Name;
        };
        self.write(token, is_update);
        self.block.kind(token)
    }

    /// `link` has the assignment's token and its value.
    #[inline(always)]
    pub(super) fn assignment(&mut self, place: Subtree, operator: Option<Operator>, link: Link) {
        let base_before = self.checked.variables.input_base;
        match self.place(place, operator.is_some()) {
            base @ (Kind::Ibase | Kind::Obase) => {
                let outside = std::mem::replace(&mut self.sets_base, true);
                self.value(link.operand);
                self.sets_base = outside;
                if operator.is_none() {
                    self.set_base(base, link.operand, base_before);
                }
            }
            _ => self.value(link.operand),
        }
        if let Some(operator) = operator.filter(|_| self.findings.is_strict()) {
            self.arithmetic(operator, link);
        }
    }

    #[inline(always)]
    fn chain(&mut self, first: Subtree, links: List<Link>, context: Context) {
        self.value(first);
        for id in links.ids() {
            self.expression(self.checked.tree.links[id].operand, context);
        }
        if self.findings.is_strict() {
            self.operators(first, links, context);
        }
    }

    #[inline(never)]
    fn operators(&mut self, mut left: Subtree, links: List<Link>, context: Context) {
        let mut previous = None;
        for id in links.ids() {
            let link = self.checked.tree.links[id];
            self.operator(link, previous.replace(link.operator), context);
            if self.findings.is_comparing() {
                self.binding(std::mem::replace(&mut left, link.operand), link.operator);
            }
        }
    }

    /// `previous` is the operator before it in its chain.
    fn operator(&mut self, link: Link, previous: Option<Token>, context: Context) {
        let (block, operator) = (self.block, link.operator);
        let is_relation = |token| matches!(infix(block.kind(token)), Infix::Relation(_));
        match infix(block.kind(operator)) {
            Infix::Arithmetic(arithmetic) => self.arithmetic(arithmetic, link),
            Infix::Relation(_) if previous.is_some_and(is_relation) => {
                self.uses(operator, Construct::ChainedRelation);
            }
            Infix::Relation(_) if context == Context::Value => {
                self.uses(operator, Construct::RelationAsValue);
            }
            Infix::Relation(_) => {}
            Infix::And | Infix::Or => {
                if self.findings.is_comparing()
                    && (context == Context::Value || self.checked.tree.has_effect(link.operand))
                {
                    self.ambiguous(operator, Ambiguity::Logic);
                }
            }
        }
    }

    /// Records what dialects compute differently.
    #[inline]
    fn arithmetic(&mut self, operator: Operator, link: Link) {
        let (block, tree) = (self.block, &self.checked.tree);
        let is_zero_with_places =
            |text: &[u8]| text.contains(&b'.') && text.iter().all(|byte| b"0.".contains(byte));
        let ambiguity = match (operator, tree.expression(link.operand)) {
            _ if !self.findings.is_comparing() => return,
            (Operator::Power, _) if !tree.is_whole_constant(block, link.operand) => {
                Ambiguity::Power
            }
            (Operator::Divide, _) => Ambiguity::Quotient,
            (Operator::Remainder, _) => Ambiguity::Remainder,
            (Operator::Add | Operator::Subtract, Expression::Number(number))
                if is_zero_with_places(block.text(number)) =>
            {
                Ambiguity::SumWithZero
            }
            _ => return,
        };
        self.ambiguous(link.operator, ambiguity);
    }

    /// Records each prefix or assignment that `left` ends in, and that in another dialect would
    /// take the operator after it as well.
    fn binding(&mut self, mut left: Subtree, operator: Token) {
        let Meaning::Infix(_, precedence) = meaning(self.block.kind(operator)) else { return };
        loop {
            let tree = &self.checked.tree;
            let ambiguity;
            (left, ambiguity) = match tree.expression(left) {
                Expression::Unary(Unary::Negate, operand) => (
                    operand,
                    (precedence == Precedence::Power).then_some(Ambiguity::SignBeforePower),
                ),
                Expression::Unary(Unary::Not, operand) => (
                    operand,
                    (precedence > Precedence::Not).then_some(Ambiguity::NotBeforeOperator),
                ),
                Expression::Assign { value, .. } => {
                    (value, Some(Ambiguity::AssignmentBeforeComparison))
                }
                Expression::Chain(_, links) if let [.., last] = tree.links[links] => {
                    (last.operand, None)
                }
                _ => return,
            };
            ambiguity.into_iter().for_each(|ambiguity| self.ambiguous(operator, ambiguity));
        }
    }
}
