//! The jobs that are timed beside the peers.

use std::fs;
use std::path::{Path, PathBuf};

use crate::measure::{Feed, Job};
use crate::{Result, streams, varied};

/// The start of the name of each job that is a whole process for one sum.
pub const STARTUP: &str = "startup";

/// The command of the jobs that the peers run by `bc -l` instead, having no such mode.
const MODERN: &str = "bc -m";

/// The stored programs, the made texts, and start-up.
pub fn all() -> Result<Vec<Job>> {
    let mut jobs = files(&folder())?.iter().map(|path| stored(path)).collect::<Result<Vec<_>>>()?;
    let made = [
        ("assignments", "bc", streams::assignments(), Feed::Pipe),
        ("big_library", "bc", streams::big_library(), Feed::File),
        ("formulas", "bc", streams::formulas(), Feed::Pipe),
        ("hex_lines", "bc", streams::hex_lines(), Feed::Pipe),
        ("lines", "bc", streams::lines(200_000), Feed::Pipe),
        ("long_sum", "bc", streams::long_sum(), Feed::Pipe),
        ("long_products", "bc", streams::long_products(), Feed::Pipe),
        ("long_numbers", "bc", streams::long_numbers(), Feed::Pipe),
        ("varied_calls", "bc", varied::calls(), Feed::File),
        ("varied_library", "bc", varied::library(), Feed::File),
        (STARTUP, "bc", "1+2\n".into(), Feed::Pipe),
        ("startup_l", "bc -l", "1+2\n".into(), Feed::Pipe),
    ];
    jobs.extend(made.map(|(name, command, input, feed)| Job {
        name: name.into(),
        command,
        input,
        feed,
    }));
    Ok(jobs)
}

/// The job as a peer runs it.
pub fn for_peers(job: &Job) -> Job {
    Job { command: if job.command == MODERN { "bc -l" } else { job.command }, ..job.clone() }
}

/// Whether a peer's output is ours. Under `-m` we keep digits that the peers cut at each step, so
/// there the numbers need agree only to twelve digits.
pub fn outputs_agree(job: &Job, ours: &[u8], theirs: &[u8]) -> bool {
    if job.command != MODERN {
        return ours == theirs;
    }
    let numbers = |output| {
        str::from_utf8(output)
            .ok()?
            .lines()
            .map(|line| line.parse().ok())
            .collect::<Option<Vec<f64>>>()
    };
    let is_close = |(ours, theirs): (&f64, &f64)| (ours - theirs).abs() <= 1e-12 * ours.abs();
    numbers(ours).zip(numbers(theirs)).is_some_and(|(ours, theirs)| {
        ours.len() == theirs.len() && ours.iter().zip(&theirs).all(is_close)
    })
}

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("workloads")
}

/// The files of a folder, by name.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.is_file());
    paths.sort();
    Ok(paths)
}

/// A file's name says which command runs it.
pub fn stored(path: &Path) -> Result<Job> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let command = if path.extension().is_some_and(|extension| extension == "dc") {
        "dc"
    } else if name.starts_with("modern_") {
        MODERN
    } else if name.starts_with("math_") || name.starts_with("pi_") {
        "bc -l"
    } else {
        "bc"
    };
    Ok(Job { name, command, input: fs::read_to_string(path)?, feed: Feed::File })
}

/// Saves each job's input, for a profiler.
pub fn write(jobs: &[Job], folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    for job in jobs {
        let extension = if job.command == "dc" { "dc" } else { "bc" };
        fs::write(folder.join(&job.name).with_extension(extension), &job.input)?;
    }
    Ok(())
}
