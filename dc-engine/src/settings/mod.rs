//! The rules in which dcs and bcs differ. A dialect, a header and the options choose them.

pub mod dialect;
mod header;
mod table;

pub use header::Setting;
pub use table::Settings;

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

/// The bounds of `max-digits`.
pub struct Limits;

impl Limits {
    /// Numbers this short are computed without a look at the limit.
    pub const LEAST_DIGITS: u32 = 100;
    /// Keeps the sum of two scales within 32 bits.
    pub const MOST_DIGITS: u32 = 1_000_000_000;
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
    /// As `Numbers`, but a digit of a base above 16 is never split.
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
    /// As `Clamp` for letters only, and in silence.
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

/// What an exponent may have after its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exponents {
    /// Anything. A fraction is dropped, with a warning.
    Cut,
    /// As `Cut`, but an exponent that would be cut to 0 is an error.
    CutUnlessToZero,
    /// Only zeros.
    Whole,
    /// Nothing.
    Unscaled,
}

/// The places of the square roots of 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Roots {
    /// None.
    Plain,
    /// As many as any other root.
    Scaled,
    /// As `Scaled`, but a zero keeps its own.
    KeepZero,
}
