//! Conditionals, loops, calls and exits.
//!
//! An exit is one `Q`. Every dc counts its levels alike, provided that it leaves two or more, and
//! that no macro on the way but the last was entered by a tail call or has made one. A loop is all
//! tail calls, so on most dcs a `return` stops at each loop, and a flag carries it on from there.

use std::mem;

use super::Renderer;
use crate::lower::emitter::Exit;
use crate::parse::tree::Relation;
use crate::target::classic::code::{BodyId, Op, ROOT, Role};
use crate::target::classic::script::registers::Register;
use crate::target::classic::script::text::Text;
use crate::target::classic::table::Feature;
use crate::target::native::spellings::of_conditional;

/// A longer epilogue becomes a macro of its own if the function can return early.
const LONGEST_REPEATED_EPILOGUE: usize = 12;

/// What is known of a body's macro while its unit is rendered.
#[derive(Default)]
pub struct Frame {
    pub text: Text,
    /// The register of a loop that has one.
    register: Option<Register>,
    /// A `Q` counts it as a level, on the way to a macro further out.
    is_counted: bool,
    /// A `Q` in a macro further in ends with it.
    pub is_left_early: bool,
    /// It is a loop that a `return` may have left, with `{returning}` set.
    stops_return: bool,
}

/// Where the text of an exit stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Site {
    /// In the body being rendered.
    Body,
    /// In a macro that the body runs.
    Branch,
    /// In a macro that resumes a `return` which stopped at a loop.
    AfterLoop,
}

impl Renderer<'_> {
    /// Loops get registers first, since they run most.
    pub(super) fn reserve_loops(&mut self) {
        let unit = self.unit;
        for &body in unit.order.iter().rev().filter(|&&body| unit.bodies[body].role == Role::Loop) {
            self.frames[body].register = self.macro_register();
        }
    }

    pub(super) fn end_body(&mut self) {
        if self.body == ROOT {
            self.text.space();
            self.undo(self.sent_ahead.contains_key(&self.epilogue));
        }
        if self.counted_call_end.take() == Some(self.text.len()) {
            // This does nothing. White space would not do for GNU's dc.
            self.put("Kk");
        }
        let (body, text) = (&self.unit.bodies[self.body], mem::take(&mut self.text));
        if let Some(Op::SkipElse) = body.ops.last() {
            self.frames[self.body].is_counted = true;
            self.frames[body.parent].is_left_early = true;
        }
        self.frames[self.body].text = text;
    }

    /// ( a b -- ): runs a template if `a` stands in the relation to `b`.
    pub(super) fn when(&mut self, relation: Relation, template: &str) {
        let body = self.spelled(template);
        self.branch(relation, body);
    }

    /// ( a b -- ): runs `body` if the relation holds: `[S]s0 … a b>0`, or with no register to spare, `a b[S]sT>T`
    pub(super) fn branch(&mut self, relation: Relation, body: Text) {
        let name = self.name_macro(body, "{then}");
        self.text.push(of_conditional(relation));
        self.text.append(&name);
    }

    /// `[S]s0 … l0x`, or `[S]x`
    pub(super) fn run(&mut self, body: Text) {
        match self.send_ahead(&body) {
            Some(register) => self.script.command("l", register, &mut self.text),
            None => self.text.push_macro(&body),
        }
        self.put("x");
    }

    pub(super) fn conditional(&mut self, relation: Relation, then: BodyId, other: Option<BodyId>) {
        let other_name = other.map(|other| {
            let text = mem::take(&mut self.frames[other].text);
            self.name_macro(text, "{else}")
        });
        let text = mem::take(&mut self.frames[then].text);
        self.branch(relation, text);
        if let Some(name) = other_name {
            self.put("e");
            self.text.append(&name);
        }
        other.into_iter().chain([then]).for_each(|body| self.has_called(body));
    }

    pub(super) fn scope(&mut self, body: BodyId) {
        let text = mem::take(&mut self.frames[body].text);
        self.run(text);
        self.has_called(body);
    }

    /// `[S a b>0]s0 … a b>0`. A loop with no register of its own is pushed on the stack `{loop}`.
    pub(super) fn enter_loop(&mut self, body: BodyId, relation: Option<Relation>) {
        let text = mem::take(&mut self.frames[body].text);
        if let Some(register) = self.frames[body].register {
            self.define_macro(&text, register);
            self.repeat(body, relation);
            self.has_called(body);
        } else {
            self.text.push_macro(&text);
            self.put("0S{loop} s{loop}");
            self.repeat(body, relation);
            self.put("L{loop} $drop");
        }
        if self.frames[body].stops_return {
            self.put("l{returning} 1");
            self.exit_when(Relation::Equal, Exit::Return, Site::AfterLoop);
        }
    }

    /// `>0`, or `l0x`
    pub(super) fn repeat(&mut self, body: BodyId, relation: Option<Relation>) {
        let command = relation.map_or("l", of_conditional);
        match self.frames[body].register {
            Some(register) => self.script.command(command, register, &mut self.text),
            None => self.put(&format!("{command}{{loop}}")),
        }
        if relation.is_none() {
            self.put("x");
        }
    }

    pub(super) fn loop_while(&mut self, relation: Relation) {
        self.exit_when(relation.negated(), Exit::Break, Site::Branch);
    }

    /// `lfx`. If the function may have halted, its caller then returns at once.
    pub(super) fn call(&mut self, signature: &str, may_halt: bool) {
        self.script.reserve_function(signature);
        self.script.call_function(signature, &mut self.text);
        if may_halt && self.premises.facts.function_halts {
            self.put("l{halted} 1");
            self.exit_when(Relation::Equal, Exit::Return, Site::Branch);
        }
    }

    /// `halt` sets a flag, and returns from each function and from the statement at the top level.
    pub(super) fn exit(&mut self, exit: Exit) {
        if exit == Exit::Halt {
            self.put("1s{halted}");
        }
        self.leave(exit, Site::Body);
    }

    fn exit_when(&mut self, relation: Relation, exit: Exit, site: Site) {
        let body = self.apart(|renderer| renderer.leave(exit, site));
        self.branch(relation, body);
        self.counted_call_end = Some(self.text.len());
    }

    /// `3Q`; or nothing, where the exit only ends the macro that it stands at the end of.
    fn leave(&mut self, exit: Exit, site: Site) {
        let (mut body, mut levels) = (self.body, if site == Site::Body { 1 } else { 2 });
        let stops_at_loop = loop {
            let role = self.unit.bodies[body].role;
            match exit {
                Exit::Break if role == Role::Loop => break false,
                Exit::Continue if role == Role::Iteration => break false,
                _ if body == ROOT => break false,
                _ if role == Role::Loop && !self.can_leave_at_once(body) => break true,
                _ => self.frames[body].is_counted = true,
            }
            (body, levels) = (self.unit.bodies[body].parent, levels + 1);
        };
        self.frames[body].stops_return |= stops_at_loop;
        match (site == Site::AfterLoop, stops_at_loop) {
            (false, true) => self.put("1s{returning}"),
            (true, false) => self.put("0s{returning}"),
            _ => {}
        }
        if levels > 1 {
            if body == ROOT {
                self.undo(self.epilogue.len() > LONGEST_REPEATED_EPILOGUE);
            }
            self.frames[body].is_left_early = true;
            self.put(&format!("{levels}Q"));
        }
    }

    /// Adds the function's epilogue, or a call of it.
    fn undo(&mut self, as_macro: bool) {
        let epilogue = self.epilogue.clone();
        if as_macro && !epilogue.is_empty() {
            self.run(epilogue)
        } else {
            self.text.append(&epilogue)
        }
    }

    /// Whether one `Q` can leave a loop and macros beyond it.
    fn can_leave_at_once(&self, body: BodyId) -> bool {
        self.has(Feature::LoopIsOneLevel) && self.frames[body].register.is_some()
    }

    /// Records that the text now ends in a call of this body.
    fn has_called(&mut self, body: BodyId) {
        if self.frames[body].is_counted {
            self.counted_call_end = Some(self.text.len());
        }
    }

    /// Puts a macro in a register, or else here in the register `fallback`. Gives that one's name.
    fn name_macro(&mut self, body: Text, fallback: &str) -> Text {
        let Some(register) = self.send_ahead(&body) else {
            self.text.push_macro(&body);
            self.put(&format!("s{fallback}"));
            return self.spelled(fallback);
        };
        self.apart(|renderer| renderer.script.command("", register, &mut renderer.text))
    }

    fn send_ahead(&mut self, body: &Text) -> Option<Register> {
        if let Some(&register) = self.sent_ahead.get(body) {
            return Some(register);
        }
        let register = self.macro_register()?;
        self.define_macro(body, register);
        self.sent_ahead.insert(body.clone(), register);
        Some(register)
    }

    fn define_macro(&mut self, body: &Text, register: Register) {
        let mut line = Text::default();
        line.push_macro(body);
        self.script.command("s", register, &mut line);
        self.lines.push(line);
    }

    fn macro_register(&mut self) -> Option<Register> {
        if self.registers_used == self.registers.len() {
            self.registers.push(self.script.macro_register()?);
        }
        self.registers_used += 1;
        Some(self.registers[self.registers_used - 1])
    }
}
