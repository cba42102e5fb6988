//! Everything that can be wrong with bc source, and the words for it.

use std::fmt;

use crate::dialect::Dialect;
use crate::dialect::construct::Construct;

/// Declares `Problem`. Each group has the words that its messages start with, and each row a name,
/// any fields, and the arguments of `format!` that give the message.
macro_rules! problems {
    ($($heading:literal {
        $($name:ident $(($($field:ident: $type:ty),*))? $text:literal $(, $argument:expr)*;)*
    })*) => {
        /// The cause of an error or a warning.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Problem {
            $($($name $(($($type),*))?,)*)*
        }

        impl fmt::Display for Problem {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                match self {
                    $($(Self::$name $(($($field),*))? => {
                        f.write_str($heading)?;
                        write!(f, $text $(, $argument)*)
                    })*)*
                }
            }
        }
    };
}

problems! {
    // Scripts look for these words, which are GNU's.
    "syntax error: " {
        Lacks(construct: Construct, dialect: Dialect)
            "{} is not in the {dialect} dialect{}", construct.description(), owner_of(*construct);
        Unexpected(found: String, wanted: Option<&'static str>)
            "unexpected {found}{}", wanted.map_or(String::new(), |it| format!("; expected {it}"));
        Unclosed(bracket: char)
            "this '{bracket}' is not closed; to go on in the next line, end this one with a \
             backslash";
        ForeignOperator(spelling: &'static str, cure: &'static str)
            "{spelling} is not an operator; {cure}";
        ForeignWord(spelling: &'static str, cure: &'static str) "bc has no '{spelling}'; {cure}";
        Typographic(what: &'static str, plain: &'static str)
            "this is a typographic {what}; write {plain}";
        BareArgument(function: &'static str) "an argument needs parentheses, as in {function}(2)";
        WrongArguments(signature: String) "these are not the arguments of {signature}";
        ReservedWord(word: &'static str)
            "{word} is a built-in word and cannot be used here or as a name";
        NotANumber(word: &'static str) "{word} is not a number, and bc has no such value";
        Unfinished(what: &'static str) "end of file in {what} that begins here";
        MissingOperand "an operand is missing here";
        MissingOperator "an operator such as *, or a ';', is missing here";
        MissingSemicolon "a ';' is missing here; a space or a comma does not separate statements";
        DecimalComma
            "a comma in a number; the decimal point is '.', and thousands have no separator";
        SecondPoint "a second decimal point in a number";
        DigitSeparator "the digits of a number have no separator";
        Underscore "the digits of a number have no separator, except under -m";
        MalformedNumber
            "a prefix such as 0x takes only digits of its base, and an underscore stands between \
             two digits";
        SpaceInNumber "a space inside a number; remove it, or add an operator or a ';'";
        WrappedNumber
            "a backslash in a number that was wrapped and has lost its newline; print it with -L \
             or BC_LINE_LENGTH=0";
        Unit "a number has no unit or suffix; remove it, or multiply with *";
        HexPrefix
            "there is no 0x prefix, except under -m; for hexadecimal, set ibase=16 and write 1F";
        BasePrefix
            "there is no 0b or 0o prefix, except under -m; set ibase=2 or ibase=8, and write \
             hexadecimal digits in upper case";
        LowerCaseHex "hexadecimal digits must be capitals (upper case), as in 1F";
        CapitalName "names are written in lower case; a capital is a digit";
        ShellVariable "unexpected '$'; a shell variable is not expanded inside single quotes";
        Bitwise "there are no bitwise operators; use && and ||, or band(), bor() and bxor() from -l";
        Factorial "! is not a factorial; use fact() from -l";
        Percentage "an operand is missing here; % gives a remainder, so write /100 for a percentage";
        TrailingEquals
            "an operand is missing here; a result is printed without a closing =, and a \
             comparison is ==";
        SingleQuote "a string is written in double quotes";
        StringValue
            "a string is not a value, except under --dialect=bsd; it stands alone, or after \
             print with no parentheses, as in print \"x is \", x";
        GroupingBracket "square brackets index an array; group with ( and )";
        LoneCarriageReturn
            "a carriage return alone does not end a line; convert the file with tr '\\r' '\\n'";
        StrayElse
            "this else has no if; outside braces it must be on the line where its if ends, and \
             no ';' may come before it, except under --dialect=bsd";
        NestedDefine "define cannot stand inside a statement; is a '}}' missing?";
        NotAssignable
            "only a variable or an array element can be assigned to; == compares, and define \
             makes a function";
        MisplacedAuto "auto must come first in a function's body";
        AutoReference "only a parameter can be an array reference";
        NotOneExpression "one expression was expected";
        SecondIndex "an array has one index, and the decimal point is '.'";
        PrintfValue "printf is a statement, and has no value to use";
        PrintfString "printf takes only numbers after its format; put text in the format";
        MisplacedFormat "printf takes its format first, in parentheses, as in printf(\"%d\\n\", x)";
        SlashComment "a comment starts with #; // divides, and has no operand before it";
        GrammarMismatch "bc cannot read this, though it should; this is a fault in bc";
    }
    "" {
        Outside(word: &'static str, place: &'static str) "{word} outside a {place}";
        DeclaredTwice(name: String) "duplicate name: {name} is already a parameter or an auto";
        VoidValue(name: String) "{name}() is a void function, so it has no value to use";
        ValueFromVoid "a void function cannot return a value";
        UnknownConversion(text: String)
            "printf has no conversion `{text}`; it has %d %f %e %g %x %X %o %b and %%";
        ValueCount(wanted: usize, given: usize)
            "this format takes {wanted} value{}, and printf is given {given}",
            if *wanted == 1 { "" } else { "s" };
        WideConversion(most: u32)
            "a width or precision passes the limit of {most} digits (--max-digits)";
        NotPortable(what: String)
            "{what} cannot be carried to other dcs; --target=native carries it to bcdc's own dc";
        TooNested(most: u32) "nesting is deeper than the limit of {most} (--max-nesting)";
        TooLong(most: u32)
            "this line, string or block passes the limit of {most} bytes (--max-line)";
        NoRoomForNesting "out of memory for nesting this deep";

        // Warnings.
        Extension(construct: Construct) "{} is not in the posix dialect", construct.description();
        PerhapsHex(name: String)
            "{name} is a variable that was never set; hexadecimal digits must be capitals (upper \
             case), as in {}", name.to_ascii_uppercase();
        CapitalDigit(capital: char)
            "{capital} is read as the digit {}; no name starts with a capital",
            capital.to_digit(36).unwrap_or_default();
        StrayPlus "this + is taken as a sign, but an operand may be missing before it";
        PerhapsPercentage
            "this % gives a remainder, not a percentage; write /100 for that, or a space before \
             the % if a remainder is meant";
        QuitStatus "quit takes no status, and what follows it is not read; write halt N for one";
        SignsNotStep "before a parenthesis, -- is two signs and changes no variable";
        EmptyBody(keyword: &'static str)
            "this {keyword} has an empty body; write {{}} if that is meant";
        EmptyIf "this if has an empty (null) body; a body starts on the line of its if";
        HighBase "an ibase above 16 is not in the posix dialect";
        Undefined(name: String) "function {name}() is not defined";
        UnsetConstant(name: &'static str, call: &'static str)
            "{name} is a variable that was never set, so it is 0; write {call} for the number, \
             or use -m";
        OrdinarySeed
            "seed is an ordinary variable, and the library's random numbers do not follow it; \
             they do under --dialect=bsd";

        OrEmptyVariable(problem: Box<Problem>) "{problem}; is a shell variable empty?";
    }
}

impl Problem {
    /// Adds the question of an empty shell variable, unless a person has typed the text.
    pub(crate) fn or_empty_variable(self, is_typed: bool) -> Self {
        if is_typed { self } else { Self::OrEmptyVariable(self.into()) }
    }
}

/// The end of a message that names a dialect with the construct, if there is one.
fn owner_of(construct: Construct) -> String {
    Dialect::with(construct).map_or(String::new(), |owner| format!("; {} has it", owner.option()))
}

impl std::error::Error for Problem {}
