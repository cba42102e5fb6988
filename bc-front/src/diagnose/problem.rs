//! Everything that can be wrong with bc source, and the words for it.

use std::borrow::Cow;
use std::fmt;

use crate::dialect::Dialect;
use crate::dialect::construct::Construct;

/// The cause of an error or a warning.
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    // Syntax errors.
    Lacks(Construct, Dialect),
    Unexpected {
        found: String,
        wanted: Option<&'static str>,
    },
    MissingOperand,
    MissingOperator,
    MissingSemicolon,
    Unclosed(char),
    DecimalComma,
    SecondPoint,
    DigitSeparator,
    Underscore,
    MalformedNumber,
    SpaceInNumber,
    WrappedNumber,
    Unit,
    /// Another language's operator, and what to do instead.
    ForeignOperator(&'static str, &'static str),
    /// Another language's word, and what to do instead.
    ForeignWord(&'static str, &'static str),
    HexPrefix,
    BasePrefix,
    LowerCaseHex,
    CapitalName,
    /// A character of typeset text, and what to write in its place.
    Typographic(&'static str, &'static str),
    ShellVariable,
    Bitwise,
    Factorial,
    Percentage,
    TrailingEquals,
    SingleQuote,
    StringValue,
    GroupingBracket,
    /// A built-in function whose argument has no parentheses.
    BareArgument(&'static str),
    /// A built-in function, as it should be called.
    WrongArguments(String),
    LoneCarriageReturn,
    ReservedWord(&'static str),
    StrayElse,
    NestedDefine,
    NotAssignable,
    MisplacedAuto,
    AutoReference,
    NotOneExpression,
    SecondIndex,
    /// A word such as `NaN`.
    NotANumber(&'static str),
    PrintfValue,
    PrintfString,
    BareFormat,
    /// The tree's builder cannot follow what the grammar has accepted.
    GrammarMismatch,
    /// The input has ended inside this: a string, a comment or a block.
    Unfinished(&'static str),

    // Other errors.
    Outside {
        word: &'static str,
        place: &'static str,
    },
    DeclaredTwice(String),
    VoidValue(String),
    ValueFromVoid,
    /// The text from a `%` of `printf` up to the fault.
    UnknownConversion(String),
    ValueCount {
        wanted: usize,
        given: usize,
    },
    /// The limit on digits.
    WideConversion(u32),
    NotPortable(String),
    TooNested(u32),
    TooLong(u32),
    NoRoomForNesting,

    // Warnings.
    Extension(Construct),
    PerhapsHex(String),
    StrayPlus,
    PerhapsPercentage,
    /// A lone capital.
    CapitalDigit(char),
    QuitStatus,
    SignsNotStep,
    /// The keyword of the statement.
    EmptyBody(&'static str),
    EmptyIf,
    HighBase,
    Undefined(String),
    /// The variable, and the call that was meant.
    UnsetConstant(&'static str, &'static str),
    OrdinarySeed,

    /// A problem that a shell would cause by putting nothing for a variable.
    OrEmptyVariable(Box<Problem>),
}

impl Problem {
    /// Adds the question of an empty shell variable, unless a person has typed the text.
    pub(crate) fn or_empty_variable(self, is_typed: bool) -> Self {
        if is_typed { self } else { Self::OrEmptyVariable(self.into()) }
    }

    /// The cause of a syntax error. Scripts look for GNU's words, so they go before each of these.
    fn syntax_error(&self) -> Option<Cow<'static, str>> {
        let formatted = match self {
            Self::Lacks(construct, dialect) => lacks(*construct, *dialect),
            Self::Unexpected { found, wanted: None } => format!("unexpected {found}"),
            Self::Unexpected { found, wanted: Some(wanted) } => {
                format!("unexpected {found}; expected {wanted}")
            }
            Self::Unclosed(bracket) => format!(
                "this '{bracket}' is not closed; to go on in the next line, end this one with a backslash"
            ),
            Self::ForeignOperator(spelling, cure) => {
                format!("{spelling} is not an operator; {cure}")
            }
            Self::ForeignWord(spelling, cure) => format!("bc has no '{spelling}'; {cure}"),
            Self::Typographic(what, plain) => {
                format!("this is a typographic {what}; write {plain}")
            }
            Self::BareArgument(name) => format!("an argument needs parentheses, as in {name}(2)"),
            Self::WrongArguments(form) => format!("these are not the arguments of {form}"),
            Self::ReservedWord(word) => {
                format!("{word} is a built-in word and cannot be used here or as a name")
            }
            Self::NotANumber(word) => format!("{word} is not a number, and bc has no such value"),
            Self::Unfinished(what) => format!("end of file in {what} that begins here"),
            _ => return self.fixed_syntax_error().map(Cow::from),
        };
        Some(formatted.into())
    }

    fn fixed_syntax_error(&self) -> Option<&'static str> {
        Some(match self {
            Self::MissingOperand => "an operand is missing here",
            Self::MissingOperator => "an operator such as *, or a ';', is missing here",
            Self::MissingSemicolon => {
                "a ';' is missing here; a space or a comma does not separate statements"
            }
            Self::DecimalComma => {
                "a comma in a number; the decimal point is '.', and thousands have no separator"
            }
            Self::SecondPoint => "a second decimal point in a number",
            Self::DigitSeparator => "the digits of a number have no separator",
            Self::Underscore => "the digits of a number have no separator, except under -m",
            Self::MalformedNumber => {
                "a prefix such as 0x takes only digits of its base, and an underscore stands between two digits"
            }
            Self::SpaceInNumber => {
                "a space inside a number; remove it, or add an operator or a ';'"
            }
            Self::WrappedNumber => {
                "a backslash in a number that was wrapped and has lost its newline; \
                 print it with -L or BC_LINE_LENGTH=0"
            }
            Self::Unit => "a number has no unit or suffix; remove it, or multiply with *",
            Self::HexPrefix => {
                "there is no 0x prefix, except under -m; for hexadecimal, set ibase=16 and write 1F"
            }
            Self::BasePrefix => {
                "there is no 0b or 0o prefix, except under -m; set ibase=2 or ibase=8, \
                 and write hexadecimal digits in upper case"
            }
            Self::LowerCaseHex => "hexadecimal digits must be capitals (upper case), as in 1F",
            Self::CapitalName => "names are written in lower case; a capital is a digit",
            Self::ShellVariable => {
                "unexpected '$'; a shell variable is not expanded inside single quotes"
            }
            Self::Bitwise => {
                "there are no bitwise operators; use && and ||, or band(), bor() and bxor() from -l"
            }
            Self::Factorial => "! is not a factorial; use fact() from -l",
            Self::Percentage => {
                "an operand is missing here; % gives a remainder, so write /100 for a percentage"
            }
            Self::TrailingEquals => {
                "an operand is missing here; a result is printed without a closing =, and a comparison is =="
            }
            Self::SingleQuote => "a string is written in double quotes",
            Self::StringValue => {
                "a string is not a value, except under --dialect=bsd; it stands alone, \
                 or after print with no parentheses, as in print \"x is \", x"
            }
            Self::GroupingBracket => "square brackets index an array; group with ( and )",
            Self::LoneCarriageReturn => {
                "a carriage return alone does not end a line; convert the file with tr '\\r' '\\n'"
            }
            Self::StrayElse => {
                "this else has no if; outside braces it must be on the line where its if ends, \
                 and no ';' may come before it, except under --dialect=bsd"
            }
            Self::NestedDefine => "define cannot stand inside a statement; is a '}' missing?",
            Self::NotAssignable => {
                "only a variable or an array element can be assigned to; == compares, and define makes a function"
            }
            Self::MisplacedAuto => "auto must come first in a function's body",
            Self::AutoReference => "only a parameter can be an array reference",
            Self::NotOneExpression => "one expression was expected",
            Self::SecondIndex => "an array has one index, and the decimal point is '.'",
            Self::PrintfValue => "printf is a statement, and has no value to use",
            Self::PrintfString => {
                "printf takes only numbers after its format; put text in the format"
            }
            Self::BareFormat => "printf needs parentheses, as in printf(\"%d\\n\", x)",
            Self::GrammarMismatch => "bc cannot read this, though it should; this is a fault in bc",
            _ => return None,
        })
    }
}

fn lacks(construct: Construct, dialect: Dialect) -> String {
    let owner = Dialect::with(construct).map(|owner| format!("; {} has it", owner.option()));
    format!(
        "{} is not in the {dialect} dialect{}",
        construct.description(),
        owner.unwrap_or_default()
    )
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Outside { word, place } => write!(f, "{word} outside a {place}"),
            Self::DeclaredTwice(name) => {
                write!(f, "duplicate name: {name} is already a parameter or an auto")
            }
            Self::VoidValue(name) => {
                write!(f, "{name}() is a void function, so it has no value to use")
            }
            Self::ValueFromVoid => write!(f, "a void function cannot return a value"),
            Self::UnknownConversion(text) => write!(
                f,
                "printf has no conversion `{text}`; it has %d %f %e %g %x %X %o %b and %%"
            ),
            Self::ValueCount { wanted, given } => {
                let plural = if *wanted == 1 { "" } else { "s" };
                write!(f, "this format takes {wanted} value{plural}, and printf is given {given}")
            }
            Self::WideConversion(most) => {
                write!(f, "a width or precision passes the limit of {most} digits (--max-digits)")
            }
            Self::NotPortable(what) => {
                write!(
                    f,
                    "{what} cannot be carried to other dcs; --target=native carries it to bcdc's own dc"
                )
            }
            Self::TooNested(most) => {
                write!(f, "nesting is deeper than the limit of {most} (--max-nesting)")
            }
            Self::TooLong(most) => write!(
                f,
                "this line, string or block passes the limit of {most} bytes (--max-line)"
            ),
            Self::NoRoomForNesting => write!(f, "out of memory for nesting this deep"),

            Self::Extension(construct) => {
                write!(f, "{} is not in the posix dialect", construct.description())
            }
            Self::PerhapsHex(name) => write!(
                f,
                "{name} is a variable that was never set; hexadecimal digits must be capitals (upper case), as in {}",
                name.to_ascii_uppercase()
            ),
            Self::StrayPlus => {
                write!(f, "this + is taken as a sign, but an operand may be missing before it")
            }
            Self::PerhapsPercentage => write!(
                f,
                "this % gives a remainder, not a percentage; write /100 for that, or a space before the % if a remainder is meant"
            ),
            Self::CapitalDigit(capital) => write!(
                f,
                "{capital} is read as the digit {}; no name starts with a capital",
                capital.to_digit(36).unwrap_or_default()
            ),
            Self::QuitStatus => write!(
                f,
                "quit takes no status, and what follows it is not read; write halt N for one"
            ),
            Self::SignsNotStep => {
                write!(f, "before a parenthesis, -- is two signs and changes no variable")
            }
            Self::EmptyBody(keyword) => {
                write!(f, "this {keyword} has an empty body; write {{}} if that is meant")
            }
            Self::EmptyIf => {
                write!(f, "this if has an empty (null) body; a body starts on the line of its if")
            }
            Self::HighBase => write!(f, "an ibase above 16 is not in the posix dialect"),
            Self::Undefined(name) => write!(f, "function {name}() is not defined"),
            Self::UnsetConstant(name, call) => write!(
                f,
                "{name} is a variable that was never set, so it is 0; write {call} for the number, or use -m"
            ),
            Self::OrdinarySeed => write!(
                f,
                "seed is an ordinary variable, and the library's random numbers do not follow it; they do under --dialect=bsd"
            ),

            Self::OrEmptyVariable(problem) => write!(f, "{problem}; is a shell variable empty?"),
            _ => write!(f, "syntax error: {}", self.syntax_error().unwrap_or_default()),
        }
    }
}

impl std::error::Error for Problem {}
