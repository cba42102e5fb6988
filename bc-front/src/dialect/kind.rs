//! The table of tokens: how each is spelt, its class in the grammar, and the construct that it is.

use super::construct::Construct;
use super::set::set_of;

/// Declares `Kind`. A row is `Name "spelling" 'class'`, and a construct if POSIX lacks the token.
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
                    &[$($varied_class as u8,)* $($sign_class as u8,)* $($word_class as u8,)*];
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

            pub const fn of_sign(text: &[u8]) -> Option<Self> {
                match text {
                    $($sign_text => Some(Self::$sign),)*
                    _ => None,
                }
            }

            /// The keyword that a word is in some dialect.
            #[inline]
            pub fn of_word(text: &[u8]) -> Option<Self> {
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
        Decimal '0';
        /// A number whose `E` starts an exponent, or whose `X` ends a prefix.
        Capitalised '0';
        /// A number in any other form.
        Numeral '0';
        Name 'x';
        String '"';
        /// A string, in a dialect where it may stand as a number may.
        StringValue '0';
        /// A `*` that starts an entry of a list.
        Reference '&';
        /// A `;` inside brackets, which ends no statement.
        InnerSemicolon ':';
        /// The name `printf`, before a parenthesis and a string.
        Printf 'Q';
        /// A character or an operator that the dialect has no use for.
        Foreign '?';
    }
    signs {
        // `is_punctuation` takes these, up to the dot, as a range.
        Newline          b"\n"  ';';
        Semicolon        b";"   ';';
        Comma            b","   ',';
        OpenParenthesis  b"("   '(';
        CloseParenthesis b")"   ')';
        OpenBracket      b"["   '[';
        CloseBracket     b"]"   ']';
        OpenBrace        b"{"   '{';
        CloseBrace       b"}"   '}';
        Dot              b"."   '.' Dot;

        Increment        b"++"  '+';
        Decrement        b"--"  '+';
        Plus             b"+"   '-';
        Minus            b"-"   '-';
        Not              b"!"   '!';
        Truncate         b"$"   '$' PointOperator;
        Times            b"*"   '*';
        Divide           b"/"   '*';
        FloorDivide      b"//"  '*' FloorDivision;
        Remainder        b"%"   '*';
        Power            b"^"   '*';
        DoubleStar       b"**"  '*' DoubleStar;
        Places           b"@"   '*' PointOperator;
        ShiftLeft        b"<<"  '*' PointOperator;
        ShiftRight       b">>"  '*' PointOperator;
        Less             b"<"   '*';
        LessOrEqual      b"<="  '*';
        Equal            b"=="  '*';
        NotEqual         b"!="  '*';
        GreaterOrEqual   b">="  '*';
        Greater          b">"   '*';
        And              b"&&"  '*';
        Or               b"||"  '*';

        // `is_assignment` takes these as a range.
        Assign           b"="   '*';
        PlusAssign       b"+="  '*';
        MinusAssign      b"-="  '*';
        TimesAssign      b"*="  '*';
        DivideAssign     b"/="  '*';
        FloorDivideAssign b"//=" '*' FloorDivision;
        RemainderAssign  b"%="  '*';
        PowerAssign      b"^="  '*';
        DoubleStarAssign b"**=" '*' DoubleStar;
        PlacesAssign     b"@="  '*' PointOperator;
        ShiftLeftAssign  b"<<=" '*' PointOperator;
        ShiftRightAssign b">>=" '*' PointOperator;
    }
    words {
        Define       b"define"        'D';
        Void         b"void"          'V';
        Auto         b"auto"          'A';
        If           b"if"            'I';
        Else         b"else"          'E' Else;
        While        b"while"         'W';
        For          b"for"           'F';
        Return       b"return"        'R';
        Print        b"print"         'P' Print;
        Stream       b"stream"        'P' Stream;
        Break        b"break"         'S';
        Continue     b"continue"      'S' Continue;
        Halt         b"halt"          'H' Halt;
        Limits       b"limits"        'S' Limits;
        Warranty     b"warranty"      'S' Warranty;
        Sh           b"sh"            'S' Shell;
        Quit         b"quit"          '?';

        Scale        b"scale"         'k';
        Ibase        b"ibase"         '.';
        Obase        b"obase"         '.';
        Last         b"last"          '.' Last;
        Ans          b"ans"           '.' Ans;
        History      b"history"       '.' History;
        Seed         b"seed"          '.' Seed;

        Length       b"length"        'f';
        Sqrt         b"sqrt"          'f';
        Read         b"read"          'f' Read;
        Random       b"random"        'f' Random;
        Abs          b"abs"           'f' BsdFunction;
        Asciify      b"asciify"       'f' BsdFunction;
        Divmod       b"divmod"        'f' BsdFunction;
        GlobalStacks b"global_stacks" 'f' BsdFunction;
        Irand        b"irand"         'f' BsdFunction;
        IsNumber     b"is_number"     'f' BsdFunction;
        IsString     b"is_string"     'f' BsdFunction;
        LeadingZero  b"leading_zero"  'f' BsdFunction;
        LineLength   b"line_length"   'f' BsdFunction;
        Maxibase     b"maxibase"      'f' BsdFunction;
        Maxobase     b"maxobase"      'f' BsdFunction;
        Maxrand      b"maxrand"       'f' BsdFunction;
        Maxscale     b"maxscale"      'f' BsdFunction;
        Modexp       b"modexp"        'f' BsdFunction;
        Rand         b"rand"          'f' BsdFunction;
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

    /// Whether something that can be assigned to may start with it.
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
