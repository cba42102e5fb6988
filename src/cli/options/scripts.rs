//! Which scripts a command line runs, and in what order.

use super::environment;
use super::request::{Request, ScriptOrigin};
use crate::cli::conventions::{Conventions, Order};
use crate::cli::streams::script::Script;

/// Takes the scripts out of the request. Standard input is last, if it is to be read.
pub fn in_order(request: &mut Request, conventions: &Conventions) -> Vec<Script> {
    let reads_input = input_follows(request, conventions);
    let mut named = std::mem::take(&mut request.scripts);
    if conventions.order == Order::OptionsFirst {
        let is_operand = |(_, origin): &mut (_, _)| *origin == ScriptOrigin::Operand;
        let mut operands = named.extract_if(.., is_operand).collect();
        named.append(&mut operands);
    }
    let mut scripts = Vec::new();
    for (script, _) in named {
        match (scripts.last_mut(), script, conventions.expression_separator) {
            // Adjacent `-e` options are one text, so that a block can span them.
            (Some(Script::Expression(text)), Script::Expression(more), Some(separator)) => {
                text.push(separator);
                text.extend(more);
            }
            (_, script, _) => scripts.push(script),
        }
    }
    if reads_input && !scripts.iter().any(Script::is_standard_input) {
        scripts.push(Script::standard_input());
    }
    scripts
}

/// Whether standard input runs after the scripts. Only the command line can prevent it: scripts
/// from the environment are start-up files.
fn input_follows(request: &Request, conventions: &Conventions) -> bool {
    let given = &request.scripts[request.environment_scripts..];
    if request.checks {
        return given.is_empty();
    }
    let has = |wanted| given.iter().any(|(_, origin)| *origin == wanted);
    let (has_options, has_files) = (has(ScriptOrigin::Option), has(ScriptOrigin::Operand));
    let follows_options = conventions.input_follows_options
        || environment::switch(conventions, "EXPR_EXIT") == Some(false);
    has_files && conventions.files_ask_for_input
        || (!has_options || follows_options) && (!has_files || conventions.input_follows_files)
}
