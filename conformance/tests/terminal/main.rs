//! bc and dc as a person meets them, through a real pseudo-terminal.

mod completion;
mod editing;
mod endings;
mod help;
mod history;
mod interrupts;
mod settings;
mod shell_completion;

use std::fs;
use std::path::PathBuf;

use conformance::process::Invocation;
use conformance::product;
use conformance::pty::Pty;
use tempfile::TempDir;

const UP: &str = "\x1b[A";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";

/// An empty home folder, in which the commands run.
struct Home(TempDir);

impl Home {
    fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder can be made"))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).expect("the folder is ours");
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    fn bc(&self) -> Invocation {
        self.settle(product::bc())
    }

    fn dc(&self) -> Invocation {
        self.settle(product::dc())
    }

    fn shell(&self, script: &str) -> Invocation {
        self.settle(Invocation::new("/bin/sh").args(["-c", script]))
    }

    fn settle(&self, command: Invocation) -> Invocation {
        command
            .in_folder(self.0.path())
            .env("HOME", self.0.path())
            .env("PATH", format!("{}:/usr/bin:/bin", product::folder().display()))
            .env("TERM", "xterm")
    }
}

/// Starts a command, and waits for its first prompt.
fn converse(command: &Invocation) -> Pty {
    let mut terminal = Pty::start(command);
    terminal.prompt("> ");
    terminal
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in {text:?}");
}
