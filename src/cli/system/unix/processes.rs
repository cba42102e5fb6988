//! The shell, and a child that must not outlive this process.

use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::SeqCst;

use super::{arguments, signals};
use crate::cli::system::Ending;

/// The child as `kill` names it: negative if it has a process group of its own, 0 if there is none.
static CHILD: AtomicI32 = AtomicI32::new(0);

pub fn shell(command: &[u8]) -> io::Result<ExitStatus> {
    keep_statuses();
    Command::new("/bin/sh").arg("-c").arg(arguments::of_bytes(command)).status()
}

/// Starts the child. With `holds_at_complaint`, it is held still each time that it has written
/// to its standard error, which must be a pipe, until [`release_child`]. Only Linux can do that.
pub fn start_child(command: &mut Command, holds_at_complaint: bool) -> io::Result<Child> {
    /// Chooses the signal that tells of input. The `libc` crate has it for few targets.
    const F_SETSIG: libc::c_int = 10;
    keep_statuses();
    let holds = holds_at_complaint && cfg!(target_os = "linux");
    // The child may be a script, so the whole group is held.
    let child = if holds { command.process_group(0) } else { command }.spawn()?;
    let target = child.id().cast_signed() * if holds { -1 } else { 1 };
    CHILD.store(target, SeqCst);
    if holds && let Some(pipe) = child.stderr.as_ref().map(AsRawFd::as_raw_fd) {
        // The kernel sends this signal from within the writer's call, so the writer does no more.
        // SAFETY: no call takes a pointer.
        unsafe {
            libc::fcntl(pipe, libc::F_SETOWN, target);
            libc::fcntl(pipe, F_SETSIG, libc::SIGSTOP);
            libc::fcntl(pipe, libc::F_SETFL, libc::O_ASYNC);
        }
    }
    Ok(child)
}

pub fn release_child() {
    signal_child(libc::SIGCONT);
}

pub fn kill_child() {
    signal_child(libc::SIGKILL);
}

pub fn wait_for(child: &mut Child) -> io::Result<(ExitStatus, Ending)> {
    let status = child.wait();
    CHILD.store(0, SeqCst);
    let status = status?;
    let ending = match (status.code(), status.signal()) {
        (Some(code), _) => Ending::Status(code),
        (_, Some(libc::SIGINT)) => Ending::Interrupted,
        (_, Some(libc::SIGPIPE)) => Ending::BrokenPipe,
        _ => Ending::Killed,
    };
    Ok((status, ending))
}

/// Kills the child, if there is one, and waits until it has gone. May be called in a handler.
pub fn end_child() {
    kill_child();
    let child = CHILD.swap(0, SeqCst);
    if child != 0 {
        // SAFETY: a null status is allowed.
        unsafe { libc::waitpid(child.abs(), std::ptr::null_mut(), 0) };
    }
}

fn signal_child(signal: libc::c_int) {
    let child = CHILD.load(SeqCst);
    if child != 0 {
        // SAFETY: `kill` takes no pointer, and the target is our child.
        unsafe { libc::kill(child, signal) };
    }
}

/// Where SIGCHLD is ignored, the system throws a child's status away.
fn keep_statuses() {
    signals::set(libc::SIGCHLD, libc::SIG_DFL);
}
