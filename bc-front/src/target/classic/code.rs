//! The form in which a statement or a function waits to be rendered: operations, grouped into the
//! bodies that will become macros.
//!
//! Bodies refer to one another by number, so nothing that reads them needs to recurse.

use crate::lower::emitter::{Exit, Operation};
use crate::parse::builtins::Builtin;
use crate::parse::tree::{LocalKind, Operator, Relation, Writing};

pub type BodyId = usize;

/// The body that holds all the others.
pub const ROOT: BodyId = 0;

/// The variable `last`, under a name that no other can have.
pub const LAST: &str = ".";

/// One statement at the top level, or the statements of one function.
pub struct Unit {
    pub bodies: Vec<Body>,
    /// The bodies that can run, each after the one that holds it.
    pub order: Vec<BodyId>,
}

/// The operations of one macro.
#[derive(Default)]
pub struct Body {
    pub role: Role,
    pub parent: BodyId,
    pub ops: Vec<Op>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Plain,
    /// `break` leaves it.
    Loop,
    /// `continue` leaves it.
    Iteration,
}

/// A variable that is a part of dc's own state, or stands for one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Scale,
    InputBase,
    OutputBase,
}

/// One step of a body. An array's name ends in `[]`.
#[derive(Clone)]
pub enum Op {
    /// Marks the start of a statement.
    Statement,
    /// ( -- n ): a constant, as the source writes it.
    Number { digits: String, is_negative: bool },
    /// ( -- n )
    Load(String),
    /// ( n -- )
    Store(String),
    /// ( -- n )
    Get(Setting),
    /// ( n -- )
    Set(Setting),
    /// ( index -- n )
    LoadElement(String),
    /// ( n index -- )
    StoreElement(String),
    /// Passes an array to the next call, after all of its numbers.
    PassArray(String),
    /// ( a -- a a )
    Duplicate,
    /// ( a b -- b a )
    Swap,
    /// ( a b c -- b c a )
    Rotate,
    /// ( a -- )
    Discard,
    /// ( a b -- a∘b )
    Arithmetic(Operator),
    /// ( a b -- 0|1 )
    Test(Relation),
    /// An operator that only some dialects have.
    Operation(Operation),
    /// ( arguments… -- result )
    Builtin(Builtin),
    /// ( n -- )
    Write(Writing),
    /// Prints these bytes.
    Text(Vec<u8>),
    /// Prints a space if a number was the last thing printed.
    Space,
    /// ( n -- 0 ): an error.
    Fail,
    /// ( arguments… -- n )
    Call { signature: String, may_halt: bool },
    /// ( a b -- )
    If { relation: Relation, then: BodyId, otherwise: Option<BodyId> },
    /// Runs a body, which is a macro only so that `Q` can leave it.
    Scope(BodyId),
    /// Ends a `then` branch by leaving the enclosing scope, which skips the `else` branch after it.
    SkipElse,
    /// Enters a loop; with a relation ( a b -- ), only if that holds.
    Loop { body: BodyId, relation: Option<Relation> },
    /// Repeats the loop; with a relation ( a b -- ), only if that holds.
    Repeat(Option<Relation>),
    /// ( a b -- ): leaves the loop unless the relation holds.
    While(Relation),
    /// `break`, `continue`, `return` or `halt`.
    Exit(Exit),
}

/// A function. It is kept, since a later block may add a fact that changes its text.
pub struct Definition {
    pub unit: Unit,
    pub parameters: Vec<Local>,
    pub autos: Vec<Local>,
    pub keeps_scale: bool,
    pub is_library: bool,
}

pub struct Local {
    pub name: String,
    pub kind: LocalKind,
}

impl Op {
    /// The count of operands, if it pushes one value and has no side effect.
    pub fn pure_operands(&self) -> Option<usize> {
        match self {
            Self::Number { .. } | Self::Load(_) | Self::Get(_) => Some(0),
            Self::LoadElement(_)
            | Self::Operation(Operation::Truncate | Operation::Negate)
            | Self::Builtin(
                Builtin::Length | Builtin::Scale | Builtin::SquareRoot | Builtin::Absolute,
            ) => Some(1),
            Self::Arithmetic(_) | Self::Test(_) => Some(2),
            _ => None,
        }
    }

    /// Whether it is a constant of more than one digit.
    pub fn depends_on_base(&self) -> bool {
        matches!(self, Self::Number { digits, .. } if digits.len() > 1)
    }

    pub fn children(&self) -> impl Iterator<Item = BodyId> + use<> {
        let pair = match *self {
            Self::If { then, otherwise, .. } => [Some(then), otherwise],
            Self::Scope(body) | Self::Loop { body, .. } => [Some(body), None],
            _ => [None, None],
        };
        pair.into_iter().flatten()
    }
}

impl Unit {
    /// Every operation that can run, in no useful order.
    pub fn ops(&self) -> impl Iterator<Item = &Op> {
        self.order.iter().flat_map(|&body| &self.bodies[body].ops)
    }

    /// The signatures of the functions that it calls.
    pub fn callees(&self) -> impl Iterator<Item = &String> {
        self.ops().filter_map(|op| match op {
            Op::Call { signature, .. } => Some(signature),
            _ => None,
        })
    }

    pub fn halts(&self) -> bool {
        self.ops().any(|op| matches!(op, Op::Exit(Exit::Halt)))
    }

    pub fn sets_input_base(&self) -> bool {
        self.ops().any(|op| matches!(op, Op::Set(Setting::InputBase)))
    }
}

impl Definition {
    pub fn locals(&self) -> impl Iterator<Item = &Local> {
        self.parameters.iter().chain(&self.autos)
    }
}
