//! The numbers that the survey works on.

use std::fmt;

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// `73914`
    Whole,
    /// `7.39146`
    Fraction,
    /// `739.14`
    Mixed,
    /// `-7.39146`
    Negative,
    /// `.12500`
    PaddedFraction,
    /// `7.00000`
    PaddedWhole,
    /// `10000`
    PowerOfTen,
    /// `.00001`
    Tiny,
    /// `.00000`
    Zero,
}

impl Shape {
    pub const ALL: [Self; 9] = [
        Self::Whole,
        Self::Fraction,
        Self::Mixed,
        Self::Negative,
        Self::PaddedFraction,
        Self::PaddedWhole,
        Self::PowerOfTen,
        Self::Tiny,
        Self::Zero,
    ];
}

/// The number `±digits × 10^zeros / 10^scale`.
#[derive(Clone, PartialEq)]
pub struct Operand {
    name: String,
    negative: bool,
    /// With no zero at either end; empty for zero.
    digits: String,
    zeros: usize,
    pub scale: usize,
}

impl Operand {
    /// A number of about `size` digits. Another `seed` gives other digits, if the shape has a choice.
    pub fn new(shape: Shape, size: usize, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let mut any = |count| (0..count).map(|_| random.char('1'..='9')).collect::<String>();
        let (name, digits, zeros, scale) = match shape {
            Shape::Whole => ("whole", any(size), 0, 0),
            Shape::Fraction => ("fraction", any(size + 1), 0, size),
            Shape::Mixed => ("mixed", any(size), 0, size / 2),
            Shape::Negative => ("negative", any(size + 1), 0, size),
            Shape::PaddedFraction => {
                ("eighth", "125"[..size.min(3)].into(), size.saturating_sub(3), size)
            }
            Shape::PaddedWhole => ("seven", "7".into(), size, size),
            Shape::PowerOfTen => ("ten", "1".into(), size, 0),
            Shape::Tiny => ("tiny", "1".into(), 0, size),
            Shape::Zero => ("zero", String::new(), 0, size),
        };
        let negative = shape == Shape::Negative;
        Self { name: format!("{name}:{size}"), negative, digits, zeros, scale }
    }

    /// The number `units / 10^scale`.
    pub fn short(units: u32, scale: usize) -> Self {
        let all = units.to_string();
        let digits = all.trim_end_matches('0').to_owned();
        let zeros = all.len() - digits.len();
        let unnamed = Self { name: String::new(), negative: false, digits, zeros, scale };
        Self { name: unnamed.literal('-'), ..unnamed }
    }

    /// This number with half its places, so that their leading digits cannot tell the two apart.
    pub fn cut_in_half(&self) -> Self {
        let dropped = self.scale / 2;
        let kept = self.digits.len().saturating_sub(dropped.saturating_sub(self.zeros));
        Self {
            name: "x-cut".into(),
            negative: self.negative,
            digits: self.digits[..kept].into(),
            zeros: self.zeros.saturating_sub(dropped),
            scale: self.scale - dropped,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The digits without the zeros at either end.
    pub fn digits(&self) -> &str {
        &self.digits
    }

    /// The digits from the first that is not zero, without the point.
    pub fn units(&self) -> String {
        self.digits.clone() + &"0".repeat(self.zeros)
    }

    /// The count of digits without the zeros at either end.
    pub fn significant(&self) -> i64 {
        self.digits.len() as i64
    }

    /// The power of ten of the last digit that is not zero.
    pub fn exponent(&self) -> i64 {
        self.zeros as i64 - self.scale as i64
    }

    pub fn starts_like(&self, other: &Self) -> bool {
        self.digits.starts_with(&other.digits) || other.digits.starts_with(&self.digits)
    }

    pub fn literal(&self, minus: char) -> String {
        let units = self.units();
        let mut text = "0".repeat((self.scale + 1).saturating_sub(units.len())) + &units;
        if self.scale > 0 {
            text.insert(text.len() - self.scale, '.');
        }
        if self.negative { format!("{minus}{text}") } else { text }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.name)
    }
}
