//! Runs the cases on the Windows commands. `.ci/systems` builds them, and puts scripts that start
//! them under Wine in `BCDC_BIN_DIR`.

use std::fs;

use conformance::case::{self, LeftOut, Route};
use conformance::peers::announce;
use conformance::process::End;
use conformance::product;
use conformance::pty::Pty;

#[test]
#[ignore = "it needs Wine: run .ci/systems windows"]
fn cases_pass_on_windows() {
    let mut cases = case::load();
    let total = cases.len();
    for group in LeftOut::parse(include_str!("../cases/not-on-windows.txt")) {
        group.remove_from(&mut cases).unwrap_or_else(|error| panic!("{error}"));
        announce(&format!("{} left out: {}", group.cases.len(), group.reason));
    }
    let first = Route::Direct.run(&cases);
    // On a busy machine a command under Wine now and then ends with no output at all.
    cases.retain(|case| first.failed_in_silence(case));
    if !cases.is_empty() {
        announce(&format!("{} gave no output, and are tried again, of:\n{first}", cases.len()));
    }
    let second = Route::Direct.run(&cases);
    let failed = first.failures.len() - cases.len() + second.failures.len();
    announce(&format!("{} of {total} cases pass on Windows", first.ran - failed));
    assert!(failed == 0, "\n{first}\nOf those tried again:\n{second}");
}

#[test]
#[ignore = "it needs Wine: run .ci/systems windows"]
fn the_shell_is_cmd_and_paths_are_unicode() {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let output = |script| product::shell(script, folder.path()).run("").stdout_text();
    assert_eq!(output("dc -e '1p !echo %OS%' -e 2p"), "1\nWindows_NT\r\n2\n");
    assert_eq!(output(r#"echo 'sh echo "a b"& echo c' | bc --dialect=mks"#), "\"a b\"\r\nc\r\n");
    assert_eq!(output(r"mkdir é; echo '6*7' > é/日本.bc; bc 'é\日本.bc'"), "42\n");
    assert_eq!(output("echo '2^70' | bc --dc=dc.exe"), "1180591620717411303424\n");
}

#[test]
#[ignore = "it needs Wine: run .ci/systems windows"]
fn the_console_edits_recalls_and_is_interrupted() {
    let home = tempfile::tempdir().expect("a temporary folder can be made");
    // Wine makes a terminal into a console.
    let mut console = Pty::start(&product::bc().env("HOME", home.path()).env("TERM", "xterm"));
    console.expect(">");
    // Wine takes the terminal raw only at the first read. The editor's colour shows that it has.
    console.press("6*7");
    console.expect("m7");
    console.press("\r");
    console.expect("42");
    console.expect(">");
    // Up, Home, and more keys.
    console.press("\x1b[A\x01100+\r");
    console.expect("142");
    console.expect(">");
    console.press("while (1) {}\r");
    console.expect("working");
    console.press("\x03");
    console.expect("interrupted");
    console.expect(">");
    console.press("quit\r");
    assert_eq!(console.end(), End::SUCCESS);
    let history = fs::read_to_string(home.path().join(".bc_history")).unwrap_or_default();
    assert!(history.contains("100+6*7\n"), "{history:?}");
}

#[test]
#[ignore = "it needs Wine: run .ci/systems windows"]
fn ctrl_c_drops_a_block_where_lines_are_not_edited() {
    let mut console = Pty::start(&product::bc().env("TERM", "dumb"));
    console.expect(">");
    // Wine shows the cursor after each thing that it draws: the prompt, and then its own echo.
    console.expect("?25h");
    console.press("{");
    console.expect("?25h");
    console.press("\r");
    console.expect("...");
    console.press("\x03");
    // The prompt must come with no further key.
    console.expect(">");
    console.press("for (i = 0; i < 100000; i++) {}; i + 42\r");
    console.expect("100042");
    console.press("quit\r");
    assert_eq!(console.end(), End::SUCCESS);
}
