//! Runs the cases on the Windows commands. `.ci/systems` builds them, and puts scripts that start
//! them under Wine in `BCDC_BIN_DIR`.

use conformance::case::{self, LeftOut, Route};
use conformance::peers::announce;

#[test]
#[ignore = "it needs Wine: run .ci/systems windows"]
fn cases_pass_on_windows() {
    let mut cases = case::load();
    let total = cases.len();
    for group in LeftOut::parse(include_str!("../cases/not-on-windows.txt")) {
        group.remove_from(&mut cases).unwrap_or_else(|error| panic!("{error}"));
        announce(&format!("{} left out: {}", group.cases.len(), group.reason));
    }
    let report = Route::Direct.run(&cases);
    announce(&format!("{} of {total} cases pass on Windows", report.ran - report.failures.len()));
    assert!(report.failures.is_empty(), "\n{report}");
}
