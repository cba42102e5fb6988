//! The table of what each system's command does around its language: its options, variables,
//! order of input and exit statuses. Nothing else in the commands asks which dialect is in force.

use crate::session::dialect::{Dialect, Language};

#[derive(Clone, Copy, Debug)]
pub struct Conventions {
    pub language: Language,
    /// The command's name, and the start of its variables' names.
    pub program: &'static str,
    pub variables: &'static str,

    pub order: Order,
    /// Standard input runs although the command line has `-e` or `-f`; although it names a file.
    pub input_follows_options: bool,
    pub input_follows_files: bool,
    /// Naming a file brings standard input back, whatever else there is.
    pub files_ask_for_input: bool,
    /// What joins adjacent `-e` options into one text. With none, each is a macro of its own.
    pub expression_separator: Option<u8>,
    /// A file in the home folder that runs first.
    pub start_up_file: Option<&'static str>,
    /// The other files still run after one that cannot be opened.
    pub skips_bad_files: bool,

    /// The short options that compile, and those that clamp digits.
    pub compile_letters: &'static str,
    pub clamp_letters: &'static str,
    /// `-s` makes extensions errors in this dialect, where elsewhere it chooses `posix`.
    /// With it or `-w`, `-g` does nothing.
    pub has_strict_mode: bool,
    pub has_seed: bool,
    pub least_output_base: u32,

    /// `ENV_ARGS` and `POSIXLY_CORRECT` are read. The first always is if it names the dialect.
    pub reads_environment: bool,
    pub line_length: LineLength,
    /// `DIGIT_CLAMP`, `EXPR_EXIT`, `BANNER`, `PROMPT`, `TTY_MODE` and `SIGINT_RESET` are read.
    pub has_switches: bool,

    pub greets: bool,
    pub prompts: Prompts,
    /// The variable that holds a prompt for a person, terminal or not.
    pub prompt_variable: Option<&'static str>,
    /// The prompt under `-i`, away from a terminal.
    pub interactive_prompt: Option<&'static str>,
    /// Under `-i`, an error in a file skips to the prompt.
    pub debugs_at_prompt: bool,

    pub statuses: Statuses,
}

/// The order of the scripts that `-e` and `-f` give, and of the files named without an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    AsGiven,
    OptionsFirst,
}

/// How the `LINE_LENGTH` variable is read.
#[derive(Clone, Copy, Debug)]
pub enum LineLength {
    Unread,
    GnuBc,
    GnuDc,
    Bsd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prompts {
    pub block: &'static str,
    pub continuation: &'static str,
    /// For `read()` and `?`, unless the program has printed a question.
    pub reply: &'static str,
}

impl Prompts {
    pub const NONE: Self = Self { block: "", continuation: "", reply: "" };
}

/// The engine gives the status for an error at run time.
#[derive(Clone, Copy, Debug)]
pub struct Statuses {
    pub syntax: i32,
    pub usage: i32,
    /// A file or a stream has failed.
    pub fatal: i32,
}

static GNU_BC: Conventions = Conventions {
    language: Language::Bc,
    program: "bc",
    variables: "BC_",
    order: Order::AsGiven,
    input_follows_options: false,
    input_follows_files: true,
    files_ask_for_input: false,
    expression_separator: Some(b'\n'),
    start_up_file: None,
    skips_bad_files: false,
    compile_letters: "c",
    clamp_letters: "",
    has_strict_mode: false,
    has_seed: false,
    least_output_base: 2,
    reads_environment: true,
    line_length: LineLength::GnuBc,
    has_switches: false,
    greets: true,
    prompts: Prompts { block: "> ", continuation: "... ", reply: "" },
    prompt_variable: None,
    interactive_prompt: None,
    debugs_at_prompt: false,
    statuses: Statuses { syntax: 1, usage: 2, fatal: 1 },
};

static SOLARIS_BC: Conventions = Conventions { compile_letters: "cd", ..GNU_BC };

static MKS_BC: Conventions =
    Conventions { interactive_prompt: Some(": "), debugs_at_prompt: true, ..GNU_BC };

static BSD_BC: Conventions = Conventions {
    compile_letters: "",
    clamp_letters: "c",
    has_strict_mode: true,
    has_seed: true,
    least_output_base: 0,
    line_length: LineLength::Bsd,
    has_switches: true,
    greets: false,
    prompts: Prompts { block: ">>> ", continuation: "... ", reply: "read> " },
    statuses: Statuses { syntax: 2, usage: 4, fatal: 4 },
    ..GNU_BC
};

static OPENBSD_BC: Conventions = Conventions {
    order: Order::OptionsFirst,
    input_follows_options: true,
    compile_letters: "cd",
    reads_environment: false,
    line_length: LineLength::Unread,
    greets: false,
    statuses: Statuses { syntax: 1, usage: 1, fatal: 1 },
    ..GNU_BC
};

static GNU_DC: Conventions = Conventions {
    expression_separator: None,
    start_up_file: Some(".dcrc"),
    skips_bad_files: true,
    clamp_letters: "c",
    line_length: LineLength::GnuDc,
    ..dc(GNU_BC)
};

static GNU_1_5_DC: Conventions = Conventions {
    files_ask_for_input: true,
    start_up_file: None,
    prompt_variable: Some("DC_PROMPT"),
    ..GNU_DC
};

static SOLARIS_DC: Conventions = Conventions {
    input_follows_files: true,
    start_up_file: None,
    line_length: LineLength::Unread,
    ..GNU_DC
};

static BSD_DC: Conventions = Conventions {
    order: Order::AsGiven,
    prompts: Prompts { reply: "?> ", ..BSD_BC.prompts },
    ..dc(BSD_BC)
};

static OPENBSD_DC: Conventions = Conventions { expression_separator: Some(b' '), ..dc(OPENBSD_BC) };

/// The dc that goes with a bc.
const fn dc(bc: Conventions) -> Conventions {
    Conventions {
        language: Language::Dc,
        program: "dc",
        variables: "DC_",
        order: Order::OptionsFirst,
        input_follows_options: false,
        input_follows_files: false,
        ..bc
    }
}

impl Conventions {
    /// These conventions for a run under `--test`, where 1 means false and so every failure is 2.
    pub fn for_test(&self) -> &'static Self {
        Box::leak(Box::new(Self { statuses: Statuses { syntax: 2, usage: 2, fatal: 2 }, ..*self }))
    }

    pub fn of(language: Language, dialect: Dialect) -> &'static Self {
        match (language, dialect) {
            (Language::Bc, Dialect::Solaris | Dialect::Xpg6) => &SOLARIS_BC,
            (Language::Bc, Dialect::Mks) => &MKS_BC,
            (Language::Bc, Dialect::Bsd) => &BSD_BC,
            (Language::Bc, Dialect::OpenBsd) => &OPENBSD_BC,
            (Language::Bc, _) => &GNU_BC,
            (Language::Dc, Dialect::Gnu15) => &GNU_1_5_DC,
            (Language::Dc, Dialect::Solaris) => &SOLARIS_DC,
            (Language::Dc, Dialect::Bsd) => &BSD_DC,
            (Language::Dc, Dialect::OpenBsd) => &OPENBSD_DC,
            (Language::Dc, _) => &GNU_DC,
        }
    }
}
