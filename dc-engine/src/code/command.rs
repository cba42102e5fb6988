//! The commands outside the inner loop. Each comment gives the stack effect, and the
//! spelling where the tables in `compile/spelling.rs` do not.

use super::{Relation, Slot};
use crate::math::Kernel;
use crate::number::Operator;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    /// ( a b -- a/b a%b )
    DivideWithRemainder,
    /// ( a b -- a^b )
    Power,
    /// ( a b m -- a^b%m )
    ModularPower,
    /// ( a -- √a )
    SquareRoot,
    /// ( operands -- result ): a function of the math library.
    Kernel(Kernel),
    /// ( a -- b )
    Unary(Unary),
    /// ( a b -- c )
    Binary(Binary),
    /// ( a b m -- a^b%m ), for whole numbers at any scale.
    WholeModularPower,
    /// `*`, `/` or `%` ( a b -- c ), with a hint if the result will surprise.
    Watched(Operator),
    /// ( a b -- 0|1 )
    Test(Relation),
    /// ( a -- n )
    Measure(Measure),
    /// ( -- n )
    Query(Query),
    /// ( -- n )
    Get(Parameter),
    /// ( n -- )
    Set(Parameter),
    Random(Random),

    /// ( a -- s ): one byte, as a string.
    Character,
    /// ( a -- s ): as `Character`, without regard to sign, and empty for a zero byte.
    Asciify,
    /// ( … -- )
    Clear,
    /// ( a -- )
    Drop,
    /// ( … n -- … )
    Rotate,
    /// ( a -- a ): an error unless it is a number.
    RequireNumber,
    /// A command that names a register.
    Register(Access, Slot),

    Print(Print),
    /// ( -- ): runs a line of input.
    ExecuteInput,
    /// ( -- n ): a number from the input, which is never run.
    Read,
    /// ( -- 0|1 ): whether the input holds nothing more but white space.
    IsAtEnd,
    /// ( s -- a ): a line of input, translated by the host as `s` says, and run.
    Ask,
    /// `!line`, after its text ( s -- )
    Shell,
    /// ( s -- ): as `Shell`, but a command that cannot be run is an error.
    CheckedShell,

    /// ( -- )
    Quit,
    /// ( n -- )
    QuitLevels,
    /// ( n -- ): leaves levels, and goes on after the next `Mark`.
    SkipToMark,
    /// ( -- )
    Mark,
    /// ( -- )
    Halt,
    /// ( n -- ): ends the run with status n.
    Exit,
    /// ( s -- ): an error with that message.
    Raise,
    /// ( s -- ): as `Raise`, for an error that is not one of arithmetic.
    Refuse,
    /// ( n -- ): an error of that status, with no message.
    FailSilently,
    /// ( s -- ): a warning with that message.
    Warn,
    /// ( a -- a ), with a warning if it would be shown as 0 and is not.
    CheckVisible,

    /// `@define{f(x)}[…]` ( -- ): an entry of the code's definitions.
    Define(u32),
    /// `@overload{f(x)}[…]` ( -- ): as `Define`, but the function keeps its other forms.
    Overload(u32),
    /// `@undefine{f}` ( s -- ): the string is advice for whoever then calls the function.
    Undefine(FunctionId),
    /// `@defined{f}` ( -- 0|1 )
    IsDefined(FunctionId),
    /// `@keep` ( -- ): the scale is restored when the function returns.
    KeepScale,

    /// Heads a loop or a function that is not yet fused ( -- ): counts its runs, until fusing will pay.
    CountRun,
    /// Text that is no command ( -- ): an entry of the code's faults.
    Fail(u32),
    /// Stands before each command under `--trace`, which is this many bytes long ( -- )
    Trace(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Negate,
    Absolute,
    Truncate,
    IsWhole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    And,
    Or,
    Places,
    ShiftLeft,
    ShiftRight,
    FloorQuotient,
    FloorRemainder,
}

/// Of a string, the four counts of digits all give its bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// The digits from the first that is not zero.
    SignificantDigits,
    /// As `SignificantDigits`, but a zero counts its places.
    Digits,
    /// The significant digits or the places, whichever are more.
    Length,
    /// As `Length`, but 0 has no digits.
    Width,
    Scale,
    IsNumber,
    IsString,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Query {
    StackDepth,
    /// One more than the macros that are running.
    Levels,
    MaxInputBase,
    MaxOutputBase,
    MaxScale,
    LineLength,
    LeadingZero,
    LocalParameters,
    ExtendedRegisters,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Scale,
    /// The scale, less the guard.
    ShownScale,
    /// The scale of everything but remainders.
    PresetScale,
    InputBase,
    OutputBase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Random {
    /// ( -- n ), below 2^31, and whatever the seed.
    Unseeded,
    /// ( -- n ), below 2^64.
    Word,
    /// ( n -- m ), below n.
    Below,
    /// ( -- n )
    Largest,
    /// ( -- n )
    GetSeed,
    /// ( n -- )
    SetSeed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// `@auto{r[]}` ( -- ): hides the array until the function returns.
    AutoArray,
    /// `lr` in System V's dc, for an array ( -- array )
    LoadArray,
    /// `Sr` in System V's dc, for an array ( array|0 -- )
    PushArray,
    /// `Lr` in System V's dc, for an array ( -- array )
    PopArray,
    /// `lr` in OpenBSD's dc ( -- a ): the array, if that is what the register is used for.
    LoadEither,
    /// `sr` there ( a -- )
    StoreEither,
    /// `Sr` there ( a -- )
    PushEither,
    /// `@count{r}`, or `Yr` in bsd ( -- n ): the array's length.
    Count,
    /// `@join{r}` ( -- s ): a byte for each element of the array.
    Join,
    /// `@isset{r}` ( -- 0|1 )
    IsSet,
    /// Before the load of `@load{r}` ( -- ): an error if it was never set.
    RequireSet,
    /// `yr` in bsd ( -- n ): the register's levels.
    Depth,
    /// Before `Lr` in bsd ( -- ): an error at the first level.
    RequireLevel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Neither rounded nor padded, for a number that is part of a longer one.
    Digits,
    LeadingZero(bool),
}

/// In the forms that say `escapes`, `\n` and the like in a string are replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Print {
    /// ( a -- a ), with a newline.
    Line { escapes: bool },
    /// ( a -- )
    Inline { escapes: bool },
    /// ( … -- … )
    Stack { escapes: bool },
    /// ( a -- ): a number in base 256.
    Bytes,
    /// ( a -- ): with escapes, and a number becomes bc's `last`.
    Value { newline: bool },
    /// ( a -- a ): as `Value` with no newline, in a style that overrules the options.
    Styled(Style),
    /// ( values… s -- ): as C's `printf`, with a value for each conversion in the format.
    Formatted,
    /// ( a -- a ): to standard error.
    Aside,
    /// ( -- ): a space, if a number was the last thing printed.
    Space,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionId(pub u32);
