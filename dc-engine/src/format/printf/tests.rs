//! Holds the conversions to a reference that rounds strings of digits, and shares no code with them.

use fastrand::Rng;
use num_bigint::BigInt;

use super::template::{Error, Piece, Template};
use crate::number::samples::{edgy_number, long_number};
use crate::number::{Number, Precision};

const PRECISION: Precision = Precision { scale: 0, max_digits: 10_000 };

fn printf(format: &str, number: &Number) -> String {
    let (mut printed, mut text) = (Vec::new(), Vec::new());
    for piece in Template::parse(format.as_bytes(), PRECISION).unwrap().pieces() {
        match piece {
            Piece::Text(text) => printed.extend(text),
            Piece::Conversion(conversion) => {
                conversion.write(number, &mut text).unwrap();
                assert!(text.len() as u64 <= conversion.cost(number).bytes, "{format} {number:?}");
                printed.extend(&text);
            }
        }
    }
    String::from_utf8(printed).unwrap()
}

/// A number's size, as digits that start with a spare zero, and how many are before the point.
struct Digits {
    all: String,
    whole: usize,
}

impl Digits {
    fn of(number: &Number) -> Self {
        let (units, scale) = (number.decimal().units.magnitude().to_string(), number.scale());
        let all = "0".repeat(scale as usize + 1) + &units;
        Self { whole: all.len() - scale as usize, all }
    }

    /// The first `count` digits, rounded as at school.
    fn first(&self, count: usize) -> String {
        let mut digits = format!("{:0<1$}", self.all, count + 1).into_bytes();
        let mut carry = digits[count] >= b'5';
        digits.truncate(count);
        for digit in digits.iter_mut().rev() {
            (*digit, carry) = match *digit + u8::from(carry) {
                sum @ ..=b'9' => (sum, false),
                _ => (b'0', true),
            };
        }
        String::from_utf8(digits).unwrap()
    }

    fn fixed(&self, places: usize) -> String {
        let digits = self.first(self.whole + places);
        let (whole, fraction) = digits.split_at(self.whole);
        format!("{:0>1}.{fraction}", whole.trim_start_matches('0')).trim_end_matches('.').into()
    }

    fn scientific(&self, places: usize) -> (String, i64) {
        let start = |digits: &str| digits.find(|digit| digit != '0').unwrap_or(self.whole - 1);
        let digits = self.first(start(&self.all) + 1 + places);
        let first = start(&digits);
        let text = format!("{}.{}", &digits[first..=first], &digits[first + 1..][..places]);
        (text.trim_end_matches('.').into(), self.whole as i64 - 1 - first as i64)
    }
}

fn reference(
    flags: &str,
    width: usize,
    precision: Option<usize>,
    letter: char,
    x: &Number,
) -> String {
    let (digits, places) = (Digits::of(x), precision.unwrap_or(6));
    let whole: BigInt = digits.all[..digits.whole].parse().unwrap();
    let (mut body, exponent) = match letter {
        'd' => (format!("{whole}"), None),
        'x' => (format!("{whole:x}"), None),
        'X' => (format!("{whole:X}"), None),
        'o' => (format!("{whole:o}"), None),
        'b' => (format!("{whole:b}"), None),
        'f' => (digits.fixed(places), None),
        'e' => (digits.scientific(places).0, Some(digits.scientific(places).1)),
        _ => match (places.max(1) as i64, digits.scientific(places.max(1) - 1)) {
            (count, (text, exponent)) if exponent < -4 || exponent >= count => {
                (text, Some(exponent))
            }
            (count, (_, exponent)) => (digits.fixed((count - 1 - exponent) as usize), None),
        },
    };
    if letter == 'g' && body.contains('.') {
        body = body.trim_end_matches('0').trim_end_matches('.').into();
    }
    let is_zero = body.chars().all(|character| "0.".contains(character));
    let sign = match "+ ".chars().find(|&sign| flags.contains(sign)) {
        _ if x.is_negative() && !is_zero => "-".into(),
        sign => sign.map_or(String::new(), String::from),
    };
    let least_digits = precision.filter(|_| !"feg".contains(letter));
    if least_digits == Some(0) && is_zero {
        body.clear();
    }
    let zeros = "0".repeat(least_digits.unwrap_or(0).saturating_sub(body.len()));
    if flags.contains('\'') && "dfg".contains(letter) {
        let point = body.find('.').unwrap_or(body.len());
        (1..point).rev().filter(|at| (point - at) % 3 == 0).for_each(|at| body.insert(at, ','));
    }
    if let Some(exponent) = exponent {
        body += &format!("e{}{:02}", if exponent < 0 { '-' } else { '+' }, exponent.abs());
    }
    let text = format!("{sign}{zeros}{body}");
    match (flags.contains('-'), flags.contains('0') && least_digits.is_none()) {
        (true, _) => format!("{text:<width$}"),
        (_, true) => format!("{sign}{body:0>0$}", width.saturating_sub(sign.len())),
        _ => format!("{text:>width$}"),
    }
}

/// Often a tie, or a run of nines that rounding carries through.
fn sample(random: &mut Rng) -> Number {
    let nines = 10i128.pow(random.u32(..12)) - 1;
    let units = match random.u8(..10) {
        0 => return long_number(random),
        1..=3 => return edgy_number(random),
        4 | 5 => nines * 10 + random.i128(4..=5),
        6 | 7 => (random.i128(0..999) * 10 + 5) * 10i128.pow(random.u32(..3)),
        _ => random.i128(0..1 << 40) >> random.u8(..41),
    };
    Number::from_units(if random.bool() { -units } else { units }, random.u32(..14))
}

#[test]
fn conversions_agree_with_the_reference() {
    let mut random = Rng::with_seed(21);
    for _ in 0..40_000 {
        let number = sample(&mut random);
        let flags: String = (0..random.u8(..4))
            .map(|_| random.choice(['-', '+', '0', ' ', '\'']).unwrap())
            .collect();
        let width = random.bool().then(|| random.usize(1..30));
        let most = random.choice([3, 3, 12, 12, 80]).unwrap();
        let precision = (random.u8(..4) > 0).then(|| random.usize(..most));
        let letter = random.choice("dfegfegxXob".as_bytes()).map(|&byte| byte.into()).unwrap();
        let format = format!(
            "%{flags}{}{}{letter}",
            width.map_or(String::new(), |width| width.to_string()),
            precision.map_or(String::new(), |precision| format!(".{precision}")),
        );
        let wanted = reference(&flags, width.unwrap_or(0), precision, letter, &number);
        assert_eq!(printf(&format, &number), wanted, "{format} {number:?}");
    }
}

#[test]
fn text_and_percent_signs_pass_through() {
    assert_eq!(printf("%%%d%% é %.f%%d", &Number::from_units(25, 1)), "%2% é 3%d");
}

#[test]
fn a_bad_conversion_is_named() {
    let error = |format: &str| Template::parse(format.as_bytes(), PRECISION).err();
    for (format, conversion) in
        [("a %s b", "%s"), ("50%", "%"), ("%5%", "%5%"), ("%'ld", "%'l"), ("%-3.\n", "%-3.\\n")]
    {
        assert_eq!(error(format), Some(Error::UnknownConversion(conversion.into())));
    }
    for conversion in ["%10001d", "%.10001f", "%99999999999999999999g"] {
        let wanted = Error::TooManyDigits { conversion: conversion.into(), limit: 10_000 };
        assert_eq!(error(conversion), Some(wanted));
    }
    assert_eq!(error("%10000.10000e"), None);
}
