//! Compiled dc text: its instructions, and the tables that they index.

pub mod command;
mod compile;
mod control;
mod extended;
pub mod fuse;
pub mod instruction;
mod notes;
mod operands;
pub mod scan;
pub mod spelling;
mod syntax;
mod tokens;
mod units;

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

pub use command::{Command, FunctionId};
pub use compile::Compiler;
pub use instruction::{Address, Instruction, Operands, Relation};
pub use syntax::{Symbols, Syntax};
pub use units::Progress;

use crate::fault::Fault;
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
    pub notes: notes::Notes,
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
    /// The offsets of the commands that have drawn a warning.
    warned: RefCell<BTreeSet<u32>>,
    /// Its one function is to be compiled again, and fused, when it is first called.
    pub is_draft: bool,
    pub fused: fuse::Fused,
}

/// A number in the text. Its value is kept for as long as the input base stays the same.
pub struct Constant {
    pub range: Range<usize>,
    pub value: RefCell<Option<(u32, Number)>>,
}

impl Constant {
    #[inline(always)]
    fn new(range: Range<usize>, in_base_ten: Option<Number>) -> Self {
        Self { range, value: RefCell::new(in_base_ten.map(|number| (10, number))) }
    }
}

/// A string in the text, made when it is first pushed.
pub struct StringLiteral {
    range: Range<usize>,
    quoting: Quoting,
    value: OnceCell<Rc<Macro>>,
}

/// What a backslash does in a string.
#[derive(Clone, Copy)]
enum Quoting {
    None,
    /// It begins an escape such as `\n`.
    Escapes,
    /// It quotes the next byte.
    Backslash,
}

pub struct Call {
    pub function: FunctionId,
    pub shape: Shape,
    /// How many arguments are on the stack.
    pub numbers: usize,
    /// The registers whose arrays are passed.
    pub arrays: Vec<Slot>,
}

pub struct Signature {
    pub function: FunctionId,
    pub shape: Shape,
    pub numbers: Vec<Slot>,
    pub arrays: Vec<(Passing, Slot)>,
    pub entry: Cell<Address>,
    /// Where `f(x,a[])` stands in the source.
    pub written: Range<usize>,
}

/// The kinds of a list of arguments. It numbers a name with a letter for each,
/// so that checking a call is one comparison.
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

    pub fn string(&self, index: u32) -> &Rc<Macro> {
        let StringLiteral { range, quoting, value } = &self.strings[index as usize];
        value.get_or_init(|| {
            Rc::new(match quoting {
                Quoting::None => Macro::new(Rc::clone(&self.source), range.clone()),
                Quoting::Escapes => Macro::of_bytes(scan::unescape(&self.source[range.clone()])),
                Quoting::Backslash => Macro::of_bytes(scan::unquote(&self.source[range.clone()])),
            })
        })
    }

    /// Whether the command at `address` may warn. Each does so once, and a
    /// line of a million hexadecimal numbers needs no million warnings.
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

    pub fn is_empty(&self) -> bool {
        self.offsets.len() <= 1
    }

    /// Empties the code for the next line, and says so, unless its room is shared or too large to keep.
    #[inline]
    pub fn clear(&mut self) -> bool {
        const KEPT: usize = 1 << 16;
        self.clear_instructions();
        self.notes.clear();
        Rc::get_mut(&mut self.source).is_some_and(|source| {
            source.clear();
            source.capacity() <= KEPT && self.warned.get_mut().is_empty()
        })
    }

    /// Makes `code` ready for the next piece of its line.
    pub fn succeed(code: &mut Rc<Self>) {
        let notes =
            code.notes.after_piece(&code.source, code.offset(code.offsets.len() as u32 - 1));
        if Rc::get_mut(code).is_none() {
            let mut next = Self::default();
            (next.source, next.warned) = (Rc::clone(&code.source), code.warned.clone());
            *code = Rc::new(next);
        }
        if let Some(code) = Rc::get_mut(code) {
            code.clear_instructions();
            code.notes = notes;
        }
    }

    #[inline]
    fn clear_instructions(&mut self) {
        self.fused.clear();
        (self.entry, self.is_draft) = (0, false);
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
