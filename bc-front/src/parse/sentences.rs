//! Cuts a block into sentences, and has the grammar judge each.
//!
//! A sentence is what lies between two separators, with any braces in it emptied. What they held
//! is sentences of its own.

use super::errors::SyntaxError;
use super::grammar::{Parts, Root, expectation};
use super::phrases::{Column, Phrase, Phrases};
use crate::dialect::kind::Kind;
use crate::lex::tokens::{Token, Tokens};

#[derive(Default)]
pub struct Sentences {
    phrases: Phrases,
    /// The parse of each of the block's sentences, in the order in which they start.
    roots: Vec<Root>,
    /// The sentences that the one at hand is inside of, each with its phrase so far.
    outer: Vec<(Sentence, Phrase)>,
    /// The phrase before each bracket that is open.
    brackets: Vec<Phrase>,
}

/// A sentence whose end has not been reached.
#[derive(Clone, Copy, Default)]
struct Sentence {
    first: Token,
    /// Its place in `roots`.
    index: usize,
    /// How many of the open brackets are not its own.
    brackets: usize,
}

impl Sentences {
    /// Parses a block's sentences, and gives the error in each that has one.
    #[inline]
    pub fn parse(&mut self, tokens: &Tokens) -> Vec<SyntaxError> {
        if self.phrases.is_full() {
            self.phrases = Phrases::default();
        }
        self.roots.clear();
        self.outer.clear();
        self.brackets.clear();
        let (mut errors, mut sentence, mut phrase) =
            (Vec::new(), Sentence::default(), Phrase::EMPTY);
        // The parentheses after `define` hold names, which must not be taken for expressions.
        let mut in_signature = false;
        for (token, kind) in (0..).map(Token).zip(tokens.kinds()) {
            let mut column = Column::of(kind);
            match kind {
                _ if column.is_plain() => {}
                Kind::OpenParenthesis | Kind::OpenBracket if !in_signature => {
                    self.brackets.push(std::mem::replace(&mut phrase, Phrase::EMPTY));
                }
                Kind::CloseParenthesis | Kind::CloseBracket
                    if self.brackets.len() > sentence.brackets
                        && let Some(outer) = self.brackets.pop() =>
                {
                    let inner = self.phrases.then(phrase, column);
                    phrase = self.phrases.join(outer, inner);
                    continue;
                }
                Kind::Newline | Kind::Semicolon | Kind::OpenBrace => {
                    if kind == Kind::OpenBrace {
                        self.reserve_root(sentence);
                        self.outer.push((sentence, self.phrases.then(phrase, column)));
                    } else {
                        self.finish(sentence, phrase, tokens, &mut errors);
                    }
                    let (index, brackets) = (self.roots.len(), self.brackets.len());
                    sentence = Sentence { first: token.next(), index, brackets };
                    (phrase, in_signature) = (Phrase::EMPTY, false);
                    continue;
                }
                Kind::CloseBrace if let Some(&outer) = self.outer.last() => {
                    self.finish(sentence, phrase, tokens, &mut errors);
                    self.outer.pop();
                    (sentence, phrase) = outer;
                }
                Kind::Define => (column, in_signature) = (Column::of(self.seen_as(kind)), true),
                _ => {}
            }
            phrase = self.phrases.then(phrase, column);
        }
        errors
    }

    /// The parts of one of the block's sentences.
    #[inline]
    pub fn parts(&self, index: usize) -> Parts<'_> {
        self.phrases.forest.parts(self.roots[index])
    }

    /// What a token is to the sentence at hand. No definition stands inside braces.
    fn seen_as(&self, kind: Kind) -> Kind {
        if kind == Kind::Define && !self.outer.is_empty() { Kind::Foreign } else { kind }
    }

    #[inline]
    fn reserve_root(&mut self, sentence: Sentence) {
        if sentence.index == self.roots.len() {
            self.roots.push(Root::default());
        }
    }

    #[inline(always)]
    fn finish(
        &mut self,
        sentence: Sentence,
        phrase: Phrase,
        tokens: &Tokens,
        errors: &mut Vec<SyntaxError>,
    ) {
        if phrase == Phrase::EMPTY {
            return;
        }
        self.reserve_root(sentence);
        let is_balanced = self.brackets.len() == sentence.brackets;
        match is_balanced.then(|| self.phrases.finish(phrase)).flatten() {
            Some(root) => self.roots[sentence.index] = root,
            None => errors.extend(self.parse_as_written(sentence, tokens).err()),
        }
    }

    /// Parses a sentence that is faulty, or too long to remember, with nothing shortened.
    #[cold]
    fn parse_as_written(&mut self, sentence: Sentence, tokens: &Tokens) -> Result<(), SyntaxError> {
        self.brackets.truncate(sentence.brackets);
        let (mut own, mut token, mut depth) = (Vec::new(), sentence.first, 0usize);
        loop {
            match tokens.kind(token) {
                _ if token == tokens.end() => break,
                Kind::Newline | Kind::Semicolon if depth == 0 => break,
                Kind::CloseBrace if depth == 0 && !self.outer.is_empty() => break,
                Kind::CloseBrace => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 {
                own.push(token);
            }
            depth += usize::from(tokens.kind(token) == Kind::OpenBrace);
            token = token.next();
        }
        let classes: Vec<_> =
            own.iter().map(|&token| self.seen_as(tokens.kind(token)).class()).collect();
        self.roots[sentence.index] = self.phrases.forest.parse(&classes).map_err(|error| {
            let (position, wanted) = expectation(&error);
            let token = own.get(position).copied().unwrap_or(token);
            SyntaxError { first: sentence.first, token, wanted }
        })?;
        Ok(())
    }
}
