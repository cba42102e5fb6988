//! What the stack, a register or an array element holds.

use std::rc::Rc;

use super::array::Array;
use crate::code::Macro;
use crate::number::Number;
use crate::real::{Operand, Quantity, Real};

#[derive(Clone)]
pub enum Value {
    Number(Number),
    /// A number that is known to within a bound, which only `numbers=real` makes.
    Real(Real),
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

    /// Becomes a copy of `source`, reusing its own memory if it can.
    #[inline(always)]
    pub fn assign(&mut self, source: &Self) {
        match (self, source) {
            (Self::Number(old), Self::Number(number)) => old.clone_from(number),
            (old, _) => old.become_copy(source),
        }
    }

    /// As `assign`, but only if both are numbers of a like size. Returns true if they are.
    #[inline(always)]
    pub fn overwrite(&mut self, source: &Self) -> bool {
        match (self, source) {
            (Self::Number(old), Self::Number(number)) => old.overwrite(number),
            _ => false,
        }
    }

    #[inline(never)]
    fn become_copy(&mut self, source: &Self) {
        *self = source.clone();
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

    #[inline]
    pub fn is_real(&self) -> bool {
        matches!(self, Self::Real(_))
    }

    /// The value, if it is a number of either kind.
    #[inline(always)]
    pub fn as_operand(&self) -> Option<Operand<'_>> {
        match self {
            Self::Number(number) => Some(Operand::Exact(number)),
            Self::Real(real) => Some(Operand::Real(real)),
            _ => None,
        }
    }

    pub fn to_quantity(&self) -> Option<Quantity> {
        self.as_operand().map(Operand::to_owned)
    }
}

impl From<Quantity> for Value {
    #[inline]
    fn from(quantity: Quantity) -> Self {
        match quantity {
            Quantity::Exact(number) => Self::Number(number),
            Quantity::Real(real) => Self::Real(real),
        }
    }
}

// A processor stalls when it copies a whole value that was just written in
// parts. These write a value straight to its place, and the inner loop moves values with them.

#[inline(always)]
pub fn put_integer(register: &mut Option<Value>, integer: i64) {
    if let Some(Value::Number(Number::Integer(old))) = register {
        *old = integer;
    } else {
        replace_by_integer(register, integer);
    }
}

#[inline(never)]
fn replace_by_integer(register: &mut Option<Value>, integer: i64) {
    match register {
        Some(Value::Number(old)) => old.set_integer(integer),
        None => *register = Some(Value::integer(integer)),
        Some(other) => *other = Value::integer(integer),
    }
}

#[inline(always)]
pub fn unset(register: &mut Option<Value>) {
    match register {
        Some(Value::Number(Number::Integer(_))) => std::mem::forget(register.take()),
        _ => *register = None,
    }
}

#[inline(always)]
pub fn put_copy(register: &mut Option<Value>, value: &Value) {
    match register {
        Some(old) => old.assign(value),
        None => register.insert(Value::ZERO).become_copy(value),
    }
}

#[inline(never)]
pub fn push_copy(stack: &mut Vec<Value>, value: &Value) {
    push_with(stack, || value.clone());
}

/// Removes a value that is known to own nothing, without asking what it is.
#[inline(always)]
pub fn drop_integer(stack: &mut Vec<Value>) {
    std::mem::forget(stack.pop());
}

#[inline(always)]
pub fn push_integer(stack: &mut Vec<Value>, integer: i64) {
    push_with(stack, || Value::integer(integer));
}

/// `push`, which would build the item elsewhere first, in case the list must grow.
#[inline(always)]
pub fn push_with<T>(list: &mut Vec<T>, item: impl FnOnce() -> T) {
    #[cold]
    #[inline(never)]
    fn grow<T>(list: &mut Vec<T>, item: T) {
        list.push(item);
    }
    if list.len() < list.capacity() { list.push(item()) } else { grow(list, item()) }
}
