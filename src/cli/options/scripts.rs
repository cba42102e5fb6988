//! Which scripts a command line runs, and in what order.

use clap::ArgMatches;

use super::environment;
use super::words::Words;
use crate::cli::conventions::{Conventions, Order};
use crate::cli::streams::script::Script;

/// The scripts that the options and the files name.
pub fn named(matches: &ArgMatches, conventions: &Conventions) -> Vec<Script> {
    let mut placed = Vec::new();
    for name in ["expression", "file", "files"] {
        let comes_last = name == "files" && conventions.order == Order::OptionsFirst;
        let places =
            matches.indices_of(name).into_iter().flatten().map(|index| (comes_last, index));
        let scripts = matches.get_raw(name).into_iter().flatten().map(|value| match name {
            "expression" => Script::Expression(value.as_encoded_bytes().to_vec()),
            _ => Script::File(value.into()),
        });
        placed.extend(places.zip(scripts));
    }
    placed.sort_by_key(|(place, _)| *place);
    let mut scripts: Vec<_> = placed.into_iter().map(|(_, script)| script).collect();
    join_expressions(&mut scripts, conventions);
    scripts
}

/// Makes adjacent `-e` options the lines of one text, so that a block can span them.
pub fn join_expressions(scripts: &mut Vec<Script>, conventions: &Conventions) {
    scripts.dedup_by(|later, earlier| match (later, earlier) {
        (Script::Expression(line), Script::Expression(text))
            if !conventions.expressions_are_macros =>
        {
            text.push(b'\n');
            text.append(line);
            true
        }
        _ => false,
    });
}

/// Whether standard input runs after them. Only the command line, `given`, can prevent it: scripts
/// from the environment are start-up files.
pub fn input_follows(given: &Words, conventions: &Conventions) -> bool {
    let (has_options, has_files) = (given.script_options > 0, given.files > 0);
    let follows_options = conventions.input_follows_options
        || environment::switch(conventions, "EXPR_EXIT") == Some(false);
    has_files && conventions.files_ask_for_input
        || (!has_options || follows_options) && (!has_files || conventions.input_follows_files)
}
