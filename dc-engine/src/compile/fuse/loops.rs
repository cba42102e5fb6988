//! Superinstructions for loops and recursion. A loop's test is repeated at its end and merged with
//! its increment, and a call of `f(n - 1)` is merged with the subtraction.

use super::translate::Fuser;
use crate::code::command::FunctionId;
use crate::code::instruction::{Address, Comparison, Instruction, Operands};

impl Fuser<'_> {
    /// Translates a jump back to `head`, if the loop begins with its test. Nothing is deferred.
    pub fn close_loop(&mut self, head: Address) -> Option<()> {
        let plain_count = self.is_target.len();
        let first = *self.copies[..self.address].get(head as usize)? as usize;
        let (ends, Comparison { left, right, target: exit }) =
            self.code.instructions.get(first)?.comparison()?;
        // Only a test that branches over a `@break` says where the body begins.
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
            && let Some(&Instruction::Add(Operands { left: counter, right: by, result })) =
                self.code.instructions.last()
            && result == counter
            && self.integer_constant(by) == Some(1)
            && let Some((relation, limit)) = match (left == counter, right == counter) {
                (true, false) => Some((ends.negated(), right)),
                (false, true) => Some((ends.negated().reversed(), left)),
                _ => None,
            }
        {
            let test = Comparison { left: counter, right: limit, target: body };
            self.precede_last(Instruction::Count(relation, test));
        }
        self.code.instructions.push(Instruction::jump_if(ends.negated(), goes_on));
        self.code.fused.origins.push(origin);
        self.emit(Instruction::Jump(exit));
        Some(())
    }

    /// Prepares for a call whose only argument has just been computed, as in `f(n - 1)`.
    pub fn shorten_recursion(&mut self, function: FunctionId) -> Option<()> {
        let (Operands { left: source, right, result }, sign) =
            match self.code.instructions.last()? {
                Instruction::Add(operands) => (*operands, 1),
                Instruction::Subtract(operands) => (*operands, -1),
                _ => return None,
            };
        let distance = i32::try_from(self.integer_constant(right)?).ok()?.checked_mul(sign)?;
        (result.is_temporary() && self.defers_only(result))
            .then(|| self.precede_last(Instruction::CallOffset { function, source, distance }))
    }

    /// Puts a shortcut before the last instruction, where a jump to that one will find it.
    fn precede_last(&mut self, shortcut: Instruction) {
        let (instructions, origins) = (&mut self.code.instructions, &mut self.code.fused.origins);
        instructions.insert(instructions.len() - 1, shortcut);
        origins.extend_from_within(origins.len() - 1..);
    }
}
