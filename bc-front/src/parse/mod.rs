//! Tokens → tree. The grammar judges a block and finds its statements; the builder turns those
//! into the tree, and refuses what the dialect lacks.

pub mod arena;
pub mod builtins;
mod calls;
mod classes;
mod definitions;
mod expressions;
mod grammar;
pub mod knowledge;
mod lists;
mod names;
mod operands;
pub mod precedence;
mod slips;
mod statements;
pub mod tree;

use rustc_hash::FxHashMap;

use self::arena::List;
use self::grammar::{Grammar, Node};
use self::knowledge::{Constant, Knowledge, Returns};
use self::precedence::Floors;
use self::tree::{Expression, Statement, StatementKind, Tree};
use crate::diagnose::findings::Findings;
use crate::diagnose::near_misses::diagnose;
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::dialect::rules::Rules;
use crate::lex::block::Block;
use crate::lex::tokens::Token;
use crate::options::{Options, Target};

/// Keeps its buffers from block to block.
#[derive(Default)]
pub struct Parser {
    grammar: Grammar,
    pub parsed: Parsed,
}

/// A block's tree, and what else its reading has shown.
pub struct Parsed {
    pub tree: Tree,
    /// The statements and definitions that are to run.
    pub items: List<Statement>,
    /// The functions that it defines.
    pub defined: FxHashMap<Box<[u8]>, Returns>,
    pub unknown_calls: Vec<UnknownCall>,
    /// What `limits` and `warranty` print: they act when read.
    pub notices: String,
    pub uses: Uses,
}

/// What a block does that its text must provide for.
#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub sets_input_base: bool,
    pub history: bool,
    pub halt: bool,
    pub real_power: bool,
    /// Whether it reads each of `Constant::ALL`, where that stands for a number.
    pub constants: [bool; 2],
}

/// A call that is read before its function is defined.
pub struct UnknownCall {
    pub name: Token,
    pub in_function: bool,
}

/// A block nests more deeply than the stack has room for.
#[derive(Debug)]
pub struct NoRoom;

impl Parser {
    /// Fills `parsed`, and says whether it has anything to run. The stack holds `room` levels.
    #[inline]
    pub fn parse(
        &mut self,
        block: Block,
        room: usize,
        options: &Options,
        known: &mut Knowledge,
        findings: &mut Findings,
    ) -> Result<bool, NoRoom> {
        let room = room.checked_sub(block.reading.depth).ok_or(NoRoom)?;
        let rules = options.dialect.rules();
        self.parsed.clear();
        let stops = self.grammar.parse(&block.reading.tokens);
        let mut end = block.reading.tokens.end();
        for &stop in &stops {
            let (at, problem) = diagnose(block, stop, options);
            findings.error(at, problem);
            end = end.min(stop.token);
        }
        if !stops.is_empty() {
            if !rules.has(Behaviour::RunsUpToError) {
                return Ok(false);
            }
            end = top_level_start(block, end);
        }
        let mut builder = Builder {
            block,
            grammar: &self.grammar,
            options,
            rules,
            floors: Floors::of(rules.binding),
            known,
            findings,
            parsed: &mut self.parsed,
            sentences: 0,
            origin: 0,
            cursor: Token(0),
            is_half_taken: false,
            function: None,
            loops: 0,
            depth: 0,
            room,
            has_no_room: false,
            void_calls: Vec::new(),
            lent_calls: Vec::new(),
            unset_constants: Vec::new(),
        };
        builder.items(end);
        if builder.has_no_room {
            return Err(NoRoom);
        }
        Ok(rules.has(Behaviour::RunsUpToError) || !findings.has_errors())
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

impl Parsed {
    /// Whether anything must be written ahead of the block's own text.
    #[inline]
    pub fn needs_extras(&self) -> bool {
        let Uses { history, real_power, constants: [pi, e], .. } = self.uses;
        history
            || real_power
            || pi
            || e
            || !self.unknown_calls.is_empty()
            || !self.defined.is_empty()
            || !self.notices.is_empty()
    }

    /// Whether the block is one statement, and that an expression with a value.
    pub fn is_one_expression(&self, block: Block) -> bool {
        let [Statement { at, kind }] = self.tree.statements[self.items] else { return false };
        match kind {
            StatementKind::Write(..) => true,
            StatementKind::Evaluate(value) => {
                !matches!(self.tree.expression(value), Expression::Call { .. })
            }
            StatementKind::Text => block.kind(at) == Kind::StringValue,
            _ => false,
        }
    }

    #[inline]
    fn clear(&mut self) {
        self.tree.clear();
        if !self.defined.is_empty() {
            self.defined = FxHashMap::default();
        }
        self.unknown_calls.clear();
        self.notices.clear();
        (self.items, self.uses) = (List::EMPTY, Uses::default());
    }
}

impl Default for Parsed {
    fn default() -> Self {
        Self {
            tree: Tree::default(),
            items: List::EMPTY,
            defined: FxHashMap::default(),
            unknown_calls: Vec::new(),
            notices: String::new(),
            uses: Uses::default(),
        }
    }
}

/// Builds the tree of a block that the grammar has accepted. A method gives `None` only where
/// there is nothing to build on: after reporting an error, or for want of room.
struct Builder<'a> {
    block: Block<'a>,
    grammar: &'a Grammar,
    options: &'a Options,
    rules: &'static Rules,
    floors: Floors,
    known: &'a mut Knowledge,
    findings: &'a mut Findings,
    parsed: &'a mut Parsed,

    /// How many sentences have been begun.
    sentences: usize,
    /// What turns a position in the sentence at hand into a token. It grows with each pair of braces.
    origin: u32,
    /// The next token of the expression at hand.
    cursor: Token,
    /// The `++` or `--` at the cursor is two signs, of which the first has been taken.
    is_half_taken: bool,

    /// What the function being defined gives back.
    function: Option<Returns>,
    loops: usize,
    /// How many operators that nest to the right are open, and how many the stack has room for.
    depth: usize,
    room: usize,
    has_no_room: bool,
    /// The calls of void functions that have not proved to be whole statements.
    void_calls: Vec<Token>,
    /// The calls, in functions, of the library's void functions.
    lent_calls: Vec<Token>,
    /// The top-level reads of `pi` and `e`, which the rest of the block may yet assign.
    unset_constants: Vec<(Token, Constant)>,
}

impl Builder<'_> {
    #[inline]
    fn first_token(&self, node: Node) -> Token {
        Token(self.origin + node.start)
    }

    /// Records a use of something beyond POSIX.
    #[inline]
    fn uses(&mut self, token: Token, construct: Construct) {
        if self.findings.minds(construct) {
            self.findings.uses(self.block.start(token), construct);
        }
    }

    /// The same, for whatever a keyword or an operator is.
    #[inline]
    fn uses_token(&mut self, token: Token) {
        if let Some(construct) = self.block.kind(token).construct() {
            self.uses(token, construct);
        }
    }

    #[inline]
    fn ambiguous(&mut self, token: Token, ambiguity: Ambiguity) {
        if self.findings.is_comparing() {
            self.findings.ambiguous(self.block.start(token), ambiguity);
        }
    }

    #[cold]
    fn error(&mut self, token: Token, problem: Problem) {
        self.findings.error(self.block.start(token), problem);
    }

    #[cold]
    fn warning(&mut self, token: Token, problem: Problem) {
        self.findings.warning(self.block.start(token), problem);
    }

    fn fail<T>(&mut self, token: Token, problem: Problem) -> Option<T> {
        self.error(token, problem);
        None
    }

    fn needs_native_target(&mut self, token: Token, what: impl FnOnce() -> String) {
        if self.options.target != Target::Native {
            self.error(token, Problem::NotPortable(what()));
        }
    }
}
