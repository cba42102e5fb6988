//! Walks the sentences of a block, and those between a pair of braces.

use super::Builder;
use super::grammar::{Node, Parts, Rule};
use super::tree::{Statement, StatementKind};
use crate::diagnose::problem::Problem;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::tokens::Token;

impl<'a> Builder<'a> {
    /// Builds the top-level statements and definitions before `end`. After an error only those
    /// before it are kept, for the dialects that run them.
    #[inline]
    pub(super) fn items(&mut self, end: Token) {
        let list = self.parsed.tree.statements.open();
        // How many items are whole, and the token after the last of them.
        let (mut count, mut finished) = (0, Token(0));
        self.sentences(Token(0), end, |builder, node, parts| {
            let at = builder.first_token(node);
            let kind = match node.rule {
                Rule::definition => {
                    let last = builder.parsed.tree.statements.since(&list).last();
                    if last.is_some_and(|last| !matches!(last.kind, StatementKind::Definition(_))) {
                        builder.uses(at, Construct::DefineAfterStatement);
                    }
                    builder.definition(parts)?
                }
                _ => builder.statement(node, parts)?.kind,
            };
            builder.parsed.tree.statements.push(Statement { at, kind });
            (count, finished) = (count + 1, Token(builder.origin + node.end));
            Some(())
        });
        self.parsed.tree.statements.cut(&list, count);
        if !self.void_calls.is_empty() || !self.unset_constants.is_empty() {
            self.report_void_values();
            self.report_unset_constants();
        }
        if let Some(error) = self.findings.errors().min() {
            let (block, items) = (self.block, self.parsed.tree.statements.since(&list));
            let begun = items.partition_point(|item| block.start(item.at) <= error);
            let sound = if error < block.start(finished) { begun.saturating_sub(1) } else { count };
            self.parsed.tree.statements.cut(&list, sound);
        }
        self.parsed.items = self.parsed.tree.statements.close(list);
    }

    fn report_void_values(&mut self) {
        for call in std::mem::take(&mut self.void_calls) {
            self.error(call, Problem::VoidValue(self.block.name(call).to_string()));
        }
    }

    /// Hands each statement inside the braces that open at `brace` to `take`. Gives the closing brace.
    pub(super) fn inside_braces(
        &mut self,
        brace: Token,
        take: impl FnMut(&mut Self, Node, Parts<'a>) -> Option<()>,
    ) -> Option<Token> {
        let origin = self.origin;
        let closer = self.sentences(brace.next(), self.block.reading.tokens.end(), take)?;
        self.origin = origin + (closer.0 - brace.next().0);
        Some(closer)
    }

    /// Hands the parts of each sentence from `first` on to `take`, up to `end` or a closing brace. Gives that token.
    #[inline]
    fn sentences(
        &mut self,
        first: Token,
        end: Token,
        mut take: impl FnMut(&mut Self, Node, Parts<'a>) -> Option<()>,
    ) -> Option<Token> {
        let mut next = first;
        while next < end {
            match self.block.kind(next) {
                Kind::CloseBrace => break,
                Kind::Newline | Kind::Semicolon => next = next.next(),
                _ => {
                    let (parts, length) = self.grammar.sentence(self.sentences);
                    (self.sentences, self.origin) = (self.sentences + 1, next.0);
                    for (node, parts) in parts {
                        take(self, node, parts)?;
                    }
                    next = Token(self.origin + length);
                }
            }
        }
        Some(next)
    }
}
