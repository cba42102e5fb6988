//! Our text for other dcs beside that of OpenBSD's `bc -c`: its size, and its time on OpenBSD's dc.

use std::fs;
use std::path::Path;

use conformance::process::{End, Invocation};

use crate::measure::{Contender, Feed, Job, best_of};
use crate::{Result, table};

/// The targets whose size is given, and those that are timed too.
const SIZED: [&str; 3] = ["openbsd", "gnu", "portable"];
const TIMED: [&str; 2] = ["openbsd", "portable"];

/// The programs are those of `workloads/classic/`. It is an error if any outputs differ.
pub fn report(
    ours: &Contender,
    peers: &[Contender],
    is_chosen: &dyn Fn(&str) -> bool,
    runs: u32,
) -> Result<()> {
    let peer = peers.iter().find(|peer| peer.name == "openbsd");
    let peer = peer.ok_or("--classic needs --peer openbsd=DIR")?;
    let mut titles = vec!["Program".to_owned(), "OpenBSD's (bytes)".into(), "(ms)".into()];
    titles.extend(SIZED.map(|target| format!("`{target}` size")));
    titles.extend(TIMED.map(|target| format!("`{target}` time")));
    table::header(&titles);

    let mut columns = vec![Vec::new(); SIZED.len() + TIMED.len()];
    for (name, program) in programs()?.into_iter().filter(|(name, _)| is_chosen(name)) {
        let translate = |target: &str| text(ours, &["-c", "--target", target], &program);
        let theirs = text(peer, &["-c"], &program)?;
        let mut ratios = Vec::new();
        for target in SIZED {
            ratios.push(translate(target)?.len() as f64 / theirs.len() as f64);
        }
        // OpenBSD's bc names registers by bytes that are not UTF-8, so its text goes by a file.
        let folder = tempfile::tempdir()?;
        let mut jobs = vec![job(&name, &theirs, &folder.path().join("theirs"))?];
        for target in TIMED {
            jobs.push(job(&name, &translate(target)?, &folder.path().join(target))?);
        }
        let results = best_of(runs, &jobs.iter().map(|job| (peer, job)).collect::<Vec<_>>())?;
        if results.iter().any(|result| result.output != results[0].output) {
            return Err(format!("outputs differ on {name}").into());
        }
        let time = results[0].cost.time;
        ratios.extend(results[1..].iter().map(|result| result.cost.time.div_duration_f64(time)));

        let cells = [name, theirs.len().to_string(), table::milliseconds(time)].into_iter();
        table::row(&cells.chain(ratios.iter().copied().map(table::ratio)).collect::<Vec<_>>());
        columns.iter_mut().zip(ratios).for_each(|(column, ratio)| column.push(ratio));
    }
    let means = columns.iter().map(|column| table::ratio(table::geometric_mean(column)));
    table::row(
        &["Geometric mean", "", ""].map(String::from).into_iter().chain(means).collect::<Vec<_>>(),
    );
    Ok(())
}

/// The name and source of each program.
fn programs() -> Result<Vec<(String, Vec<u8>)>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("workloads/classic"))? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        programs.push((name, fs::read(&path)?));
    }
    programs.sort();
    Ok(programs)
}

fn text(who: &Contender, options: &[&str], program: &[u8]) -> Result<Vec<u8>> {
    let outcome = Invocation::new(who.folder.join("bc")).args(options).run(program);
    if outcome.end != End::SUCCESS {
        return Err(format!("{} cannot translate: {}", who.name, outcome.stderr_text()).into());
    }
    Ok(outcome.stdout)
}

/// Saves dc text at `path`, and gives the job that runs it.
fn job(name: &str, text: &[u8], path: &Path) -> Result<Job> {
    fs::write(path, text)?;
    let command = format!("dc {}", path.display()).leak();
    Ok(Job { name: name.into(), command, input: String::new(), feed: Feed::File })
}
