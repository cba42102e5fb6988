//! Finds a register by its name, and the name of a register.

use std::rc::Rc;

use super::Registers;
use crate::code::Slot;
use crate::store::footprint::Footprint;
use crate::store::names::ByName;

/// The names of more than one byte.
#[derive(Default)]
pub struct LongNames {
    slots: ByName<Slot>,
    /// In the order in which they were made, which is that of their slots.
    pub in_order: Vec<(Slot, Rc<[u8]>)>,
}

impl LongNames {
    /// Adds the table's memory to `footprint`. Each name has an `Rc`'s two counts before it.
    pub fn count_memory(&self, footprint: &mut Footprint) {
        footprint.list(&self.in_order);
        footprint.block(self.slots.capacity() * size_of::<(Rc<[u8]>, Slot)>());
        self.in_order
            .iter()
            .for_each(|(_, name)| footprint.block(name.len() + 2 * size_of::<usize>()));
    }
}

impl Registers {
    /// The slot of a name of any length, made if it is new.
    #[inline]
    pub fn slot(&mut self, name: &[u8]) -> Slot {
        self.find(name).unwrap_or_else(|| self.add_named(name))
    }

    #[cold]
    fn add_named(&mut self, name: &[u8]) -> Slot {
        let (slot, name) = (self.add(), Rc::from(name));
        self.long_names.slots.insert(Rc::clone(&name), slot);
        self.long_names.in_order.push((slot, name));
        slot
    }

    #[inline]
    pub fn find(&self, name: &[u8]) -> Option<Slot> {
        match name {
            &[byte] => Some(Slot::of_byte(byte)),
            _ => self.long_names.slots.get(name).copied(),
        }
    }

    /// A register's name, for a diagnostic. It is empty for fused code's temporaries and constants.
    pub fn name(&self, slot: Slot) -> String {
        let names = &self.long_names.in_order;
        let found = names.binary_search_by_key(&slot.index(), |(slot, _)| slot.index());
        match slot.byte() {
            Some(byte) => byte.escape_ascii().to_string(),
            None => found.map_or(String::new(), |at| names[at].1.escape_ascii().to_string()),
        }
    }

    /// Every register that has a name.
    pub fn named(&self) -> impl Iterator<Item = Slot> + use<'_> {
        let long = self.long_names.in_order.iter().map(|&(slot, _)| slot);
        (0..=u8::MAX).map(Slot::of_byte).chain(long)
    }

    /// The long names, or if there are more than `most`, the oldest and then the newest, newest
    /// first. It bounds the search for a misspelt name.
    pub fn first_and_last_names(&self, most: usize) -> impl Iterator<Item = (Slot, &[u8])> {
        let names = &self.long_names.in_order;
        let (first, others) = names.split_at(names.len().min(most / 2));
        first.iter().chain(others.iter().rev().take(most / 2)).map(|(slot, name)| (*slot, &**name))
    }
}
