//! SIGINT, SIGTERM and SIGHUP.

use std::ffi::c_int;

use super::{processes, terminal};
use crate::cli::system::interrupts;

pub const INTERRUPT: i32 = libc::SIGINT;

/// A background job starts with some signals ignored. They stay so, unless Ctrl-C is `wanted`.
pub fn catch(wanted: bool) {
    for signal in [INTERRUPT, libc::SIGTERM, libc::SIGHUP] {
        if set(signal, on_signal as *const () as usize) == libc::SIG_IGN
            && !(wanted && signal == INTERRUPT)
        {
            set(signal, libc::SIG_IGN);
        }
    }
}

extern "C" fn on_signal(signal: c_int) {
    if interrupts::arrive(signal) {
        set(libc::SIGALRM, on_alarm as *const () as usize);
        // SAFETY: `alarm` may be called in a handler.
        unsafe { libc::alarm(interrupts::GRACE_SECONDS) };
    }
}

extern "C" fn on_alarm(_: c_int) {
    interrupts::end_if_due();
}

/// Tidies up and dies of `signal`: at once, or on return from its handler.
pub fn die_of(signal: i32) {
    processes::end_child();
    terminal::restore();
    set(signal, libc::SIG_DFL);
    // SAFETY: `raise` may be called in a handler.
    unsafe { libc::raise(signal) };
}

/// Gives the old disposition.
pub(super) fn set(signal: c_int, disposition: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: the handlers above use only atomics and calls that POSIX allows in a handler.
    unsafe { libc::signal(signal, disposition) }
}
