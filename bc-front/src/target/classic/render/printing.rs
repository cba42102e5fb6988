//! Prints numbers and strings. No byte of a string can end it, or be taken for a command.

use super::Renderer;
use crate::dialect::behaviour::Behaviour;
use crate::parse::tree::{Relation, Writing};
use crate::target::classic::code::LAST;
use crate::target::classic::table::Feature;

impl Renderer<'_> {
    /// ( n -- ): `ps.`, or `dns.`
    pub(super) fn write(&mut self, writing: Writing) {
        let has_gap = !self.style.rules.has(Behaviour::SpacesBetween);
        let has_dc_form = has_gap && !self.style.leading_zero;
        match writing {
            Writing::Line if has_dc_form => self.put("p"),
            Writing::Inline if has_dc_form && self.has(Feature::BarePrint) => self.put("dn"),
            Writing::Line | Writing::Inline => {
                let (gap, zero) = (u8::from(has_gap), u8::from(self.style.leading_zero));
                self.put(&format!("d {gap} {zero} @print"));
                self.put(if writing == Writing::Line { "10 $emit" } else { "" });
            }
            Writing::Bytes => {
                self.absolute();
                self.put("@whole $emit");
            }
        }
        if writing != Writing::Bytes {
            self.store(LAST);
        }
        self.note_printed(writing == Writing::Inline);
    }

    /// `[text]P`. A byte that the dc would take amiss in a string goes as a number: `93P`.
    pub(super) fn print_bytes(&mut self, bytes: &[u8]) {
        let has_high_bytes = self.has(Feature::HighBytes);
        let is_safe = |byte: &u8| match byte {
            b'[' | b']' | b'\\' => false,
            b' '..=b'~' | b'\n' | b'\t' => true,
            0x80..=0xFE => has_high_bytes,
            _ => false,
        };
        for run in bytes.chunk_by(|left, right| is_safe(left) && is_safe(right)) {
            match run {
                [byte] if !is_safe(byte) || *byte == b'\n' => self.put(&byte.to_string()),
                _ => self.text.push([b"[", run, b"]"].concat()),
            }
            self.put("$emit");
        }
        self.note_printed(false);
    }

    pub(super) fn space_after_number(&mut self) {
        self.put("l{after_number} 1");
        self.when(Relation::Equal, "32 $emit");
    }

    /// Keeps `{after_number}` up to date, in a dialect that asks for it.
    fn note_printed(&mut self, is_number: bool) {
        if self.style.rules.has(Behaviour::SpacedPrint) {
            self.put(if is_number { "1s{after_number}" } else { "0s{after_number}" });
        }
    }
}
