//! Reads a command line and the environment into what is to be done.

mod environment;
mod given;
mod scripts;
pub mod table;
mod words;

use std::ffi::OsString;
use std::path::PathBuf;

use bc_front::{Format, Target, Warnings};
use clap::error::ErrorKind;

use self::given::Options;
use self::words::Words;
use super::conventions::{Conventions, Prompts};
use super::failure::Refusal;
use super::streams::script::Script;
use crate::session::dialect::Dialect;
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
        let preset = environment::arguments(Conventions::of(language, Dialect::default()));
        // Flags mean the same in the environment as on the command line, and scripts do not.
        let is_flag = |word: &OsString| matches!(word.as_encoded_bytes(), [b'-', b'l' | b'q', ..]);
        let commonest = preset
            .iter()
            .all(is_flag)
            .then(|| Self::of_commonest(language, preset.iter().chain(&given)));
        commonest.flatten().map_or_else(|| Self::parse(language, preset, given), Ok)
    }

    #[inline(never)]
    fn parse(
        language: Language,
        preset: Vec<OsString>,
        given: Vec<OsString>,
    ) -> Result<Self, Refusal> {
        let usual = Conventions::of(language, Dialect::default());
        let mut command = table::command(language, usual);
        let mut preset = Words::of(language, &command, preset);
        // As in `BC_ENV_ARGS=-e bc 1+2`, the option goes with its value.
        let carried = preset.words.pop_if(|_| preset.lacks_value);
        let given = Words::of(language, &command, carried.into_iter().chain(given));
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

    /// Reads a command line of `-e` options, bc's `-l` and `-q`, and then files. Building the
    /// parser would be a fifth of the time of such a run.
    fn of_commonest<'a>(
        language: Language,
        mut words: impl Iterator<Item = &'a OsString>,
    ) -> Option<Self> {
        let mut invocation = Self::of(language, &Options(None));
        let mut seen = Words::default();
        while let Some(word) = words.next() {
            match (word.as_encoded_bytes(), language) {
                (b"-e", _) if seen.files == 0 => {
                    let text = words.next()?.as_encoded_bytes();
                    invocation.scripts.push(Script::Expression(text.to_vec()));
                    seen.script_options += 1;
                }
                (flags @ (b"-l" | b"-q" | b"-lq" | b"-ql"), Language::Bc) => {
                    invocation.manners.greets &= !flags.contains(&b'q');
                    if flags.contains(&b'l') {
                        invocation.setup.library = Library::BuiltIn;
                    }
                }
                ([] | [b'-', ..], _) => return None,
                _ => {
                    invocation.scripts.push(Script::File(word.into()));
                    seen.files += 1;
                }
            }
        }
        scripts::join_expressions(&mut invocation.scripts, invocation.conventions);
        invocation.add_standard_input(scripts::input_follows(&seen, invocation.conventions));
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
        let warn_of_extensions = options.flag("warn") || is_strict;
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
            warn_of_extensions,
            no_shell: options.flag("no-shell"),
            limits: options.limits(),
            clamp_digits: clamp_option.or_else(|| environment::switch(conventions, "DIGIT_CLAMP")),
            global_stacks: options.flag("global-stacks")
                && !(conventions.has_strict_mode && warn_of_extensions),
            freed_words: options.values("redefine"),
            extended_registers: options.flag("extended-register"),
            translates_only: is_foreign || options.flag("compile"),
            drives_dc: is_foreign,
            target: options.value("target").unwrap_or(usual_target),
            explain: options.flag("explain"),
            trace: options.flag("trace"),
            ..Setup::default()
        };
        let scripts = options.0.as_ref().map(|matches| scripts::named(matches, conventions));
        let (scripts, manners) = (scripts.unwrap_or_default(), Manners::of(options, conventions));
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
        let word = setup.freed_words.iter().find(|word| !bc_front::can_be_freed(word))?;
        Some(format!("-r {word}: only a keyword that POSIX lacks can be made a name"))
    }
}

impl Manners {
    fn of(options: &Options, conventions: &Conventions) -> Self {
        let switch = |name| environment::switch(conventions, name);
        let edits = switch("TTY_MODE").unwrap_or(true);
        let mut prompts = conventions.prompts;
        if options.flag("no-prompt") || !switch("PROMPT").unwrap_or(edits) {
            prompts = Prompts::NONE;
        }
        if options.flag("no-read-prompt") {
            prompts.reply = "";
        }
        Self {
            is_expected: options.flag("interactive"),
            greets: switch("BANNER").unwrap_or(conventions.greets) && !options.flag("quiet"),
            edits,
            prompts,
            survives_interrupts: switch("SIGINT_RESET").unwrap_or(true),
        }
    }
}
