//! The parts of the language that some dialect lacks.

use super::set::set_of;

/// Something beyond POSIX's bc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Construct {
    LongName,
    CapitalInName,
    UnderscoreName,
    HashComment,
    HighDigit,
    SpacedNumber,
    IndentedNumber,
    DigitSeparator,
    RadixPrefix,
    Exponent,
    CapitalExponent,
    ExponentInAnyBase,
    UnaryPlus,
    DoubledSign,
    OldAssignment,
    DoubleStar,
    FloorDivision,
    TypographicOperator,
    PointOperator,
    StringValue,
    Logic,
    RelationAsValue,
    ChainedRelation,
    Last,
    Dot,
    Ans,
    Seed,
    History,
    Read,
    Random,
    BsdFunction,
    ArrayLength,
    Else,
    ElseOnNextLine,
    ElseAfterSeparator,
    BodyOnNextLine,
    EmptyBody,
    PartialFor,
    Continue,
    Halt,
    HaltStatus,
    Limits,
    Warranty,
    Print,
    OpenPrint,
    Printf,
    Stream,
    VoidStatement,
    Shell,
    BareReturn,
    VoidFunction,
    ArrayReference,
    BraceOnNextLine,
    BodyAfterBrace,
    SecondAuto,
    DefineAfterStatement,
}

impl Construct {
    pub fn description(self) -> &'static str {
        match self {
            Self::LongName => "a name of more than one letter",
            Self::CapitalInName => "a capital letter in a name (write names in lower case)",
            Self::UnderscoreName => "a name that starts with an underscore",
            Self::HashComment => "a # comment",
            Self::HighDigit => "a digit above F",
            Self::SpacedNumber => "a space inside a number (remove it, or add an operator)",
            Self::IndentedNumber => "a blank after the backslash and newline in a number",
            Self::DigitSeparator => "an underscore between digits",
            Self::RadixPrefix => "a prefix such as 0x",
            Self::Exponent => "exponent notation such as 1e3",
            Self::CapitalExponent => "an exponent with a capital E",
            Self::ExponentInAnyBase => "an exponent with a digit above 9",
            Self::UnaryPlus => "a unary plus sign",
            Self::DoubledSign => "a doubled sign such as 5--3 (put a space between)",
            Self::OldAssignment => "an old-style assignment such as =* (write *=)",
            Self::DoubleStar => "** for a power",
            Self::FloorDivision => "// for whole division",
            Self::TypographicOperator => "a typographic −, × or ÷",
            Self::PointOperator => "an operator that moves or cuts at the point ($, @, << or >>)",
            Self::StringValue => "a string as a value",
            Self::Logic => "a boolean operator (&&, || or !)",
            Self::RelationAsValue => "a comparison outside the condition of if, while or for",
            Self::ChainedRelation => "a chain of comparisons such as a<b<c",
            Self::Last => "the variable last",
            Self::Dot => "a dot for the last value",
            Self::Ans => "the variable ans",
            Self::Seed => "the variable seed",
            Self::History => "the variable history",
            Self::Read => "read()",
            Self::Random => "random()",
            Self::BsdFunction => "a built-in function such as abs() or modexp()",
            Self::ArrayLength => "the length of an array",
            Self::Else => "else",
            Self::ElseOnNextLine => "else on the line after its if",
            Self::ElseAfterSeparator => "else after a ';'",
            Self::BodyOnNextLine => "a body on the line after its if, else, while or for",
            Self::EmptyBody => "an empty body of if, while or for",
            Self::PartialFor => "a for statement with a missing expression",
            Self::Continue => "continue",
            Self::Halt => "halt",
            Self::HaltStatus => "halt with a status",
            Self::Limits => "the limits statement",
            Self::Warranty => "the warranty statement",
            Self::Print => "the print statement",
            Self::OpenPrint => "a print list that is empty or ends in a comma",
            Self::Printf => "the printf statement",
            Self::Stream => "the stream statement",
            Self::VoidStatement => "the void statement",
            Self::Shell => "the sh statement",
            Self::BareReturn => "a return value without parentheses",
            Self::VoidFunction => "a void function",
            Self::ArrayReference => "an array parameter by reference (*a[])",
            Self::BraceOnNextLine => "a function's opening brace on a later line than define",
            Self::BodyAfterBrace => {
                "a function's body or auto list on the line of its opening brace"
            }
            Self::SecondAuto => "a second auto list",
            Self::DefineAfterStatement => "define after a statement on the same line",
        }
    }
}

set_of!(Constructs, Construct, u64);

impl Constructs {
    /// Whether it has all of `others`.
    pub fn includes(self, others: Self) -> bool {
        self.0 & others.0 == others.0
    }
}
