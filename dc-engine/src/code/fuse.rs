//! Makes the fused copy of some code, in which values go from register to
//! register and skip the stack: `lx 3* 1+ sx` becomes two instructions.
//!
//! A *run* is a stretch of plain instructions that only computes, and then
//! stores, branches or pushes. Until that last step nothing visible has
//! changed, so a fused instruction that meets anything unusual can hand the
//! whole run back to the plain code, which reports errors in the usual way.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Address, Code, Instruction, Operands};
use crate::Limits;
use crate::number::{DigitRule, Literal, Operator, Precision};
use crate::store::registers::{Lease, Registers, Slot};

/// What a code keeps for the sake of its fused copy.
#[derive(Default)]
pub struct Fused {
    /// For each fused instruction, the plain one from which a run could go on instead.
    origins: Vec<Address>,
    leases: Vec<Lease>,
}

impl Fused {
    pub fn origin(&self, index: usize) -> Address {
        self.origins[index]
    }

    pub fn clear(&mut self) {
        self.origins.clear();
        self.leases.clear();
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

    let source = Rc::clone(&code.source);
    let mut fuser = Fuser {
        source: &source,
        code,
        registers,
        is_target: &is_target,
        pending: Vec::new(),
        temporaries: 0,
        run: 0,
        constants: HashMap::new(),
    };
    let mut copies = vec![0; count];
    let mut address = 0;
    while address < count {
        if is_target[address] {
            fuser.end_run(address);
            copies[address] = fuser.code.instructions.len() as Address;
        }
        address += fuser.translate(address);
    }

    for target in code.instructions[count..].iter_mut().filter_map(Instruction::target_mut) {
        *target = copies[*target as usize];
    }
    for definition in &code.definitions {
        definition.entry.set(copies[definition.entry.get() as usize]);
    }
    code.entry = count as Address;
}

struct Fuser<'a> {
    source: &'a [u8],
    code: &'a mut Code,
    registers: &'a mut Registers,
    is_target: &'a [bool],
    /// The registers whose values the plain code would have pushed by now.
    pending: Vec<Slot>,
    /// How many temporaries this run has used.
    temporaries: u32,
    /// The plain address at which this run began.
    run: usize,
    constants: HashMap<&'a [u8], Slot>,
}

impl Fuser<'_> {
    /// Translates the plain instruction at `address`, and says how many it has covered.
    fn translate(&mut self, address: usize) -> usize {
        let (instruction, covered) = self.shortened(address);
        if self.defer(instruction).is_none() {
            if let Some(fused) = self.conclude(instruction) {
                self.emit(fused);
            } else {
                self.end_run(address);
                self.emit(instruction);
            }
            self.end_run(address + covered);
        }
        covered
    }

    /// The instruction at `address`, with a branch over a jump made one branch.
    fn shortened(&self, address: usize) -> (Instruction, usize) {
        match self.code.instructions[address..] {
            [Instruction::Branch { relation, target }, Instruction::Jump(far), ..]
                if target as usize == address + 2
                    && !self.is_target[address + 1]
                    && self.pending.len() == 2 =>
            {
                (Instruction::Branch { relation: relation.negated(), target: far }, 2)
            }
            _ => (self.code.instructions[address], 1),
        }
    }

    /// Takes an instruction that only computes into the run, if its operands are all pending.
    fn defer(&mut self, instruction: Instruction) -> Option<()> {
        let result = Slot::temporary(self.temporaries);
        let (taken, fused, result) = match (instruction, &mut self.pending[..]) {
            (Instruction::Load(slot), _) => (0, None, slot),
            (Instruction::Constant(index), _) => (0, None, self.constant(index)?),
            (Instruction::Duplicate, &mut [.., top]) => (0, None, top),
            (Instruction::Swap, [.., below, top]) => {
                std::mem::swap(below, top);
                return Some(());
            }
            (Instruction::Arithmetic(operator), &mut [.., left, right]) => {
                (2, Some(arithmetic(operator, Operands { left, right, result: result? })), result?)
            }
            (Instruction::LoadElement(array), &mut [.., index]) => {
                (1, Some(Instruction::Fetch { array, index, result: result? }), result?)
            }
            _ => return None,
        };
        self.pending.truncate(self.pending.len() - taken);
        self.pending.push(result);
        if let Some(fused) = fused {
            self.temporaries += 1;
            self.emit(fused);
        }
        Some(())
    }

    /// The fused form of an instruction that ends a run by using all that is pending.
    fn conclude(&mut self, instruction: Instruction) -> Option<Instruction> {
        let fused = match (instruction, &self.pending[..]) {
            (Instruction::Store(result), &[source]) => {
                self.redirected(source, result).unwrap_or(Instruction::Copy { source, result })
            }
            // This cannot fail, so the values below may be pushed first.
            (Instruction::Store(result), &[.., source]) => {
                self.pending.pop();
                self.push_pending();
                Instruction::Copy { source, result }
            }
            (Instruction::StoreElement(array), &[source, index]) => {
                Instruction::Put { array, index, source }
            }
            (Instruction::Branch { relation, target }, &[left, right]) => {
                Instruction::Compare { relation, left, right, target }
            }
            _ => return None,
        };
        self.pending.clear();
        Some(fused)
    }

    /// Takes back the instruction that has just computed `source`, and aims it at `register`.
    fn redirected(&mut self, source: Slot, register: Slot) -> Option<Instruction> {
        use Instruction::{Add, Divide, Fetch, Multiply, Remainder, Subtract};
        if Slot::temporary(self.temporaries.checked_sub(1)?) != Some(source) {
            return None;
        }
        self.code.fused.origins.pop();
        let mut last = self.code.instructions.pop()?;
        match &mut last {
            Add(operands) | Subtract(operands) | Multiply(operands) | Divide(operands)
            | Remainder(operands) => {
                operands.result = register;
            }
            Fetch { result, .. } => *result = register,
            _ => debug_assert!(false, "only these fill a temporary"),
        }
        Some(last)
    }

    fn end_run(&mut self, next: usize) {
        self.push_pending();
        (self.temporaries, self.run) = (0, next);
    }

    fn push_pending(&mut self) {
        for slot in std::mem::take(&mut self.pending) {
            self.emit(Instruction::Load(slot));
        }
    }

    fn emit(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
        self.code.fused.origins.push(self.run as Address);
    }

    /// A register that holds a constant's value in base ten, if reading it
    /// can draw neither a warning nor, under any limit, an error.
    fn constant(&mut self, index: u32) -> Option<Slot> {
        let text = &self.source[self.code.constants[index as usize].range.clone()];
        if let Some(&slot) = self.constants.get(text) {
            return Some(slot);
        }
        let literal =
            Literal::parse(text).filter(|literal| literal.oversized_digit(10).is_none())?;
        let precision = Precision { scale: 0, max_digits: Limits::LEAST_DIGITS };
        let lease = self.registers.lease(literal.value(10, DigitRule::FaceValue, precision).ok()?);
        let slot = lease.slot;
        self.code.fused.leases.push(lease);
        self.constants.insert(text, slot);
        Some(slot)
    }
}

fn arithmetic(operator: Operator, operands: Operands) -> Instruction {
    match operator {
        Operator::Add => Instruction::Add(operands),
        Operator::Subtract => Instruction::Subtract(operands),
        Operator::Multiply => Instruction::Multiply(operands),
        Operator::Divide => Instruction::Divide(operands),
        Operator::Remainder => Instruction::Remainder(operands),
    }
}
