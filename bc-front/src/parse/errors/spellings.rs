//! Spellings that come from typeset text or from other languages, and what bc has for each.

use crate::diagnose::problem::Problem;
use crate::lex::lexicon::first_character;

/// Characters of typeset text: the UTF-8 form, the Windows-1252 form, the name, and bc's form.
const TYPOGRAPHIC: [(&str, Option<u8>, &str, &str); 17] = [
    ("−", None, "minus sign", "-"),
    ("–", Some(0x96), "dash, not a minus sign", "-"),
    ("—", Some(0x97), "dash, not a minus sign", "-"),
    ("×", Some(0xD7), "multiplication sign", "*"),
    ("·", Some(0xB7), "multiplication dot", "*"),
    ("÷", Some(0xF7), "division sign", "/"),
    ("“", Some(0x93), "quotation mark", "\""),
    ("”", Some(0x94), "quotation mark", "\""),
    ("‘", Some(0x91), "quotation mark", "\""),
    ("„", Some(0x84), "quotation mark", "\""),
    ("²", Some(0xB2), "power", "^2"),
    ("³", Some(0xB3), "power", "^3"),
    ("≤", None, "comparison", "<="),
    ("≥", None, "comparison", ">="),
    ("≠", None, "comparison", "!="),
    ("√", None, "root sign", "sqrt()"),
    ("π", None, "pi", "pi(), which -l loads"),
];

/// Operators of other languages.
const OPERATORS: [(&str, &str); 11] = [
    ("**", "use ^ for a power, or -m, which takes both"),
    ("//", "a comment starts with #, and / divides; under -m it divides and rounds down"),
    ("<<", "multiply by a power of 2; in --dialect=bsd it moves the decimal point"),
    (">>", "divide by a power of 2; in --dialect=bsd it moves the decimal point"),
    ("<>", "use !="),
    ("=>", "use >="),
    ("=<", "use <="),
    ("===", "use =="),
    ("!==", "use !="),
    (":=", "use ="),
    ("\\n", "end a statement with ';' or a real newline"),
];

/// Words of other languages that stand between two operands.
const INFIXES: [(&str, &str); 4] =
    [("and", "use &&"), ("or", "use ||"), ("mod", "use %"), ("div", "use / with scale=0")];

/// Words of other languages that stand before a statement or an operand.
const PREFIXES: [(&str, &str); 10] = [
    ("def", "use define"),
    ("func", "use define"),
    ("function", "use define"),
    ("not", "use !"),
    ("then", "the statement follows the condition, in braces if it is long"),
    ("do", "the statement follows the condition, in braces if it is long"),
    ("elif", "use else if"),
    ("let", "a variable needs no declaration"),
    ("var", "a variable needs no declaration"),
    ("echo", "use print"),
];

/// Units that programs print after a number. A capital before one, as in `4Gi`, reads as a digit.
const UNITS: [&str; 14] =
    ["k", "m", "g", "t", "i", "kb", "mb", "gb", "tb", "s", "ms", "us", "ns", "px"];

/// What other programs print where they have no number.
const NON_NUMBERS: [&str; 6] = ["NaN", "Inf", "Infinity", "None", "Null", "Nil"];

pub fn non_number(word: &[u8]) -> Option<&'static str> {
    NON_NUMBERS.into_iter().find(|it| it.as_bytes() == word)
}

pub fn is_unit(word: &[u8]) -> bool {
    UNITS.iter().any(|unit| unit.as_bytes() == word)
}

/// The operator that `text` starts with, if it is longer than `shortest` bytes.
pub fn operator(text: &[u8], shortest: usize) -> Option<Problem> {
    let is_there =
        |spelling: &str| spelling.len() > shortest && text.starts_with(spelling.as_bytes());
    let &(spelling, cure) = OPERATORS.iter().find(|(spelling, _)| is_there(spelling))?;
    Some(Problem::ForeignOperator(spelling, cure))
}

pub fn infix_word(word: &[u8]) -> Option<Problem> {
    foreign_word(&INFIXES, word)
}

pub fn prefix_word(word: &[u8]) -> Option<Problem> {
    foreign_word(&PREFIXES, word)
}

fn foreign_word(table: &[(&'static str, &'static str)], word: &[u8]) -> Option<Problem> {
    let &(spelling, cure) = table.iter().find(|(spelling, _)| spelling.as_bytes() == word)?;
    Some(Problem::ForeignWord(spelling, cure))
}

pub fn typographic(character: &[u8]) -> Option<Problem> {
    let (_, _, name, plain) =
        TYPOGRAPHIC.iter().find(|(utf8, legacy, ..)| match first_character(character) {
            Some(_) => character == utf8.as_bytes(),
            None => character.first() == legacy.as_ref(),
        })?;
    Some(Problem::Typographic(name, plain))
}
