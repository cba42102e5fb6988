//! The benchmark: our commands beside their peers or other programs, or alone on jobs of two sizes.

mod classic;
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
        arg!(--classic "Set our text for other dcs beside that of the peer `openbsd`").requires("peer"),
        arg!(--survey "Time every operation on many sizes and shapes, and list the worst")
            .requires("peer")
            .conflicts_with("yardsticks"),
        arg!(--gmp <LIBRARY> "In the survey, time GMP too where a peer converts or aligns faster")
            .value_parser(value_parser!(PathBuf))
            .requires("survey"),
        arg!(--worst <N> "List only this many of the growth table's jobs, or of each kind in the survey")
            .value_parser(value_parser!(usize)),
        arg!(--cpu "Take CPU time in place of elapsed time, as the survey always does"),
        arg!(--write <FOLDER> "Save the workloads' inputs there, and time nothing")
            .value_parser(value_parser!(PathBuf)),
    ])
}

fn peer(text: &str) -> std::result::Result<(String, PathBuf), &'static str> {
    let (name, folder) = text.split_once('=').ok_or("expected NAME=DIR")?;
    Ok((name.into(), folder.into()))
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
    let worst = options.get_one("worst").copied();
    let contender =
        |(name, folder)| Contender { name, folder, by_cpu_time: options.get_flag("cpu") };
    let ours = || contender(("bcdc".into(), product::folder().into()));
    let peers: Vec<_> =
        options.get_many("peer").unwrap_or_default().cloned().map(contender).collect();
    let contenders = || [&[ours()], &peers[..]].concat();
    if options.get_flag("growth") {
        return growth::report(&ours(), &is_chosen, runs, worst.unwrap_or(usize::MAX));
    }
    if options.get_flag("yardsticks") {
        return yardsticks::report(&ours(), &peers, &is_chosen, runs);
    }
    if options.get_flag("classic") {
        return classic::report(&ours(), &peers, &is_chosen, runs);
    }
    if options.get_flag("survey") {
        return survey::report(
            &contenders(),
            &is_chosen,
            runs,
            worst.unwrap_or(survey::USUAL_WORST),
            options.get_one::<PathBuf>("gmp").map(PathBuf::as_path),
        );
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
