//! Finds a register by its name, and the name of a register.

use std::collections::HashMap;

use super::registers::{Registers, Slot};

#[derive(Default)]
pub struct LongNames(HashMap<Box<str>, Slot>);

impl Registers {
    /// The slot of a name of any length, made if it is new.
    pub fn slot(&mut self, name: &str) -> Slot {
        self.find(name).unwrap_or_else(|| {
            let slot = self.add();
            self.long_names.0.insert(name.into(), slot);
            slot
        })
    }

    pub fn find(&self, name: &str) -> Option<Slot> {
        match name.as_bytes() {
            &[byte] => Some(Slot::of_byte(byte)),
            _ => self.long_names.0.get(name).copied(),
        }
    }

    pub fn name(&self, slot: Slot) -> String {
        match slot.byte() {
            Some(byte) => byte.escape_ascii().to_string(),
            None => {
                let entry = self.long_names.0.iter().find(|(_, known)| **known == slot);
                entry.map_or_else(String::new, |(name, _)| name.to_string())
            }
        }
    }
}
