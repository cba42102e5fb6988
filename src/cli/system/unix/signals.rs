//! SIGINT, SIGTERM and SIGHUP, and the one place where a signal's action is changed.

use std::ffi::c_int;
use std::mem::MaybeUninit;

use super::{processes, terminal};
use crate::cli::system::interrupts;

pub const INTERRUPT: i32 = libc::SIGINT;

/// What a signal does. The handlers are a closed set, so [`set`] can vouch for each.
#[derive(Clone, Copy)]
pub(super) enum Action {
    Default,
    Ignore,
    /// Calls [`on_signal`].
    Catch,
    /// Calls [`on_alarm`].
    EndGracePeriod,
}

/// A background job starts with some signals ignored. They stay so, but for Ctrl-C if it
/// `needs_interrupt`.
pub fn catch(needs_interrupt: bool) {
    for signal in [INTERRUPT, libc::SIGTERM, libc::SIGHUP] {
        let was_ignored = set(signal, Action::Catch);
        if was_ignored && !(needs_interrupt && signal == INTERRUPT) {
            set(signal, Action::Ignore);
        }
    }
}

extern "C" fn on_signal(signal: c_int) {
    if interrupts::handle(signal) {
        set(libc::SIGALRM, Action::EndGracePeriod);
        // SAFETY: `alarm` takes no pointer, and may be called in a handler.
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
    set(signal, Action::Default);
    // SAFETY: `raise` takes no pointer, and may be called in a handler.
    unsafe { libc::raise(signal) };
}

/// Runs `write` so that passing the limit on a file's size is an error, and not a fatal signal.
pub fn with_size_limit_as_error<T>(write: impl FnOnce() -> T) -> T {
    let was_ignored = set(libc::SIGXFSZ, Action::Ignore);
    let outcome = write();
    if !was_ignored {
        set(libc::SIGXFSZ, Action::Default);
    }
    outcome
}

/// Returns true if the signal was being ignored. This does not use `signal`, whose handlers on
/// System V last for one delivery.
pub(super) fn set(signal: c_int, action: Action) -> bool {
    // SAFETY: `sigaction` is plain data, for which zeros are valid.
    let blank = || unsafe { MaybeUninit::<libc::sigaction>::zeroed().assume_init() };
    let (mut new, mut old) = (blank(), blank());
    new.sa_flags = libc::SA_RESTART;
    new.sa_sigaction = match action {
        Action::Default => libc::SIG_DFL,
        Action::Ignore => libc::SIG_IGN,
        Action::Catch => on_signal as *const () as libc::sighandler_t,
        Action::EndGracePeriod => on_alarm as *const () as libc::sighandler_t,
    };
    // SAFETY: each pointer is to one record. Both handlers take the signal's number alone, as they
    // must without `SA_SIGINFO`, and use only atomics and calls that POSIX allows in a handler.
    unsafe {
        libc::sigemptyset(&raw mut new.sa_mask);
        libc::sigaction(signal, &raw const new, &raw mut old);
    }
    old.sa_sigaction == libc::SIG_IGN
}
