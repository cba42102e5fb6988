//! The table of times and memory beside the peers.

use std::iter;

use crate::measure::{Contender, Job, Measurement, best_of};
use crate::{Result, table, workloads};

/// What one row showed.
struct Verdict {
    is_startup: bool,
    /// The faster peer's time over ours, if there is a peer.
    speed_up: Option<f64>,
    /// A note for each peer whose output is not ours.
    disagreements: Vec<String>,
}

/// The first contender is ours. It is an error if any outputs differ.
pub fn report(contenders: &[Contender], jobs: &[Job], runs: u32) -> Result<()> {
    let verdicts = print_table(contenders, jobs, runs)?;
    print_mean("in all", &verdicts, |_| true);
    if verdicts.iter().any(|verdict| verdict.is_startup) {
        print_mean("without start-up", &verdicts, |verdict| !verdict.is_startup);
    }

    let notes: Vec<_> = verdicts.into_iter().flat_map(|verdict| verdict.disagreements).collect();
    if notes.is_empty() {
        Ok(())
    } else {
        Err(format!("outputs differ: {}", notes.join(", ")).into())
    }
}

fn print_table(contenders: &[Contender], jobs: &[Job], runs: u32) -> Result<Vec<Verdict>> {
    let columns = |unit| contenders.iter().map(move |who| format!("{} ({unit})", who.name));
    let mut titles = vec!["Workload".to_owned()];
    titles.extend(columns("ms").chain(["Speed-up".into()]).chain(columns("MB")));
    table::header(&titles);
    let verdicts = jobs.iter().map(|job| print_row(contenders, job, runs)).collect();
    println!();
    verdicts
}

fn print_row(contenders: &[Contender], job: &Job, runs: u32) -> Result<Verdict> {
    let peers_job = workloads::for_peers(job);
    let jobs = iter::once(job).chain(iter::repeat(&peers_job));
    let entrants: Vec<_> = contenders.iter().zip(jobs).collect();
    let results = best_of(runs, &entrants)?;
    let (ours, peers) = results.split_first().expect("ours is always measured");
    let fastest_peer = peers.iter().map(|peer| peer.cost.time).min();
    let speed_up = fastest_peer.map(|time| time.div_duration_f64(ours.cost.time));

    let mut cells = vec![job.name.clone()];
    cells.extend(results.iter().map(|result| table::milliseconds(result.cost.time)));
    cells.push(speed_up.map_or("".into(), table::ratio));
    cells.extend(results.iter().map(|result| table::megabytes(result.cost.peak_bytes)));
    table::row(&cells);

    let note = |(who, result): (&Contender, &Measurement)| {
        let agrees = workloads::outputs_agree(job, &ours.output, &result.output);
        (!agrees).then(|| format!("{} on {}", who.name, job.name))
    };
    Ok(Verdict {
        is_startup: job.name.starts_with(workloads::STARTUP),
        speed_up,
        disagreements: contenders.iter().zip(&results).filter_map(note).collect(),
    })
}

fn print_mean(title: &str, verdicts: &[Verdict], counts: fn(&&Verdict) -> bool) {
    let speed_ups: Vec<_> = verdicts.iter().filter(counts).filter_map(|it| it.speed_up).collect();
    if !speed_ups.is_empty() {
        let (count, mean) = (speed_ups.len(), table::ratio(table::geometric_mean(&speed_ups)));
        println!("- Geometric mean of the speed-ups over the faster peer, {count} {title}: {mean}");
    }
}
