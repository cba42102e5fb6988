//! The values that the API gives in the modern dialect.

use bcdc::{Calculator, Dialect};

#[test]
fn a_value_has_true_digits_or_says_that_it_may_not() {
    let mut session = Calculator::bc().dialect(Dialect::Modern).session(std::io::sink());
    let mut value = |text: &str| {
        let number = session.value(text).unwrap();
        (number.to_string(), number.is_certain())
    };
    let certain = |digits: &str| (digits.to_owned(), true);
    assert_eq!(value("10/4"), certain("2.5"));
    assert_eq!(value("1/3*3"), certain("1.000000000000000000000000000000"));
    assert_eq!(value("1e10*(2/3)"), certain("6666666666.666666666666666666666666666666"));

    session.run("for (i = 0; i < 30000; i++) s += 1/3\n").unwrap();
    session.run("x = .3; for (i = 0; i < 20000; i++) x = 3.9*x*(1 - x)\n").unwrap();
    let sum = session.get("s").unwrap();
    assert_eq!((sum.to_string(), sum.is_certain()), certain("10000"));
    assert!(!session.get("x").unwrap().is_certain());
    assert!(!session.value("x < 2").unwrap().is_certain());
    assert!(session.value("s < 2").unwrap().is_certain());
}
