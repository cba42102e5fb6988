//! Writes what a block needs and its source does not have: the library's routines, and flags.

use super::library;
use super::native::Native;
use super::native::page::{Annotation, Page};
use super::{Purpose, Writer};
use crate::check::Checked;
use crate::check::knowledge::{Constant, Knowledge, Returns};
use crate::lex::block::{Block, Name};
use crate::library::catalogue::Routine;
use crate::lower::calls::void_flag;
use crate::lower::emitter::{Callee, Emitter, Exit, Variable};
use crate::options::Options;
use crate::parse::builtins::Builtin;
use crate::parse::tree::Operator;

#[derive(Clone, Copy)]
pub enum Extra<'a> {
    PublicFunction(Callee<'a>, Routine),
    /// Sets the flag that is 1 while the function of this name is the library's void one.
    VoidFlag(Name<'a>, bool),
    /// `random()`, as a function that the program may replace.
    Random(Name<'a>),
    Undefine {
        name: Name<'a>,
        advice: &'a str,
    },
    /// What `limits` or `warranty` prints.
    Announcement(&'a str),
    /// `history` starts at -1: no limit.
    History,
    SyntaxError,
}

impl Writer {
    pub(super) fn prepare(
        &mut self,
        block: Block,
        checked: &Checked,
        known: &mut Knowledge,
        purpose: Purpose,
    ) {
        for call in &checked.unknown_calls {
            let name = block.name(call.name);
            if !known.functions.contains_key(name.0) {
                self.provide(block, name, known, purpose);
            }
        }
        for name in checked.defined.keys() {
            if known.functions.get(name) == Some(&Returns::LibraryVoid) {
                self.extra(block, Extra::VoidFlag(Name(name), false));
            }
        }
        let library = self.options.library;
        for constant in Constant::ALL.into_iter().filter(|&it| checked.uses.constants[it as usize])
        {
            library.defined(constant.name()).into_iter().for_each(|routine| self.load(routine));
        }
        if checked.uses.history && !std::mem::replace(&mut self.history_was_used, true) {
            self.extra(block, Extra::History);
        }
        if !checked.notices.is_empty() {
            self.extra(block, Extra::Announcement(&checked.notices));
        }
    }

    /// Whether a call of this name would load a function.
    pub fn provides(&self, name: Name) -> bool {
        self.forms(name).next().is_some()
    }

    /// The forms of the library's function of this name that the target can carry.
    fn forms<'n>(&self, name: Name<'n>) -> impl Iterator<Item = Routine> + use<'n> {
        let is_native = self.classic.is_none();
        self.options.loaded_forms(name.as_str()).filter(move |form| is_native || form.is_portable())
    }

    /// Defines every form of a function of the library.
    fn define_from_library(&mut self, block: Block, name: Name, purpose: Purpose) -> Returns {
        self.forms(name).for_each(|form| self.load(form));
        let is_void = self.forms(name).any(Routine::is_void);
        self.unless_defined(name, purpose, |writer| {
            for (index, form) in writer.forms(name).enumerate() {
                let callee =
                    if index == 0 { Callee::Program(name) } else { Callee::Overload(name) };
                writer.extra(block, Extra::PublicFunction(callee, form));
            }
            if is_void {
                writer.extra(block, Extra::VoidFlag(name, true));
            }
        });
        if is_void { Returns::LibraryVoid } else { Returns::Value }
    }

    /// Emits a function of the library that has been called, if there is one of that name.
    fn provide(&mut self, block: Block, name: Name, known: &mut Knowledge, purpose: Purpose) {
        if self.provides(name) {
            let returns = self.define_from_library(block, name, purpose);
            known.functions.insert(name.0.into(), returns);
        } else if self.options.dialect.is_replaceable_random(name.0) {
            self.extra(block, Extra::Random(name));
            known.functions.insert(name.0.into(), Returns::Value);
        }
    }

    /// A reply cannot know what the running program has defined: `@defined{s} 0=[…]`.
    fn unless_defined(&mut self, name: Name, purpose: Purpose, define: impl FnOnce(&mut Self)) {
        if purpose != Purpose::Reply {
            return define(self);
        }
        self.buffers.text.extend(format!("@defined{{{name}}} 0=[").bytes());
        define(self);
        self.buffers.text.extend(b"]\n");
    }

    /// Emits a routine of the library under its private name, and those that it calls.
    fn load(&mut self, routine: Routine) {
        self.loader.load(routine, self.classic.as_deref_mut(), &mut self.buffers.text);
    }

    pub(super) fn extra(&mut self, block: Block, extra: Extra) {
        if let Some(classic) = &mut self.classic {
            extra.emit(&mut **classic, &self.options);
            return classic.finish(&mut self.buffers.text);
        }
        let mut emitter = Native::new(
            Page::new(block, Annotation::Nothing, &mut self.buffers),
            &self.options,
            false,
        );
        extra.emit(&mut emitter, &self.options);
        emitter.page.finish();
    }
}

impl Extra<'_> {
    fn emit(self, out: &mut impl Emitter, options: &Options) {
        match self {
            Self::PublicFunction(callee, routine) => {
                library::define_public(out, callee, routine, options.dialect)
            }
            Self::VoidFlag(name, is_void) => {
                out.digit(if is_void { "1" } else { "0" });
                out.store(Variable::Named(Name::of(&void_flag(name))), 0);
            }
            Self::Random(name) => out.define(Callee::Program(name), &[], 0, |out| {
                out.builtin(Builtin::Random, 0);
                out.exit(Exit::Return);
            }),
            Self::Undefine { name, advice } => out.undefine(name, advice),
            Self::Announcement(text) => out.text(text.as_bytes()),
            Self::History => {
                out.digit("0");
                out.digit("1");
                out.sum(Operator::Subtract);
                out.store(Variable::History, 0);
            }
            Self::SyntaxError => out.syntax_error(),
        }
    }
}
