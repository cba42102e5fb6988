//! Finds a stack that a block's nesting fits on. Only a block that is truly deep costs a thread.

use std::thread;

use crate::parse::NoRoom;

/// Up to this depth a block's tree is safe on a thread's stack of the usual size.
const SHALLOW: usize = if cfg!(debug_assertions) { 24 } else { 100 };
/// Room for one level of nesting in the grammar, the tree builder, the checks and the lowering.
const STACK_PER_LEVEL: usize = if cfg!(debug_assertions) { 64 << 10 } else { 6 << 10 };
/// What the translator's callers may have used of a stack.
const STACK_OF_CALLERS: usize = 32 << 10;
/// Each try has this many times the levels of the last.
const GROWTH: usize = 4;

/// The levels of nesting that fit on the caller's stack, which may be known to have only `bytes`.
pub fn levels_within(bytes: Option<usize>) -> usize {
    bytes.map_or(SHALLOW, |bytes| {
        SHALLOW.min(bytes.saturating_sub(STACK_OF_CALLERS) / STACK_PER_LEVEL)
    })
}

/// Runs `work` with room for `room` levels, and then for more and more until it has enough.
/// Returns false if no stack of that size could be had.
#[inline]
pub fn with_enough_stack(
    room: usize,
    mut work: impl FnMut(usize) -> Result<(), NoRoom> + Send,
) -> bool {
    work(room).is_ok() || on_threads(&mut work)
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

#[cfg(test)]
mod tests {
    use super::SHALLOW;
    use crate::check::Checker;
    use crate::check::knowledge::Knowledge;
    use crate::diagnose::findings::Findings;
    use crate::lex::{Lexer, Progress};
    use crate::options::Options;
    use crate::parse::Input;

    fn needs_a_thread(source: &str) -> bool {
        let options = Options::default();
        let (mut lexer, mut findings) = (Lexer::new(&options), Findings::new(&options));
        assert!(lexer.line(source.as_bytes(), 0, 1, &mut findings) == Progress::Complete);
        let block = lexer.block(source.as_bytes());
        let input = Input { block, options: &options, room: SHALLOW };
        let outcome = Checker::new(&options).read(input, &Knowledge::default(), &mut findings);
        assert!(!findings.has_errors());
        outcome.is_err()
    }

    #[test]
    fn flat_code_is_not_deep() {
        for part in
            ["x = -y^2; ", "if (!a) b = 1; ", "a^2 + ", "!a && ", "(x = 1) * ", "if (a) b else "]
        {
            let source = format!("define f() {{ {}1 }}", part.repeat(5000));
            assert!(!needs_a_thread(&source), "{part}");
        }
    }

    #[test]
    fn nested_code_is() {
        for part in ["x = ", "2^", "!", "- ", "if (a) "] {
            assert!(needs_a_thread(&format!("{}1", part.repeat(SHALLOW + 1))), "{part}");
        }
    }
}
