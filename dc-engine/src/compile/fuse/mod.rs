//! Makes the fused copy of some code, in which values go from register to
//! register and skip the stack: `lx 3* 1+ sx` becomes two instructions.
//!
//! The fuser defers pushes until something needs them, and records beside each instruction what is
//! deferred there. A fused instruction that meets anything unusual does nothing: the machine makes
//! the deferred pushes, and the plain code goes on from the same command, with its usual errors.

mod loops;
mod translate;

use self::translate::Fuser;
use crate::code::{Address, Code, Command, Instruction};
use crate::store::registers::Registers;

/// Returns the address in the copy of each plain instruction that a jump leads to.
pub fn append_fused_copy(code: &mut Code, registers: &mut Registers) -> Vec<Address> {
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
    // Code that falls back to the plain instructions has nothing more to count.
    for (address, instruction) in (1..).zip(&mut code.instructions[..count]) {
        if *instruction == Instruction::Command(Command::CountRun) {
            *instruction = Instruction::Jump(address);
        }
    }
    copies
}
