//! What the options have asked for, before the dialect and the environment have had their say.

use std::fmt::Display;
use std::path::PathBuf;

use bc_front::Target;

use crate::cli::conventions::Conventions;
use crate::cli::streams::script::Script;
use crate::session::dialect::{Dialect, Language};
use crate::session::setup::Setup;

#[derive(Debug)]
pub struct Request {
    /// Those of the dialect that `--dialect` names, by which the options are read.
    pub conventions: &'static Conventions,
    pub setup: Setup,

    pub dialect: Option<Dialect>,
    /// `-s` was given.
    pub is_standard: bool,
    /// `-s` came after the last option that named a dialect.
    pub is_standard_last: bool,

    pub scripts: Vec<(Script, ScriptOrigin)>,
    /// How many of the scripts, at the start, are from the environment.
    pub environment_scripts: usize,
    pub library_file: Option<PathBuf>,

    /// `-g`, which some dialects ignore.
    pub has_global_stacks: bool,
    pub checks: bool,
    pub compiles: bool,
    pub target: Option<Target>,
    pub foreign_dc: Option<PathBuf>,
    pub extras_prefix: Option<PathBuf>,

    pub is_interactive: bool,
    pub is_quiet: bool,
    pub hides_prompts: bool,
    pub hides_read_prompt: bool,
}

/// How a script was named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScriptOrigin {
    /// By `-e` or `-f`.
    Option,
    /// By a word that is no option.
    Operand,
}

impl Request {
    pub fn new(conventions: &'static Conventions) -> Self {
        Self {
            conventions,
            setup: Setup { language: conventions.language, ..Setup::default() },
            dialect: None,
            is_standard: false,
            is_standard_last: false,
            scripts: Vec::new(),
            environment_scripts: 0,
            library_file: None,
            has_global_stacks: false,
            checks: false,
            compiles: false,
            target: None,
            foreign_dc: None,
            extras_prefix: None,
            is_interactive: false,
            is_quiet: false,
            hides_prompts: false,
            hides_read_prompt: false,
        }
    }

    /// Chooses a setting by its name in the header of dc text.
    pub fn set(&mut self, name: &'static str, value: impl Display) {
        self.setup.settings.set(name, value);
    }

    /// The conventions by which a wrong option is reported.
    pub fn usage_conventions(&self) -> &'static Conventions {
        if self.setup.is_test() { self.conventions.for_test() } else { self.conventions }
    }

    pub fn add_script(&mut self, script: Script, origin: ScriptOrigin) {
        self.scripts.push((script, origin));
    }

    pub fn choose_dialect(&mut self, dialect: Dialect) {
        self.dialect = Some(dialect);
        self.is_standard_last = false;
    }

    pub fn ask_for_standard(&mut self) {
        self.is_standard = true;
        self.is_standard_last = true;
    }

    /// The dialect of the run, and whether extensions to POSIX are errors in it.
    /// `is_posixly_correct` is the environment's wanted, which yields to a dialect that is named.
    pub fn final_dialect(&self, is_posixly_correct: bool) -> (Dialect, bool) {
        let wants_posix = self.is_standard || is_posixly_correct;
        let named = self.dialect.unwrap_or_default();
        match self.dialect {
            _ if self.setup.language == Language::Dc => (named, false),
            _ if self.conventions.has_strict_mode => (named, wants_posix),
            None if wants_posix => (Dialect::Posix, false),
            Some(_) if self.is_standard_last => (Dialect::Posix, false),
            _ => (named, false),
        }
    }

    /// Why two of the options cannot both be obeyed, if that is so.
    pub fn conflict(&self) -> Option<&'static str> {
        let has_foreign_dc = self.foreign_dc.is_some();
        let conflicts = [
            (self.checks && self.compiles, "--check cannot be used with --compile"),
            (self.checks && has_foreign_dc, "--check cannot be used with --dc"),
            (self.compiles && has_foreign_dc, "--compile cannot be used with --dc"),
            (self.checks && self.setup.is_test(), "--check cannot be used with --test"),
            (self.setup.explain && !self.compiles, "--explain needs --compile"),
        ];
        conflicts.into_iter().find_map(|(holds, cause)| holds.then_some(cause))
    }
}
