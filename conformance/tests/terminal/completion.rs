//! Tab, and the parameters that are shown while a call is open.

use crate::{CTRL_C, Home, converse};

#[test]
fn names_are_completed_with_their_brackets() {
    let home = Home::new();
    home.write("rates.bc", "interest = 7\n");
    let mut bc = converse(&home.bc().args(["-l", "rates.bc"]));
    assert_eq!(bc.ask("leng\t1234)"), "4\n");
    assert_eq!(bc.ask("flo\t2.5)"), "2\n");
    assert_eq!(bc.ask("(2.5)\x01flo\t"), "2\n");
    assert_eq!(bc.ask("inte\t"), "7\n");
    bc.ask("principal = 9; table[1] = 8; define seven() { return 7 }");
    assert_eq!(bc.ask("\tprinc\t + tab\t1] + sev\t"), "24\n");

    let mut dc = converse(&home.dc());
    dc.press("@rea\t");
    dc.expect("@read");
}

#[test]
fn parameters_are_shown_in_the_list_and_in_an_open_call() {
    let home = Home::new();
    let mut bc = converse(&home.bc().arg("-l"));
    bc.ask("define mean(sum, count) { return sum / count }");
    bc.press("log\t\t");
    bc.expect("log10(x)");
    bc.press(CTRL_C);
    bc.prompt("> ");
    bc.press("mean(atan2(");
    bc.expect("# atan2(y, x)");
    bc.press("0, 1)");
    bc.expect("# mean(sum, count)");
    assert_eq!(bc.ask("\x1b[C, 2)"), "0\n");
}

#[test]
fn only_what_is_defined_is_offered() {
    let home = Home::new();
    let mut bc = converse(&home.bc());
    bc.ask("mistake; define f(parameter) { return 1 }");
    bc.ask("broken = *");
    for start in ["flo", "mist", "param", "brok", "strea"] {
        bc.ask(&format!("{start}\t = 5"));
        assert_eq!(bc.ask(start), "5\n", "{start}");
    }
}
