//! What a big number's holders share: its value, and facts about it that take a pass to find.

use std::ops::Deref;
use std::sync::OnceLock;

use super::decimal::Decimal;
use super::effort;
use super::factors::Factors;

#[derive(Clone, Debug)]
pub struct Shared {
    decimal: Decimal,
    /// Nothing inside if the cofactor is not short.
    pub(super) factors: Fact<Option<Factors>>,
    pub(super) significant_digits: Fact<u64>,
}

/// Something that is found when it is first asked for.
#[derive(Clone, Debug, Default)]
pub struct Fact<T>(OnceLock<T>);

impl<T: Copy> Fact<T> {
    /// What abandoned work finds may be wrong, so it is not kept. Nor does anyone wait for that work.
    #[inline]
    pub fn get_or_find(&self, find: impl FnOnce() -> T) -> T {
        self.0.get().copied().unwrap_or_else(|| {
            let fact = find();
            if effort::checkpoint().is_ok() {
                _ = self.0.set(fact);
            }
            fact
        })
    }
}

impl Shared {
    /// The value, for a change that outdates the facts.
    #[inline]
    pub(super) fn decimal_mut(&mut self) -> &mut Decimal {
        (self.factors, self.significant_digits) = Default::default();
        &mut self.decimal
    }
}

impl From<Decimal> for Shared {
    fn from(decimal: Decimal) -> Self {
        Self { decimal, factors: Fact::default(), significant_digits: Fact::default() }
    }
}

impl Deref for Shared {
    type Target = Decimal;

    #[inline]
    fn deref(&self) -> &Decimal {
        &self.decimal
    }
}
