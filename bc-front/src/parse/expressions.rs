//! Groups the tokens of an expression by precedence. The grammar has found them well formed.

use super::Builder;
use super::precedence::{Meaning, Precedence, meaning};
use super::tree::{Expression, Link, Subtree, Unary};
use super::unbuilt::RUN;
use crate::diagnose::problem::Problem;
use crate::dialect::kind::Kind;
use crate::lex::tokens::Token;

impl Builder<'_> {
    #[inline]
    pub(super) fn expression(&mut self) -> Option<Subtree> {
        self.climb(Precedence::Lowest)
    }

    /// The expression between two brackets.
    #[inline]
    pub(super) fn enclosed(&mut self, opener: Kind, closer: Kind) -> Option<Subtree> {
        self.expect(opener)?;
        let inner = self.expression()?;
        self.expect(closer).map(|_| inner)
    }

    /// Takes an operand and the operators after it that bind more tightly than `floor`.
    #[inline(always)]
    fn climb(&mut self, floor: Precedence) -> Option<Subtree> {
        let first = self.operand(floor)?;
        match meaning(self.peek()) {
            Meaning::Infix(_, precedence) if precedence <= floor => Some(first),
            Meaning::None if self.peek() != Kind::Truncate => Some(first),
            _ => self.chain(first, floor),
        }
    }

    fn chain(&mut self, mut first: Subtree, floor: Precedence) -> Option<Subtree> {
        if self.peek() == Kind::Truncate && floor < Precedence::Truncate {
            // A second `$` changes nothing.
            while self.accept(Kind::Truncate).is_some() {}
            first = self.tree.add(Expression::Unary(Unary::Truncate, first));
        }
        let Some(link) = self.link(first, floor)? else { return Some(first) };
        let links = match self.link(first, floor)? {
            None => self.tree.links.single(link),
            Some(second) => {
                let list = self.tree.links.open();
                self.tree.links.push(link);
                self.tree.links.push(second);
                if self.push_links(first, floor, RUN)?.is_some() {
                    self.rest_of_long_chain(first, floor)?;
                }
                self.tree.links.close(list)
            }
        };
        Some(self.tree.add(Expression::Chain(first, links)))
    }

    /// Adds up to `most` links to the open list. Gives the last of them if there are that many.
    #[inline(always)]
    pub(super) fn push_links(
        &mut self,
        first: Subtree,
        floor: Precedence,
        most: usize,
    ) -> Option<Option<Link>> {
        let mut last = None;
        for _ in 0..most {
            last = self.link(first, floor)?;
            let Some(link) = last else { break };
            self.tree.links.push(link);
        }
        Some(last)
    }

    /// The next operator and operand of the chain that starts with `first`, if it goes on.
    #[inline(always)]
    fn link(&mut self, first: Subtree, floor: Precedence) -> Option<Option<Link>> {
        let precedence = match meaning(self.peek()) {
            Meaning::Infix(_, precedence) if precedence > floor => precedence,
            Meaning::Assignment(_) => return self.refuse_assignment(first),
            _ => return Some(None),
        };
        let operator = self.take_sign();
        let operand = match precedence.right_floor() {
            Some(floor) => self.nested(operator, floor)?,
            None => self.climb(precedence)?,
        };
        Some(Some(Link { operator, operand }))
    }

    /// Takes the operator at the cursor, or the first of the two signs of a `++` or `--`.
    #[inline]
    fn take_sign(&mut self) -> Token {
        self.is_second_sign = self.peek().is_step() && !self.is_second_sign;
        if self.is_second_sign { self.cursor } else { self.advance() }
    }

    #[cold]
    pub(super) fn refuse_assignment<T>(&mut self, target: Subtree) -> Option<T> {
        let problem = match self.tree.expression(target) {
            Expression::Number(number) if self.block.text(number)[0].is_ascii_uppercase() => {
                Problem::CapitalName
            }
            _ => Problem::NotAssignable,
        };
        self.fail(self.cursor, problem)
    }

    /// The operand of an operator that can nest without end.
    #[inline(always)]
    pub(super) fn nested(&mut self, operator: Token, floor: Precedence) -> Option<Subtree> {
        let most = self.most_nesting;
        if self.depth == most as usize {
            return self.fail(operator, Problem::TooNested(most));
        }
        if self.depth == self.room {
            self.has_no_room = true;
            return None;
        }
        self.depth += 1;
        let operand = self.climb(floor);
        self.depth -= 1;
        operand
    }

    /// An operand that starts with `-`, `+` or `!`.
    pub(super) fn prefixed(&mut self) -> Option<Subtree> {
        let (kind, sign) = (self.peek(), self.take_sign());
        if kind == Kind::Not {
            let operand = self.nested(sign, self.parser.floors.not)?;
            return Some(self.tree.add(Expression::Unary(Unary::Not, operand)));
        }
        let is_minus = match kind {
            // `--sqrt(x)` is a step of what is no place, as `--f(x)` is.
            _ if self.is_second_sign && self.block.kind(sign.next()).is_builtin_function() => {
                return self.fail(sign, Problem::GrammarMismatch);
            }
            Kind::Minus | Kind::Decrement => true,
            Kind::Plus | Kind::Increment => false,
            _ => return self.fail(sign, Problem::GrammarMismatch),
        };
        self.tree.signs.push(sign);
        let operand = self.nested(sign, self.parser.floors.sign)?;
        Some(match is_minus {
            true => self.tree.add_negation(operand),
            false => self.tree.add(Expression::Group(operand)),
        })
    }
}
