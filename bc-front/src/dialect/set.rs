//! Sets of an enum's values that can be built in a constant.

/// Declares `$set`, a set of `$item` with one bit of a `$bits` for each.
macro_rules! set_of {
    ($set:ident, $item:ty, $bits:ty) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub struct $set($bits);

        impl $set {
            pub const NONE: Self = Self(0);

            pub const fn with(self, items: &[$item]) -> Self {
                match items {
                    [] => self,
                    [first, rest @ ..] => Self(self.0 | 1 << *first as u32).with(rest),
                }
            }

            #[allow(dead_code, reason = "not every set is built from a larger one")]
            pub const fn without(self, items: &[$item]) -> Self {
                Self(self.0 & !Self::NONE.with(items).0)
            }

            #[inline]
            pub const fn contains(self, item: $item) -> bool {
                self.0 >> item as u32 & 1 == 1
            }
        }
    };
}

pub(super) use set_of;
