//! What the compiler is given besides the text.

use crate::settings::{Recovery, Settings, Spelling, TailCalls};
use crate::store::names::Names;
use crate::store::registers::Registers;

/// The settings that bear on compilation.
#[derive(Clone, Copy)]
pub struct Syntax {
    pub native: bool,
    pub spelling: Spelling,
    pub extended_registers: bool,
    pub whole_arrays: bool,
    pub tail_calls: TailCalls,
    pub recovery: Recovery,
    pub max_nesting: u32,
    pub trace: bool,
    /// A hint about a lost fraction is still to be given.
    pub watch_division: bool,
    /// A hint about `*` or `%` is still to be given.
    pub watch_others: bool,
    pub fuse: bool,
}

impl Syntax {
    pub fn of(settings: &Settings, trace: bool, fuse: bool) -> Self {
        Self {
            native: settings.native,
            spelling: settings.spelling,
            extended_registers: settings.has_extended_registers(),
            whole_arrays: settings.whole_arrays,
            tail_calls: settings.levels.tail_calls,
            recovery: settings.recovery,
            max_nesting: settings.max_nesting,
            trace,
            watch_division: false,
            watch_others: false,
            fuse,
        }
    }
}

/// What compilation resolves names in.
pub struct Symbols<'a> {
    pub syntax: Syntax,
    pub registers: &'a mut Registers,
    /// No function is running, so a register that is set will stay set.
    pub sees_globals: bool,
    pub functions: &'a mut Names,
    pub shapes: &'a mut Names,
}
