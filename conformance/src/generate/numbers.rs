//! Unsigned constants, crowded where an implementation changes representation.

use std::ops::RangeInclusive;

use super::dice::Dice;

/// A decimal constant of any kind.
pub fn any(dice: &mut Dice) -> String {
    match dice.roll(1..=12) {
        1 => dice.pick(&["0", "0.0", ".000", "1.00", "10.", "007", ".5", ".001"]).into(),
        2 => format!(".{}", digits(dice, 10, 1..=22)),
        _ => at_least_one(dice),
    }
}

/// A decimal constant with a whole part, so that it is not zero under any `ibase`.
pub fn at_least_one(dice: &mut Dice) -> String {
    let whole = whole(dice);
    match dice.roll(1..=12) {
        1 | 2 => format!("{whole}.{}", digits(dice, 10, 1..=4)),
        3 => format!("{whole}.{}", digits(dice, 10, 18..=21)),
        5 if dice.one_in(2) => {
            let places = dice.pick(&[9, 18, 19, 27, 38, 50, 57, 76]) + dice.roll(0..=1);
            format!("{whole}.{}", carrying_digits(dice, places))
        }
        4 => {
            // The digits stay near an edge while the scale varies.
            let point = dice.roll(1..=whole.len() as u32) as usize;
            format!("{}.{}", &whole[..point], &whole[point..])
        }
        _ => whole,
    }
}

/// A positive integer.
pub fn whole(dice: &mut Dice) -> String {
    match dice.roll(1..=44) {
        1..=18 => dice.roll(1..=9).to_string(),
        19..=26 => dice.roll(10..=999).to_string(),
        27..=35 => near_an_edge(dice),
        36..=39 => format!("{}{}", dice.roll(1..=9), digits(dice, 10, 5..=42)),
        41..=44 => near_a_long_edge(dice),
        _ => format!("{}{}", dice.roll(1..=9), digits(dice, 10, 60..=300)),
    }
}

fn near_an_edge(dice: &mut Dice) -> String {
    let edge = match dice.roll(1..=8) {
        1 => return dice.pick(&[u128::MAX.to_string(), TWO_TO_THE_128.into()]),
        2 | 3 => 10u128.pow(dice.pick(&[9, 18, 19, 20, 37, 38])),
        4 => (1u128 << dice.pick(&[63, 127])).isqrt(),
        _ => 1 << dice.pick(&[31, 32, 53, 62, 63, 64, 126, 127]),
    };
    (edge + u128::from(dice.roll(0..=4)) - 2).to_string()
}

/// Within one of a power of two or ten that fills some words. Half of them are squares.
fn near_a_long_edge(dice: &mut Dice) -> String {
    let words = if dice.one_in(24) { dice.pick(&[16, 32, 63, 64, 65]) } else { dice.roll(1..=9) };
    if dice.one_in(2) {
        let mut digits = power_of_two(64 * words - dice.pick(&[0, 0, 0, 1, 32]));
        // The last digit is 2, 4, 6 or 8, so nothing carries.
        digits[0] = digits[0] + dice.pick(&[0, 0, 1, 2]) - 1;
        return digits.into_iter().rev().map(digit).collect();
    }
    let length = 19 * words + dice.roll(0..=words / 3 + 1);
    match dice.roll(1..=4) {
        1 => "9".repeat(length as usize),
        2 => format!("1{:01$}", dice.roll(0..=1), length as usize),
        _ => format!("{}{}", dice.roll(1..=9), carrying_digits(dice, length)),
    }
}

/// Its decimal digits, the lowest first.
fn power_of_two(exponent: u32) -> Vec<u32> {
    let mut digits = vec![1];
    for _ in 0..exponent {
        let mut carry = 0;
        for digit in &mut digits {
            let doubled = 2 * *digit + carry;
            (*digit, carry) = (doubled % 10, doubled / 10);
        }
        digits.extend((carry > 0).then_some(carry));
    }
    digits
}

/// Digits that end in a run of zeros or nines, where a quotient that is off by one shows.
fn carrying_digits(dice: &mut Dice, count: u32) -> String {
    let start = digits(dice, 10, 0..=count);
    let run = dice.pick(&["0", "9"]).repeat(count as usize - start.len());
    start + &run
}

const TWO_TO_THE_128: &str = "340282366920938463463374607431768211456";

/// Digits that are valid in `base`.
pub fn digits(dice: &mut Dice, base: u32, count: RangeInclusive<u32>) -> String {
    (0..dice.roll(count)).map(|_| digit(dice.roll(0..=base - 1))).collect()
}

/// The one-digit spelling of a value under 36, which means the same in every base.
pub fn digit(value: u32) -> char {
    char::from_digit(value, 36).expect("the value is under 36").to_ascii_uppercase()
}

/// A value for `scale`.
pub fn scale(dice: &mut Dice) -> u32 {
    match dice.roll(1..=400) {
        1 => dice.roll(1232..=1234),
        2..=100 => dice.pick(&[6, 27, 28, 37, 39, 50, 57, 76, 77, 80, 100, 154]),
        _ => dice.pick(&[0, 0, 0, 0, 1, 2, 3, 5, 9, 18, 19, 20, 20, 20, 20, 38, 60]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_of_two_are_right() {
        assert_eq!(
            power_of_two(128).into_iter().rev().map(digit).collect::<String>(),
            TWO_TO_THE_128
        );
    }
}
