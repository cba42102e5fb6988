//! Makes a loop's turn shorter: its test is repeated at its foot, and joined to its step.

use super::super::instruction::{Address, Comparison, Instruction, Operands};
use super::translate::Fuser;

impl Fuser<'_> {
    /// Translates a jump back to `head`, if the loop begins with its test. Nothing is owed.
    pub fn close_loop(&mut self, head: Address) -> Option<()> {
        let plain_count = self.is_target.len();
        let first = *self.copies[..self.address].get(head as usize)? as usize;
        let (ends, Comparison { left, right, target: exit }) =
            self.code.instructions.get(first)?.comparison()?;
        // Only a test that is a branch over a jump has a target for the way on.
        let origin = self.code.fused.origins[first - plain_count].clone();
        let Instruction::Branch { target: body, .. } =
            self.code.instructions[origin.address as usize]
        else {
            return None;
        };
        if body == exit {
            return None;
        }
        let goes_on = Comparison { left, right, target: body };
        if !self.is_target[self.address]
            && let Some(&step @ Instruction::Add(Operands { left: counter, right: by, result })) =
                self.code.instructions.last()
            && result == counter
            && self.is_constant_one(by)
            && let Some((relation, limit)) = match (left == counter, right == counter) {
                (true, false) => Some((ends.negated(), right)),
                (false, true) => Some((ends.negated().reversed(), left)),
                _ => None,
            }
        {
            let test = Comparison { left: counter, right: limit, target: body };
            *self.code.instructions.last_mut()? = Instruction::Count(relation, test);
            self.code.instructions.push(step);
            self.code.fused.origins.push(self.code.fused.origins.last()?.clone());
        }
        self.code.instructions.push(Instruction::jump_if(ends.negated(), goes_on));
        self.code.fused.origins.push(origin);
        self.emit(Instruction::Jump(exit));
        Some(())
    }
}
