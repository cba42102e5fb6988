//! Recalling lines, and the file that keeps them.

use std::fs;

use conformance::process::End;

use crate::{CTRL_C, CTRL_D, Home, UP, converse};

#[test]
fn lines_are_recalled_and_searched_in_a_later_run() {
    let home = Home::new();
    for (command, lines) in [(home.bc(), ["100+1", "200+2"]), (home.dc(), ["100 1+p", "200 2+p"])] {
        let mut first = converse(&command);
        assert_eq!(lines.map(|line| first.ask(line)), ["101\n", "202\n"]);
        drop(first);
        let mut second = converse(&command);
        assert_eq!(second.ask(UP), "202\n");
        assert_eq!(second.ask("\x12100"), "101\n");
    }
}

#[test]
fn a_block_is_recalled_whole_and_mended_in_place() {
    let home = Home::new();
    let mut bc = converse(&home.bc());
    for line in ["define f(x) {", "", "  return x * 3"] {
        bc.submit(line);
        bc.prompt("... ");
    }
    bc.ask("}");
    // The second Up moves inside the block, and Ctrl-E to the end of that line.
    bc.ask(&format!("{UP}{UP}\x05\x7f2"));
    assert_eq!(bc.ask("f(21)"), "42\n");
    let [first, second] = [3, 2].map(|n| format!("define f(x) {{\n\n  return x * {n}\n}}\n"));
    assert_eq!(home.read(".bc_history"), format!("{first}{second}f(21)\n"));

    let mut later = converse(&home.bc());
    later.ask(&UP.repeat(2));
    assert_eq!(later.ask("f(4)"), "8\n");
}

#[test]
fn each_block_of_a_paste_is_an_entry_and_so_is_a_string_of_dc() {
    let home = Home::new();
    let mut bc = converse(&home.bc());
    bc.ask("\x1b[200~1\r{ 2\r3 }\x1b[201~");
    assert_eq!(bc.ask(UP), "2\n3\n");
    home.write(".dc_history", "1p\n[2 [\n] s[ 3\n]]sa 4p # [\n");
    assert_eq!(converse(&home.dc()).ask(&format!("{UP}\x01\x1b[A\x1b[A\x015p")), "5\n4\n");
}

#[test]
fn a_block_that_was_given_up_is_recalled_but_not_saved() {
    let home = Home::new();
    let mut bc = converse(&home.bc());
    bc.submit("{ 6*7");
    bc.prompt("... ");
    bc.press(CTRL_C);
    bc.prompt("> ");
    assert_eq!(bc.ask(&format!("{UP} }}")), "42\n");
    assert_eq!(home.read(".bc_history"), "{ 6*7 }\n");
}

#[test]
fn a_line_that_is_complete_only_in_its_dialect_is_saved() {
    let home = Home::new();
    converse(&home.bc().arg("--dialect=solaris")).ask("if (1)");
    assert_eq!(home.read(".bc_history"), "if (1)\n");
}

#[test]
fn a_file_with_blocks_that_never_end_loads_whole() {
    let home = Home::new();
    let lines = "11\ndefine f() {\n22\n\"open\n33\n/* open\n44\n";
    for (ups, answer) in [(1, "44\n"), (3, "33\n"), (5, "22\n"), (7, "11\n")] {
        home.write(".bc_history", lines);
        assert_eq!(converse(&home.bc()).ask(&UP.repeat(ups)), answer);
    }
}

#[test]
fn the_history_variable_limits_what_is_recalled() {
    let home = Home::new();
    let mut bc = converse(&home.bc());
    assert_eq!(bc.ask("history"), "-1\n");
    for line in ["history=2", "1", "2", "3"] {
        bc.ask(line);
    }
    assert_eq!(bc.ask(&UP.repeat(5)), "2\n");
}

#[test]
fn a_file_can_turn_history_off() {
    let home = Home::new();
    home.write(".bc_history", "1\n");
    home.write("private.bc", "history = 0\n");
    let mut bc = converse(&home.bc().arg("private.bc"));
    bc.ask("2");
    assert_eq!(bc.ask(UP), "");
    assert_eq!(home.read(".bc_history"), "1\n");
}

#[test]
fn a_recalled_line_can_turn_history_off_and_a_typed_one_on() {
    let home = Home::new();
    home.write(".bc_history", "history=0\n");
    let mut bc = converse(&home.bc());
    for line in [UP, "1", "history=-1", "2"] {
        bc.ask(line);
    }
    assert_eq!(home.read(".bc_history"), "history=0\n2\n");
}

#[test]
fn two_terminals_keep_each_other_s_lines() {
    let home = Home::new();
    let mut terminals = [converse(&home.bc()), converse(&home.bc())];
    for number in 0..4 {
        terminals[number % 2].ask(&number.to_string());
    }
    for terminal in &mut terminals {
        terminal.press(CTRL_D);
        terminal.end();
    }
    assert_eq!(home.read(".bc_history"), "0\n1\n2\n3\n");
}

#[test]
fn the_sound_lines_of_a_damaged_file_are_recalled() {
    let home = Home::new();
    home.write(".bc_history", b"6*7\r\n\xff\xfe\n\0\0\n\x1b[2J");
    assert_eq!(converse(&home.bc()).ask(&format!("{UP}+1")), "43\n");
    assert_eq!(converse(&home.bc()).ask(UP), "43\n");
}

#[test]
fn a_long_file_is_cut_back() {
    let home = Home::new();
    home.write(".bc_history", (1..=25_000).map(|line| format!("{line}\n")).collect::<String>());
    assert_eq!(converse(&home.bc()).ask(UP), "25000\n");
    assert_eq!(home.read(".bc_history").lines().count(), 10_000);
}

#[test]
fn a_long_file_keeps_its_link_and_its_permissions() {
    let home = Home::new();
    let script = "seq 25000 >real; chmod 640 real; ln -s real .bc_history";
    assert_eq!(home.shell(script).run("").end, End::SUCCESS);
    assert_eq!(converse(&home.bc()).ask("6*7"), "42\n");
    let script = "readlink .bc_history; stat -c %a real; wc -l <real; ls";
    assert_eq!(home.shell(script).run("").stdout_text(), "real\n640\n10001\nreal\n");
}

#[test]
fn a_limit_on_file_size_ends_nothing_and_damages_nothing() {
    let home = Home::new();
    // One block of 512 bytes holds part of the next entry, or part of the shortened copy.
    for contents in ["1\n".repeat(255), (1..=25_000).map(|line| format!("{line}\n")).collect()] {
        home.write(".bc_history", &contents);
        let mut bc = converse(&home.shell("ulimit -f 1; exec bc"));
        assert_eq!([bc.ask("600*7"), bc.ask(UP)], ["4200\n", "4200\n"]);
        assert!(home.read(".bc_history") == contents, "the file has changed");
        assert_eq!(home.shell("ls -A").run("").stdout_text(), ".bc_history\n");
    }
}

#[test]
fn a_recalled_string_keeps_its_blank_lines_and_trailing_spaces() {
    let home = Home::new();
    for (command, block) in
        [(home.bc(), "length(12) ; \"a  \r\r \rb\r\""), (home.dc(), "2p [a  \r\r \rb]p")]
    {
        let first = converse(&command).ask(&format!("\x1b[200~{block}\x1b[201~"));
        assert_eq!(first, "2\na  \n\n \nb\n");
        assert_eq!(converse(&command).ask(UP), first);
    }
}

#[test]
fn a_blank_line_between_blocks_is_no_entry() {
    let home = Home::new();
    home.write(".bc_history", "11\n\n  \n22\n\n");
    assert_eq!(converse(&home.bc()).ask(&UP.repeat(2)), "11\n");
}

#[test]
fn an_empty_home_is_not_the_current_folder() {
    let home = Home::new();
    assert_eq!(converse(&home.shell("HOME= exec bc")).ask("6*7"), "42\n");
    assert!(!home.path(".bc_history").exists());
}

#[test]
fn a_file_that_cannot_be_used_stops_nothing() {
    let home = Home::new();
    fs::create_dir(home.path("folder")).expect("the folder is ours");
    assert_eq!(home.shell("mkfifo fifo").run("").end, End::SUCCESS);
    for path in ["folder", "fifo", "missing/history", "/dev/full", ""] {
        let mut bc = converse(&home.bc().env("BC_HISTORY", path));
        assert_eq!([bc.ask("6*7"), bc.ask(UP)], ["42\n", "42\n"], "with {path:?}");
    }
    assert!(!home.path(".bc_history").exists());
}
