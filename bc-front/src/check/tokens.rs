//! Judges what can be told from a token and its neighbours, wherever it stands in the tree.

use super::Walk;
use super::knowledge::InputBase;
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::numbers;
use crate::lex::tokens::Token;
use crate::parse::precedence::{Meaning, meaning};
use crate::parse::tree::Infix;

impl Walk<'_> {
    #[inline(always)]
    pub(super) fn tokens(&mut self) {
        let end = self.checked.tree.end;
        if self.findings.is_strict() {
            (0..end.0).for_each(|token| self.token(Token(token)));
        }
        for index in 0..self.checked.tree.signs.partition_point(|&sign| sign < end) {
            let signs = &self.checked.tree.signs;
            self.sign(signs[index], signs.get(index + 1) == Some(&signs[index]));
        }
    }

    #[inline(never)]
    fn token(&mut self, token: Token) {
        let (block, kind) = (self.block, self.block.kind(token));
        if let Some(construct) = kind.construct() {
            self.uses(token, construct);
        }
        match kind {
            Kind::Name => {
                if block.text(token).len() > 1 {
                    self.uses(token, Construct::LongName);
                }
                if block.text(token).iter().any(u8::is_ascii_uppercase) {
                    self.uses(token, Construct::CapitalInName);
                }
            }
            Kind::Numeral | Kind::Capitalised => self.form_of_number(token),
            Kind::Not | Kind::And | Kind::Or => self.uses(token, Construct::Logic),
            Kind::Else if block.follows_newline(token) => {
                self.uses(token, Construct::ElseOnNextLine)
            }
            _ if kind.is_infix() && !block.text(token).is_ascii() => {
                self.uses(token, Construct::TypographicOperator);
            }
            _ => {}
        }
    }

    fn form_of_number(&mut self, token: Token) {
        let text = self.block.literal(token).text;
        if numbers::radix(&text).is_some() {
            return self.uses(token, Construct::RadixPrefix);
        }
        if text.contains(&b'e') {
            self.uses(token, Construct::Exponent);
        }
        if text.iter().any(|digit| matches!(digit, b'G'..=b'Z')) {
            self.uses(token, Construct::HighDigit);
        }
    }

    /// A constant that is more than decimal digits. A capital in it may be meant as a name.
    #[inline]
    pub(super) fn numeral(&mut self, token: Token) {
        let base = self.checked.variables.input_base;
        match *self.block.text(token) {
            [capital]
                if base == InputBase::Ten && !self.sets_base && self.is_unlikely_digit(capital) =>
            {
                self.likely_mistake(token, Problem::CapitalDigit(capital.into()));
            }
            [_, _, ..] if self.findings.is_comparing() && base != InputBase::Sixteen => {
                let text = self.block.literal(token).text;
                if numbers::radix(&text).is_none() && text.iter().any(u8::is_ascii_uppercase) {
                    self.ambiguous(token, Ambiguity::LetterDigit);
                }
            }
            _ => {}
        }
    }

    /// In a function, libraries write `K` for twenty on purpose, since it is that in every base.
    fn is_unlikely_digit(&self, capital: u8) -> bool {
        self.rules.has(Behaviour::WarnsOfAllCapitals)
            || capital > b'F'
                && self.function.is_none()
                && self.options.dialect.has(Construct::HighDigit)
    }

    /// A unary `+` or `-`. `is_pair` is for the first of a `++` or `--` that is two such signs.
    #[inline(never)]
    fn sign(&mut self, sign: Token, is_pair: bool) {
        let (block, kind, before) =
            (self.block, self.block.kind(sign), self.block.kind_before(sign));
        let is_plus = matches!(kind, Kind::Plus | Kind::Increment);
        let same =
            if is_plus { [Kind::Plus, Kind::Increment] } else { [Kind::Minus, Kind::Decrement] };
        if kind.is_step() || same.contains(&before) && block.gap_before(sign).is_empty() {
            self.uses(sign, Construct::DoubledSign);
        }
        if is_plus {
            self.uses(sign, Construct::UnaryPlus);
        }
        // `15% - 5` is the remainder of 15 and -5.
        if before == Kind::Remainder
            && let Some(percent) = sign.previous()
            && block.kind_before(percent).is_number()
            && block.gap_before(percent).is_empty()
            && !block.gap_before(sign).is_empty()
        {
            return self.likely_mistake(percent, Problem::PerhapsPercentage);
        }
        // `10*$a+5` with an empty `a` leaves a plus sign. One that is meant touches its operand,
        // and follows no arithmetic operator.
        let follows_operator = matches!(
            meaning(before),
            Meaning::Infix(Infix::Arithmetic(_), _) | Meaning::Assignment(Some(_))
        );
        if is_plus
            && (kind.is_step() || follows_operator || !block.gap_before(sign.next()).is_empty())
        {
            self.likely_mistake(
                sign,
                Problem::StrayPlus.or_empty_variable(self.options.interactive),
            );
        }
        // `--(x)` does not change `x`.
        if is_pair
            && !is_plus
            && [1, 2, 3].map(|distance| block.kind(Token(sign.0 + distance)))
                == [Kind::OpenParenthesis, Kind::Name, Kind::CloseParenthesis]
        {
            self.likely_mistake(sign, Problem::SignsNotStep);
        }
    }
}
