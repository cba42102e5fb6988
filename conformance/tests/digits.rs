//! Runs generated programs under `bc -m`, beside a reference. `BCDC_PROGRAMS` says how many.

use conformance::digits::{self, Disagreement};

const PROGRAMS: u64 = 2000;

#[test]
fn each_digit_is_true_and_no_warning_is_false() {
    let count = std::env::var("BCDC_PROGRAMS")
        .map_or(PROGRAMS, |count| count.parse().expect("BCDC_PROGRAMS is a count"));
    let found = digits::disagreements(0..digits::seeds_for(count));
    let reports = found.iter().take(8).map(|Disagreement { options, program, expected, got }| {
        format!("bc {}\n{program}--- expected\n{expected}\n--- got\n{got}\n", options.join(" "))
    });
    assert!(found.is_empty(), "{}{} batches differ", reports.collect::<String>(), found.len());
}
