//! The files of `lib/`. The build script includes this list.

/// In the order in which the manual lists their functions.
pub const FILES: &[&str] = &[
    "math.bc",
    "names.bc",
    "trigonometry.bc",
    "hyperbolic.bc",
    "logarithms.bc",
    "powers.bc",
    "rounding.bc",
    "integers.bc",
    "primes.bc",
    "bits.bc",
    "input.bc",
    "bsd/reals.bc",
    "bsd/rounding.bc",
    "bsd/integers.bc",
    "bsd/bits.bc",
    "bsd/printing.bc",
    "bsd/random.bc",
    "bsd/builtins.bc",
];
