//! A dc, and the target whose text it is given.

use std::fmt;
use std::sync::LazyLock;
use std::time::Duration;

use regex_lite::Regex;

use crate::peers::{FAULTY_EFFORT, Missing, Peer};
use crate::process::{Invocation, Outcome};
use crate::product;
use crate::text::join_continuations;

/// Every value of `--target` but `native`.
pub const TARGETS: [&str; 7] = ["portable", "gnu", "bsd", "openbsd", "solaris", "busybox", "plan9"];

pub struct Foreign {
    pub target: &'static str,
    /// Whose dc it is, or whose ours stands in for.
    pub peer: Option<Peer>,
    pub dc: Invocation,
    /// The bc that goes with a faulty dc.
    own_bc: Option<Invocation>,
    is_ours: bool,
}

impl Foreign {
    /// A peer's dc, with its own target or with `portable`.
    pub fn on_peer(peer: Peer, target: &'static str) -> Result<Self, Missing> {
        let own_bc = peer.has_faulty_dc().then(|| peer.bc()).transpose()?;
        Ok(Self { target, peer: Some(peer), dc: peer.dc()?, own_bc, is_ours: false })
    }

    /// Our dc, in the dialect that the target stands for. There is none for `busybox` or `plan9`.
    pub fn on_our_dc(target: &'static str) -> Self {
        let peer = Peer::ALL.into_iter().find(|peer| peer.target() == target);
        let dc = product::dc().args(peer.map(|_| format!("--dialect={target}")));
        Self { target, peer, dc, own_bc: None, is_ours: true }
    }

    /// Each target that our dc can run.
    pub fn all_on_our_dc() -> [Self; 5] {
        ["portable", "gnu", "bsd", "openbsd", "solaris"].map(Self::on_our_dc)
    }

    /// Translates a program with `bc`, and runs the text for at most so much processor time.
    pub fn run(&self, bc: Invocation, program: &[u8], effort: Duration) -> Outcome {
        let effort = if self.own_bc.is_some() { effort.min(FAULTY_EFFORT) } else { effort };
        let dc = self.dc.clone().within_effort(effort);
        bc.arg("--compile").arg(format!("--target={}", self.target)).run(program).pipe(&dc)
    }

    /// Whether our dc has refused an index because OpenBSD's, which it stands in for, would.
    pub fn has_met_a_copied_limit(&self, outcome: &Outcome) -> bool {
        self.is_ours && outcome.stderr_text().contains("from 0 to the limit of 2048")
    }

    /// Whether the dc is a faulty one, and its own bc does not print `wanted` either.
    pub fn is_excused(&self, program: &[u8], loads_library: bool, wanted: &str) -> bool {
        // BusyBox's dc reads only ASCII, and the oldest print any other byte only from a string.
        if self.target == "portable"
            && matches!(self.peer, Some(Peer::Heirloom | Peer::Plan9))
            && !wanted.is_ascii()
        {
            return true;
        }
        self.own_bc.as_ref().is_some_and(|bc| {
            let got = bc.clone().args(loads_library.then_some("-l")).run(program);
            self.values(&got.stdout_text()) != self.values(wanted)
        })
    }

    pub fn values(&self, output: &str) -> String {
        values(output, self.peer)
    }
}

/// Output, less what a peer's dc lays out in its own way.
pub fn values(output: &str, peer: Option<Peer>) -> String {
    static LEADING_ZEROS: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?m)(^|[|-])0+([0-9.])"));
    static SCALED_ZERO: LazyLock<Regex> = LazyLock::new(|| pattern(r"\b0\.0+"));
    let joined = join_continuations(output);
    let joined = joined.trim_end_matches('\n');
    match peer {
        Some(Peer::Heirloom) => LEADING_ZEROS.replace_all(joined, "$1$2").into(),
        Some(Peer::Plan9) => LEADING_ZEROS.replace_all(joined, "$1$2").to_uppercase(),
        Some(Peer::OpenBsd) => SCALED_ZERO.replace_all(joined, "0").into(),
        _ => joined.into(),
    }
}

impl fmt::Display for Foreign {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let owner = self.peer.filter(|_| !self.is_ours).map_or("our", Peer::name);
        write!(f, "{} text on {owner} dc", self.target)
    }
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}
