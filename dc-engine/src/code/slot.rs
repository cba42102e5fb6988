//! How an instruction names a register.

use std::cell::RefCell;
use std::rc::Rc;

/// A register, as its offset in bytes in the machine's table of registers.
/// The first 256 are those with one-byte names, and the temporaries follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot(u32);

impl Slot {
    /// The size of an entry of the table.
    pub const STRIDE: usize = 32;
    /// Fused instructions keep their partial results in this many nameless registers.
    pub const TEMPORARIES: usize = 32;
    /// The registers that every machine starts with.
    pub const PREDEFINED: usize = 256 + Self::TEMPORARIES;

    /// # Safety
    /// Every table that the slot is used with has an entry at `index`.
    #[inline(always)]
    pub unsafe fn at(index: usize) -> Self {
        Self((index * Self::STRIDE).try_into().expect("memory runs out before names do"))
    }

    #[inline(always)]
    pub fn of_byte(name: u8) -> Self {
        // SAFETY: every table has the predefined registers.
        unsafe { Self::at(name.into()) }
    }

    pub fn temporaries() -> impl Iterator<Item = Self> {
        // SAFETY: every table has the predefined registers.
        (256..Self::PREDEFINED).map(|index| unsafe { Self::at(index) })
    }

    /// The register's name, if that is one byte.
    pub fn byte(self) -> Option<u8> {
        self.index().try_into().ok()
    }

    pub fn is_temporary(self) -> bool {
        (256..Self::PREDEFINED).contains(&self.index())
    }

    /// Whether System V's dc takes this register for an array.
    pub fn is_classic_array(self) -> bool {
        (0o241..256).contains(&self.index())
    }

    #[inline(always)]
    pub fn offset(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.offset() / Self::STRIDE
    }
}

/// The nameless registers that no code uses any longer.
pub type FreeSlots = Rc<RefCell<Vec<Slot>>>;

/// A nameless register that holds a constant of some fused code. Dropping this frees it for reuse.
pub struct ConstantSlot {
    pub slot: Slot,
    pub free: FreeSlots,
}

impl Drop for ConstantSlot {
    fn drop(&mut self) {
        self.free.borrow_mut().push(self.slot);
    }
}
