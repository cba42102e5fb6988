//! A session, as a program that embeds one sees it.

use std::io::{self, BufReader, Read};
use std::thread;
use std::time::Duration;

use bcdc::{BigInt, Calculator, Dialect, Error, Limit, Number, Session};

fn start(calculator: Calculator) -> Session<Vec<u8>> {
    calculator.session(Vec::new())
}

/// What `text` prints.
fn printed(session: &mut Session<Vec<u8>>, text: &str) -> String {
    session.output().clear();
    session.run(text).unwrap_or_else(|error| panic!("{text:?} gave {error}"));
    String::from_utf8_lossy(session.output()).into_owned()
}

fn value(session: &mut Session<Vec<u8>>, text: &str) -> String {
    session.value(text).unwrap_or_else(|error| panic!("{text:?} gave {error}")).to_string()
}

fn number(text: &str) -> Number {
    text.parse().expect("it is a number")
}

#[test]
fn everything_is_kept_through_errors_and_endings() {
    let mut bc = start(Calculator::bc());
    printed(&mut bc, "scale = 2; x = 5; define f(x) { return 1 / x }");
    for faulty in ["f(0); x = 0", "1 +", "{ x = 0", "\"open", "/* open"] {
        assert!(matches!(bc.run(faulty), Err(Error::Program(_))), "{faulty}");
    }
    assert_eq!(printed(&mut bc, "1; halt\n2") + &printed(&mut bc, "3; quit\n4"), "1\n3\n");
    assert_eq!(printed(&mut bc, "f(x)"), ".20\n");

    let mut dc = start(Calculator::dc());
    printed(&mut dc, "7sa 3 q");
    assert!(dc.run("[open").is_err() && dc.run("w").is_err());
    assert_eq!(printed(&mut dc, "la*p"), "21\n");
}

#[test]
fn an_expression_that_halts_has_no_value() {
    let mut bc = start(Calculator::bc());
    printed(&mut bc, "define f() { halt }\nx = 7 + f()");
    for text in ["f()", "7 + f()"] {
        assert!(matches!(bc.value(text), Err(Error::Value(_))), "{text}");
    }
    assert_eq!(value(&mut bc, "x + 2"), "2");
}

#[test]
fn a_call_can_go_on_after_its_errors() {
    let mut bc = start(Calculator::bc().continue_after_errors());
    let found = bc.run("1/0\n2\n3 +\n2^1.5").expect("errors are given back");
    let found: Vec<_> = found.iter().map(|one| (one.line(), one.is_error())).collect();
    assert_eq!(found, [(Some(1), true), (Some(3), true), (Some(4), false)]);
    assert!(matches!(bc.value("1/0"), Err(Error::Program(_))));
    assert_eq!(bc.into_output(), b"2\n2\n");
}

#[test]
fn dialects_and_formats_are_chosen() {
    let (bc, dc) = (Calculator::bc, Calculator::dc);
    for (calculator, text, output) in [
        (bc().dialect(Dialect::Solaris), "x=5; x=-1; x", "4\n"),
        (bc().dialect(Dialect::Bsd), "3<<2", "300\n"),
        (bc().dialect(Dialect::Modern), "1/4; 7%4", "0.25\n3\n"),
        (dc().dialect(Dialect::Bsd), "1 2Rp", "1\n"),
        (bc().round(2).leading_zero(), "2/3", "0.67\n"),
        (dc().round(2), "2 3/p", ".67\n"),
        (bc().scale(4).trim().pad(3), "5/2", "002.5\n"),
    ] {
        assert_eq!(printed(&mut start(calculator), text), output, "{text}");
    }
    assert_eq!([Dialect::named("gnu-1.06"), Dialect::named("vax")], [Some(Dialect::Gnu106), None]);
    assert!(start(bc().warnings_as_errors()).run("2^1.5").is_err());
}

#[test]
fn values_pass_in_and_out_whatever_the_bases() {
    let mut bc = start(Calculator::bc().round(0));
    printed(&mut bc, "obase = 2; ibase = 16");
    let huge = Number::new(-BigInt::from(7).pow(3000), 1234);
    for given in [number("-12.50"), number("0"), number("0.000"), 1_000_000.into(), huge] {
        bc.set("some_name", &given).expect("that is a name");
        assert_eq!(bc.get("some_name").as_ref(), Some(&given));
        assert_eq!(bc.value("some_name").ok(), Some(given));
    }
    assert_eq!(value(&mut bc, "FF"), "255");
    assert_eq!([bc.get("unset"), bc.get("scale")], [Some(0.into()), None]);
    assert_eq!(bc.output(), b"");

    let mut dc = start(Calculator::dc());
    dc.set("a", &number("1.5")).expect("that is a register");
    assert_eq!(value(&mut dc, "la 2* dsb"), "3.0");
    assert_eq!(dc.get("b"), Some(number("3.0")));
    assert!(matches!(dc.value("[text]"), Err(Error::Value(_))));
}

#[test]
fn a_value_that_was_set_counts_as_set() {
    let mut modern = start(Calculator::bc().dialect(Dialect::Modern));
    modern.set("e", &2.into()).and(modern.set("rate", &3.into())).expect("those are names");
    assert_eq!(printed(&mut modern, "e * rate"), "6\n");
}

#[test]
fn only_an_expression_has_a_value_and_only_a_variable_takes_one() {
    let mut bc = start(Calculator::bc().math_library().limit(Limit::Digits, 100));
    assert_eq!(value(&mut bc, "floor(4*a(1))"), "3");
    for text in ["", "1; 2", "1\n2", "1); x = 9; (2", "if (1) 2", "print 1"] {
        assert!(matches!(bc.value(text), Err(Error::Program(_))), "{text:?}");
    }
    for name in ["", "if", "scale", "a b", "A", "a[]", "x=1;y"] {
        assert!(matches!(bc.set(name, &1.into()), Err(Error::Value(_))), "{name:?}");
    }
    assert!(bc.set("x", &BigInt::from(10).pow(500).into()).is_err());
    assert_eq!(value(&mut bc, "x"), "0");
}

#[test]
fn a_number_is_read_and_written_in_plain_decimal() {
    for (text, shown) in
        [("+1", "1"), (".5", "0.5"), ("-.05", "-0.05"), ("3.", "3"), ("-0.0", "0.0")]
    {
        assert_eq!(number(text).to_string(), shown);
    }
    for text in [
        "",
        ".",
        "-",
        "--1",
        "1.2.3",
        "1e",
        "e3",
        "1e1.5",
        "1e+-1",
        "1e1000001",
        "1e-9223372036854775808",
        "1_0",
        " 1",
        "A",
        "1;quit",
    ] {
        assert!(text.parse::<Number>().is_err(), "{text:?}");
    }
}

#[test]
fn an_exponent_moves_the_point_and_keeps_the_other_places() {
    let texts = ["1e-7", "-1.50E+1", "2.5e3", ".5e1", "7.e0", "-0e5"];
    let shown = ["0.0000001", "-15.0", "2500", "5", "7", "0"];
    assert_eq!(texts.map(|text| number(text).to_string()), shown);
}

#[test]
fn a_precision_rounds_as_the_option_does() {
    for places in 0..5 {
        let bc = Calculator::bc().round(places).leading_zero();
        for text in ["0", "7", "2.675", "-2.5", "-.004", "999.9996", ".5", "-.05", ".0000001"] {
            let shown = format!("{:.*}\n", places as usize, number(text));
            assert_eq!(shown, printed(&mut start(bc.clone()), text), "{text} to {places} places");
        }
    }
    assert_eq!(format!("{:+08.2}|{:<6.1}|", number("3.14159"), number("-2")), "+0003.14|-2.0  |");
    assert_eq!(format!("{:.2}", Number::new(-1, u32::MAX)), "0.00");
}

#[test]
fn input_is_read_as_it_is_needed() {
    let mut bc = start(Calculator::bc());
    bc.set_input(&b"2 3\n4"[..]);
    assert_eq!([value(&mut bc, "read()"), value(&mut bc, "read() * read()")], ["2", "12"]);
    assert!(bc.value("read()").is_err());

    let mut bsd = start(Calculator::bc().dialect(Dialect::Bsd));
    bsd.set_input(&b"k * 2\n"[..]);
    assert_eq!(printed(&mut bsd, "k = 21; read()"), "42\n");

    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }
    bc.set_input(BufReader::new(Broken));
    assert!(matches!(bc.run("read()"), Err(Error::Input(_))));
}

#[test]
fn a_translation_runs_nothing_and_gives_the_same_on_dc() {
    let (bc, program) = (Calculator::bc().math_library(), "scale = 3; e(1)");
    let (mut native, mut portable) = (Vec::new(), Vec::new());
    bc.translate(program, &mut native).expect("the program is sound");
    bc.translate_portably(program, &mut portable).expect("the program is portable");
    assert!(native.starts_with(b"#bcdc 1") && !portable.starts_with(b"#bcdc 1"));
    for text in [native, portable] {
        assert_eq!(
            printed(&mut start(Calculator::dc()), &String::from_utf8_lossy(&text)),
            "2.718\n"
        );
    }
    assert!(bc.translate("while (1) 1/0", io::sink()).is_ok());
    assert!(matches!(bc.translate("1 +", io::sink()), Err(Error::Program(_))));
    assert!(matches!(Calculator::dc().translate("1p", io::sink()), Err(Error::Value(_))));
}

#[test]
fn another_thread_stops_a_call_and_the_session_is_sound() {
    let mut bc = start(Calculator::bc());
    printed(&mut bc, "x = 1; define f(x) { while (1) {} }");
    for endless in ["f(2)\nx = 3", "while (1) y = 3^(10^8)"] {
        let stopper = bc.stopper();
        let other = thread::spawn(move || {
            thread::sleep(Duration::from_millis(50));
            stopper.stop();
        });
        assert!(matches!(bc.run(endless), Err(Error::Stopped)));
        other.join().expect("the thread only sleeps");
        assert_eq!(printed(&mut bc, "x"), "1\n");
    }
}

#[test]
fn a_time_limit_holds_for_each_call() {
    let limit = Duration::from_millis(500);
    let mut dc = start(Calculator::dc().time_limit(limit).continue_after_errors());
    assert!(matches!(dc.run("7sb\n[lax]dsax\n8sb"), Err(Error::Stopped)));
    assert_eq!(value(&mut dc, "lb"), "7");
    let outcome = Calculator::bc().time_limit(limit).evaluate("while (1) {}", io::sink());
    assert!(matches!(outcome, Err(Error::Stopped)));
}

#[test]
fn memory_is_limited_with_no_help_from_the_allocator() {
    let limited = |calculator: Calculator| start(calculator.limit(Limit::Memory, 5_000_000));
    for (calculator, text) in [
        (Calculator::bc(), "define f(n) { return f(2 * n) }; f(1)"),
        (Calculator::bc(), "x = 7^500; while (1) a[i++] = x"),
        (Calculator::bc(), "define f(a[]) { a[i++] = 1; return f(a[]) }; f(a[])"),
        (Calculator::dc(), "7 9000^ [d1+ lax]dsax"),
        (Calculator::dc(), "7 9000^ [1+ dSb lax]dsax"),
    ] {
        let error = limited(calculator).run(text).expect_err(text).to_string();
        assert!(error.contains("memory"), "{error}");
    }
    // What is shared is counted once.
    printed(&mut limited(Calculator::bc()), "x = 7^20000; while (i < 30000) a[i++] = x");

    let mut bc = limited(Calculator::bc());
    let outcome = bc.run("x = 7^20000; for (i = 0; i < 10^5; i++) a[i] = x + i");
    assert!(matches!(outcome, Err(Error::Program(error)) if error.message().contains("memory")));
    assert_eq!(printed(&mut bc, "i < 10^4"), "1\n");
}
