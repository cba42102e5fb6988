//! The `bc` command: its library, then each script in turn.

mod check;
mod help;
mod keywords;

use std::ffi::OsString;
use std::io;

use dc_engine::Flow;

use super::install;
use super::options::{Invocation, Task};
use super::run::Run;
use super::streams::script::Script;
use crate::session::dialect::Language;

pub fn main(arguments: Vec<OsString>) -> i32 {
    let invocation = match Invocation::read(Language::Bc, arguments) {
        Ok(invocation) => invocation,
        Err(usage) => return usage.print(),
    };
    let status = match &invocation.task {
        Task::InstallExtras(prefix) => install::extras(prefix).map(|()| 0),
        Task::Check => check::scripts(&invocation),
        Task::Run | Task::RunOn(_) => Run::start(&invocation, &help::Help).and_then(|mut run| {
            let ran = program(&mut run, &invocation);
            run.finish(ran)
        }),
    };
    invocation.conclude(status)
}

fn program(run: &mut Run, invocation: &Invocation) -> io::Result<Flow> {
    if let Some(path) = &invocation.library_file
        && script(run, &Script::File(path.clone()))? == Flow::Quit
    {
        return Ok(Flow::Quit);
    }
    let mut flow = run.driver.preset(&run.setup)?;
    for next in &invocation.scripts {
        if flow == Flow::Continue {
            flow = script(run, next)?;
        }
    }
    Ok(flow)
}

fn script(run: &mut Run, script: &Script) -> io::Result<Flow> {
    let advice = "to evaluate an expression, give it to -e, as in bc -e '2+3'";
    let opened = script.open(run.setup.longest_line());
    run.lines(opened.map_err(|error| script.mistaken_for_file(&error, advice).unwrap_or(error))?)
}
