//! Reads a command line and the environment into what is to be done. [`scan`] splits the words
//! into options, each row of [`table`] notes its option in a [`Request`], and the dialect and the
//! environment then make that an [`Invocation`].

mod environment;
mod reading;
mod request;
pub mod row;
mod scan;
mod scripts;
mod shortenings;
pub mod table;
#[cfg(test)]
mod tests;
pub mod usage;
mod values;

use std::ffi::OsString;
use std::io;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use bc_front::Target;

use self::request::Request;
use super::conventions::{Conventions, Prompts};
use super::failure::{self, Usage};
use super::streams::script::Script;
use super::system::memory;
use crate::session::dialect::{Dialect, Language};
use crate::session::setup::{Library, Setup};

pub struct Invocation {
    pub conventions: &'static Conventions,
    pub task: Task,
    pub setup: Setup,
    /// The file that bc runs in place of its library.
    pub library_file: Option<PathBuf>,
    /// All of the program, with standard input last if it is to be read.
    pub scripts: Vec<Script>,
    pub interaction: Interaction,
}

pub enum Task {
    /// Run the program, or print its text.
    Run,
    /// Run it on the dc at this path.
    RunOn(PathBuf),
    Check,
    InstallExtras(PathBuf),
}

/// How the command behaves when a person is using it.
pub struct Interaction {
    /// `-i`: a person is there, terminal or not.
    pub is_forced: bool,
    pub greets: bool,
    /// Lines are read through the line editor.
    pub edits: bool,
    pub prompts: Prompts,
    /// Ctrl-C stops only the running block.
    pub survives_interrupts: bool,
}

impl Invocation {
    pub fn read(language: Language, given: Vec<OsString>) -> Result<Self, Usage> {
        let usual = Conventions::of(language, Dialect::default());
        let mut words = environment::arguments(usual);
        let environment_words = words.len();
        words.extend(given);
        let request = reading::request(usual, &words, environment_words)?;
        let conventions = request.usage_conventions();
        Self::of(request).map_err(|cause| usage::error(conventions, &cause))
    }

    /// An error is the cause for which the options do not go together.
    fn of(mut request: Request) -> Result<Self, String> {
        if let Some(cause) = request.conflict() {
            return Err(cause.to_owned());
        }
        let is_posixly_correct = environment::asks_for_posix(request.conventions);
        let (dialect, is_strict) = request.final_dialect(is_posixly_correct);
        let conventions = Conventions::of(request.setup.language, dialect);
        let scripts = scripts::in_order(&mut request, conventions);
        let interaction = Interaction::of(&request, conventions);

        let Request { mut setup, library_file, .. } = request;
        setup.dialect = dialect;
        if library_file.is_some() {
            setup.library = Library::Other;
        }
        setup.warn_of_extensions |= is_strict;
        setup.usual_columns = environment::columns(conventions);
        let ignores_global_stacks = conventions.has_strict_mode && setup.warn_of_extensions;
        let clamps = environment::switch(conventions, "DIGIT_CLAMP");
        // These yield to an option that has chosen the same setting.
        for (name, value) in [
            ("warnings", is_strict.then_some("error")),
            ("digits", clamps.map(|clamps| if clamps { "letters" } else { "face" })),
            ("globals", (request.has_global_stacks && !ignores_global_stacks).then_some("local")),
        ] {
            if let (Some(value), None) = (value, setup.settings.get(name)) {
                setup.settings.set(name, value);
            }
        }
        setup.stack_bytes = memory::stack_bytes();
        setup.drives_dc = request.foreign_dc.is_some();
        setup.translates_only = setup.drives_dc || request.compiles;
        let usual_target = if setup.drives_dc { Target::Portable } else { Target::Native };
        setup.target = request.target.unwrap_or(usual_target);
        check_against_dialect(&setup, conventions)?;

        let conventions = if setup.is_test() { conventions.for_test() } else { conventions };
        let task = match (request.extras_prefix, request.foreign_dc) {
            (Some(prefix), _) => Task::InstallExtras(prefix),
            (None, Some(dc)) => Task::RunOn(dc),
            (None, None) if request.checks => Task::Check,
            (None, None) => Task::Run,
        };
        Ok(Self { conventions, task, setup, library_file, scripts, interaction })
    }

    /// Reports an error that has ended the task, and returns the exit status.
    pub fn conclude(self, outcome: io::Result<i32>) -> i32 {
        // The process is about to end, so nothing need be freed.
        failure::exit_status(ManuallyDrop::new(self).conventions, outcome)
    }

    pub fn reads_standard_input(&self) -> bool {
        self.scripts.iter().any(Script::is_standard_input)
    }
}

/// An error is the cause for which an option does not suit the dialect.
fn check_against_dialect(setup: &Setup, conventions: &Conventions) -> Result<(), String> {
    let dialect = setup.dialect;
    let most = dialect.row().bc.max_input_base();
    if let Some(base) = setup.input_base.filter(|&base| base > most) {
        return Err(format!("-I {base}: the {dialect} dialect has input bases up to {most}"));
    }
    if setup.seed.is_some() && !conventions.has_seed {
        return Err(format!("the {dialect} dialect has no seed; --dialect=bsd has one"));
    }
    let is_variable = |name: &String| bc_front::is_variable_name(dialect.row().bc, name);
    match setup.variables.iter().map(|(name, _)| name).find(|name| !is_variable(name)) {
        Some(name) if ["scale", "ibase", "obase", "seed"].contains(&name.as_str()) => {
            Err(format!("--set {name}: that has an option of its own, --{name}"))
        }
        Some(name) => {
            Err(format!("--set {name:?}: no variable of the {dialect} dialect has that name"))
        }
        None => Ok(()),
    }
}

impl Interaction {
    fn of(request: &Request, conventions: &Conventions) -> Self {
        let switch = |name| environment::switch(conventions, name);
        let edits = switch("TTY_MODE").unwrap_or(true);
        let mut prompts = conventions.prompts;
        if request.hides_prompts || !switch("PROMPT").unwrap_or(edits) {
            prompts = Prompts::NONE;
        }
        if request.hides_read_prompt {
            prompts.reply = "";
        }
        Self {
            is_forced: request.is_interactive,
            greets: switch("BANNER").unwrap_or(conventions.greets) && !request.is_quiet,
            edits,
            prompts,
            survives_interrupts: switch("SIGINT_RESET").unwrap_or(true),
        }
    }
}
