//! Moves a line or a function from plain code to a fused copy, once it has run often enough.

use std::rc::Rc;

use super::Kind;
use crate::code::Code;
use crate::compile::fuse::append_fused_copy;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::run::cursor::terminated;

/// Fusing costs about as much as this many plain runs lose. Tests have short loops.
const PLAIN_RUNS: u32 = if cfg!(test) { 1 } else { 12 };

impl<H: Host> Machine<H> {
    /// At the head of a loop or a function in the top frame's code.
    pub(crate) fn count_run(&mut self, plain: &Code) {
        plain.plain_runs.update(|runs| runs.saturating_add(1));
        if plain.plain_runs.get() <= PLAIN_RUNS {
            return;
        }
        let mut code = plain.plain_copy();
        let copies = append_fused_copy(&mut code, &mut self.registers);
        let (fused, frame) = (Rc::new(code), self.frames.last_mut().expect("the code is running"));
        (frame.code, frame.next) = (terminated(Rc::clone(&fused)), copies[frame.next as usize - 1]);
        if let Kind::Function { id, .. } = frame.kind {
            self.replace_body(id, plain, fused);
        }
    }
}
