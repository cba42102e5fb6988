//! The fast paths for small and medium numbers. Their results cannot reach the limit on digits, and
//! are written over an existing number, so they need no check and seldom allocate.

use super::medium::{Parts, Scratch};
use super::small::word;
use super::{Fixed, Number, Operator, Precision};

/// Where an operation finds its operands and leaves its result, which may replace one of them.
pub trait Site {
    /// The left operand, or `None` if that is not a number.
    fn left(&self) -> Option<&Number>;

    fn right(&self) -> Option<&Number>;

    /// The number that the result overwrites. It is asked for only once the operation cannot fail.
    fn result(&mut self) -> &mut Number;
}

impl Site for (&Number, &Number, &mut Number) {
    fn left(&self) -> Option<&Number> {
        Some(self.0)
    }

    fn right(&self) -> Option<&Number> {
        Some(self.1)
    }

    fn result(&mut self) -> &mut Number {
        self.2
    }
}

impl Operator {
    /// Does the operation if its operands are small or medium and it cannot fail. Returns true if it did.
    #[inline(always)]
    pub fn apply_quickly(self, site: impl Site, precision: Precision) -> bool {
        match self {
            Self::Add => Paths::<{ Self::Add as usize }>::by_size(site, precision),
            Self::Subtract => Paths::<{ Self::Subtract as usize }>::by_size(site, precision),
            Self::Multiply => Paths::<{ Self::Multiply as usize }>::by_size(site, precision),
            Self::Divide => Paths::<{ Self::Divide as usize }>::by_size(site, precision),
            Self::Remainder => Paths::<{ Self::Remainder as usize }>::by_size(site, precision),
        }
    }

    #[inline(always)]
    pub(super) fn medium<'s>(
        self,
        left: &Number,
        right: &Number,
        scale: u32,
        scratch: &'s mut Scratch,
    ) -> Option<Parts<'s>> {
        let [left_room, right_room] = &mut [[0; 2]; 2];
        scratch.apply(self, left.parts(left_room)?, right.parts(right_room)?, scale)
    }

    /// [`Operator::apply_quickly`], giving a new number.
    pub fn quick_result(
        self,
        left: &Number,
        right: &Number,
        precision: Precision,
    ) -> Option<Number> {
        let mut result = Number::ZERO;
        self.apply_quickly((left, right, &mut result), precision).then_some(result)
    }
}

/// The fast paths, compiled once for each operator so that none branches on it.
struct Paths<const OPERATOR: usize>;

impl<const OPERATOR: usize> Paths<OPERATOR> {
    const OPERATOR: Operator = Operator::ALL[OPERATOR];

    #[inline(always)]
    fn by_size(site: impl Site, precision: Precision) -> bool {
        match site.left().is_some_and(Number::is_small)
            && site.right().is_some_and(Number::is_small)
        {
            true => Self::small(site, precision),
            false => !matches!(site.left(), Some(Number::Big(_))) && Self::medium(site, precision),
        }
    }

    #[inline(never)]
    fn small(mut site: impl Site, precision: Precision) -> bool {
        let Some(left) = site.left().and_then(Number::fixed) else { return false };
        let Some(right) = site.right().and_then(Number::fixed) else { return false };
        match word::apply(Self::OPERATOR, left, right, precision.scale) {
            Some(result) => site.result().set_fixed(result),
            // A sum seldom needs 128-bit padding. Inlining that would make every sum save registers.
            None if matches!(Self::OPERATOR, Operator::Add | Operator::Subtract) => {
                return Self::fixed_out_of_line(site, left, right, precision);
            }
            None => return Self::fixed(site, left, right, precision),
        }
        true
    }

    #[inline(never)]
    fn fixed_out_of_line(site: impl Site, left: Fixed, right: Fixed, precision: Precision) -> bool {
        Self::fixed(site, left, right, precision)
    }

    #[inline(always)]
    fn fixed(mut site: impl Site, left: Fixed, right: Fixed, precision: Precision) -> bool {
        match left.apply(Self::OPERATOR, right, precision.scale) {
            Some(result) => site.result().set_fixed(result),
            None => return Self::medium(site, precision),
        }
        true
    }

    #[inline(never)]
    fn medium(mut site: impl Site, precision: Precision) -> bool {
        let apply = |scratch: &mut Scratch| {
            let (left, right) = (site.left()?, site.right()?);
            let result = Self::OPERATOR.medium(left, right, precision.scale, scratch)?;
            site.result().set_parts(result);
            Some(())
        };
        precision.allows_medium() && Scratch::with(apply).is_some()
    }
}
