//! What a translation can be asked for.

use crate::dcs::Target;
use crate::dialect::Dialect;
use crate::dialect::behaviour::Behaviour;
use crate::library::catalogue::{Edition, Library, Routine};
use crate::settings::{self, Settings};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub dialect: Dialect,
    pub target: Target,
    /// The text goes to a dc that bc has started and is waiting for.
    pub drives_dc: bool,
    /// The text goes straight to the engine, so it needs no guard against other dcs.
    pub runs_in_process: bool,
    /// Warn of everything that POSIX lacks.
    pub warn_of_extensions: bool,
    /// Warn of what is legal but seldom meant, where the dialect does so.
    pub interactive: bool,
    /// Show each source line beside its dc text.
    pub explain: bool,
    /// The built-in library. Its names are known even when it is not loaded.
    pub library: &'static Library,
    pub load_library: bool,
    pub settings: Settings,
    /// The size of the caller's stack, if it may be smaller than is usual for a thread.
    pub stack_bytes: Option<usize>,
    /// Keywords beyond POSIX's that are to be ordinary names.
    pub freed_words: Vec<String>,
}

impl Options {
    /// Which functions the library has. The BSDs leave theirs out where extensions are unwanted.
    pub fn edition(&self) -> Edition {
        match self.dialect.edition() {
            Edition::Bsd if self.warn_of_extensions => Edition::Classic,
            edition => edition,
        }
    }

    /// The forms of the library's function of this name, if the library is loaded.
    pub(crate) fn loaded_forms<'n>(
        &self,
        name: &'n str,
    ) -> impl Iterator<Item = Routine> + use<'n> {
        let library = if self.load_library { self.library } else { &Library::EMPTY };
        library.public(name, self.edition())
    }

    /// How the replies to a `read()` of expressions are to be translated: `bsd -l`.
    pub(crate) fn reply_language(&self) -> String {
        let library = self.load_library.then(|| " -l".to_owned());
        let freed = self.freed_words.iter().map(|word| format!(" -r{word}"));
        std::iter::once(self.dialect.to_string()).chain(library).chain(freed).collect()
    }

    /// The options that `reply_language` has described.
    pub(crate) fn for_replies(language: &str, library: &'static Library) -> Option<Self> {
        let mut settings = Settings::default();
        settings.set("warnings", "ignore");
        let (name, words) = language.split_once(' ').unwrap_or((language, ""));
        Some(Self {
            dialect: Dialect::ALL.into_iter().find(|dialect| dialect.name() == name)?,
            library,
            load_library: words.split(' ').any(|word| word == "-l"),
            freed_words: words
                .split(' ')
                .filter_map(|word| word.strip_prefix("-r"))
                .map(str::to_owned)
                .collect(),
            settings,
            runs_in_process: true,
            ..Self::default()
        })
    }

    /// Returns true if the text of `halt` ends the dc. Text for other dcs that is only written out
    /// skips what follows instead, since `q` can give GNU's dc status 1.
    pub(crate) fn halt_ends_dc(&self) -> bool {
        self.target == Target::Native || self.drives_dc
    }

    /// Whether a zero is shown before a point that has no other digit before it.
    pub(crate) fn has_leading_zero(&self) -> bool {
        self.settings.get("zero") == Some("leading")
    }

    /// The settings that change anything in this dialect.
    pub(crate) fn chosen_settings(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let digits_face = self.dialect.rules().has(Behaviour::DigitsFace);
        let words = self.settings.words();
        words.filter(move |(name, value)| !settings::is_implied(name, value, digits_face))
    }

    /// Something that has been asked for and that text for other dcs cannot carry.
    pub(crate) fn unportable(&self) -> Option<String> {
        if self.dialect.rules().has(Behaviour::RoundsResults) {
            return Some(format!("the {} dialect", self.dialect));
        }
        self.chosen_settings().find_map(|(name, _)| settings::unportable_option(name))
    }

    /// What the `limits` statement prints.
    pub(crate) fn describe_limits(&self) -> String {
        let limits = self.settings.limits();
        let rows = [
            ("BC_BASE_MAX", self.dialect.rules().max_output_base.into()),
            ("BC_DIM_MAX", limits.index.into()),
            ("BC_SCALE_MAX", i32::MAX as u64),
            ("BC_STRING_MAX", limits.line.into()),
            ("MAX Exponent", u64::MAX),
            ("MAX Digits", limits.digits.into()),
            ("MAX Call depth", limits.depth.into()),
            ("MAX Nesting", limits.nesting.into()),
            ("MAX Line", limits.line.into()),
        ];
        rows.map(|(name, value)| format!("{name:<15} = {value}\n")).concat()
    }
}
