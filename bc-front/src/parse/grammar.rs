//! Puts a string of classes to the grammar, and keeps which rules it matched.

use std::mem;

use pest::Parser;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::errors::Wanted;

#[derive(pest_derive::Parser)]
#[grammar = "parse/bc.pest"]
struct Pest;

const MOST_NODES: usize = 20_000;

/// The parses of sentences, one after another.
#[derive(Default)]
pub struct Forest {
    nodes: Vec<Node>,
}

/// One sentence's parse in a forest.
#[derive(Clone, Copy, Default)]
pub struct Root(u32);

/// A rule that has matched. Its children follow it.
#[derive(Clone, Copy)]
struct Node {
    rule: Rule,
    /// The index of the first node that is not below it.
    after: u32,
}

/// The children of a node that have yet to be taken.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    nodes: &'a [Node],
    next: u32,
    end: u32,
}

impl Forest {
    /// Gives the parse of a sentence, or the grammar's error.
    #[inline(never)]
    pub fn parse(&mut self, classes: &[u8]) -> Result<Root, Error<Rule>> {
        let text = str::from_utf8(classes).unwrap_or_default();
        let root = Root(self.nodes.len() as u32);
        // Until a node ends, its `after` is the node that it is inside of.
        let mut open = 0;
        for token in Pest::parse(Rule::sentence, text)?.tokens() {
            let count = self.nodes.len() as u32;
            match token {
                pest::Token::Start { rule, .. } | pest::Token::End { rule, .. }
                    if matches!(rule, Rule::open | Rule::close | Rule::semicolon | Rule::EOI) => {}
                pest::Token::Start { rule, .. } => {
                    self.nodes.push(Node { rule, after: mem::replace(&mut open, count) });
                }
                pest::Token::End { .. } => {
                    open = mem::replace(&mut self.nodes[open as usize].after, count)
                }
            }
        }
        Ok(root)
    }

    #[inline]
    pub fn parts(&self, Root(root): Root) -> Parts<'_> {
        Parts { nodes: &self.nodes, next: root + 1, end: self.nodes[root as usize].after }
    }

    pub fn is_expression(&self, root: Root) -> bool {
        self.parts(root).next_if(Rule::expression).is_some()
    }

    pub fn is_full(&self) -> bool {
        self.nodes.len() > MOST_NODES
    }
}

/// At which class parsing stopped, and what was wanted there if it was one thing in particular.
pub fn expectation(error: &Error<Rule>) -> (usize, Option<Wanted>) {
    const WANTED: [(Rule, Wanted); 5] = [
        (Rule::open, Wanted::OpenParenthesis),
        (Rule::semicolon, Wanted::Semicolon),
        (Rule::local, Wanted::Name),
        (Rule::function, Wanted::Name),
        (Rule::close, Wanted::CloseParenthesis),
    ];
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let ErrorVariant::ParsingError { positives, .. } = &error.variant else { return (at, None) };
    let wanted =
        WANTED.iter().find(|(rule, _)| positives.contains(rule)).map(|(_, wanted)| *wanted);
    (at, wanted.or((positives[..] == [Rule::compound]).then_some(Wanted::OpenBrace)))
}

impl<'a> Iterator for Parts<'a> {
    type Item = (Rule, Parts<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let node = *self.nodes[..self.end as usize].get(self.next as usize)?;
        let children = Self { next: self.next + 1, end: node.after, ..*self };
        self.next = node.after;
        Some((node.rule, children))
    }
}

impl<'a> Parts<'a> {
    /// Takes the next part if it is of this rule, and gives its children.
    #[inline]
    pub fn next_if(&mut self, wanted: Rule) -> Option<Parts<'a>> {
        let mut rest = *self;
        let (_, children) = rest.next().filter(|(rule, _)| *rule == wanted)?;
        *self = rest;
        Some(children)
    }
}
