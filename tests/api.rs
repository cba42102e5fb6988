//! The Rust API, as a program that embeds it sees it.

use std::io::ErrorKind;

use bcdc::{Calculator, Diagnostic, Error, Limit};

fn output(calculator: &Calculator, text: &str) -> String {
    let mut output = Vec::new();
    calculator.evaluate(text, &mut output).expect("the text is sound");
    String::from_utf8(output).expect("the output is text")
}

/// What was printed before the error, and the error.
fn failure(calculator: &Calculator, text: &str) -> (String, Diagnostic) {
    let mut output = Vec::new();
    match calculator.evaluate(text, &mut output) {
        Err(Error::Program(error)) => (String::from_utf8_lossy(&output).into(), *error),
        other => panic!("{text:?} gave {other:?}"),
    }
}

#[test]
fn each_evaluation_starts_afresh() {
    let bc = Calculator::bc();
    assert_eq!([output(&bc, "++x"), output(&bc, "++x"), output(&bc, "")], ["1\n", "1\n", ""]);
}

#[test]
fn the_library_and_wrapping_are_chosen() {
    assert_eq!(output(&Calculator::bc().math_library(), "scale; floor(2.5)"), "20\n2\n");
    for (calculator, text) in [(Calculator::bc(), "10^99"), (Calculator::dc(), "10 99^p")] {
        assert_eq!(output(&calculator, text).lines().count(), 2);
        assert_eq!(output(&calculator.no_line_wrapping(), text).lines().count(), 1);
    }
}

#[test]
fn quitting_ends_only_the_evaluation() {
    assert_eq!(output(&Calculator::bc(), "1; quit\n2"), "1\n");
    assert_eq!(output(&Calculator::bc(), "1; halt\n2"), "1\n");
    assert_eq!(output(&Calculator::dc(), "1pq\n2p"), "1\n");
}

#[test]
fn the_first_error_ends_the_run_and_keeps_the_output() {
    let (bc, dc) = (Calculator::bc(), Calculator::dc());
    for (calculator, text) in
        [(&bc, "1\n1/0\n3"), (&bc, "1\n1+\n3"), (&bc, "1\n{\n3"), (&dc, "1p\n0/\n3p")]
    {
        let (printed, error) = failure(calculator, text);
        assert_eq!((&*printed, error.line()), ("1\n", Some(2)), "{text:?}");
    }
}

#[test]
fn an_error_displays_as_the_commands_print_it() {
    let (_, error) = failure(&Calculator::bc(), "1/0");
    assert_eq!(error.to_string(), "(text):1: error: Divide by zero\n    1/0\n     ^");
    assert_eq!(format!("{error:#}"), "(text):1: error: Divide by zero (in `1/0`)");
}

#[test]
fn warnings_are_given_back_up_to_a_hundred() {
    let warnings = |text: &str| Calculator::bc().evaluate(text, Vec::new()).expect("no error");
    assert!(warnings("2^1.5")[0].message().contains("exponent"));
    assert_eq!(warnings(&"2^1.5\n".repeat(200)).len(), 100);
}

#[test]
fn there_is_no_shell_and_no_input() {
    assert!(failure(&Calculator::dc(), "!true").1.message().contains("shell"));
    assert!(failure(&Calculator::bc(), "read()").1.message().contains("end of input"));
}

#[test]
fn a_header_in_the_text_cannot_raise_a_limit() {
    let dc = Calculator::dc().limit(Limit::Digits, 0);
    let (_, error) = failure(&dc, "#bcdc 1 max-digits=1000\n10 200^p");
    assert!(error.message().contains("limit of 100 digits"), "{error}");
}

#[test]
fn a_writer_that_fails_ends_the_run() {
    let outcome = Calculator::bc().evaluate("while (1) 1", &mut [0; 16][..]);
    assert!(matches!(outcome, Err(Error::Output(error)) if error.kind() == ErrorKind::WriteZero));
}

/// Shallow text is translated on the caller's stack, and deep text on one that is made to fit.
#[test]
fn any_nesting_is_safe_on_a_thread_of_the_usual_size() {
    let nests = || {
        for depth in (1..=110).chain([10_000]) {
            let (open, close) = ("0 || 1 && 1 < 2 + 1 * f(".repeat(depth), ")".repeat(depth));
            let text = format!("define f(x) {{ return x }}\n{open}1{close}");
            assert_eq!(output(&Calculator::bc(), &text), "1\n");
        }
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(nests);
    thread.expect("a thread can be started").join().expect("every depth is evaluated");
}
