//! Judges the reading and the writing of each variable.

use super::Walk;
use super::knowledge::{Constant, InputBase};
use crate::diagnose::problem::Problem;
use crate::dialect::Dialect;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::{Kind, Kinds};
use crate::lex::block::Name;
use crate::lex::tokens::Token;
use crate::library::catalogue::Edition;
use crate::parse::tree::{Expression, Subtree};

impl Walk<'_> {
    /// A variable that is read. It may be meant as a number.
    #[inline(always)]
    pub(super) fn read(&mut self, token: Token) {
        if self.block.kind(token) != Kind::Name {
            return self.special_variable(token);
        }
        let name = self.block.name(token);
        if let Some(constant) = Constant::named(name) {
            self.read_constant(token, constant);
        } else if name.0.len() > 1 {
            self.read_word(token, name);
        }
    }

    #[inline]
    fn read_word(&mut self, token: Token, name: Name) {
        self.mention(token, name);
        if self.checked.variables.input_base == InputBase::Sixteen
            && self.function.is_none()
            && looks_hexadecimal(name)
            && !self.is_own(name)
        {
            self.warning(token, Problem::PerhapsHex(name.to_string()));
        }
    }

    /// A variable that is assigned or stepped. An update reads it too.
    #[inline(always)]
    pub(super) fn write(&mut self, token: Token, is_update: bool) {
        match self.block.kind(token) {
            Kind::Name => {
                let name = self.block.name(token);
                self.make_own(name);
                self.checked.variables.assign(name);
                if is_update && let Some(constant) = Constant::named(name) {
                    self.read_constant(token, constant);
                }
            }
            Kind::Ibase => {
                self.checked.uses.sets_input_base = true;
                let base = &mut self.checked.variables.input_base;
                if self.function.is_none() || *base == InputBase::Ten {
                    *base = InputBase::Unknown;
                }
                if self.function.is_some() {
                    self.ambiguous(token, Ambiguity::BaseSetInFunction);
                }
            }
            _ => self.special_variable(token),
        }
    }

    fn special_variable(&mut self, token: Token) {
        match self.block.kind(token) {
            Kind::History => self.checked.uses.history = true,
            Kind::Seed => self.needs_native_target(token, || Construct::Seed.description().into()),
            _ => {}
        }
    }

    /// What `ibase` or `obase` is set to, where the input base was `before`.
    pub(super) fn set_base(&mut self, variable: Kind, value: Subtree, before: InputBase) {
        let Expression::Number(token) = self.checked.tree.expression(value) else { return };
        let text = self.block.name(token).as_str();
        if variable == Kind::Ibase && self.function.is_none() {
            self.checked.variables.input_base = match (text, before) {
                ("A", _) | ("10", InputBase::Ten) => InputBase::Ten,
                ("16", _) => InputBase::Sixteen,
                _ => InputBase::Unknown,
            };
            self.looks_at_names = true;
        }
        let Ok(base) = text.parse::<u32>() else { return };
        match variable {
            Kind::Ibase if base > Dialect::Posix.max_input_base() => {
                self.ambiguous(token, Ambiguity::LargeInputBase);
                if self.options.warn_of_extensions {
                    self.warning(token, Problem::HighBase);
                }
            }
            Kind::Obase if base > 16 => self.ambiguous(token, Ambiguity::LargeOutputBase),
            Kind::Obase if base < 2 => {
                self.ambiguous(token, Ambiguity::SmallOutputBase);
                if self.options.dialect.has(Construct::ExponentInAnyBase) {
                    self.needs_native_target(token, || "scientific or engineering output".into());
                }
            }
            _ => {}
        }
    }

    /// Records that the program gives a name a meaning of its own.
    #[inline(always)]
    pub(super) fn make_own(&mut self, name: Name) {
        let may_be_mistake = looks_hexadecimal(name) || self.foreign_word(name).is_some();
        if may_be_mistake && !self.is_own(name) {
            self.checked.own_names.insert(name.0.into());
        }
    }

    fn is_own(&self, name: Name) -> bool {
        self.known.own_names.contains(name.0) || self.checked.own_names.contains(name.0)
    }

    /// A name that is read or called. Unless it is the program's own, it may be another dialect's keyword.
    #[inline(always)]
    pub(super) fn mention(&mut self, token: Token, name: Name) {
        if self.findings.is_comparing()
            && let Some(word) = Kind::of_word(name.0)
                .filter(|word| word.construct() != Some(Construct::BsdFunction))
        {
            self.ambiguous(token, Ambiguity::Word(word));
        }
        if let Some(construct) = self.foreign_word(name).and_then(Kind::construct)
            && !self.is_own(name)
        {
            self.uses(token, construct);
        }
    }

    #[inline]
    fn foreign_word(&self, name: Name) -> Option<Kind> {
        let words = self.rules.foreign_words;
        (words != Kinds::NONE).then(|| Kind::of_word(name.0))?.filter(|&word| words.contains(word))
    }

    fn read_constant(&mut self, token: Token, constant: Constant) {
        let is_assigned = self.checked.variables.assigned[constant as usize];
        if self.rules.has(Behaviour::NamedConstants) {
            self.checked.uses.constants[constant as usize] = true;
            if !is_assigned {
                self.ambiguous(token, Ambiguity::Constant);
            }
        } else if self.options.load_library
            && self.options.edition() == Edition::Default
            && self.function.is_none()
            && !is_assigned
        {
            self.unset_constants.push((token, constant));
        }
    }

    /// Warns of each `pi` and `e` that the whole block has left unassigned.
    #[inline]
    pub(super) fn report_unset_constants(&mut self) {
        while let Some((token, constant)) = self.unset_constants.pop() {
            if !self.checked.variables.assigned[constant as usize] {
                self.likely_mistake(
                    token,
                    Problem::UnsetConstant(constant.name(), constant.call()),
                );
            }
        }
    }
}

/// One letter is too likely to be meant as a variable.
#[inline]
fn looks_hexadecimal(name: Name) -> bool {
    name.0.len() > 1 && name.0.iter().all(u8::is_ascii_hexdigit)
}
