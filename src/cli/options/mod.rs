//! Reads a command line and the environment into what is to be done.

mod environment;
mod scripts;
pub mod table;
mod words;

use std::ffi::OsString;
use std::path::PathBuf;

use bc_front::{Format, Target, Warnings};
use clap::ArgMatches;
use clap::error::ErrorKind;

use self::words::Words;
use super::conventions::{Conventions, Prompts};
use super::failure::Refusal;
use super::streams::script::Script;
use crate::session::dialect::Dialect;
use crate::session::limit::Limit;
use crate::session::number::Number;
use crate::session::setup::{Language, Library, Setup};

pub struct Invocation {
    pub conventions: &'static Conventions,
    pub task: Task,
    pub setup: Setup,
    /// The file that bc runs in place of its library.
    pub library_file: Option<PathBuf>,
    /// All of the program, with standard input last if it is to be read.
    pub scripts: Vec<Script>,
    pub manners: Manners,
}

pub enum Task {
    /// Run the program, or print its text.
    Run,
    RunOn(PathBuf),
    Check,
    InstallExtras(PathBuf),
}

/// How a person is to be treated, if there is one.
pub struct Manners {
    /// `-i`: there is one, terminal or not.
    pub is_expected: bool,
    pub greets: bool,
    pub edits: bool,
    pub prompts: Prompts,
    /// Ctrl-C stops only the running block.
    pub survives_interrupts: bool,
}

impl Invocation {
    pub fn read(language: Language, given: Vec<OsString>) -> Result<Self, Refusal> {
        let usual = Conventions::of(language, Dialect::default());
        let preset = environment::arguments(usual);
        if let Some(invocation) = Self::of_commonest(language, &preset, &given) {
            return Ok(invocation);
        }
        let mut command = table::command(language, usual);
        let [mut preset, given] = [preset, given].map(|words| Words::of(language, &command, words));
        let conventions =
            Conventions::of(language, given.dialect.or(preset.dialect).unwrap_or_default());
        if !std::ptr::eq(conventions, usual) {
            command = table::command(language, conventions);
        }
        if given.dialect.is_some() && !conventions.reads_environment {
            preset.words.clear();
        }
        let matches = command.try_get_matches_from_mut(preset.words.iter().chain(&given.words));
        let options = Options(Some(matches.map_err(|error| Refusal { error, conventions })?));
        let mut invocation = Self::of(language, &options);
        // A run goes on from its files to standard input, but a check does not.
        let reads_input = match invocation.task {
            Task::Check => given.script_options + given.files == 0,
            _ => scripts::input_follows(&given, invocation.conventions),
        };
        invocation.add_standard_input(reads_input);
        match invocation.misfit() {
            Some(cause) => Err(Refusal {
                error: command.error(ErrorKind::ValueValidation, cause),
                conventions,
            }),
            None => Ok(invocation),
        }
    }

    /// Reads a command line that has no option but `-l` and `-q`. Building the parser would be a
    /// fifth of the time of such a run.
    fn of_commonest(language: Language, preset: &[OsString], given: &[OsString]) -> Option<Self> {
        let mut invocation = Self::of(language, &Options(None));
        for word in preset.iter().chain(given) {
            match word.as_encoded_bytes() {
                [b'-', letters @ ..] if language == Language::Bc => {
                    let (loads, is_quiet) = match letters {
                        b"l" => (true, false),
                        b"q" => (false, true),
                        b"lq" | b"ql" => (true, true),
                        _ => return None,
                    };
                    invocation.manners.greets &= !is_quiet;
                    if loads {
                        invocation.setup.library = Library::BuiltIn;
                    }
                }
                [] | [b'-', ..] => return None,
                _ => invocation.scripts.push(Script::File(word.into())),
            }
        }
        invocation
            .add_standard_input(invocation.conventions.input_follows_files || given.is_empty());
        Some(invocation)
    }

    fn of(language: Language, options: &Options) -> Self {
        let (dialect, is_strict) = options.dialect(language);
        let conventions = Conventions::of(language, dialect);
        let task = match (options.value("install-extras"), options.value("dc")) {
            (Some(prefix), _) => Task::InstallExtras(prefix),
            (None, Some(dc)) => Task::RunOn(dc),
            (None, None) if options.flag("check") => Task::Check,
            (None, None) => Task::Run,
        };
        let is_foreign = matches!(task, Task::RunOn(_));
        let library_file = options.value("library");
        let library = match library_file {
            Some(_) => Library::Other,
            None if options.flag("mathlib") => Library::BuiltIn,
            None => Library::Unloaded,
        };
        let clamp_option = [("digit-clamp", true), ("no-digit-clamp", false)]
            .into_iter()
            .find_map(|(name, clamps)| options.flag(name).then_some(clamps));
        let usual_target = if is_foreign { Target::Portable } else { Target::Native };
        let setup = Setup {
            language,
            dialect,
            library,
            scale: options.value("scale"),
            input_base: options.value("ibase"),
            output_base: options.value("obase"),
            seed: options.value::<Number>("seed").map(|seed| seed.to_string()),
            columns: options.flag("no-line-length").then_some(0),
            usual_columns: environment::columns(conventions),
            leading_zero: options.flag("leading-zeroes"),
            format: Format {
                round: options.value("round"),
                trim: options.flag("trim"),
                pad: options.value("pad").unwrap_or(0),
            },
            on_error: options.value("on-error"),
            warnings: options.value("warnings").or(is_strict.then_some(Warnings::Error)),
            diagnostics: options.value("diagnostics"),
            warn_of_extensions: options.flag("warn") || is_strict,
            no_shell: options.flag("no-shell"),
            limits: options.limits(),
            clamp_digits: clamp_option.or_else(|| environment::switch(conventions, "DIGIT_CLAMP")),
            global_stacks: options.flag("global-stacks"),
            freed_words: options.values("redefine"),
            extended_registers: options.flag("extended-register"),
            translates_only: is_foreign || options.flag("compile"),
            target: options.value("target").unwrap_or(usual_target),
            explain: options.flag("explain"),
            trace: options.flag("trace"),
            ..Setup::default()
        };
        let scripts = options.0.as_ref().map(|matches| scripts::named(matches, conventions));
        let (scripts, manners) = (scripts.unwrap_or_default(), options.manners(conventions));
        Self { conventions, task, setup, library_file, scripts, manners }
    }

    fn add_standard_input(&mut self, is_wanted: bool) {
        if is_wanted && !self.reads_standard_input() {
            self.scripts.push(Script::standard_input());
        }
    }

    pub fn reads_standard_input(&self) -> bool {
        self.scripts.iter().any(Script::is_standard_input)
    }

    /// Says why an option does not suit the dialect, if one does not.
    fn misfit(&self) -> Option<String> {
        let (setup, dialect) = (&self.setup, self.setup.dialect);
        let most = dialect.row().bc.max_input_base();
        if let Some(base) = setup.input_base.filter(|&base| base > most) {
            return Some(format!("-I {base}: the {dialect} dialect has input bases up to {most}"));
        }
        if setup.seed.is_some() && !self.conventions.has_seed {
            return Some(format!("the {dialect} dialect has no seed; --dialect=bsd has one"));
        }
        let word = setup.freed_words.iter().find(|word| !crate::interim::can_be_freed(word))?;
        Some(format!("-r {word}: only a keyword that POSIX lacks can be made a name"))
    }
}

/// The options that were given. One that this command lacks is never among them.
struct Options(Option<ArgMatches>);

impl Options {
    fn value<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Option<T> {
        self.0.as_ref()?.try_get_one(name).ok()?.cloned()
    }

    fn values(&self, name: &str) -> Vec<String> {
        let values = self.0.as_ref().and_then(|matches| matches.try_get_many(name).ok()?);
        values.into_iter().flatten().cloned().collect()
    }

    fn flag(&self, name: &str) -> bool {
        self.value(name).unwrap_or(false)
    }

    /// The dialect, and whether extensions to POSIX are errors in it.
    fn dialect(&self, language: Language) -> (Dialect, bool) {
        let (option, chosen) = match self.flag("modern") {
            true => ("modern", Some(Dialect::Modern)),
            false => ("dialect", self.value("dialect")),
        };
        let dialect = chosen.unwrap_or_default();
        if language == Language::Dc {
            return (dialect, false);
        }
        let (conventions, is_standard) =
            (Conventions::of(language, dialect), self.flag("standard"));
        let is_asked_for = is_standard || environment::asks_for_posix(conventions);
        let place = |name| self.0.as_ref().and_then(|matches| matches.index_of(name));
        match chosen {
            _ if conventions.has_strict_mode => (dialect, is_asked_for),
            None if is_asked_for => (Dialect::Posix, false),
            Some(_) if is_standard && place("standard") > place(option) => (Dialect::Posix, false),
            _ => (dialect, false),
        }
    }

    fn limits(&self) -> Vec<(Limit, u64)> {
        let recursion = self.value("max-recursion").map(|depth: u64| {
            (Limit::Depth, Limit::Depth.nearest(if depth == 0 { u64::MAX } else { depth }))
        });
        let given = |limit| Some((limit, self.value(table::limit_option(limit).0)?));
        Limit::ALL.into_iter().filter_map(given).chain(recursion).collect()
    }

    fn manners(&self, conventions: &Conventions) -> Manners {
        let switch = |name| environment::switch(conventions, name);
        let edits = switch("TTY_MODE").unwrap_or(true);
        let mut prompts = conventions.prompts;
        if self.flag("no-prompt") || !switch("PROMPT").unwrap_or(edits) {
            prompts = Prompts::NONE;
        }
        if self.flag("no-read-prompt") {
            prompts.reply = "";
        }
        Manners {
            is_expected: self.flag("interactive"),
            greets: switch("BANNER").unwrap_or(conventions.greets) && !self.flag("quiet"),
            edits,
            prompts,
            survives_interrupts: switch("SIGINT_RESET").unwrap_or(true),
        }
    }
}
