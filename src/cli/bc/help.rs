//! bc at a terminal: the greeting, `help`, `vars` and `exit`, and the words that Tab completes.

use std::collections::BTreeSet;

use bc_front::{Glossary, HISTORY_REGISTER, Routine};

use super::keywords;
use crate::cli::guide::{Answer, Guide, paragraph};
use crate::cli::options::usage::BC_VERSION;
use crate::cli::streams::console::Console;
use crate::cli::terminal::completion::Word;
use crate::library::LIBRARY;
use crate::session::dialect::Dialect;
use crate::session::driver::Driver;
use crate::session::setup::Setup;

/// With a line on the library, this fits a screen of 24 rows.
const OVERVIEW: &str = "\
Type an expression to see its value. A ; separates statements.

  Arithmetic   + - * / % ^   sqrt(x)   length(x)
  Decimals     scale = 10    sets the places that division keeps
  Variables    x = 5   x += 1   a[3] = x   and . is the last result
  Bases        obase = 16    ibase = 2     and ibase = A returns to ten
  Conditions   < <= > >= == != && || !
  Statements   if (x > 0) y = 1 else y = 2
               while (i < 3) i += 1      for (i = 0; i < 3; i++) i^2
               print \"x is \", x, \"\\n\"
  Functions    define half(x) { return x / 2 }

  help NAME    explains a function or a keyword; help library lists functions
  vars         lists your variables and functions
  exit         leaves, as do quit and Ctrl-D

Tab completes a name, Up recalls a block, and Ctrl-C stops one.
";

/// The words in the overview that are untrue under `-m`, and the line that it gains there.
const CLASSIC_SCALE: &str = "division keeps";
const MODERN: &str = "Under -m, digits and decisions are those of the true value, or bc warns.\n";

pub struct Help;

impl Guide for Help {
    fn greeting(&self, setup: &Setup, has_help: bool) -> String {
        let help = if has_help { "Type help for help; " } else { "" };
        let has_warranty = setup.dialect.row().bc.keywords().any(|word| word == "warranty");
        let terms = if has_warranty {
            "For the terms of use, type `warranty'.\n"
        } else {
            "It comes with no warranty.\n"
        };
        format!("bc {BC_VERSION}. {help}Ctrl-D or quit leaves.\n{terms}")
    }

    fn answer(&self, line: &str, driver: &Driver<Console>, setup: &Setup) -> Option<Answer> {
        let glossary = driver.translator.as_ref()?.glossary();
        let words: Vec<_> = line.split_whitespace().collect();
        if glossary.has_used(words.first()?) {
            return None;
        }
        Some(Answer::Text(match words[..] {
            ["exit"] => return Some(Answer::Leave),
            ["vars"] => definitions(driver, glossary, setup),
            ["help"] => overview(setup),
            ["help", topic] => explanation(name_in(topic)?, driver, glossary, setup),
            _ => return None,
        }))
    }

    fn words(&self, driver: &Driver<Console>, setup: &Setup) -> Vec<Word> {
        let Some(translator) = &driver.translator else { return Vec::new() };
        let functions = translator.glossary().functions();
        let keywords =
            setup.dialect.row().bc.keywords().map(|name| match keywords::described(name) {
                Some(keyword) if keyword.is_function() => Word::with_bracket(keyword.form),
                _ => Word::plain(name),
            });
        let is_loaded = setup.translation().load_library;
        let library = routines(setup)
            .filter(|routine| is_loaded && !functions.contains_key(routine.name()))
            .map(|routine| Word::with_bracket(&routine.signature()));
        let own = functions.values().map(|function| Word::with_bracket(&function.signature));
        let variables = variables(driver, setup).map(|(name, _)| Word::with_bracket(&name));
        keywords.chain(library).chain(own).chain(variables).collect()
    }

    fn history_length(&self, driver: &Driver<Console>) -> Option<i64> {
        driver.machine.register(HISTORY_REGISTER)
    }
}

/// The name in `sqrt`, `sqrt()` or `sqrt(x)`. Anything else after `help` is a program's.
fn name_in(topic: &str) -> Option<&str> {
    let name = topic.split(['(', '[']).next()?;
    let is_name = name
        .starts_with(|character: char| character.is_ascii_alphabetic() || character == '_')
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    is_name.then_some(name)
}

fn overview(setup: &Setup) -> String {
    if setup.dialect == Dialect::Modern {
        return OVERVIEW.replace(CLASSIC_SCALE, "are shown") + MODERN;
    }
    let advice = if setup.has_library() {
        "The math library is loaded."
    } else {
        "bc -l loads the math library; bc -m is a pocket calculator. man bc has more."
    };
    format!("{OVERVIEW}{advice}\n")
}

fn explanation(name: &str, driver: &Driver<Console>, glossary: &Glossary, setup: &Setup) -> String {
    let is_named = |(variable, _): &(String, String)| variable.trim_end_matches("[]") == name;
    let mut text: String = variables(driver, setup).filter(is_named).map(variable_line).collect();
    // `printf` is a statement, but no reserved word.
    let is_keyword = name == "printf" || setup.dialect.row().bc.keywords().any(|word| word == name);
    if let Some(function) = glossary.functions().get(name) {
        text += &format!("{}\n", function.source.trim());
    } else if let Some(keyword) = keywords::described(name).filter(|_| is_keyword) {
        let meaning = match (name, setup.dialect) {
            ("scale", Dialect::Modern) => "The places that are shown. scale(x) counts those of x.",
            _ => keyword.meaning,
        };
        text += &entry(keyword.form, meaning);
    } else {
        let forms = routines(setup).filter(|routine| routine.name() == name);
        let forms: String =
            forms.map(|routine| entry(&routine.signature(), routine.description())).collect();
        text += &forms;
        if !forms.is_empty() {
            text += unloaded(setup);
        }
    }
    match name {
        _ if !text.is_empty() => text,
        "library" | "functions" => catalogue(setup),
        "help" | "vars" | "exit" => overview(setup),
        _ => format!(
            "{name} is no keyword, function or variable; help library lists the functions.\n"
        ),
    }
}

fn entry(form: &str, meaning: &str) -> String {
    format!("{form}\n{}", paragraph("    ", meaning))
}

/// The names of the library's functions, under their headings.
fn catalogue(setup: &Setup) -> String {
    let titles = without_repeats(routines(setup).map(Routine::title));
    let groups = titles.into_iter().map(|title| {
        let group = routines(setup).filter(|routine| routine.title() == title);
        entry(title, &without_repeats(group.map(Routine::name)).join(" "))
    });
    groups.collect::<String>() + unloaded(setup)
}

fn without_repeats(words: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
    let mut seen = BTreeSet::new();
    words.filter(|word| seen.insert(*word)).collect()
}

fn unloaded(setup: &Setup) -> &'static str {
    if setup.translation().load_library {
        ""
    } else {
        "The library is not loaded: start bc with -l or -m.\n"
    }
}

fn definitions(driver: &Driver<Console>, glossary: &Glossary, setup: &Setup) -> String {
    let functions =
        glossary.functions().values().map(|function| format!("{}\n", function.signature));
    let lines: String = variables(driver, setup).map(variable_line).chain(functions).collect();
    if lines.is_empty() { "No variable or function has been defined.\n".to_owned() } else { lines }
}

fn variable_line((name, value): (String, String)) -> String {
    format!("{name} = {value}\n")
}

/// The program's own variables and arrays, each with its value in short.
fn variables(driver: &Driver<Console>, setup: &Setup) -> impl Iterator<Item = (String, String)> {
    let dialect = setup.dialect.row().bc;
    let mut variables = driver.machine.variables();
    variables.sort();
    let is_own = move |name: &str| bc_front::is_variable_name(dialect, name.trim_end_matches("[]"));
    variables.into_iter().filter(move |(name, _)| is_own(name))
}

fn routines(setup: &Setup) -> impl Iterator<Item = Routine> {
    LIBRARY.routines(setup.translation().edition())
}
