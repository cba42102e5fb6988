//! `--install-extras`: lays out what `cargo install` cannot.

use std::path::Path;
use std::{fs, io};

use clap_complete::Shell;

use super::completions;
use super::conventions::Conventions;
use super::failure::{cannot, shown};
use crate::library;
use crate::session::dialect::{Dialect, Language};

const MAN_PAGES: [(&str, &str); 2] =
    [("bc.1", include_str!("../../docs/man/bc.1")), ("dc.1", include_str!("../../docs/man/dc.1"))];

#[inline(never)]
pub fn extras(prefix: &Path) -> io::Result<()> {
    let share = prefix.join("share");
    for (name, text) in MAN_PAGES {
        put(&share.join("man/man1"), name, text.as_bytes())?;
    }
    for (name, text) in library::FILES {
        put(&share.join("bcdc/lib"), name, text.as_bytes())?;
    }
    for language in [Language::Bc, Language::Dc] {
        let conventions = Conventions::of(language, Dialect::default());
        let program = conventions.program;
        let places = [
            (Shell::Bash, "bash-completion/completions", program.to_owned()),
            (Shell::Zsh, "zsh/site-functions", format!("_{program}")),
            (Shell::Fish, "fish/vendor_completions.d", format!("{program}.fish")),
        ];
        for (shell, folder, name) in places {
            put(&share.join(folder), &name, &completions::script(shell, conventions))?;
        }
    }
    Ok(())
}

fn put(folder: &Path, name: &str, contents: &[u8]) -> io::Result<()> {
    let path = folder.join(name);
    let written = fs::create_dir_all(path.parent().unwrap_or(folder))
        .and_then(|()| fs::write(&path, contents));
    written.map_err(|error| cannot(&format!("write {}", shown(&path)), &error))
}
