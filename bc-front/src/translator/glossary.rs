//! What a person at a terminal can ask about their own program: its names and its functions.

use std::collections::{BTreeMap, BTreeSet};

use crate::check::Checked;
use crate::dialect::kind::Kind;
use crate::lex::block::{Block, Name};
use crate::lex::tokens::Token;
use crate::parse::tree::{Definition, Local, LocalKind, Statement, StatementKind};

#[derive(Default)]
pub struct Glossary {
    names: BTreeSet<String>,
    functions: BTreeMap<String, Function>,
}

/// One of the program's own functions.
pub struct Function {
    /// `f(x, a[])`
    pub signature: String,
    /// From `define` to the closing brace.
    pub source: String,
}

impl Glossary {
    /// Whether the program has had a variable, an array or a function of this name.
    pub fn has_used(&self, name: &str) -> bool {
        self.names.contains(name) || self.functions.contains_key(name)
    }

    /// The functions that are defined, by name.
    pub fn functions(&self) -> &BTreeMap<String, Function> {
        &self.functions
    }

    pub(super) fn learn(&mut self, block: Block, checked: &Checked) {
        let tokens = (0..).map(Token).zip(block.reading.tokens.kinds());
        // A call is left out: it may be of nothing, and a definition is added below.
        let names = tokens.filter(|&(token, kind)| {
            kind == Kind::Name && block.kind(token.next()) != Kind::OpenParenthesis
        });
        self.names.extend(names.map(|(token, _)| block.name(token).to_string()));
        for item in &checked.tree.statements[checked.items] {
            let &Statement { at, kind: StatementKind::Definition(index) } = item else { continue };
            let Definition { name, parameters, end, .. } = checked.tree.definitions[index as usize];
            let parameters: Vec<_> = checked.tree.locals[parameters]
                .iter()
                .map(|local| declared(block, local))
                .collect();
            let function = Function {
                signature: format!("{}({})", block.name(name), parameters.join(", ")),
                source: String::from_utf8_lossy(&block.source[block.start(at)..=block.start(end)])
                    .into_owned(),
            };
            self.functions.insert(block.name(name).to_string(), function);
        }
    }

    pub(super) fn forget(&mut self, function: Name) {
        self.functions.remove(function.as_str());
    }
}

fn declared(block: Block, local: &Local) -> String {
    let name = block.name(local.name);
    match local.kind {
        LocalKind::Number => name.to_string(),
        LocalKind::Array => format!("{name}[]"),
        LocalKind::ArrayReference => format!("*{name}[]"),
    }
}
