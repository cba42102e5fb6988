//! Looks at each name: whether the dialect allows it, and whether the program has made it its own.

use super::Builder;
use super::knowledge::Constant;
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::{Kind, Kinds};
use crate::lex::block::Name;
use crate::lex::tokens::Token;
use crate::library::catalogue::Edition;

impl<'a> Builder<'a> {
    #[inline(always)]
    pub(super) fn name(&mut self, token: Token) -> Name<'a> {
        let name = self.block.name(token);
        if self.findings.is_exacting() {
            self.check_spelling(token, name);
        }
        name
    }

    fn check_spelling(&mut self, token: Token, name: Name) {
        if name.0.len() > 1 {
            self.uses(token, Construct::LongName);
        }
        if name.0.iter().any(u8::is_ascii_uppercase) {
            self.uses(token, Construct::CapitalInName);
        }
    }

    /// Records that the program gives a name a meaning of its own.
    #[inline(always)]
    pub(super) fn claim(&mut self, name: Name) {
        let may_be_slip = looks_hexadecimal(name) || self.foreign_word(name).is_some();
        if may_be_slip && !self.known.claimed.contains(name.0) {
            self.known.claimed.insert(name.0.into());
        }
    }

    /// Looks at a name that is being read or called. If the program has never
    /// made it its own, it may be another dialect's keyword.
    #[inline(always)]
    pub(super) fn check_use(&mut self, token: Token, name: Name) {
        if self.findings.is_comparing()
            && let Some(word) = Kind::of_word(name.0)
                .filter(|word| word.construct() != Some(Construct::BsdFunction))
        {
            self.ambiguous(token, Ambiguity::Word(word));
        }
        if let Some(construct) = self.foreign_word(name).and_then(Kind::construct)
            && !self.known.claimed.contains(name.0)
        {
            self.uses(token, construct);
        }
    }

    #[inline]
    fn foreign_word(&self, name: Name) -> Option<Kind> {
        let words = self.rules.foreign_words;
        (words != Kinds::NONE).then(|| Kind::of_word(name.0))?.filter(|&word| words.contains(word))
    }

    /// Looks at a variable that is being read. It may be meant as a number.
    #[inline(always)]
    pub(super) fn check_variable(&mut self, token: Token, name: Name) {
        self.check_use(token, name);
        if let Some(constant) = Constant::named(name) {
            self.read_constant(token, constant);
        }
        if self.known.hexadecimal
            && self.function.is_none()
            && looks_hexadecimal(name)
            && !self.known.claimed.contains(name.0)
        {
            self.warning(token, Problem::PerhapsHex(name.to_string()));
        }
    }

    pub(super) fn read_constant(&mut self, token: Token, constant: Constant) {
        if self.rules.has(Behaviour::NamedConstants) {
            self.parsed.uses.constants[constant as usize] = true;
            if !self.known.is_assigned(constant) {
                self.ambiguous(token, Ambiguity::Constant);
            }
        } else if self.options.load_library
            && self.rules.has(Behaviour::WarnsOfMistakes)
            && self.options.edition() == Edition::Default
            && self.function.is_none()
            && !self.known.is_assigned(constant)
        {
            self.unset_constants.push((token, constant));
        }
    }

    /// Warns of each `pi` and `e` that the whole block has left unassigned.
    pub(super) fn report_unset_constants(&mut self) {
        for (token, constant) in std::mem::take(&mut self.unset_constants) {
            if !self.known.is_assigned(constant) {
                self.warning(token, Problem::UnsetConstant(constant.name(), constant.call()));
            }
        }
    }
}

/// One letter is too likely to be meant as a variable.
#[inline]
fn looks_hexadecimal(name: Name) -> bool {
    name.0.len() > 1 && name.0.iter().all(u8::is_ascii_hexdigit)
}
