//! The tables of commands: how each is spelt, and what it means.

use crate::code::Relation;
use crate::code::command::{
    Binary, Command, Measure, Parameter, Print, Query, Random, Style, Unary,
};
use crate::math::Kernel;
use crate::settings::Spelling;
use crate::settings::dialect::Dialect;

/// A command, described for a person.
#[derive(Clone, Debug)]
pub struct Help {
    /// `r` stands for a register.
    pub spelling: String,
    /// What it takes from the stack and what it leaves, with the top on the right.
    pub effect: String,
    pub meaning: &'static str,
}

/// Makes a module of a table. A row with no command takes more of the text, and the compiler reads it.
macro_rules! table {
    ($name:ident, $prefix:literal:
        $($spelling:literal $(=> $command:expr)?, $effect:literal, $meaning:literal;)*) => {
        mod $name {
            use super::*;

            #[inline]
            pub fn find(spelling: &[u8]) -> Option<Command> {
                match spelling {
                    $($($spelling => Some($command),)?)*
                    _ => None,
                }
            }

            pub fn describe(help: &mut Vec<Help>) {
                $(help.push(Help::new($prefix, $spelling, $effect, $meaning));)*
            }
        }
    };
}

table! { shared, "":
    b"12.5", "-- n", "A number in the input base; _ is the minus sign";
    b"[text]", "-- s", "A string, whose brackets must balance";
    b"+", "a b -- a+b", "Adds";
    b"-", "a b -- a-b", "Subtracts";
    b"*", "a b -- a*b", "Multiplies";
    b"/", "a b -- a/b", "Divides, to the places that k has set";
    b"%", "a b -- a%b", "The remainder of that division";
    b"~" => Command::DivideWithRemainder, "a b -- a/b a%b", "The quotient and the remainder";
    b"^" => Command::Power, "a b -- a^b", "Raises to a whole power";
    b"v" => Command::SquareRoot, "a -- b", "The square root";
    b"P" => Command::Print(Print::Bytes), "a --", "Prints a string, or a number as bytes";
    b"c" => Command::Clear, "... --", "Clears the stack";
    b"d", "a -- a a", "Duplicates";
    b"r", "a b -- b a", "Swaps";
    b"z" => Command::Query(Query::StackDepth), "-- n", "The depth of the stack";
    b"X" => Command::Measure(Measure::Scale), "a -- n", "A number's places";
    b"k" => Command::Set(Parameter::Scale), "n --", "Sets the scale: the places that are kept";
    b"i" => Command::Set(Parameter::InputBase), "n --", "Sets the input base";
    b"o" => Command::Set(Parameter::OutputBase), "n --", "Sets the output base";
    b"K" => Command::Get(Parameter::Scale), "-- n", "The scale";
    b"I" => Command::Get(Parameter::InputBase), "-- n", "The input base";
    b"O" => Command::Get(Parameter::OutputBase), "-- n", "The output base";
    b"sr", "a --", "Stores in register r";
    b"lr", "-- a", "Loads register r";
    b"Sr", "a --", "Pushes on register r's own stack";
    b"Lr", "-- a", "Pops register r's own stack";
    b":r", "a i --", "Stores element i of array r";
    b";r", "i -- a", "Loads element i of array r";
    b"x", "s --", "Runs a string as a macro";
    b"<r", "a b --", "Runs register r if b < a; <res runs s otherwise";
    b">r", "a b --", "Runs register r if b > a";
    b"=r", "a b --", "Runs register r if b = a";
    b"!<r", "a b --", "Runs register r unless b < a; likewise !>r and !=r";
    b"G" => Command::Test(Relation::EQUAL), "a b -- 0|1", "Whether b = a";
    b"(" => Command::Test(relation(b'<')), "a b -- 0|1", "Whether b < a";
    b"{" => Command::Test(relation(b'>').negated()), "a b -- 0|1", "Whether b <= a";
    b"N" => Command::Unary(Unary::Not), "a -- 0|1", "Whether a is 0";
    b"?" => Command::ExecuteInput, "--", "Runs a line of standard input";
    b"q" => Command::Quit, "--", "Leaves two levels of macros, or ends dc";
    b"Q" => Command::QuitLevels, "n --", "Leaves n levels of macros";
    b"#", "--", "A comment, to the end of the line";
}

table! { own, "":
    b"p" => Command::Print(Print::Line { escapes: false }), "a -- a", "Prints, with a newline";
    b"n" => Command::Print(Print::Inline { escapes: false }), "a --", "Prints, with no newline";
    b"f" => Command::Print(Print::Stack { escapes: false }), "--", "Prints the stack, top first";
    b"|" => Command::ModularPower, "a b m -- a^b%m", "A power, modulo m";
    b"R" => Command::Rotate, "... n -- ...", "Brings the nth value to the top, or sinks the top";
    b"Z" => Command::Measure(Measure::SignificantDigits), "a -- n", "Counts digits, or bytes";
    b"a" => Command::Character, "a -- s", "A number's lowest byte or a string's first";
    b")" => Command::Test(relation(b'>')), "a b -- 0|1", "Whether b > a";
    b"}" => Command::Test(relation(b'<').negated()), "a b -- 0|1", "Whether b >= a";
    b"!command", "--", "Gives the rest of the line to the shell";
    b"\"text\"", "-- s", "A string on one line, with backslash escapes";
    b"'2.5e-3'", "-- n", "A number with an exponent, digits up to Z, or 0x, 0o or 0b";
}

table! { bsd, "":
    b"p" => Command::Print(Print::Line { escapes: true }), "a -- a", "Prints, with a newline";
    b"n" => Command::Print(Print::Inline { escapes: true }), "a --", "Prints, with no newline";
    b"f" => Command::Print(Print::Stack { escapes: true }), "--", "Prints the stack, top first";
    b"|" => Command::WholeModularPower, "a b m -- a^b%m", "A power, modulo m";
    b"R" => Command::Drop, "a --", "Drops";
    b"Z" => Command::Measure(Measure::Digits), "a -- n", "Counts digits, or bytes";
    b"a" => Command::Asciify, "a -- s", "A number's lowest byte or a string's first";
    b")" => Command::Test(relation(b'>')), "a b -- 0|1", "Whether b > a";
    b"}" => Command::Test(relation(b'<').negated()), "a b -- 0|1", "Whether b >= a";
    b"_" => Command::Unary(Unary::Negate), "a -- -a", "Negates, unless a number follows at once";
    b"b" => Command::Unary(Unary::Absolute), "a -- b", "The absolute value";
    b"$" => Command::Unary(Unary::Truncate), "a -- b", "Cuts the fraction off";
    b"@" => Command::Binary(Binary::Places), "a n -- b", "Cuts or pads to n places";
    b"H" => Command::Binary(Binary::ShiftLeft), "a n -- b", "Moves the point n places right";
    b"h" => Command::Binary(Binary::ShiftRight), "a n -- b", "Moves the point n places left";
    b"M" => Command::Binary(Binary::And), "a b -- 0|1", "Whether neither is 0";
    b"m" => Command::Binary(Binary::Or), "a b -- 0|1", "Whether either is not 0";
    b"u" => Command::Measure(Measure::IsNumber), "a -- 0|1", "Whether it is a number";
    b"t" => Command::Measure(Measure::IsString), "a -- 0|1", "Whether it is a string";
    b"'" => Command::Random(Random::Word), "-- n", "A random number below 2^64";
    b"\"" => Command::Random(Random::Below), "n -- m", "A random number below n";
    b"j" => Command::Random(Random::SetSeed), "n --", "Sets the seed";
    b"J" => Command::Random(Random::GetSeed), "-- n", "The seed";
    b"T" => Command::Query(Query::MaxInputBase), "-- n", "The largest input base";
    b"U" => Command::Query(Query::MaxOutputBase), "-- n", "The largest output base";
    b"V" => Command::Query(Query::MaxScale), "-- n", "The largest scale";
    b"W" => Command::Random(Random::Largest), "-- n", "The largest number that ' gives";
    b"," => Command::Query(Query::Levels), "-- n", "The depth of macros, from 1";
    b"yr", "-- n", "The depth of register r's own stack, from 1";
    b"Yr", "-- n", "The length of array r";
    b"gl" => Command::Query(Query::LineLength), "-- n", "The length of an output line";
    b"gx" => Command::Query(Query::ExtendedRegisters), "-- 0|1", "Whether -x is on";
    b"gz" => Command::Query(Query::LeadingZero), "-- 0|1", "Whether -z is on";
}

table! { openbsd, "":
    b"p" => Command::Print(Print::Line { escapes: false }), "a -- a", "Prints, with a newline";
    b"n" => Command::Print(Print::Inline { escapes: false }), "a --", "Prints, with no newline";
    b"f" => Command::Print(Print::Stack { escapes: false }), "--", "Prints the stack, top first";
    b"e" => Command::Print(Print::Aside), "a -- a", "Prints to standard error";
    b"R" => Command::Drop, "a --", "Drops";
    b"Z" => Command::Measure(Measure::Width), "a -- n", "Counts digits, or bytes";
    b"a" => Command::Asciify, "a -- s", "A number's lowest byte or a string's first";
    b"J" => Command::SkipToMark, "n --", "Leaves n levels of macros, and skips to the next M";
    b"M" => Command::Mark, "--", "Marks the place that J skips to";
}

table! { words, "@":
    b"negate" => Command::Unary(Unary::Negate), "a -- -a", "Negates";
    b"abs" => Command::Unary(Unary::Absolute), "a -- b", "The absolute value";
    b"truncate" => Command::Unary(Unary::Truncate), "a -- b", "Cuts the fraction off";
    b"places" => Command::Binary(Binary::Places), "a n -- b", "Cuts or pads to n places";
    b"shiftleft" => Command::Binary(Binary::ShiftLeft), "a n -- b", "Multiplies by 10^n, exactly";
    b"shiftright" => Command::Binary(Binary::ShiftRight), "a n -- b", "Divides by 10^n, exactly";
    b"floordiv" => Command::Binary(Binary::FloorQuotient), "a b -- c", "Divides, and rounds down to a whole number";
    b"mod" => Command::Binary(Binary::FloorRemainder), "a b -- c", "The remainder of whole division, with b's sign";
    b"divmod" => Command::DivideWithRemainder, "a b -- a/b a%b", "As ~";
    b"modexp" => Command::WholeModularPower, "a b m -- a^b%m", "As |, for whole numbers at any scale";
    b"and" => Command::Binary(Binary::And), "a b -- 0|1", "Whether neither is 0";
    b"or" => Command::Binary(Binary::Or), "a b -- 0|1", "Whether either is not 0";
    b"iswhole" => Command::Unary(Unary::IsWhole), "a -- 0|1", "Whether it has no fraction";
    b"isnumber" => Command::Measure(Measure::IsNumber), "a -- 0|1", "Whether it is a number";
    b"isstring" => Command::Measure(Measure::IsString), "a -- 0|1", "Whether it is a string";
    b"number" => Command::RequireNumber, "a -- a", "An error unless it is a number";
    b"length" => Command::Measure(Measure::Length), "a -- n", "The larger of Z and X";
    b"digits" => Command::Measure(Measure::Digits), "a -- n", "As Z, but a zero has its places";
    b"width" => Command::Measure(Measure::Width), "a -- n", "As @length, but 0 has no digits";
    b"asciify" => Command::Asciify, "a -- s", "As a, without the sign, and empty for a zero byte";
    b"scale" => Command::Get(Parameter::ShownScale), "-- n", "As K, less the header's guard";
    b"setscale" => Command::Set(Parameter::ShownScale), "n --", "As k, plus the header's guard";
    b"presetscale" => Command::Set(Parameter::PresetScale), "n --", "As k, but % ~ and | keep their scale until the next k";
    b"random" => Command::Random(Random::Unseeded), "-- n", "A random number below 2^31";
    b"rand" => Command::Random(Random::Word), "-- n", "A random number below 2^64, by the seed";
    b"irand" => Command::Random(Random::Below), "n -- m", "A random number below n, by the seed";
    b"seed" => Command::Random(Random::GetSeed), "-- n", "The seed";
    b"setseed" => Command::Random(Random::SetSeed), "n --", "Sets the seed";
    b"maxrand" => Command::Random(Random::Largest), "-- n", "The largest number that @rand gives";
    b"maxibase" => Command::Query(Query::MaxInputBase), "-- n", "The largest input base";
    b"maxobase" => Command::Query(Query::MaxOutputBase), "-- n", "The largest output base";
    b"maxscale" => Command::Query(Query::MaxScale), "-- n", "The largest scale";
    b"linelength" => Command::Query(Query::LineLength), "-- n", "The length of an output line";
    b"leadingzero" => Command::Query(Query::LeadingZero), "-- 0|1", "Whether -z is on";
    b"globalstacks" => Command::Query(Query::LocalParameters), "-- 0|1", "Whether bc's -g is on";
    b"show" => Command::Print(Print::Value { newline: true }), "a --", "Prints as a bc statement does";
    b"print" => Command::Print(Print::Value { newline: false }), "a --", "Prints as bc's print does";
    b"printf" => Command::Print(Print::Formatted), "... s --", "Prints a value for each conversion in s, as C's printf does";
    b"bare" => Command::Print(Print::Styled(Style::Digits)), "a -- a", "Prints, neither rounded nor padded";
    b"zeroed" => Command::Print(Print::Styled(Style::LeadingZero(true))), "a -- a", "Prints as under -z";
    b"unzeroed" => Command::Print(Print::Styled(Style::LeadingZero(false))), "a -- a", "Prints as without -z";
    b"space" => Command::Print(Print::Space), "--", "Prints a space if a number was printed last";
    b"read" => Command::Read, "-- n", "Reads a number from standard input";
    b"eof" => Command::IsAtEnd, "-- 0|1", "Whether @read would find no more input";
    b"ask" => Command::Ask, "s -- a", "Reads a bc expression, in the language that s names";
    b"shell" => Command::CheckedShell, "s --", "Runs a shell command, which must exist";
    b"error" => Command::Raise, "s --", "An error with that message";
    b"refuse" => Command::Refuse, "s --", "As @error, for one that is not of arithmetic";
    b"fail" => Command::FailSilently, "n --", "An error of that status, with no message";
    b"warn" => Command::Warn, "s --", "A warning with that message, once";
    b"visible" => Command::CheckVisible, "a -- a", "Warns if it is too small to show";
    b"halt" => Command::Halt, "--", "Ends dc";
    b"exit" => Command::Exit, "n --", "Ends dc with status n, from 0 to 255";
    b"load{r}", "-- a", "Loads a register, which must have been set";
    b"isset{r}", "-- 0|1", "Whether the register has been set";
    b"count{r}", "-- n", "The length of the array";
    b"join{r}", "-- s", "The elements of the array, as the bytes of a string";
    b"block[...]", "--", "Runs its text, which may span lines, as one line";
    b"loop[...][...]", "--", "Repeats the body, and the step if there is one";
    b"break", "--", "Leaves the loop";
    b"continue", "--", "Goes to the loop's step";
    b"define{f(x,a[],*b[])}[...]", "--", "Defines a function of a number, a copied array and a shared one";
    b"overload{f(x)}[...]", "--", "Adds a form of a function, for other arguments";
    b"call{f(_,a[])}", "x -- y", "Calls a function; each _ takes a value from the stack";
    b"auto{x,a[]}", "--", "Hides these registers until the function ends";
    b"keep", "--", "Restores the present scale when the function ends";
    b"return", "--", "Ends the function";
    b"undefine{f}", "s --", "Removes a function; a call of it then fails with s as advice";
    b"defined{f}", "-- 0|1", "Whether the function is defined";
}

impl Help {
    #[inline(never)]
    fn new(prefix: &str, spelling: &[u8], effect: &str, meaning: &'static str) -> Self {
        let effect = effect.to_owned();
        Self { spelling: prefix.to_owned() + &String::from_utf8_lossy(spelling), effect, meaning }
    }
}

/// Describes every command of a dialect.
pub fn help(dialect: Dialect) -> Vec<Help> {
    let mut help = Vec::new();
    shared::describe(&mut help);
    match dialect.settings().spelling {
        Spelling::Own => {
            own::describe(&mut help);
            words::describe(&mut help);
            help.extend(Kernel::ALL.iter().map(|kernel| Help {
                spelling: format!("@{}", kernel.word()),
                effect: format!("{} -- r", kernel.operands()).trim_start().to_owned(),
                meaning: kernel.meaning(),
            }));
        }
        Spelling::Bsd => bsd::describe(&mut help),
        Spelling::OpenBsd => openbsd::describe(&mut help),
    }
    help
}

/// dc's signs read from the top of the stack down: `a b>` holds when `b > a`.
pub fn relation(sign: u8) -> Relation {
    match sign {
        b'<' => Relation::GREATER,
        b'>' => Relation::LESS,
        _ => Relation::EQUAL,
    }
}

#[inline]
pub fn simple_command(spelling: Spelling, text: &[u8]) -> Option<Command> {
    match spelling {
        _ if let Some(command) = shared::find(text) => Some(command),
        Spelling::Own => own::find(text),
        Spelling::Bsd => bsd::find(text),
        Spelling::OpenBsd => openbsd::find(text),
    }
}

/// Whether text starts with a command of bsd's that is more than a number or a string.
pub fn starts_bsd_command(text: &[u8]) -> bool {
    let is_simple = |length| text.get(..length).and_then(bsd::find).is_some();
    matches!(text, [b'y' | b'Y', ..]) || is_simple(1) || is_simple(2)
}

/// The command of a word that is not a kernel's.
pub fn own_word(word: &[u8]) -> Option<Command> {
    words::find(word)
}

pub fn simple_word(word: &[u8]) -> Option<Command> {
    own_word(word).or_else(|| Kernel::named(word).map(Command::Kernel))
}

/// Whether a source note gives this command a column, as it does to `* / % : ; @call @load`.
/// Saved texts depend on this set: it may gain new commands, and no others.
#[inline]
pub fn has_column(spelling: &[u8]) -> bool {
    matches!(
        spelling,
        b"^" | b"v"
            | b"k"
            | b"i"
            | b"o"
            | b"read"
            | b"shell"
            | b"places"
            | b"shiftleft"
            | b"shiftright"
            | b"modexp"
            | b"divmod"
            | b"mod"
            | b"irand"
            | b"ask"
            | b"warn"
            | b"setscale"
            | b"visible"
            | b"floordiv"
            | b"exit"
            | b"printf"
    )
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    /// A spelling in two tables, or a kernel under one of our words, could never be reached.
    #[test]
    fn no_spelling_has_two_meanings() {
        for dialect in Dialect::ALL {
            let mut seen = HashSet::new();
            for Help { spelling, .. } in help(dialect) {
                let word = spelling.split(['{', '[']).next().filter(|word| word.starts_with('@'));
                assert!(seen.insert(word.unwrap_or(&spelling).to_owned()), "{spelling}");
            }
        }
    }
}
