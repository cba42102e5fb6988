//! A fresh copy of this program that starts one command and reports what it cost.
//!
//! A child's peak memory starts from what its parent held when it forked. The benchmark holds
//! whole inputs and outputs, so it does not start the commands itself.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Result;

/// `bench --launch pipe|file cpu|wall PROGRAM ARGUMENT…`
pub const FLAG: &str = "--launch";
const TIME_LIMIT_SECONDS: u32 = 300;
/// The unit of `ru_maxrss`.
const RSS_BYTES: u64 = if cfg!(target_os = "macos") { 1 } else { 1024 };

#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    pub peak_bytes: u64,
}

impl Cost {
    /// Reads what `serve` wrote.
    pub fn parse(report: &str) -> Option<Cost> {
        let (nanoseconds, peak) = report.trim().split_once(' ')?;
        let time = Duration::from_nanos(nanoseconds.parse().ok()?);
        Some(Cost { time, peak_bytes: peak.parse().ok()? })
    }

    /// The best time and the worst memory.
    pub fn merge(self, other: Cost) -> Cost {
        Cost { time: self.time.min(other.time), peak_bytes: self.peak_bytes.max(other.peak_bytes) }
    }
}

/// Runs the command on this process's input and output, and writes its cost to standard error.
pub fn serve(mut arguments: impl Iterator<Item = String>) -> Result<()> {
    let is_piped = arguments.next().is_some_and(|feed| feed == "pipe");
    let is_cpu_time = arguments.next().is_some_and(|clock| clock == "cpu");
    let mut command = Command::new(arguments.next().ok_or("nothing to launch")?);
    command.args(arguments).stderr(Stdio::null());
    if is_piped {
        command.stdin(Stdio::piped());
    }
    // A hook also makes this a real fork. After `vfork` the child would be charged with all of
    // this process's pages, its code among them.
    // SAFETY: `alarm` is async-signal-safe.
    unsafe {
        command.pre_exec(|| {
            libc::alarm(TIME_LIMIT_SECONDS);
            Ok(())
        })
    };

    let start = Instant::now();
    let mut child = command.spawn()?;
    if let Some(mut pipe) = child.stdin.take() {
        io::copy(&mut io::stdin(), &mut pipe)?;
    }
    let status = child.wait()?;
    let (elapsed, usage) = (start.elapsed(), usage_of_children());
    if !status.success() {
        return Err(status.to_string().into());
    }
    let duration =
        |time: libc::timeval| Duration::new(time.tv_sec as u64, 1000 * time.tv_usec as u32);
    let time =
        if is_cpu_time { duration(usage.ru_utime) + duration(usage.ru_stime) } else { elapsed };
    eprintln!("{} {}", time.as_nanos(), usage.ru_maxrss as u64 * RSS_BYTES);
    Ok(())
}

fn usage_of_children() -> libc::rusage {
    // SAFETY: `rusage` is plain integers, and `getrusage` writes only to it.
    unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    }
}
