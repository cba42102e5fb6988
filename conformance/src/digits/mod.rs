//! Holds the digits of `bc -m` to a reference that shares no code with it.
//!
//! [`generate`] makes a short [`program`] from a seed, and [`reference`] works out what it prints.

mod generate;
mod program;
mod reference;

use std::ops::Range;
use std::time::Duration;

use self::program::Layout;
use crate::{parallel, product};

/// The programs that one run of bc is given.
const BATCH: u64 = 50;

/// A program on which bc and the reference differ, or on which bc warns without cause.
pub struct Disagreement {
    pub options: Vec<String>,
    pub program: String,
    pub expected: String,
    pub got: String,
}

/// Tries `BATCH` programs for each of the seeds.
pub fn disagreements(seeds: Range<u64>) -> Vec<Disagreement> {
    parallel::filter_map(seeds, |seed| {
        let layout = generate::layout(seed);
        let trials: Vec<_> = (0..BATCH).map(|index| trial(seed * BATCH + index, layout)).collect();
        let all = run(&trials, layout)?;
        Some(trials.chunks(1).find_map(|one| run(one, layout)).unwrap_or(all))
    })
}

/// How many seeds it takes to try so many programs.
pub fn seeds_for(programs: u64) -> u64 {
    programs.div_ceil(BATCH)
}

struct Trial {
    text: String,
    printed: program::Printed,
}

/// The first program from this seed that the reference can vouch for.
fn trial(seed: u64, layout: Layout) -> Trial {
    let mut random = fastrand::Rng::with_seed(seed);
    loop {
        let program = generate::program(&mut random);
        if let Some(printed) = program.run(layout) {
            return Trial { text: program.to_string(), printed };
        }
    }
}

fn run(trials: &[Trial], layout: Layout) -> Option<Disagreement> {
    let program: String = trials.iter().map(|trial| trial.text.as_str()).collect();
    let expected: String = trials.iter().map(|trial| trial.printed.text.as_str()).collect();
    let hidden: usize = trials.iter().map(|trial| trial.printed.too_small).sum();
    let options = layout.options();
    let outcome = product::bc().args(&options).within(Duration::from_secs(60)).run(&program);
    let (got, warnings) = (outcome.stdout_text(), outcome.stderr_text());
    let warns_rightly = warnings.lines().count() == hidden
        && warnings.lines().all(|warning| warning.contains("too small"));
    (got != expected || !warns_rightly).then(|| Disagreement {
        options,
        program,
        expected: format!("{expected}and {hidden} warnings"),
        got: got + &warnings,
    })
}
