//! Code that nothing else refers to, so that it can still be changed.

use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use super::Code;

/// The only reference to some code. It becomes an `Rc` to be run, and comes back if nothing has
/// kept it, so a stream of lines needs no allocation for each.
#[derive(Default)]
pub struct UniqueCode(Rc<Code>);

impl UniqueCode {
    #[inline]
    pub fn share(self) -> Rc<Code> {
        self.0
    }

    /// Empties a line that has run, for the next. Fails if any of it is shared or too large to keep.
    #[inline]
    pub fn recycle(mut line: Rc<Code>) -> Option<Self> {
        const MOST_KEPT_BYTES: usize = 1 << 16;
        let code = Rc::get_mut(&mut line)?;
        code.clear_instructions();
        code.notes.clear();
        let source = Rc::get_mut(&mut code.source)?;
        source.clear();
        let is_reusable = source.capacity() <= MOST_KEPT_BYTES && code.warned.borrow().is_empty();
        is_reusable.then_some(Self(line))
    }

    /// The code for the piece of a line that follows `piece`.
    pub fn after_piece(mut piece: Rc<Code>) -> Self {
        let end = piece.offset(piece.offsets.len() as u32 - 1);
        let notes = piece.notes.after_piece(&piece.source, end);
        let mut next = if Rc::get_mut(&mut piece).is_some() {
            Self(piece)
        } else {
            let mut fresh = Self::default();
            (fresh.source, fresh.warned) = (Rc::clone(&piece.source), Rc::clone(&piece.warned));
            fresh
        };
        next.clear_instructions();
        next.notes = notes;
        next
    }
}

impl Deref for UniqueCode {
    type Target = Code;

    #[inline]
    fn deref(&self) -> &Code {
        &self.0
    }
}

impl DerefMut for UniqueCode {
    #[inline]
    fn deref_mut(&mut self) -> &mut Code {
        Rc::get_mut(&mut self.0).expect("each constructor has checked that the code is not shared")
    }
}
