//! Finds a register by its name, and the name of a register.

use super::{Registers, Slot};

impl Registers {
    /// The slot of a name of any length, made if it is new.
    #[inline]
    pub fn slot(&mut self, name: &[u8]) -> Slot {
        self.find(name).unwrap_or_else(|| self.add_named(name))
    }

    #[cold]
    fn add_named(&mut self, name: &[u8]) -> Slot {
        let slot = self.add();
        self.long_names.insert(name.into(), slot);
        slot
    }

    #[inline]
    pub fn find(&self, name: &[u8]) -> Option<Slot> {
        match name {
            &[byte] => Some(Slot::of_byte(byte)),
            _ => self.long_names.get(name).copied(),
        }
    }

    /// Searches all names, which only a diagnostic needs.
    pub fn name(&self, slot: Slot) -> String {
        match slot.byte() {
            Some(byte) => byte.escape_ascii().to_string(),
            None => {
                let entry = self.long_names.iter().find(|(_, known)| **known == slot);
                entry.map_or_else(String::new, |(name, _)| name.escape_ascii().to_string())
            }
        }
    }

    /// Every register that has a name, in no order.
    pub fn named(&self) -> impl Iterator<Item = (String, Slot)> {
        let short = (0..=u8::MAX).map(Slot::of_byte).map(|slot| (self.name(slot), slot));
        let long = self.long_names.iter();
        short.chain(long.map(|(name, &slot)| (name.escape_ascii().to_string(), slot)))
    }
}
