//! The one setting that is taken from Readline's start-up file: whether keys are those of vi.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::cli::system::files;

/// Bounds files that include one another.
const MOST_INCLUDES: usize = 16;

pub fn asks_for_vi(program: &str) -> bool {
    let own =
        env::var_os("INPUTRC").map(PathBuf::from).or_else(|| Some(files::home()?.join(".inputrc")));
    let path = own.filter(|path| path.exists()).unwrap_or_else(|| "/etc/inputrc".into());
    let mut parser = InputrcParser { program, is_vi: false, includes_left: MOST_INCLUDES };
    parser.file(&path);
    parser.is_vi
}

struct InputrcParser<'a> {
    program: &'a str,
    is_vi: bool,
    includes_left: usize,
}

impl InputrcParser<'_> {
    fn file(&mut self, path: &Path) {
        let Some(Ok(bytes)) = path.is_file().then(|| fs::read(path)) else { return };
        // Whether each open `$if` holds.
        let mut conditions = Vec::new();
        for line in String::from_utf8_lossy(&bytes).lines() {
            let lower = line.to_ascii_lowercase();
            match lower.split_whitespace().collect::<Vec<_>>()[..] {
                ["$if", condition, ..] => conditions.push(self.holds(condition)),
                ["$else", ..] => conditions.last_mut().into_iter().for_each(|holds| *holds ^= true),
                ["$endif", ..] => _ = conditions.pop(),
                _ if conditions.contains(&false) => {}
                ["set", "editing-mode", mode, ..] => self.is_vi = mode == "vi",
                ["$include", _, ..] if self.includes_left > 0 => {
                    self.includes_left -= 1;
                    let name = line.trim()["$include".len()..].trim();
                    let at_home =
                        name.strip_prefix("~/").and_then(|name| Some(files::home()?.join(name)));
                    self.file(&at_home.unwrap_or_else(|| name.into()));
                }
                _ => {}
            }
        }
    }

    fn holds(&self, condition: &str) -> bool {
        match condition.split_once('=') {
            Some(("mode", mode)) => (mode == "vi") == self.is_vi,
            Some(("term", name)) => env::var("TERM")
                .is_ok_and(|term| term == name || term.split('-').next() == Some(name)),
            _ => condition == self.program,
        }
    }
}
