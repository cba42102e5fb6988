//! Tokens → tree. The grammar judges a block and finds its statements, and the builder turns those
//! into the tree. Neither knows what earlier blocks held, or which constructs the dialect has.

pub mod arena;
pub mod builtins;
mod definitions;
mod errors;
mod expressions;
mod grammar;
mod operands;
mod phrases;
pub mod precedence;
mod sentences;
mod statements;
#[cfg(test)]
mod tests;
pub mod tree;
pub mod unbuilt;

use self::arena::List;
use self::grammar::{Parts, Rule};
use self::precedence::Floors;
use self::sentences::Sentences;
use self::tree::{Statement, StatementKind, Tree};
use crate::diagnose::findings::Findings;
use crate::diagnose::problem::Problem;
use crate::dialect::kind::Kind;
use crate::lex::block::Block;
use crate::lex::tokens::Token;
use crate::options::Options;

/// Keeps what the grammar has said from block to block.
pub struct Parser {
    sentences: Sentences,
    floors: Floors,
    most_nesting: u32,
}

/// A block nests more deeply than the stack has room for.
#[derive(Debug)]
pub struct NoRoom;

/// What the stages that read a block are given.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub block: Block<'a>,
    pub options: &'a Options,
    /// How many levels of nesting the stack has room for.
    pub room: usize,
}

impl Parser {
    pub fn new(options: &Options) -> Self {
        Self {
            sentences: Sentences::default(),
            floors: Floors::of(options.dialect.rules().binding),
            most_nesting: options.settings.limits().nesting,
        }
    }

    /// Reports the block's syntax errors. Gives the end of the top-level sentences before the first.
    #[inline]
    pub fn recognise(&mut self, input: Input, findings: &mut Findings) -> Result<Token, NoRoom> {
        let Input { block, options, room } = input;
        if block.reading.depth > room {
            return Err(NoRoom);
        }
        let errors = self.sentences.parse(&block.reading.tokens);
        for &error in &errors {
            let (at, problem) = errors::diagnose(block, error, options);
            findings.error(at, problem);
        }
        let first = errors.iter().map(|error| error.token).min();
        Ok(first.map_or(block.reading.tokens.end(), |token| top_level_start(block, token)))
    }

    /// Builds the top-level statements and definitions before `end`, which have been recognised.
    /// If one cannot be built, that is reported and the list stops before it.
    #[inline]
    pub fn build(
        &self,
        input: Input,
        end: Token,
        tree: &mut Tree,
        findings: &mut Findings,
    ) -> Result<List<Statement>, NoRoom> {
        tree.clear();
        let list = tree.statements.open();
        let mut builder = self.builder(input, tree, findings);
        let mut count = 0;
        builder.sentences(end, |builder, rule, parts| {
            builder.push_statement(rule, parts)?;
            (count, builder.tree.end) = (count + 1, builder.cursor);
            Some(())
        });
        if builder.has_no_room {
            return Err(NoRoom);
        }
        tree.statements.cut(&list, count);
        Ok(tree.statements.close(list))
    }

    /// Builds a block that is one assignment of the translator's own making, such as `scale=20`.
    /// The grammar is not asked, since a first call of it is a tenth of bc's start-up.
    pub fn build_preset(
        &self,
        input: Input,
        tree: &mut Tree,
        findings: &mut Findings,
    ) -> List<Statement> {
        tree.clear();
        // Its few levels fit any stack, and the limit on nesting is for programs.
        let mut builder = self.builder(Input { room: usize::MAX, ..input }, tree, findings);
        builder.most_nesting = u32::MAX;
        let Some(value) = builder.expression() else { return List::EMPTY };
        tree.statements.single(Statement { at: Token(0), kind: StatementKind::Evaluate(value) })
    }

    #[inline(always)]
    fn builder<'a>(
        &'a self,
        input: Input<'a>,
        tree: &'a mut Tree,
        findings: &'a mut Findings,
    ) -> Builder<'a> {
        let Input { block, options, room } = input;
        Builder {
            block,
            options,
            parser: self,
            tree,
            findings,
            sentences: 0,
            cursor: Token(0),
            is_second_sign: false,
            depth: 0,
            most_nesting: self.most_nesting,
            room: room - block.reading.depth,
            has_no_room: false,
        }
    }
}

/// The start of the top-level sentence that holds a token.
fn top_level_start(block: Block, token: Token) -> Token {
    let (mut start, mut depth) = (Token(0), 0usize);
    for (token, kind) in (0..token.0).map(Token).zip(block.reading.tokens.kinds()) {
        match kind {
            Kind::OpenBrace => depth += 1,
            Kind::CloseBrace => depth = depth.saturating_sub(1),
            _ if kind.is_separator() && depth == 0 => start = token.next(),
            _ => {}
        }
    }
    start
}

/// Builds the tree of sentences that the grammar has accepted. A method gives `None` only where
/// there is nothing to build on: after reporting an error, or for want of room.
struct Builder<'a> {
    block: Block<'a>,
    options: &'a Options,
    parser: &'a Parser,
    tree: &'a mut Tree,
    findings: &'a mut Findings,

    /// How many sentences have been begun.
    sentences: usize,
    /// The next token.
    cursor: Token,
    /// The `++` or `--` at the cursor is two signs, of which the first has been taken.
    is_second_sign: bool,
    /// How many operators that nest to the right are open, may be, and fit on the stack.
    depth: usize,
    most_nesting: u32,
    room: usize,
    has_no_room: bool,
}

impl<'a> Builder<'a> {
    /// Hands the parts of each sentence to `take`, up to `end` or a closing brace.
    #[inline]
    fn sentences(
        &mut self,
        end: Token,
        mut take: impl FnMut(&mut Self, Rule, Parts<'a>) -> Option<()>,
    ) -> Option<()> {
        while self.cursor < end {
            match self.peek() {
                Kind::CloseBrace => break,
                Kind::Newline | Kind::Semicolon => _ = self.advance(),
                _ => {
                    self.sentences += 1;
                    for (rule, parts) in self.parser.sentences.parts(self.sentences - 1) {
                        if self.cursor < end {
                            take(self, rule, parts)?;
                        }
                    }
                }
            }
        }
        Some(())
    }

    /// Hands each statement in the braces at the cursor to `take`. Gives the closing brace.
    fn braces(
        &mut self,
        take: impl FnMut(&mut Self, Rule, Parts<'a>) -> Option<()>,
    ) -> Option<Token> {
        self.expect(Kind::OpenBrace)?;
        self.sentences(self.block.reading.tokens.end(), take)?;
        self.expect(Kind::CloseBrace)
    }

    #[inline(always)]
    fn peek(&self) -> Kind {
        self.block.kind(self.cursor)
    }

    #[inline(always)]
    fn advance(&mut self) -> Token {
        let token = self.cursor;
        self.cursor = token.next();
        token
    }

    /// Takes the next token if it is of this kind.
    #[inline(always)]
    fn accept(&mut self, kind: Kind) -> Option<Token> {
        (self.peek() == kind).then(|| self.advance())
    }

    /// Takes a token that the grammar has seen here.
    #[inline(always)]
    fn expect(&mut self, kind: Kind) -> Option<Token> {
        self.accept(kind).or_else(|| self.fail(self.cursor, Problem::GrammarMismatch))
    }

    #[cold]
    fn error(&mut self, token: Token, problem: Problem) {
        self.findings.error(self.block.start(token), problem);
    }

    fn fail<T>(&mut self, token: Token, problem: Problem) -> Option<T> {
        self.error(token, problem);
        None
    }
}
