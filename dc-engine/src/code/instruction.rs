//! The machine's instructions. Each comment gives the dc spelling and the stack effect.

use std::cmp::Ordering;

use super::Command;
use crate::number::Operator;
use crate::store::registers::Slot;

/// The index of an instruction in its code.
pub type Address = u32;

#[derive(Clone, Copy, Debug, PartialEq)]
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
    /// `@return`, and the end of any code ( -- )
    Return,
    /// Every command that is not worth a place in the inner loop.
    Command(Command),

    // Fused instructions work on registers alone. One that cannot succeed does
    // nothing, and the plain instructions that it stands for run instead.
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
    /// `result = source`
    Copy { source: Slot, result: Slot },
    /// `result = array[index]`
    Fetch { array: Slot, index: Slot, result: Slot },
    /// `array[index] = source`
    Put { array: Slot, index: Slot, source: Slot },
    /// Jumps if `left` stands in the relation to `right`.
    Compare { relation: Relation, left: Slot, right: Slot, target: Address },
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

    #[inline(always)]
    pub fn holds(self, ordering: Ordering) -> bool {
        self.0 >> (ordering as i8 + 1) & 1 == 1
    }
}

impl Instruction {
    pub fn is_fused(self) -> bool {
        matches!(
            self,
            Self::Add(_)
                | Self::Subtract(_)
                | Self::Multiply(_)
                | Self::Divide(_)
                | Self::Remainder(_)
                | Self::Fetch { .. }
                | Self::Put { .. }
                | Self::Compare { .. }
        )
    }

    pub fn target_mut(&mut self) -> Option<&mut Address> {
        match self {
            Self::Branch { target, .. } | Self::Compare { target, .. } | Self::Jump(target) => {
                Some(target)
            }
            _ => None,
        }
    }
}
