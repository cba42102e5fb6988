//! Statements that change `ibase` or `obase`, use it, and change it back.

use super::Generator;
use crate::generate::numbers::{digit, digits, whole};

impl Generator {
    pub(super) fn base_change(&mut self) -> String {
        let variable = self.dice.pick(&["ibase", "obase"]);
        let (base, inside) = match (variable, self.subset.has_corners()) {
            ("ibase", true) => self.any_input_base(),
            ("ibase", false) => self.plain_input_base(),
            (_, true) => {
                let base = self.dice.pick(self.subset.output_bases());
                (base.into(), self.statements(1))
            }
            (_, false) => (self.dice.roll(2..=16).to_string(), whole(&mut self.dice)),
        };
        format!("{{ {variable} = {base}; {inside}; {variable} = A; }}")
    }

    /// Any statements may follow, and a jump among them leaves the base changed.
    fn any_input_base(&mut self) -> (String, String) {
        let base = self.dice.pick(self.subset.input_bases());
        let whole = digits(&mut self.dice, base, 1..=20);
        let fraction = digits(&mut self.dice, base, 0..=6);
        (digit(base).into(), format!("{whole}.{fraction}; {}", self.statements(1)))
    }

    /// Inside a function the constant is still read as decimal, so there it has no letters.
    fn plain_input_base(&mut self) -> (String, String) {
        let base = self.dice.pick(&[2, 3, 8, 12, 16]);
        let digit_limit = if self.context.returns.is_some() { base.min(10) } else { base };
        (base.to_string(), digits(&mut self.dice, digit_limit, 1..=20))
    }
}
