//! The rules in which dcs and bcs differ. A dialect, a header and the options choose them.

pub mod dialect;
mod header;

use crate::number::Grouping;

/// The largest scale, output base and array index: that of a C `int`.
pub const INT_MAX: u32 = i32::MAX.cast_unsigned();

/// What an error does to the run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OnError {
    /// It goes on, and fails in the end.
    #[default]
    Continue,
    Stop,
    /// It goes on, and succeeds.
    Ignore,
}

/// What becomes of a warning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Warnings {
    #[default]
    Show,
    Error,
    Ignore,
}

/// How much of a diagnostic the host is asked to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Full,
    Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub digits: u32,
    pub depth: u32,
    pub nesting: u32,
    pub index: u32,
    pub line: u32,
}

impl Limits {
    pub const DEFAULT: Self = Self {
        digits: 100_000_000,
        depth: 5_000_000,
        nesting: 10_000,
        index: INT_MAX,
        line: 1 << 28,
    };
    /// Numbers this short are computed without a look at the limit.
    pub const LEAST_DIGITS: u32 = 100;
    /// Keeps the sum of two scales within 32 bits.
    pub const MOST_DIGITS: u32 = 1_000_000_000;

    /// The most values on the stack, on the registers' stacks and hidden by calls, together.
    pub fn stacked_values(&self) -> u64 {
        u64::from(self.depth) * 3 + 1_000_000
    }
}

/// A setting that an option can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// The characters on a line before its backslash; 0 for no limit.
    Columns(u32),
    LeadingZero,
    /// Shows exactly this many places.
    Round(u32),
    Trim,
    /// Shows at least this many digits before the point.
    Pad(u32),
    ClampDigits(bool),
    ExtendedRegisters,
    NoShell,
    OnError(OnError),
    Warnings(Warnings),
    Diagnostics(Form),
    MaxDigits(u32),
    MaxDepth(u32),
    MaxNesting(u32),
    MaxIndex(u32),
    MaxLine(u32),
    MaxMemory(u64),
}

/// Whose table of commands the text is written by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// GNU's, with our extensions.
    Own,
    Bsd,
    OpenBsd,
}

/// How `q` and `Q` count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels {
    pub tail_calls: TailCalls,
    /// What `Q` does when there are too few levels.
    pub excess: Excess,
    /// The least count that `Q` takes.
    pub least_count: u8,
    /// The text of `-e` runs as a macro, and not as lines.
    pub expression_is_level: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TailCalls {
    /// Those that led to the running macro count, and no others.
    OfRunningMacro,
    Counted,
    /// A tail call replaces its level, if not even a space follows it.
    Uncounted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// An error, after leaving them all.
    LeaveAll,
    /// An error, which leaves none.
    LeaveNone,
    Quit,
}

/// What `?` does when there is no more input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EndOfInput {
    Nothing,
    /// It ends the file or expression that is running.
    EndSource,
    Error,
}

/// Where the run goes on after an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// At the next command, with the stack as it was.
    NextCommand,
    /// At the next command, as if the failed one had taken its operands.
    Onward,
    /// At the next line, with the stack as it is. A line with a wrong command does not run at all.
    NextLine,
    /// At the next line, without what the failed line had pushed.
    DropLine,
}

/// What counts toward the length of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    /// Everything since the last newline.
    Text,
    /// Each number by itself.
    Numbers,
    /// The same, but a digit of a base above 16 is never split.
    Groups,
    /// Everything, but strings are never split, and a number may overhang before a newline.
    Bsd,
    /// Each number by itself, and its last character may overhang.
    OpenBsd,
}

/// How many places a number is shown with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Round {
    Never,
    Places(u32),
    /// At most the scale, less the guard.
    Scale,
}

/// What a digit means when the input base has no such digit. One that stands alone has its own value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Digits {
    FaceValue,
    /// The base's largest digit, with a warning.
    Clamp,
    /// The same for letters only, and in silence.
    ClampLetters,
}

/// The forms that a number may be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// An exponent is decimal, and needs input base ten.
    Decimal,
    /// An exponent is a power of ten, written in the input base.
    AnyBase,
    /// As `Decimal`, but a fraction in another base is not cut short,
    /// and `@read` also takes `1E3`, `0x1f` and `1_000`.
    Modern,
}

/// What happens to a scale or base that is out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ranges {
    Clamp,
    Refuse,
}

#[derive(Clone, Debug)]
pub struct Settings {
    /// A header has been read: registers have long names, and macros may be written in place.
    pub native: bool,
    pub spelling: Spelling,
    /// `-x`: the spelling's own form of long register names.
    pub extended_registers: bool,
    /// The high registers are arrays, which `l`, `S` and `L` move whole.
    pub whole_arrays: bool,
    pub levels: Levels,
    /// `r` with fewer than two values, and a comparison that picks a number to run, are errors.
    pub strict_stack: bool,
    pub end_of_input: EndOfInput,
    pub shell: bool,

    pub columns: u32,
    pub wrap: Wrap,
    pub leading_zero: bool,
    /// A zero is shown with its places, and its root has none.
    pub scaled_zero: bool,
    pub grouping: Grouping,
    pub round: Round,
    pub trim: bool,
    pub pad: u32,

    pub digits: Digits,
    pub notation: Notation,
    pub max_input_base: u32,
    pub min_output_base: u32,
    pub max_output_base: u32,
    /// A function reads its constants in the input base of the call.
    pub pin_constants: bool,
    pub ranges: Ranges,
    /// The places of the scale that a program is not told of.
    pub guard: u32,
    /// What a function does to the scale, the bases and the seed ends with it.
    pub local_parameters: bool,

    pub whole_exponents: bool,
    /// The roots of 0 and 1 have scale 0.
    pub plain_roots: bool,
    /// bsd's rules for zero: adding or subtracting it does not change a number's scale, its
    /// powers have the places of the scale, and in a base other than ten it is read with none.
    pub zero_is_neutral: bool,
    /// Reading an element counts toward the length of its array.
    pub arrays_grow: bool,

    pub recovery: Recovery,
    pub on_error: OnError,
    /// The exit status tells the kind of the first error.
    pub status_by_kind: bool,
    pub warnings: Warnings,
    pub form: Option<Form>,
    pub limits: Limits,
    /// `None` leaves it to the host.
    pub max_memory: Option<u64>,
}

impl Settings {
    pub fn apply(&mut self, setting: Setting) {
        let limits = &mut self.limits;
        match setting {
            Setting::Columns(columns) => self.columns = columns,
            Setting::LeadingZero => self.leading_zero = true,
            Setting::Round(places) => self.round = Round::Places(places),
            Setting::Trim => self.trim = true,
            Setting::Pad(digits) => self.pad = digits,
            Setting::ClampDigits(true) => self.digits = Digits::ClampLetters,
            Setting::ClampDigits(false) => self.digits = Digits::FaceValue,
            Setting::ExtendedRegisters => self.extended_registers = !self.native,
            Setting::NoShell => self.shell = false,
            Setting::OnError(policy) => self.on_error = policy,
            Setting::Warnings(policy) => self.warnings = policy,
            Setting::Diagnostics(form) => self.form = Some(form),
            Setting::MaxDigits(most) => {
                limits.digits = most.clamp(Limits::LEAST_DIGITS, Limits::MOST_DIGITS)
            }
            Setting::MaxDepth(most) => limits.depth = most,
            Setting::MaxNesting(most) => limits.nesting = most,
            Setting::MaxIndex(most) => limits.index = most.min(INT_MAX),
            Setting::MaxLine(most) => limits.line = most.min(INT_MAX),
            Setting::MaxMemory(most) => self.max_memory = Some(most),
        }
    }
}
