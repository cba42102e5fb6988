//! Judges function definitions.

use rustc_hash::FxHashSet;

use super::Walk;
use super::knowledge::Returns;
use crate::diagnose::problem::Problem;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::tokens::Token;
use crate::parse::tree::{Definition, Local, LocalKind};

/// Up to this many locals, a search through them is quicker than a set.
const FEW_LOCALS: usize = 12;

impl Walk<'_> {
    pub(super) fn definition(&mut self, define: Token, index: usize) {
        let definition = self.checked.tree.definitions[index];
        let name = self.block.name(definition.name);
        let is_void = self.block.kind(define.next()) == Kind::Void;
        if is_void {
            self.uses(define.next(), Construct::VoidFunction);
        }
        self.make_own(name);
        self.checked.variables.random_function.take_if(|called| called.as_bytes() == name.0);
        if self.rules.has(Behaviour::VoidsAtRunTime)
            && (is_void || self.returns_of(name).is_some_and(|old| old != Returns::Value))
        {
            self.checked.tree.definitions[index].announces_void = Some(is_void);
            self.checked.tree.is_amended = true;
        }
        let returns = if is_void { Returns::Nothing } else { Returns::Value };
        self.checked.defined.insert(name.0.into(), returns);

        self.locals(definition);
        self.opening_brace(definition.name);
        self.function = Some(returns);
        self.statements(definition.body);
        self.function = None;
    }

    fn opening_brace(&mut self, mut brace: Token) {
        while self.block.kind(brace) != Kind::OpenBrace {
            brace = brace.next();
        }
        if self.block.follows_newline(brace) {
            self.uses(brace, Construct::BraceOnNextLine);
        }
        if self.block.kind(brace.next()) != Kind::Newline {
            self.uses(brace, Construct::BodyAfterBrace);
        }
    }

    fn locals(&mut self, Definition { parameters, autos, .. }: Definition) {
        let block = self.block;
        let key = |local: Local| (block.name(local.name), local.kind == LocalKind::Number);
        let (ids, mut seen) = (|| parameters.ids().chain(autos.ids()), FxHashSet::default());
        for (index, id) in ids().enumerate() {
            let locals = &self.checked.tree.locals;
            let (Local { name, kind }, this) = (locals[id], key(locals[id]));
            let is_repeated = match parameters.len() + autos.len() <= FEW_LOCALS {
                true => ids().take(index).any(|earlier| key(locals[earlier]) == this),
                false => !seen.insert(this),
            };
            if is_repeated {
                self.error(name, Problem::DeclaredTwice(block.name(name).to_string()));
            }
            self.make_own(block.name(name));
            let before = name.previous().unwrap_or(name);
            if kind == LocalKind::ArrayReference {
                self.uses(before, Construct::ArrayReference);
                if index >= parameters.len() {
                    self.error(name, Problem::AutoReference);
                }
            }
            if index > parameters.len() && block.kind(before) == Kind::Auto {
                self.uses(before, Construct::SecondAuto);
            }
        }
    }
}
