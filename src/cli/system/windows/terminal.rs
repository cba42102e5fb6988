//! What the console can do, and putting it back as it was.

use std::io;
use std::os::windows::io::AsRawHandle;
use std::sync::OnceLock;

use windows_sys::Win32::System::Console::{
    CONSOLE_MODE, CONSOLE_SCREEN_BUFFER_INFO, ENABLE_ECHO_INPUT,
    ENABLE_VIRTUAL_TERMINAL_PROCESSING, GetConsoleMode, GetConsoleScreenBufferInfo, SetConsoleMode,
};

pub use super::console::is_interrupted_before_input;

static FIRST_MODE: OnceLock<CONSOLE_MODE> = OnceLock::new();

/// Whether there is a console that takes escape sequences, which this turns on.
pub fn is_known() -> bool {
    let enable = |screen: &dyn AsRawHandle| {
        mode(screen).is_some_and(|mode| set_mode(screen, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING))
    };
    enable(&io::stdout()) || enable(&io::stderr())
}

/// Whether the console shows what is typed. A program that drives us turns that off.
pub fn echoes() -> bool {
    mode(&io::stdin()).is_some_and(|mode| mode & ENABLE_ECHO_INPUT != 0)
}

pub fn width() -> Option<usize> {
    let mut screen = CONSOLE_SCREEN_BUFFER_INFO::default();
    // SAFETY: the pointer is to one record, which stays as it is if the call fails.
    unsafe { GetConsoleScreenBufferInfo(io::stdout().as_raw_handle(), &raw mut screen) };
    usize::try_from(screen.dwSize.X).ok().filter(|&width| width > 0)
}

/// A console has no jobs.
pub fn is_in_background() -> bool {
    false
}

/// A console always blocks.
pub fn make_blocking() {}

/// Notes the console's mode, before the line editor changes it.
pub fn save_modes() {
    if let Some(mode) = mode(&io::stdin()) {
        _ = FIRST_MODE.set(mode);
    }
}

/// Undoes what the line editor may have done, for a process that is ending.
pub(super) fn restore() {
    if let Some(&mode) = FIRST_MODE.get() {
        set_mode(&io::stdin(), mode);
    }
}

fn mode(stream: &dyn AsRawHandle) -> Option<CONSOLE_MODE> {
    let mut mode = 0;
    // SAFETY: the pointer is to one mode, and a bad handle only makes the call fail.
    (unsafe { GetConsoleMode(stream.as_raw_handle(), &raw mut mode) } != 0).then_some(mode)
}

fn set_mode(stream: &dyn AsRawHandle, mode: CONSOLE_MODE) -> bool {
    // SAFETY: a bad handle only makes the call fail.
    unsafe { SetConsoleMode(stream.as_raw_handle(), mode) != 0 }
}
