//! What a signal does. It ends the process as it would by default, but only after buffered
//! output is out. For a person, Ctrl-C only interrupts the running block.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32};

use super::signals;

/// How long a fatal signal waits for the output, whose reader may be stuck.
pub(super) const GRACE_SECONDS: u32 = 2;

static HOLDING_OUTPUT: AtomicBool = AtomicBool::new(false);
static INTERRUPTS_ONLY: AtomicBool = AtomicBool::new(false);
static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// The fatal signal that has come, or 0. It may be waiting for the output.
static FATAL: AtomicI32 = AtomicI32::new(0);

/// With `interrupts_only`, Ctrl-C stops the running block and not the process.
pub fn install(interrupts_only: bool) {
    INTERRUPTS_ONLY.store(interrupts_only, SeqCst);
    signals::catch(interrupts_only);
}

/// Acts on a signal, in its handler. Returns true if the signal has begun to wait for the output:
/// the handler must then see that [`end_if_due`] is called after [`GRACE_SECONDS`].
pub(super) fn handle(signal: i32) -> bool {
    if signal == signals::INTERRUPT && INTERRUPTS_ONLY.load(SeqCst) {
        INTERRUPTED.store(true, SeqCst);
        return false;
    }
    let is_first = FATAL.swap(signal, SeqCst) == 0;
    if !HOLDING_OUTPUT.load(SeqCst) {
        end_if_due();
    }
    is_first
}

/// Notes that there is buffered output, for which a fatal signal must wait.
#[inline]
pub fn hold_output() {
    HOLDING_OUTPUT.store(true, SeqCst);
}

/// Notes that the output has been delivered. A signal that was waiting for it takes effect.
pub fn release_output() {
    HOLDING_OUTPUT.store(false, SeqCst);
    end_if_due();
}

pub fn is_ending() -> bool {
    FATAL.load(SeqCst) != 0
}

pub(super) fn end_if_due() {
    if is_ending() {
        signals::die_of(FATAL.load(SeqCst));
    }
}

/// Whether Ctrl-C has come since this was last asked.
pub fn take() -> bool {
    is_pending() && INTERRUPTED.swap(false, SeqCst)
}

/// Whether Ctrl-C has come and has not been taken.
pub fn is_pending() -> bool {
    INTERRUPTED.load(SeqCst)
}

/// Acts on a Ctrl-C that the line editor has read as a key: it ends a run that the signal would.
pub fn end_unless_interactive() {
    if !INTERRUPTS_ONLY.load(SeqCst) {
        end();
    }
}

/// Ends the process as Ctrl-C does.
pub fn end() {
    FATAL.store(signals::INTERRUPT, SeqCst);
    end_if_due();
}
