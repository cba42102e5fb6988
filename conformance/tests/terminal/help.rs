//! `help`, `vars` and `exit`, and dc's `#help`.

use conformance::process::End;
use conformance::pty::Pty;

use crate::{Home, assert_has, converse};

#[track_caller]
fn assert_fits_the_screen(text: &str) {
    assert!(text.lines().count() <= 22 && text.lines().all(|line| line.len() < 80), "{text}");
}

#[test]
fn the_greetings_say_how_to_get_help() {
    let home = Home::new();
    let greeting = Pty::start(&home.bc()).prompt("> ");
    ["help", "warranty", "quit"].iter().for_each(|word| assert_has(&greeting, word));
    assert_has(&Pty::start(&home.dc()).prompt("> "), "#help");
    assert_eq!(Pty::start(&home.dc().arg("-q")).prompt("> "), "");
}

#[test]
fn help_is_one_screen() {
    let home = Home::new();
    for (command, request) in [(home.bc(), " help "), (home.dc(), "#help")] {
        let overview = converse(&command).ask(request);
        assert_has(&overview, "Arithmetic");
        assert_fits_the_screen(&overview);
    }
}

#[test]
fn a_name_is_explained() {
    let home = Home::new();
    let mut bc = converse(&home.bc().arg("-l"));
    assert_has(&bc.ask("help atan2"), "atan2(y, x)\n    The angle");
    assert_has(&bc.ask("help log()"), "log(x, base)");
    assert_has(&bc.ask("help library"), "Hyperbolic functions\n    sinh cosh");
    assert_has(&bc.ask("help while"), "while (condition) statement");
    assert_has(&bc.ask("help nothing"), "nothing is no keyword");
    bc.submit("define abs(n) {");
    bc.prompt("... ");
    bc.ask("  return 7 }");
    assert_eq!(bc.ask("help abs"), "define abs(n) {\n  return 7 }\n");
    assert_has(&converse(&home.bc()).ask("help sin"), "-l");
    assert_has(&converse(&home.bc().arg("--dialect=mks")).ask("help halt"), "no keyword");
}

#[test]
fn vars_lists_only_what_the_program_has_defined() {
    let home = Home::new();
    home.write("lib.bc", "define twice(x, a[]) { auto hidden; return 2 * x }\n");
    assert_has(&converse(&home.bc()).ask("vars"), "No variable");
    let mut bc = converse(&home.bc().args(["-l", "lib.bc"]));
    bc.ask("total = 1.5; list[2] = twice(4, list[]); unset; tan(1)");
    assert_eq!(bc.ask("vars"), "list[] = 3 elements\ntotal = 1.5\ntwice(x, a[])\n");
}

#[test]
fn exit_leaves() {
    let home = Home::new();
    let mut bc = converse(&home.bc());
    bc.submit("exit");
    assert_eq!(bc.end(), End::SUCCESS);
}

#[test]
fn the_words_are_names_in_a_block_or_once_the_program_has_used_them() {
    let home = Home::new();
    home.write("own.bc", "define f() { return vars }\n");
    let mut bc = converse(&home.bc().arg("own.bc"));
    assert_eq!(bc.ask("vars"), "0\n");
    bc.ask("help = 3");
    assert_eq!(bc.ask("help"), "3\n");
    bc.submit("{");
    bc.prompt("... ");
    bc.submit("exit");
    bc.prompt("... ");
    assert_eq!(bc.ask("}"), "0\n");
    assert_has(&bc.ask("1/0"), ":7:");
}

#[test]
fn dc_explains_the_commands_of_its_dialect() {
    let home = Home::new();
    let mut dc = converse(&home.dc());
    assert_has(&dc.ask("#help v"), "root");
    assert_has(&dc.ask("#help sx"), "register");
    assert_has(&dc.ask("#help w"), "no command");
    assert!(dc.ask("#help all").lines().count() > 40);
    assert_has(&dc.ask("exit"), "type q");
    dc.ask("7sa");
    assert_eq!([dc.ask("#vars"), dc.ask("f")], ["a = 7\n", ""]);
    assert_ne!(converse(&home.dc().arg("--dialect=bsd")).ask("#help R"), dc.ask("#help R"));
}
