//! The parts of the language that a generated program may use.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subset {
    /// The whole of GNU's language but `read()`.
    Gnu,
    /// What portable text carries.
    Portable,
    /// `Portable` with only short square roots. BusyBox's dc takes seconds over a long one.
    Busybox,
    /// The POSIX part of `Portable`.
    Posix,
    /// POSIX within Heirloom's limits, keeping only whole numbers. Its dc gets `%`, `^0` and
    /// small negative products of fractions wrong.
    Heirloom,
    /// The language of Gavin Howard's bc, less its oddities and its random numbers.
    Bsd,
    /// What OpenBSD's bc has.
    OpenBsd,
}

impl Subset {
    /// Long names, `else`, logic, comparisons as values, `continue`, `print`.
    pub(super) fn has_extensions(self) -> bool {
        !matches!(self, Subset::Posix | Subset::Heirloom)
    }

    /// Without this, fractions are only ever printed.
    pub(super) fn keeps_fractions(self) -> bool {
        self != Subset::Heirloom
    }

    /// OpenBSD's are wrong where the dividend has more places than the divisor.
    pub(super) fn has_remainders_of_fractions(self) -> bool {
        self != Subset::OpenBsd
    }

    pub(super) fn has_long_roots(self) -> bool {
        self != Subset::Busybox
    }

    pub(super) fn largest_scale(self) -> u32 {
        if matches!(self, Subset::Busybox | Subset::Heirloom) { 60 } else { u32::MAX }
    }

    /// Whether its programs are translated for other dcs, and may have any number of names.
    pub(super) fn is_for_other_dcs(self) -> bool {
        matches!(self, Subset::Portable | Subset::Busybox)
    }

    pub(super) fn has_array_references(self) -> bool {
        matches!(self, Subset::Gnu | Subset::Bsd)
    }

    /// OpenBSD's `last` is overwritten by every value that a loop or a return discards.
    pub(super) fn has_last(self) -> bool {
        self.has_extensions() && self != Subset::OpenBsd
    }

    pub(super) fn has_void_functions(self) -> bool {
        self.has_extensions() && self != Subset::OpenBsd
    }

    pub(super) fn input_bases(self) -> &'static [u32] {
        if self == Subset::OpenBsd { &[2, 3, 8, 11, 15] } else { &[2, 3, 8, 11, 16, 16, 20, 35] }
    }

    /// As they are written.
    pub(super) fn output_bases(self) -> &'static [&'static str] {
        if self == Subset::OpenBsd {
            &["2", "3", "8", "F + 1", "F + 2", "100", "1000", "65536"]
        } else {
            &["2", "3", "8", "G", "H", "100", "1000", "65536"]
        }
    }

    /// Fractions in other bases, bases over 16, digits too large for their base, and the
    /// `length` and `sqrt` of numbers from zero to one.
    pub(super) fn has_corners(self) -> bool {
        matches!(self, Subset::Gnu | Subset::Bsd | Subset::OpenBsd)
    }

    /// Strings with brackets and backslashes. OpenBSD's bc quotes them for one level of macro only.
    pub(super) fn has_awkward_strings(self) -> bool {
        !matches!(self, Subset::Heirloom | Subset::OpenBsd)
    }

    /// Large or computed indices.
    pub(super) fn passes_classic_limits(self) -> bool {
        self != Subset::Heirloom
    }

    pub(super) fn variables(self) -> &'static [&'static str] {
        if self.has_extensions() {
            &["a", "x", "y", "total", "f", "step_2"]
        } else {
            &["a", "x", "y", "z", "f"]
        }
    }

    pub(super) fn arrays(self) -> &'static [&'static str] {
        if self.has_extensions() { &["a", "t", "total"] } else { &["a", "t", "u"] }
    }

    pub(super) fn functions(self) -> &'static [&'static str] {
        if self.has_extensions() { &["f", "total", "a", "next_one"] } else { &["f", "g", "a", "h"] }
    }
}
