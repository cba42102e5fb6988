//! What to tell someone who calls a function that is not defined.

use crate::dialect::Dialect;
use crate::lex::kind::Kind;
use crate::options::Options;

const BUILTINS: [&str; 5] = ["sqrt", "length", "scale", "read", "print"];

/// `defined` has the names of the program's own functions.
pub fn for_unknown_function<'a>(
    name: &str,
    options: &Options,
    defined: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let library =
        options.library.iter().filter(|routine| routine.is_public()).map(|routine| routine.name);
    if library.clone().any(|public| public == name) {
        return Some("it is in the math library, which bc -l loads".to_owned());
    }
    let builtin = Kind::of_word(name.as_bytes()).filter(|word| word.is_builtin_function());
    if let Some(owner) = builtin.and_then(Kind::construct).and_then(Dialect::with) {
        return Some(format!("it is built in under {}", owner.option()));
    }
    let candidates =
        BUILTINS.into_iter().chain(library).map(|name| -> &'a str { name }).chain(defined);
    let nearest =
        candidates.filter(|candidate| is_slip_for(name.as_bytes(), candidate.as_bytes())).min()?;
    Some(format!("did you mean {nearest}()?"))
}

/// Whether one letter added, dropped or changed, or two swapped, would make `typed` into `meant`.
fn is_slip_for(typed: &[u8], meant: &[u8]) -> bool {
    if typed.len() < 3 || meant.len() < 3 {
        return false;
    }
    let head = typed.iter().zip(meant).take_while(|(left, right)| left == right).count();
    let (typed, meant) = (&typed[head..], &meant[head..]);
    let tail = typed
        .iter()
        .rev()
        .zip(meant.iter().rev())
        .take_while(|(left, right)| left == right)
        .count();
    match (&typed[..typed.len() - tail], &meant[..meant.len() - tail]) {
        ([_], [] | [_]) | ([], [_]) => true,
        ([first, second], swapped) => swapped == [*second, *first],
        _ => false,
    }
}
