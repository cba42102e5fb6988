//! Runs a generated program here and on a peer, and says how the two differ.

use std::ops::Range;

use regex_lite::Regex;

use crate::generate::bc::Subset;
use crate::generate::{bc, dc};
use crate::peers::{Missing, Peer};
use crate::process::{End, Invocation, Outcome};
use crate::text::{difference, excerpt, join_continuations};
use crate::{parallel, product};

/// Which programs are generated, and which two ways of running them must agree.
pub enum Comparison {
    /// Our `bc`, and our `bc -c | dc`, against GNU bc.
    Bc { gnu: Invocation },
    /// Our `dc` against GNU dc.
    Dc { gnu: Invocation },
    /// Our portable text on some dc, against our `bc`.
    Portable { subset: Subset, dc: Invocation },
    /// Heirloom's `bc -c` into our `dc --dialect=solaris`, against the same into Heirloom's dc.
    Heirloom { bc: Invocation, dc: Invocation },
}

/// A program on which the two sides differ.
pub struct Disagreement {
    pub seed: u64,
    pub program: String,
    pub fault: String,
}

impl Comparison {
    pub fn with_gnu_bc() -> Result<Self, Missing> {
        Ok(Self::Bc { gnu: Peer::Gnu.bc()? })
    }

    pub fn with_gnu_dc() -> Result<Self, Missing> {
        Ok(Self::Dc { gnu: Peer::Gnu.dc()? })
    }

    pub fn with_heirloom() -> Result<Self, Missing> {
        Ok(Self::Heirloom { bc: Peer::Heirloom.bc()?, dc: Peer::Heirloom.dc()? })
    }

    /// Portable text on a peer's dc. BusyBox's and Heirloom's are given subsets of their own.
    pub fn portable_on(peer: Peer, subset: Subset) -> Result<Self, Missing> {
        let subset = match peer {
            Peer::Busybox if subset == Subset::Portable => Subset::Busybox,
            Peer::Gnu | Peer::Busybox | Peer::Howard | Peer::OpenBsd => subset,
            Peer::Heirloom => Subset::Heirloom,
        };
        Ok(Self::Portable { subset, dc: peer.dc()? })
    }

    pub fn program(&self, seed: u64) -> String {
        match self {
            Self::Bc { .. } => bc::program(seed, Subset::Gnu),
            Self::Dc { .. } => dc::program(seed),
            Self::Portable { subset, .. } => bc::program(seed, *subset),
            Self::Heirloom { .. } => bc::program(seed, Subset::Heirloom),
        }
    }

    pub fn run(&self, seeds: Range<u64>) -> Vec<Disagreement> {
        parallel::filter_map(seeds, |seed| {
            let program = self.program(seed);
            let fault = self.check(&program).err()?;
            Some(Disagreement { seed, program, fault })
        })
    }

    fn check(&self, program: &str) -> Result<(), String> {
        match self {
            Self::Bc { gnu } => {
                let wanted = quiet_output("GNU bc", gnu.run(program))?;
                agree("bc", &output("bc", product::bc().run(program))?, &wanted)?;
                let piped = product::bc().arg("-c").run(program).pipe(&product::dc());
                agree("bc -c | dc", &output("bc -c | dc", piped)?, &wanted)
            }
            Self::Dc { gnu } => {
                let wanted = quiet_output("GNU dc", gnu.run(program))?;
                agree("dc", &quiet_output("dc", product::dc().run(program))?, &wanted)
            }
            Self::Portable { subset, dc } => {
                let wanted = output("bc", product::bc().run(program))?;
                let text = product::bc().args(["-c", "--target=portable"]).run(program);
                let got = quiet_output("portable text", text.pipe(dc))?;
                agree("portable text", &values(&got, *subset), &values(&wanted, *subset))
            }
            Self::Heirloom { bc, dc } => {
                let text = bc.clone().arg("-c").run(program);
                let theirs = text.pipe(dc);
                if let End::Signal(_) = theirs.end {
                    // Its dc corrupts its heap on about one program in 300.
                    return Ok(());
                }
                let wanted = quiet_output("Heirloom", theirs)?;
                let got = quiet_output("dc", text.pipe(&product::dc().arg("--dialect=solaris")))?;
                agree("dc", &values(&got, Subset::Heirloom), &values(&wanted, Subset::Heirloom))
            }
        }
    }
}

/// What a successful run printed, with one `char` for each byte. Warnings are allowed.
fn output(who: &str, outcome: Outcome) -> Result<String, String> {
    if outcome.end != End::SUCCESS {
        return Err(format!("{who}: {}, stderr {}", outcome.end, excerpt(&outcome.stderr_text())));
    }
    Ok(outcome.stdout.into_iter().map(char::from).collect())
}

/// The same, for a program whose status does not show its errors.
fn quiet_output(who: &str, outcome: Outcome) -> Result<String, String> {
    if !outcome.stderr.is_empty() {
        return Err(format!("{who}: stderr {}", excerpt(&outcome.stderr_text())));
    }
    output(who, outcome)
}

fn agree(who: &str, got: &str, wanted: &str) -> Result<(), String> {
    difference(got, wanted).map_or(Ok(()), |difference| Err(format!("{who}: {difference}")))
}

/// Output less what each dc lays out in its own way: the wrapping, and Heirloom's leading zeros.
fn values(output: &str, subset: Subset) -> String {
    let joined = join_continuations(output);
    if subset != Subset::Heirloom {
        return joined;
    }
    let leading_zeros = Regex::new(r"(?m)(^|[|-])0+([0-9.])").expect("the pattern is valid");
    leading_zeros.replace_all(&joined, "$1$2").into_owned()
}
