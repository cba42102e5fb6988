//! Compiled dc text: its instructions, and the tables that they index.

mod command;
mod compile;
mod extended;
mod fuse;
mod instruction;
mod notes;
mod scan;
mod spelling;

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

pub use command::{Command, FunctionId, Parameter};
pub use compile::{Compiler, Symbols, Syntax};
pub use instruction::{Address, Instruction, Operands, Relation};
pub use scan::{space, unescape};
pub use spelling::WORDS;

use crate::Fault;
use crate::number::Number;
use crate::store::registers::Slot;
use crate::store::value::Macro;

/// A macro or a top-level line, compiled.
///
/// The instructions are the plain ones, one for each command, and then
/// perhaps a fused copy of the whole, which is good while the input base is ten.
#[derive(Default)]
pub struct Code {
    pub source: Rc<Vec<u8>>,
    /// The file that the source notes speak of.
    pub file: Option<Rc<str>>,
    /// What the notes say, once a fault has needed it.
    noted_lines: OnceCell<Vec<notes::NotedLine>>,
    pub instructions: Vec<Instruction>,
    /// Where the run begins.
    pub entry: Address,
    /// For each plain instruction, the offset of its command in `source`.
    offsets: Vec<u32>,
    pub constants: Vec<Constant>,
    pub strings: Vec<StringLiteral>,
    pub calls: Vec<Call>,
    pub definitions: Vec<Rc<Signature>>,
    pub faults: Vec<Fault>,
    /// How many of the constants have drawn a warning.
    pub warnings: Cell<u32>,
    pub fused: fuse::Fused,
}

/// A number in the text. Its value is kept for as long as the input base stays the same.
pub struct Constant {
    pub range: Range<usize>,
    pub value: RefCell<Option<(u32, Number)>>,
    pub warned: Cell<bool>,
}

/// A string in the text, made when it is first pushed.
pub struct StringLiteral {
    pub range: Range<usize>,
    pub escaped: bool,
    pub value: OnceCell<Rc<Macro>>,
}

pub struct Call {
    pub function: FunctionId,
    pub shape: Shape,
    /// The registers whose arrays are passed. The other arguments are on the stack.
    pub arrays: Vec<Slot>,
}

pub struct Signature {
    pub function: FunctionId,
    pub shape: Shape,
    pub numbers: Vec<Slot>,
    pub arrays: Vec<(Passing, Slot)>,
    pub entry: Cell<Address>,
}

/// The kinds of a list of arguments. It numbers a name with a letter for each,
/// so that checking a call is one comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape(pub u32);

impl Shape {
    pub const NUMBER: char = 'n';
    pub const ARRAY: char = 'a';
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

    /// Empties the code and keeps its room, for the next line.
    pub fn clear(&mut self) {
        self.strings.clear();
        match Rc::get_mut(&mut self.source) {
            Some(source) => source.clear(),
            None => self.source = Rc::default(),
        }
        self.noted_lines.take();
        self.entry = 0;
        self.warnings.set(0);
        self.instructions.clear();
        self.offsets.clear();
        self.constants.clear();
        self.calls.clear();
        self.definitions.clear();
        self.faults.clear();
        self.fused.clear();
    }
}

/// Code owns its strings and they own their code, to any depth, so this does not recurse.
impl Drop for Code {
    fn drop(&mut self) {
        while let Some(literal) = self.strings.pop() {
            let string = literal.value.into_inner().and_then(Rc::into_inner);
            if let Some(mut code) =
                string.and_then(|string| Rc::into_inner(string.code.into_inner()?))
            {
                self.strings.append(&mut code.strings);
            }
        }
    }
}
