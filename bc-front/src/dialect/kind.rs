//! The table of tokens: how each is spelt, its class in the grammar, and the construct that it is.

use super::construct::Construct;
use super::set::set_of;

/// Declares `Kind`. A row is `Name b"spelling" b'class'`, and a construct if POSIX lacks the token.
macro_rules! kinds {
    (
        varied { $($(#[$note:meta])* $varied:ident $varied_class:literal;)* }
        signs { $($sign:ident $sign_text:literal $sign_class:literal $($sign_needs:ident)?;)* }
        words { $($word:ident $word_text:literal $word_class:literal $($word_needs:ident)?;)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Kind {
            $($(#[$note])* $varied,)*
            $($sign,)*
            $($word,)*
        }

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$varied,)* $(Self::$sign,)* $(Self::$word,)*];
            const WORDS: &[Self] = &[$(Self::$word),*];

            /// What stands for the token in the string that the grammar reads.
            #[inline]
            pub const fn class(self) -> u8 {
                const OF_KIND: &[u8] =
                    &[$($varied_class,)* $($sign_class,)* $($word_class,)*];
                OF_KIND[self as usize]
            }

            #[inline]
            pub const fn construct(self) -> Option<Construct> {
                match self {
                    $($(Self::$sign => Some(Construct::$sign_needs),)?)*
                    $($(Self::$word => Some(Construct::$word_needs),)?)*
                    _ => None,
                }
            }

            /// A keyword's text.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$word => str::from_utf8($word_text).unwrap_or_default(),)*
                    _ => "",
                }
            }

            #[inline(always)]
            pub const fn of_sign(text: &[u8]) -> Option<Self> {
                match text {
                    $($sign_text => Some(Self::$sign),)*
                    _ => None,
                }
            }

            /// The keyword that a word is in some dialect.
            #[inline(always)]
            pub fn of_word(text: &[u8]) -> Option<Self> {
                // For each byte, a bit for the length of each keyword that starts with it, and
                // the same for those that end in it. Few names pass both tests.
                const LENGTHS: [(u16, u16); 256] = {
                    let mut lengths = [(0, 0); 256];
                    $(
                        let word = $word_text;
                        lengths[word[0] as usize].0 |= 1 << word.len();
                        lengths[word[word.len() - 1] as usize].1 |= 1 << word.len();
                    )*
                    lengths
                };
                let (first, last) = (usize::from(*text.first()?), usize::from(*text.last()?));
                let lengths = LENGTHS[first].0 & LENGTHS[last].1;
                (lengths >> (text.len() % 16) & 1 == 1).then(|| Self::search_words(text))?
            }

            #[inline(never)]
            fn search_words(text: &[u8]) -> Option<Self> {
                match text {
                    $($word_text => Some(Self::$word),)*
                    _ => None,
                }
            }

            pub fn is_word(self) -> bool {
                matches!(self, $(Self::$word)|*)
            }
        }
    };
}

kinds! {
    varied {
        /// A number of decimal digits and at most a point, all on one line.
        Decimal b'0';
        /// A number whose `E` starts an exponent, or whose `X` ends a prefix.
        Capitalised b'0';
        /// A number in any other form.
        Numeral b'0';
        Name b'x';
        String b'"';
        /// A string, in a dialect where it may stand as a number may.
        StringValue b'0';
        /// A `*` that starts an entry of a list.
        Reference b'&';
        /// A `;` inside brackets, which ends no statement.
        InnerSemicolon b':';
        /// The name `printf`, before a parenthesis and a string.
        Printf b'Q';
        /// A character or an operator that the dialect has no use for.
        Foreign b'?';
    }
    signs {
        // `is_punctuation` takes these, up to the dot, as a range.
        Newline          b"\n"  b';';
        Semicolon        b";"   b';';
        Comma            b","   b',';
        OpenParenthesis  b"("   b'(';
        CloseParenthesis b")"   b')';
        OpenBracket      b"["   b'[';
        CloseBracket     b"]"   b']';
        OpenBrace        b"{"   b'{';
        CloseBrace       b"}"   b'}';
        Dot              b"."   b'.' Dot;

        Increment        b"++"  b'+';
        Decrement        b"--"  b'+';
        Plus             b"+"   b'-';
        Minus            b"-"   b'-';
        Not              b"!"   b'!';
        Truncate         b"$"   b'$' PointOperator;
        Times            b"*"   b'*';
        Divide           b"/"   b'*';
        FloorDivide      b"//"  b'*' FloorDivision;
        Remainder        b"%"   b'*';
        Power            b"^"   b'*';
        DoubleStar       b"**"  b'*' DoubleStar;
        Places           b"@"   b'*' PointOperator;
        ShiftLeft        b"<<"  b'*' PointOperator;
        ShiftRight       b">>"  b'*' PointOperator;
        Less             b"<"   b'*';
        LessOrEqual      b"<="  b'*';
        Equal            b"=="  b'*';
        NotEqual         b"!="  b'*';
        GreaterOrEqual   b">="  b'*';
        Greater          b">"   b'*';
        And              b"&&"  b'*';
        Or               b"||"  b'*';

        // `is_assignment` takes these as a range.
        Assign           b"="   b'*';
        PlusAssign       b"+="  b'*';
        MinusAssign      b"-="  b'*';
        TimesAssign      b"*="  b'*';
        DivideAssign     b"/="  b'*';
        FloorDivideAssign b"//=" b'*' FloorDivision;
        RemainderAssign  b"%="  b'*';
        PowerAssign      b"^="  b'*';
        DoubleStarAssign b"**=" b'*' DoubleStar;
        PlacesAssign     b"@="  b'*' PointOperator;
        ShiftLeftAssign  b"<<=" b'*' PointOperator;
        ShiftRightAssign b">>=" b'*' PointOperator;
    }
    words {
        Define       b"define"        b'D';
        Void         b"void"          b'V';
        Auto         b"auto"          b'A';
        If           b"if"            b'I';
        Else         b"else"          b'E' Else;
        While        b"while"         b'W';
        For          b"for"           b'F';
        Return       b"return"        b'R';
        Print        b"print"         b'P' Print;
        Stream       b"stream"        b'P' Stream;
        Break        b"break"         b'S';
        Continue     b"continue"      b'S' Continue;
        Halt         b"halt"          b'H' Halt;
        Limits       b"limits"        b'S' Limits;
        Warranty     b"warranty"      b'S' Warranty;
        Sh           b"sh"            b'S' Shell;
        Quit         b"quit"          b'?';

        Scale        b"scale"         b'k';
        Ibase        b"ibase"         b'.';
        Obase        b"obase"         b'.';
        Last         b"last"          b'.' Last;
        Ans          b"ans"           b'.' Ans;
        History      b"history"       b'.' History;
        Seed         b"seed"          b'.' Seed;

        Length       b"length"        b'f';
        Sqrt         b"sqrt"          b'f';
        Read         b"read"          b'f' Read;
        Random       b"random"        b'f' Random;
        Abs          b"abs"           b'f' BsdFunction;
        Asciify      b"asciify"       b'f' BsdFunction;
        Divmod       b"divmod"        b'f' BsdFunction;
        GlobalStacks b"global_stacks" b'f' BsdFunction;
        Irand        b"irand"         b'f' BsdFunction;
        IsNumber     b"is_number"     b'f' BsdFunction;
        IsString     b"is_string"     b'f' BsdFunction;
        LeadingZero  b"leading_zero"  b'f' BsdFunction;
        LineLength   b"line_length"   b'f' BsdFunction;
        Maxibase     b"maxibase"      b'f' BsdFunction;
        Maxobase     b"maxobase"      b'f' BsdFunction;
        Maxrand      b"maxrand"       b'f' BsdFunction;
        Maxscale     b"maxscale"      b'f' BsdFunction;
        Modexp       b"modexp"        b'f' BsdFunction;
        Rand         b"rand"          b'f' BsdFunction;
    }
}

impl Kind {
    /// Whether a name before this token is a variable that is only read.
    #[inline(always)]
    pub fn leaves_name_alone(self) -> bool {
        !matches!(self.class(), b'(' | b'[' | b'+') && !self.is_assignment()
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Decimal | Self::Capitalised | Self::Numeral)
    }

    pub fn is_string(self) -> bool {
        matches!(self, Self::String | Self::StringValue)
    }

    /// Whether it ends a statement.
    pub fn is_separator(self) -> bool {
        self.class() == b';'
    }

    /// Whether it is a variable that is spelt as a keyword, or the dot.
    pub fn is_special_variable(self) -> bool {
        matches!(self.class(), b'.' | b'k')
    }

    pub fn is_builtin_function(self) -> bool {
        self.class() == b'f'
    }

    /// Whether it is `++` or `--`.
    pub fn is_step(self) -> bool {
        self.class() == b'+'
    }

    /// Whether it is a separator, a comma or a bracket, which starts no longer token.
    pub fn is_punctuation(self) -> bool {
        (Self::Newline..=Self::CloseBrace).contains(&self)
    }

    pub fn is_assignment(self) -> bool {
        (Self::Assign..=Self::ShiftRightAssign).contains(&self)
    }

    /// Whether it can stand between two operands.
    pub fn is_infix(self) -> bool {
        matches!(self.class(), b'*' | b'-' | b'&')
    }

    /// Whether a place may start with it. A place is what can be assigned to: a variable or an element.
    pub fn starts_place(self) -> bool {
        self == Self::Name || self.is_special_variable()
    }

    pub fn ends_place(self) -> bool {
        self.starts_place() || self == Self::CloseBracket
    }
}

set_of!(Kinds, Kind, u128);

impl Kinds {
    /// The keywords in the set.
    pub fn words(self) -> impl Iterator<Item = Kind> {
        Kind::WORDS.iter().copied().filter(move |&kind| self.contains(kind))
    }
}
