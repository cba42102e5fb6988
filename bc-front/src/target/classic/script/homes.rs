//! Gives each variable, array and function a home in the dc, however many there are.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Script;
use super::registers::{Claim, Register};
use super::text::Text;
use crate::target::classic::table::{Fault, Feature};

#[derive(Default)]
pub struct Homes {
    variables: FxHashMap<String, Home>,
    functions: FxHashMap<String, Home>,
    arrays: BTreeMap<String, Register>,
    /// How many variables, and how many functions, have no register.
    spilled_variables: usize,
    spilled_functions: usize,
    /// What `is_first` has been asked about.
    seen: FxHashSet<(First, String)>,
    /// Registers that have held a finished statement's macros. They no longer hold 0.
    pub spare_macros: Vec<Register>,
}

#[derive(Clone, Copy)]
enum Home {
    Register(Register),
    /// For a variable, an index of `{variables}`; for a function, a depth in the stack `{bank}`.
    Spilled(usize),
}

/// A use of a global that may need something to be sent ahead of it, the first time.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum First {
    Variable,
    Array,
    ArrayArgument,
}

impl Script {
    /// Returns true the first time that it is asked about this use of this name.
    pub fn is_first(&mut self, what: First, name: &str) -> bool {
        self.homes.seen.insert((what, name.to_owned()))
    }

    /// Sets a variable to 0, if a start-up file may have left something there.
    pub fn clear_variable(&mut self, name: &str) {
        if let Home::Register(register) = self.variable(name) {
            self.clear_register(register);
        }
    }

    /// ( -- n ): `lx`
    pub fn load(&mut self, name: &str, text: &mut Text) {
        match self.variable(name) {
            Home::Register(register) => self.command("l", register, text),
            Home::Spilled(index) => {
                self.spell(&format!("{index};{{variables}}"), text);
                self.copy_element(text);
            }
        }
    }

    /// ( n -- ): `sx`
    pub fn store(&mut self, name: &str, text: &mut Text) {
        match self.variable(name) {
            Home::Register(register) => self.command("s", register, text),
            Home::Spilled(index) => self.spell(&format!("{index}:{{variables}}"), text),
        }
    }

    /// ( n -- ): `Sx` goes to `entry`, and `Lxs_`, which undoes it, to `exit`.
    pub fn bind(&mut self, name: &str, entry: &mut Text, exit: &mut Text) {
        match self.variable(name) {
            Home::Register(register) => self.push_and_pop(register, entry, exit),
            Home::Spilled(index) => {
                self.spell(&format!("{index};{{variables}} S{{saved}}"), entry);
                self.store(name, entry);
                self.spell("L{saved}", exit);
                self.store(name, exit);
            }
        }
    }

    pub fn push_and_pop(&mut self, register: Register, entry: &mut Text, exit: &mut Text) {
        self.command("S", register, entry);
        self.command("L", register, exit);
        self.spell("$drop", exit);
    }

    /// ( element -- n ): makes sure that a later `:` cannot change the value.
    pub fn copy_element(&mut self, text: &mut Text) {
        if self.row.may_have(Fault::ElementsByReference) {
            self.spell("s{x} l{x}", text);
        }
    }

    /// Returns false if no register is left for the array.
    pub fn reserve_array(&mut self, name: &str) -> bool {
        if !self.homes.arrays.contains_key(name) {
            let mut preferred = initials(name);
            preferred.reverse();
            let Some(register) = self.registers.claim_for_array(&preferred) else { return false };
            self.homes.arrays.insert(name.to_owned(), register);
        }
        true
    }

    /// The register that has been reserved for an array.
    pub fn array(&self, name: &str) -> Register {
        self.homes.arrays[name]
    }

    /// The arrays that have a register, and that something has used without declaring them.
    pub fn global_arrays(&self) -> Vec<String> {
        let is_global =
            |name: &&String| self.homes.seen.contains(&(First::Array, name.to_string()));
        self.homes.arrays.keys().filter(is_global).cloned().collect()
    }

    pub fn reserve_function(&mut self, signature: &str) {
        self.reserve_macro(signature, Claim::Name, &initials(signature.trim_start_matches("lib.")));
    }

    pub(super) fn reserve_macro(&mut self, key: &str, claim: Claim, preferred: &[u8]) {
        if self.homes.functions.contains_key(key) {
            return;
        }
        let home =
            self.registers.claim(claim, preferred).map(Home::Register).unwrap_or_else(|| {
                let depth = self.homes.spilled_functions;
                self.homes.spilled_functions += 1;
                self.send(&format!("{depth} l{{dig}}x 0S{{bank}}"));
                Home::Spilled(depth)
            });
        self.homes.functions.insert(key.to_owned(), home);
    }

    /// `lfx`, for a function that has been reserved.
    pub fn call_function(&mut self, key: &str, text: &mut Text) {
        self.function_command("l", key, text);
        text.push("x");
    }

    /// ( macro -- ): `sf`
    pub fn store_function(&mut self, key: &str, text: &mut Text) {
        self.function_command("s", key, text);
    }

    fn function_command(&mut self, command: &str, key: &str, text: &mut Text) {
        match self.homes.functions[key] {
            Home::Register(register) => self.command(command, register, text),
            Home::Spilled(depth) => {
                self.spell(&format!("{depth} l{{dig}}x {command}{{bank}}"), text)
            }
        }
    }

    /// A register for an inner macro, if one can be spared.
    pub fn macro_register(&mut self) -> Option<Register> {
        self.homes.spare_macros.pop().or_else(|| self.registers.claim(Claim::Macro, &[]))
    }

    /// Takes back the registers of a statement's macros, for the next statement's.
    pub fn release_macros(&mut self, registers: Vec<Register>) {
        self.homes.spare_macros.extend(registers.into_iter().rev());
    }

    pub fn command(&self, command: &str, register: Register, text: &mut Text) {
        text.push(command);
        self.name_register(register, text);
    }

    pub(super) fn name_register(&self, Register(byte): Register, text: &mut Text) {
        if self.row.has(Feature::NumberedRegisters) && !byte.is_ascii() {
            text.push(format!("<{byte}>"));
        } else {
            text.push([byte]);
        }
    }

    pub(super) fn clear_register(&mut self, register: Register) {
        if self.row.may_have(Fault::StartupFile) {
            let mut text = Text::default();
            text.push_number("0");
            self.command("s", register, &mut text);
            self.send_statement(&text);
        }
    }

    /// Hides what a start-up file may have left in an array: `0SA`.
    ///
    /// That would corrupt the array in the oldest dcs, which read no such file. They give 0 for `0Z`.
    pub fn clear_array(&mut self, register: Register) {
        if !self.row.may_have(Fault::StartupFile) {
            return;
        }
        let mut hide = Text::default();
        hide.push_number("0");
        self.command("S", register, &mut hide);
        if !self.row.is_one_dc() {
            let body = std::mem::take(&mut hide);
            hide.push_macro(&body);
            self.spell("s{then} 0Z 1={then}", &mut hide);
        }
        self.send_statement(&hide);
    }

    fn variable(&mut self, name: &str) -> Home {
        if let Some(&home) = self.homes.variables.get(name) {
            return home;
        }
        let register = self.registers.claim(Claim::Variable, &initials(name));
        let home = register.map_or(Home::Spilled(self.homes.spilled_variables), Home::Register);
        self.homes.spilled_variables += usize::from(register.is_none());
        self.homes.variables.insert(name.to_owned(), home);
        home
    }
}

/// A name's first letter, in each case.
fn initials(name: &str) -> [u8; 2] {
    let first = name.bytes().next().unwrap_or_default();
    [first, first.to_ascii_uppercase()]
}
