//! Lowers chains of operators, in which comparisons and logic become dc's conditionals.

use super::Lowering;
use super::emitter::{Emitter, Operation};
use crate::dialect::rules::Logic;
use crate::parse::precedence::infix;
use crate::parse::tree::{Expression, Infix, Link, Relation, Subtree, Tree, Unary};

/// An expression, or the start of a chain: an operand and the operators applied to it.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    first: Subtree,
    links: &'a [Link],
}

impl<'a> Terms<'a> {
    #[inline(always)]
    pub fn of(tree: &'a Tree, mut subtree: Subtree) -> Self {
        loop {
            match tree.expression(subtree) {
                Expression::Group(inner) => subtree = inner,
                Expression::Chain(first, links) => {
                    return Self { first, links: &tree.links[links] };
                }
                _ => return Self { first: subtree, links: &[] },
            }
        }
    }
}

impl<'a, E: Emitter> Lowering<'a, E> {
    /// The parts of `a && b && c`, if there are no more than `most` and each may be skipped; or else the whole.
    pub(super) fn conjuncts(
        &self,
        condition: Subtree,
        most: usize,
    ) -> impl Iterator<Item = Terms<'a>> + use<'a, E> {
        let (tree, whole) = (self.tree, Terms::of(self.tree, condition));
        let count =
            whole.links.iter().rev().take_while(|link| self.infix(link) == Infix::And).count();
        let count = if count >= most || self.rules.logic == Logic::BothSides { 0 } else { count };
        let (links, conjunctions) = whole.links.split_at(whole.links.len() - count);
        let others = conjunctions.iter().map(move |link| Terms::of(tree, link.operand));
        std::iter::once(Terms { links, ..whole }).chain(others)
    }

    #[inline]
    fn infix(&self, link: &Link) -> Infix {
        infix(self.block.kind(link.operator))
    }

    /// `a + b` → `la lb+`; `a < b` → `la lb)`
    pub(super) fn chain(&mut self, terms: Terms) {
        self.value(terms.first);
        self.links(terms.links);
    }

    /// ( a -- b )
    #[inline(always)]
    pub(super) fn links(&mut self, links: &[Link]) {
        // A comparison that has both its operands on the stack, and is not yet made.
        let mut pending = None;
        for link in links {
            match self.infix(link) {
                Infix::Arithmetic(operator) => {
                    self.settle(&mut pending);
                    self.apply(operator, *link);
                }
                Infix::Relation(relation) => {
                    self.settle(&mut pending);
                    self.value(link.operand);
                    pending = Some(relation);
                }
                logic => self.logic(pending.take(), logic == Infix::And, *link),
            }
        }
        self.settle(&mut pending);
    }

    #[inline]
    fn settle(&mut self, pending: &mut Option<Relation>) {
        if let Some(relation) = pending.take() {
            self.out.test(relation);
        }
    }

    /// | bc | dc | In |
    /// |---|---|---|
    /// | `a && b` | `la 0!=[lb 0GN]e[0]` | Most dialects |
    /// | `a \|\| b` | `la 0!=[1]e[lb 0GN]` | |
    /// | `a && b` | `la lb @and` | `bsd` |
    /// | `a && b` | `la d 0!=[s_ lb]` | `openbsd` |
    fn logic(&mut self, mut pending: Option<Relation>, is_and: bool, link: Link) {
        match self.rules.logic {
            Logic::ShortCircuit => {
                let left = pending.unwrap_or_else(|| self.against_zero());
                let right = Terms::of(self.tree, link.operand);
                self.out.open_then(left);
                if is_and {
                    self.truth(right)
                } else {
                    self.out.digit("1")
                }
                self.out.open_else();
                if is_and {
                    self.out.digit("0")
                } else {
                    self.truth(right)
                }
                self.out.close_conditional();
            }
            Logic::BothSides => {
                self.settle(&mut pending);
                self.value(link.operand);
                let operation = if is_and { Operation::And } else { Operation::Or };
                self.out.operation(operation, self.block.start(link.operator));
            }
            Logic::Operand => {
                self.settle(&mut pending);
                self.out.duplicate();
                let is_true = self.against_zero();
                self.out.open_then(if is_and { is_true } else { is_true.negated() });
                self.out.discard();
                self.value(link.operand);
                self.out.close_conditional();
            }
        }
    }

    /// ( -- 0|1 )
    pub(super) fn truth(&mut self, terms: Terms) {
        let relation = self.comparison(terms);
        self.out.test(relation);
    }

    /// ( -- a b ): the terms are true if `a` stands in the relation to `b`.
    pub(super) fn comparison(&mut self, terms: Terms) -> Relation {
        match (self.tree.expression(terms.first), terms.links) {
            (_, [links @ .., last]) if let Infix::Relation(relation) = self.infix(last) => {
                self.chain(Terms { links, ..terms });
                self.value(last.operand);
                relation
            }
            (Expression::Unary(Unary::Not, operand), []) => {
                self.comparison(Terms::of(self.tree, operand)).negated()
            }
            _ => {
                self.chain(terms);
                self.against_zero()
            }
        }
    }

    fn against_zero(&mut self) -> Relation {
        self.out.digit("0");
        Relation::NotEqual
    }

    /// ( n -- ): what follows, up to the close, runs unless it is 0.
    pub(super) fn open_unless_zero(&mut self) {
        let relation = self.against_zero();
        self.out.open_then(relation);
    }
}
