//! What the stack, a register or an array element holds.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::array::Array;
use crate::code::Code;
use crate::number::Number;

#[derive(Clone)]
pub enum Value {
    Number(Number),
    String(Rc<Macro>),
    /// A whole array, which only System V's `l` and `L` put on the stack.
    Array(Array),
}

const _: () = assert!(size_of::<Option<Value>>() <= 24);

impl Value {
    pub const ZERO: Self = Self::integer(0);

    #[inline(always)]
    pub const fn integer(value: i64) -> Self {
        Self::Number(Number::Integer(value))
    }

    pub fn string(bytes: Vec<u8>) -> Self {
        Self::String(Rc::new(Macro::of_bytes(bytes)))
    }

    #[inline(always)]
    pub fn as_integer(&self) -> Option<i64> {
        match self {
            Self::Number(Number::Integer(value)) => Some(*value),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn as_number(&self) -> Option<&Number> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }
}

// A processor stalls when it copies a whole value that was just written in
// parts. These two write an integer straight to its place, and the inner loop
// moves integers with them.

#[inline(always)]
pub fn put_integer(register: &mut Option<Value>, integer: i64) {
    match register {
        Some(Value::Number(Number::Integer(old))) => *old = integer,
        other => *other = Some(Value::integer(integer)),
    }
}

#[inline(always)]
pub fn push_integer(stack: &mut Vec<Value>, integer: i64) {
    // `push` would build the value first, in case the stack must grow.
    stack.extend(std::iter::once_with(|| Value::integer(integer)));
}

/// A string, and its instructions once it has been run.
pub struct Macro {
    /// The whole text in which the string was written: nested strings share it.
    pub source: Rc<Vec<u8>>,
    pub range: Range<usize>,
    pub code: OnceCell<Rc<Code>>,
}

impl Macro {
    pub fn new(source: Rc<Vec<u8>>, range: Range<usize>) -> Self {
        Self { source, range, code: OnceCell::new() }
    }

    pub fn of_bytes(bytes: Vec<u8>) -> Self {
        let range = 0..bytes.len();
        Self::new(Rc::new(bytes), range)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.source[self.range.clone()]
    }
}
