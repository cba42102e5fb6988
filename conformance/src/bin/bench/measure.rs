//! Runs one job on one implementation.

use std::env;
use std::io::{self, Read, Seek, Write};
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

use crate::Result;
use crate::launcher::{self, Cost};

/// A short job takes many runs to show its best, so it is repeated for this long for each run asked.
const LEAST_TIME: Duration = Duration::from_millis(400);

/// The environment in which every implementation prints a number on one line.
pub const UNBROKEN_LINES: [(&str, &str); 2] = [("BC_LINE_LENGTH", "0"), ("DC_LINE_LENGTH", "0")];

/// An implementation: a folder with a `bc` and a `dc`.
#[derive(Clone)]
pub struct Contender {
    pub name: String,
    pub folder: PathBuf,
    /// Whether its runs are timed by CPU time, in place of elapsed time.
    pub by_cpu_time: bool,
}

#[derive(Clone)]
pub struct Job {
    pub name: String,
    /// A program in the contender's folder, and its options.
    pub command: &'static str,
    pub input: String,
    pub feed: Feed,
}

/// What standard input is.
#[derive(Clone, Copy)]
pub enum Feed {
    File,
    Pipe,
}

pub struct Measurement {
    pub cost: Cost,
    pub output: Vec<u8>,
}

impl Contender {
    pub fn measure(&self, job: &Job) -> Result<Measurement> {
        let mut input = tempfile::tempfile()?;
        input.write_all(job.input.as_bytes())?;
        input.rewind()?;
        let mut output = tempfile::tempfile()?;
        let launcher = self.launcher(job)?.stdin(input).stdout(output.try_clone()?).output()?;
        let report = String::from_utf8_lossy(&launcher.stderr);
        let cost = Cost::parse(&report).ok_or_else(|| {
            let cause = report.trim().trim_start_matches("bench: ");
            format!("{} failed on {}: {cause}", self.name, job.name)
        })?;
        let mut bytes = Vec::new();
        output.rewind()?;
        output.read_to_end(&mut bytes)?;
        Ok(Measurement { cost, output: bytes })
    }

    fn launcher(&self, job: &Job) -> io::Result<Command> {
        let feed = match job.feed {
            Feed::File => "file",
            Feed::Pipe => "pipe",
        };
        let (program, options) = job.command.split_once(' ').unwrap_or((job.command, ""));
        let mut command = Command::new(env::current_exe()?);
        command
            .args([launcher::FLAG, feed, if self.by_cpu_time { "cpu" } else { "wall" }])
            .arg(self.folder.join(program))
            .args(options.split_whitespace())
            .env_clear()
            .envs(UNBROKEN_LINES);
        Ok(command)
    }
}

/// Measures each entrant `runs` times or more. They take turns, so a busy spell falls on all alike.
pub fn best_of(runs: u32, entrants: &[(&Contender, &Job)]) -> Result<Vec<Measurement>> {
    let round = || entrants.iter().map(|(contender, job)| contender.measure(job));
    let deadline = Instant::now() + LEAST_TIME * runs;
    let mut best = round().collect::<Result<Vec<_>>>()?;
    for _ in (1..).take_while(|&done| done < runs || Instant::now() < deadline) {
        for (best, next) in best.iter_mut().zip(round()) {
            best.cost = best.cost.merge(next?.cost);
        }
    }
    Ok(best)
}
