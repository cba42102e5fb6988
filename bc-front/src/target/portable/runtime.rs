//! Reads `runtime.dc`, and spells the names that it gives to registers.

use std::collections::{BTreeSet, HashMap};

use super::padding::StringTable;

const SOURCE: &str = include_str!("runtime.dc");

/// Portable text, and the names of the runtime that it uses.
#[derive(Default)]
pub struct Text {
    pub text: String,
    uses: BTreeSet<&'static str>,
}

struct Entry {
    register: char,
    /// What must be emitted before the first use. Taken when it is.
    setup: Option<String>,
}

pub struct Runtime {
    entries: HashMap<&'static str, Entry>,
    strings: StringTable,
}

impl Runtime {
    pub fn new() -> Self {
        let entry = |section: &'static str| {
            let mut lines = section.lines();
            let (name, register) = lines.next()?.split_once(' ')?;
            let code = lines.filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
            let setup = Some(code.collect::<Vec<_>>().join(" "));
            Some((name, Entry { register: register.chars().next()?, setup }))
        };
        Self {
            entries: SOURCE.split("\n## ").skip(1).filter_map(entry).collect(),
            strings: StringTable::default(),
        }
    }

    /// The registers that are left for functions: safe in every dc, and neither the runtime's nor a variable's.
    pub fn free_registers(&self) -> Vec<char> {
        let is_taken =
            |register: char| self.entries.values().any(|entry| entry.register == register);
        let is_safe =
            |register: &char| !register.is_ascii_lowercase() && !"[]\\#\"._".contains(*register);
        ('!'..='~').filter(is_safe).filter(|&register| !is_taken(register)).collect()
    }

    /// Appends a template, with each `{name}` as its register.
    pub fn spell(&self, template: &str, out: &mut Text) {
        let mut pieces = template.split(['{', '}']);
        while let Some(plain) = pieces.next() {
            out.text += plain;
            if let Some(name) = pieces.next() {
                let entry = self.entries.get_key_value(name);
                debug_assert!(entry.is_some(), "runtime.dc has no {name}");
                out.text.extend(entry.map(|(_, entry)| entry.register));
                out.uses.extend(entry.map(|(name, _)| *name));
            }
        }
    }

    /// Gives a value to a name that has not been used yet.
    pub fn initialise(&mut self, name: &str, value: u8) {
        if let Some(entry) = self.entries.get_mut(name) {
            entry.setup = Some(format!("{value}s{{{name}}}"));
        }
    }

    /// Appends `text` as a line, after the setup of every name that it is the first to use.
    pub fn deliver(&mut self, text: &Text, out: &mut Vec<u8>) {
        self.set_up(text, out);
        if !text.text.is_empty() {
            self.strings.make_room(&text.text, out);
            out.extend(text.text.bytes().chain([b'\n']));
        }
    }

    /// Appends that setup alone.
    pub fn set_up(&mut self, text: &Text, out: &mut Vec<u8>) {
        for name in &text.uses {
            if let Some(template) = self.entries.get_mut(name).and_then(|entry| entry.setup.take())
            {
                let mut setup = Text::default();
                self.spell(&template, &mut setup);
                self.deliver(&setup, out);
            }
        }
    }
}

impl Text {
    /// Makes sure that what comes next cannot run into a number before it.
    pub fn separate(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with(['[', ' ']) {
            self.text.push(' ');
        }
    }

    pub fn append(&mut self, other: &Self) {
        self.separate();
        self.text += &other.text;
        self.uses.extend(&other.uses);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_names_share_a_register() {
        let runtime = Runtime::new();
        let registers: BTreeSet<char> =
            runtime.entries.values().map(|entry| entry.register).collect();
        assert_eq!(registers.len(), runtime.entries.len());
    }
}
