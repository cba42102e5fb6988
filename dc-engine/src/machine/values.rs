//! The machine's values, as a host sets, fetches and lists them.

use num_bigint::BigInt;

use super::Machine;
use crate::fault::Fault;
use crate::host::Host;
use crate::number::Number;
use crate::settings::INT_MAX;
use crate::store::value::Value;

impl<H: Host> Machine<H> {
    /// The integer part of the number in a register, if it has been set to one.
    pub fn register(&self, name: &str) -> Option<i64> {
        Some(self.number_in(name)?.saturating_i64())
    }

    /// The units and the scale of the number in a register. One that was never set holds 0.
    pub fn number(&self, register: &str) -> Option<(BigInt, u32)> {
        match self.registers.find(register.as_bytes()) {
            Some(_) => self.number_in(register).map(parts),
            None => Some(parts(&Number::ZERO)),
        }
    }

    pub fn set_number(&mut self, register: &str, units: BigInt, scale: u32) -> Result<(), Fault> {
        let value = self.admit(units, scale)?;
        let slot = self.registers.slot(register.as_bytes());
        self.registers.store(slot, value);
        Ok(())
    }

    pub fn push_number(&mut self, units: BigInt, scale: u32) -> Result<(), Fault> {
        self.admit(units, scale).map(|value| self.stack.push(value))
    }

    /// Takes the top of the stack, and gives it if it is a number.
    pub fn pop_number(&mut self) -> Option<(BigInt, u32)> {
        self.stack.pop()?.as_number().map(parts)
    }

    /// Sets the scale as `@presetscale` does.
    pub fn preset_scale(&mut self, scale: u32) {
        self.parameters.scale = scale.min(INT_MAX);
    }

    pub fn clear_stack(&mut self) {
        self.stack.clear();
    }

    /// The registers that have been set, in order, each with its value in short. An array is `a[]`.
    pub fn variables(&self) -> Vec<(String, String)> {
        let mut variables = Vec::new();
        for slot in self.registers.named() {
            let name = self.registers.name(slot);
            if let length @ 1.. = self.registers.array_length(slot) {
                let plural = if length == 1 { "" } else { "s" };
                let name = name.trim_end_matches("[]").to_owned() + "[]";
                variables.push((name, format!("{length} element{plural}")));
            }
            if self.registers.is_set(slot) {
                variables.push((name, self.summary(self.registers.value(slot))));
            }
        }
        variables.sort();
        variables
    }

    fn number_in(&self, register: &str) -> Option<&Number> {
        self.registers.value(self.registers.find(register.as_bytes())?).as_number()
    }

    fn admit(&self, units: BigInt, scale: u32) -> Result<Value, Fault> {
        let most = self.settings.max_digits;
        let number = (scale <= most).then(|| Number::new(units, scale));
        let number = number.filter(|number| number.size() <= most.into());
        number.map(Value::Number).ok_or(Fault::TooManyDigits(most))
    }
}

fn parts(number: &Number) -> (BigInt, u32) {
    (number.decimal().units.clone(), number.scale())
}
