//! Long runs of generated programs against a peer or an earlier release.

use std::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgMatches, Command, arg, value_parser};
use conformance::comparison::{Comparison, Finding, Input};
use conformance::foreign::{Foreign, TARGETS};
use conformance::generate::bc::Subset;
use conformance::peers::Peer;
use conformance::product::Calculator;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Programs between two lines of progress.
const BATCH: u64 = 5000;

fn command() -> Command {
    let kinds = ["bc", "dc", "portable", "posix", "heirloom", "openbsd"];
    Command::new("compare").about("Runs generated programs here and on a peer").args([
        arg!(<KIND> "What to compare").value_parser(kinds),
        arg!(--count <N> "How many programs")
            .value_parser(value_parser!(u64))
            .default_value("1000"),
        arg!(--seed <N> "The first seed").value_parser(value_parser!(u64)).default_value("0"),
        arg!(--peer <PEER> "The peer for `bc` and `dc`")
            .value_parser(["gnu", "howard", "openbsd"])
            .default_value("gnu"),
        arg!(--earlier <FOLDER> "For `bc` and `dc`: an earlier release of ours, in place of a peer")
            .value_parser(value_parser!(PathBuf))
            .conflicts_with("peer"),
        arg!(--mutate "Damage each program first").requires("earlier"),
        arg!(--dc <PEER> "The dc for `portable` and `posix` [default: ours]")
            .value_parser(Peer::ALL.map(Peer::name)),
        arg!(--target <NAME> "The target for `portable` and `posix`")
            .value_parser(TARGETS)
            .default_value("portable"),
        arg!(--reduce <N> "Cut down and show the first N programs that differ")
            .value_parser(value_parser!(u64))
            .default_value("0"),
        arg!(--save <FOLDER> "Write each program that differs there")
            .value_parser(value_parser!(PathBuf)),
        arg!(--verbose "Report the programs that have no reference too"),
        arg!(--print "Print the first seed's program, and run nothing"),
    ])
}

fn main() -> ExitCode {
    run(&command().get_matches()).unwrap_or_else(|error| {
        eprintln!("compare: {error}");
        ExitCode::from(2)
    })
}

fn run(options: &ArgMatches) -> Result<ExitCode> {
    let number = |name| *options.get_one::<u64>(name).expect("it has a default");
    let (first, end) = (number("seed"), number("seed") + number("count"));
    let comparison = choose(options)?;
    if options.get_flag("print") {
        io::stdout().write_all(&comparison.program(first).text)?;
        return Ok(ExitCode::SUCCESS);
    }

    let (mut differ, mut passed_over, mut shown) = (0, 0, 0);
    for start in (first..end).step_by(BATCH as usize) {
        let stop = end.min(start + BATCH);
        for finding in comparison.run(start..stop) {
            *(if finding.differs() { &mut differ } else { &mut passed_over }) += 1;
            if finding.differs() || options.get_flag("verbose") {
                report(&comparison, finding, shown < number("reduce"), options.get_one("save"))?;
                shown += 1;
            }
        }
        let agree = stop - first - differ - passed_over;
        println!("{agree} agree, {differ} differ, {passed_over} have no reference");
    }
    Ok(if differ == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn choose(options: &ArgMatches) -> Result<Comparison> {
    let kind = options.get_one::<String>("KIND").expect("it is required").as_str();
    let peer = |option| options.get_one::<String>(option).and_then(|name| Peer::named(name));
    if let Some(folder) = options.get_one::<PathBuf>("earlier") {
        let calculator = [Calculator::Bc, Calculator::Dc].into_iter().find(|it| it.name() == kind);
        return Ok(Comparison::Earlier {
            calculator: calculator.ok_or("--earlier is for the kinds bc and dc")?,
            input: if options.get_flag("mutate") { Input::Mutated } else { Input::Generated },
            folder: folder.clone(),
        });
    }
    let target = options.get_one::<String>("target").expect("it has a default");
    let target = TARGETS.into_iter().find(|name| name == target).expect("clap has checked it");
    let portable = |subset| {
        let on_peer = peer("dc").map(|peer| Foreign::on_peer(peer, target));
        let foreign = on_peer.unwrap_or_else(|| Ok(Foreign::on_our_dc(target)))?;
        Ok(Comparison::of_text(foreign, subset))
    };
    let peer = peer("peer").expect("it has a default");
    Ok(match kind {
        "bc" => Comparison::with_bc_of(peer),
        "dc" => Comparison::with_dc_of(peer),
        "portable" => portable(Subset::Portable),
        "posix" => portable(Subset::Posix),
        "heirloom" => Comparison::driven_by(Peer::Heirloom),
        _ => Comparison::driven_by(Peer::OpenBsd),
    }?)
}

fn report(
    comparison: &Comparison,
    finding: Finding,
    reduces: bool,
    folder: Option<&PathBuf>,
) -> Result<()> {
    let Finding { seed, program, fault } =
        if reduces { comparison.reduce(finding) } else { finding };
    println!("seed {seed} [{}]: {}", program.options.join(" "), fault.cause());
    if reduces {
        println!("    {}", program.text.escape_ascii());
    }
    if let Some(folder) = folder {
        fs::create_dir_all(folder)?;
        fs::write(folder.join(format!("{seed}.{}", comparison.calculator().name())), program.text)?;
    }
    Ok(())
}
