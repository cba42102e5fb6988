//! Puts each sentence of a block to the grammar, and remembers the outcome for its string of classes.
//!
//! A call of pest costs as much as the rest of a short line's translation. A program has far
//! fewer forms of sentence than sentences, so most need no call.

use pest::Parser;
use pest::error::{Error, ErrorVariant, InputLocation};
use pest::iterators::Pair;
use rustc_hash::FxHashMap;

use super::classes::generalise;
use crate::diagnose::near_misses::{Stop, Wanted};
use crate::dialect::kind::Kind;
use crate::lex::tokens::{Token, Tokens};

#[derive(pest_derive::Parser)]
#[grammar = "parse/bc.pest"]
struct Pest;

/// Up to this length there are few sentences, however fine their classes.
const LONGEST_PLAIN: usize = 3;
/// A longer sentence is unlikely to come again.
const LONGEST_REMEMBERED: usize = 64;
/// With this many nodes, what is remembered is dropped, so that a stream runs in constant memory.
const MOST_NODES: usize = 20_000;

/// A rule that has matched. Its children follow it.
#[derive(Clone, Copy)]
pub struct Node {
    pub rule: Rule,
    /// Where it starts and ends in its sentence's classes.
    pub start: u32,
    pub end: u32,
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

/// A sentence whose end has not been reached.
#[derive(Clone, Copy)]
struct Unfinished {
    /// Where its classes start.
    start: usize,
    /// Its place among the block's sentences.
    index: usize,
    first: Token,
}

#[derive(Default)]
pub struct Grammar {
    /// The root node for each string of classes that has been accepted.
    remembered: FxHashMap<Box<[u8]>, u32>,
    nodes: Vec<Node>,
    /// The root node of each of the block's sentences, in the order in which they start.
    roots: Vec<u32>,
    /// The classes of the sentence at hand, after those of the sentences that it is inside of.
    classes: Vec<u8>,
    outer: Vec<Unfinished>,
}

impl Grammar {
    /// Parses a block's sentences. Gives where each that is faulty stops making sense.
    #[inline]
    pub fn parse(&mut self, tokens: &Tokens) -> Vec<Stop> {
        if self.nodes.len() > MOST_NODES {
            self.remembered.clear();
            self.nodes.clear();
        }
        self.roots.clear();
        self.classes.clear();
        self.outer.clear();
        let mut stops = Vec::new();
        let mut sentence = Unfinished { start: 0, index: 0, first: Token(0) };
        for (token, kind) in (0..).map(Token).zip(tokens.kinds()) {
            match kind {
                Kind::OpenBrace => {
                    self.classes.push(kind.class());
                    self.reserve_root(sentence);
                    self.outer.push(sentence);
                }
                Kind::Newline | Kind::Semicolon => self.finish(sentence, tokens, &mut stops),
                Kind::CloseBrace if let Some(outer) = self.outer.pop() => {
                    self.finish(sentence, tokens, &mut stops);
                    self.classes.push(kind.class());
                    sentence = outer;
                    continue;
                }
                // No definition stands inside braces.
                Kind::Define if !self.outer.is_empty() => {
                    self.classes.push(Kind::Foreign.class());
                    continue;
                }
                _ => {
                    self.classes.push(kind.class());
                    continue;
                }
            }
            sentence = Unfinished {
                start: self.classes.len(),
                index: self.roots.len(),
                first: token.next(),
            };
        }
        stops
    }

    /// The parts of one of the block's sentences, and how many classes it has.
    #[inline]
    pub fn sentence(&self, index: usize) -> (Parts<'_>, u32) {
        let root = self.roots[index];
        let node = self.nodes[root as usize];
        (Parts { nodes: &self.nodes, next: root + 1, end: node.after }, node.end)
    }

    #[inline]
    fn reserve_root(&mut self, sentence: Unfinished) {
        if sentence.index == self.roots.len() {
            self.roots.push(0);
        }
    }

    #[inline(always)]
    fn finish(&mut self, sentence: Unfinished, tokens: &Tokens, stops: &mut Vec<Stop>) {
        let classes = &mut self.classes[sentence.start..];
        match classes.len() {
            0 => return,
            1..=LONGEST_PLAIN => {}
            _ => generalise(classes),
        }
        let classes = &*classes;
        let remembered =
            (classes.len() <= LONGEST_REMEMBERED).then(|| self.remembered.get(classes));
        let outcome = remembered.flatten().copied().map_or_else(|| self.judge(sentence.start), Ok);
        self.reserve_root(sentence);
        match outcome {
            Ok(root) => self.roots[sentence.index] = root,
            Err((position, wanted)) => stops.push(Stop {
                first: sentence.first,
                token: token_at(tokens, sentence.first, position),
                wanted,
            }),
        }
        self.classes.truncate(sentence.start);
    }

    /// Gives the root node of the sentence whose classes begin at `start`, or where it fails.
    #[inline(never)]
    fn judge(&mut self, start: usize) -> Result<u32, (usize, Option<Wanted>)> {
        let classes = &self.classes[start..];
        let text = str::from_utf8(classes).unwrap_or_default();
        let root = self.nodes.len() as u32;
        for pair in Pest::parse(Rule::sentence, text).map_err(expectation)? {
            flatten(pair, &mut self.nodes);
        }
        if classes.len() <= LONGEST_REMEMBERED {
            self.remembered.insert(classes.into(), root);
        }
        Ok(root)
    }
}

fn flatten(pair: Pair<Rule>, nodes: &mut Vec<Node>) {
    let (rule, span, index) = (pair.as_rule(), pair.as_span(), nodes.len());
    if matches!(rule, Rule::open | Rule::close | Rule::semicolon | Rule::EOI) {
        return;
    }
    nodes.push(Node { rule, start: span.start() as u32, end: span.end() as u32, after: 0 });
    if rule != Rule::expression {
        pair.into_inner().for_each(|child| flatten(child, nodes));
    }
    nodes[index].after = nodes.len() as u32;
}

/// Where parsing stopped, and what was wanted there if it was one thing in particular.
fn expectation(error: Error<Rule>) -> (usize, Option<Wanted>) {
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

/// The token at a position in the classes of the sentence that starts at `first`.
fn token_at(tokens: &Tokens, first: Token, position: usize) -> Token {
    let (mut token, mut passed, mut depth) = (first, 0, 0usize);
    while passed < position && token < tokens.end() {
        match tokens.kind(token) {
            Kind::OpenBrace => depth += 1,
            Kind::CloseBrace if depth > 0 => {
                depth -= 1;
                passed += if depth == 0 { 2 } else { 0 };
            }
            _ => passed += usize::from(depth == 0),
        }
        token = token.next();
    }
    token
}

impl<'a> Iterator for Parts<'a> {
    type Item = (Node, Parts<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let node = *self.nodes[..self.end as usize].get(self.next as usize)?;
        let children = Self { next: self.next + 1, end: node.after, ..*self };
        self.next = node.after;
        Some((node, children))
    }
}

impl<'a> Parts<'a> {
    /// Takes the next part if it is of this rule.
    #[inline]
    pub fn next_if(&mut self, rule: Rule) -> Option<(Node, Parts<'a>)> {
        let mut rest = *self;
        let part = rest.next().filter(|(node, _)| node.rule == rule)?;
        *self = rest;
        Some(part)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(classes: &[u8]) -> Option<Vec<(Rule, u32, u32)>> {
        let mut nodes = Vec::new();
        let pairs = Pest::parse(Rule::sentence, str::from_utf8(classes).ok()?).ok()?;
        pairs.for_each(|pair| flatten(pair, &mut nodes));
        Some(nodes.iter().map(|node| (node.rule, node.start, node.end)).collect())
    }

    #[test]
    fn generalised_classes_parse_as_the_exact_ones_do() {
        const PHRASES: [&str; 26] = [
            "x",
            "x",
            "0",
            "0",
            "-",
            "-",
            "*",
            "*",
            "+",
            "(",
            ")",
            "(x-0)",
            "x[x]",
            "x(x,x[])",
            "!",
            ".",
            "u(x)",
            "I(x)",
            "W(0)",
            "F(::)",
            "E",
            "Dx(x,&x[]){}",
            "Ax,",
            "P",
            "R",
            ",",
        ];
        let (mut random, mut accepted) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..40_000 {
            let exact: String =
                (0..random.usize(1..7)).map(|_| PHRASES[random.usize(..PHRASES.len())]).collect();
            let mut general = exact.clone().into_bytes();
            generalise(&mut general);
            let expected = outcome(exact.as_bytes());
            accepted += usize::from(expected.is_some() && general != exact.as_bytes());
            assert_eq!(outcome(&general), expected, "{exact}");
        }
        assert!(accepted > 500, "only {accepted} sound sentences were changed");
    }
}
