//! The form of a number whose zeros are only counted, such as `1/8` at scale 10,000 or `10^5000`.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::big::{self, Recent};
use super::decimal::Decimal;
use super::factors::Factors;
use super::medium::MOST_SCALE;
use super::shared::Shared;

/// The zeros that a number of this form may have. Writing them out takes a power of ten that no
/// estimate of cost counts, and at the upper end that is milliseconds.
const COUNTED_ZEROS: RangeInclusive<u32> = 128..=1_200_000;

/// A word's digits and many zeros, which are too long for the medium form. The same value may also
/// be met as a big number.
#[derive(Clone, Copy, Debug)]
pub struct Padded {
    /// Not zero.
    cofactor: i64,
    zeros: u32,
    pub(super) scale: u32,
}

impl Padded {
    pub(super) fn new(Factors { cofactor, zeros }: Factors, scale: u32) -> Option<Self> {
        let suits =
            cofactor != 0 && COUNTED_ZEROS.contains(&zeros) && zeros.max(scale) > MOST_SCALE;
        suits.then_some(Self { cofactor: cofactor.try_into().ok()?, zeros, scale })
    }

    #[inline]
    pub(super) fn factors(self) -> Factors {
        Factors { cofactor: self.cofactor.into(), zeros: self.zeros }
    }
}

impl Factors {
    /// The number with these units, in the general form. The last few are kept, so that a
    /// constant which a loop adds to a long fraction is written out once.
    pub(super) fn written_out(self, scale: u32) -> Arc<Shared> {
        static RECENT: Recent<(Factors, u32), Arc<Shared>> = Recent::new(0);

        RECENT.get((self, scale)).unwrap_or_else(|| {
            let units = &*big::power_of_ten(self.zeros.into()) * self.cofactor;
            let (bits, big) = (units.bits(), Arc::new(Shared::from(Decimal { units, scale })));
            big.factors.get_or_find(|| Some(self));
            RECENT.keep((self, scale), Arc::clone(&big), bits);
            big
        })
    }
}
