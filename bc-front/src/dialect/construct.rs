//! The parts of the language that some dialect lacks.

use super::set::set_of;

/// Declares `Construct`. A row is a name and its description.
macro_rules! constructs {
    ($($name:ident $description:literal;)*) => {
        /// Something beyond POSIX's bc.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Construct {
            $($name,)*
        }

        impl Construct {
            pub fn description(self) -> &'static str {
                match self {
                    $(Self::$name => $description,)*
                }
            }
        }
    };
}

constructs! {
    LongName "a name of more than one letter";
    CapitalInName "a capital letter in a name (write names in lower case)";
    UnderscoreName "a name that starts with an underscore";
    HashComment "a # comment";
    HighDigit "a digit above F";
    SpacedNumber "a space inside a number (remove it, or add an operator)";
    IndentedNumber "a blank after the backslash and newline in a number";
    DigitSeparator "an underscore between digits";
    RadixPrefix "a prefix such as 0x";
    Exponent "exponent notation such as 1e3";
    CapitalExponent "an exponent with a capital E";
    ExponentInAnyBase "an exponent with a digit above 9";
    UnaryPlus "a unary plus sign";
    DoubledSign "a doubled sign such as 5--3 (put a space between)";
    OldAssignment "an old-style assignment such as =* (write *=)";
    DoubleStar "** for a power";
    FloorDivision "// for whole division";
    TypographicOperator "a typographic −, × or ÷";
    PointOperator "an operator that moves or cuts at the point ($, @, << or >>)";
    StringValue "a string as a value";
    Logic "a boolean operator (&&, || or !)";
    RelationAsValue "a comparison outside the condition of if, while or for";
    ChainedRelation "a chain of comparisons such as a<b<c";
    Last "the variable last";
    Dot "a dot for the last value";
    Ans "the variable ans";
    Seed "the variable seed";
    History "the variable history";
    Read "read()";
    Random "random()";
    BsdFunction "a built-in function such as abs() or modexp()";
    ArrayLength "the length of an array";
    Else "else";
    ElseOnNextLine "else on the line after its if";
    ElseAfterSeparator "else after a ';'";
    BodyOnNextLine "a body on the line after its if, else, while or for";
    EmptyBody "an empty body of if, while or for";
    PartialFor "a for statement with a missing expression";
    Continue "continue";
    Halt "halt";
    HaltStatus "halt with a status";
    Limits "the limits statement";
    Warranty "the warranty statement";
    Print "the print statement";
    OpenPrint "a print list that is empty or ends in a comma";
    Printf "the printf statement";
    Stream "the stream statement";
    VoidStatement "the void statement";
    Shell "the sh statement";
    BareReturn "a return value without parentheses";
    VoidFunction "a void function";
    ArrayReference "an array parameter by reference (*a[])";
    BraceOnNextLine "a function's opening brace on a later line than define";
    BodyAfterBrace "a function's body or auto list on the line of its opening brace";
    SecondAuto "a second auto list";
    DefineAfterStatement "define after a statement on the same line";
}

set_of!(Constructs, Construct, u64);

impl Constructs {
    /// Whether it has all of `others`.
    pub fn includes(self, others: Self) -> bool {
        self.0 & others.0 == others.0
    }
}
