//! The survey, which looks for work on which a peer is faster. It crosses the operations of bc and
//! dc with operands of many sizes and shapes, and reports each kind of job and the worst jobs.

mod coprocess;
mod gmp;
mod job;
mod operand;
mod operations;
mod timer;

use std::path::Path;
use std::time::Duration;

use self::gmp::Gmp;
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
const RETRIES: u32 = 2;

/// A job that takes us more times as long as GMP is counted.
const NEAR_GMP: f64 = 1.5;

/// What one job showed.
struct Row {
    job: Job,
    /// The seconds that a pass takes.
    ours: f64,
    /// The same for the faster peer, or a lower bound.
    peers: f64,
    /// The same for GMP, if a peer is faster at a conversion or an alignment.
    gmp: Option<f64>,
    /// Whether enough peers finished, and none printed what we did.
    differs: bool,
}

impl Row {
    fn speed_up(&self) -> f64 {
        self.peers / self.ours
    }

    fn times_gmp(&self) -> Option<f64> {
        self.gmp.map(|gmp| self.ours / gmp)
    }
}

/// The first contender is ours. It is an error if every peer that finishes a job has another result.
pub fn report(
    contenders: &[Contender],
    is_chosen: &dyn Fn(&str) -> bool,
    runs: u32,
    worst: usize,
    gmp: Option<&Path>,
) -> Result<()> {
    let gmp = gmp.map(Gmp::load).transpose()?;
    let mut timers: Vec<_> = contenders.iter().map(Timer::new).collect();
    let jobs = job::all().into_iter().filter(|job| is_chosen(&job.name()));
    let mut rows = jobs
        .map(|job| measure(job, &mut timers, runs, gmp.as_ref()))
        .collect::<Result<Vec<_>>>()?;
    // A job that every peer was left out of has no speed-up.
    rows.retain(|row| row.peers.is_finite());
    if rows.is_empty() {
        return Err("no job has such a name".into());
    }
    rows.sort_by(|left, right| left.speed_up().total_cmp(&right.speed_up()));
    print_kinds(&rows);
    let of_kind = |kind| rows.iter().filter(move |row| row.job.kind() == kind).take(worst);
    print_jobs(Kind::ALL.into_iter().flat_map(|(kind, ..)| of_kind(kind)));
    print_distance_from_gmp(&rows, worst);

    let differing: Vec<_> = rows.iter().filter(|row| row.differs).map(|it| it.job.name()).collect();
    match differing.is_empty() {
        true => Ok(()),
        false => Err(format!("outputs differ on\n{}", differing.join("\n")).into()),
    }
}

fn measure(job: Job, timers: &mut [Timer], runs: u32, gmp: Option<&Gmp>) -> Result<Row> {
    let mut row = measure_once(job, timers, runs)?;
    let gmp = gmp.filter(|_| matches!(row.job.kind(), Kind::Conversion | Kind::Alignment));
    for _ in 0..RETRIES {
        if row.speed_up() >= CLOSE {
            break;
        }
        let again = measure_once(row.job.clone(), timers, runs)?;
        (row.ours, row.peers) = (row.ours.min(again.ours), row.peers.min(again.peers));
        let time = gmp.and_then(|gmp| gmp::time(gmp, &row.job));
        row.gmp = time.map(|time| row.gmp.map_or(time, |best| best.min(time)));
    }
    row.gmp = row.gmp.filter(|_| row.speed_up() < 1.0);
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
    Ok(Row { job, ours: ours.seconds, peers, gmp: None, differs })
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
    table::header(&["Job", "bcdc (µs)", "Faster peer (µs)", "GMP (µs)", "Speed-up"]);
    for row in rows {
        let [ours, peers] = [row.ours, row.peers].map(table::microseconds);
        table::row(&[
            row.job.name().replace('|', "\\|"),
            ours,
            peers,
            row.gmp.map(table::microseconds).unwrap_or_default(),
            table::ratio(row.speed_up()),
        ]);
    }
}

/// Sums up the jobs that were timed beside GMP, and lists those furthest from it.
fn print_distance_from_gmp(rows: &[Row], worst: usize) {
    let mut timed: Vec<_> = rows.iter().filter_map(|row| Some((row.times_gmp()?, row))).collect();
    timed.sort_by(|(left, _), (right, _)| right.total_cmp(left));
    let times: Vec<_> = timed.iter().map(|&(times, _)| times).collect();
    let Some(&most) = times.first() else { return };
    println!(
        "\nA peer is faster at {} conversions and alignments. They take {} GMP's time as a geometric mean.\n\
         {} take over {}, and these the most, up to {}:\n",
        times.len(),
        table::ratio(table::geometric_mean(&times)),
        times.iter().filter(|&&times| times > NEAR_GMP).count(),
        table::ratio(NEAR_GMP),
        table::ratio(most),
    );
    print_jobs(timed.into_iter().map(|(_, row)| row).take(worst));
}
