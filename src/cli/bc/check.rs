//! `bc --check`: reads scripts, and prints how each dialect would take them.

use std::fmt::Write;
use std::io;

use bc_front::{Options, Verdict};
use dc_engine::Host;

use crate::cli::options::Invocation;
use crate::cli::streams::console::Console;
use crate::cli::streams::script::Script;
use crate::session::diagnostic::Diagnostic;
use crate::session::driver::DriverHost;

/// Checks each script, and returns the exit status.
#[inline(never)]
pub fn scripts(invocation: &Invocation) -> io::Result<i32> {
    let options = &invocation.setup.translation();
    let mut console = Console::new(&invocation.setup);
    let mut has_failed = false;
    let library = invocation.library_file.clone().map(Script::File);
    for script in library.iter().chain(&invocation.scripts) {
        match read(script, options, &mut console) {
            Ok((name, text)) => has_failed |= !check(&name, &text, options, &mut console)?,
            Err(error) => {
                console.print_error(&format!("bc: {error}"))?;
                has_failed = true;
            }
        }
    }
    console.release_streams()?;
    Ok(has_failed.into())
}

fn read(
    script: &Script,
    options: &Options,
    console: &mut Console,
) -> io::Result<(String, Vec<u8>)> {
    let mut source = script.open(options.settings.limits().line)?;
    let (mut text, mut line) = (Vec::new(), Vec::new());
    loop {
        console.next_line(&mut source, false, &mut line)?;
        if line.is_empty() {
            return Ok((source.name().to_owned(), text));
        }
        text.append(&mut line);
    }
}

/// Returns true if the chosen dialect accepts the script.
fn check(name: &str, text: &[u8], options: &Options, console: &mut Console) -> io::Result<bool> {
    let mut diagnostics = Vec::new();
    let verdicts = bc_front::check(options, name, text, &mut |found| {
        diagnostics.push(Diagnostic::of_translator(found))
    });
    diagnostics.into_iter().try_for_each(|diagnostic| console.show(diagnostic))?;
    for verdict in &verdicts {
        console.write(describe(name, verdict, options).as_bytes())?;
    }
    Ok(verdicts
        .iter()
        .all(|verdict| verdict.dialect != options.dialect || verdict.errors.is_empty()))
}

fn describe(name: &str, verdict: &Verdict, options: &Options) -> String {
    /// Another dialect may object to nearly every line.
    const MOST_ERRORS: usize = 5;
    let Verdict { dialect, errors, differences } = verdict;
    let judgement = match (errors.is_empty(), differences.is_empty()) {
        (true, true) => "accepted",
        (true, false) => "accepted, with another meaning",
        (false, _) => "rejected",
    };
    let mut text = format!("{name}: {dialect}: {judgement}\n");
    // The chosen dialect's errors have been shown in full.
    if *dialect != options.dialect {
        for (line, cause) in errors.iter().take(MOST_ERRORS) {
            _ = writeln!(text, "    {name}:{line}: {cause}");
        }
        if errors.len() > MOST_ERRORS {
            _ = writeln!(
                text,
                "    and {} more: bc --check --dialect={dialect} shows them all",
                errors.len() - MOST_ERRORS
            );
        }
    }
    for difference in differences {
        let (line, here, chosen) = (difference.line, difference.here, difference.chosen);
        _ = writeln!(
            text,
            "    {name}:{line}: in {dialect}, {here}; in {}, {chosen}",
            options.dialect
        );
    }
    text
}
