//! Keeps the tree of a long chain small, since a sum may have millions of terms.
//!
//! Its links are built a run at a time, for the sake of any errors. Each run is then dropped, and
//! built again to be checked and to be lowered.

use super::arena::List;
use super::precedence::{Precedence, infix};
use super::tree::{Expression, Infix, Link, Subtree, Tree};
use super::{Builder, Input, Parser};
use crate::diagnose::findings::Findings;
use crate::dialect::Dialect;
use crate::dialect::behaviour::Behaviour;
use crate::lex::block::Block;
use crate::lex::tokens::Token;
use crate::options::Options;

/// How many links are built at a time. Tests have short chains.
pub const RUN: usize = if cfg!(test) { 2 } else { 512 };
/// A longer run is kept. It may hold long chains of its own, which would be built once for each level.
const MOST_TOKENS: u32 = 1 << 15;

impl Builder<'_> {
    /// Adds the remaining links of a chain to the open list.
    #[cold]
    pub(super) fn rest_of_long_chain(&mut self, first: Subtree, floor: Precedence) -> Option<()> {
        loop {
            let (start, nodes) = (self.cursor, self.tree.expressions.len());
            let (links, arguments) = (self.tree.links.closed(), self.tree.arguments.closed());
            let run = self.tree.links.open();
            let Some(Link { operator, .. }) = self.push_links(first, floor, RUN)? else {
                return Some(());
            };
            if self.cursor.0 - start.0 <= MOST_TOKENS && self.may_drop(operator, nodes) {
                self.tree.expressions.truncate(nodes);
                self.tree.links.cut(&run, 0);
                self.tree.links.forget_closed(links);
                self.tree.arguments.forget_closed(arguments);
                let operand = self.tree.add(Expression::Unbuilt(start));
                self.tree.links.push(Link { operator, operand });
            }
        }
    }

    /// Whether to drop the run that ends with this operator, and whose nodes start at `first`.
    fn may_drop(&self, last: Token, first: usize) -> bool {
        let nodes = &self.tree.expressions[first..];
        // No operator of a chain binds more tightly than the one before it.
        let is_arithmetic = matches!(infix(self.block.kind(last)), Infix::Arithmetic(_));
        // What `check/` put in would be lost.
        let may_be_amended = self.options.dialect.rules().has(Behaviour::VoidsAtRunTime)
            && nodes.iter().any(|node| matches!(node, Expression::Call { .. }));
        // Bare links take little room, and a comparison of dialects looks at each operator.
        is_arithmetic && !may_be_amended && !nodes.is_empty() && !self.findings.is_comparing()
    }
}

/// The links that an [`Expression::Unbuilt`] stands for, in a tree of their own.
pub fn build(block: Block, dialect: Dialect, start: Token) -> (Tree, List<Link>) {
    let options = &Options { dialect, ..Options::default() };
    let (parser, mut tree, mut findings) =
        (Parser::new(options), Tree::default(), Findings::new(options));
    // The limit on nesting and the room on the stack were enough the first time.
    let input = Input { block, options, room: usize::MAX };
    let mut builder = parser.builder(input, &mut tree, &mut findings);
    (builder.cursor, builder.most_nesting) = (start, u32::MAX);
    let list = builder.tree.links.open();
    builder
        .push_links(Subtree::number(start), Precedence::Lowest, RUN)
        .expect("these links have been built before");
    let links = tree.links.close(list);
    (tree, links)
}
