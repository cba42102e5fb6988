//! The benchmark: our commands beside their peers or other programs, or alone on jobs of two sizes.

mod growth;
mod launcher;
mod measure;
mod speed;
mod streams;
mod survey;
mod table;
mod varied;
mod workloads;
mod yardsticks;

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgAction, ArgMatches, Command, arg, value_parser};
use conformance::product;
use measure::Contender;
use regex_lite::Regex;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn command() -> Command {
    Command::new("bench").about("Times bc and dc, and prints a Markdown table").args([
        arg!([FILTER]... "Run only the jobs whose name matches one of these regular expressions")
.value_parser(Regex::new),
        arg!(--peer <PEER> "NAME=DIR: a folder that holds a peer's bc and dc")
            .value_parser(peer)
            .action(ArgAction::Append),
        arg!(--runs <N> "Take the best of this many runs")
            .value_parser(value_parser!(u32).range(1..))
            .default_value("3"),
        arg!(--growth "Measure how time and memory grow at ten times the size")
            .conflicts_with("peer"),
        arg!(--yardsticks "Time some jobs beside Lua, PARI/GP and the library of the peer `howard`")
            .conflicts_with("growth"),
        arg!(--survey "Time every operation on many sizes and shapes, and list the worst")
            .requires("peer")
            .conflicts_with("yardsticks"),
        arg!(--worst <N> "List this many of the survey's jobs")
            .value_parser(value_parser!(usize))
            .default_value("20"),
        arg!(--write <FOLDER> "Save the workloads' inputs there, and time nothing")
            .value_parser(value_parser!(PathBuf)),
    ])
}

fn peer(text: &str) -> std::result::Result<Contender, &'static str> {
    let (name, folder) = text.split_once('=').ok_or("expected NAME=DIR")?;
    Ok(Contender { name: name.into(), folder: folder.into() })
}

fn main() -> ExitCode {
    let result = match env::args().nth(1).as_deref() {
        Some(launcher::FLAG) => launcher::serve(env::args().skip(2)),
        _ => run(&command().get_matches()),
    };
    if let Err(error) = result {
        eprintln!("bench: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run(options: &ArgMatches) -> Result<()> {
    let filters: Vec<&Regex> = options.get_many("FILTER").unwrap_or_default().collect();
    let is_chosen = |name: &str| filters.is_empty() || filters.iter().any(|f| f.is_match(name));
    let runs = *options.get_one("runs").expect("it has a default");
    let ours = || Contender { name: "bcdc".into(), folder: product::folder().into() };
    let peers: Vec<Contender> = options.get_many("peer").unwrap_or_default().cloned().collect();
    let contenders = || [&[ours()], &peers[..]].concat();
    if options.get_flag("growth") {
        return growth::report(&ours(), &is_chosen, runs);
    }
    if options.get_flag("yardsticks") {
        return yardsticks::report(&ours(), &peers, &is_chosen, runs);
    }
    if options.get_flag("survey") {
        let worst = *options.get_one("worst").expect("it has a default");
        return survey::report(&contenders(), &is_chosen, runs, worst);
    }
    let mut jobs = workloads::all()?;
    jobs.retain(|job| is_chosen(&job.name));
    if jobs.is_empty() {
        return Err("no workload has such a name".into());
    }
    match options.get_one::<PathBuf>("write") {
        Some(folder) => workloads::write(&jobs, folder),
        None => speed::report(&contenders(), &jobs, runs),
    }
}
