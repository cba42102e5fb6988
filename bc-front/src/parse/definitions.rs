//! Builds function definitions.

use super::Builder;
use super::grammar::{Parts, Rule};
use super::tree::{Definition, Local, LocalKind, StatementKind};
use crate::diagnose::problem::Problem;
use crate::dialect::kind::Kind;

impl<'a> Builder<'a> {
    pub(super) fn definition(&mut self, parts: Parts<'a>) -> Option<StatementKind> {
        self.expect(Kind::Define)?;
        self.accept(Kind::Void);
        let name = self.expect(Kind::Name)?;
        self.expect(Kind::OpenParenthesis)?;
        let list = self.tree.locals.open();
        self.locals(parts)?;
        let parameters = self.tree.locals.close(list);
        self.expect(Kind::CloseParenthesis)?;

        let (autos, body) = (self.tree.locals.open(), self.tree.statements.open());
        let end = self.braces(|builder, rule, parts| {
            if rule != Rule::auto_statement || !builder.tree.statements.since(&body).is_empty() {
                return builder.push_statement(rule, parts);
            }
            builder.expect(Kind::Auto)?;
            builder.locals(parts)
        })?;
        let (autos, body) = (self.tree.locals.close(autos), self.tree.statements.close(body));
        let definitions = &mut self.tree.definitions;
        definitions.push(Definition { name, announces_void: None, parameters, autos, body, end });
        Some(StatementKind::Definition(definitions.len() as u32 - 1))
    }

    /// Adds the locals among `parts` to the open list.
    fn locals(&mut self, parts: Parts) -> Option<()> {
        for _ in parts.filter(|(rule, _)| *rule == Rule::local) {
            self.accept(Kind::Comma);
            let (reference, name) = (self.accept(Kind::Reference), self.expect(Kind::Name)?);
            let is_array = self.accept(Kind::OpenBracket).is_some();
            let kind = match (reference, is_array) {
                (None, false) => LocalKind::Number,
                (None, true) => LocalKind::Array,
                (Some(_), true) => LocalKind::ArrayReference,
                (Some(star), false) => {
                    let (found, wanted) = ("'*'".into(), Some("*name[]"));
                    return self.fail(star, Problem::Unexpected(found, wanted));
                }
            };
            if is_array {
                self.expect(Kind::CloseBracket)?;
            }
            self.tree.locals.push(Local { name, kind });
        }
        Some(())
    }
}
