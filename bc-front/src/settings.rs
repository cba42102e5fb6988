//! The settings that options choose. Each is a word of the header, such as `round=2`.
//!
//! The translator passes on a setting that it has never heard of, and refuses it for other dcs.
//! So this file names only those that need something else.

use std::fmt;

/// The settings that text for other dcs either obeys or can do without, besides the limits.
const PORTABLE: [&str; 6] = ["columns", "zero", "shell", "on-error", "warnings", "diagnostics"];

/// Names and their values, in the order in which they were set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings(Vec<(&'static str, String)>);

/// What becomes of a warning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Warnings {
    #[default]
    Show,
    Error,
    Ignore,
}

/// The settings whose names start with `max-`, but for the limit on memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub digits: u32,
    pub depth: u32,
    pub nesting: u32,
    pub index: u32,
    pub line: u32,
}

impl Settings {
    /// Replaces any earlier value of the name.
    pub fn set(&mut self, name: &'static str, value: impl fmt::Display) {
        self.0.retain(|(earlier, _)| *earlier != name);
        self.0.push((name, value.to_string()));
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.words().find(|(set, _)| *set == name).map(|(_, value)| value)
    }

    pub fn words(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.0.iter().map(|(name, value)| (*name, value.as_str()))
    }

    pub(crate) fn warnings(&self) -> Warnings {
        match self.get("warnings") {
            Some("error") => Warnings::Error,
            Some("ignore") => Warnings::Ignore,
            _ => Warnings::Show,
        }
    }

    pub fn limits(&self) -> Limits {
        let mut limits = Limits::DEFAULT;
        for (name, value) in self.words() {
            let limit = match name {
                "max-digits" => &mut limits.digits,
                "max-depth" => &mut limits.depth,
                "max-nesting" => &mut limits.nesting,
                "max-index" => &mut limits.index,
                "max-line" => &mut limits.line,
                _ => continue,
            };
            *limit = value.parse().unwrap_or(*limit);
        }
        limits
    }
}

/// Whether a header has no need of a word. `digits_face` is whether its dialect sets `digits=face`.
pub fn is_implied(name: &str, value: &str, digits_face: bool) -> bool {
    let is_at_most = |usual: u32| value.parse().is_ok_and(|limit: u32| limit <= usual);
    match name {
        "on-error" => value == "continue",
        "warnings" => value == "show",
        "digits" => (value == "face") == digits_face,
        // These two bind the source. Its dc text is longer and deeper, so they are only ever raised.
        "max-nesting" => is_at_most(Limits::DEFAULT.nesting),
        "max-line" => is_at_most(Limits::DEFAULT.line),
        _ => false,
    }
}

/// The option that a setting comes from, if text for other dcs cannot carry the setting.
pub fn unportable_option(name: &str) -> Option<String> {
    match name {
        _ if PORTABLE.contains(&name) || name.starts_with("max-") => None,
        "globals" => Some("--global-stacks".to_owned()),
        "digits" => Some("a choice of digit clamping".to_owned()),
        _ => Some(format!("--{name}")),
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.words().enumerate().try_for_each(|(index, (name, value))| {
            write!(f, "{}{name}={value}", if index == 0 { "" } else { " " })
        })
    }
}

impl Limits {
    /// These are also what a header means when it names no limit.
    pub const DEFAULT: Self = Self {
        digits: 100_000_000,
        depth: 5_000_000,
        nesting: 10_000,
        index: 16_777_215,
        line: 1 << 28,
    };
}
