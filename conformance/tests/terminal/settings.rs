//! Terminals that are unusual, and the options and files that change how ours behaves.

use conformance::process::End;
use conformance::pty::Pty;

use crate::{CTRL_C, CTRL_D, Home, assert_has, converse};

#[test]
fn a_terminal_without_echo_or_a_type_is_a_plain_stream() {
    let home = Home::new();
    for setting in ["stty -echo", "unset TERM"] {
        for (command, input) in [("bc -q", "7/2\r1/0\rhelp\r"), ("dc", "7 2/p\r0/\rc0p\r")] {
            let mut terminal =
                Pty::start(&home.shell(&format!("{setting}; echo ready; {command}; stty echo")));
            terminal.expect("ready\r\n");
            terminal.press(format!("{input}{CTRL_D}"));
            assert_eq!(terminal.end(), End::SUCCESS);
            let transcript = terminal.transcript().replace(&input.replace('\r', "\r\n"), "");
            let lines: Vec<_> = transcript.lines().collect();
            assert!(
                matches!(lines[..], ["ready", "3", error, "0"] if error.contains("by zero")),
                "{lines:?}"
            );
            assert!(!transcript.contains('\x1b'));
        }
    }
    Pty::start(&home.shell("stty -echo; exec bc")).expect("warranty");
}

#[test]
fn an_error_has_a_caret_only_at_a_terminal() {
    let home = Home::new();
    assert_has(&converse(&home.bc()).ask("1/0"), "\n    1/0\n     ^\n");
    assert_eq!(converse(&home.bc().arg("--diagnostics=line")).ask("1/0").lines().count(), 1);
}

#[test]
fn a_terminal_that_was_left_non_blocking_is_waited_for() {
    let home = Home::new();
    let command =
        home.shell("exec perl -MFcntl -e 'fcntl(STDIN, F_SETFL, O_NONBLOCK); exec \"bc\"'");
    assert_eq!(converse(&command).ask("6*7"), "42\n");
}

#[test]
fn a_terminal_that_the_editor_does_not_know_shows_the_result_after_ctrl_c() {
    let home = Home::new();
    let mut bc = Pty::start(&home.bc().env("TERM", "cons25"));
    bc.expect("> ");
    bc.press(CTRL_C);
    bc.expect("> ");
    bc.press("6*7\r");
    assert_has(&bc.expect("> "), "42\n");
}

#[test]
fn vi_keys_are_used_if_inputrc_asks_for_them() {
    let home = Home::new();
    // In vi these keys delete the first character. In Emacs they are a count and an x.
    let keys = "17\x1b0x";
    home.write("keys", "set editing-mode vi\n");
    for (inputrc, is_vi) in [
        ("# keys\n  set Editing-Mode vi\n", true),
        ("$if Bash\nset editing-mode emacs\n$else\n$include ~/keys\n$endif\n", true),
        ("$if Bash\nset editing-mode vi\n$endif\n$include ~/.inputrc\n", false),
        ("set editing-mode vi\nset editing-mode emacs\n", false),
    ] {
        home.write(".inputrc", inputrc);
        assert_eq!(converse(&home.bc()).ask(keys) == "7\n", is_vi, "{inputrc}");
    }
}

#[test]
fn prompts_follow_the_dialect_and_the_options() {
    let home = Home::new();
    let bsd = || home.bc().arg("--dialect=bsd");
    let mut bc = Pty::start(&bsd());
    assert_eq!(bc.prompt(">>> "), "");
    bc.submit("read()");
    bc.prompt("read> ");
    assert_eq!(bc.ask("6*7"), "42\n");
    assert_has(&Pty::start(&bsd().env("BC_BANNER", "1")).prompt(">>> "), "bcdc");
    Pty::start(&home.dc().arg("--dialect=gnu-1.5").env("DC_PROMPT", "dc: ")).prompt("dc: ");

    for (command, unwanted) in [
        (home.bc().arg("-P"), ">"),
        (bsd().arg("-R"), "read>"),
        (bsd().env("BC_PROMPT", "0"), ">"),
        (bsd().env("BC_TTY_MODE", "0"), "\x1b"),
    ] {
        let mut bc = Pty::start(&command);
        bc.press("read() * 7\r6\rquit\r");
        bc.expect("42");
        assert_eq!(bc.end(), End::SUCCESS);
        assert!(!bc.transcript().contains(unwanted), "{:?}", bc.transcript());
    }
}

#[test]
fn ctrl_c_can_be_made_to_end_the_bsd_dialect() {
    let home = Home::new();
    let mut bc = converse(&home.bc().arg("--dialect=bsd").env("BC_SIGINT_RESET", "0"));
    bc.press(CTRL_C);
    assert_eq!(bc.end(), End::Signal(libc::SIGINT));
}

#[test]
fn narrowing_the_window_erases_the_rows_that_the_line_has_gained() {
    let home = Home::new();
    for (command, goes_up) in [(home.bc(), true), (home.bc().env("XTERM_VERSION", "1"), false)] {
        let mut bc = converse(&command);
        bc.press("1+".repeat(33) + "77");
        bc.expect("77");
        bc.resize(20);
        bc.expect("77");
        // The prompt and the line take 70 columns: one row before, and four now.
        assert_eq!(bc.transcript().contains("\x1b[3A\r\x1b[J"), goes_up);
        assert_eq!(bc.ask(""), "110\n");
    }
}
