//! Makes the fused copy of some code, in which values go from register to
//! register and skip the stack: `lx 3* 1+ sx` becomes two instructions.
//!
//! The fuser puts off pushes until something needs them, and notes beside each instruction
//! what it then owed. A fused instruction that meets anything unusual does nothing: the debts
//! are paid, and the plain code goes on from the same command, with its usual errors.

mod loops;
mod translate;

use std::ops::Range;

use self::translate::Fuser;
use super::{Address, Code, Instruction};
use crate::store::registers::{Lease, Registers, Slot};

/// What a code keeps for the sake of its fused copy.
#[derive(Default)]
pub struct Fused {
    /// One for each fused instruction.
    origins: Vec<Origin>,
    debts: Vec<Debt>,
    leases: Vec<Lease>,
    /// Some constant in it has several digits, and was read in base ten.
    needs_base_ten: bool,
}

/// Where a fused instruction stands in the plain code.
#[derive(Clone)]
struct Origin {
    /// The first plain instruction that those before it have not accounted for.
    start: Address,
    /// The one whose work it does.
    address: Address,
    debts: Range<u32>,
}

/// Something that the plain code would have done by now.
#[derive(Clone, Copy)]
pub enum Debt {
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
        self.debts.clear();
        self.leases.clear();
        self.needs_base_ten = false;
    }
}

impl Code {
    /// What must be done before a plain instruction can run instead of the fused one at `address`.
    pub fn debts(&self, address: Address) -> &[Debt] {
        let Range { start, end } = self.fused.origins[address as usize - self.offsets.len()].debts;
        &self.fused.debts[start as usize..end as usize]
    }

    /// Where to go on when the input base is not ten: from an entry,
    /// or after a call or command, at which points nothing is owed.
    #[cold]
    pub fn sequel_in_other_base(&self, next: Address) -> Address {
        let index = (next as usize).checked_sub(self.offsets.len());
        let index = index.filter(|_| self.fused.needs_base_ten);
        index.map_or(next, |index| self.fused.origins[index].start)
    }
}

pub fn append_fused_copy(code: &mut Code, registers: &mut Registers) {
    let count = code.instructions.len();
    let mut is_target = vec![false; count];
    let jumps =
        code.instructions.iter_mut().filter_map(|instruction| instruction.target_mut().copied());
    for target in jumps.chain(code.definitions.iter().map(|definition| definition.entry.get())) {
        is_target[target as usize] = true;
    }

    let source = code.source.clone();
    let copies = Fuser::new(&source, code, registers, &is_target).translate_all();

    for target in code.instructions[count..].iter_mut().filter_map(Instruction::target_mut) {
        *target = copies[*target as usize];
    }
    for definition in &code.definitions {
        definition.entry.set(copies[definition.entry.get() as usize]);
    }
    code.entry = count as Address;
}
