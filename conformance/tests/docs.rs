//! Holds the manual to the product: its examples run, its links lead somewhere, and it names every
//! option.

use std::fs;
use std::path::{Path, PathBuf};

use conformance::process::Invocation;
use conformance::text::difference;
use conformance::{parallel, product};
use regex_lite::Regex;

/// A `$ ` line of a `console` block, with the `> ` lines that continue it and the output below.
struct Example {
    line: usize,
    command: String,
    output: String,
}

#[test]
fn examples_give_the_output_shown() {
    let pages = pages();
    let blocks: Vec<_> = pages
        .iter()
        .flat_map(|page| console_blocks(page).into_iter().map(move |block| (page, block)))
        .collect();
    assert!(!blocks.is_empty(), "no example was found");
    let failures = parallel::filter_map(blocks.iter(), |(page, block)| {
        Some(format!("{}:{}", page.display(), first_fault(block)?))
    });
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

/// The packages hold the README, the licences and `docs/`, so a link may lead nowhere else.
#[test]
fn links_lead_to_pages_and_headings_of_the_manual() {
    let link = Regex::new(r"\]\(([\w./-]*)(?:#([\w-]+))?\)").expect("the pattern is valid");
    let pages = pages();
    let (mut count, mut broken) = (0, Vec::new());
    for page in &pages {
        for found in link.captures_iter(&prose(page).join("\n")) {
            count += 1;
            let path =
                if found[1].is_empty() { page.clone() } else { page.with_file_name(&found[1]) };
            let is_licence = found[1].starts_with("LICENSE-");
            let target =
                path.canonicalize().ok().filter(|target| is_licence || pages.contains(target));
            let has_heading = |target: PathBuf| {
                found
                    .get(2)
                    .is_none_or(|anchor| anchors(&target).contains(&anchor.as_str().to_owned()))
            };
            if !target.is_some_and(has_heading) {
                broken.push(format!("{}: {}", page.display(), &found[0]));
            }
        }
    }
    assert!(count > 0, "no link was found");
    assert!(broken.is_empty(), "\n{}", broken.join("\n"));
}

#[test]
fn every_option_of_bc_is_documented() {
    let options = options(product::bc());
    assert_names("docs/man/bc.1", &options);
    assert_names("docs/bc.md", &options);
}

#[test]
fn every_option_of_dc_is_documented() {
    let options = options(product::dc());
    assert_names("docs/man/dc.1", &options);
    assert_names("docs/dc.md", &options);
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize().expect("the checkout is there")
}

fn pages() -> Vec<PathBuf> {
    [pages_under(&root().join("docs")), vec![root().join("README.md")]].concat()
}

fn pages_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("docs/ can be listed");
    let paths = entries.map(|entry| entry.expect("docs/ can be listed").path());
    paths
        .flat_map(|path| if path.is_dir() { pages_under(&path) } else { vec![path] })
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"))
        .collect()
}

fn read(page: &Path) -> String {
    fs::read_to_string(page).unwrap_or_else(|error| panic!("{}: {error}", page.display()))
}

/// The lines of a page outside its blocks of code.
fn prose(page: &Path) -> Vec<String> {
    let mut is_code = false;
    let is_prose = |line: &&str| {
        is_code ^= line.starts_with("```");
        !is_code
    };
    read(page).lines().filter(is_prose).map(str::to_owned).collect()
}

/// What a link calls each heading of a page.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &String| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|sign: char| !sign.is_alphanumeric() && !"-_".contains(sign), "")
    };
    prose(page).iter().filter(|line| line.starts_with('#')).map(anchor).collect()
}

fn console_blocks(page: &Path) -> Vec<Vec<Example>> {
    let text = read(page);
    let mut lines = (1..).zip(text.lines());
    let mut blocks = Vec::new();
    while lines.any(|(_, text)| text == "```console") {
        let mut block: Vec<Example> = Vec::new();
        for (line, text) in lines.by_ref().take_while(|&(_, text)| text != "```") {
            match (text.split_at_checked(2), block.last_mut()) {
                (Some(("$ ", command)), _) => {
                    block.push(Example { line, command: command.into(), output: String::new() });
                }
                (Some(("> ", more)), Some(example)) if example.output.is_empty() => {
                    example.command.extend(["\n", more]);
                }
                (_, Some(example)) => example.output.extend([text, "\n"]),
                (_, None) => panic!("{}:{line}: output before any `$` line", page.display()),
            }
        }
        blocks.push(block);
    }
    blocks
}

/// The commands of a block share a folder, but each has a shell of its own.
fn first_fault(block: &[Example]) -> Option<String> {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    block.iter().find_map(|Example { line, command, output }| {
        let outcome = product::shell(&format!("exec 2>&1\n{command}"), folder.path()).run("");
        let fault = difference(&outcome.stdout_text(), output)?;
        Some(format!("{line}: {command}\n    {fault} ({})", outcome.end))
    })
}

/// The short and long options in a command's help.
fn options(command: Invocation) -> Vec<String> {
    let help = command.arg("--help").run("").stdout_text();
    let (listing, _examples) = help.split_once("Examples:").expect("the help ends in examples");
    let options = option_words(listing);
    assert!(options.iter().any(|option| option == "--help"), "no option was found in:\n{help}");
    options
}

fn option_words(text: &str) -> Vec<String> {
    let option = Regex::new(r"[^\w-](--?[A-Za-z][a-z-]*)").expect("the pattern is valid");
    option.captures_iter(text).map(|found| found[1].to_owned()).collect()
}

fn assert_names(page: &str, options: &[String]) {
    // roff writes a minus sign as `\-`.
    let named = option_words(&read(&root().join(page)).replace("\\-", "-"));
    let missing: Vec<_> = options.iter().filter(|option| !named.contains(option)).collect();
    assert!(missing.is_empty(), "{page} lacks {missing:?}");
}
