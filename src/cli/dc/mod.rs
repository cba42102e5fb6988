//! The `dc` command: its start-up file, then each script in turn.

mod help;

use std::ffi::OsString;
use std::io;

use dc_engine::Flow;

use super::conventions::Conventions;
use super::install;
use super::options::{Invocation, Task};
use super::run::Run;
use super::streams::script::{EXPRESSION, Script};
use super::system::files;
use crate::session::dialect::{Language, OnError};

pub fn main(arguments: Vec<OsString>) -> i32 {
    let invocation = match Invocation::read(Language::Dc, arguments) {
        Ok(invocation) => invocation,
        Err(usage) => return usage.print(),
    };
    let status = match &invocation.task {
        Task::InstallExtras(prefix) => install::extras(prefix).map(|()| 0),
        _ => Run::start(&invocation, &help::Help).and_then(|mut run| {
            let ran = program(&mut run, &invocation);
            run.finish(ran)
        }),
    };
    invocation.conclude(status)
}

fn program(run: &mut Run, invocation: &Invocation) -> io::Result<Flow> {
    let conventions = invocation.conventions;
    let mut flow = run.driver.preset(&run.setup)?;
    let start_up = conventions.start_up_file.and_then(|name| Some(files::home()?.join(name)));
    if let Some(path) = start_up.filter(|path| flow == Flow::Continue && path.is_file()) {
        // The header of a translated program undoes what this does.
        run.driver.machine.begin_start_up();
        flow = script(run, &Script::File(path), conventions)?;
        run.driver.machine.end_start_up();
    }
    for next in &invocation.scripts {
        if flow == Flow::Continue {
            flow = script(run, next, conventions)?;
        }
    }
    Ok(flow)
}

fn script(run: &mut Run, script: &Script, conventions: &Conventions) -> io::Result<Flow> {
    // A translated program is read by lines, as from a file.
    if let Script::Expression(text) = script
        && conventions.expression_separator.is_none()
        && !text.starts_with(b"#bcdc ")
    {
        run.driver.begin(EXPRESSION);
        return run.driver.expression(text);
    }
    let error = match script.open(run.setup.longest_line()) {
        Ok(source) => return run.lines(source),
        Err(error) => error,
    };
    let advice = "to run commands, give them to -e, as in dc -e '2 3 + p'";
    if let Some(advised) = script.mistaken_for_file(&error, advice) {
        return Err(advised);
    }
    let policy = run.setup.error_policy();
    if !conventions.skips_bad_files || policy == OnError::Stop {
        return Err(error);
    }
    run.has_skipped_file |= policy != OnError::Ignore;
    run.console().print_error(&format!("dc: {error}")).map(|()| Flow::Continue)
}
