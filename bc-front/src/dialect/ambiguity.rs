//! Text that several dialects accept, and that need not mean the same in them.

use super::Dialect;
use super::behaviour::Behaviour;
use super::construct::Construct;
use super::kind::Kind;
use super::rules::{Binding, Escapes, Length, Logic};
use crate::library::presence::Presence;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ambiguity {
    // In the reading.
    SignAfterEquals,
    NotBeforeOperator,
    SignBeforePower,
    AssignmentBeforeComparison,
    InnerAssignment,
    NewlineAfterCondition,
    Word(Kind),
    // At run time.
    LetterDigit,
    BaseSetInFunction,
    LargeInputBase,
    LargeOutputBase,
    SmallOutputBase,
    Print,
    Backslash,
    UnknownEscape,
    Logic,
    Length,
    Root,
    Power,
    Quotient,
    Remainder,
    SumWithZero,
    Constant,
    Read,
    LibraryCall,
    LibraryFunction(Presence),
}

impl Ambiguity {
    /// What the text means in a dialect.
    pub fn reading(self, dialect: Dialect) -> &'static str {
        let rules = dialect.rules();
        let either = |flag, if_set, otherwise| if flag { if_set } else { otherwise };
        match self {
            Self::SignAfterEquals => either(
                dialect.has(Construct::OldAssignment),
                "=- subtracts from the variable and =+ adds to it",
                "=- and =+ assign a signed value",
            ),
            Self::NotBeforeOperator => either(
                rules.binding == Binding::Gnu,
                "! applies to the whole sum or comparison",
                "! applies to the next operand alone",
            ),
            Self::SignBeforePower => {
                either(rules.binding == Binding::Algebraic, "-a^b is -(a^b)", "-a^b is (-a)^b")
            }
            Self::AssignmentBeforeComparison => either(
                rules.binding == Binding::Algebraic,
                "a = b < c assigns the comparison",
                "a = b < c assigns b",
            ),
            Self::InnerAssignment => either(
                rules.has(Behaviour::QuietInnerAssignments),
                "an assignment under -, !, && or || prints nothing",
                "an assignment under -, !, && or || prints the value",
            ),
            Self::NewlineAfterCondition => either(
                rules.has(Behaviour::NewlineIsEmptyBody),
                "the newline is an empty body",
                "the body is on the next line",
            ),
            Self::Word(word) => either(
                rules.reserved.contains(word),
                "this word is reserved",
                "this word is an ordinary name",
            ),
            Self::LetterDigit => either(
                rules.has(Behaviour::DigitsFace),
                "a digit that ibase lacks counts at face value",
                "a digit that ibase lacks counts as its largest digit",
            ),
            Self::BaseSetInFunction => either(
                rules.has(Behaviour::ConstantsUse),
                "the function's later constants are read in the new ibase",
                "the function's constants stay in the ibase of the call",
            ),
            Self::LargeOutputBase => either(
                rules.has(Behaviour::SpacesBetween),
                "above base 16, spaces stand between digits",
                "above base 16, a space stands before each digit",
            ),
            Self::LargeInputBase => either(
                dialect.max_input_base() > 16,
                "ibase may be above 16",
                "ibase is at most 16",
            ),
            Self::SmallOutputBase => either(
                dialect.has(Construct::ExponentInAnyBase),
                "obase 0 and 1 are scientific and engineering notation",
                "obase is at least 2",
            ),
            Self::Print => either(
                rules.has(Behaviour::SpacedPrint),
                "print puts a space between numbers and ends the line",
                "print adds no space and no newline",
            ),
            Self::Backslash => either(
                rules.escapes == Escapes::None,
                "print leaves a backslash as it is",
                "a backslash in print starts an escape",
            ),
            Self::UnknownEscape => either(
                rules.escapes == Escapes::DropUnknown,
                "an unknown escape prints nothing",
                "an unknown escape is printed",
            ),
            Self::Logic => match rules.logic {
                Logic::ShortCircuit => "&& and || give 0 or 1, and may skip their right side",
                Logic::BothSides => "&& and || give 0 or 1, and always run their right side",
                Logic::Operand => "&& and || give the operand that decides",
            },
            Self::Length => match rules.length {
                Length::AllPlaces => "length() counts every digit after the point",
                Length::NoneInZero => "length() counts every digit after the point, and none in 0",
                Length::Significant | Length::SignificantOrPlaces => {
                    "length() leaves out zeros after the point that lead"
                }
            },
            Self::Root => either(
                rules.has(Behaviour::RootsScaled),
                "the square roots of 0 and 1 have places like any other",
                "the square roots of 0 and 1 have no places",
            ),
            Self::Power if rules.has(Behaviour::RealPowers) => "an exponent may have a fraction",
            Self::Power => either(
                rules.has(Behaviour::ExponentsWhole),
                "a fraction in an exponent is an error",
                "a fraction in an exponent is dropped",
            ),
            Self::Quotient => either(
                rules.has(Behaviour::RoundsResults),
                "scale starts at 20, and a quotient is shown rounded",
                "a quotient is cut to scale places",
            ),
            Self::Remainder => either(
                rules.has(Behaviour::FlooredRemainder),
                "% is the remainder of whole division, with the sign of the divisor",
                "% is the remainder of division to scale places, with the sign of the dividend",
            ),
            Self::SumWithZero => either(
                rules.has(Behaviour::SumsBsd),
                "adding a zero adds no places",
                "a sum has the places of a zero that is added",
            ),
            Self::Constant => either(
                rules.has(Behaviour::NamedConstants),
                "pi and e are those numbers until they are set",
                "pi and e are ordinary variables",
            ),
            Self::Read => either(
                rules.has(Behaviour::ReadsExpressions),
                "read() evaluates a whole line",
                "read() takes one number",
            ),
            Self::LibraryFunction(presence) => presence.reading(dialect.edition()),
            Self::LibraryCall if rules.has(Behaviour::RoundsResults) => {
                "a library result is shown rounded"
            }
            Self::LibraryCall => either(
                rules.has(Behaviour::LibraryAtScale20),
                "a library function gives 20 places at any scale",
                "a library function gives scale places",
            ),
        }
    }
}
