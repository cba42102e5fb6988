//! What to tell someone who calls a function that is not defined.

use crate::dialect::Dialect;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::library::catalogue::Edition;
use crate::options::Options;

const BUILTINS: [&str; 5] = ["sqrt", "length", "scale", "read", "print"];
/// No more of a program's own names than this are compared with an unknown one.
const MOST_CANDIDATES: usize = 2000;

/// `library` has the names of the library's functions, and `defined` those of the program's own.
pub fn for_unknown_function<'a>(
    name: &str,
    options: &Options,
    library: &[&'a str],
    defined: impl Iterator<Item = &'a str>,
) -> Option<String> {
    if name == "printf" {
        return Some(match options.dialect.has(Construct::Printf) {
            true => "the printf statement takes a format first, as in printf(\"%d\\n\", x)".into(),
            false => format!("the printf statement is not in the {} dialect", options.dialect),
        });
    }
    if let Some(advice) = from_the_library(name, options) {
        return Some(advice);
    }
    let builtin = Kind::of_word(name.as_bytes()).filter(|word| word.is_builtin_function());
    if let Some(owner) = builtin.and_then(Kind::construct).and_then(Dialect::with) {
        return Some(format!("it is built in under {}", owner.option()));
    }
    let is_near = |candidate: &&str| is_typo_of(name.as_bytes(), candidate.as_bytes());
    let names = defined.take(MOST_CANDIDATES).chain(BUILTINS).chain(library.iter().copied());
    let nearest = names.filter(is_near).min()?;
    Some(format!("did you mean {nearest}()?"))
}

/// Where the library has a function of this name, and which of its own is often called so.
fn from_the_library(name: &str, options: &Options) -> Option<String> {
    let (library, edition) = (options.library, options.edition());
    let has = |edition| library.public(name, edition).next().is_some();
    if has(edition) {
        return Some("it is in the math library, which bc -l loads".to_owned());
    }
    let meant = library.mistaken_for(name, edition).map(|routine| match options.load_library {
        true => format!("did you mean {}?", routine.signature()),
        false => format!("did you mean {}, which bc -l loads?", routine.signature()),
    });
    // Without -l, an undefined `f` is most likely the program's own.
    let elsewhere = if !options.load_library {
        None
    } else if has(options.dialect.edition()) {
        Some("-s and -w leave it out of the library".to_owned())
    } else if has(Edition::Default) {
        Some("it is in the library of the default dialect".to_owned())
    } else {
        let owner = Dialect::ALL.into_iter().find(|dialect| has(dialect.edition()));
        owner.map(|owner| format!("it is in the library of {}", owner.option()))
    };
    match (meant, elsewhere) {
        (Some(meant), Some(elsewhere)) => Some(format!("{meant} Otherwise {elsewhere}")),
        (meant, elsewhere) => meant.or(elsewhere),
    }
}

/// Whether one letter added, dropped or changed, or two swapped, would make `typed` into `meant`.
#[inline]
fn is_typo_of(typed: &[u8], meant: &[u8]) -> bool {
    if typed.len() < 3 || meant.len() < 3 || typed.len().abs_diff(meant.len()) > 1 {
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
