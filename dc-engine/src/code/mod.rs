//! Compiled dc text: its instructions, and the tables that they index.

pub mod command;
pub mod fused;
pub mod instruction;
mod notes;
pub mod numeral;
pub mod scan;
mod slot;
mod strings;
mod unique;

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

pub use command::{Command, FunctionId};
pub use instruction::{Address, Instruction, Operands, Relation};
pub use slot::{ConstantSlot, FreeSlots, Slot};
pub use strings::{Macro, Quoting, StringLiteral};
pub use unique::UniqueCode;

use crate::fault::Fault;
use crate::number::Number;

/// A macro or a top-level line, compiled.
///
/// The instructions are the plain ones, one for each command, and then
/// perhaps a fused copy of the whole, which may need the input base to be ten.
#[derive(Default)]
pub struct Code {
    pub source: Rc<Vec<u8>>,
    pub notes: notes::Notes,
    pub instructions: Vec<Instruction>,
    /// Where the run begins.
    pub entry: Address,
    /// For each plain instruction, the offset of its command in `source`.
    pub offsets: Vec<u32>,
    pub constants: Vec<Constant>,
    pub strings: Vec<StringLiteral>,
    pub calls: Vec<Call>,
    pub definitions: Vec<Rc<Signature>>,
    pub faults: Vec<Fault>,
    /// The offsets of the commands that have drawn a warning, here or in a copy of this code.
    warned: Rc<RefCell<BTreeSet<u32>>>,
    /// This line defines one function, whose first call will compile the line again.
    pub awaits_call: bool,
    /// How often its loops and its function have run without a fused copy.
    pub plain_runs: Cell<u32>,
    pub fused: fused::Fused,
}

/// A number in the text. Its value is kept for as long as the input base stays the same.
#[derive(Clone)]
pub struct Constant {
    pub range: Range<usize>,
    pub value: RefCell<Option<(u32, Number)>>,
}

impl Constant {
    #[inline(always)]
    pub fn new(range: Range<usize>, in_base_ten: Option<Number>) -> Self {
        Self { range, value: RefCell::new(in_base_ten.map(|number| (10, number))) }
    }
}

#[derive(Clone)]
pub struct Call {
    pub function: FunctionId,
    pub shape: Shape,
    /// How many arguments are on the stack.
    pub numbers: usize,
    /// The registers whose arrays are passed.
    pub arrays: Vec<Slot>,
}

#[derive(Clone)]
pub struct Signature {
    pub function: FunctionId,
    pub shape: Shape,
    pub numbers: Vec<Slot>,
    pub arrays: Vec<(Passing, Slot)>,
    pub entry: Cell<Address>,
    /// Where `f(x,a[])` stands in the source.
    pub written: Range<usize>,
}

/// Which of a list of arguments are numbers, and which arrays. Each pattern, such as `nna`, is given
/// a number, so that checking a call is one comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape(pub u32);

impl Shape {
    pub const NUMBER: u8 = b'n';
    pub const ARRAY: u8 = b'a';
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    Copy,
    Reference,
}

impl Code {
    /// The address among the plain instructions that corresponds to any address.
    pub fn plain_address(&self, address: Address) -> Address {
        (address as usize)
            .checked_sub(self.offsets.len())
            .map_or(address, |index| self.fused.origin(index))
    }

    /// Where the command at `address` stands in the source.
    pub fn offset(&self, address: Address) -> usize {
        self.offsets[self.plain_address(address) as usize] as usize
    }

    /// Records a warning from the command at `address`. Returns true if it is that command's first,
    /// and this code has not already given many.
    pub fn first_warning(&self, address: Address) -> bool {
        const MOST_WARNINGS: usize = 20;
        let mut warned = self.warned.borrow_mut();
        warned.len() < MOST_WARNINGS && warned.insert(self.offset(address) as u32)
    }

    /// The address after the next `M` of OpenBSD's dc, from a plain address on.
    pub fn next_mark(&self, from: Address) -> Option<Address> {
        let is_mark = |address: &Address| {
            self.instructions[*address as usize] == Instruction::Command(Command::Mark)
        };
        (from..self.offsets.len() as Address).find(is_mark).map(|mark| mark + 1)
    }

    /// A copy of code that is not fused.
    pub fn plain_copy(&self) -> Self {
        Self {
            source: Rc::clone(&self.source),
            notes: self.notes.clone(),
            instructions: self.instructions.clone(),
            entry: self.entry,
            offsets: self.offsets.clone(),
            constants: self.constants.clone(),
            strings: self.strings.clone(),
            calls: self.calls.clone(),
            definitions: self.definitions.iter().map(|it| Rc::new(Signature::clone(it))).collect(),
            faults: self.faults.clone(),
            warned: Rc::clone(&self.warned),
            awaits_call: false,
            plain_runs: Cell::new(0),
            fused: fused::Fused::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.offsets.len() <= 1
    }

    #[inline]
    pub fn clear_instructions(&mut self) {
        self.fused.clear();
        (self.entry, self.awaits_call, self.plain_runs) = (0, false, Cell::new(0));
        self.instructions.clear();
        self.offsets.clear();
        self.notes.clear_marks();
        self.constants.clear();
        self.strings.clear();
        self.calls.clear();
        self.definitions.clear();
        self.faults.clear();
    }
}
