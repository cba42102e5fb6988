//! Comparison. Aligning the points of long numbers is dear, so it is left until last.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use super::Number;
use super::medium::Scratch;
use super::small::word;

/// How far apart two results of [`Number::log10`] must be, for each digit, to settle an order.
/// Their own errors are below a hundredth of this.
const LOGARITHM_MARGIN: f64 = 1e-13;

/// A pass over this many bits takes about a microsecond.
const QUICK_PASS_BITS: u64 = 1 << 17;

/// Padding a medium number by fewer places than this is quicker than taking two logarithms.
const FEW_PLACES: u32 = 100;

impl Number {
    #[inline]
    pub fn compare(&self, other: &Self) -> Ordering {
        self.quick_compare(other).unwrap_or_else(|| self.compare_aligned(other))
    }

    /// The order, if it takes no long work: that of short numbers, and that of long ones whose
    /// signs, sizes or leading digits differ.
    #[inline]
    pub fn quick_compare(&self, other: &Self) -> Option<Ordering> {
        if let Some(left) = self.fixed()
            && let Some(right) = other.fixed()
            && let Some((left, right, _)) = word::aligned(left, right)
        {
            return Some(left.cmp(&right));
        }
        self.quick_compare_long(other)
    }

    #[inline(never)]
    fn quick_compare_long(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            _ if self.scale() != other.scale() => self.compare_across_scales(other),
            (Self::Big(left), Self::Big(right)) => match left.units.bits() <= QUICK_PASS_BITS {
                true => Some(left.units.cmp(&right.units)),
                false => self.compare_unaligned(other),
            },
            (Self::Padded(_) | Self::Big(_), Self::Padded(_) | Self::Big(_)) => {
                self.compare_unaligned(other)
            }
            // At one scale, a padded or big number lies further from zero than any other.
            (Self::Padded(_) | Self::Big(_), _) => Some(self.sign().cmp(&0)),
            (_, Self::Padded(_) | Self::Big(_)) => Some(0.cmp(&other.sign())),
            _ => Some(self.parts(&mut [0; 2])?.compare_units(other.parts(&mut [0; 2])?)),
        }
    }

    #[inline(never)]
    fn compare_across_scales(&self, other: &Self) -> Option<Ordering> {
        if let Some(left) = self.fixed()
            && let Some(right) = other.fixed()
            && let Some(order) = left.compare(right)
        {
            return Some(order);
        }
        let is_near = self.scale().abs_diff(other.scale()) < FEW_PLACES;
        if !is_near && let Some(order) = self.compare_unaligned(other) {
            return Some(order);
        }
        if let Some(left) = self.parts(&mut [0; 2])
            && let Some(right) = other.parts(&mut [0; 2])
            && let Some(order) = Scratch::with(|scratch| scratch.compare(left, right))
        {
            return Some(order);
        }
        if is_near { self.compare_unaligned(other) } else { None }
    }

    /// The order, if the signs or the first few digits settle it, or only zeros follow those.
    fn compare_unaligned(&self, other: &Self) -> Option<Ordering> {
        if self.sign() != other.sign() || self.is_zero() {
            return Some(self.sign().cmp(&other.sign()));
        }
        let gap = self.log10() - other.log10();
        let margin = LOGARITHM_MARGIN * (self.size() + other.size() + 20) as f64;
        let signed_gap = if self.is_negative() { -gap } else { gap };
        match gap.abs() > margin {
            true => Some(signed_gap.total_cmp(&0.0)),
            false => Some(self.factored_sum(-1, other)?.cofactor.cmp(&0)),
        }
    }

    /// -1, 0 or 1.
    #[inline]
    fn sign(&self) -> i8 {
        i8::from(!self.is_zero()) - 2 * i8::from(self.is_negative())
    }

    #[inline(never)]
    fn compare_aligned(&self, other: &Self) -> Ordering {
        let scale = self.scale().max(other.scale());
        self.shifted(0, scale).decimal().compare(&other.shifted(0, scale).decimal())
    }

    /// Nearly the common logarithm of the absolute value; minus infinity for zero.
    pub fn log10(&self) -> f64 {
        if let Self::Padded(padded) = self {
            return padded.factors().log10() - f64::from(padded.scale);
        }
        let room = &mut [0; 2];
        let Some(parts) = self.parts(room) else { return self.decimal().log10() };
        let (below, leading) = parts.words.split_at(parts.words.len().saturating_sub(2));
        let leading = leading.iter().rfold(0.0, |high, &word| high * 2f64.powi(64) + word as f64);
        leading.log10() + below.len() as f64 * 64.0 * LOG10_2 - f64::from(parts.scale)
    }
}
