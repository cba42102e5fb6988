//! Ctrl-C, Ctrl-Break and the closing of the console. The handler has a thread of its own.

use std::thread;
use std::time::Duration;

use windows_sys::Win32::Foundation::{FALSE, STATUS_CONTROL_C_EXIT, TRUE};
use windows_sys::Win32::System::Console::{CTRL_C_EVENT, SetConsoleCtrlHandler};
use windows_sys::core::BOOL;

use super::processes;
use crate::cli::system::interrupts;

pub const INTERRUPT: i32 = 1;
const ANY_OTHER: i32 = 2;

/// A background job starts with Ctrl-C ignored. It stays so, unless it `needs_interrupt`.
pub fn catch(needs_interrupt: bool) {
    // SAFETY: the handler lives as long as the process, and a null one is allowed.
    unsafe {
        if needs_interrupt {
            SetConsoleCtrlHandler(None, FALSE);
        }
        SetConsoleCtrlHandler(Some(on_event), TRUE);
    }
}

extern "system" fn on_event(event: u32) -> BOOL {
    if interrupts::handle(if event == CTRL_C_EVENT { INTERRUPT } else { ANY_OTHER }) {
        thread::sleep(Duration::from_secs(interrupts::GRACE_SECONDS.into()));
        interrupts::end_if_due();
    }
    TRUE
}

/// Tidies up, and ends with the status that Windows gives for any of these events.
pub fn die_of(_: i32) {
    processes::exit(STATUS_CONTROL_C_EXIT)
}

/// Windows has no signal for a file that grows too large.
pub fn with_size_limit_as_error<T>(write: impl FnOnce() -> T) -> T {
    write()
}
