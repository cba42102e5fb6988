//! Reads the words by which a header, or an option of dc, chooses settings.

use std::str::FromStr;

use super::Settings;
use crate::fault::Fault;

/// A word that a header may hold, such as `round=2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting(String);

impl FromStr for Setting {
    type Err = Fault;

    fn from_str(word: &str) -> Result<Self, Fault> {
        Settings::DEFAULT.clone().read(word).map(|()| Self(word.to_owned()))
    }
}

impl Settings {
    /// The settings of a header, given what follows `#bcdc`.
    pub fn of_header(header: &str) -> Result<Self, Fault> {
        let (mut settings, mut words) = (Self::DEFAULT, header.split_ascii_whitespace());
        match words.next().unwrap_or_default() {
            "1" => words.try_for_each(|word| settings.read(word)).map(|()| settings),
            version => Err(Fault::UnknownSetting(version.to_owned())),
        }
    }

    pub fn apply(&mut self, setting: &Setting) {
        self.read(&setting.0).expect("a setting was read once when it was made");
    }

    fn read(&mut self, word: &str) -> Result<(), Fault> {
        let known = word.split_once('=').and_then(|(name, value)| self.set(name, value));
        known.ok_or_else(|| Fault::UnknownSetting(word.to_owned()))
    }
}
