//! Keeps the dc's copy of each function up to date.

use std::collections::BTreeMap;

use super::code::{Definition, Unit};
use super::facts::Facts;
use super::render::{self, Style};
use super::script::Script;
use super::script::registers::Register;
use super::script::text::Text;

/// Every function that has been defined or called, by its signature.
#[derive(Default)]
pub struct Functions {
    by_signature: BTreeMap<String, Function>,
    /// How many times a function has been defined or removed.
    changes: usize,
}

#[derive(Default)]
struct Function {
    definition: Option<Definition>,
    /// The registers of its inner macros, which stay its own.
    macros: Vec<Register>,
    /// The lines that the dc was last sent for it.
    sent: Vec<Text>,
    /// The count of facts when it was last rendered.
    rendered_at: Option<usize>,
    /// The counts of facts and of changes when it and its callees were last brought up to date.
    visited_at: Option<(usize, usize)>,
}

impl Functions {
    /// Removes each form of a function. The dc is told only if a call of one can run.
    pub fn undefine(&mut self, name: &str) {
        for (_, form) in self.by_signature.range_mut(format!("{name}(")..format!("{name})")) {
            (form.definition, form.rendered_at) = (None, None);
        }
        self.changes += 1;
    }

    pub fn define(
        &mut self,
        signature: String,
        definition: Definition,
        context: (&mut Script, &Style, &Facts),
    ) {
        let function = self.by_signature.entry(signature.clone()).or_default();
        function.definition = Some(definition);
        function.send(&signature, context);
        self.changes += 1;
    }

    /// Sends each function that the unit can reach and that the dc does not have as it now should be.
    pub fn update(&mut self, unit: &Unit, (script, style, facts): (&mut Script, &Style, &Facts)) {
        let now = (facts.count(), self.changes);
        let mut waiting: Vec<String> = unit.callees().cloned().collect();
        while let Some(signature) = waiting.pop() {
            let function = self.by_signature.entry(signature.clone()).or_default();
            if function.visited_at.replace(now) == Some(now) {
                continue;
            }
            if function.rendered_at != Some(facts.count()) {
                function.send(&signature, (script, style, facts));
            }
            let definition = function.definition.iter();
            waiting.extend(definition.flat_map(|it| it.unit.callees()).cloned());
        }
    }
}

impl Function {
    fn send(&mut self, signature: &str, (script, style, facts): (&mut Script, &Style, &Facts)) {
        script.reserve_function(signature);
        let mut lines = match &self.definition {
            Some(definition) => {
                render::function(definition, &mut self.macros, script, style, facts)
            }
            None => vec![render::missing_function(signature, script)],
        };
        let last = lines.last_mut().expect("a function's own macro is its last line");
        script.store_function(signature, last);
        if lines != self.sent {
            lines.iter().for_each(|line| script.send_line(line));
            self.sent = lines;
        }
        self.rendered_at = Some(facts.count());
    }
}
