//! Builds function definitions.

use rustc_hash::FxHashSet;

use super::Builder;
use super::arena::List;
use super::grammar::{Parts, Rule};
use super::knowledge::Returns;
use super::tree::{Definition, Local, LocalKind, Statement, StatementKind};
use crate::diagnose::problem::Problem;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::block::Name;
use crate::lex::tokens::Token;

/// Up to this many locals, a search through them is quicker than a set.
const FEW_LOCALS: usize = 12;

impl<'a> Builder<'a> {
    pub(super) fn definition(&mut self, mut parts: Parts<'a>) -> Option<StatementKind> {
        let void = parts.next_if(Rule::void);
        if let Some((void, _)) = void {
            self.uses(self.first_token(void), Construct::VoidFunction);
        }
        let returns = if void.is_some() { Returns::Nothing } else { Returns::Value };
        let token = self.first_token(parts.next()?.0);
        let name = self.name(token);
        self.claim(name);
        self.known.random_calls.retain(|called| **called != *name.0);
        let was_void = self.rules.has(Behaviour::VoidsAtRunTime)
            && self.returns_of(name).is_some_and(|old| old != Returns::Value);
        let announces_void = (was_void
            || self.rules.has(Behaviour::VoidsAtRunTime) && void.is_some())
        .then_some(void.is_some());
        self.parsed.defined.insert(name.0.into(), returns);

        let list = self.parsed.tree.locals.open();
        self.locals(&mut parts)?;
        let parameters = self.parsed.tree.locals.close(list);
        let brace = self.first_token(parts.next()?.0);
        self.check_brace(brace);

        self.function = Some(returns);
        let (autos, body, end) = self.function_body(brace)?;
        self.function = None;
        self.check_declared_once(parameters, autos);
        let definitions = &mut self.parsed.tree.definitions;
        definitions.push(Definition { name: token, announces_void, parameters, autos, body, end });
        Some(StatementKind::Definition(definitions.len() as u32 - 1))
    }

    fn check_brace(&mut self, brace: Token) {
        if self.block.follows_newline(brace) {
            self.uses(brace, Construct::BraceOnNextLine);
        }
        if self.block.kind(brace.next()) != Kind::Newline {
            self.uses(brace, Construct::BodyAfterBrace);
        }
    }

    /// Gives the autos, the statements after them, and the closing brace.
    fn function_body(&mut self, brace: Token) -> Option<(List<Local>, List<Statement>, Token)> {
        let (autos, body) = (self.parsed.tree.locals.open(), self.parsed.tree.statements.open());
        let end = self.inside_braces(brace, |builder, node, mut parts| {
            let tree = &builder.parsed.tree;
            if node.rule != Rule::auto_statement || !tree.statements.since(&body).is_empty() {
                return builder.push_statement(node, parts);
            }
            if !tree.locals.since(&autos).is_empty() {
                builder.uses(builder.first_token(node), Construct::SecondAuto);
            }
            builder.locals(&mut parts)
        })?;
        let autos = self.parsed.tree.locals.close(autos);
        for index in 0..self.parsed.tree.locals[autos].len() {
            if let Local { name, kind: LocalKind::ArrayReference } =
                self.parsed.tree.locals[autos][index]
            {
                self.error(name, Problem::AutoReference);
            }
        }
        Some((autos, self.parsed.tree.statements.close(body), end))
    }

    /// Adds the locals that `parts` starts with to the open list.
    fn locals(&mut self, parts: &mut Parts) -> Option<()> {
        while let Some((node, mut parts)) = parts.next_if(Rule::local) {
            let first = self.first_token(node);
            let is_reference = parts.next_if(Rule::reference).is_some();
            let kind = match (is_reference, parts.next_if(Rule::brackets)) {
                (false, None) => LocalKind::Number,
                (false, Some(_)) => LocalKind::Array,
                (true, Some(_)) => LocalKind::ArrayReference,
                (true, None) => {
                    let found = "'*'".into();
                    return self
                        .fail(first, Problem::Unexpected { found, wanted: Some("*name[]") });
                }
            };
            if is_reference {
                self.uses(first, Construct::ArrayReference);
            }
            let token = if is_reference { first.next() } else { first };
            let name = self.name(token);
            self.claim(name);
            self.parsed.tree.locals.push(Local { name: token, kind });
        }
        Some(())
    }

    fn check_declared_once(&mut self, parameters: List<Local>, autos: List<Local>) {
        let (block, arena) = (self.block, &self.parsed.tree.locals);
        let locals = || arena[parameters].iter().chain(&arena[autos]);
        let key = |local: &Local| -> (Name, bool) {
            (block.name(local.name), local.kind == LocalKind::Number)
        };
        let mut seen = FxHashSet::default();
        let are_few = locals().count() <= FEW_LOCALS;
        for (index, local) in locals().enumerate() {
            let is_repeated = match are_few {
                true => locals().take(index).any(|earlier| key(earlier) == key(local)),
                false => !seen.insert(key(local)),
            };
            if is_repeated {
                let name = block.name(local.name).to_string();
                self.findings.error(block.start(local.name), Problem::DeclaredTwice(name));
            }
        }
    }
}
