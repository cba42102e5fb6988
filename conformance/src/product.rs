//! Finds the `bc` and `dc` under test, building them if need be.

use std::env;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use regex_lite::Regex;

use crate::process::Invocation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calculator {
    Bc,
    Dc,
}

impl Calculator {
    pub fn name(self) -> &'static str {
        match self {
            Calculator::Bc => "bc",
            Calculator::Dc => "dc",
        }
    }
}

pub fn bc() -> Invocation {
    Invocation::new(folder().join("bc"))
}

pub fn dc() -> Invocation {
    Invocation::new(folder().join("dc"))
}

/// A bash script that runs in `home`, with both commands first on `PATH`.
pub fn shell(script: &str, home: &Path) -> Invocation {
    Invocation::new("bash")
        .args(["-c", script])
        .env("PATH", format!("{}:/usr/bin:/bin", folder().display()))
        .env("HOME", home)
        .in_folder(home)
        .as_group()
}

/// The folder that holds both commands: `BCDC_BIN_DIR`, or else a fresh release build.
pub fn folder() -> &'static Path {
    // A failure is kept too, so that every test reports the compiler's message.
    static FOLDER: LazyLock<Result<PathBuf, String>> =
        LazyLock::new(|| match env::var_os("BCDC_BIN_DIR") {
            Some(folder) => path::absolute(folder).map_err(|error| error.to_string()),
            None => build(),
        });
    FOLDER.as_deref().unwrap_or_else(|cause| panic!("there is no bc to test: {cause}"))
}

fn build() -> Result<PathBuf, String> {
    let cargo = Command::new(env!("CARGO"))
        .args(["build", "--release", "-p", "bcdc"])
        .arg("--message-format=json-render-diagnostics")
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .map_err(|error| format!("cannot start cargo: {error}"))?;
    if !cargo.status.success() {
        return Err(String::from_utf8_lossy(&cargo.stderr).into_owned());
    }
    Regex::new(r#""executable":"([^"]*)/bc""#)
        .expect("the pattern is valid")
        .captures(&String::from_utf8_lossy(&cargo.stdout))
        .map(|found| PathBuf::from(&found[1]))
        .ok_or_else(|| "cargo built no command of that name".into())
}
