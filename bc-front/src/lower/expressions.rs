//! Lowers expressions. Operands are evaluated from left to right.

use super::conditions::Terms;
use super::emitter::{Emitter, Operation};
use super::places::Use;
use super::{Lowering, Source};
use crate::dialect::behaviour::Behaviour;
use crate::dialect::kind::Kind;
use crate::lex::numbers::Literal;
use crate::lex::tokens::Token;
use crate::parse::builtins::Builtin;
use crate::parse::tree::{Expression, Link, Operator, Subtree, Unary};
use crate::parse::unbuilt;

impl<E: Emitter> Lowering<'_, E> {
    /// ( -- ): evaluates for side effects only. `f()` → `@call{f()} s_`
    #[inline(always)]
    pub(super) fn effect(&mut self, subtree: Subtree) {
        match self.tree.expression(subtree) {
            Expression::Assign { at, place, operator, value } => {
                self.assign(at, place, operator, value, Use::Effect)
            }
            Expression::Step { place, operator, .. } => {
                self.update(place, operator, None, Use::Effect)
            }
            Expression::Checked(call) => self.effect(call),
            _ => {
                self.value(subtree);
                self.out.discard();
            }
        }
    }

    /// ( -- n )
    #[inline(always)]
    pub(super) fn value(&mut self, subtree: Subtree) {
        match self.tree.expression(subtree) {
            Expression::Number(token) => self.number(token, false),
            Expression::Variable(token) => self.read(token),
            _ => self.compound_value(subtree),
        }
    }

    /// | bc | dc |
    /// |---|---|
    /// | `!x` | `lx 0G` |
    /// | `x$` | `lx @truncate` |
    /// | `a[i]` | `li;{a[]}` |
    #[inline(never)]
    fn compound_value(&mut self, subtree: Subtree) {
        match self.tree.expression(subtree) {
            Expression::Group(_) | Expression::Chain(..) => {
                self.chain(Terms::of(self.tree, subtree))
            }
            Expression::Number(token) => self.number(token, false),
            Expression::Variable(token) => self.read(token),
            Expression::String(token) => self.out.string(&self.block.string(token)),
            Expression::Element { array, index } => {
                self.value(index);
                self.out.load_element(self.block.name(array), self.block.start(array));
            }
            Expression::Assign { at, place, operator, value } => {
                self.assign(at, place, operator, value, Use::Value)
            }
            Expression::Step { place, operator, postfix } => self.step(place, operator, postfix),
            Expression::Unary(Unary::Negate, operand) => self.negate(operand),
            Expression::Unary(Unary::Not, _) => self.truth(Terms::of(self.tree, subtree)),
            Expression::Unary(Unary::Truncate, operand) => {
                self.value(operand);
                self.out.operation(Operation::Truncate, 0);
            }
            Expression::Unbuilt(start) => self.unbuilt(start),
            Expression::Call { name, arguments } => {
                self.call(name, &self.tree.arguments[arguments])
            }
            Expression::Checked(call) => self.checked_call(call),
            Expression::Builtin { at, builtin, arguments } => {
                self.builtin(at, builtin, &self.tree.arguments[arguments])
            }
        }
    }

    /// ( a -- b c ): applies each link to `a` but the last, and pushes the operand of that.
    #[cold]
    fn unbuilt(&mut self, start: Token) {
        let (tree, links) = unbuilt::build(self.block, self.source.dialect, start);
        let [others @ .., last] = &tree.links[links] else { unreachable!("a run has links") };
        let mut lowering = Lowering::new(self.out, Source { tree: &tree, ..self.source });
        lowering.links(others);
        lowering.value(last.operand);
    }

    #[inline]
    fn number(&mut self, token: Token, negative: bool) {
        if self.block.kind(token) != Kind::Decimal {
            return self.any_number(token, negative);
        }
        let span = self.block.span(token);
        self.out.number(&Literal::decimal(&self.block.source[span.clone()]), negative, span.start);
    }

    /// A constant of any form, such as `'1e-30'`. `number` is the fast path for plain decimals.
    #[inline(never)]
    fn any_number(&mut self, token: Token, negative: bool) {
        let (literal, at) = (self.block.literal(token), self.block.start(token));
        self.out.number(&literal, negative, at);
    }

    /// `-5` → `_5`; `-x` → `0 lx-`, or `lx @negate` where that sum would lose the places of a zero.
    fn negate(&mut self, operand: Subtree) {
        if let Expression::Number(token) = self.tree.expression(operand) {
            self.number(token, true);
        } else if self.rules.has(Behaviour::SumsBsd) {
            self.value(operand);
            self.out.operation(Operation::Negate, 0);
        } else {
            self.out.digit("0");
            self.value(operand);
            self.out.sum(Operator::Subtract);
        }
    }

    /// ( a -- a∘b ), where the link has the operator's token and `b`.
    ///
    /// In `modern`, `%` is `@mod`.
    #[inline(always)]
    pub(super) fn apply(&mut self, operator: Operator, link: Link) {
        self.value(link.operand);
        let at = self.block.start(link.operator);
        match operator {
            Operator::Remainder if self.rules.has(Behaviour::FlooredRemainder) => {
                self.out.operation(Operation::FlooredRemainder, at)
            }
            _ => self.out.arithmetic(operator, at),
        }
    }

    /// Returns true if the expression may give a string, in a dialect that has string values.
    pub(super) fn may_be_string(&self, subtree: Subtree) -> bool {
        match self.tree.expression(subtree) {
            Expression::String(_) | Expression::Element { .. } | Expression::Call { .. } => true,
            Expression::Variable(token) => self.block.kind(token) == Kind::Name,
            Expression::Group(inner)
            | Expression::Checked(inner)
            | Expression::Assign { operator: None, value: inner, .. } => self.may_be_string(inner),
            Expression::Builtin { builtin, .. } => {
                matches!(builtin, Builtin::Character | Builtin::Join | Builtin::Read)
            }
            _ => false,
        }
    }
}
