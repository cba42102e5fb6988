//! The dcs that text can be written for.

use std::fmt;

/// Which dc the text is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// Ours.
    #[default]
    Native,
    /// One that is not known: the text runs on all of the others.
    Portable,
    Gnu,
    /// Gavin Howard's, which is the dc of macOS and FreeBSD.
    Bsd,
    OpenBsd,
    /// The dc of System V.
    Solaris,
    Busybox,
    Plan9,
}

impl Target {
    pub const ALL: [Self; 8] = [
        Self::Native,
        Self::Portable,
        Self::Gnu,
        Self::Bsd,
        Self::OpenBsd,
        Self::Solaris,
        Self::Busybox,
        Self::Plan9,
    ];

    /// The value of `--target`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Native => "native",
            Self::Portable => "portable",
            Self::Gnu => "gnu",
            Self::Bsd => "bsd",
            Self::OpenBsd => "openbsd",
            Self::Solaris => "solaris",
            Self::Busybox => "busybox",
            Self::Plan9 => "plan9",
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}
