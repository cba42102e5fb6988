//! The table of dialects: a row for each, given by how it differs from another.

use super::construct::Construct::*;
use super::construct::Constructs;
use super::rules::{Binding, Escapes, Length, Logic as Logical, Rules};
use crate::lex::kind::{Kind, Kinds};
use crate::library::catalogue::Edition;

const POSIX_WORDS: Kinds = Kinds::NONE.with(&[
    Kind::Auto,
    Kind::Break,
    Kind::Define,
    Kind::For,
    Kind::Ibase,
    Kind::If,
    Kind::Length,
    Kind::Obase,
    Kind::Quit,
    Kind::Return,
    Kind::Scale,
    Kind::Sqrt,
    Kind::While,
]);

/// GNU's words that MKS leaves to programs.
const NOT_IN_MKS: &[Kind] = &[
    Kind::Continue,
    Kind::Halt,
    Kind::History,
    Kind::Last,
    Kind::Limits,
    Kind::Random,
    Kind::Read,
    Kind::Warranty,
];

const GNU_WORDS: Kinds = POSIX_WORDS.with(&[Kind::Else, Kind::Print, Kind::Void]).with(NOT_IN_MKS);

pub const POSIX: Rules = Rules {
    name: "posix",
    short_option: None,
    constructs: Constructs::NONE,
    // A name has one letter, so reserving GNU's words costs nothing and gives better errors.
    reserved: GNU_WORDS,
    foreign_words: Kinds::NONE,
    warns_of_slips: false,
    has_interactive_mode: false,
    binding: Binding::Gnu,
    newline_is_empty_body: false,
    quiet_inner_assignments: false,
    runs_up_to_error: false,
    logic: Logical::ShortCircuit,
    length: Length::AllPlaces,
    escapes: Escapes::None,
    spaced_print: false,
    voids_at_run_time: false,
    reads_expressions: false,
    library: Edition::Classic,
    library_at_scale_20: false,
    face_value_digits: false,
    constants_at_each_use: false,
    scaled_roots: true,
    whole_exponents: false,
    zero_adds_no_places: false,
    spaces_between: false,
    pocket_calculator: false,
    max_output_base: i32::MAX as u32,
    engine_settings: "wrap=numbers",
};

/// What GNU's bc and the BSDs' all have.
const COMMON: Constructs = Constructs::NONE.with(&[
    LongName,
    HashComment,
    Logic,
    RelationAsValue,
    Last,
    Dot,
    Else,
    EmptyBody,
    PartialFor,
    Continue,
    Print,
    BareReturn,
    BraceOnNextLine,
]);

pub const GNU_1_06: Rules = Rules {
    name: "gnu-1.06",
    constructs: COMMON.with(&[
        Exponent,
        UnaryPlus,
        DoubledSign,
        ChainedRelation,
        History,
        Read,
        Random,
        ElseOnNextLine,
        BodyOnNextLine,
        Halt,
        Limits,
        Warranty,
        ArrayReference,
        BodyAfterBrace,
        SecondAuto,
        DefineAfterStatement,
    ]),
    reserved: GNU_WORDS.without(&[Kind::Void, Kind::Random]),
    warns_of_slips: true,
    quiet_inner_assignments: true,
    escapes: Escapes::DropUnknown,
    library: Edition::Default,
    scaled_roots: false,
    engine_settings: "",
    ..POSIX
};

pub const GNU: Rules = Rules {
    name: "gnu",
    constructs: GNU_1_06.constructs.with(&[HighDigit, VoidFunction]),
    reserved: GNU_WORDS,
    ..GNU_1_06
};

pub const SOLARIS: Rules = Rules {
    name: "solaris",
    constructs: Constructs::NONE.with(&[
        SpacedNumber,
        UnaryPlus,
        OldAssignment,
        Dot,
        EmptyBody,
        BodyAfterBrace,
        SecondAuto,
        DefineAfterStatement,
    ]),
    newline_is_empty_body: true,
    length: Length::Significant,
    face_value_digits: true,
    constants_at_each_use: true,
    whole_exponents: true,
    engine_settings: "wrap=groups",
    ..POSIX
};

pub const XPG6: Rules = Rules { name: "xpg6", library_at_scale_20: true, ..SOLARIS };

pub const MKS: Rules = Rules {
    name: "mks",
    constructs: Constructs::NONE.with(&[
        LongName,
        CapitalInName,
        HashComment,
        SpacedNumber,
        UnaryPlus,
        Logic,
        RelationAsValue,
        Dot,
        Else,
        EmptyBody,
        Print,
        OpenPrint,
        VoidStatement,
        Shell,
        BareReturn,
        BodyAfterBrace,
        SecondAuto,
        DefineAfterStatement,
    ]),
    reserved: GNU_WORDS.without(NOT_IN_MKS).with(&[Kind::Sh]),
    foreign_words: Kinds::NONE.with(NOT_IN_MKS),
    has_interactive_mode: true,
    binding: Binding::TightNot,
    length: Length::AllPlaces,
    spaced_print: true,
    library: Edition::Default,
    spaces_between: true,
    engine_settings: "wrap=numbers ranges=refuse",
    ..SOLARIS
};

pub const BSD: Rules = Rules {
    name: "bsd",
    constructs: COMMON.with(&[
        HighDigit,
        IndentedNumber,
        Exponent,
        ExponentInAnyBase,
        UnaryPlus,
        DoubledSign,
        ChainedRelation,
        PointOperator,
        StringValue,
        BsdFunction,
        ArrayLength,
        Seed,
        Read,
        ElseOnNextLine,
        ElseAfterSeparator,
        BodyOnNextLine,
        Halt,
        Limits,
        Stream,
        VoidFunction,
        ArrayReference,
        BodyAfterBrace,
        SecondAuto,
        DefineAfterStatement,
    ]),
    reserved: GNU_WORDS.without(&[Kind::History, Kind::Random, Kind::Void, Kind::Warranty]).with(
        &[
            Kind::Abs,
            Kind::Asciify,
            Kind::Divmod,
            Kind::GlobalStacks,
            Kind::Irand,
            Kind::IsNumber,
            Kind::IsString,
            Kind::LeadingZero,
            Kind::LineLength,
            Kind::Maxibase,
            Kind::Maxobase,
            Kind::Maxrand,
            Kind::Maxscale,
            Kind::Modexp,
            Kind::Rand,
            Kind::Seed,
            Kind::Stream,
        ],
    ),
    warns_of_slips: true,
    binding: Binding::TightNot,
    runs_up_to_error: true,
    logic: Logical::BothSides,
    length: Length::SignificantOrPlaces,
    escapes: Escapes::KeepUnknown,
    voids_at_run_time: true,
    reads_expressions: true,
    library: Edition::Bsd,
    face_value_digits: true,
    constants_at_each_use: true,
    whole_exponents: true,
    zero_adds_no_places: true,
    max_output_base: 1_000_000_000,
    engine_settings: "wrap=bsd ranges=refuse notation=any-base min-obase=0 arrays=grow statuses=kinds",
    ..POSIX
};

pub const OPENBSD: Rules = Rules {
    name: "openbsd",
    constructs: COMMON.with(&[UnderscoreName, IndentedNumber]),
    reserved: POSIX_WORDS.with(&[Kind::Continue, Kind::Else, Kind::Last, Kind::Print]),
    logic: Logical::Operand,
    length: Length::NoneInZero,
    escapes: Escapes::DropUnknown,
    whole_exponents: false,
    engine_settings: "wrap=openbsd zero=scaled ranges=refuse recovery=onward max-index=2048",
    ..SOLARIS
};

pub const MODERN: Rules = Rules {
    name: "modern",
    short_option: Some("-m"),
    constructs: GNU.constructs.with(&[
        CapitalExponent,
        RadixPrefix,
        DigitSeparator,
        DoubleStar,
        Ans,
    ]),
    reserved: GNU_WORDS.with(&[Kind::Ans]),
    binding: Binding::Algebraic,
    pocket_calculator: true,
    engine_settings: "columns=0 zero=leading guard=10 round=scale notation=modern",
    ..GNU
};
