//! The less frequent commands that name a register.

use std::cell::RefCell;
use std::rc::Rc;

use crate::code::Slot;
use crate::code::command::Access;
use crate::fault::Fault;
use crate::fault::near_name::nearest;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::store::value::Value;

/// Bounds the search for the name that was meant, in a program with very many.
const MOST_NAMES_COMPARED: usize = 500;

impl<H: Host> Machine<H> {
    pub(crate) fn access(&mut self, access: Access, slot: Slot) -> Step {
        match access {
            Access::AutoArray => self.bind_array(slot, None),
            Access::LoadArray => self.load_array(slot),
            Access::PushArray => self.push_array(slot)?,
            Access::PopArray => self.pop_array(slot)?,
            Access::LoadEither if self.is_used_for_array(slot) => self.load_array(slot),
            Access::LoadEither => self.stack.push(self.registers.value(slot).clone()),
            Access::StoreEither | Access::PushEither => {
                let value = self.pop()?;
                if access == Access::PushEither {
                    self.registers.push_level(slot);
                }
                match value {
                    Value::Array(array) => {
                        self.registers.store_integer(slot, 0);
                        self.registers.replace_array(slot, Some(Rc::new(RefCell::new(array))));
                    }
                    value => self.registers.store(slot, value),
                }
            }
            Access::Count => self.push_count(self.registers.array_length(slot) as u64),
            Access::Join => {
                let mut bytes = Vec::new();
                // A string ends at its first zero byte, as in C.
                while let Some(byte) =
                    self.ascii_byte(&self.registers.element(slot, bytes.len()))?
                {
                    self.spend(1)?;
                    bytes.push(byte);
                }
                self.stack.push(Value::string(bytes));
            }
            Access::IsSet => self.push_count(self.registers.is_set(slot).into()),
            Access::RequireSet if !self.registers.is_set(slot) => {
                return Err(self.unset(slot).into());
            }
            Access::Depth => self.push_count(self.registers.depth(slot) as u64 + 1),
            Access::RequireLevel if self.registers.depth(slot) == 0 => {
                return Err(Fault::EmptyRegister(self.registers.name(slot)).into());
            }
            Access::RequireSet | Access::RequireLevel => {}
        }
        Ok(())
    }

    /// In OpenBSD's dc a value carries a copy of its register's array. Here it is the one or
    /// the other: the array if the register has no value, or has a name that its bc gives to arrays.
    fn is_used_for_array(&self, slot: Slot) -> bool {
        let may_be_of_bc = slot.is_classic_array() || slot.byte().is_none();
        self.registers.array_length(slot) > 0 && (may_be_of_bc || !self.registers.is_set(slot))
    }

    #[cold]
    fn unset(&self, slot: Slot) -> Fault {
        let name = self.registers.name(slot);
        let names = self.registers.first_and_last_names(MOST_NAMES_COMPARED);
        let set = names.filter(|&(slot, _)| self.registers.is_set(slot)).map(|(_, name)| name);
        // Only modern text checks its loads, and there these have values without being set.
        let given = ["ans", "last", "pi", "scale"].map(str::as_bytes);
        Fault::Unset { near: nearest(name.as_bytes(), set.chain(given)), name }
    }
}
