//! Every option of bc and of dc, with its line of help.
//!
//! A long option may be shortened. An alias here keeps a short form that a later option would
//! have made ambiguous.

use std::ffi::OsString;
use std::path::PathBuf;

use bc_front::{DiagnosticForm, Target, Warnings};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, value_parser};

use crate::cli::conventions::Conventions;
use crate::session::dialect::Dialect;
use crate::session::limit::Limit;
use crate::session::number::Number;
use crate::session::setup::{Language, MOST_PLACES, OnError};

/// Build scripts compare the second word with GNU's versions.
pub const BC_VERSION: &str = concat!("1.07.1 (bcdc ", env!("CARGO_PKG_VERSION"), ")");
pub const DC_VERSION: &str = concat!("1.4.1 (bcdc ", env!("CARGO_PKG_VERSION"), ")");

const INT_MAX: i64 = i32::MAX as i64;

const BC_EXAMPLES: &str = "\
Examples:
  echo 'scale=3; 7/2' | bc          3.500
  bc -m -e '2*pi; 0xFF; 9^.5'       a pocket calculator
  bc --round=2 -z -e 2/3            0.67
  bc -I 16 -O 2 -e FF               11111111
  bc --compile -e 2^100 | dc        translate, then run
  bc --check prog.bc                which dialects accept it?";

const DC_EXAMPLES: &str = "\
Examples:
  dc -e '2 3+p'                     5
  echo '10k 2vp' | dc               1.4142135623
  dc --trace -e '2 3+4*p'           the stack after each command
  bc -c prog.bc </dev/null | dc     run a translated bc program";

pub fn command(language: Language, conventions: &Conventions) -> Command {
    let version = Arg::new("version").long("version").short('V').visible_short_alias('v');
    let command = Command::new(conventions.program)
        .no_binary_name(true)
        .args_override_self(true)
        .infer_long_args(true)
        .disable_version_flag(true)
        .args(sources(language));
    let command = match language {
        Language::Bc => bc(command, conventions),
        Language::Dc => dc(command),
    };
    command
        .arg(version.help("Print the version").action(ArgAction::Version))
        .next_help_heading("Numbers")
        .args(numbers(language, conventions))
        .next_help_heading("Errors")
        .args(errors())
        .next_help_heading("The terminal")
        .args(terminal())
        .next_help_heading("Limits")
        .args(Limit::ALL.map(limit))
}

fn sources(language: Language) -> [Arg; 4] {
    let paths =
        |argument: Arg| argument.action(ArgAction::Append).value_parser(value_parser!(PathBuf));
    [
        paths(Arg::new("files").value_name("FILE").help("Files to run; - is standard input")),
        option("expression", Some('e'), "TEXT", "Run TEXT, and do not read standard input")
            .aliases(if language == Language::Dc { &["e", "ex"][..] } else { &[] })
            .action(ArgAction::Append)
            .allow_hyphen_values(true)
            .value_parser(value_parser!(OsString)),
        paths(option("file", Some('f'), "FILE", "Run FILE, and do not read standard input")),
        flag("no-shell", None, "Refuse to run shell commands"),
    ]
}

fn bc(command: Command, conventions: &Conventions) -> Command {
    let targets = vec![("native", Target::Native), ("portable", Target::Portable)];
    let mut compile_letters = conventions.compile_letters.iter().copied();
    let standard = match conventions.has_strict_mode {
        true => "Make what POSIX bc lacks an error",
        false => "Accept only POSIX bc: --dialect=posix",
    };
    let own = [
        flag("mathlib", Some('l'), "Load the math library, and set scale to 20"),
        option("library", None, "FILE", "As -l, but load FILE in place of the built-in library")
            .value_parser(value_parser!(PathBuf)),
        flag("modern", Some('m'), "bc without its traps: --dialect=modern")
            .overrides_with("dialect"),
        dialect(Language::Bc, "The bc that the program was written for").aliases(["di", "dia"]),
        flag("standard", Some('s'), standard),
        flag("warn", Some('w'), "Warn of what POSIX bc lacks").aliases(["w", "wa", "war"]),
        flag("global-stacks", Some('g'), "Restore scale and the bases when a function returns"),
        option("redefine", Some('r'), "WORD", "Let a keyword that POSIX lacks be an ordinary name")
            .action(ArgAction::Append),
        flag("check", None, "Run nothing; say how each dialect would take the files")
            .conflicts_with_all(["compile", "dc"]),
        flag("compile", compile_letters.next(), "Run nothing; print the dc text")
            .visible_short_aliases(compile_letters),
        option("target", None, "DCS", "Write dc text for our dc, or for any")
            .alias("t")
            .value_parser(choice(targets)),
        flag("explain", None, "With --compile: show each source line beside its dc text")
            .requires("compile"),
        option("dc", None, "PATH", "Run the program on this dc")
            .value_parser(value_parser!(PathBuf))
            .conflicts_with("compile"),
        install_extras(),
    ];
    command
        .version(BC_VERSION)
        .about("An arbitrary-precision calculator language")
        .after_help(BC_EXAMPLES)
        .args(own)
}

fn dc(command: Command) -> Command {
    let own = [
        dialect(Language::Dc, "The dc that the text was written for").aliases(["d", "di", "dia"]),
        flag("extended-register", Some('x'), "Let registers have long names"),
        flag("trace", None, "Show each command and the stack after it, on standard error")
            .aliases(["t", "tr"]),
        install_extras().alias("in"),
        option("max-recursion", None, "N", "As --max-depth, but 0 is the most")
            .value_parser(value_parser!(u64))
            .overrides_with("max-depth")
            .help_heading("Limits"),
    ];
    command
        .version(DC_VERSION)
        .about("An arbitrary-precision reverse-Polish calculator")
        .after_help(DC_EXAMPLES)
        .args(own)
}

fn numbers(language: Language, conventions: &Conventions) -> [Arg; 11] {
    let most_input_base = if language == Language::Bc { 36 } else { 16 };
    let places = || value_parser!(u32).range(..=i64::from(MOST_PLACES));
    [
        option("scale", Some('S'), "N", "Start with N decimal places")
            .aliases((language == Language::Dc).then_some("s"))
            .allow_negative_numbers(true)
            .value_parser(value_parser!(u32).range(..=INT_MAX)),
        option("ibase", Some('I'), "N", "Start with input base N")
            .value_parser(value_parser!(u32).range(2..=most_input_base)),
        option("obase", Some('O'), "N", "Start with output base N")
            .value_parser(value_parser!(u32).range(conventions.least_output_base.into()..=INT_MAX)),
        option("round", None, "N", "Show exactly N places, rounded").value_parser(places()),
        flag("trim", None, "Show no trailing zeros"),
        option("pad", None, "N", "Show at least N digits before the point").value_parser(places()),
        flag("leading-zeroes", Some('z'), "Show 0.5, not .5"),
        flag("no-line-length", Some('L'), "Do not wrap long numbers"),
        flag(
            "digit-clamp",
            conventions.clamp_letter,
            "Read a digit that the base lacks as its largest",
        )
        .overrides_with("no-digit-clamp"),
        flag("no-digit-clamp", Some('C'), "Read such a digit at its face value"),
        option("seed", Some('E'), "N", "Start random numbers from N, in the bsd dialect")
            .allow_negative_numbers(true)
            .value_parser(|text: &str| text.parse::<Number>()),
    ]
}

fn errors() -> [Arg; 3] {
    let policies =
        vec![("continue", OnError::Continue), ("stop", OnError::Stop), ("ignore", OnError::Ignore)];
    let warnings =
        vec![("show", Warnings::Show), ("error", Warnings::Error), ("ignore", Warnings::Ignore)];
    let forms = vec![("full", DiagnosticForm::Full), ("line", DiagnosticForm::Line)];
    [
        option("on-error", None, "POLICY", "Go on and exit 1, stop, or go on and exit 0")
            .value_parser(choice(policies)),
        option("warnings", None, "POLICY", "Show warnings, make them errors, or leave them out")
            .value_parser(choice(warnings)),
        option("diagnostics", None, "FORM", "Show the source and a caret, or one line")
            .value_parser(choice(forms)),
    ]
}

fn terminal() -> [Arg; 4] {
    [
        flag("interactive", Some('i'), "Treat errors and Ctrl-C as at a terminal"),
        flag("quiet", Some('q'), "Print no greeting"),
        flag("no-prompt", Some('P'), "Show no prompts"),
        flag("no-read-prompt", Some('R'), "Show no prompt when the program reads"),
    ]
}

pub fn limit_option(limit: Limit) -> (&'static str, &'static str) {
    match limit {
        Limit::Digits => ("max-digits", "The most digits in a number"),
        Limit::Depth => ("max-depth", "The deepest that calls may go"),
        Limit::Nesting => ("max-nesting", "The deepest that text may nest"),
        Limit::Index => ("max-index", "The largest array index"),
        Limit::Line => ("max-line", "The most bytes in a line, string or block"),
        Limit::Memory => ("max-memory", "The most bytes of memory; K, M or G may follow"),
    }
}

fn limit(limit: Limit) -> Arg {
    let (name, help) = limit_option(limit);
    match limit {
        Limit::Memory => option(name, None, "BYTES", help).value_parser(bytes),
        _ => option(name, None, "N", help).value_parser(value_parser!(u64).range(limit.range())),
    }
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let units = [('K', 1 << 10), ('M', 1 << 20), ('G', 1 << 30)];
    let with_unit = |(letter, unit): (char, u64)| {
        Some((text.strip_suffix([letter, letter.to_ascii_lowercase()])?, unit))
    };
    let (count, unit) = units.into_iter().find_map(with_unit).unwrap_or((text, 1));
    let bytes = count.parse::<u64>().ok().and_then(|count| count.checked_mul(unit));
    bytes
        .filter(|bytes| Limit::Memory.range().contains(bytes))
        .ok_or("write a count of bytes, such as 500000000 or 512M")
}

fn dialect(language: Language, help: &'static str) -> Arg {
    let dialects = Dialect::of_language(language).map(|dialect| (dialect.row().name, dialect));
    option("dialect", None, "NAME", help).value_parser(choice(dialects.collect()))
}

fn install_extras() -> Arg {
    let help = "Put the man pages, completions and library under PREFIX/share";
    option("install-extras", None, "PREFIX", help).value_parser(value_parser!(PathBuf))
}

fn flag(long: &'static str, short: Option<char>, help: &'static str) -> Arg {
    Arg::new(long).long(long).short(short).help(help).action(ArgAction::SetTrue)
}

fn option(long: &'static str, short: Option<char>, value: &'static str, help: &'static str) -> Arg {
    Arg::new(long).long(long).short(short).value_name(value).help(help)
}

/// A parser that takes one of the names in `choices`, and gives what goes with it.
fn choice<T: Copy + Send + Sync + 'static>(
    choices: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(move |name| {
        choices.iter().find(|(known, _)| *known == name).map(|(_, value)| *value).ok_or("unknown")
    })
}

#[cfg(test)]
mod tests {
    use clap::error::ErrorKind;
    use clap::parser::ValueSource;

    use super::*;

    /// The long options of version 0.1, each with a value if it takes one.
    const SHARED: &str = "expression=1 file=p dialect=solaris scale=1 ibase=2 obase=2 leading-zeroes \
        no-line-length on-error=stop no-shell install-extras=p version help max-digits=100 \
        max-depth=1 max-nesting=1 max-index=1 max-line=80";
    const BC: &str = "mathlib library=p quiet interactive standard warn check compile \
        target=native explain dc=p";
    const DC: &str = "trace";

    #[test]
    fn every_prefix_that_version_0_1_took_keeps_its_meaning() {
        for (language, own) in [(Language::Bc, BC), (Language::Dc, DC)] {
            let options: Vec<_> = [SHARED, own]
                .into_iter()
                .flat_map(str::split_whitespace)
                .map(|option| option.split_at(option.find('=').unwrap_or(option.len())))
                .collect();
            for &(name, value) in &options {
                let is_own = |prefix: &&str| {
                    options.iter().all(|(other, _)| *other == name || !other.starts_with(prefix))
                };
                for prefix in (1..=name.len()).map(|end| &name[..end]).filter(is_own) {
                    for dialect in Dialect::of_language(language) {
                        let command = command(language, Conventions::of(language, dialect));
                        let word = format!("--{prefix}{value}");
                        assert!(means(command, &word, name), "{language:?}, {dialect}: {word}");
                    }
                }
            }
        }
    }

    fn means(command: Command, word: &str, name: &str) -> bool {
        let needed = (name == "explain").then_some("--compile");
        match command.try_get_matches_from(needed.into_iter().chain([word])) {
            Ok(matches) => matches.value_source(name) == Some(ValueSource::CommandLine),
            Err(request) => matches!(
                (request.kind(), name),
                (ErrorKind::DisplayHelp, "help") | (ErrorKind::DisplayVersion, "version")
            ),
        }
    }
}
