//! Moves a value between the representations, and copies it.

use std::borrow::Cow;
use std::mem;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::factors::Factors;
use super::medium::{Buffer, MOST_SCALE, MOST_WORDS, Parts, Scratch};
use super::padded::Padded;
use super::shared::Shared;
use super::{Decimal, Fixed, Number, big};

impl Number {
    /// The number `units / 10^scale`.
    pub fn new(units: BigInt, scale: u32) -> Self {
        Decimal { units, scale }.into()
    }

    /// The number `units / 10^scale`. It allocates only if the scale is too large for [`Fixed`].
    #[inline]
    pub fn from_units(units: i128, scale: u32) -> Self {
        let medium = || Parts::of_small(units, scale, &mut [0; 2]).into();
        Fixed::new(units, scale).map_or_else(medium, Self::from)
    }

    /// The value in its 128-bit form, if it has one.
    #[inline(always)]
    pub fn fixed(&self) -> Option<Fixed> {
        match self {
            Self::Integer(value) => Some(Fixed::from(*value)),
            Self::Fixed(fixed) => Some(*fixed),
            Self::Medium(..) | Self::Padded(_) | Self::Big(_) => None,
        }
    }

    /// The value as borrowed words, unless it is padded or big. A small number's words are put in `room`.
    #[inline(always)]
    pub(super) fn parts<'a>(&'a self, room: &'a mut [u64; 2]) -> Option<Parts<'a>> {
        if let Self::Medium(header, buffer) = self {
            return Some(header.parts(buffer));
        }
        self.fixed().map(|fixed| Parts::of_small(fixed.units(), fixed.scale(), room))
    }

    /// The value in its general form.
    pub fn decimal(&self) -> Cow<'_, Decimal> {
        Cow::Owned(match self {
            Self::Integer(value) => Decimal { units: (*value).into(), scale: 0 },
            Self::Fixed(fixed) => Decimal { units: fixed.units().into(), scale: fixed.scale() },
            Self::Medium(header, buffer) => header.parts(buffer).decimal(),
            Self::Padded(padded) => Decimal::clone(&padded.factors().written_out(padded.scale)),
            Self::Big(decimal) => return Cow::Borrowed(decimal),
        })
    }

    /// The number with these units.
    pub(super) fn from_factors(factors: Factors, scale: u32) -> Self {
        Padded::new(factors, scale).map_or_else(|| Self::written_out(factors, scale), Self::Padded)
    }

    /// [`Number::from_factors`], with the zeros multiplied in.
    pub(super) fn written_out(factors: Factors, scale: u32) -> Self {
        let Factors { cofactor, zeros } = factors;
        if cofactor == 0 || zeros == 0 {
            return Self::from_units(cofactor, scale);
        }
        let medium =
            || Self::medium_shifted(Parts::of_small(cofactor, scale, &mut [0; 2]), zeros.into());
        (zeros.max(scale) <= MOST_SCALE).then(medium).flatten().unwrap_or_else(|| {
            let big = factors.written_out(scale);
            if big.is_big() { Self::Big(big) } else { Self::of_short(&big) }
        })
    }

    /// The number with its units multiplied by `10^places` and cut, if a [`Scratch`] can do that.
    pub(super) fn medium_shifted(number: Parts, places: i64) -> Option<Self> {
        Scratch::with(|scratch| scratch.shifted(number, places).map(Self::from))
    }

    /// The value in another form than [`Number::Padded`].
    #[inline]
    pub(super) fn unpadded(self) -> Self {
        match self {
            Self::Padded(padded) => Self::Big(padded.factors().written_out(padded.scale)),
            other => other,
        }
    }

    #[inline(always)]
    pub fn set_integer(&mut self, integer: i64) {
        match self.is_small() {
            true => mem::forget(mem::replace(self, Self::Integer(integer))),
            false => self.set_dropping_long(integer.into(), 0),
        }
    }

    /// Assigns a small value. If the old value is small too, nothing needs dropping.
    #[inline(always)]
    pub(super) fn set_fixed(&mut self, fixed: Fixed) {
        if !self.is_small() {
            self.set_dropping_long(fixed.units(), fixed.scale());
        } else if let Some(integer) = fixed.integer() {
            self.set_integer(integer);
        } else {
            mem::forget(mem::replace(self, Self::Fixed(fixed)));
        }
    }

    #[inline(always)]
    pub(super) fn set_units(&mut self, units: i128, scale: u32) {
        match Fixed::new(units, scale) {
            Some(fixed) => self.set_fixed(fixed),
            None => self.set_dropping_long(units, scale),
        }
    }

    #[inline(never)]
    fn set_dropping_long(&mut self, units: i128, scale: u32) {
        *self = Self::from_units(units, scale);
    }

    #[inline(always)]
    pub(super) fn is_small(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::Fixed(_))
    }

    /// Copies `source` without allocating, if both are small or both medium. Returns true if it did.
    #[inline(always)]
    pub fn overwrite(&mut self, source: &Self) -> bool {
        match (self, source) {
            (old, &Self::Integer(integer)) if old.is_small() => old.set_integer(integer),
            (old, Self::Fixed(fixed)) if old.is_small() => {
                let copy = Fixed::unchecked(fixed.units(), fixed.scale());
                mem::forget(mem::replace(old, Self::Fixed(copy)));
            }
            (Self::Medium(old, room), Self::Medium(header, buffer)) => {
                *old = *header;
                room.overwrite(header.parts(buffer).words);
            }
            _ => return false,
        }
        true
    }

    #[inline(never)]
    fn set_copy(&mut self, source: &Self) {
        *self = source.clone();
    }

    /// Assigns `source` as modified by `change`. The change is made in place if nothing else holds
    /// `source`, and otherwise on a copy, in this number's old memory if that is not shared.
    #[inline]
    pub(super) fn set_modified(&mut self, source: Arc<Shared>, change: impl FnOnce(&mut Decimal)) {
        if let Self::Big(old) = self
            && Arc::strong_count(&source) > 1
            && let Some(room) = Arc::get_mut(old)
        {
            let room = room.decimal_mut();
            room.units.clone_from(&source.units);
            room.scale = source.scale;
        } else {
            *self = Self::Big(source);
        }
        let Self::Big(big) = self else { unreachable!("it has just been made big") };
        change(Arc::make_mut(big).decimal_mut());
        if !big.is_big() {
            *self = Self::of_short(big);
        }
    }

    /// Assigns any value, reusing the buffer of a medium number.
    #[inline(always)]
    pub(super) fn set_parts(&mut self, parts: Parts) {
        if let Some(fixed) = parts.fixed() {
            self.set_fixed(fixed);
        } else if let (Self::Medium(old, buffer), Some(header)) = (&mut *self, parts.header()) {
            *old = header;
            buffer.overwrite(parts.words);
        } else {
            *self = parts.into();
        }
    }
}

impl Decimal {
    /// Whether no other representation holds it.
    pub(super) fn is_big(&self) -> bool {
        self.scale > MOST_SCALE || self.units.iter_u64_digits().len() > MOST_WORDS
    }
}

impl Clone for Number {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Integer(value) => Self::Integer(*value),
            Self::Fixed(fixed) => Self::Fixed(*fixed),
            Self::Medium(header, buffer) => {
                Self::Medium(*header, Buffer::of(header.parts(buffer).words))
            }
            Self::Padded(padded) => Self::Padded(*padded),
            Self::Big(decimal) => Self::Big(Arc::clone(decimal)),
        }
    }

    #[inline(always)]
    fn clone_from(&mut self, source: &Self) {
        if !self.overwrite(source) {
            self.set_copy(source);
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integer(left), Self::Integer(right)) => left == right,
            (Self::Fixed(left), Self::Fixed(right)) => left == right,
            (Self::Medium(left, words), Self::Medium(right, others)) => {
                left.parts(words) == right.parts(others)
            }
            (Self::Big(left), Self::Big(right)) => ***left == ***right,
            (Self::Padded(_), _) | (_, Self::Padded(_)) => self.decimal() == other.decimal(),
            _ => false,
        }
    }
}

impl From<Fixed> for Number {
    #[inline(always)]
    fn from(fixed: Fixed) -> Self {
        fixed.integer().map_or(Self::Fixed(fixed), Self::Integer)
    }
}

impl From<Parts<'_>> for Number {
    fn from(parts: Parts) -> Self {
        match (parts.fixed(), parts.header()) {
            (Some(fixed), _) => fixed.into(),
            (None, Some(header)) => Self::Medium(header, Buffer::of(parts.words)),
            (None, None) => Self::Big(Arc::new(parts.decimal().into())),
        }
    }
}

impl From<Decimal> for Number {
    fn from(decimal: Decimal) -> Self {
        if decimal.is_big() {
            Self::Big(Arc::new(decimal.into()))
        } else {
            Self::of_short(&decimal)
        }
    }
}

impl Number {
    /// The value of a decimal that is not big.
    pub(super) fn of_short(decimal: &Decimal) -> Self {
        if let Some(units) = decimal.units.to_i128() {
            return Self::from_units(units, decimal.scale);
        }
        let (mut room, words) = ([0; MOST_WORDS], decimal.units.iter_u64_digits());
        let length = words.len();
        big::copy_words(words, &mut room);
        Parts::new(&room[..length], decimal.scale, decimal.units.is_negative()).into()
    }
}
