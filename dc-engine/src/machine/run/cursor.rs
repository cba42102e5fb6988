//! The machine's place in the code that it is running.

use std::rc::Rc;

use crate::code::Code;
use crate::code::instruction::{Address, Instruction};

/// Addresses are checked when it goes to one, and not at each step.
pub struct Cursor<'a> {
    pub code: &'a Code,
    /// Points into the code's instructions, or just past them once the last has been taken.
    next: *const Instruction,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(code: &'a Code, address: Address) -> Self {
        let mut cursor = Self { code, next: code.instructions.as_ptr() };
        cursor.go_to(address);
        cursor
    }

    #[inline(always)]
    pub fn go_to(&mut self, address: Address) {
        assert!((address as usize) < self.code.instructions.len());
        self.next = self.code.instructions.as_ptr().wrapping_add(address as usize);
    }

    /// Takes the next instruction.
    ///
    /// # Safety
    /// The code is a frame's, and the instruction that it gave before was not a return.
    #[inline(always)]
    pub unsafe fn advance(&mut self) -> &'a Instruction {
        // SAFETY: `go_to` has checked the address, or else this instruction follows one that
        // was not a return, and so not the last: no frame gets code that is not `terminated`.
        let instruction = unsafe { &*self.next };
        self.next = self.next.wrapping_add(1);
        instruction
    }

    /// The address of the next instruction.
    #[inline(always)]
    pub fn address(&self) -> Address {
        let offset = self.next.addr() - self.code.instructions.as_ptr().addr();
        (offset / size_of::<Instruction>()) as Address
    }
}

/// Passes code that cannot be run past its end. The compiler makes no other.
#[inline(always)]
pub fn terminated(code: Rc<Code>) -> Rc<Code> {
    let last = code.instructions.last();
    assert!(matches!(last, Some(Instruction::Return | Instruction::ReturnWith(_))));
    code
}
