//! Finds the other implementations that are installed, and says so when one is not.

use std::env;
use std::fmt;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::process::Invocation;

const USUAL_FOLDERS: [&str; 4] = ["/usr/bin", "/bin", "/usr/local/bin", "/opt/homebrew/opt/bc/bin"];
/// Where Debian's package `9base` puts its commands.
const PLAN9_FOLDER: &str = "/usr/lib/plan9/bin";
/// The processor time that a peer with a faulty dc is given.
pub const FAULTY_EFFORT: Duration = Duration::from_secs(1);

/// Another implementation of bc and dc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    Gnu,
    Busybox,
    Howard,
    Heirloom,
    OpenBsd,
    Plan9,
}

/// A command that was looked for and not found.
#[derive(Debug)]
pub struct Missing {
    variable: String,
}

impl Peer {
    pub const ALL: [Peer; 6] =
        [Peer::Gnu, Peer::Busybox, Peer::Howard, Peer::Heirloom, Peer::OpenBsd, Peer::Plan9];

    pub fn name(self) -> &'static str {
        match self {
            Peer::Gnu => "gnu",
            Peer::Busybox => "busybox",
            Peer::Howard => "howard",
            Peer::Heirloom => "heirloom",
            Peer::OpenBsd => "openbsd",
            Peer::Plan9 => "plan9",
        }
    }

    /// The value of `--target` that stands for its dc.
    pub fn target(self) -> &'static str {
        match self {
            Peer::Howard => "bsd",
            Peer::Heirloom => "solaris",
            _ => self.name(),
        }
    }

    pub fn named(name: &str) -> Option<Peer> {
        Peer::ALL.into_iter().find(|peer| peer.name() == name)
    }

    pub fn bc(self) -> Result<Invocation, Missing> {
        self.find("bc")
    }

    pub fn dc(self) -> Result<Invocation, Missing> {
        self.find("dc")
    }

    /// Whether its dc has low limits or wrong arithmetic. Our text then has to be right on it only
    /// where the peer's own bc is.
    pub fn has_faulty_dc(self) -> bool {
        matches!(self, Peer::Heirloom | Peer::OpenBsd | Peer::Plan9)
    }

    fn find(self, command: &str) -> Result<Invocation, Missing> {
        let variable = match self {
            Peer::Busybox => "BUSYBOX".to_owned(),
            _ => format!("{}_{command}", self.name()).to_uppercase(),
        };
        let path = env::var_os(&variable)
            .map(PathBuf::from)
            .or_else(|| self.in_usual_folder(command))
            .ok_or(Missing { variable })?;
        let program = Invocation::new(path);
        Ok(match self {
            Peer::Gnu | Peer::Howard => program,
            Peer::Busybox => program.arg(command),
            // Each bc is two processes, and each dc can spin for ever on text that is beyond it.
            Peer::OpenBsd | Peer::Heirloom | Peer::Plan9 => {
                program.as_group().within_effort(FAULTY_EFFORT).within(5 * FAULTY_EFFORT)
            }
        })
    }

    fn in_usual_folder(self, command: &str) -> Option<PathBuf> {
        let files = |name| {
            let paths = USUAL_FOLDERS.iter().map(move |folder| Path::new(folder).join(name));
            paths.filter(|path| path.is_file())
        };
        match self {
            Peer::Gnu => files(command).find(|path| is_gnu(path)),
            Peer::Busybox => files("busybox").next(),
            Peer::Plan9 => {
                Some(Path::new(PLAN9_FOLDER).join(command)).filter(|path| path.is_file())
            }
            Peer::Howard | Peer::Heirloom | Peer::OpenBsd => None,
        }
    }
}

/// A system's `bc` may be Howard's, BusyBox's or ours.
fn is_gnu(program: &Path) -> bool {
    let version = Invocation::new(program).arg("--version").run("");
    version.stdout_text().contains("Free Software Foundation")
}

impl Missing {
    pub fn announce_skip(&self, test: &str) {
        announce(&format!("SKIPPED {test}: {self}"));
    }
}

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the peer was not found; set {} to its path", self.variable)
    }
}

impl std::error::Error for Missing {}

/// Prints a line that shows even when the test passes: the harness captures only `eprintln!`.
pub fn announce(line: &str) {
    io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
}
