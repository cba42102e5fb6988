//! Runs generated programs here and on each peer that is installed.

use conformance::comparison::{Comparison, Finding};
use conformance::foreign::Foreign;
use conformance::generate::bc::Subset;
use conformance::peers::{Missing, Peer, announce};

const PROGRAMS: u64 = 300;
/// A peer may crash or be too slow on so many. More would mean a fault in the generator.
const MOST_PASSED_OVER: usize = 6;

fn check(test: &str, comparison: Result<Comparison, Missing>) {
    check_allowing(MOST_PASSED_OVER, test, comparison);
}

/// No program may differ, and no more than `most_passed_over` may have nothing to be compared with.
fn check_allowing(most_passed_over: usize, test: &str, comparison: Result<Comparison, Missing>) {
    let Ok(comparison) = comparison.inspect_err(|missing| missing.announce_skip(test)) else {
        return;
    };
    let mut findings = comparison.run(0..PROGRAMS);
    announce(&format!("{test}: {} of {PROGRAMS} agree", PROGRAMS - findings.len() as u64));
    if findings.len() <= most_passed_over || findings.iter().any(Finding::differs) {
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
fn other_targets_run_on_our_dc() {
    // Debian packages no dc for `bsd`. Ours cannot stand in for OpenBSD's here, since it prints a
    // zero's places too, and there is then no bc of its own to compare with.
    for foreign in ["portable", "bsd"].map(Foreign::on_our_dc) {
        let test = format!("generated programs, {foreign}");
        check_allowing(0, &test, Ok(Comparison::of_text(foreign, Subset::Portable)));
    }
}

/// On how many programs each peer's dc is wrong, given its own target and given `portable`. Its own
/// bc must be wrong on each of them too, and a count may not grow.
const MOST_WRONG: [(Peer, [usize; 2]); 6] = [
    (Peer::Gnu, [0, 0]),
    (Peer::Howard, [0, 0]),
    (Peer::Busybox, [0, 0]),
    (Peer::OpenBsd, [24, 12]),
    (Peer::Heirloom, [2, 2]),
    (Peer::Plan9, [2, 2]),
];

#[test]
fn other_targets_run_on_other_dcs() {
    for (peer, counts) in MOST_WRONG {
        for (target, most) in [peer.target(), "portable"].into_iter().zip(counts) {
            let test = format!("generated programs, {target} text on {} dc", peer.name());
            let foreign = Foreign::on_peer(peer, target);
            check_allowing(
                most,
                &test,
                foreign.map(|it| Comparison::of_text(it, Subset::Portable)),
            );
        }
    }
}
