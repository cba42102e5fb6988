//! Groups the tokens of an expression by precedence. The grammar has found them well formed.

use super::Builder;
use super::grammar::Node;
use super::precedence::{Meaning, Precedence, meaning};
use super::tree::{Expression, Infix, Link, Operator, Subtree, Unary};
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::tokens::Token;

/// Whether a comparison would be the one that POSIX allows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    Condition,
    Value,
}

impl Builder<'_> {
    #[inline]
    pub(super) fn expression(&mut self, node: Node, context: Context) -> Option<Subtree> {
        self.cursor = self.first_token(node);
        let expression = self.climb(Precedence::Lowest, context)?;
        debug_assert_eq!(self.cursor.0, self.origin + node.end, "the grammar's end is the table's");
        Some(expression)
    }

    /// The expression inside the brackets that open at the cursor.
    pub(super) fn bracketed(&mut self) -> Option<Subtree> {
        self.advance();
        let inner = self.climb(Precedence::Lowest, Context::Value)?;
        self.advance();
        Some(inner)
    }

    #[inline(always)]
    pub(super) fn peek(&self) -> Kind {
        self.block.kind(self.cursor)
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) -> Token {
        let token = self.cursor;
        self.cursor = token.next();
        token
    }

    /// Takes an operand and the operators after it that bind more tightly than `floor`.
    #[inline(always)]
    pub(super) fn climb(&mut self, floor: Precedence, context: Context) -> Option<Subtree> {
        let first = self.operand(floor)?;
        match meaning(self.peek()) {
            Meaning::Infix(_, precedence) if precedence <= floor => Some(first),
            Meaning::None if self.peek() != Kind::Truncate => Some(first),
            _ => self.chain(first, floor, context),
        }
    }

    fn chain(
        &mut self,
        mut first: Subtree,
        floor: Precedence,
        context: Context,
    ) -> Option<Subtree> {
        if self.peek() == Kind::Truncate && floor < Precedence::Truncate {
            first = self.truncated(first);
        }
        let (list, mut previous) = (self.parsed.tree.links.open(), None);
        loop {
            let (operator, kind) = (self.cursor, self.peek());
            let (infix, precedence) = match meaning(kind) {
                Meaning::Infix(infix, precedence) if precedence > floor => (infix, precedence),
                Meaning::Assignment(_) => return self.refuse_assignment(first),
                _ => break,
            };
            self.take_sign();
            let operand = match precedence.right_floor() {
                Some(floor) => self.nested(operator, floor)?,
                None => self.climb(precedence, context)?,
            };
            let link = Link { operator, operand };
            if infix == Infix::Arithmetic(Operator::Power) {
                self.note_power(link);
            }
            if self.findings.is_exacting() {
                self.check_infix(link, infix, previous, context);
            }
            self.parsed.tree.links.push(link);
            previous = Some(infix);
        }
        if previous.is_none() {
            return Some(first);
        }
        let links = self.parsed.tree.links.close(list);
        Some(self.parsed.tree.add(Expression::Chain(first, links)))
    }

    /// Takes the operator at the cursor, or the first of the two signs of a `++` or `--`.
    #[inline]
    fn take_sign(&mut self) {
        self.is_half_taken = self.peek().is_step() && !self.is_half_taken;
        if !self.is_half_taken {
            self.advance();
        }
    }

    /// `x$`. A second `$` changes nothing.
    fn truncated(&mut self, operand: Subtree) -> Subtree {
        while self.peek() == Kind::Truncate {
            let operator = self.advance();
            self.uses_token(operator);
        }
        self.parsed.tree.add(Expression::Unary(Unary::Truncate, operand))
    }

    #[cold]
    pub(super) fn refuse_assignment(&mut self, target: Subtree) -> Option<Subtree> {
        let is_capital = matches!(self.parsed.tree.expression(target), Expression::Number(number) if self.block.text(number)[0].is_ascii_uppercase());
        self.fail(
            self.cursor,
            if is_capital { Problem::CapitalName } else { Problem::NotAssignable },
        )
    }

    /// The operand of an operator that can nest without end.
    #[inline(always)]
    pub(super) fn nested(&mut self, operator: Token, floor: Precedence) -> Option<Subtree> {
        let most = self.options.settings.limits().nesting;
        if self.depth == most as usize {
            return self.fail(operator, Problem::TooNested(most));
        }
        if self.depth == self.room {
            self.has_no_room = true;
            return None;
        }
        self.depth += 1;
        let operand = self.climb(floor, Context::Value);
        self.depth -= 1;
        operand
    }

    /// An operand that starts with `-`, `+` or `!`.
    pub(super) fn prefixed(&mut self) -> Option<Subtree> {
        let (sign, kind, is_second) = (self.cursor, self.peek(), self.is_half_taken);
        self.take_sign();
        if kind == Kind::Not {
            return self.not(sign);
        }
        let is_minus = matches!(kind, Kind::Minus | Kind::Decrement);
        let before = self.block.kind_before(sign);
        let same =
            if is_minus { [Kind::Minus, Kind::Decrement] } else { [Kind::Plus, Kind::Increment] };
        if is_second || same.contains(&before) && self.block.gap_before(sign).is_empty() {
            self.uses(sign, Construct::DoubledSign);
        }
        let operand = self.nested(sign, self.floors.sign)?;
        if !is_minus {
            self.uses(sign, Construct::UnaryPlus);
            self.check_plus_sign(sign, is_second);
            return Some(self.parsed.tree.add(Expression::Group(operand)));
        }
        if kind == Kind::Decrement && !is_second {
            self.check_doubled_minus(sign);
        }
        if self.peek() == Kind::Power {
            self.ambiguous(sign, Ambiguity::SignBeforePower);
        }
        Some(self.parsed.tree.add_negation(operand))
    }

    fn not(&mut self, sign: Token) -> Option<Subtree> {
        self.uses(sign, Construct::Logic);
        let operand = self.nested(sign, self.floors.not)?;
        if matches!(meaning(self.peek()), Meaning::Infix(_, next) if next > Precedence::Not) {
            self.ambiguous(sign, Ambiguity::NotBeforeOperator);
        }
        Some(self.parsed.tree.add(Expression::Unary(Unary::Not, operand)))
    }

    /// Records an exponent that may have a fraction.
    pub(super) fn note_power(&mut self, link: Link) {
        if (self.rules.has(Behaviour::RealPowers) || self.findings.is_comparing())
            && !self.parsed.tree.is_whole_constant(self.block, link.operand)
        {
            self.parsed.uses.real_power |= self.rules.has(Behaviour::RealPowers);
            self.ambiguous(link.operator, Ambiguity::Power);
        }
    }

    fn check_infix(&mut self, link: Link, infix: Infix, previous: Option<Infix>, context: Context) {
        let operator = link.operator;
        self.uses_token(operator);
        match infix {
            Infix::Relation(_) if matches!(previous, Some(Infix::Relation(_))) => {
                self.uses(operator, Construct::ChainedRelation);
            }
            Infix::Relation(_) if context == Context::Value => {
                self.uses(operator, Construct::RelationAsValue)
            }
            Infix::Relation(_) => {}
            Infix::And | Infix::Or => {
                self.uses(operator, Construct::Logic);
                if context == Context::Value || self.parsed.tree.has_effect(link.operand) {
                    self.ambiguous(operator, Ambiguity::Logic);
                }
            }
            Infix::Arithmetic(arithmetic) => self.check_arithmetic(link, arithmetic),
        }
    }

    /// Records what dialects compute differently.
    pub(super) fn check_arithmetic(&mut self, link: Link, operator: Operator) {
        let is_zero_with_places =
            |text: &[u8]| text.contains(&b'.') && text.iter().all(|byte| b"0.".contains(byte));
        let ambiguity = match (operator, self.parsed.tree.expression(link.operand)) {
            (Operator::Divide, _) => Ambiguity::Quotient,
            (Operator::Remainder, _) => Ambiguity::Remainder,
            (Operator::Add | Operator::Subtract, Expression::Number(number))
                if is_zero_with_places(self.block.text(number)) =>
            {
                Ambiguity::SumWithZero
            }
            _ => return,
        };
        self.ambiguous(link.operator, ambiguity);
    }
}
