//! Runs every case in `cases/` by each route that applies to it.

use conformance::case::{self, Route};
use conformance::foreign::Foreign;
use conformance::peers::{Peer, announce};

fn check(route: Route) {
    let report = route.run(&case::load());
    assert!(report.failures.is_empty(), "\n{report}");
}

#[test]
fn direct() {
    check(Route::Direct);
}

#[test]
fn through_native_text() {
    check(Route::Native);
}

#[test]
fn other_targets_on_our_dc() {
    check_all(Foreign::all_on_our_dc().map(|foreign| (foreign, 0)));
}

/// The cases that pass on each peer's dc, with its own target and with `portable`. A count may not fall.
const LEAST_PASSING: [(Peer, [usize; 2]); 6] = [
    (Peer::Gnu, [408, 408]),
    (Peer::Howard, [404, 404]),
    (Peer::Busybox, [403, 403]),
    (Peer::OpenBsd, [406, 406]),
    (Peer::Heirloom, [385, 385]),
    (Peer::Plan9, [381, 380]),
];

#[test]
fn other_targets_on_other_dcs() {
    let mut routes = Vec::new();
    for (peer, counts) in LEAST_PASSING {
        for (target, least) in [peer.target(), "portable"].into_iter().zip(counts) {
            match Foreign::on_peer(peer, target) {
                Ok(foreign) => routes.push((foreign, least)),
                Err(missing) => {
                    missing.announce_skip(&format!("cases, {target} text on {} dc", peer.name()))
                }
            }
        }
    }
    check_all(routes);
}

/// Each route comes with the fewest cases that must pass by it.
fn check_all(routes: impl IntoIterator<Item = (Foreign, usize)>) {
    let (cases, mut failures) = (case::load(), String::new());
    for (foreign, least) in routes {
        let test = format!("cases, {foreign}");
        let report = Route::Foreign(Box::new(foreign)).run(&cases);
        announce(&format!("{test}: {} of {} pass", report.passed(), report.ran));
        if !report.failures.is_empty() {
            failures += &format!("\n{test}:\n{report}\n");
        } else if report.passed() < least && std::env::var_os("BCDC_CASES").is_none() {
            failures += &format!("\n{test}: only {} pass, where {least} did\n", report.passed());
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
