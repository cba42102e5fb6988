//! Prompts, editing, colour and hints.

use conformance::process::End;
use conformance::pty::Pty;

use crate::{CTRL_C, CTRL_D, Home, assert_has, converse};

#[test]
fn bc_greets_unless_it_is_quiet() {
    let home = Home::new();
    assert_has(&Pty::start(&home.bc()).prompt("> "), "quit leaves");
    assert_eq!(Pty::start(&home.bc().arg("-q")).prompt("> "), "");
}

#[test]
fn a_line_can_be_edited() {
    let home = Home::new();
    assert_eq!(converse(&home.bc()).ask("2+39\x7f\x1b[D1\x011"), "25\n");
    assert_eq!(converse(&home.dc()).ask("junk\x153*p\x017 "), "21\n");
}

#[test]
fn lines_typed_ahead_are_all_run() {
    let home = Home::new();
    let mut bc = Pty::start(&home.bc());
    bc.press("x=111\rx*2\rx*3\rquit\r");
    bc.expect("222");
    bc.expect("333");
    assert_eq!(bc.end(), End::SUCCESS);
}

#[test]
fn pasted_lines_run_in_turn_and_keep_their_tabs() {
    let home = Home::new();
    let paste = "\x1b[200~define f(x) {\r\tauto\ty\r\treturn\tx*2\r}\rf(read())\r4\rf(5)\x1b[201~";
    assert_eq!(converse(&home.bc()).ask(paste), "8\n10\n");
}

#[test]
fn colour_is_used_unless_it_is_unwanted() {
    let home = Home::new();
    let transcript = |command, line| {
        let mut terminal = converse(&command);
        terminal.ask(line);
        terminal.transcript()
    };
    let coloured = transcript(home.bc(), "if (1) 1/0");
    assert_has(&coloured, "\x1b[1;35mif\x1b[0m");
    assert_has(&coloured, "\x1b[1;31merror");
    assert_has(&transcript(home.dc(), "[é]p lé {é @é"), "\x1b[32m[é]\x1b[0m");
    assert!(!transcript(home.bc().env("NO_COLOR", "1"), "if (1) 1/0").contains("\x1b[0m"));
}

#[test]
fn an_open_block_has_its_own_prompt_and_ctrl_c_drops_it() {
    let home = Home::new();
    for (command, opening, closing, question) in
        [(home.bc(), "if (1) {", "6*7 }", "6*7"), (home.dc(), "[6 7", "*p]x", "6 7*p")]
    {
        let mut terminal = converse(&command);
        terminal.submit(opening);
        terminal.prompt("... ");
        assert_eq!(terminal.ask(closing), "42\n");
        terminal.submit(opening);
        terminal.prompt("... ");
        terminal.press(format!("junk{CTRL_C}"));
        terminal.prompt("> ");
        assert_eq!(terminal.ask(question), "42\n");
    }
}

#[test]
fn a_printed_question_is_the_prompt_for_its_reply() {
    let home = Home::new();
    for (command, line) in
        [(home.bc(), r#"print "Age? "; read() + 1"#), (home.dc(), "[Age? ]n ? 1+p")]
    {
        let mut terminal = converse(&command);
        terminal.submit(line);
        terminal.prompt("Age? ");
        assert_eq!(terminal.ask("41"), "42\n");
        terminal.submit(line);
        terminal.prompt("Age? ");
        terminal.press(CTRL_C);
        assert_has(&terminal.prompt("> "), "interrupted");
    }
    assert!(!home.read(".bc_history").contains("41"));
}

#[test]
fn the_prompt_does_not_erase_an_unfinished_line() {
    let home = Home::new();
    assert_eq!(converse(&home.bc()).ask("print 42"), "42\n");
}

#[test]
fn bytes_that_are_not_utf8_cost_only_their_line() {
    let home = Home::new();
    let mut bc = converse(&home.bc());
    bc.submit("{ 1");
    bc.prompt("... ");
    bc.press(b"2 /* caf\xe9 */\r");
    assert_has(&bc.prompt("... "), "UTF-8");
    assert_eq!(bc.ask("3 }"), "1\n3\n");
}

#[test]
fn the_first_dropped_fraction_draws_the_only_hint() {
    let home = Home::new();
    for (command, exact, inexact) in [(home.bc(), "6/2", "7/2"), (home.dc(), "6 2/p", "7 2/p")] {
        let mut terminal = converse(&command);
        assert_eq!(terminal.ask(exact), "3\n");
        assert_has(&terminal.ask(inexact), "hint: the fraction was dropped");
        assert_eq!(terminal.ask(inexact), "3\n");
    }
}

#[test]
fn each_other_classic_surprise_draws_one_hint() {
    let home = Home::new();
    for (setting, surprise) in
        [("scale=20", "7%4"), ("", "2.5*2.5"), ("ibase=16", "obase=10"), ("ibase=16", ".1")]
    {
        let mut bc = converse(&home.bc());
        bc.ask(setting);
        assert_has(&bc.ask(surprise), "hint: ");
        assert!(!bc.ask(surprise).contains("hint"), "{surprise}");
    }
}

#[test]
fn a_dumb_terminal_gets_prompts_and_no_control_sequences() {
    let home = Home::new();
    let mut bc = Pty::start(&home.bc().env("TERM", "dumb"));
    bc.expect("> ");
    bc.press("if (1) {\r");
    bc.expect("... ");
    bc.press(CTRL_C);
    bc.expect("> ");
    bc.press("6*7; 1/0\r");
    assert_has(&bc.expect("> "), "42\n(standard input):2: error");
    bc.press(CTRL_D);
    assert_eq!(bc.end(), End::SUCCESS);
    assert!(!bc.transcript().contains('\x1b'));
}

#[test]
fn a_pipe_on_either_side_gets_none_of_it() {
    let home = Home::new();
    let mut terminal = Pty::start(&home.shell("echo 7/2 | bc; echo 7 2/p | dc"));
    terminal.end();
    assert_eq!(terminal.transcript(), "3\r\n3\r\n");

    let mut terminal = Pty::start(&home.shell("bc | cat"));
    terminal.press("7/2\rquit\r");
    terminal.end();
    assert_eq!(terminal.transcript(), "7/2\r\nquit\r\n3\r\n");
    assert!(!home.path(".bc_history").exists());
}
