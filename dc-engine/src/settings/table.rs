//! The table of settings: one row for each, named after its word in a header.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::{
    Digits, EndOfInput, Excess, Exponents, Form, INT_MAX, Levels, Limits, Notation, OnError,
    Recovery, Roots, Round, Spelling, TailCalls, Warnings, Wrap,
};
use crate::number::Grouping;

/// A row is `field: Type = default`, and then the header's name with the meaning of each value.
/// Saved texts depend on the defaults. A row with no name is set only by a dialect.
macro_rules! settings {
    ($(
        $(#[$comment:meta])*
        $field:ident: $type:ty = $default:expr
        $(, $name:literal { $($value:pat => $meaning:expr),+ $(,)? })?;
    )*) => {
        #[derive(Clone, Debug)]
        pub struct Settings {
            $($(#[$comment])* pub $field: $type,)*
        }

        impl Settings {
            /// The settings of a header with no words.
            pub const DEFAULT: Self = Self { $($field: $default,)* };

            /// Fails, and changes nothing, if no row has the word `name=value`.
            pub(super) fn set(&mut self, name: &str, value: &str) -> Option<()> {
                match (name, value) {
                    $($($(($name, $value) => self.$field = $meaning,)+)?)*
                    _ => return None,
                }
                Some(())
            }
        }
    };
}

settings! {
    /// The characters on a line before its backslash; 0 for no limit.
    columns: u32 = 68, "columns" { count => count.parse().ok()? };
    wrap: Wrap = Wrap::Text, "wrap" {
        "numbers" => Wrap::Numbers,
        "groups" => Wrap::Groups,
        "bsd" => Wrap::Bsd,
        "openbsd" => Wrap::OpenBsd,
    };
    zero_leading: bool = false, "zero" { "leading" => true };
    /// A zero is shown with its places, and its root has none.
    zero_scaled: bool = false, "zero" { "scaled" => true };
    spaces: Grouping = Grouping::Before, "spaces" { "between" => Grouping::Between };
    round: Round = Round::Never, "round" {
        "scale" => Round::Scale,
        places => Round::Places(places.parse().ok()?),
    };
    /// The significant digits that are shown. This wins over `round`.
    significant: Option<u32> = None, "significant" { count => Some(within(count, 1..=u32::MAX)?) };
    trim_zeros: bool = false, "trim" { "zeros" => true };
    /// The least digits that are shown before the point.
    pad: u32 = 0, "pad" { count => count.parse().ok()? };
    /// No number is printed, and the last one that would have been gives the exit status.
    test_on: bool = false, "test" { "on" => true };

    digits: Digits = Digits::Clamp, "digits" {
        "face" => Digits::FaceValue,
        "letters" => Digits::ClampLetters,
    };
    notation: Notation = Notation::Decimal, "notation" {
        "any-base" => Notation::AnyBase,
        "modern" => Notation::Modern,
    };
    /// A constant with a point, in a base other than ten, has at least the scale's places.
    fractions_scale: bool = false, "fractions" { "scale" => true };
    max_ibase: u32 = 36, "max-ibase" { "16" => 16 };
    min_obase: u32 = 2, "min-obase" { "0" => 0 };
    max_obase: u32 = INT_MAX, "max-obase" { most => within(most, 16..=INT_MAX)? };
    /// A function reads each constant in the input base of the moment, not in that of its call.
    constants_use: bool = false, "constants" { "use" => true };
    /// A scale or base that is out of range is an error, and not replaced by the nearest.
    ranges_refuse: bool = false, "ranges" { "refuse" => true };
    /// The places of the scale that a program is not told of.
    guard: u32 = 0, "guard" { places => within(places, 0..=Limits::MOST_DIGITS)? };
    /// A result that no short decimal holds is kept as a real, whose digits are true at any scale.
    numbers_real: bool = false, "numbers" { "real" => true };
    /// What a function does to the scale, the bases and the seed ends with it.
    globals_local: bool = false, "globals" { "local" => true };

    exponents: Exponents = Exponents::Cut, "exponents" {
        "whole" => Exponents::Whole,
        "unscaled" => Exponents::Unscaled,
    };
    roots: Roots = Roots::Plain, "roots" {
        "scaled" => Roots::Scaled,
        "keep-zero" => Roots::KeepZero,
    };
    /// bsd's rules for zero: adding or subtracting it does not change a number's scale, its
    /// powers have the places of the scale, and in a base other than ten it is read with none.
    sums_bsd: bool = false, "sums" { "bsd" => true };
    /// Reading an element counts toward the length of its array.
    arrays_grow: bool = false, "arrays" { "grow" => true };
    shell_off: bool = false, "shell" { "off" => true };

    recovery: Recovery = Recovery::DropLine, "recovery" { "onward" => Recovery::Onward };
    on_error: OnError = OnError::Continue, "on-error" {
        "continue" => OnError::Continue,
        "stop" => OnError::Stop,
        "ignore" => OnError::Ignore,
    };
    /// The exit status tells the kind of the first error.
    statuses_kinds: bool = false, "statuses" { "kinds" => true };
    warnings: Warnings = Warnings::Show, "warnings" {
        "show" => Warnings::Show,
        "error" => Warnings::Error,
        "ignore" => Warnings::Ignore,
    };
    diagnostics: Option<Form> = None, "diagnostics" {
        "full" => Some(Form::Full),
        "line" => Some(Form::Line),
    };

    max_digits: u32 = 100_000_000, "max-digits" {
        most => clamped(most, Limits::LEAST_DIGITS..=Limits::MOST_DIGITS)?
    };
    max_depth: u32 = 5_000_000, "max-depth" { most => most.parse().ok()? };
    max_nesting: u32 = 10_000, "max-nesting" { most => most.parse().ok()? };
    max_index: u32 = 16_777_215, "max-index" { most => clamped(most, 0..=INT_MAX)? };
    max_line: u32 = 1 << 28, "max-line" { most => clamped(most, 0..=INT_MAX)? };
    /// In bytes. `None` leaves it to the host.
    max_memory: Option<u64> = None, "max-memory" { most => Some(most.parse().ok()?) };
    time_limit: Option<Duration> = None, "time-limit" {
        seconds => Some(Duration::try_from_secs_f64(seconds.parse().ok()?).ok()?)
    };

    /// `-x`: the dialect's own form of long register names. It has no effect after a header.
    extended_registers_on: bool = false, "extended-registers" { "on" => true };
    /// A header has been read: registers have long names, and macros may be written in place.
    native: bool = true;
    spelling: Spelling = Spelling::Own;
    /// The high registers are arrays, which `l`, `S` and `L` move whole.
    whole_arrays: bool = false;
    levels: Levels = Levels {
        tail_calls: TailCalls::OfRunningMacro,
        excess: Excess::LeaveAll,
        least_count: 1,
        expression_is_level: true,
    };
    /// `r` with fewer than two values, and a comparison that picks a number to run, are errors.
    strict_stack: bool = false;
    /// `R` with a string for its count is an error.
    strict_rotation: bool = false;
    end_of_input: EndOfInput = EndOfInput::Nothing;
}

impl Settings {
    pub fn has_extended_registers(&self) -> bool {
        self.extended_registers_on && !self.native
    }

    /// The most values on the stack, on the registers' stacks and hidden by calls, together.
    pub fn max_stacked_values(&self) -> u64 {
        u64::from(self.max_depth) * 3 + 1_000_000
    }
}

fn within(digits: &str, range: RangeInclusive<u32>) -> Option<u32> {
    digits.parse().ok().filter(|count| range.contains(count))
}

fn clamped(digits: &str, range: RangeInclusive<u32>) -> Option<u32> {
    digits.parse().ok().map(|count: u32| count.clamp(*range.start(), *range.end()))
}
