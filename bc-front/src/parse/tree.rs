//! The syntax tree. Its leaves are the block's tokens, and its sequences are lists, so that long
//! flat input is neither deep nor large.
//!
//! A few forms depend on which functions are void, and are put in by `check/`.

use super::arena::{Arena, List};
use super::builtins::Builtin;
use crate::lex::block::Block;
use crate::lex::tokens::Token;

#[derive(Default)]
pub struct Tree {
    pub(super) expressions: Vec<Expression>,
    pub links: Arena<Link>,
    pub arguments: Arena<Argument>,
    pub statements: Arena<Statement>,
    pub branches: Arena<Branch>,
    pub locals: Arena<Local>,
    pub definitions: Vec<Definition>,
    pub loops: Vec<Loop>,
    /// The token of each unary `+` and `-`, which the nodes have no room for. A `--` may be two.
    pub signs: Vec<Token>,
    /// The token after the last top-level statement.
    pub end: Token,
    /// `check/` has put in a form, so the tree depends on more than the kinds of the tokens.
    pub is_amended: bool,
}

#[derive(Clone, Copy)]
pub struct Definition {
    pub name: Token,
    /// What the text must set the function's void flag to. It is `None` unless calls test that
    /// flag at run time, and this or an earlier definition is void.
    pub announces_void: Option<bool>,
    pub parameters: List<Local>,
    pub autos: List<Local>,
    pub body: List<Statement>,
    /// The closing brace.
    pub end: Token,
}

/// A parameter or an auto.
#[derive(Clone, Copy)]
pub struct Local {
    pub name: Token,
    pub kind: LocalKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LocalKind {
    Number,
    Array,
    ArrayReference,
}

#[derive(Clone, Copy)]
pub struct Statement {
    /// Its first token.
    pub at: Token,
    pub kind: StatementKind,
}

#[derive(Clone, Copy)]
pub enum StatementKind {
    /// An expression whose value is written.
    Write(Writing, Subtree),
    /// An expression whose value is not wanted.
    Evaluate(Subtree),
    /// A call, in a function, of one that may or may not be void by the time it runs.
    UnsureCall(Subtree),
    /// The string at `at`, as it stands.
    Text,
    /// The string at `at`, with the escapes of `print`.
    EscapedText,
    Newline,
    /// A space, if a number was the last thing printed.
    Space,
    Sequence(List<Statement>),
    /// `if`, each `else if`, and `else`.
    If(List<Branch>),
    /// An entry of the tree's loops.
    Loop(u32),
    Break,
    Continue,
    Return(Option<Subtree>),
    Halt,
    /// `halt N`
    Exit(Subtree),
    /// `printf("…", x)`. The first argument is the format, a string with the escapes of `print`.
    /// No argument is an array.
    Printf(List<Argument>),
    Shell,
    /// An entry of the tree's definitions.
    Definition(u32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Writing {
    /// On a line, as an expression that stands alone is.
    Line,
    /// With no newline, as by `print`.
    Inline,
    /// As bytes, as by `stream`.
    Bytes,
}

#[derive(Clone, Copy)]
pub struct Branch {
    pub at: Token,
    /// A last `else` has none.
    pub condition: Option<Subtree>,
    pub body: Statement,
}

/// `for` without its first part, or `while`.
#[derive(Clone, Copy)]
pub struct Loop {
    pub condition: Option<Subtree>,
    pub body: Statement,
    pub step: Option<Statement>,
}

/// Stands for an expression. The commonest take no node in the tree: a number, signed or not, or a
/// variable is just its token.
#[derive(Clone, Copy)]
pub struct Subtree(u32);

#[derive(Clone, Copy)]
pub enum Expression {
    Number(Token),
    String(Token),
    Variable(Token),
    Element {
        array: Token,
        index: Subtree,
    },
    /// `place` is a variable or an element.
    Assign {
        at: Token,
        place: Subtree,
        operator: Option<Operator>,
        value: Subtree,
    },
    /// `++x`, `x--` and the like.
    Step {
        place: Subtree,
        operator: Operator,
        postfix: bool,
    },
    Unary(Unary, Subtree),
    Group(Subtree),
    /// An operand, and operators to apply to it from left to right.
    Chain(Subtree, List<Link>),
    /// Stands for a run of a long chain's links, from this operator on. It is the operand of a link
    /// that has the run's last operator. See `unbuilt.rs`.
    Unbuilt(Token),
    Call {
        name: Token,
        arguments: List<Argument>,
    },
    /// A call whose value is used, and whose function may be void by the time it runs.
    Checked(Subtree),
    Builtin {
        at: Token,
        builtin: Builtin,
        arguments: List<Argument>,
    },
}

/// An operator of a chain, and its right operand.
#[derive(Clone, Copy)]
pub struct Link {
    pub operator: Token,
    pub operand: Subtree,
}

#[derive(Clone, Copy)]
pub enum Argument {
    Value(Subtree),
    Array(Token),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Not,
    Truncate,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Infix {
    Arithmetic(Operator),
    Relation(Relation),
    And,
    Or,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `//`
    FloorDivide,
    Remainder,
    Power,
    Places,
    ShiftLeft,
    ShiftRight,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    GreaterOrEqual,
    Greater,
}

impl StatementKind {
    /// An empty body, or a statement that acts when it is read.
    pub const NOTHING: Self = Self::Sequence(List::EMPTY);
}

impl Subtree {
    /// The two bits that tell a leaf's token from a node's index. No block has 2^30 tokens.
    const NUMBER: u32 = 1 << 31;
    const VARIABLE: u32 = 1 << 30;
    const NEGATED_NUMBER: u32 = Self::NUMBER | Self::VARIABLE;

    pub fn number(token: Token) -> Self {
        Self(Self::NUMBER | token.0)
    }

    pub fn variable(token: Token) -> Self {
        Self(Self::VARIABLE | token.0)
    }

    /// The token of a number, signed or not, or of a variable.
    #[inline(always)]
    pub fn leaf(self) -> Option<Token> {
        self.is_simple().then_some(Token(self.0 & !Self::NEGATED_NUMBER))
    }

    /// Whether it is a number or a variable: reading it changes nothing.
    pub fn is_simple(self) -> bool {
        self.0 >= Self::VARIABLE
    }
}

impl Tree {
    #[inline(always)]
    pub fn add(&mut self, expression: Expression) -> Subtree {
        let id = Subtree(self.expressions.len() as u32);
        assert!(!id.is_simple(), "no tree this large fits in memory");
        self.expressions.push(expression);
        id
    }

    /// Makes a call into an [`Expression::Checked`] of that call.
    pub fn check_at_run_time(&mut self, call: Subtree) {
        let moved = self.add(self.expression(call));
        self.expressions[call.0 as usize] = Expression::Checked(moved);
        self.is_amended = true;
    }

    pub fn add_negation(&mut self, operand: Subtree) -> Subtree {
        match self.expression(operand) {
            Expression::Number(token) => Subtree(Subtree::NEGATED_NUMBER | token.0),
            _ => self.add(Expression::Unary(Unary::Negate, operand)),
        }
    }

    #[inline(always)]
    pub fn expression(&self, Subtree(id): Subtree) -> Expression {
        match id {
            Subtree::NEGATED_NUMBER.. => {
                Expression::Unary(Unary::Negate, Subtree(id - Subtree::VARIABLE))
            }
            Subtree::NUMBER.. => Expression::Number(Token(id - Subtree::NUMBER)),
            Subtree::VARIABLE.. => Expression::Variable(Token(id - Subtree::VARIABLE)),
            _ => self.expressions[id as usize],
        }
    }

    /// Whether it is a whole number as written, with or without a sign.
    pub fn is_whole_constant(&self, block: Block, subtree: Subtree) -> bool {
        match self.expression(subtree) {
            Expression::Number(token) => block.literal(token).is_whole(),
            Expression::Unary(Unary::Negate, operand) | Expression::Group(operand) => {
                self.is_whole_constant(block, operand)
            }
            _ => false,
        }
    }

    /// Whether it does more than compute with constants and variables.
    pub fn has_effect(&self, subtree: Subtree) -> bool {
        match self.expression(subtree) {
            Expression::Number(_) | Expression::String(_) | Expression::Variable(_) => false,
            Expression::Unary(_, operand) | Expression::Group(operand) => self.has_effect(operand),
            Expression::Chain(first, links) => {
                self.has_effect(first)
                    || self.links[links].iter().any(|link| self.has_effect(link.operand))
            }
            _ => true,
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.expressions.clear();
        self.links.clear();
        self.arguments.clear();
        self.statements.clear();
        self.branches.clear();
        self.locals.clear();
        self.definitions.clear();
        self.loops.clear();
        self.signs.clear();
        (self.end, self.is_amended) = (Token(0), false);
    }
}

impl Relation {
    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::GreaterOrEqual => Self::Less,
            Self::Greater => Self::LessOrEqual,
        }
    }
}
