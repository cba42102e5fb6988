//! The machine's instructions. Each comment gives the dc spelling and the stack effect.

use std::cmp::Ordering;

use super::command::{Binary, FunctionId};
use super::{Command, Slot};
use crate::number::Operator;

/// The index of an instruction in its code.
pub type Address = u32;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub enum Instruction {
    /// `12.5` ( -- n ): an entry of the code's constants.
    Constant(u32),
    /// `[text]` ( -- s ): an entry of the code's strings.
    String(u32),
    /// `+ - * / %` ( a b -- a∘b )
    Arithmetic(Operator),
    /// `d` ( a -- a a )
    Duplicate,
    /// `r` ( a b -- b a )
    Swap,
    /// `lr` ( -- value )
    Load(Slot),
    /// `sr` ( value -- )
    Store(Slot),
    /// `Sr` ( value -- )
    PushLevel(Slot),
    /// `Lr` ( -- value )
    PopLevel(Slot),
    /// `;r` ( index -- value )
    LoadElement(Slot),
    /// `:r` ( value index -- )
    StoreElement(Slot),
    /// `x` ( macro -- ). In a tail call nothing follows in this macro.
    Execute { tail: bool },
    /// `<r`, `<res` and the like ( a b -- ): runs one of two registers.
    ExecuteIf { relation: Relation, tail: bool, then: Slot, otherwise: Option<Slot> },
    /// `<[…]` and the like ( a b -- ): jumps if the relation holds.
    Branch { relation: Relation, target: Address },
    /// `@break`, `@continue`, and the ends of macros written in place ( -- )
    Jump(Address),
    /// `@call{f(_,a[])}` ( numbers… -- result ): an entry of the code's calls.
    Call(u32),
    /// `@auto{r}` ( -- ): hides a register's value under 0 until the function returns.
    Auto(Slot),
    /// Begins a function ( -- ): hides a parameter under a copy of itself, so that a backtrace can
    /// show the argument after the function has changed it.
    KeepArgument(Slot),
    /// `@return`, and the end of any code ( -- )
    Return,
    /// Every command that is not worth a place in the inner loop.
    Command(Command),

    // The rest are fused instructions, which name the registers that hold their operands.
    /// `result = left + right`
    Add(Operands),
    /// `result = left - right`
    Subtract(Operands),
    /// `result = left * right`
    Multiply(Operands),
    /// `result = left / right`
    Divide(Operands),
    /// `result = left % right`
    Remainder(Operands),
    /// `result = left ^ right`
    Power(Operands),
    /// `result = left ∘ right`, for the operators of other dialects.
    Binary(Binary, Operands),
    /// `result` = 1 if `left` stands in the relation to `right`, and else 0
    Test(Relation, Operands),
    /// `result = source`
    Copy { source: Slot, result: Slot },
    /// `result = array[index]`
    Fetch { array: Slot, index: Slot, result: Slot },
    /// `array[index] = source`
    Put { array: Slot, index: Slot, source: Slot },
    /// `register = scale`
    GetScale(Slot),
    /// `scale = register`
    SetScale(Slot),
    /// Checks that a register has been set.
    RequireSet(Slot),
    /// ( value -- ): moves an operand from the stack to a register.
    Take(Slot),
    /// Jumps if `left < right`.
    JumpIfLess(Comparison),
    /// Jumps if `left >= right`.
    JumpIfNotLess(Comparison),
    /// Jumps if `left == right`.
    JumpIfEqual(Comparison),
    /// Jumps if `left != right`.
    JumpIfNotEqual(Comparison),
    /// For machine integers, does the work of the next two instructions: adds
    /// one to `left`, and jumps if it then stands in the relation to `right`.
    Count(Relation, Comparison),
    /// `lr x`, or a conditional whose test has held.
    Run { register: Slot, tail: bool, is_conditional: bool },
    /// `lr @call`: the only argument is in a register.
    CallOne { call: u16, function: FunctionId, argument: Slot },
    /// For a machine integer, does the work of the next two instructions:
    /// adds a constant to a register's value, and makes that the only argument of a call.
    CallOffset { function: FunctionId, source: Slot, distance: i32 },
    /// `lr ls @call`: the only two arguments are in registers.
    CallTwo { call: u16, function: FunctionId, arguments: [Slot; 2] },
    /// `lr ls @call`: the last two arguments are in registers, and there are others.
    CallMore { call: u16, function: FunctionId, last: [Slot; 2] },
    /// `lr @return` ( -- value )
    ReturnWith(Slot),
}

const _: () = assert!(size_of::<Instruction>() <= 16);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Comparison {
    pub left: Slot,
    pub right: Slot,
    pub target: Address,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operands {
    pub left: Slot,
    pub right: Slot,
    pub result: Slot,
}

/// A set of orderings of `a` against `b`, where `b` was pushed last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relation(u8);

impl Relation {
    pub const LESS: Self = Self(0b001);
    pub const EQUAL: Self = Self(0b010);
    pub const GREATER: Self = Self(0b100);

    pub fn negated(self) -> Self {
        Self(self.0 ^ 0b111)
    }

    /// The relation in which `b` then stands to `a`.
    pub fn reversed(self) -> Self {
        Self(self.0.reverse_bits() >> 5)
    }

    #[inline(always)]
    pub fn holds(self, ordering: Ordering) -> bool {
        self.0 >> (ordering as i8 + 1) & 1 == 1
    }
}

impl Instruction {
    pub fn arithmetic(operator: Operator, operands: Operands) -> Self {
        match operator {
            Operator::Add => Self::Add(operands),
            Operator::Subtract => Self::Subtract(operands),
            Operator::Multiply => Self::Multiply(operands),
            Operator::Divide => Self::Divide(operands),
            Operator::Remainder => Self::Remainder(operands),
        }
    }

    /// Jumps if `left` stands in one of dc's six relations to `right`.
    pub fn jump_if(relation: Relation, test: Comparison) -> Self {
        let turned = Comparison { left: test.right, right: test.left, ..test };
        match (relation, relation.negated()) {
            (Relation::LESS, _) => Self::JumpIfLess(test),
            (Relation::GREATER, _) => Self::JumpIfLess(turned),
            (Relation::EQUAL, _) => Self::JumpIfEqual(test),
            (_, Relation::LESS) => Self::JumpIfNotLess(test),
            (_, Relation::GREATER) => Self::JumpIfNotLess(turned),
            _ => Self::JumpIfNotEqual(test),
        }
    }

    /// The inverse of [`Instruction::jump_if`].
    pub fn comparison(self) -> Option<(Relation, Comparison)> {
        match self {
            Self::JumpIfLess(test) => Some((Relation::LESS, test)),
            Self::JumpIfNotLess(test) => Some((Relation::LESS.negated(), test)),
            Self::JumpIfEqual(test) => Some((Relation::EQUAL, test)),
            Self::JumpIfNotEqual(test) => Some((Relation::EQUAL.negated(), test)),
            _ => None,
        }
    }

    /// Whether it is a fused instruction that hands over to plain code if it cannot succeed.
    pub fn is_fused(mut self) -> bool {
        self.result_mut().is_some()
            || self.comparison().is_some()
            || matches!(self, Self::Put { .. } | Self::SetScale(_) | Self::RequireSet(_))
    }

    /// The register that a fused instruction sets.
    pub fn result_mut(&mut self) -> Option<&mut Slot> {
        match self {
            Self::Add(operands)
            | Self::Subtract(operands)
            | Self::Multiply(operands)
            | Self::Divide(operands)
            | Self::Remainder(operands)
            | Self::Power(operands)
            | Self::Binary(_, operands)
            | Self::Test(_, operands) => Some(&mut operands.result),
            Self::Fetch { result, .. } | Self::GetScale(result) | Self::Take(result) => {
                Some(result)
            }
            _ => None,
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut Address> {
        match self {
            Self::Branch { target, .. } | Self::Jump(target) => Some(target),
            Self::JumpIfLess(test)
            | Self::JumpIfNotLess(test)
            | Self::JumpIfEqual(test)
            | Self::JumpIfNotEqual(test)
            | Self::Count(_, test) => Some(&mut test.target),
            _ => None,
        }
    }
}
