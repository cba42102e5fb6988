//! Runs a generated program in two ways, and says how the two differ.

mod earlier;
mod reduce;

use std::mem::discriminant;
use std::ops::Range;
use std::path::PathBuf;
use std::time::Duration;

use crate::foreign::{self, Foreign};
use crate::generate::bc::Subset;
use crate::generate::dc::Flavour;
use crate::generate::{Program, bc, dc};
use crate::peers::{Missing, Peer};
use crate::process::{End, Invocation, Outcome};
use crate::product::Calculator;
use crate::text::{difference, excerpt};
use crate::{parallel, product};
pub use earlier::Input;

/// The processor time that one run may take.
const EFFORT: Duration = Duration::from_secs(10);
/// Cutting a program down often leaves an endless loop.
const EFFORT_WHILE_REDUCING: Duration = Duration::from_millis(50);

/// Which programs are generated, and which two ways of running them must agree.
pub enum Comparison {
    /// Our `bc`, and our `bc -c | dc`, against a peer's bc.
    Bc { peer: Peer, bc: Invocation },
    /// Our `dc` against a peer's.
    Dc { peer: Peer, dc: Invocation },
    /// Our text for some target on some dc, against our `bc`.
    Foreign { subset: Subset, foreign: Foreign },
    /// A peer's `bc -c` into our dc, against the same into its own.
    Driven { peer: Peer, bc: Invocation, dc: Invocation },
    /// One of our commands against the same of an earlier release.
    Earlier { calculator: Calculator, input: Input, folder: PathBuf },
}

/// Why a program does not count as agreed.
pub enum Fault {
    /// The other side failed, or was too slow or wrong, so there is nothing to compare with.
    NoReference(String),
    Differs(String),
}

pub struct Finding {
    pub seed: u64,
    pub program: Program,
    pub fault: Fault,
}

impl Comparison {
    pub fn with_bc_of(peer: Peer) -> Result<Self, Missing> {
        Ok(Self::Bc { peer, bc: peer.bc()? })
    }

    pub fn with_dc_of(peer: Peer) -> Result<Self, Missing> {
        Ok(Self::Dc { peer, dc: peer.dc()? })
    }

    pub fn driven_by(peer: Peer) -> Result<Self, Missing> {
        Ok(Self::Driven { peer, bc: peer.bc()?, dc: peer.dc()? })
    }

    /// Text for another dc. Programs for a peer with low limits keep within them.
    pub fn of_text(foreign: Foreign, subset: Subset) -> Self {
        let subset = match foreign.peer {
            Some(Peer::Busybox) if subset == Subset::Portable => Subset::Busybox,
            Some(peer) if peer.has_faulty_dc() => self::subset(peer),
            _ => subset,
        };
        Self::Foreign { subset, foreign }
    }

    pub fn calculator(&self) -> Calculator {
        match self {
            Self::Dc { .. } => Calculator::Dc,
            Self::Earlier { calculator, .. } => *calculator,
            Self::Bc { .. } | Self::Foreign { .. } | Self::Driven { .. } => Calculator::Bc,
        }
    }

    pub fn program(&self, seed: u64) -> Program {
        match self {
            Self::Bc { peer, .. } | Self::Driven { peer, .. } => bc::program(seed, subset(*peer)),
            Self::Dc { peer, .. } => dc::program(seed, flavour(*peer)),
            Self::Foreign { subset, .. } => bc::program(seed, *subset),
            Self::Earlier { calculator, input, .. } => earlier::program(seed, *calculator, *input),
        }
    }

    pub fn run(&self, seeds: Range<u64>) -> Vec<Finding> {
        parallel::filter_map(seeds, |seed| {
            let program = self.program(seed);
            let fault = self.check(&program, EFFORT).err()?;
            Some(Finding { seed, program, fault })
        })
    }

    /// A part of the finding's program that still has a fault of the same sort.
    pub fn reduce(&self, finding: Finding) -> Finding {
        let program = reduce::smallest(finding.program, |program| {
            self.check(program, EFFORT_WHILE_REDUCING).is_err_and(|it| it.is_like(&finding.fault))
        });
        let fault = self.check(&program, EFFORT).err().unwrap_or(finding.fault);
        Finding { seed: finding.seed, program, fault }
    }

    fn check(&self, program: &Program, effort: Duration) -> Result<(), Fault> {
        let run = |command: Invocation| {
            command.args(&program.options).within_effort(effort).run(&program.text)
        };
        match self {
            Self::Bc { peer, bc } => {
                let wanted = reference(*peer, run(bc.clone()))?;
                let ours = product::bc().args(dialect(*peer));
                agree("bc", &output("bc", run(ours.clone()))?, &wanted)?;
                let piped = run(ours.arg("--compile")).pipe(&product::dc());
                agree("bc -c | dc", &output("bc -c | dc", piped)?, &wanted)
            }
            Self::Dc { peer, dc } => {
                let wanted = reference(*peer, run(dc.clone()))?;
                let got = quiet_output("dc", run(product::dc().args(dialect(*peer))))?;
                agree("dc", &got, &wanted)
            }
            Self::Foreign { foreign, .. } => {
                let wanted = run(product::bc());
                let text = wanted.stdout_text();
                let wanted = output("bc", wanted)?;
                let bc = product::bc().args(&program.options);
                quiet_output("the text", foreign.run(bc, &program.text, effort))
                    .and_then(|got| {
                        agree("the text", &foreign.values(&got), &foreign.values(&wanted))
                    })
                    .map_err(|fault| match foreign.is_excused(&program.text, false, &text) {
                        true => Fault::NoReference("the dc's own bc is wrong too".into()),
                        false => fault,
                    })
            }
            Self::Driven { peer, bc, dc } => {
                let text = run(bc.clone().arg("-c"));
                // OpenBSD's bc writes long names as extended registers.
                let registers = (*peer == Peer::OpenBsd).then_some("-x");
                let wanted =
                    reference(*peer, text.pipe(&dc.clone().args(registers).within_effort(effort)))?;
                let ours = product::dc().args(dialect(*peer)).args(registers);
                let got = quiet_output("dc", text.pipe(&ours))?;
                match peer {
                    Peer::Heirloom => {
                        let values = |output| foreign::values(output, Some(*peer));
                        agree("dc", &values(&got), &values(&wanted))
                    }
                    _ => agree("dc", &got, &wanted),
                }
            }
            Self::Earlier { calculator, folder, .. } => {
                earlier::check(program, *calculator, folder)
            }
        }
    }
}

/// The option that makes our commands behave as the peer's do.
fn dialect(peer: Peer) -> Option<&'static str> {
    match peer {
        Peer::Gnu | Peer::Busybox | Peer::Plan9 => None,
        Peer::Howard => Some("--dialect=bsd"),
        Peer::Heirloom => Some("--dialect=solaris"),
        Peer::OpenBsd => Some("--dialect=openbsd"),
    }
}

fn subset(peer: Peer) -> Subset {
    match peer {
        Peer::Gnu => Subset::Gnu,
        Peer::Busybox => Subset::Busybox,
        Peer::Howard => Subset::Bsd,
        Peer::Heirloom | Peer::Plan9 => Subset::Heirloom,
        Peer::OpenBsd => Subset::OpenBsd,
    }
}

fn flavour(peer: Peer) -> Flavour {
    match peer {
        Peer::Gnu | Peer::Busybox | Peer::Heirloom | Peer::Plan9 => Flavour::Gnu,
        Peer::Howard => Flavour::Bsd,
        Peer::OpenBsd => Flavour::OpenBsd,
    }
}

/// What the peer printed, if it ran to the end without a complaint.
fn reference(peer: Peer, outcome: Outcome) -> Result<String, Fault> {
    quiet_output(peer.name(), outcome).map_err(|fault| Fault::NoReference(fault.cause().into()))
}

/// What a successful run printed. Warnings are allowed.
fn output(who: &str, outcome: Outcome) -> Result<String, Fault> {
    if outcome.end != End::SUCCESS {
        let stderr = excerpt(&outcome.stderr_text());
        return Err(Fault::Differs(format!("{who}: {}, stderr {stderr}", outcome.end)));
    }
    Ok(outcome.stdout_bytewise())
}

/// The same, for a program whose status does not show its errors.
fn quiet_output(who: &str, outcome: Outcome) -> Result<String, Fault> {
    if !outcome.stderr.is_empty() {
        return Err(Fault::Differs(format!("{who}: stderr {}", excerpt(&outcome.stderr_text()))));
    }
    output(who, outcome)
}

fn agree(who: &str, got: &str, wanted: &str) -> Result<(), Fault> {
    difference(got, wanted).map_or(Ok(()), |how| Err(Fault::Differs(format!("{who}: {how}"))))
}

impl Fault {
    pub fn cause(&self) -> &str {
        let (Fault::NoReference(cause) | Fault::Differs(cause)) = self;
        cause
    }

    /// Whether the causes begin alike, figures and quoted lines aside.
    fn is_like(&self, other: &Fault) -> bool {
        let gist = |fault: &Fault| {
            let cause = fault.cause().split(" is ").next().unwrap_or_default();
            cause.chars().filter(char::is_ascii_alphabetic).take(40).collect::<String>()
        };
        discriminant(self) == discriminant(other) && gist(self) == gist(other)
    }
}

impl Finding {
    pub fn differs(&self) -> bool {
        matches!(self.fault, Fault::Differs(_))
    }
}
