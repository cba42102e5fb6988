//! Finds a stack that a block's nesting fits on. Only a block that is truly deep costs a thread.

use std::thread;

use crate::parse::NoRoom;

/// Up to this depth a block's tree is safe on any thread's stack.
pub const SHALLOW: usize = if cfg!(debug_assertions) { 24 } else { 100 };
/// Room for one level of nesting in the grammar, the tree builder and the lowering.
const STACK_PER_LEVEL: usize = if cfg!(debug_assertions) { 64 << 10 } else { 6 << 10 };
/// Each try has this many times the levels of the last.
const GROWTH: usize = 4;

/// Runs `work` with room for more and more levels, until it has enough. Says whether that was to be had.
#[inline]
pub fn with_enough_stack(mut work: impl FnMut(usize) -> Result<(), NoRoom> + Send) -> bool {
    work(SHALLOW).is_ok() || on_threads(&mut work)
}

#[cold]
fn on_threads(work: &mut (dyn FnMut(usize) -> Result<(), NoRoom> + Send)) -> bool {
    let mut room = SHALLOW;
    loop {
        room = room.saturating_mul(GROWTH);
        let builder = thread::Builder::new()
            .stack_size(room.saturating_add(SHALLOW).saturating_mul(STACK_PER_LEVEL));
        match thread::scope(|scope| {
            builder.spawn_scoped(scope, || work(room)).map(|handle| handle.join())
        }) {
            Ok(Ok(Ok(()))) => return true,
            Ok(Ok(Err(NoRoom))) => {}
            Ok(Err(panic)) => std::panic::resume_unwind(panic),
            Err(_) => return false,
        }
    }
}
