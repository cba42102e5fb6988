//! The table of our times beside the same job written for another program.
//!
//! `workloads/yardsticks/NAME.lua` is the job `NAME` in Lua, and so on. Ours is the workload of
//! that name, or a file beside it if the job is none of the workloads.

use std::env;
use std::path::{Path, PathBuf};

use crate::measure::{Contender, Job, best_of};
use crate::{Result, table, workloads};

struct Yardstick {
    /// That of its files.
    extension: &'static str,
    title: &'static str,
    command: &'static str,
    source: Source,
}

/// Where a yardstick's program is found.
enum Source {
    Path,
    Peer(&'static str),
}

const YARDSTICKS: [Yardstick; 3] = [
    Yardstick { extension: "lua", title: "Lua 5.4", command: "lua5.4 -", source: Source::Path },
    Yardstick {
        extension: "gp",
        title: "PARI/GP",
        command: "gp -q -f -s 200M",
        source: Source::Path,
    },
    Yardstick {
        extension: "howard",
        title: "Howard's `r`",
        command: "bc -l",
        source: Source::Peer("howard"),
    },
];

/// It is an error if any outputs differ.
pub fn report(
    ours: &Contender,
    peers: &[Contender],
    is_chosen: &dyn Fn(&str) -> bool,
    runs: u32,
) -> Result<()> {
    let files = workloads::files(&workloads::folder().join("yardsticks"))?;
    table::header(&["Job", "bcdc (ms)", "Other (ms)", "Our time ÷ the other's", "Other"]);
    for yardstick in &YARDSTICKS {
        let Some(folder) = yardstick.folder(peers) else {
            eprintln!("SKIPPED {}: it was not found", yardstick.title);
            continue;
        };
        let other = Contender { name: yardstick.title.into(), folder, ..*ours };
        for path in files.iter().filter(|path| has_extension(path, yardstick.extension)) {
            let theirs = Job { command: yardstick.command, ..workloads::stored(path)? };
            if is_chosen(&theirs.name) {
                print_row([(ours, &counterpart(path)?), (&other, &theirs)], runs)?;
            }
        }
    }
    Ok(())
}

impl Yardstick {
    fn folder(&self, peers: &[Contender]) -> Option<PathBuf> {
        match self.source {
            Source::Peer(name) => Some(peers.iter().find(|peer| peer.name == name)?.folder.clone()),
            Source::Path => {
                let program = self.command.split(' ').next()?;
                env::split_paths(&env::var_os("PATH")?).find(|path| path.join(program).is_file())
            }
        }
    }
}

/// Our job of the same name.
fn counterpart(theirs: &Path) -> Result<Job> {
    let workload = workloads::folder().join(theirs.file_name().unwrap_or_default());
    let places =
        [theirs.with_extension("bc"), workload.with_extension("bc"), workload.with_extension("dc")];
    let path = places.iter().find(|path| path.is_file());
    workloads::stored(path.ok_or_else(|| format!("{} has no workload", theirs.display()))?)
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension == wanted)
}

fn print_row(entrants: [(&Contender, &Job); 2], runs: u32) -> Result<()> {
    let (other, job) = entrants[1];
    let results = best_of(runs, &entrants)?;
    if results[0].output != results[1].output {
        return Err(format!("outputs differ: {} on {}", other.name, job.name).into());
    }
    let (ours, theirs) = (results[0].cost.time, results[1].cost.time);
    table::row(&[
        job.name.clone(),
        table::milliseconds(ours),
        table::milliseconds(theirs),
        format!("{:.2}", ours.div_duration_f64(theirs)),
        other.name.clone(),
    ]);
    Ok(())
}
