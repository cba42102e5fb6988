//! The tables that lead from a fused instruction back to the plain code.

use std::ops::Range;

use super::{Address, Code, ConstantSlot, Slot};

/// The tables of a code's fused copy.
#[derive(Default)]
pub struct Fused {
    /// One for each fused instruction.
    pub origins: Vec<Origin>,
    pub deferred: Vec<Deferred>,
    pub constants: Vec<ConstantSlot>,
    /// Some constant in it has several digits, and was read in base ten.
    pub needs_base_ten: bool,
}

/// Where a fused instruction stands in the plain code.
#[derive(Clone)]
pub struct Origin {
    /// The first plain instruction whose work the earlier fused ones have not done.
    pub start: Address,
    /// The plain instruction whose work this one does.
    pub address: Address,
    pub deferred: Range<u32>,
}

/// A step that the plain code would have taken by now, and that fused code puts off.
#[derive(Clone, Copy)]
pub enum Deferred {
    /// It would have pushed this register's value.
    Push(Slot),
    /// It would have moved the top value to a new level of this register, with `S`.
    Level(Slot),
}

impl Fused {
    /// The plain instruction whose work the fused one at `index` does.
    pub fn origin(&self, index: usize) -> Address {
        self.origins[index].address
    }

    pub fn clear(&mut self) {
        self.origins.clear();
        self.deferred.clear();
        self.constants.clear();
        self.needs_base_ten = false;
    }
}

impl Code {
    /// What must be done before a plain instruction can run instead of the fused one at `address`.
    pub fn deferred(&self, address: Address) -> &[Deferred] {
        let Range { start, end } =
            self.fused.origins[address as usize - self.offsets.len()].deferred;
        &self.fused.deferred[start as usize..end as usize]
    }

    /// Where to go on when the input base is not ten: from an entry,
    /// or after a call or command, where nothing is deferred.
    #[cold]
    pub fn resume_in_other_base(&self, next: Address) -> Address {
        let index = (next as usize).checked_sub(self.offsets.len());
        let index = index.filter(|_| self.fused.needs_base_ten);
        index.map_or(next, |index| self.fused.origins[index].start)
    }
}
