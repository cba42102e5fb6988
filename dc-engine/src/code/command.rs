//! The commands outside the inner loop. Each comment gives the dc spelling and the stack effect.

use super::Relation;
use crate::math::Kernel;
use crate::store::registers::Slot;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    /// `~` ( a b -- a/b a%b )
    DivideWithRemainder,
    /// `^` ( a b -- a^b )
    Power,
    /// `|` ( a b m -- a^b%m )
    ModularPower,
    /// `v` ( a -- √a )
    SquareRoot,
    /// `@sin`, `@gcd` and the rest of the library ( operands -- result )
    Kernel(Kernel),
    /// `@random` ( -- n ), from 0 to 2^31 - 1.
    Random,
    /// `G ( { ) }` ( a b -- 0|1 )
    Test(Relation),
    /// `N` ( a -- 0|1 ): 1 for zero.
    Not,
    /// `Z` ( a -- n ): significant digits, or a string's length.
    Digits,
    /// `@length` ( a -- n ): the larger of `Z` and `X`.
    Length,
    /// `X` ( a -- n )
    Scale,
    /// `a` ( a -- s ): one byte, as a string.
    Character,
    /// `c` ( … -- )
    Clear,
    /// `z` ( -- n )
    Depth,
    /// `R` ( … n -- … )
    Rotate,
    /// `K I O` ( -- n )
    Get(Parameter),
    /// `k i o` ( n -- )
    Set(Parameter),
    /// `p` ( a -- a )
    Print,
    /// `n` ( a -- )
    PrintInline,
    /// `P` ( a -- )
    PrintBytes,
    /// `f` ( … -- … )
    PrintStack,
    /// `@space` ( -- ): prints a space if a number was the last thing printed.
    Space,
    /// `?` ( -- ): runs a line of input.
    ExecuteInput,
    /// `@read` ( -- n ): a number from the input, which is never run.
    Read,
    /// `!line`, after its text ( s -- )
    Shell,
    /// `@shell` ( s -- ): the same, but a command that cannot be run is an error.
    CheckedShell,
    /// `q` ( -- )
    Quit,
    /// `Q` ( n -- )
    QuitLevels,
    /// `@halt` ( -- )
    Halt,
    /// `@error` ( s -- )
    Raise,
    /// `@define{f(x)}[…]` ( -- ): an entry of the code's definitions.
    Define(u32),
    /// `@undefine{f}` ( s -- ): the string is advice for whoever then calls the function.
    Undefine(FunctionId),
    /// `@auto{r[]}` ( -- ): hides a register's array until the function returns.
    AutoArray(Slot),
    /// `@keep` ( -- ): the scale is restored when the function returns.
    KeepScale,
    /// `lr` in System V's dc, for an array ( -- array )
    LoadArray(Slot),
    /// `Sr` in System V's dc, for an array ( array|0 -- )
    PushArray(Slot),
    /// `Lr` in System V's dc, for an array ( -- array )
    PopArray(Slot),
    /// Text that is no command ( -- ): an entry of the code's faults.
    Fail(u32),
    /// Stands before each command under `--trace`, which is this many bytes long ( -- )
    Trace(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Scale,
    InputBase,
    OutputBase,
}

impl Command {
    /// Whether it can change which code runs next: the frame, or the base that fused code depends on.
    #[inline(always)]
    pub fn redirects(&self) -> bool {
        matches!(
            self,
            Self::Set(Parameter::InputBase) | Self::ExecuteInput | Self::Quit | Self::QuitLevels
        )
    }
}
