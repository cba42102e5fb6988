//! Former names, until their callers have changed.
#![allow(dead_code)]

use super::{Number, Operator, Precision, Site};

impl Operator {
    #[inline(always)]
    pub fn on_checked(self, left: &Number, right: &Number, scale: u32) -> Number {
        self.apply_unchecked(left, right, scale)
    }
    #[inline(always)]
    pub fn quickly(self, site: impl Site, precision: Precision) -> bool {
        self.apply_quickly(site, precision)
    }
    #[inline(always)]
    pub fn reusing(self, left: Number, right: Number, replaced: Number, scale: u32) -> Number {
        self.apply_long(left, right, replaced, scale)
    }
}
