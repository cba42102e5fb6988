//! The table of dialects: a row for each, given by how it differs from another.

use super::behaviour::Behaviour::*;
use super::behaviour::Behaviours;
use super::construct::Construct::*;
use super::construct::Constructs;
use super::kind::{Kind, Kinds};
use super::rules::{Binding, Escapes, Length, Logic as Logical, Rules};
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
    behaviours: Behaviours::NONE.with(&[RootsScaled]),
    binding: Binding::Gnu,
    logic: Logical::ShortCircuit,
    length: Length::AllPlaces,
    escapes: Escapes::None,
    library: Edition::Classic,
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
        HaltStatus,
        Printf,
        Limits,
        Warranty,
        ArrayReference,
        BodyAfterBrace,
        SecondAuto,
        DefineAfterStatement,
    ]),
    reserved: GNU_WORDS.without(&[Kind::Void, Kind::Random]),
    behaviours: Behaviours::NONE.with(&[WarnsOfMistakes, QuietInnerAssignments]),
    escapes: Escapes::DropUnknown,
    library: Edition::Default,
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
    behaviours: POSIX.behaviours.with(&[
        NewlineIsEmptyBody,
        DigitsFace,
        ConstantsUse,
        ExponentsWhole,
    ]),
    length: Length::Significant,
    engine_settings: "wrap=groups fractions=scale roots=keep-zero exponents=unscaled \
                      ranges=refuse recovery=onward",
    ..POSIX
};

pub const XPG6: Rules =
    Rules { name: "xpg6", behaviours: SOLARIS.behaviours.with(&[LibraryAtScale20]), ..SOLARIS };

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
    behaviours: SOLARIS.behaviours.with(&[InteractiveMode, SpacedPrint, SpacesBetween]),
    binding: Binding::TightNot,
    length: Length::AllPlaces,
    library: Edition::Default,
    engine_settings: "wrap=groups ranges=refuse",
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
    behaviours: POSIX.behaviours.with(&[
        WarnsOfMistakes,
        RunsUpToError,
        VoidsAtRunTime,
        ReadsExpressions,
        DigitsFace,
        ConstantsUse,
        ExponentsWhole,
        SumsBsd,
    ]),
    binding: Binding::TightNot,
    logic: Logical::BothSides,
    length: Length::SignificantOrPlaces,
    escapes: Escapes::KeepUnknown,
    library: Edition::Bsd,
    max_output_base: 1_000_000_000,
    engine_settings: "wrap=bsd ranges=refuse notation=any-base min-obase=0 arrays=grow statuses=kinds",
    ..POSIX
};

pub const OPENBSD: Rules = Rules {
    name: "openbsd",
    constructs: COMMON.with(&[UnderscoreName, IndentedNumber]),
    reserved: POSIX_WORDS.with(&[Kind::Continue, Kind::Else, Kind::Last, Kind::Print]),
    behaviours: SOLARIS.behaviours.without(&[ExponentsWhole]).with(&[QuitDropsLine]),
    logic: Logical::Operand,
    length: Length::NoneInZero,
    escapes: Escapes::DropUnknown,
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
        FloorDivision,
        TypographicOperator,
        Ans,
    ]),
    reserved: GNU_WORDS.with(&[Kind::Ans]),
    behaviours: GNU.behaviours.with(&[
        LoadsLibrary,
        RealPowers,
        FlooredRemainder,
        NamedConstants,
        UnsetIsError,
        RoundsResults,
        WarnsOfAllCapitals,
    ]),
    binding: Binding::Algebraic,
    engine_settings: "columns=0 zero=leading guard=10 numbers=real round=scale notation=modern",
    ..GNU
};
