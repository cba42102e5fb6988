//! Compiles macros that are written in place, which become jumps.

use super::units::Mode;
use super::{Pass, Unit};
use crate::code::{Address, Command, Instruction, Relation, Slot};
use crate::fault::Fault;

/// A macro written in place whose `]` has not come yet.
pub struct Open {
    /// Where its command stands in the text.
    pub start: usize,
    /// Its first instruction.
    head: Address,
    kind: Kind,
    /// Which of the open macros is the innermost loop, for `@break` and `@continue`.
    enclosing_loop: Option<usize>,
    in_function: bool,
    /// The jumps to what follows it.
    exits: Jumps,
    /// The jumps to a loop's step.
    continues: Jumps,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Block,
    Then,
    Else,
    LoopBody,
    LoopStep,
    Function,
}

/// Jumps whose target is not yet known: the address of the last, whose target is the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Jumps(Address);

impl Jumps {
    const NONE: Self = Self(Address::MAX);
}

/// The most registers that are remembered as set. Each `@load` searches them.
const MOST_KNOWN: usize = 64;

impl Pass<'_, '_> {
    pub(super) fn in_function(&self) -> Result<(), Fault> {
        match self.state.open.last() {
            Some(open) if open.in_function => Ok(()),
            _ => Err(Fault::Malformed("this command belongs inside @define")),
        }
    }

    /// Whether the text here is in no loop, function or macro.
    pub(super) fn runs_once(&self) -> bool {
        let repeats = |open: &Open| open.in_function || open.enclosing_loop.is_some();
        self.unit == Unit::Line && !self.state.open.last().is_some_and(repeats)
    }

    /// Whether no jump can cross this place.
    pub(super) fn can_cut(&self) -> bool {
        match self.state.open[..] {
            [] => true,
            [Open { kind: Kind::Block, .. }] => self.state.mode != Mode::Unclosed,
            _ => false,
        }
    }

    /// After a cut, an open `@block` goes on from the first instruction.
    pub(super) fn restart_block(&mut self) {
        self.state.open.iter_mut().for_each(|open| open.head = 0);
    }

    /// Remembers that a register is set from here to the end of the innermost open macro.
    #[inline(always)]
    pub(super) fn note_as_set(&mut self, slot: Slot) {
        if self.state.known.len() < MOST_KNOWN {
            self.state.known.push((slot, self.state.open.len()));
        }
    }

    pub(super) fn is_surely_set(&self, slot: Slot) -> bool {
        // What was set on the way to a definition may have been a local of another function.
        let function = self.state.open.iter().rposition(|open| open.kind == Kind::Function);
        let holds = |depth| function.is_none_or(|function| depth > function);
        self.state.known.iter().any(|&(known, depth)| known == slot && holds(depth))
    }

    pub(super) fn leave_loop(&mut self, for_good: bool) -> Result<(), Fault> {
        let Some(innermost) = self.state.open.last().and_then(|open| open.enclosing_loop) else {
            return Err(Fault::Malformed("this command belongs inside @loop"));
        };
        self.emit(Instruction::Jump(Jumps::NONE.0));
        self.chain(innermost, |open| if for_good { &mut open.exits } else { &mut open.continues });
        Ok(())
    }

    pub(super) fn open_conditional(&mut self, relation: Relation) {
        self.open(Kind::Then);
        self.emit(Instruction::Branch { relation: relation.negated(), target: Jumps::NONE.0 });
        self.chain(self.state.open.len() - 1, |open| &mut open.exits);
    }

    pub(super) fn open_after_word(&mut self, kind: Kind) -> Result<(), Fault> {
        if !self.take(b"[") {
            return Err(Fault::Malformed("a macro in brackets must follow at once"));
        }
        self.state.has_loop |= kind == Kind::LoopBody && self.runs_once();
        self.open(kind);
        let is_fused_later = match self.in_function() {
            Ok(()) => self.unit == Unit::Function,
            Err(_) => self.unit == Unit::Line,
        };
        if kind == Kind::LoopBody && is_fused_later && self.symbols.syntax.fuse {
            self.emit_silently(Instruction::Command(Command::CountRun));
        }
        Ok(())
    }

    fn open(&mut self, kind: Kind) {
        let outer = self.state.open.last();
        let enclosing_loop = match kind {
            Kind::LoopBody => Some(self.state.open.len()),
            Kind::Function => None,
            _ => outer.and_then(|outer| outer.enclosing_loop),
        };
        let in_function = kind == Kind::Function || outer.is_some_and(|outer| outer.in_function);
        self.state.open.push(Open {
            start: self.state.start,
            head: self.next_address(),
            kind,
            enclosing_loop,
            in_function,
            exits: Jumps::NONE,
            continues: Jumps::NONE,
        });
    }

    /// Adds a jump past the innermost open macro.
    pub(super) fn jump_past_open(&mut self) {
        self.emit_silently(Instruction::Jump(Jumps::NONE.0));
        self.chain(self.state.open.len() - 1, |open| &mut open.exits);
    }

    /// Adds the last instruction to some jumps of an open macro.
    fn chain(&mut self, open: usize, jumps: impl Fn(&mut Open) -> &mut Jumps) {
        let address = self.next_address() - 1;
        let jumps = jumps(&mut self.state.open[open]);
        if let Some(target) = self.code.instructions[address as usize].target_mut() {
            (*target, *jumps) = (jumps.0, Jumps(address));
        }
    }

    /// Points these jumps at the next instruction.
    fn patch(&mut self, mut jumps: Jumps) {
        let next = self.next_address();
        while jumps != Jumps::NONE
            && let Some(target) = self.code.instructions[jumps.0 as usize].target_mut()
        {
            jumps = Jumps(std::mem::replace(target, next));
        }
    }

    pub(super) fn close(&mut self, open: Open) {
        let depth = self.state.open.len();
        while self.state.known.pop_if(|(_, within)| *within > depth).is_some() {}
        self.patch(open.continues);
        match open.kind {
            Kind::Then if self.take(b"e[") => {
                self.state.open.push(Open { kind: Kind::Else, exits: Jumps::NONE, ..open });
                self.jump_past_open();
            }
            Kind::LoopBody if self.take(b"[") => {
                let step = Open { kind: Kind::LoopStep, continues: Jumps::NONE, ..open };
                return self.state.open.push(step);
            }
            Kind::LoopBody | Kind::LoopStep => self.emit_silently(Instruction::Jump(open.head)),
            Kind::Function => self.emit_silently(Instruction::Return),
            Kind::Block | Kind::Then | Kind::Else => {}
        }
        self.patch(open.exits);
    }

    /// Removes the instructions of macros that were never closed.
    pub(super) fn discard_open(&mut self) {
        if let Some(head) = self.state.open.first().map(|open| open.head) {
            self.code.instructions.truncate(head as usize);
            self.code.offsets.truncate(head as usize);
            self.code.definitions.retain(|definition| definition.entry.get() < head);
            self.state.open.clear();
        }
    }
}
