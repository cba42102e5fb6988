//! Runs generated programs here and on each peer that is installed.

use conformance::comparison::{Comparison, Finding};
use conformance::generate::bc::Subset;
use conformance::peers::{Missing, Peer, announce};
use conformance::product;

const PROGRAMS: u64 = 300;
/// A peer may crash or be too slow on so many. More would mean a fault in the generator.
const MOST_PASSED_OVER: usize = 6;

/// The programs that do not agree, or nothing if the peer is missing.
fn run(test: &str, comparison: Result<Comparison, Missing>) -> Option<Vec<Finding>> {
    let comparison = comparison.inspect_err(|missing| missing.announce_skip(test)).ok()?;
    Some(comparison.run(0..PROGRAMS))
}

fn check(test: &str, comparison: Result<Comparison, Missing>) {
    let mut findings = run(test, comparison).unwrap_or_default();
    if findings.len() <= MOST_PASSED_OVER {
        findings.retain(Finding::differs);
    }
    if let Some(shortest) = findings.iter().min_by_key(|finding| finding.program.text.len()) {
        let Finding { seed, program, fault } = shortest;
        let (text, count) = (String::from_utf8_lossy(&program.text), findings.len());
        panic!(
            "{text}\n{test}: {count} fail. The shortest, above, is seed {seed}: {}",
            fault.cause()
        );
    }
}

#[test]
fn bc_agrees_with_its_peers() {
    for peer in [Peer::Gnu, Peer::Howard, Peer::OpenBsd] {
        check(&format!("generated programs on {} bc", peer.name()), Comparison::with_bc_of(peer));
    }
}

#[test]
fn dc_agrees_with_its_peers() {
    for peer in [Peer::Gnu, Peer::Howard, Peer::OpenBsd] {
        check(&format!("generated programs on {} dc", peer.name()), Comparison::with_dc_of(peer));
    }
}

#[test]
fn our_dc_runs_the_text_of_other_bcs() {
    for peer in [Peer::Heirloom, Peer::OpenBsd] {
        check(&format!("generated programs from {} bc", peer.name()), Comparison::driven_by(peer));
    }
}

#[test]
fn portable_text_runs_on_our_dc() {
    let comparison = Comparison::Portable { subset: Subset::Portable, dc: product::dc() };
    check("generated portable text on our dc", Ok(comparison));
}

#[test]
fn portable_text_runs_on_foreign_dcs() {
    for peer in Peer::ALL {
        let test = format!("generated portable text on {} dc", peer.name());
        let comparison = Comparison::portable_on(peer, Subset::Portable);
        if peer.must_run_portable_text() {
            check(&test, comparison);
        } else if let Some(failures) = run(&test, comparison) {
            announce(&format!("{test}: {} of {PROGRAMS} differ", failures.len()));
        }
    }
}
