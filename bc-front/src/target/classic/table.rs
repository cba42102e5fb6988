//! The table of other dcs: what each has beyond the commands of the first dc, and what it gets wrong.

use std::ops::RangeInclusive;

use crate::dcs::Target;

/// Something that a dc has. Text uses it only if every dc that may run the text has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Feature {
    /// `#` starts a comment.
    Comments,
    /// `r` swaps two values.
    Swap,
    /// `R` drops a value.
    Drop,
    /// `>aeb` runs `b` if it does not run `a`.
    Else,
    /// `G`, `(`, `{` and `N` give the outcome of a comparison as a number.
    Tests,
    /// `n` prints a number and no newline.
    BarePrint,
    /// A string may hold bytes beyond ASCII, and such a byte may name a register.
    HighBytes,
    /// `<200>` names register 200.
    NumberedRegisters,
    /// `Y` gives an array's length.
    ArrayLength,
    /// `S` hides a register's array, and `L` uncovers it.
    HidesArrays,
    /// `l` copies a register's array, and `S` installs the copy.
    CopiesArrays,
    /// A tail call replaces its caller, so `Q` counts a loop as one level however long it has run.
    LoopIsOneLevel,
    /// `^` takes an exponent that has places, as bc does.
    ScaledExponents,
}

/// Something that text must work round, if any dc that may run the text has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// `~/.dcrc` may have set the bases, the scale and any register.
    StartupFile,
    /// `q` exits with status 1.
    QuitFails,
    /// An index or a scale between 0 and 1 is an error.
    SmallFractionsOverflow,
    /// `5 0.00+` is 5, and a product or power that is zero may have the wrong scale.
    ZeroLosesPlaces,
    /// `;` pushes a reference to the element, which a later `:` changes.
    ElementsByReference,
    /// `d` of such a reference loses its index.
    ElementsCannotBeDuplicated,
    /// `P` leaves its operand on the stack.
    PrintKeepsOperand,
    /// The table of strings must not grow inside a macro.
    StringTableMoves,
    /// The roots of 0 and 1 may have places.
    RootOfOneHasPlaces,
    /// `0Z` is 0.
    ZeroHasNoDigits,
    /// `.001Z` is 3.
    DigitsCountPlaces,
    /// `^` can give -0, and gives 0 for a negative power of 0.
    PowerMishandlesZero,
    /// `/` rounds a negative dividend down to the places that it needs.
    NegativeDividendsRoundDown,
    /// `1.5 0^` is garbage.
    ZerothPowerFails,
}

struct Dc {
    target: Target,
    features: &'static [Feature],
    faults: &'static [Fault],
    /// The registers that are kept for arrays, if it has such.
    array_registers: Option<RangeInclusive<u8>>,
}

use Fault::*;
use Feature::*;

static DCS: [Dc; 6] = [
    Dc {
        target: Target::Gnu,
        features: &[Comments, Swap, BarePrint, HighBytes, HidesArrays],
        faults: &[StartupFile, QuitFails, SmallFractionsOverflow, PowerMishandlesZero],
        array_registers: None,
    },
    Dc {
        target: Target::Bsd,
        features: &[Comments, Swap, Drop, Else, Tests, BarePrint, HighBytes, ArrayLength],
        faults: &[ZeroLosesPlaces, ElementsByReference, RootOfOneHasPlaces],
        array_registers: None,
    },
    Dc {
        target: Target::OpenBsd,
        features: &[
            Comments,
            Swap,
            Drop,
            Else,
            Tests,
            BarePrint,
            HighBytes,
            HidesArrays,
            CopiesArrays,
            LoopIsOneLevel,
            ScaledExponents,
        ],
        faults: &[RootOfOneHasPlaces, ZeroHasNoDigits, DigitsCountPlaces],
        // As its own bc has them. Our dc, standing in for it, copies a local array from no others.
        array_registers: Some(0o241..=0o376),
    },
    Dc {
        target: Target::Solaris,
        features: &[HighBytes, HidesArrays, CopiesArrays, LoopIsOneLevel],
        faults: &[
            RootOfOneHasPlaces,
            ZeroHasNoDigits,
            NegativeDividendsRoundDown,
            ZerothPowerFails,
        ],
        array_registers: Some(0o241..=0o376),
    },
    Dc {
        target: Target::Busybox,
        features: &[Comments, Swap, Drop, Else, Tests],
        faults: &[
            ZeroLosesPlaces,
            ElementsByReference,
            ElementsCannotBeDuplicated,
            PrintKeepsOperand,
            StringTableMoves,
            RootOfOneHasPlaces,
        ],
        array_registers: None,
    },
    Dc {
        target: Target::Plan9,
        // It is meant to hide and copy arrays too, but as Debian builds it `L` then never returns.
        features: &[HighBytes, NumberedRegisters, LoopIsOneLevel],
        faults: &[RootOfOneHasPlaces, ZeroHasNoDigits],
        array_registers: Some(221..=255),
    },
];

/// The dcs that may run a target's text: one, or for `portable` all of them.
#[derive(Clone, Copy)]
pub struct Row(&'static [Dc]);

impl Row {
    pub fn of(target: Target) -> Self {
        Self(DCS.iter().find(|dc| dc.target == target).map_or(&DCS, std::slice::from_ref))
    }

    pub fn has(self, feature: Feature) -> bool {
        self.0.iter().all(|dc| dc.features.contains(&feature))
    }

    pub fn may_have(self, fault: Fault) -> bool {
        self.0.iter().any(|dc| dc.faults.contains(&fault))
    }

    /// Whether the row is one dc's, so that text has no need to probe for a fault.
    pub fn is_one_dc(self) -> bool {
        self.0.len() == 1
    }

    pub fn array_registers(self) -> Option<RangeInclusive<u8>> {
        self.0[0].array_registers.clone().filter(|_| self.is_one_dc())
    }
}
