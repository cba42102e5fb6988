//! The table of how time and memory grow when a job is made ten times as large.

mod library;

use std::time::Duration;

use crate::launcher::Cost;
use crate::measure::{Contender, Feed, Job, best_of};
use crate::{Result, streams, table};

/// Work that takes less is lost in the making of its operands, so it is done many times in a run.
const BRIEF: Duration = Duration::from_millis(2);
const REPEATS: u32 = 50;

/// A family of `bc -l` programs, by size.
struct Series {
    name: String,
    smaller_size: usize,
    /// Makes the operands. Its time is measured apart and taken off.
    set_up: fn(usize) -> String,
    work: Box<dyn Fn(usize) -> String>,
}

fn series() -> Vec<Series> {
    vec![
        on_operands(
            "digits: multiply",
            |n| operand('x', 7, n) + &operand('y', 3, n),
            |_| "z = x * y\n".into(),
        ),
        on_operands(
            "digits: divide",
            |n| operand('x', 7, 2 * n) + &operand('y', 3, n),
            |_| "z = x / y\n".into(),
        ),
        on_operands("digits: square root", |n| operand('x', 7, 2 * n), |_| "z = sqrt(x)\n".into()),
        on_operands("digits: print in base 10", |n| operand('x', 7, n), |_| "x\n".into()),
        on_operands(
            "digits: print in base 16",
            |n| operand('x', 7, n),
            |_| "obase = 16; x\n".into(),
        ),
        on_operands("digits: print in base 7", |n| operand('x', 3, n), |_| "obase = 7; x\n".into()),
        on_operands(
            "digits: print in base 1000",
            |n| operand('x', 7, n),
            |_| "obase = 1000; x\n".into(),
        ),
        alone("digits: power", 100_000, |n| operand('z', 7, n)),
        alone("digits: read in base 10", 100_000, |n| constant(10, n)),
        alone("digits: read in base 16", 100_000, |n| constant(16, n)),
        alone("digits: read in base 7", 100_000, |n| constant(7, n)),
        alone("places: sqrt(2)", 100_000, |n| format!("scale = {n}; sqrt(2)\n")),
        alone("places: print in base 16", 100_000, |n| format!("scale = {n}; obase = 16; 1 / 7\n")),
        alone("places: 4*a(1)", 100_000, |n| format!("scale = {n}; 4 * a(1)\n")),
        alone("places: e(1)", 100_000, |n| format!("scale = {n}; e(1)\n")),
        alone("lines in a stream", 100_000, streams::lines),
        alone("terms on a line", 100_000, |n| each(n, |i| format!("{i} + ")) + "0\n"),
        alone("lines in a function", 10_000, |n| {
            format!("define f() {{\n{}return x\n}}\nf()\n", each(n, |i| format!("x += {i}\n")))
        }),
        alone("arms of an else-if chain", 10_000, |n| {
            format!("x = {n}\n{}x\n", each(n, |i| format!("if (x == {i}) {i} else ")))
        }),
        alone("names", 10_000, |n| each(n, |i| format!("v{i} = {i}\n"))),
        alone("depth of recursion", 100_000, |n| {
            format!("define f(n) {{ if (n == 0) return 0; return f(n - 1) + 1 }}\nf({n})\n")
        }),
        alone("elements of a sparse array", 10_000, |n| {
            format!("for (i = 0; i < {n}; i++) a[i * 167] = i\n")
        }),
    ]
}

fn on_operands(
    name: &'static str,
    set_up: fn(usize) -> String,
    work: fn(usize) -> String,
) -> Series {
    Series { name: name.into(), smaller_size: 100_000, set_up, work: Box::new(work) }
}

fn alone(name: &'static str, smaller_size: usize, work: fn(usize) -> String) -> Series {
    Series { name: name.into(), smaller_size, set_up: |_| String::new(), work: Box::new(work) }
}

/// Sets a variable to the power of `base` that has this many decimal digits.
fn operand(variable: char, base: u32, digits: usize) -> String {
    format!("{variable} = {base}^{}\n", (digits as f64 / f64::from(base).log10()) as usize)
}

fn constant(base: u32, digits: usize) -> String {
    let mut random = fastrand::Rng::with_seed(0);
    let digits: String = (0..digits).map(|_| random.digit(base).to_ascii_uppercase()).collect();
    format!("ibase = {base}\nx = {digits}\n")
}

fn each(count: usize, piece: fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// Lists the `worst` jobs, those that grow most first.
pub fn report(
    ours: &Contender,
    is_chosen: &dyn Fn(&str) -> bool,
    runs: u32,
    worst: usize,
) -> Result<()> {
    let chosen: Vec<_> = series()
        .into_iter()
        .chain(library::series())
        .filter(|series| is_chosen(&series.name))
        .collect();
    if chosen.is_empty() {
        return Err("no job has such a name".into());
    }
    let mut rows =
        chosen.iter().map(|series| series.row(ours, runs)).collect::<Result<Vec<_>>>()?;
    // A job that is too quick to time has no growth, and comes last.
    rows.sort_by(|left, right| right.0.unwrap_or(0.0).total_cmp(&left.0.unwrap_or(0.0)));
    table::header(&["Job", "n", "n (ms)", "10n (ms)", "Growth", "n (MB)", "10n (MB)"]);
    rows.iter().take(worst).for_each(|(_, cells)| table::row(cells));
    if let Some(median) = rows[rows.len() / 2].0 {
        println!("\nMedian growth of all {} jobs: {}", rows.len(), table::ratio(median));
    }
    Ok(())
}

impl Series {
    /// The growth in time, and the cells of the table.
    fn row(&self, ours: &Contender, runs: u32) -> Result<(Option<f64>, [String; 7])> {
        let (mut smaller, mut repeats) = (self.measure(ours, self.smaller_size, 1, runs)?, 1);
        if smaller.time < BRIEF && !(self.set_up)(1).is_empty() {
            repeats = REPEATS;
            smaller = self.measure(ours, self.smaller_size, repeats, runs)?;
        }
        let larger = self.measure(ours, 10 * self.smaller_size, repeats, runs)?;
        let growth = (!smaller.time.is_zero()).then(|| larger.time.div_duration_f64(smaller.time));
        let cells = [
            self.name.clone(),
            self.smaller_size.to_string(),
            table::milliseconds(smaller.time),
            table::milliseconds(larger.time),
            growth.map_or("too quick to tell".into(), table::ratio),
            table::megabytes(smaller.peak_bytes),
            table::megabytes(larger.peak_bytes),
        ];
        Ok((growth, cells))
    }

    /// The time of the work alone, and the peak memory of the whole run.
    fn measure(&self, ours: &Contender, size: usize, repeats: u32, runs: u32) -> Result<Cost> {
        let job =
            |input| Job { name: self.name.clone(), command: "bc -l", input, feed: Feed::Pipe };
        let set_up = format!("scale = 0\n{}", (self.set_up)(size));
        let whole = job(format!("{set_up}{}", (self.work)(size).repeat(repeats as usize)));
        let results = best_of(runs, &[(ours, &whole), (ours, &job(set_up))])?;
        let (whole, set_up) = (results[0].cost, results[1].cost);
        Ok(Cost { time: whole.time.saturating_sub(set_up.time) / repeats, ..whole })
    }
}
