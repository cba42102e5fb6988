//! The inner loop, and the instructions that programs spend their time in.
//! Each tries machine integers here, and leaves anything else to its general form.

use std::cmp::Ordering;
use std::mem;
use std::rc::Rc;

use super::Machine;
use super::errors::Step;
use crate::code::{Address, Code, Instruction, Operands, Relation};
use crate::number::{Number, Operator};
use crate::store::registers::Slot;
use crate::store::value::{Value, push_integer};
use crate::{Fault, Host, Pulse};

/// The jumps and calls between two pulses: some tens of microseconds.
pub(super) const FUEL: i64 = 4096;

impl<H: Host> Machine<H> {
    /// Runs until no frame is left or something stops it.
    #[inline(never)]
    pub(super) fn run(&mut self) -> Step {
        let Some(mut code) = self.frames.last().map(|frame| Rc::clone(&frame.code)) else {
            return Ok(());
        };
        while let Some(frame) = self.frames.last() {
            if !Rc::ptr_eq(&code, &frame.code) {
                code = Rc::clone(&frame.code);
            }
            let mut next = frame.next;
            if self.constant_base() != 10 {
                next = code.plain_address(next);
            }
            let depth = self.frames.len();
            if let Err(stop) = self.run_frame(&code, &mut next) {
                // A command that fails after changing frames has left them in order.
                if self.frames.len() == depth {
                    self.save(next);
                }
                return Err(stop);
            }
        }
        Ok(())
    }

    /// Runs the top frame until another should be on top, or the input base may have changed.
    #[inline(always)]
    fn run_frame(&mut self, code: &Rc<Code>, next: &mut Address) -> Step {
        let instructions = &code.instructions[..];
        loop {
            let instruction = &instructions[*next as usize];
            *next += 1;
            match *instruction {
                Instruction::Add(operands) => self.fused(Operator::Add, operands)?,
                Instruction::Subtract(operands) => self.fused(Operator::Subtract, operands)?,
                Instruction::Multiply(operands) => self.fused(Operator::Multiply, operands)?,
                Instruction::Divide(operands) => self.fused(Operator::Divide, operands)?,
                Instruction::Remainder(operands) => self.fused(Operator::Remainder, operands)?,
                Instruction::Copy { source, result } => match self.registers.integer(source) {
                    Some(integer) => self.registers.store_integer(result, integer),
                    None => self.copy(source, result),
                },
                Instruction::Fetch { array, index, result } => {
                    let index = self.index_in(array, index)?;
                    match self.registers.integer_element(array, index) {
                        Some(integer) => self.registers.store_integer(result, integer),
                        None => self.fetch(array, index, result),
                    }
                }
                Instruction::Put { array, index, source } => {
                    let index = self.index_in(array, index)?;
                    self.registers.set_element_from(array, index, source);
                }
                Instruction::Compare { relation, left, right, target } => {
                    let ordering =
                        match self.registers.integer(left).zip(self.registers.integer(right)) {
                            Some((left, right)) => left.cmp(&right),
                            None => {
                                compare(self.registers.value(left), self.registers.value(right))?
                            }
                        };
                    if relation.holds(ordering) {
                        self.jump(next, target)?;
                    }
                }
                Instruction::Jump(target) => self.jump(next, target)?,
                Instruction::Branch { relation, target } => {
                    if self.test(relation)? {
                        self.jump(next, target)?;
                    }
                }
                Instruction::Load(slot) => match self.registers.integer(slot) {
                    Some(integer) => push_integer(&mut self.stack, integer),
                    None => self.load(slot),
                },
                Instruction::Store(slot) => {
                    self.top::<1>()?;
                    self.registers.store_top(slot, &mut self.stack);
                }
                Instruction::Arithmetic(operator) => self.arithmetic_on_stack(operator)?,
                Instruction::Constant(index) => self.push_constant(code, index, *next)?,
                Instruction::String(index) => self.push_string(code, index),
                Instruction::Duplicate => self.duplicate()?,
                Instruction::Swap => self.swap()?,
                Instruction::PushLevel(slot) => {
                    self.top::<1>()?;
                    self.registers.push_level(slot);
                    self.registers.store_top(slot, &mut self.stack);
                }
                Instruction::PopLevel(slot) => self.pop_level(slot)?,
                Instruction::LoadElement(array) => self.load_element(array)?,
                Instruction::StoreElement(array) => self.store_element(array)?,
                Instruction::Auto(slot) => self.bind_zero(slot),
                Instruction::Execute { tail } => {
                    self.save(*next);
                    return self.execute_top(tail);
                }
                Instruction::ExecuteIf { relation, tail, then, otherwise } => {
                    if let Some(slot) = if self.test(relation)? { Some(then) } else { otherwise } {
                        self.save(*next);
                        return self.execute_register(slot, tail);
                    }
                }
                Instruction::Call(index) => {
                    self.save(*next);
                    return self.call(&code.calls[index as usize]);
                }
                Instruction::Return => {
                    self.leave();
                    return Ok(());
                }
                Instruction::Command(ref command) => {
                    self.save(*next);
                    self.command(command, code)?;
                    if command.redirects() {
                        return Ok(());
                    }
                }
            }
        }
    }

    /// Records where the top frame goes on.
    #[inline(always)]
    pub(super) fn save(&mut self, next: Address) {
        if let Some(frame) = self.frames.last_mut() {
            frame.next = next;
        }
    }

    #[inline(always)]
    fn jump(&mut self, next: &mut Address, target: Address) -> Step {
        if mem::replace(next, target) <= target {
            return Ok(());
        }
        // What stops a loop is reported at its head.
        self.spend(1).inspect_err(|_| *next += 1)
    }

    /// Counts work done, so that the host has its pulse however the program spends its time.
    #[inline(always)]
    pub(super) fn spend(&mut self, work: u64) -> Step {
        self.fuel -= work.cast_signed();
        if self.fuel < 0 { self.pulse() } else { Ok(()) }
    }

    #[cold]
    fn pulse(&mut self) -> Step {
        self.fuel = FUEL;
        let most = self.settings.limits.stacked_values();
        if (self.stack.len() + self.calls.hidden_count() + self.registers.hidden_count()) as u64
            > most
        {
            return Err(Fault::StackOverflow(most).into());
        }
        self.check_memory()?;
        match self.host.pulse()? {
            Pulse::Continue => Ok(()),
            Pulse::Interrupt => Err(Fault::Interrupted.into()),
        }
    }

    #[inline(always)]
    fn fused(&mut self, operator: Operator, operands: Operands) -> Step {
        if let Some(left) = self.registers.integer(operands.left)
            && let Some(right) = self.registers.integer(operands.right)
            && let Some(result) = operator.on_integers(left, right, self.scale)
        {
            self.registers.store_integer(operands.result, result);
            return Ok(());
        }
        self.arithmetic_on_registers(operator, operands)
    }

    #[inline(always)]
    pub(super) fn arithmetic_on_stack(&mut self, operator: Operator) -> Step {
        if let [.., Value::Number(Number::Integer(left)), Value::Number(Number::Integer(right))] =
            &mut self.stack[..]
            && let Some(result) = operator.on_integers(*left, *right, self.scale)
        {
            *left = result;
            self.drop_integer();
            return Ok(());
        }
        self.general_arithmetic(operator)
    }

    /// ( a b -- ): whether `a` stands in the relation to `b`.
    #[inline(always)]
    pub(super) fn test(&mut self, relation: Relation) -> Step<bool> {
        let [left, right] = self.top()?;
        if let Some((left, right)) = left.as_integer().zip(right.as_integer()) {
            self.drop_integer();
            self.drop_integer();
            return Ok(relation.holds(left.cmp(&right)));
        }
        let outcome = relation.holds(compare(left, right)?);
        self.drop_values(2);
        Ok(outcome)
    }

    /// The index that a register holds.
    #[inline(always)]
    fn index_in(&self, array: Slot, register: Slot) -> Step<usize> {
        match self.registers.integer(register) {
            Some(index) if index.cast_unsigned() <= self.settings.limits.index.into() => {
                Ok(index as usize)
            }
            _ => self.index(array, self.registers.value(register)),
        }
    }

    #[inline(never)]
    pub(super) fn index(&self, array: Slot, index: &Value) -> Step<usize> {
        let most = self.settings.limits.index;
        let index =
            index.as_number().filter(|index| !index.is_negative()).map(Number::saturating_i64);
        let index = index.filter(|&index| index <= most.into()).map(|index| index as usize);
        index.ok_or_else(|| Fault::Index { array: self.registers.name(array), most }.into())
    }
}

#[inline(never)]
fn compare(left: &Value, right: &Value) -> Step<Ordering> {
    let (left, right) = left.as_number().zip(right.as_number()).ok_or(Fault::NotANumber)?;
    Ok(left.compare(right))
}
