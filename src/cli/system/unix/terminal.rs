//! What the terminal can do, and putting it back as it was.

use std::env;
use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::sync::OnceLock;

use super::standard::is_ready;
use crate::cli::system::interrupts;

static FIRST_MODES: OnceLock<libc::termios> = OnceLock::new();

/// Whether the terminal is of a known type. Programs that make one for their own use name none.
pub fn is_known() -> bool {
    env::var_os("TERM").is_some_and(|name| !name.is_empty())
}

/// Whether the terminal shows what is typed. A program that drives us turns that off.
pub fn echoes() -> bool {
    modes().is_some_and(|modes| modes.c_lflag & libc::ECHO != 0)
}

pub fn width() -> Option<usize> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: the pointer is to one `winsize`, which stays as it is if the call fails.
    unsafe { libc::ioctl(libc::STDOUT_FILENO, libc::TIOCGWINSZ, &raw mut size) };
    (size.ws_col > 0).then_some(size.ws_col.into())
}

/// Whether the terminal now belongs to another job. May be called in a signal handler.
pub fn is_in_background() -> bool {
    // SAFETY: neither call takes a pointer.
    let (foreground, own) = unsafe { (libc::tcgetpgrp(libc::STDOUT_FILENO), libc::getpgrp()) };
    foreground > 0 && foreground != own
}

/// Waits for a typed line or for Ctrl-C. Returns true if Ctrl-C came first.
pub fn is_interrupted_before_input() -> bool {
    /// Bounds the wait for a signal that another thread has taken, or that came just before it.
    const MILLISECONDS: c_int = 250;
    loop {
        let has_line = is_ready(libc::STDIN_FILENO, libc::POLLIN, MILLISECONDS);
        let is_interrupted = interrupts::take();
        if is_interrupted || has_line {
            return is_interrupted;
        }
    }
}

/// Makes reading and writing wait, as the line editor needs. Another program may have left them
/// non-blocking.
pub fn make_blocking() {
    for stream in [libc::STDIN_FILENO, libc::STDOUT_FILENO] {
        // SAFETY: neither call takes a pointer.
        unsafe {
            let flags = libc::fcntl(stream, libc::F_GETFL);
            if flags >= 0 && flags & libc::O_NONBLOCK != 0 {
                libc::fcntl(stream, libc::F_SETFL, flags & !libc::O_NONBLOCK);
            }
        }
    }
}

/// Notes the terminal's modes, before the line editor changes them.
pub fn save_modes() {
    if let Some(modes) = modes() {
        _ = FIRST_MODES.set(modes);
    }
}

fn modes() -> Option<libc::termios> {
    let mut modes = MaybeUninit::zeroed();
    // SAFETY: the pointer is to one `termios`, which is plain data.
    unsafe {
        (libc::tcgetattr(libc::STDIN_FILENO, modes.as_mut_ptr()) == 0).then(|| modes.assume_init())
    }
}

/// Undoes whatever the line editor and the spinner may have done. It is for a process
/// that a signal is ending, and may be called in the handler.
pub(super) fn restore() {
    /// Erases to the end of the line, and turns bracketed paste off.
    const TIDY: &str = "\x1b[K\x1b[?2004l";
    if let Some(modes) = FIRST_MODES.get()
        && !is_in_background()
    {
        // SAFETY: the pointers are valid, and POSIX allows these calls in a handler.
        unsafe {
            libc::tcsetattr(libc::STDIN_FILENO, libc::TCSANOW, modes);
            // A terminal that takes no output must not keep the process alive.
            if is_ready(libc::STDOUT_FILENO, libc::POLLOUT, 0) {
                libc::write(libc::STDOUT_FILENO, TIDY.as_ptr().cast(), TIDY.len());
            }
        }
    }
}
