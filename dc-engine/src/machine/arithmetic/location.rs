//! Where an operator finds its operands and leaves its result: on the stack, or in registers.

use crate::code::Operands;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::number::{Number, Site};
use crate::real::Real;
use crate::store::registers::Registers;
use crate::store::value::{Value, drop_integer};

pub(crate) trait Location: Copy {
    /// The operands, if both are machine integers.
    fn integers<H>(self, machine: &Machine<H>) -> Option<(i64, i64)>;

    /// Ends the operation on those integers.
    fn set_integer<H>(self, machine: &mut Machine<H>, result: i64);

    /// The operands and the result in place, for a path that copies neither.
    fn site<H>(self, machine: &mut Machine<H>) -> impl Site;

    /// Copies of the operands, which must be numbers.
    fn numbers<H: Host>(self, machine: &mut Machine<H>) -> Step<[Number; 2]>;

    /// Ends the operation on those numbers, and gives the number that the result replaces.
    fn result<H>(self, machine: &mut Machine<H>) -> &mut Number;

    /// The operands, whatever they are, if there are two.
    fn values<H>(self, machine: &Machine<H>) -> Option<[&Value; 2]>;

    /// Ends the operation on those values.
    fn set_value<H>(self, machine: &mut Machine<H>, result: Value);

    /// Ends the operation with a result that may be a real.
    #[inline(always)]
    fn set_real<H>(self, machine: &mut Machine<H>, result: Real) {
        self.set_value(machine, Value::Real(result));
    }
}

/// ( a b -- a∘b )
#[derive(Clone, Copy)]
pub(crate) struct OnStack;

impl Location for OnStack {
    #[inline(always)]
    fn integers<H>(self, machine: &Machine<H>) -> Option<(i64, i64)> {
        let [left, right] = machine.stack.last_chunk()?;
        Some((left.as_integer()?, right.as_integer()?))
    }

    #[inline(always)]
    fn set_integer<H>(self, machine: &mut Machine<H>, result: i64) {
        let [.., Value::Number(Number::Integer(left)), _] = &mut machine.stack[..] else {
            unreachable!("the operands were integers");
        };
        *left = result;
        drop_integer(&mut machine.stack);
    }

    #[inline(always)]
    fn site<H>(self, machine: &mut Machine<H>) -> impl Site {
        &mut machine.stack
    }

    fn numbers<H: Host>(self, machine: &mut Machine<H>) -> Step<[Number; 2]> {
        machine.numbers()
    }

    fn result<H>(self, machine: &mut Machine<H>) -> &mut Number {
        drop_right_operand(&mut machine.stack)
    }

    #[inline(always)]
    fn values<H>(self, machine: &Machine<H>) -> Option<[&Value; 2]> {
        machine.stack.last_chunk().map(<[Value; 2]>::each_ref)
    }

    #[inline]
    fn set_value<H>(self, machine: &mut Machine<H>, result: Value) {
        machine.stack.truncate(machine.stack.len() - 2);
        machine.stack.push(result);
    }
}

impl Site for &mut Vec<Value> {
    #[inline(always)]
    fn left(&self) -> Option<&Number> {
        self.last_chunk::<2>()?[0].as_number()
    }

    #[inline(always)]
    fn right(&self) -> Option<&Number> {
        self.last()?.as_number()
    }

    #[inline(always)]
    fn result(&mut self) -> &mut Number {
        drop_right_operand(self)
    }
}

#[inline(always)]
fn drop_right_operand(stack: &mut Vec<Value>) -> &mut Number {
    stack.truncate(stack.len() - 1);
    match stack.last_mut() {
        Some(Value::Number(left)) => left,
        _ => unreachable!("the operands were numbers"),
    }
}

impl Location for &Operands {
    #[inline(always)]
    fn integers<H>(self, machine: &Machine<H>) -> Option<(i64, i64)> {
        Some((machine.registers.integer(self.left)?, machine.registers.integer(self.right)?))
    }

    #[inline(always)]
    fn set_integer<H>(self, machine: &mut Machine<H>, result: i64) {
        machine.registers.store_integer(self.result, result);
    }

    #[inline(always)]
    fn site<H>(self, machine: &mut Machine<H>) -> impl Site {
        (&mut machine.registers, self)
    }

    fn numbers<H: Host>(self, machine: &mut Machine<H>) -> Step<[Number; 2]> {
        machine.numbers_in(self).map(|(left, right)| [left.clone(), right.clone()])
    }

    fn result<H>(self, machine: &mut Machine<H>) -> &mut Number {
        machine.registers.number_to_replace(self.result)
    }

    #[inline(always)]
    fn values<H>(self, machine: &Machine<H>) -> Option<[&Value; 2]> {
        Some([machine.registers.value(self.left), machine.registers.value(self.right)])
    }

    #[inline]
    fn set_value<H>(self, machine: &mut Machine<H>, result: Value) {
        *machine.registers.place_mut(self.result) = Some(result);
    }

    #[inline(always)]
    fn set_real<H>(self, machine: &mut Machine<H>, result: Real) {
        match machine.registers.place_mut(self.result) {
            Some(Value::Real(old)) => *old = result,
            place => *place = Some(Value::Real(result)),
        }
    }
}

impl Site for (&mut Registers, &Operands) {
    #[inline(always)]
    fn left(&self) -> Option<&Number> {
        self.0.number(self.1.left)
    }

    #[inline(always)]
    fn right(&self) -> Option<&Number> {
        self.0.number(self.1.right)
    }

    #[inline(always)]
    fn result(&mut self) -> &mut Number {
        self.0.number_to_replace(self.1.result)
    }
}
