//! Gives each variable, array and function a home, however many there are.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::Portable;
use super::runtime::Text;
use crate::lower::emitter::{Callee, Declaration};
use crate::parse::tree::LocalKind;

#[derive(Default)]
pub struct Storage {
    /// Long names and arrays' handles, by their index in the array `{variables}`.
    indexes: HashMap<String, usize>,
    /// The one-letter names that have been set to 0.
    cleared: HashSet<String>,
    /// Each function by its name and the kinds of its arguments, so that a wrong call finds none.
    homes: HashMap<String, Home>,
    /// The kinds that each defined function takes, in each of its forms.
    kinds: HashMap<String, Vec<String>>,
    pub free_registers: Vec<char>,
    banked: usize,
    /// The careful form of each function, until it is needed.
    pub careful_forms: BTreeMap<String, Text>,
}

#[derive(Clone, Copy)]
enum Home {
    Register(char),
    /// At this depth in the stack `{bank}`.
    Bank(usize),
}

/// A letter for each argument: `n` for a number, `a` for an array.
pub fn kinds(is_array: impl Iterator<Item = bool>) -> String {
    is_array.map(|is_array| if is_array { 'a' } else { 'n' }).collect()
}

/// Whether a variable is kept in the register of its name. `_` takes what is discarded.
fn is_register(name: &str) -> bool {
    name.len() == 1 && name != "_"
}

pub fn key(callee: Callee) -> String {
    match callee {
        Callee::Program(name) | Callee::Overload(name) => name.to_string(),
        Callee::Library(name) => format!("lib.{name}"),
    }
}

impl Portable {
    /// ( -- n ) with `l`, or ( n -- ) with `s`.
    pub(super) fn access(&mut self, command: char, name: &str) {
        if is_register(name) {
            // A start-up file may have left something there.
            if self.storage.cleared.insert(name.to_owned()) {
                self.ahead(|portable| portable.put(&format!("0s{name}")));
            }
            return self.put(&format!("{command}{name}"));
        }
        let index = self.index(name);
        self.put(&match command {
            'l' => format!("{index};{{variables}} s{{x}} l{{x}}"),
            _ => format!("{index}:{{variables}}"),
        });
    }

    fn index(&mut self, name: &str) -> usize {
        let next = self.storage.indexes.len();
        let index = *self.storage.indexes.entry(name.to_owned()).or_insert(next);
        if index == next && name.ends_with("[]") {
            self.ahead(|portable| portable.put(&format!("l{{new}}x {index}:{{variables}}")));
        }
        index
    }

    /// ( n -- ), or ( handle -- ): hides what the name held until the function ends.
    pub(super) fn bind(&mut self, local: &Declaration) {
        let name = if local.kind == LocalKind::Number {
            local.name.to_string()
        } else {
            format!("{}[]", local.name)
        };
        let mut undo = if is_register(&name) {
            self.put(&format!("S{name}"));
            format!("L{name}s_")
        } else {
            let index = self.index(&name);
            self.put(&format!("{index};{{variables}} S{{saved}} {index}:{{variables}}"));
            format!("L{{saved}} {index}:{{variables}}")
        };
        if local.kind == LocalKind::Array {
            undo += " l{free}x";
        }
        self.epilogue.push(undo);
    }

    /// ( -- macro )
    pub(super) fn load_function(&mut self, name: &str, kinds: &str) {
        match self.home(name, kinds) {
            Home::Register(register) => self.put_raw(&format!("l{register}")),
            Home::Bank(depth) => {
                self.put(&format!("{depth} l{{dig}}x l{{bank}}s{{else}} l{{else}}"))
            }
        }
    }

    /// ( macro -- )
    pub(super) fn store_function(&mut self, name: &str, kinds: &str) {
        match self.home(name, kinds) {
            Home::Register(register) => self.text.text.extend(['s', register]),
            Home::Bank(depth) => self.put(&format!("{depth} l{{dig}}x s{{bank}}")),
        }
    }

    /// Records the kinds that a function now takes, if any, and removes its form for other kinds.
    pub(super) fn redefine(&mut self, name: &str, kinds: Option<&str>) {
        self.storage.careful_forms.remove(name);
        let forms = self.storage.kinds.remove(name).unwrap_or_default();
        for old in forms.iter().filter(|old| Some(old.as_str()) != kinds) {
            self.missing_function(old);
            self.store_function(name, old);
        }
        kinds.into_iter().for_each(|kinds| self.add_form(name, kinds));
    }

    /// Records that a function takes these kinds too.
    pub(super) fn add_form(&mut self, name: &str, kinds: &str) {
        self.storage.kinds.entry(name.to_owned()).or_default().push(kinds.to_owned());
    }

    /// ( -- macro ): what stands for a function until it is defined.
    fn missing_function(&mut self, kinds: &str) {
        self.put(&format!("[{}0 l{{fail}}x]", "s_ ".repeat(kinds.len())));
    }

    fn home(&mut self, name: &str, kinds: &str) -> Home {
        let key = format!("{name}({kinds})");
        if let Some(&home) = self.storage.homes.get(&key) {
            return home;
        }
        let home = self
            .storage
            .free_registers
            .pop()
            .map_or(Home::Bank(self.storage.banked), Home::Register);
        self.storage.homes.insert(key, home);
        let is_defined = self
            .storage
            .kinds
            .get(name)
            .is_some_and(|forms| forms.iter().any(|form| form == kinds));
        self.ahead(|portable| match home {
            Home::Register(_) if is_defined => {}
            Home::Register(_) => {
                portable.missing_function(kinds);
                portable.store_function(name, kinds);
            }
            Home::Bank(depth) => {
                portable.storage.banked += 1;
                portable.missing_function(kinds);
                portable.put(&format!("{depth} l{{dig}}x 0S{{bank}} s{{bank}}"));
            }
        });
        home
    }
}
