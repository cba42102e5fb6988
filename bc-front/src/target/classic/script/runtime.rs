//! Reads `runtime.dc`, and spells the templates in which it and the renderer are written.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `{name}` | A register of the runtime |
//! | `@name` | A call of one of its routines |
//! | `$drop`, `$swap`, `$emit` | ( a -- ), ( a b -- b a ) and `P`, as this dc needs them |
//! | `?` and the rest of its line | A probe, which is sent only to a dc that is not known |
//! | White space | Nothing, except between numbers |

use rustc_hash::FxHashMap;

use super::Script;
use super::registers::{Claim, Register};
use super::text::Text;
use crate::target::classic::table::{Fault, Feature};

const SOURCE: &str = include_str!("runtime.dc");

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A register, which its code sets if it has any.
    Register,
    /// A register that must start at 0.
    Variable,
    /// A register whose array must start empty.
    Array,
    /// A macro, which its code leaves on the stack.
    Routine,
}

struct Entry {
    kind: Kind,
    preferred: u8,
    code: &'static str,
    is_sent: bool,
}

pub struct Runtime {
    entries: FxHashMap<&'static str, Entry>,
    /// The registers that have been claimed, by the one that was preferred.
    claimed: FxHashMap<u8, Register>,
}

impl Runtime {
    pub fn new() -> Self {
        let entries = SOURCE.split("\n## ").skip(1).map(|section| {
            let (heading, code) = section.split_once('\n').unwrap_or((section, ""));
            let [kind, name, preferred] = heading.split(' ').collect::<Vec<_>>()[..] else {
                unreachable!("a heading of runtime.dc has three words")
            };
            let kind = match kind {
                "register" => Kind::Register,
                "variable" => Kind::Variable,
                "array" => Kind::Array,
                _ => Kind::Routine,
            };
            (name, Entry { kind, preferred: preferred.as_bytes()[0], code, is_sent: false })
        });
        Self { entries: entries.collect(), claimed: FxHashMap::default() }
    }

    /// How many registers it cannot do without.
    pub fn register_count(&self) -> usize {
        let registers = self.entries.values().filter(|entry| entry.kind != Kind::Routine);
        registers.map(|entry| entry.preferred).collect::<rustc_hash::FxHashSet<_>>().len()
    }
}

impl Script {
    /// Appends a template, and first sends each part of the runtime that it is the first to use.
    pub fn spell(&mut self, template: &str, text: &mut Text) {
        let is_numeric = |it: char| matches!(it, '0'..='9' | 'A'..='F' | '.' | '_');
        let is_in_word = |it: char| it.is_ascii_lowercase() || it == '_';
        let mut rest = template.trim_start();
        while let Some((first, after)) = rest.split_at_checked(1) {
            let (word, after_word) = split_while(after, is_in_word);
            rest = match first {
                "?" if !self.row.is_one_dc() => after,
                "#" | "?" => after.split_once('\n').map_or("", |(_, next_line)| next_line),
                "{" => {
                    let register = self.runtime_register(word);
                    self.name_register(register, text);
                    &after_word[1..]
                }
                "@" => {
                    self.call_routine(word, text);
                    after_word
                }
                "$" => {
                    self.spell(self.idiom(word), text);
                    after_word
                }
                "]" => {
                    text.close_macro();
                    after
                }
                _ if first.starts_with(is_numeric) => {
                    let (number, after_number) = split_while(rest, is_numeric);
                    text.push_number(number);
                    after_number
                }
                _ => {
                    text.push(first);
                    after
                }
            }
            .trim_start();
        }
    }

    fn idiom(&self, word: &str) -> &'static str {
        let row = self.row;
        match word {
            "drop" if row.has(Feature::Drop) => "R",
            "drop" => "s{discard}",
            "swap" if row.has(Feature::Swap) => "r",
            "swap" => "s{x} s{y} l{x} l{y}",
            "emit" if !row.may_have(Fault::PrintKeepsOperand) => "P",
            "emit" if row.is_one_dc() => "P $drop",
            "emit" => "@emit",
            _ => unreachable!("there is no idiom {word}"),
        }
    }

    /// The entry's kind, the register that it prefers, and its code if that has yet to be sent.
    fn take_entry(&mut self, name: &str) -> (Kind, u8, Option<&'static str>) {
        let Some(entry) = self.runtime.entries.get_mut(name) else {
            unreachable!("runtime.dc has no {name}")
        };
        let is_new = !std::mem::replace(&mut entry.is_sent, true);
        (entry.kind, entry.preferred, is_new.then_some(entry.code))
    }

    fn runtime_register(&mut self, name: &str) -> Register {
        let (kind, preferred, code) = self.take_entry(name);
        let register = *self.runtime.claimed.entry(preferred).or_insert_with(|| {
            self.registers.claim(Claim::Reserved, &[preferred]).expect("one was kept back")
        });
        match (kind, code) {
            (_, None) => {}
            (Kind::Variable, _) => self.clear_register(register),
            (Kind::Array, _) => self.clear_array(register),
            (_, Some(code)) => self.send(code),
        }
        register
    }

    fn call_routine(&mut self, name: &str, text: &mut Text) {
        let (key, (_, preferred, code)) = (format!("@{name}"), self.take_entry(name));
        if let Some(code) = code {
            self.reserve_macro(&key, Claim::Routine, &[preferred]);
            let mut line = Text::default();
            self.spell(code, &mut line);
            self.store_function(&key, &mut line);
            self.send_line(&line);
        }
        self.call_function(&key, text);
    }
}

fn split_while(text: &str, is_part: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|it| !is_part(it)).unwrap_or(text.len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dcs::Target;
    use crate::target::classic::table::Row;

    /// The worst case: a program has taken every register that it may, and then needs it all.
    #[test]
    fn the_whole_runtime_can_be_sent_to_every_dc() {
        for target in Target::ALL {
            let mut script = Script::new(Row::of(target));
            while script.registers.claim(Claim::Routine, &[]).is_some() {}
            let entries = Runtime::new().entries;
            for (name, entry) in &entries {
                let is_routine = entry.kind == Kind::Routine;
                script.send(&if is_routine { format!("@{name}") } else { format!("l{{{name}}}") });
            }
            let mut out = Vec::new();
            script.drain_into(&mut out);
            let count = |bracket| out.iter().filter(|&&byte| byte == bracket).count();
            assert!(count(b'[') == count(b']') && count(b'[') > entries.len(), "{target}");
        }
    }
}
