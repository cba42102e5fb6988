//! The shell, a child that must not outlive this process, and a sudden end of both.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::SeqCst;

use super::{arguments, signals, terminal};
use crate::cli::system::Ending;

/// The child as `kill` names it: negative if it has a process group of its own, 0 if there is none.
static CHILD: AtomicI32 = AtomicI32::new(0);

pub fn shell(command: &[u8]) -> io::Result<ExitStatus> {
    keep_statuses();
    Command::new("/bin/sh").arg("-c").arg(arguments::of_bytes(command)).status()
}

/// Starts the child. With `stops_at_error`, it is stopped each time that it has written to its
/// standard error, which must be a pipe, until [`release_child`]. Only Linux can do that.
pub fn start_child(command: &mut Command, stops_at_error: bool) -> io::Result<Child> {
    keep_statuses();
    let stops = stops_at_error && cfg!(target_os = "linux");
    // The child may be a script, so its whole group is stopped.
    let child = if stops { command.process_group(0) } else { command }.spawn()?;
    let target = child.id().cast_signed() * if stops { -1 } else { 1 };
    CHILD.store(target, SeqCst);
    #[cfg(target_os = "linux")]
    if stops && let Some(pipe) = &child.stderr {
        stop_at_write(pipe, target);
    }
    Ok(child)
}

/// Has the kernel stop `target` from within each write to the pipe, so the writer does no more.
#[cfg(target_os = "linux")]
fn stop_at_write(pipe: &impl std::os::fd::AsRawFd, target: libc::pid_t) {
    /// Chooses the signal that tells of input. The `libc` crate has it for few targets.
    const F_SETSIG: libc::c_int = 10;
    let pipe = pipe.as_raw_fd();
    // SAFETY: the pipe is open, and each of these commands takes one integer.
    unsafe {
        libc::fcntl(pipe, libc::F_SETOWN, target);
        libc::fcntl(pipe, F_SETSIG, libc::SIGSTOP);
        libc::fcntl(pipe, libc::F_SETFL, libc::O_ASYNC);
    }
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

/// Ends the process at once, from any thread, and allocates nothing.
pub fn exit(status: i32) -> ! {
    end_child();
    terminal::restore();
    // SAFETY: `_exit` takes no pointer.
    unsafe { libc::_exit(status) }
}

fn signal_child(signal: libc::c_int) {
    let child = CHILD.load(SeqCst);
    if child != 0 {
        // SAFETY: `kill` takes no pointer.
        unsafe { libc::kill(child, signal) };
    }
}

/// Where SIGCHLD is ignored, the system throws a child's status away.
fn keep_statuses() {
    signals::set(libc::SIGCHLD, signals::Action::Default);
}
