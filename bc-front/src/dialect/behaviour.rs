//! The ways in which a dialect may treat text otherwise than POSIX's bc does.

use super::set::set_of;

/// A behaviour that the engine must know of is named after its word in the header.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Behaviour {
    /// Legal text that is most likely a mistake, such as `10*+5`, draws a warning.
    WarnsOfMistakes,
    /// Any lone capital that is read as a digit in base ten draws a warning, even in a function.
    WarnsOfAllCapitals,
    /// With `-i` it prompts and warns of an `if` with no body; without, an error ends the run.
    InteractiveMode,
    /// A newline after the header of `if`, `while` or `for` is the statement's body.
    NewlineIsEmptyBody,
    /// `-a = 3` and `a = 1 || b = 2` print nothing.
    QuietInnerAssignments,
    /// The whole statements before a syntax error run, and the error has a status of its own.
    RunsUpToError,
    /// The statements before `quit` on its line do not run.
    QuitDropsLine,
    /// `print` puts spaces between numbers and ends its line.
    SpacedPrint,
    /// Whether a function is void is asked when it is called, not when the call is read.
    VoidsAtRunTime,
    /// `read()` evaluates a line.
    ReadsExpressions,
    /// The library is loaded without `-l`.
    LoadsLibrary,
    /// The library's results have 20 places at any scale.
    LibraryAtScale20,
    /// An exponent may have a fraction.
    RealPowers,
    /// `%` is the remainder of whole division, with the sign of the divisor.
    FlooredRemainder,
    /// `pi` and `e` are those numbers until the program assigns them.
    NamedConstants,
    /// Reading a variable that was never set is an error.
    UnsetIsError,
    /// Results are computed to more places than `scale`, and shown rounded.
    RoundsResults,

    /// `FF` in base ten is 165.
    DigitsFace,
    /// A function's constant is read in the input base of each use, not of the call.
    ConstantsUse,
    /// `sqrt(1.00)` is 1.00.
    RootsScaled,
    /// `2^1.5` is an error.
    ExponentsWhole,
    /// bsd's rules for the places of a zero: `5+0.00` is 5, so `-x` cannot be `0-x`.
    SumsBsd,
    /// No space comes before the first digit of a base above 16.
    SpacesBetween,
}

impl Behaviour {
    /// Those that travel in the header, each with its word.
    pub const WORDS: [(Self, &str); 6] = [
        (Self::DigitsFace, "digits=face"),
        (Self::ConstantsUse, "constants=use"),
        (Self::RootsScaled, "roots=scaled"),
        (Self::ExponentsWhole, "exponents=whole"),
        (Self::SumsBsd, "sums=bsd"),
        (Self::SpacesBetween, "spaces=between"),
    ];
}

set_of!(Behaviours, Behaviour, u32);
