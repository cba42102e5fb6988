//! A stack of the values that registers held before something hid them.

use super::value::{Value, put_integer};
use crate::number::Number;

#[derive(Default)]
pub struct Stash {
    entries: Vec<Entry>,
    others: Vec<Value>,
}

#[derive(Clone, Copy)]
enum Entry {
    Unset,
    Integer(i64),
    /// The value is on top of `others`.
    Other,
}

impl Stash {
    /// Takes what a register holds. The register may be left as it was.
    #[inline(always)]
    pub fn push(&mut self, register: &mut Option<Value>) {
        let entry = match register {
            None => Entry::Unset,
            Some(Value::Number(Number::Integer(integer))) => Entry::Integer(*integer),
            Some(_) => {
                self.others.extend(register.take());
                Entry::Other
            }
        };
        self.entries.push(entry);
    }

    /// Puts back what was pushed last.
    #[inline(always)]
    pub fn pop(&mut self, register: &mut Option<Value>) {
        match self.entries.pop() {
            Some(Entry::Integer(integer)) => put_integer(register, integer),
            Some(Entry::Other) => *register = self.others.pop(),
            Some(Entry::Unset) | None => *register = None,
        }
    }
}
