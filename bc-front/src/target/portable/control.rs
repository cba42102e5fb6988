//! Conditionals, loops and exits, without `q` or `Q`, whose counts differ between dcs.
//!
//! `break`, `continue` and `return` set `{exit}`. Each statement that can come
//! after one of them is guarded by a test of it, until the loop or function
//! that they aim at clears it.

use super::Portable;
use crate::lower::emitter::Exit;
use crate::parse::tree::Relation;
use crate::target::native::spellings::of_conditional;

/// The exits that may be under way at a point in the text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Pending {
    continuing: bool,
    breaking: bool,
    returning: bool,
}

impl Pending {
    fn union(self, other: Self) -> Self {
        Self {
            continuing: self.continuing || other.continuing,
            breaking: self.breaking || other.breaking,
            returning: self.returning || other.returning,
        }
    }
}

/// Something that the text is inside of.
pub enum Open {
    /// `before` is what was pending when it began.
    Statement {
        guarded: bool,
        before: Pending,
    },
    /// `then` is what was pending at the end of the first branch, once that has ended.
    Conditional {
        relation: Relation,
        then: Option<Pending>,
    },
    Loop {
        tests: Vec<Relation>,
        in_step: bool,
    },
}

impl Portable {
    pub(super) fn open_statement(&mut self) {
        let before = std::mem::take(&mut self.pending);
        let guarded = before != Pending::default() || self.is_careful();
        if guarded {
            self.put("[");
        }
        self.open.push(Open::Statement { guarded, before });
    }

    pub(super) fn close_statement(&mut self) {
        if let Some(Open::Statement { guarded, before }) = self.open.pop() {
            if guarded {
                self.close_guard();
            }
            self.pending = self.pending.union(before);
        }
    }

    /// Ends a macro that runs only if no exit is under way.
    pub(super) fn close_guard(&mut self) {
        self.attach(if self.is_careful() {
            "]s{then} l{exit} l{halted}+ 0={then}"
        } else {
            "]s{then} l{exit} 0={then}"
        });
    }

    pub(super) fn open_branch(&mut self, relation: Relation) {
        self.put("[");
        self.open.push(Open::Conditional { relation, then: None });
    }

    pub(super) fn open_other_branch(&mut self) {
        if let Some(Open::Conditional { then, .. }) = self.open.last_mut() {
            *then = Some(std::mem::take(&mut self.pending));
        }
        self.attach("]s{else} [");
    }

    /// `a b [S]sT >T`, or `a b [S]sU [T]sT [lUsT]sV >V lTx`
    pub(super) fn close_branches(&mut self) {
        let Some(Open::Conditional { relation, then }) = self.open.pop() else { return };
        let test = of_conditional(relation);
        self.attach(&match then {
            None => format!("]s{{then}} {test}{{then}}"),
            Some(_) => {
                format!("]s{{then}} [l{{else}}s{{then}}]s{{choose}} {test}{{choose}} l{{then}}x")
            }
        });
        self.pending = self.pending.union(then.unwrap_or_default());
    }

    /// `[a b [S E lLx]sT >T] 0SL sL lLx LLs_`: the last thing a round does is to call the next.
    pub(super) fn open_rounds(&mut self) {
        self.put("[");
        self.open.push(Open::Loop { tests: Vec::new(), in_step: false });
    }

    pub(super) fn test_round(&mut self, relation: Relation) {
        if let Some(Open::Loop { tests, .. }) = self.open.last_mut() {
            tests.push(relation);
        }
        self.put("[");
    }

    pub(super) fn end_body(&mut self) {
        if let Some(Open::Loop { in_step, .. }) = self.open.last_mut()
            && !std::mem::replace(in_step, true)
            && std::mem::take(&mut self.pending.continuing)
        {
            self.put("[0s{exit}]s{then} l{exit} 1={then}");
        }
    }

    pub(super) fn close_rounds(&mut self) {
        self.end_body();
        self.open_statement();
        self.put("l{loop}x");
        self.close_statement();
        let Some(Open::Loop { tests, .. }) = self.open.pop() else { return };
        for relation in tests.iter().rev() {
            self.attach(&format!("]s{{then}} {}{{then}}", of_conditional(*relation)));
        }
        self.attach("] 0S{loop} s{loop} l{loop}x L{loop}s_");
        if std::mem::take(&mut self.pending.breaking) {
            self.put("[0s{exit}]s{then} l{exit} 2={then}");
        }
    }

    pub(super) fn start_exit(&mut self, exit: Exit) {
        let (flag, text) = match exit {
            Exit::Continue => (&mut self.pending.continuing, "1s{exit}"),
            Exit::Break => (&mut self.pending.breaking, "2s{exit}"),
            Exit::Return => (&mut self.pending.returning, "3s{exit}"),
            Exit::Halt => return self.put("1s{halted}"),
        };
        *flag = true;
        self.put(text);
    }
}
