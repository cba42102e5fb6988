//! The columns of the table of dialects.

use super::construct::Constructs;
use crate::lex::kind::Kinds;
use crate::library::catalogue::Edition;

pub struct Rules {
    pub name: &'static str,
    pub short_option: Option<&'static str>,

    // What it accepts.
    /// What it has beyond POSIX.
    pub constructs: Constructs,
    /// The keywords that cannot be names, whether or not it has their constructs.
    pub reserved: Kinds,
    /// Other dialects' keywords that are an error until the program makes them names of its own.
    pub foreign_words: Kinds,
    /// Warn of legal text that is most likely a slip, such as `10*+5`.
    pub warns_of_slips: bool,
    /// With `-i` it prompts and warns of an `if` with no body; without, an error ends the run.
    pub has_interactive_mode: bool,

    // How it reads.
    pub binding: Binding,
    pub newline_is_empty_body: bool,
    /// `-a = 3` and `a = 1 || b = 2` print nothing.
    pub quiet_inner_assignments: bool,
    /// The whole statements before a syntax error run, and the error has a status of its own.
    pub runs_up_to_error: bool,

    // What it means.
    pub logic: Logic,
    pub length: Length,
    pub escapes: Escapes,
    /// `print` puts spaces between numbers and ends its line.
    pub spaced_print: bool,
    /// Whether a function is void is asked when it is called, not when the call is read.
    pub voids_at_run_time: bool,
    /// `read()` evaluates a line.
    pub reads_expressions: bool,
    pub library: Edition,
    pub library_at_scale_20: bool,
    /// `FF` in base ten is 165.
    pub face_value_digits: bool,
    pub constants_at_each_use: bool,
    /// `sqrt(1.00)` is 1.00.
    pub scaled_roots: bool,
    /// `2^1.5` is an error.
    pub whole_exponents: bool,
    /// `5+0.00` is 5.
    pub zero_adds_no_places: bool,
    /// No space comes before the first digit of a base above 16.
    pub spaces_between: bool,
    /// Guard digits, rounded output, real powers, a floored `%`, `pi` and `e`, and no unset reads.
    pub pocket_calculator: bool,
    pub max_output_base: u32,
    /// The header's words for rules that only the engine applies.
    pub engine_settings: &'static str,
}

/// Where the operators that dialects disagree on stand in the order of precedence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    /// `!a+b` is `!(a+b)`, `-2^2` is 4, and `a = 3 < 5` assigns 3.
    Gnu,
    /// The same, but `!` binds as tightly as a minus sign.
    TightNot,
    /// `!` and assignment bind as in C, and `-2^2` is -4.
    Algebraic,
}

/// What `&&` and `||` do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Logic {
    /// They give 0 or 1, and skip the right side if the left decides.
    ShortCircuit,
    /// They give 0 or 1, and both sides run.
    BothSides,
    /// They give the operand that decides.
    Operand,
}

/// What `length` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// Every digit after the point, and at least one digit.
    AllPlaces,
    /// The same, but 0 has no digits.
    NoneInZero,
    /// `length(.001)` is 1.
    Significant,
    /// The same, but a zero has its places.
    SignificantOrPlaces,
}

/// What a backslash does in a string of `print`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    None,
    /// An unknown escape prints nothing.
    DropUnknown,
    /// An unknown escape stays, and `\e` is a backslash.
    KeepUnknown,
}
