//! Every option of bc and of dc: its names, its line of help and what it does. A new option is one
//! row here. Options act in the order given, so a later one overrides an earlier one.

use std::ops::RangeInclusive;

use bc_front::Target;

use super::request::{Request, ScriptOrigin};
use super::row::Action::{Bytes, Choice, Help, Path, Text, Version};
use super::row::{Row, within};
use super::values;
use crate::cli::streams::script::Script;
use crate::session::dialect::Language::{self, Bc, Dc};
use crate::session::dialect::{Dialect, OnError};
use crate::session::limit::Limit;
use crate::session::setup::{INT_MAX, Library, MOST_PLACES};

/// The rows under each heading of the help.
pub static SECTIONS: [(&str, &[Row]); 7] = [
    ("Options", GENERAL),
    ("In shell scripts", SCRIPTING),
    ("Translation", TRANSLATION),
    ("Numbers", NUMBERS),
    ("Errors", ERRORS),
    ("The terminal", TERMINAL),
    ("Limits", LIMITS),
];

pub fn rows(language: Language) -> impl Iterator<Item = &'static Row> + Clone {
    SECTIONS.iter().flat_map(|(_, rows)| *rows).filter(move |row| row.is_in(language))
}

/// A word that is no option.
pub static OPERAND: Row = Row::new(
    "files",
    "FILE",
    "Files to run; - is standard input",
    Path(|request, path| request.add_script(Script::File(path), ScriptOrigin::Operand)),
);

static GENERAL: &[Row] = &[
    Row::new(
        "expression",
        "TEXT",
        "Run TEXT, and do not read standard input",
        Bytes(|request, text| {
            request.add_script(Script::Expression(text.to_vec()), ScriptOrigin::Option);
        }),
    )
    .short("e"),
    Row::new(
        "file",
        "FILE",
        "Run FILE, and do not read standard input",
        Path(|request, path| request.add_script(Script::File(path), ScriptOrigin::Option)),
    )
    .short("f"),
    Row::flag("mathlib", "Load the math library, and set scale to 20", |request| {
        request.setup.library = Library::BuiltIn;
    })
    .short("l")
    .only(Bc),
    Row::flag("quiet", "Print no greeting", |request| request.is_quiet = true).short("q"),
    Row::flag("modern", "bc without its traps: true digits, or a warning", |request| {
        request.choose_dialect(Dialect::Modern);
    })
    .short("m")
    .only(Bc),
    Row::new(
        "dialect",
        "NAME",
        "The system that the program was written for",
        Choice(
            |language| dialects(language).iter().map(|dialect| dialect.row().name).collect(),
            |request, index| request.choose_dialect(dialects(request.setup.language)[index]),
        ),
    ),
    Row::flag("standard", "Accept only POSIX bc", Request::ask_for_standard).short("s").only(Bc),
    Row::flag("warn", "Warn of what POSIX bc lacks", |request| {
        request.setup.warn_of_extensions = true;
    })
    .short("w")
    .only(Bc),
    Row::new(
        "library",
        "FILE",
        "As -l, but load FILE in place of the built-in library",
        Path(|request, path| request.library_file = Some(path)),
    )
    .only(Bc),
    Row::flag("global-stacks", "Restore scale and the bases when a function returns", |request| {
        request.has_global_stacks = true;
    })
    .short("g")
    .only(Bc),
    Row::new(
        "redefine",
        "WORD",
        "Let a keyword that POSIX lacks be an ordinary name",
        Text(|request, word| {
            request.setup.freed_words.push(values::extension_keyword(word)?);
            Ok(())
        }),
    )
    .short("r")
    .only(Bc),
    Row::flag("extended-register", "Let registers have long names", |request| {
        request.set("extended-registers", "on");
    })
    .short("x")
    .only(Dc),
    Row::flag("trace", "Show each command and the stack after it, on standard error", |request| {
        request.setup.trace = true;
    })
    .only(Dc),
    Row::flag("no-shell", "Refuse to run shell commands", |request| request.set("shell", "off")),
    Row::new(
        "install-extras",
        "PREFIX",
        "Put the man pages, completions and library under PREFIX/share",
        Path(|request, prefix| request.extras_prefix = Some(prefix)),
    ),
    Row::new("version", "", "Print the version", Version).short("Vv"),
    Row::new("help", "", "Print this help", Help).short("h"),
];

static SCRIPTING: &[Row] = &[
    Row::new(
        "set",
        "NAME=VALUE",
        "Give a variable a decimal number before the program runs",
        Text(|request, text| {
            request.setup.variables.push(values::assignment(text)?);
            Ok(())
        }),
    )
    .only(Bc),
    Row::flag(
        "test",
        "Print no values; exit 0 if the last is not zero, 1 if it is, else 2",
        |request| {
            request.set("test", "on");
        },
    )
    .only(Bc),
];

static TRANSLATION: &[Row] = &[
    Row::flag("check", "Run nothing; say how each dialect would take the files", |request| {
        request.checks = true;
    })
    .only(Bc),
    Row::flag("compile", "Run nothing; print the dc text", |request| request.compiles = true)
        .short_by_dialect(|conventions| conventions.compile_letters)
        .only(Bc),
    Row::new(
        "target",
        "DC",
        "Write dc text for this dc: native is ours, and portable is any",
        Choice(
            |_| Target::ALL.map(Target::name).into(),
            |request, index| request.target = Some(Target::ALL[index]),
        ),
    )
    .only(Bc),
    Row::flag("explain", "With --compile: show each source line beside its dc text", |request| {
        request.setup.explain = true;
    })
    .only(Bc),
    Row::new(
        "dc",
        "PATH",
        "Run the program on this dc",
        Path(|request, path| request.foreign_dc = Some(path)),
    )
    .only(Bc),
];

static NUMBERS: &[Row] = &[
    Row::new(
        "scale",
        "N",
        "Start with N decimal places",
        Text(|request, text| store(&mut request.setup.scale, within(text, 0..=INT_MAX))),
    )
    .short("S"),
    Row::new(
        "ibase",
        "N",
        "Start with input base N",
        Text(|request, text| {
            let most = if request.setup.language == Bc { 36 } else { 16 };
            store(&mut request.setup.input_base, within(text, 2..=most))
        }),
    )
    .short("I"),
    Row::new(
        "obase",
        "N",
        "Start with output base N",
        Text(|request, text| {
            let least = request.conventions.least_output_base;
            store(&mut request.setup.output_base, within(text, least..=INT_MAX))
        }),
    )
    .short("O"),
    Row::new(
        "round",
        "N",
        "Show exactly N places, rounded",
        Text(|request, text| count(request, "round", text, 0..=MOST_PLACES)),
    ),
    Row::new(
        "significant",
        "N",
        "Show N significant digits, rounded, with an exponent if need be",
        Text(|request, text| count(request, "significant", text, 1..=MOST_PLACES)),
    ),
    Row::flag("trim", "Show no trailing zeros", |request| request.set("trim", "zeros")),
    Row::new(
        "pad",
        "N",
        "Show at least N digits before the point",
        Text(|request, text| count(request, "pad", text, 0..=MOST_PLACES)),
    ),
    Row::flag("leading-zeroes", "Show 0.5, not .5", |request| request.set("zero", "leading"))
        .short("z"),
    Row::flag("no-line-length", "Do not wrap long numbers", |request| request.set("columns", 0))
        .short("L"),
    Row::flag("digit-clamp", "Read a digit that the base lacks as its largest", |request| {
        request.set("digits", "letters");
    })
    .short_by_dialect(|conventions| conventions.clamp_letters),
    Row::flag("no-digit-clamp", "Read such a digit at its face value", |request| {
        request.set("digits", "face");
    })
    .short("C"),
    Row::new(
        "seed",
        "N",
        "Start random numbers from N, in the bsd dialect",
        Text(|request, text| store(&mut request.setup.seed, values::decimal(text))),
    )
    .short("E"),
];

const WARNINGS: [&str; 3] = ["show", "error", "ignore"];
const FORMS: [&str; 2] = ["full", "line"];

static ERRORS: &[Row] = &[
    Row::new(
        "on-error",
        "POLICY",
        "Go on and exit 1, stop, or go on and exit 0",
        Choice(
            |_| OnError::ALL.map(OnError::name).into(),
            |request, index| request.set("on-error", OnError::ALL[index].name()),
        ),
    ),
    Row::new(
        "warnings",
        "POLICY",
        "Show warnings, make them errors, or leave them out",
        Choice(|_| WARNINGS.into(), |request, index| request.set("warnings", WARNINGS[index])),
    ),
    Row::new(
        "diagnostics",
        "FORM",
        "Show the source and a caret, or one line",
        Choice(|_| FORMS.into(), |request, index| request.set("diagnostics", FORMS[index])),
    ),
];

static TERMINAL: &[Row] = &[
    Row::flag("interactive", "Treat errors and Ctrl-C as at a terminal", |request| {
        request.is_interactive = true;
    })
    .short("i"),
    Row::flag("no-prompt", "Show no prompts", |request| request.hides_prompts = true).short("P"),
    Row::flag("no-read-prompt", "Show no prompt when the program reads", |request| {
        request.hides_read_prompt = true;
    })
    .short("R"),
];

static LIMITS: &[Row] = &[
    Row::new(
        "max-digits",
        "N",
        "The most digits in a number",
        Text(|request, text| limit(request, Limit::Digits, text)),
    ),
    Row::new(
        "max-depth",
        "N",
        "The deepest that calls may go",
        Text(|request, text| limit(request, Limit::Depth, text)),
    ),
    Row::new(
        "max-recursion",
        "N",
        "As --max-depth, but 0 is the most",
        Text(|request, text| {
            let depth = Some(within(text, 0..=u64::MAX)?).filter(|&depth| depth > 0);
            request.set("max-depth", Limit::Depth.nearest(depth.unwrap_or(u64::MAX)));
            Ok(())
        }),
    )
    .only(Dc),
    Row::new(
        "max-nesting",
        "N",
        "The deepest that text may nest",
        Text(|request, text| limit(request, Limit::Nesting, text)),
    ),
    Row::new(
        "max-index",
        "N",
        "The largest array index",
        Text(|request, text| limit(request, Limit::Index, text)),
    ),
    Row::new(
        "max-line",
        "N",
        "The most bytes in a line, string or block",
        Text(|request, text| limit(request, Limit::Line, text)),
    ),
    Row::new(
        "max-memory",
        "BYTES",
        "The most bytes of memory; K, M or G may follow",
        Text(|request, text| values::bytes(text).map(|bytes| request.set("max-memory", bytes))),
    ),
    Row::new(
        "time-limit",
        "SECONDS",
        "End the run with an error after this long",
        Text(|request, text| values::seconds(text).map(|limit| request.set("time-limit", limit))),
    ),
];

fn store<T>(field: &mut Option<T>, value: Result<T, String>) -> Result<(), String> {
    value.map(|value| *field = Some(value))
}

/// Gives the setting `name` a whole number.
fn count(
    request: &mut Request,
    name: &'static str,
    text: &str,
    range: RangeInclusive<u32>,
) -> Result<(), String> {
    within(text, range).map(|count| request.set(name, count))
}

fn limit(request: &mut Request, limit: Limit, text: &str) -> Result<(), String> {
    within(text, limit.range()).map(|value| request.set(limit.name(), value))
}

fn dialects(language: Language) -> Vec<Dialect> {
    Dialect::of_language(language).collect()
}
