//! What the program has done so far that its functions' text must provide for.
//!
//! Text provides for nothing else. A fact never ceases to hold, and when a later block adds one,
//! each function that it affects is sent again before it can next run.

use rustc_hash::FxHashSet;

use super::code::{Definition, Op, Setting, Unit};
use super::values::SCALE;

#[derive(Default)]
pub struct Facts {
    /// `ibase` may be other than ten when a function is called.
    pub base_varies: bool,
    pub function_sets_base: bool,
    pub function_halts: bool,
    /// Arrays are kept on the heap, since one is shared by reference or there are too many.
    pub arrays_on_heap: bool,
    /// The arrays that are passed as arguments.
    pub passed: FxHashSet<String>,
    /// The variables and arrays that a function assigns without having declared them.
    pub assigned_by_functions: FxHashSet<String>,
}

impl Facts {
    /// A number that grows whenever a fact is added.
    pub fn count(&self) -> usize {
        let flags =
            [self.base_varies, self.function_sets_base, self.function_halts, self.arrays_on_heap];
        flags.into_iter().filter(|&holds| holds).count()
            + self.passed.len()
            + self.assigned_by_functions.len()
    }

    pub fn learn_arguments(&mut self, unit: &Unit) {
        for op in unit.ops() {
            if let Op::PassArray(array) = op {
                self.passed.insert(array.clone());
            }
        }
    }

    /// The library's routines leave a program's variables and settings as they were.
    pub fn learn_effects(&mut self, definition: &Definition) {
        if definition.is_library {
            return;
        }
        self.function_halts |= definition.unit.halts();
        self.function_sets_base |= definition.unit.sets_input_base();
        self.base_varies |= self.function_sets_base;
        let locals: FxHashSet<&str> = definition.locals().map(|local| &*local.name).collect();
        let assigned = definition.unit.ops().filter_map(|op| match op {
            Op::Store(name) | Op::StoreElement(name) => Some(name.as_str()),
            Op::Set(Setting::Scale) if !definition.keeps_scale => Some(SCALE),
            _ => None,
        });
        self.assigned_by_functions
            .extend(assigned.filter(|name| !locals.contains(name)).map(str::to_owned));
    }
}
