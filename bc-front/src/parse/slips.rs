//! Warns of text that GNU refuses and we accept, where it is more likely a slip than meant.

use super::Builder;
use super::precedence::{Meaning, meaning};
use super::tree::Infix;
use crate::diagnose::problem::Problem;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::tokens::Token;

impl Builder<'_> {
    /// `10*$a+5` with an empty `a` leaves a plus sign. One that is meant touches its operand, and
    /// follows no arithmetic operator. `is_second` is for the second sign of a `++`.
    pub(super) fn check_plus_sign(&mut self, sign: Token, is_second: bool) {
        let block = self.block;
        let follows_operator = is_second
            || matches!(
                meaning(block.kind_before(sign)),
                Meaning::Infix(Infix::Arithmetic(_), _) | Meaning::Assignment(Some(_))
            );
        let has_blank = block.kind(sign) == Kind::Plus && !block.gap_before(sign.next()).is_empty();
        if self.rules.has(Behaviour::WarnsOfMistakes) && (follows_operator || has_blank) {
            self.warning(sign, Problem::StrayPlus.or_empty_variable(self.options.interactive));
        }
    }

    /// `--(x)` is two signs, and does not change `x`.
    pub(super) fn check_doubled_minus(&mut self, signs: Token) {
        let kind = |distance| self.block.kind(Token(signs.0 + distance));
        if self.rules.has(Behaviour::WarnsOfMistakes)
            && [kind(1), kind(2), kind(3)]
                == [Kind::OpenParenthesis, Kind::Name, Kind::CloseParenthesis]
        {
            self.warning(signs, Problem::SignsNotStep);
        }
    }

    /// A script for bsd sets `seed` to repeat its random numbers. Until a call runs, the program
    /// may yet define random functions of its own.
    pub(super) fn check_seed(&mut self, call: Token) {
        let draws = self.function.is_none() && !self.known.random_calls.is_empty();
        if draws && !self.options.dialect.has(Construct::Seed) {
            self.known.has_set_seed = false;
            self.warning(call, Problem::OrdinarySeed);
        }
    }

    /// `if (…);` does nothing, and `while (…); { … }` runs the braces once. `next` follows the header.
    pub(super) fn check_empty_body(&mut self, keyword: Token, next: Token) {
        let block = self.block;
        let is_if = block.kind(keyword) == Kind::If;
        if is_if && self.options.interactive && self.rules.has(Behaviour::InteractiveMode) {
            self.warning(keyword, Problem::EmptyIf);
        }
        let is_slip = match is_if {
            true => block.kind(next) != Kind::Else,
            false => {
                block.kind(next) == Kind::Semicolon && block.kind(next.next()) == Kind::OpenBrace
            }
        };
        if self.rules.has(Behaviour::WarnsOfMistakes) && is_slip {
            self.warning(keyword, Problem::EmptyBody(block.kind(keyword).spelling()));
        }
    }
}
