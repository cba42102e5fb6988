//! The inner loop. It tries machine integers and short numbers here,
//! and leaves anything else to the general form of an instruction.

pub mod cursor;
mod fused;

use std::cmp::Ordering;
use std::rc::Rc;

use self::cursor::Cursor;
use self::fused::fall_back;
use super::Machine;
use crate::code::command::{Command, FunctionId};
use crate::code::instruction::{Address, Comparison, Instruction};
use crate::code::{Code, Slot};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::arithmetic::OnStack;
use crate::machine::stop::{Step, Stop};
use crate::number::Operator;

/// What is to be done when the top frame stops running.
enum Exit {
    /// Go on with whichever frame is on top.
    Resume,
    Return,
    Execute {
        tail: bool,
    },
    Run {
        register: Slot,
        tail: bool,
        is_conditional: bool,
    },
    Command(Command),
}

impl<H: Host> Machine<H> {
    /// Runs until no frame is left or something stops it.
    #[inline(never)]
    pub(crate) fn run(&mut self) -> Step {
        // SAFETY: `run_frames` ends and replaces no frame. It leaves that to this loop.
        while let Some(cursor) = unsafe { self.top_cursor() } {
            match self.run_frames(cursor)? {
                Exit::Resume => {}
                Exit::Return => self.leave(),
                Exit::Execute { tail } => self.execute_top(tail)?,
                Exit::Run { register, tail, is_conditional } => {
                    self.execute_register(register, tail, is_conditional)?;
                }
                Exit::Command(command) => self.run_command(command)?,
            }
        }
        Ok(())
    }

    /// Where the top frame goes on. Cloning the `Rc` of its code would add a tenth to the cost of a call.
    ///
    /// # Safety
    /// The cursor is not used once that frame, which keeps the code alive and unchanged, is gone.
    #[inline(always)]
    unsafe fn top_cursor<'a>(&self) -> Option<Cursor<'a>> {
        let frame = self.frames.last()?;
        // SAFETY: the caller's promise.
        let code = unsafe { &*Rc::as_ptr(&frame.code) };
        let next = match self.constant_base() {
            10 => frame.next,
            _ => code.resume_in_other_base(frame.next),
        };
        Some(Cursor::new(code, next))
    }

    #[inline(always)]
    fn run_command(&mut self, command: Command) -> Step {
        let Some(code) = self.frames.last().map(|frame| Rc::clone(&frame.code)) else {
            return Ok(());
        };
        match self.settings.numbers_real {
            true => self.command_on_reals(&command, &code),
            false => self.classic_command(&command, &code),
        }
    }

    /// Runs the top frame and the functions that it calls, until
    /// one ends, runs a macro, or comes to a command, which may change anything.
    #[inline(always)]
    fn run_frames(&mut self, mut cursor: Cursor) -> Step<Exit> {
        loop {
            // SAFETY: a return ends this loop.
            let (instruction, at) = (unsafe { cursor.advance() }, &mut cursor);
            let step = match *instruction {
                Instruction::Add(ref operands) => self.arithmetic(Operator::Add, operands),
                Instruction::Subtract(ref operands) => {
                    self.arithmetic(Operator::Subtract, operands)
                }
                Instruction::Multiply(ref operands) => {
                    self.arithmetic(Operator::Multiply, operands)
                }
                Instruction::Divide(ref operands) => self.arithmetic(Operator::Divide, operands),
                Instruction::Remainder(ref operands) => {
                    self.arithmetic(Operator::Remainder, operands)
                }
                Instruction::Power(ref operands) => self.fused_power(operands),
                Instruction::Binary(binary, ref operands) => self.fused_binary(binary, operands),
                Instruction::RequireSet(slot) if self.registers.is_set(slot) => continue,
                Instruction::RequireSet(_) => Err(fall_back()),
                Instruction::Test(relation, ref operands) => self.fused_test(relation, operands),
                Instruction::Fetch { array, index, result } => self.fetch(array, index, result),
                Instruction::Put { array, index, source } => self.put(array, index, source),
                Instruction::SetScale(source) => self.set_scale(source),
                Instruction::GetScale(result) => {
                    self.registers.store_integer(result, self.parameters.scale.into());
                    continue;
                }
                Instruction::Copy { source, result } => {
                    self.registers.copy(source, result);
                    continue;
                }
                Instruction::JumpIfLess(ref test) => self.jump_if(at, test, Ordering::is_lt),
                Instruction::JumpIfNotLess(ref test) => self.jump_if(at, test, Ordering::is_ge),
                Instruction::JumpIfEqual(ref test) => self.jump_if(at, test, Ordering::is_eq),
                Instruction::JumpIfNotEqual(ref test) => self.jump_if(at, test, Ordering::is_ne),
                Instruction::Count(relation, Comparison { left, right, target }) => {
                    match self.registers.count(left, right) {
                        Some(order) if relation.holds(order) => self.jump(at, target),
                        Some(_) => {
                            at.go_to(at.address() + 2);
                            continue;
                        }
                        None => continue,
                    }
                }
                Instruction::Jump(target) => self.jump(at, target),
                Instruction::Branch { relation, target } => match self.test(relation) {
                    Ok(true) => self.jump(at, target),
                    outcome => outcome.map(drop),
                },
                Instruction::Load(slot) => {
                    self.registers.load(slot, &mut self.stack);
                    continue;
                }
                Instruction::Store(slot) | Instruction::Take(slot) => self.store(slot),
                // How the results of two calls are most often joined.
                Instruction::Arithmetic(Operator::Add) => self.arithmetic(Operator::Add, OnStack),
                Instruction::Arithmetic(operator) => self.arithmetic(operator, OnStack),
                Instruction::Constant(index) => self.push_constant(at.code, index, at.address()),
                Instruction::String(index) => {
                    self.push_string(at.code, index);
                    continue;
                }
                Instruction::Duplicate => self.duplicate(),
                Instruction::Swap => self.swap(),
                Instruction::PushLevel(slot) => self.push_level(slot),
                Instruction::PopLevel(slot) => self.pop_level(slot),
                Instruction::LoadElement(array) => self.load_element(array),
                Instruction::StoreElement(array) => self.store_element(array),
                Instruction::Auto(slot) => {
                    self.bind_zero(slot);
                    continue;
                }
                Instruction::KeepArgument(slot) => {
                    self.keep_argument(slot);
                    continue;
                }
                Instruction::Execute { tail } => {
                    self.save(at.address());
                    return Ok(Exit::Execute { tail });
                }
                Instruction::ExecuteIf { relation, tail, then, otherwise } => {
                    self.save(at.address());
                    match self
                        .test(relation)
                        .map(|holds| if holds { Some(then) } else { otherwise })
                    {
                        Ok(Some(register)) => {
                            return Ok(Exit::Run { register, tail, is_conditional: true });
                        }
                        outcome => outcome.map(drop),
                    }
                }
                Instruction::Run { register, tail: true, .. }
                    if self.repeats(register, at.code) =>
                {
                    let entry = at.code.entry;
                    self.jump(at, entry)
                }
                Instruction::Run { register, tail, is_conditional } => {
                    self.save(at.address());
                    return Ok(Exit::Run { register, tail, is_conditional });
                }
                Instruction::Call(call) => {
                    let function = at.code.calls[call as usize].function;
                    self.fused_call(at, function, call, [], true)
                }
                Instruction::CallOne { call, function, argument } => {
                    self.fused_call(at, function, call.into(), [argument], false)
                }
                Instruction::CallOffset { function, source, distance } => {
                    self.call_offset(at, function, source, distance);
                    continue;
                }
                Instruction::CallTwo { call, function, arguments } => {
                    self.fused_call(at, function, call.into(), arguments, false)
                }
                Instruction::CallMore { call, function, last } => {
                    self.fused_call(at, function, call.into(), last, true)
                }
                Instruction::ReturnWith(slot) => {
                    self.registers.load(slot, &mut self.stack);
                    return Ok(Exit::Return);
                }
                Instruction::Return => return Ok(Exit::Return),
                Instruction::Command(command) => {
                    self.save(at.address());
                    return Ok(Exit::Command(command));
                }
            };
            if let Err(stop) = step {
                return self
                    .stop_or_fall_back(cursor.code, cursor.address(), stop)
                    .map(|()| Exit::Resume);
            }
        }
    }

    /// Calls a function whose last arguments are in registers, and moves the cursor into it.
    #[inline(always)]
    fn fused_call<const N: usize>(
        &mut self,
        cursor: &mut Cursor,
        function: FunctionId,
        call: u32,
        last: [Slot; N],
        has_others: bool,
    ) -> Step {
        self.save(cursor.address());
        let call = || &cursor.code.calls[call as usize];
        let start = match self.registers.integers(last) {
            Some(integers) => self.call_quickly(function, has_others.then(call), integers),
            None => None,
        };
        // SAFETY: as in `run`, for the frame that has just begun.
        *cursor = match start {
            Some((code, entry)) => Cursor::new(unsafe { &*code }, entry),
            None => {
                self.call(call(), &last)?;
                unsafe { self.top_cursor() }.expect("a frame has begun")
            }
        };
        Ok(())
    }

    #[inline(always)]
    fn call_offset(
        &mut self,
        cursor: &mut Cursor,
        function: FunctionId,
        source: Slot,
        distance: i32,
    ) -> Option<()> {
        let argument = self.registers.integer(source)?.checked_add(distance.into())?;
        self.save(cursor.address() + 2);
        let (code, entry) = self.call_quickly(function, None, [argument])?;
        // SAFETY: as in `run`, for the frame that has just begun.
        *cursor = Cursor::new(unsafe { &*code }, entry);
        Some(())
    }

    /// Records where the top frame goes on.
    #[inline(always)]
    pub(crate) fn save(&mut self, next: Address) {
        if let Some(frame) = self.frames.last_mut() {
            frame.next = next;
        }
    }

    /// Handles the failure of the instruction before `next`. A fused one falls back to plain code.
    #[cold]
    fn stop_or_fall_back(&mut self, code: &Code, next: Address, stop: Box<Stop>) -> Step {
        if matches!(*stop, Stop::Fault(Fault::Uncertain)) {
            return self.warn_and_retry(next);
        }
        let is_of_instruction = matches!(&*stop, Stop::Fault(fault) if !fault.is_of_run());
        let mut instruction = code.instructions[next as usize - 1];
        if is_of_instruction && instruction.is_fused() {
            self.save(code.plain_address(next - 1));
            return self.materialize(code.deferred(next - 1));
        }
        // What stops a loop is reported at its head.
        let head = instruction.target_mut().filter(|_| !is_of_instruction);
        self.save(head.map_or(next, |head| next.min(*head + 1)));
        Err(stop)
    }

    #[inline(always)]
    fn jump(&mut self, cursor: &mut Cursor, target: Address) -> Step {
        self.spend(1)?;
        cursor.go_to(target);
        Ok(())
    }

    #[inline(always)]
    fn jump_if(
        &mut self,
        cursor: &mut Cursor,
        test: &Comparison,
        holds: impl Fn(Ordering) -> bool,
    ) -> Step {
        let jumps = if let Some(left) = self.registers.integer(test.left)
            && let Some(right) = self.registers.integer(test.right)
        {
            holds(left.cmp(&right))
        } else {
            holds(self.order_of(test.left, test.right)?)
        };
        if jumps { self.jump(cursor, test.target) } else { Ok(()) }
    }
}
