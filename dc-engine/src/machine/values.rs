//! The machine's values, as a host sets, fetches and lists them.

use num_bigint::BigInt;

use super::Machine;
use crate::fault::Fault;
use crate::host::Host;
use crate::number::Number;
use crate::settings::INT_MAX;
use crate::store::value::Value;

/// The number `units / 10^scale`, as a host is given it.
pub struct Fetched {
    pub units: BigInt,
    pub scale: u32,
    /// False for a real whose digits cannot be vouched for.
    pub is_certain: bool,
}

impl<H: Host> Machine<H> {
    /// The integer part of the number in a register, if it has been set to one.
    pub fn register(&self, name: &str) -> Option<i64> {
        let value = self.registers.value(self.registers.find(name.as_bytes())?);
        Some(value.as_number()?.saturating_i64())
    }

    /// The number in a register. One that was never set holds 0.
    pub fn number(&self, register: &str) -> Option<Fetched> {
        let slot = self.registers.find(register.as_bytes());
        self.fetched(slot.map_or(const { &Value::ZERO }, |slot| self.registers.value(slot)))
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
    pub fn pop_number(&mut self) -> Option<Fetched> {
        let top = self.stack.pop()?;
        self.fetched(&top)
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

    fn fetched(&self, value: &Value) -> Option<Fetched> {
        let (number, is_certain) = match value {
            Value::Real(real) => self.value_of(real),
            other => (other.as_number()?.clone(), true),
        };
        Some(Fetched { units: number.decimal().units.clone(), scale: number.scale(), is_certain })
    }

    fn admit(&self, units: BigInt, scale: u32) -> Result<Value, Fault> {
        let most = self.settings.max_digits;
        let number = (scale <= most).then(|| Number::new(units, scale));
        let number = number.filter(|number| number.size() <= most.into());
        number.map(Value::Number).ok_or(Fault::TooManyDigits(most))
    }
}
