//! Follows the plain instructions with a model of the stack, and emits the fused ones.

use std::collections::{HashMap, HashSet};
use std::hash::BuildHasherDefault;

use crate::code::command::{Access, Command, Parameter};
use crate::code::fused::{Deferred, Origin};
use crate::code::instruction::{Address, Comparison, Instruction, Operands, Relation};
use crate::code::{Call, Code, Slot};
use crate::number::{DigitRule, Literal, Precision};
use crate::settings::Limits;
use crate::store::names::NameHasher;
use crate::store::registers::Registers;

/// Bounds the deferred steps that are recorded beside an instruction, and so the temporaries in use.
const MOST_DEFERRED: usize = 16;
/// How many temporaries are in the rotation. Few, since each may keep a huge number alive.
const TURNS: usize = 12;
const _: () = assert!(TURNS + MOST_DEFERRED + 2 < Slot::TEMPORARIES);

type Quick = BuildHasherDefault<NameHasher>;

pub struct Fuser<'a> {
    source: &'a [u8],
    pub code: &'a mut Code,
    registers: &'a mut Registers,
    pub is_target: &'a [bool],
    /// For each plain instruction before which nothing is deferred, where its copy begins.
    pub copies: Vec<Address>,
    /// The plain instruction being translated.
    pub address: usize,
    /// The `start` of the next instruction to be emitted.
    start: usize,
    /// The registers whose values the plain code would have pushed by now.
    pending: Vec<Slot>,
    /// The levels that it would have begun: each register, and where its value is.
    levels: Vec<(Slot, Slot)>,
    constants: HashMap<&'a [u8], Slot, Quick>,
    constant_slots: HashSet<Slot, Quick>,
    /// The registers that its functions store to. It is empty for the library, which has no notes,
    /// since a backtrace shows only the first call there, and that changes no parameter.
    stored: HashSet<Slot, Quick>,
    turn: usize,
}

impl<'a> Fuser<'a> {
    pub fn new(
        source: &'a [u8],
        code: &'a mut Code,
        registers: &'a mut Registers,
        is_target: &'a [bool],
    ) -> Self {
        let (pending, levels, constants) = Default::default();
        let mut stored = HashSet::default();
        if !code.definitions.is_empty() && memchr::memmem::find(source, b"#@").is_some() {
            stored.extend(code.instructions.iter().filter_map(|instruction| match *instruction {
                Instruction::Store(register) => Some(register),
                _ => None,
            }));
        }
        let copies = vec![0; is_target.len()];
        Self {
            source,
            code,
            registers,
            is_target,
            copies,
            address: 0,
            start: 0,
            pending,
            levels,
            constants,
            constant_slots: HashSet::default(),
            stored,
            turn: 0,
        }
    }

    /// Returns the address of the copy of each plain instruction that is a target.
    pub fn translate_all(mut self) -> Vec<Address> {
        while self.address < self.is_target.len() {
            if self.is_target[self.address]
                || self.pending.len() + self.levels.len() >= MOST_DEFERRED
            {
                self.materialize(0);
                self.start = self.address;
            }
            self.copies[self.address] = self.code.instructions.len() as Address;
            let (instruction, emitted) = (self.plain(0), self.code.instructions.len());
            if self.fuse(instruction).is_none() {
                self.materialize(0);
                self.emit(instruction);
            }
            self.address += 1;
            if self.code.instructions.len() > emitted {
                self.start = self.address;
            }
        }
        self.copies
    }

    /// The plain instruction that lies so far ahead.
    fn plain(&self, ahead: usize) -> Instruction {
        self.code.instructions[self.address + ahead]
    }

    /// Translates an instruction, or returns `None` if it is best left plain.
    fn fuse(&mut self, instruction: Instruction) -> Option<()> {
        match instruction {
            Instruction::Load(register) => self.pending.push(self.holder(register)),
            Instruction::Constant(index) => {
                let constant = self.constant(index)?;
                self.pending.push(constant);
            }
            Instruction::Duplicate => {
                let [top] = self.operands();
                self.pending.push(top);
            }
            Instruction::Store(register) if self.has_deferred() => self.store(register)?,
            Instruction::PushLevel(register) if self.is_brief_level(register) => {
                let [value] = self.operands();
                self.pending.pop();
                self.levels.push((register, value));
            }
            Instruction::PopLevel(register) => {
                let (_, value) = self.levels.remove(self.level_of(register)?);
                self.pending.push(value);
            }
            Instruction::Command(Command::Get(Parameter::Scale)) => {
                self.compute(|[], result| Instruction::GetScale(result));
            }
            Instruction::Command(Command::Register(Access::RequireSet, register))
                if self.level_of(register).is_none() =>
            {
                self.emit(Instruction::RequireSet(register));
            }
            Instruction::Command(Command::CountRun) => {}
            Instruction::KeepArgument(register) if !self.stored.contains(&register) => {}
            // With its operands all on the stack, the plain instruction is the quicker.
            _ if !self.has_deferred() && !matches!(instruction, Instruction::Jump(_)) => {
                return None;
            }

            Instruction::Swap => {
                let [below, top] = self.operands();
                self.pending.truncate(self.pending.len() - 2);
                self.pending.extend([top, below]);
            }
            Instruction::Arithmetic(operator) => {
                self.binary(|operands| Instruction::arithmetic(operator, operands));
            }
            Instruction::Command(Command::Power) => self.binary(Instruction::Power),
            Instruction::Command(Command::Binary(binary)) => {
                self.binary(|operands| Instruction::Binary(binary, operands));
            }
            Instruction::Command(Command::Test(relation)) => {
                self.binary(|operands| Instruction::Test(relation, operands));
            }
            Instruction::Command(Command::Set(Parameter::Scale)) => {
                self.consume(|[source]| Instruction::SetScale(source));
            }
            Instruction::LoadElement(array) if self.level_of(array).is_none() => {
                self.compute(|[index], result| Instruction::Fetch { array, index, result });
            }
            Instruction::StoreElement(array) if self.level_of(array).is_none() => {
                self.consume(|[source, index]| Instruction::Put { array, index, source });
            }
            Instruction::Branch { relation, target } => self.branch(relation, target),
            Instruction::Jump(target) => {
                self.materialize(0);
                self.close_loop(target)?;
            }
            Instruction::ExecuteIf { relation, tail, then, otherwise: None } => {
                self.jump_if(relation.negated(), self.address as Address + 1);
                self.emit(Instruction::Run { register: then, tail, is_conditional: true });
            }
            Instruction::Execute { tail } => {
                self.leave(|[register]| Instruction::Run { register, tail, is_conditional: false });
            }
            Instruction::Call(call) => self.call(call.try_into().ok()?)?,
            Instruction::Return if !self.pending.is_empty() => {
                self.leave(|[source]| Instruction::ReturnWith(source))
            }
            _ => return None,
        }
        Some(())
    }

    fn has_deferred(&self) -> bool {
        !self.pending.is_empty() || !self.levels.is_empty()
    }

    /// The registers that hold the top `N` values. Any that are on the stack move to temporaries.
    fn operands<const N: usize>(&mut self) -> [Slot; N] {
        while self.pending.len() < N {
            let temporary = self.temporary();
            self.emit(Instruction::Take(temporary));
            self.pending.insert(0, temporary);
        }
        std::array::from_fn(|index| self.pending[self.pending.len() - N + index])
    }

    /// Emits an instruction that uses up the top `N` values.
    fn consume<const N: usize>(&mut self, make: impl FnOnce([Slot; N]) -> Instruction) {
        let operands = self.operands();
        self.emit(make(operands));
        self.pending.truncate(self.pending.len() - N);
    }

    /// Emits an instruction that replaces the top `N` values by a result.
    fn compute<const N: usize>(&mut self, make: impl FnOnce([Slot; N], Slot) -> Instruction) {
        self.operands::<N>();
        let result = self.temporary();
        self.consume(|operands| make(operands, result));
        self.pending.push(result);
    }

    fn binary(&mut self, make: impl FnOnce(Operands) -> Instruction) {
        self.compute(|[left, right], result| make(Operands { left, right, result }));
    }

    /// As `consume`, for a jump or call: whatever else is deferred must be emitted first.
    fn leave<const N: usize>(&mut self, make: impl FnOnce([Slot; N]) -> Instruction) {
        self.operands::<N>();
        self.materialize(if self.levels.is_empty() { N } else { 0 });
        self.consume(make);
    }

    /// A free temporary. They are used in rotation, so that in a loop each
    /// always holds the same kind of number, whose memory can be reused.
    fn temporary(&mut self) -> Slot {
        self.turn = (self.turn + 1) % TURNS;
        let is_free = |slot: &Slot| {
            !self.pending.contains(slot) && self.levels.iter().all(|(_, value)| value != slot)
        };
        let free = Slot::temporaries().skip(self.turn).find(is_free);
        free.expect("fewer values are deferred than there are temporaries")
    }

    fn store(&mut self, register: Slot) -> Option<()> {
        // A deferred level must be begun before a store changes its register or its source.
        if self.levels.iter().any(|&(hidden, value)| hidden == register || value == register) {
            return None;
        }
        let [source] = self.operands();
        let below = self.pending.len() - 1;
        if self.pending[..below].contains(&register) {
            let result = self.temporary();
            self.emit(Instruction::Copy { source: register, result });
            rename(&mut self.pending, register, result);
        } else if self.levels.is_empty()
            && source.is_temporary()
            && let Some(result) = self.code.instructions.last_mut()?.result_mut()
            && *result == source
        {
            *result = register;
            self.pending.pop();
            rename(&mut self.pending, source, register);
            self.start = self.address + 1;
            return Some(());
        }
        self.consume(|[source]| Instruction::Copy { source, result: register });
        Some(())
    }

    fn call(&mut self, call: u16) -> Option<()> {
        let Call { function, numbers, ref arrays, .. } = self.code.calls[usize::from(call)];
        match (numbers, self.pending.len(), arrays.is_empty()) {
            (1, 1.., true) => {
                self.shorten_recursion(function);
                self.leave(|[argument]| Instruction::CallOne { call, function, argument })
            }
            (2, 2.., true) => {
                self.leave(|arguments| Instruction::CallTwo { call, function, arguments })
            }
            (2.., 2.., _) => self.leave(|last| Instruction::CallMore { call, function, last }),
            _ => return None,
        }
        Some(())
    }

    /// A branch over a jump becomes one branch.
    fn branch(&mut self, relation: Relation, target: Address) {
        match self.plain(1) {
            Instruction::Jump(far)
                if target as usize == self.address + 2 && !self.is_target[self.address + 1] =>
            {
                self.jump_if(relation.negated(), far);
                self.address += 1;
            }
            _ => self.jump_if(relation, target),
        }
    }

    fn jump_if(&mut self, relation: Relation, target: Address) {
        self.leave(|[left, right]| {
            Instruction::jump_if(relation, Comparison { left, right, target })
        });
    }

    /// Whether an `L` ends the level after nothing but arithmetic, as in `Sa Sb La Lb`.
    fn is_brief_level(&self, register: Slot) -> bool {
        use Instruction::{Arithmetic, Constant, Duplicate, Load, PopLevel, PushLevel, Swap};
        let ahead = self.code.instructions[self.address + 1..].iter().take(2 * MOST_DEFERRED);
        let mut straight = ahead.take_while(|instruction| {
            matches!(
                instruction,
                Arithmetic(_)
                    | Constant(_)
                    | Duplicate
                    | Load(_)
                    | PopLevel(_)
                    | PushLevel(_)
                    | Swap
            )
        });
        straight.any(|&instruction| instruction == PopLevel(register))
    }

    fn level_of(&self, register: Slot) -> Option<usize> {
        self.levels.iter().rposition(|&(hidden, _)| hidden == register)
    }

    /// Where the value of a register is.
    fn holder(&self, register: Slot) -> Slot {
        self.level_of(register).map_or(register, |level| self.levels[level].1)
    }

    /// Emits all that is deferred, but for the pushes of the top `kept` values.
    fn materialize(&mut self, kept: usize) {
        // Beginning a level changes its register, so every value is pushed before the first begins.
        debug_assert!(kept == 0 || self.levels.is_empty());
        let pushed = self.pending.len() - kept;
        (0..pushed).for_each(|at| self.emit(Instruction::Load(self.pending[at])));
        self.pending.drain(..pushed);
        let levels = 0..self.levels.len();
        levels.clone().rev().for_each(|at| self.emit(Instruction::Load(self.levels[at].1)));
        levels.for_each(|at| self.emit(Instruction::PushLevel(self.levels[at].0)));
        self.levels.clear();
    }

    pub fn emit(&mut self, instruction: Instruction) {
        let deferred = &mut self.code.fused.deferred;
        let first = deferred.len() as u32;
        if instruction.is_fused() {
            deferred.extend(self.pending.iter().map(|&slot| Deferred::Push(slot)));
            deferred.extend(self.levels.iter().rev().map(|&(_, value)| Deferred::Push(value)));
            deferred.extend(self.levels.iter().map(|&(register, _)| Deferred::Level(register)));
        }
        let (start, address) = (self.start as Address, self.address as Address);
        let origin = Origin { start, address, deferred: first..deferred.len() as u32 };
        self.code.fused.origins.push(origin);
        self.code.instructions.push(instruction);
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
        let constant =
            self.registers.hold_constant(literal.value(10, DigitRule::FaceValue, precision).ok()?);
        let slot = constant.slot;
        self.code.fused.constants.push(constant);
        self.code.fused.needs_base_ten |= text.len() > 1;
        self.constants.insert(text, slot);
        self.constant_slots.insert(slot);
        Some(slot)
    }

    /// The value of a register that holds one of this code's constants, if that is a machine integer.
    pub fn integer_constant(&self, slot: Slot) -> Option<i64> {
        self.registers.integer(slot).filter(|_| self.constant_slots.contains(&slot))
    }

    /// Whether all that is deferred is the push of this register.
    pub fn defers_only(&self, slot: Slot) -> bool {
        self.pending == [slot] && self.levels.is_empty()
    }
}

fn rename(slots: &mut [Slot], old: Slot, new: Slot) {
    slots.iter_mut().filter(|slot| **slot == old).for_each(|slot| *slot = new);
}
