//! The table of precedence: what each operator is, and how tightly it binds.

use super::tree::{Infix, Operator, Relation};
use crate::dialect::kind::Kind;
use crate::dialect::rules::Binding;

/// From loosest to tightest. An operand takes the operators after it that bind more tightly than
/// its *floor*, which the operator on its left sets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Lowest,
    Or,
    And,
    /// The floor under GNU's `!`.
    Not,
    Relation,
    /// The floor under GNU's assignments, so that `a = 3 < 5` assigns 3.
    Assignment,
    Shift,
    Sum,
    Product,
    Power,
    Places,
    Truncate,
    /// The floor under a sign, so that `-2^2` is 4.
    Sign,
}

/// What a token does when it follows an operand.
#[derive(Clone, Copy)]
pub enum Meaning {
    Infix(Infix, Precedence),
    /// `=`, or an operator and `=`.
    Assignment(Option<Operator>),
    /// The token ends an expression.
    None,
}

/// After an operand, `--` is a minus, and then a sign.
#[inline]
pub fn meaning(kind: Kind) -> Meaning {
    let arithmetic = |operator, level| Meaning::Infix(Infix::Arithmetic(operator), level);
    let relation = |relation| Meaning::Infix(Infix::Relation(relation), Precedence::Relation);
    let update = |operator| Meaning::Assignment(Some(operator));
    match kind {
        Kind::Places => arithmetic(Operator::Places, Precedence::Places),
        Kind::Power | Kind::DoubleStar => arithmetic(Operator::Power, Precedence::Power),
        Kind::Times => arithmetic(Operator::Multiply, Precedence::Product),
        Kind::Divide => arithmetic(Operator::Divide, Precedence::Product),
        Kind::FloorDivide => arithmetic(Operator::FloorDivide, Precedence::Product),
        Kind::Remainder => arithmetic(Operator::Remainder, Precedence::Product),
        Kind::Plus | Kind::Increment => arithmetic(Operator::Add, Precedence::Sum),
        Kind::Minus | Kind::Decrement => arithmetic(Operator::Subtract, Precedence::Sum),
        Kind::ShiftLeft => arithmetic(Operator::ShiftLeft, Precedence::Shift),
        Kind::ShiftRight => arithmetic(Operator::ShiftRight, Precedence::Shift),

        Kind::Assign => Meaning::Assignment(None),
        Kind::PlacesAssign => update(Operator::Places),
        Kind::PowerAssign | Kind::DoubleStarAssign => update(Operator::Power),
        Kind::TimesAssign => update(Operator::Multiply),
        Kind::DivideAssign => update(Operator::Divide),
        Kind::FloorDivideAssign => update(Operator::FloorDivide),
        Kind::RemainderAssign => update(Operator::Remainder),
        Kind::PlusAssign => update(Operator::Add),
        Kind::MinusAssign => update(Operator::Subtract),
        Kind::ShiftLeftAssign => update(Operator::ShiftLeft),
        Kind::ShiftRightAssign => update(Operator::ShiftRight),

        Kind::Less => relation(Relation::Less),
        Kind::LessOrEqual => relation(Relation::LessOrEqual),
        Kind::Equal => relation(Relation::Equal),
        Kind::NotEqual => relation(Relation::NotEqual),
        Kind::GreaterOrEqual => relation(Relation::GreaterOrEqual),
        Kind::Greater => relation(Relation::Greater),
        Kind::And => Meaning::Infix(Infix::And, Precedence::And),
        Kind::Or => Meaning::Infix(Infix::Or, Precedence::Or),
        _ => Meaning::None,
    }
}

/// The operator that a link of a chain has.
#[inline]
pub fn infix(kind: Kind) -> Infix {
    match meaning(kind) {
        Meaning::Infix(infix, _) => infix,
        _ => unreachable!("only an infix operator makes a link"),
    }
}

impl Precedence {
    /// For an operator that groups from the right, the floor under its right operand.
    pub fn right_floor(self) -> Option<Self> {
        match self {
            Self::Power => Some(Self::Product),
            Self::Places => Some(Self::Power),
            _ => None,
        }
    }
}

/// The floors under the operators that dialects place differently.
#[derive(Clone, Copy)]
pub struct Floors {
    pub sign: Precedence,
    pub not: Precedence,
    pub assignment: Precedence,
}

impl Floors {
    pub fn of(binding: Binding) -> Self {
        let (sign, not, assignment) = match binding {
            Binding::Gnu => (Precedence::Sign, Precedence::Not, Precedence::Assignment),
            Binding::TightNot => (Precedence::Sign, Precedence::Sign, Precedence::Assignment),
            Binding::Algebraic => (Precedence::Product, Precedence::Sign, Precedence::Lowest),
        };
        Self { sign, not, assignment }
    }
}
