//! A list of the cases that cannot hold on some system, under their reasons.
//!
//! ```text
//! ## the reason
//! commands/signals.cases: the title of a case
//! ```

use super::{Case, Name};

pub struct LeftOut<'a> {
    pub reason: &'a str,
    /// The file and title of each case.
    pub cases: Vec<(&'a str, &'a str)>,
}

impl<'a> LeftOut<'a> {
    /// Text before the first reason describes the list.
    pub fn parse(list: &'a str) -> Vec<Self> {
        let group = |text: &'a str| {
            let (reason, names) = text.split_once('\n').unwrap_or((text, ""));
            let cases = names.lines().filter_map(|line| line.split_once(": ")).collect();
            Self { reason, cases }
        };
        list.split("\n## ").skip(1).map(group).collect()
    }

    /// Takes these out of `cases`. It is an error to name a case that is not there.
    pub fn remove_from(&self, cases: &mut Vec<Case>) -> Result<(), String> {
        for &(file, title) in &self.cases {
            let is_it = |name: &Name| name.file == file && name.title == title;
            let place = cases.iter().position(|case| is_it(&case.name));
            cases.remove(place.ok_or_else(|| format!("{file} has no case {title:?}"))?);
        }
        Ok(())
    }
}
