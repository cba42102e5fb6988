//! Makes the lists of functions in the manual and the man page from the descriptions in `lib/`.
//! The tests fail if a list is stale, and rewrite it if `BCDC_WRITE_DOCS` is set.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use bc_front::{Edition, Routine};

use super::LIBRARY;

/// The functions under one heading. Those that share a description share a row.
struct Section {
    title: &'static str,
    rows: Vec<Vec<Routine>>,
}

const BSD_TITLE: &str = "Only in the bsd dialect";

const MAN_PREFACE: &str = "\
A real function gives the true value, cut toward zero to
.B scale
places.
A sine or cosine of radians within a thousandth of the last place of 1 or \\-1 is that.
The functions for signs, rounding, divisors, counting and bits are exact.
None reserves a word, and a program's own definition always wins.
";

#[test]
fn the_manual_lists_the_library() {
    let mut text = String::new();
    for Section { title, rows } in sections() {
        _ = write!(text, "\n### {title}\n\n| Function | Meaning |\n|---|---|\n");
        for row in rows {
            let forms: Vec<_> = row.iter().map(|form| marked(*form)).collect();
            _ = writeln!(
                text,
                "| {} | {} |",
                forms.join(", "),
                row[0].description().replace('*', "\\*")
            );
        }
    }
    keep_in_step("docs/library.md", ["<!-- BEGIN library -->\n", "\n<!-- END library -->"], &text);
}

#[test]
fn the_man_page_lists_the_library() {
    let mut text = MAN_PREFACE.to_owned();
    for Section { title, rows } in sections() {
        _ = writeln!(text, ".SS {title}");
        for row in rows {
            let forms: Vec<_> =
                row.iter().map(|form| form.signature().replace(' ', "\\ ")).collect();
            let sentences = row[0].description().replace('-', "\\-").replace(". ", ".\n");
            _ = writeln!(text, ".TP\n\\fB{}\\fR\n{sentences}", forms.join("\\fR, \\fB"));
        }
    }
    keep_in_step("docs/man/bc.1", [".\\\" BEGIN library\n", ".\\\" END library"], &text);
}

/// A signature, with a dagger if the `bsd` dialect lacks it or has its own.
fn marked(routine: Routine) -> String {
    format!("`{}`{}", routine.signature(), if routine.is_in(Edition::Bsd) { "" } else { "†" })
}

fn sections() -> Vec<Section> {
    let mut sections: Vec<Section> = Vec::new();
    let bsd_only = LIBRARY.all().filter(|routine| !routine.is_in(Edition::Default));
    let titled = LIBRARY.routines(Edition::Default).map(|routine| (routine.title(), routine));
    for (title, routine) in titled.chain(bsd_only.map(|routine| (BSD_TITLE, routine))) {
        let index =
            sections.iter().position(|section| section.title == title).unwrap_or_else(|| {
                sections.push(Section { title, rows: Vec::new() });
                sections.len() - 1
            });
        let rows = &mut sections[index].rows;
        match rows.iter_mut().find(|row| row[0].is_like(routine)) {
            Some(row) => row.push(routine),
            None => rows.push(vec![routine]),
        }
    }
    sections
}

fn keep_in_step(page: &str, [begin, end]: [&str; 2], list: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(page);
    let text = fs::read_to_string(&path).expect("the page can be read");
    let (before, rest) = text.split_once(begin).expect("the page marks where the list begins");
    let (present, after) = rest.split_once(end).expect("the page marks where the list ends");
    if env::var_os("BCDC_WRITE_DOCS").is_some() {
        return fs::write(path, [before, begin, list, end, after].concat())
            .expect("it can be written");
    }
    assert!(present == list, "{page} is stale: run BCDC_WRITE_DOCS=1 cargo test --lib manual");
}
