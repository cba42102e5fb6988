//! Exit statuses. `Pty::end` checks each time that the terminal is left as it was found.

use conformance::process::End;
use conformance::pty::Pty;

use crate::{CTRL_C, CTRL_D, Home, converse};

#[test]
fn errors_that_a_person_has_seen_do_not_fail_the_run() {
    let home = Home::new();
    let leavings = [(home.bc(), "quit\r"), (home.bc(), "halt\r"), (home.dc(), "q\r")];
    for (command, keys) in leavings.into_iter().chain([(home.bc(), CTRL_D), (home.dc(), CTRL_D)]) {
        let mut terminal = converse(&command);
        terminal.ask("/");
        terminal.press(keys);
        assert_eq!(terminal.end(), End::SUCCESS);
    }
}

#[test]
fn errors_fail_a_run_that_never_prompts_or_that_they_stop() {
    let home = Home::new();
    home.write("faulty.bc", "1/0\nquit\n");
    home.write("faulty.dc", "/ q\n");
    for command in [
        home.bc().args(["-e", "1/0"]),
        home.bc().arg("faulty.bc"),
        home.dc().args(["faulty.dc", "-"]),
    ] {
        assert_eq!(Pty::start(&command).end(), End::Status(1));
    }
    for command in [home.bc(), home.dc()] {
        let mut terminal = converse(&command.arg("--on-error=stop"));
        terminal.submit("/");
        assert_eq!(terminal.end(), End::Status(1));
    }
}

#[test]
fn a_signal_at_the_prompt_restores_the_terminal() {
    let home = Home::new();
    for (command, signal) in [(home.bc(), libc::SIGTERM), (home.dc(), libc::SIGHUP)] {
        let mut terminal = converse(&command);
        terminal.signal(signal);
        assert_eq!(terminal.end(), End::Signal(signal));
    }
}

#[test]
fn ctrl_c_ends_an_expression_and_erases_its_sign_of_life() {
    let home = Home::new();
    let mut bc = Pty::start(&home.bc().args(["-e", "while (1) {}"]));
    bc.expect("working");
    bc.press(CTRL_C);
    bc.expect("\x1b[K");
    assert_eq!(bc.end(), End::Signal(libc::SIGINT));
}

#[test]
fn ctrl_c_at_a_script_s_question_ends_it() {
    let home = Home::new();
    for command in
        [home.bc().args(["-e", r#""Age? "; read()"#]), home.dc().args(["-e", "[Age? ]n?"])]
    {
        let mut terminal = Pty::start(&command);
        terminal.prompt("Age? ");
        terminal.press(CTRL_C);
        assert_eq!(terminal.end(), End::Signal(libc::SIGINT));
    }
}

#[test]
fn the_end_of_input_at_a_question_ends_gnu_s_newer_dc() {
    let home = Home::new();
    let mut dc = converse(&home.dc().arg("--dialect=gnu-1.5"));
    dc.submit("[Age? ]n?");
    dc.prompt("Age? ");
    dc.press(CTRL_D);
    assert_eq!(dc.end(), End::SUCCESS);
}

#[test]
fn another_dc_answers_each_line_until_halt() {
    let home = Home::new();
    let mut bc = Pty::start(&home.bc().arg("--dc=dc"));
    bc.press("6*7\r");
    bc.expect("42");
    bc.press("1+\r");
    bc.expect("syntax error");
    bc.press("halt\r");
    assert_eq!(bc.end(), End::SUCCESS);
}

#[test]
fn ctrl_c_ends_another_dc_too_and_quietly() {
    let home = Home::new();
    assert_eq!(
        home.shell("printf '#!/bin/sh\\necho $$ >pid; exec dc' >mock; chmod +x mock").run("").end,
        End::SUCCESS
    );
    let mut bc = Pty::start(&home.bc().arg("--dc=./mock"));
    bc.press("6*7; while (1) {}\r");
    bc.expect("42");
    bc.press(CTRL_C);
    assert_eq!(bc.end(), End::Signal(libc::SIGINT));
    assert!(!bc.transcript().contains("bc:"));
    assert_ne!(home.shell("kill -0 $(cat pid)").run("").end, End::SUCCESS);
}
