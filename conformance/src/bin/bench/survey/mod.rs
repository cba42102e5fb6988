//! The survey, which looks for work on which a peer is faster. It crosses the operations of bc and
//! dc with operands of many sizes and shapes, and reports each kind of job and the worst jobs.

mod coprocess;
mod job;
mod operand;
mod operations;
mod timer;

use std::time::Duration;

use self::job::{Job, Kind};
use self::timer::{Timer, Timing};
use crate::measure::Contender;
use crate::{Result, table};

/// The jobs of each kind that are listed, unless an option says otherwise.
pub const USUAL_WORST: usize = 4;
/// A peer is stopped when a pass has taken this many times as long as ours, and [`SLACK`] more.
const LARGEST_SPEED_UP: f64 = 10.0;
const SLACK: Duration = Duration::from_millis(2);
/// A job with a lower speed-up is timed again, so that noise does not put it among the worst.
const CLOSE: f64 = 1.25;

/// What one job showed.
struct Row {
    job: Job,
    /// The seconds that a pass takes.
    ours: f64,
    /// The same for the faster peer, or a lower bound.
    peers: f64,
    /// Whether enough peers finished, and none printed what we did.
    differs: bool,
}

impl Row {
    fn speed_up(&self) -> f64 {
        self.peers / self.ours
    }
}

/// The first contender is ours. It is an error if every peer that finishes a job has another result.
pub fn report(
    contenders: &[Contender],
    is_chosen: &dyn Fn(&str) -> bool,
    runs: u32,
    worst: usize,
) -> Result<()> {
    let mut timers: Vec<_> = contenders.iter().map(Timer::new).collect();
    let jobs = job::all().into_iter().filter(|job| is_chosen(&job.name()));
    let mut rows = jobs.map(|job| measure(job, &mut timers, runs)).collect::<Result<Vec<_>>>()?;
    // A job that every peer was left out of has no speed-up.
    rows.retain(|row| row.peers.is_finite());
    if rows.is_empty() {
        return Err("no job has such a name".into());
    }
    rows.sort_by(|left, right| left.speed_up().total_cmp(&right.speed_up()));
    print_kinds(&rows);
    let of_kind = |kind| rows.iter().filter(move |row| row.job.kind() == kind).take(worst);
    print_jobs(Kind::ALL.into_iter().flat_map(|(kind, ..)| of_kind(kind)));

    let differing: Vec<_> = rows.iter().filter(|row| row.differs).map(|it| it.job.name()).collect();
    match differing.is_empty() {
        true => Ok(()),
        false => Err(format!("outputs differ on\n{}", differing.join("\n")).into()),
    }
}

fn measure(job: Job, timers: &mut [Timer], runs: u32) -> Result<Row> {
    let mut row = measure_once(job, timers, runs)?;
    if row.speed_up() < CLOSE {
        let again = measure_once(row.job.clone(), timers, runs)?;
        (row.ours, row.peers) = (row.ours.min(again.ours), row.peers.min(again.peers));
    }
    Ok(row)
}

fn measure_once(job: Job, timers: &mut [Timer], runs: u32) -> Result<Row> {
    let (our_timer, peer_timers) = timers.split_first_mut().expect("ours is always measured");
    let ours = our_timer.time(&job, runs, Duration::MAX)?;
    if ours.output.is_none() {
        return Err(format!("we take too long to read the operands of {}", job.name()).into());
    }
    let limit = Duration::from_secs_f64(LARGEST_SPEED_UP * ours.seconds) + SLACK;
    let peers: Vec<Timing> =
        peer_timers.iter_mut().map(|timer| timer.time(&job, runs, limit)).collect::<Result<_>>()?;
    // The dcs have different rules for the places of a zero, so one alone is no reference.
    let needed = if job.language == job::Language::Dc { peers.len().max(1) } else { 1 };
    let differs = peers.iter().filter(|peer| peer.output.is_some()).count() >= needed
        && peers.iter().all(|peer| peer.output != ours.output);
    let peers = peers.iter().map(|peer| peer.seconds).fold(f64::INFINITY, f64::min);
    Ok(Row { job, ours: ours.seconds, peers, differs })
}

/// The rows are in order, the worst first.
fn print_kinds(rows: &[Row]) {
    table::header(&["Kind of job", "Jobs", "Slower than a peer", "Worst", "Geometric mean"]);
    let print = |title: &str, speed_ups: Vec<f64>| {
        let Some(&worst) = speed_ups.first() else { return };
        table::row(&[
            title.into(),
            speed_ups.len().to_string(),
            speed_ups.iter().filter(|&&speed_up| speed_up < 1.0).count().to_string(),
            table::ratio(worst),
            table::ratio(table::geometric_mean(&speed_ups)),
        ]);
    };
    for (kind, word, title) in Kind::ALL {
        let of_kind = rows.iter().filter(|row| row.job.kind() == kind);
        print(&format!("{title} (`{word}`)"), of_kind.map(Row::speed_up).collect());
    }
    print("All", rows.iter().map(Row::speed_up).collect());
    println!();
}

fn print_jobs<'a>(rows: impl Iterator<Item = &'a Row>) {
    table::header(&["Job", "bcdc (µs)", "Faster peer (µs)", "Speed-up"]);
    for row in rows {
        let [ours, peers] = [row.ours, row.peers].map(table::microseconds);
        table::row(&[
            row.job.name().replace('|', "\\|"),
            ours,
            peers,
            table::ratio(row.speed_up()),
        ]);
    }
}
