//! Test cases as data: what one is, and where they are kept. `docs/internals/testing.md` gives the format.

mod expectation;
mod left_out;
mod parse;
mod route;

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use crate::peers::Peer;
use crate::product::Calculator;
use expectation::Expectation;
pub use left_out::LeftOut;
pub use route::Route;

/// Something to run, and what it must give.
#[derive(Debug)]
pub struct Case {
    name: Name,
    action: Action,
    expected: Expectation,
    skips: Vec<Skip>,
}

#[derive(Debug, Default)]
struct Name {
    file: String,
    line: usize,
    title: String,
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.file, self.line, self.title)
    }
}

#[derive(Debug)]
enum Action {
    Program { command: CommandLine, text: String },
    Shell { script: String },
}

/// `NAME=value bc -l`, taken apart.
#[derive(Clone, Debug)]
struct CommandLine {
    environment: Vec<(String, String)>,
    calculator: Calculator,
    options: Vec<String>,
}

/// A way of running that a bc case opts out of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Skip {
    Portable,
    PortableOn(Peer),
}

/// Every case under `cases/`, or those whose name contains `BCDC_CASES`.
///
/// # Panics
/// If a file is malformed, or no case is chosen.
pub fn load() -> Vec<Case> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("cases");
    let filter = env::var("BCDC_CASES").unwrap_or_default();
    let mut cases = Vec::new();
    for path in case_files(&root) {
        let file = path.strip_prefix(&root).unwrap_or(&path).to_string_lossy();
        let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{file}: {error}"));
        cases.extend(parse::cases(&file, &text).unwrap_or_else(|error| panic!("{error}")));
    }
    cases.retain(|case| case.name.to_string().contains(&filter));
    assert!(!cases.is_empty(), "no case has {filter:?} in its name");
    cases
}

fn case_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("the cases can be listed");
    let mut files = Vec::new();
    for path in entries.map(|entry| entry.expect("the cases can be listed").path()) {
        if path.is_dir() {
            files.extend(case_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "cases") {
            files.push(path);
        }
    }
    files.sort();
    files
}
