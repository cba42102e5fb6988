//! Lowers the syntax tree to an emitter's operations: one lowering for every
//! target. Each comment shows a bc form and its native dc form.

pub mod calls;
mod conditions;
pub mod emitter;
pub mod expressions;
mod places;
mod statements;

use self::emitter::{Callee, Emitter};
use crate::dialect::Dialect;
use crate::dialect::construct::Construct;
use crate::dialect::rules::Rules;
use crate::lex::block::{Block, Name};
use crate::parse::tree::Tree;

/// Whose text is being lowered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Author {
    Program,
    Library,
}

/// What is being lowered, and by whose rules.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub block: Block<'a>,
    pub tree: &'a Tree,
    pub dialect: Dialect,
    pub author: Author,
}

pub struct Lowering<'a, E> {
    out: &'a mut E,
    source: Source<'a>,
    block: Block<'a>,
    tree: &'a Tree,
    rules: &'static Rules,
}

impl Author {
    fn callee(self, name: Name) -> Callee {
        match self {
            Self::Program => Callee::Program(name),
            Self::Library => Callee::Library(name),
        }
    }
}

impl<'a, E: Emitter> Lowering<'a, E> {
    #[inline]
    pub fn new(out: &'a mut E, source: Source<'a>) -> Self {
        Self { out, source, block: source.block, tree: source.tree, rules: source.dialect.rules() }
    }

    fn has_string_values(&self) -> bool {
        self.rules.constructs.contains(Construct::StringValue)
    }
}
