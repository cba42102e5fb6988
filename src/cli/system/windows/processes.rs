//! The shell, a child that must not outlive this process, and a sudden end of both.

use std::os::windows::io::{AsHandle, AsRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command, ExitStatus};
use std::sync::OnceLock;
use std::{env, io};

use windows_sys::Win32::Foundation::STATUS_CONTROL_C_EXIT;
use windows_sys::Win32::System::Threading::{ExitProcess, TerminateProcess};

use crate::cli::system::Ending;

static CHILD: OnceLock<OwnedHandle> = OnceLock::new();

pub fn shell(command: &[u8]) -> io::Result<ExitStatus> {
    let shell = env::var_os("COMSPEC").unwrap_or_else(|| "cmd.exe".into());
    // With /s, cmd drops the outer quotes and takes the rest as it stands.
    let line = format!("/d /s /c \"{}\"", String::from_utf8_lossy(command).trim());
    Command::new(shell).raw_arg(line).status()
}

/// Starts the child. Windows cannot stop it at its first error.
pub fn start_child(command: &mut Command, _stops_at_error: bool) -> io::Result<Child> {
    let child = command.spawn()?;
    _ = CHILD.set(child.as_handle().try_clone_to_owned()?);
    Ok(child)
}

pub fn release_child() {}

pub fn kill_child() {
    if let Some(child) = CHILD.get() {
        // SAFETY: the handle is open, and a process that has ended is left as it is.
        unsafe { TerminateProcess(child.as_raw_handle(), 1) };
    }
}

pub fn wait_for(child: &mut Child) -> io::Result<(ExitStatus, Ending)> {
    let status = child.wait()?;
    let ending = match status.code() {
        Some(STATUS_CONTROL_C_EXIT) => Ending::Interrupted,
        Some(crate::cli::system::BROKEN_PIPE_STATUS) => Ending::BrokenPipe,
        Some(code) => Ending::Status(code),
        None => Ending::Killed,
    };
    Ok((status, ending))
}

/// Kills the child, if there is one.
pub fn end_child() {
    kill_child();
}

/// Ends the process at once, from any thread, and allocates nothing.
pub fn exit(status: i32) -> ! {
    end_child();
    super::terminal::restore();
    // SAFETY: `ExitProcess` takes no pointer.
    unsafe { ExitProcess(status.cast_unsigned()) }
}
