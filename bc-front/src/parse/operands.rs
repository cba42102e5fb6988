//! Builds operands: constants, places, and the assignments and steps that change a place.

use super::Builder;
use super::knowledge::Constant;
use super::precedence::{Meaning, Precedence, meaning};
use super::tree::{Expression, Link, Operator, Subtree};
use crate::diagnose::problem::Problem;
use crate::dialect::Dialect;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::dialect::rules::Binding;
use crate::lex::numbers;
use crate::lex::tokens::Token;

impl Builder<'_> {
    /// `floor` is that of the operator on its left.
    #[inline(always)]
    pub(super) fn operand(&mut self, floor: Precedence) -> Option<Subtree> {
        match self.peek() {
            Kind::Decimal => Some(Subtree::number(self.advance())),
            _ => self.other_operand(floor),
        }
    }

    fn other_operand(&mut self, floor: Precedence) -> Option<Subtree> {
        let (kind, next) = (self.peek(), self.block.kind(self.cursor.next()));
        match kind {
            Kind::Name if next == Kind::OpenParenthesis => self.call(),
            Kind::Scale if next == Kind::OpenParenthesis => self.builtin(),
            Kind::OpenParenthesis => {
                let inner = self.bracketed()?;
                Some(self.parsed.tree.add(Expression::Group(inner)))
            }
            Kind::Numeral | Kind::Capitalised => Some(self.numeral()),
            Kind::StringValue => Some(self.string_value()),
            Kind::Increment | Kind::Decrement if next.starts_place() && !self.is_half_taken => {
                self.advance();
                let place = self.place()?;
                Some(self.step(place, kind, false))
            }
            _ if kind.starts_place() => {
                let place = self.place()?;
                self.after_place(place, floor)
            }
            _ if kind.is_builtin_function() => self.builtin(),
            _ => self.prefixed(),
        }
    }

    #[inline(never)]
    fn numeral(&mut self) -> Subtree {
        let token = self.advance();
        if self.findings.is_exacting() {
            self.check_numeral(token);
        }
        Subtree::number(token)
    }

    fn check_numeral(&mut self, token: Token) {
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
        if text.len() > 1 && text.iter().any(u8::is_ascii_uppercase) && !self.known.hexadecimal {
            self.ambiguous(token, Ambiguity::LetterDigit);
        }
    }

    fn string_value(&mut self) -> Subtree {
        let token = self.advance();
        self.uses(token, Construct::StringValue);
        self.needs_native_target(token, || Construct::StringValue.description().into());
        self.parsed.tree.add(Expression::String(token))
    }

    /// A variable or an element.
    #[inline(always)]
    fn place(&mut self) -> Option<Subtree> {
        let (kind, token) = (self.peek(), self.advance());
        if kind != Kind::Name {
            self.special_variable(token, kind);
            return Some(Subtree::variable(token));
        }
        self.name(token);
        if self.peek() != Kind::OpenBracket {
            return Some(Subtree::variable(token));
        }
        let index = self.bracketed()?;
        Some(self.parsed.tree.add(Expression::Element { array: token, index }))
    }

    fn special_variable(&mut self, token: Token, kind: Kind) {
        self.uses_token(token);
        self.parsed.uses.history |= kind == Kind::History;
        if kind == Kind::Seed {
            self.needs_native_target(token, || Construct::Seed.description().into());
        }
    }

    #[inline(always)]
    fn after_place(&mut self, place: Subtree, floor: Precedence) -> Option<Subtree> {
        let kind = self.peek();
        if kind.is_step() {
            self.advance();
            return Some(self.step(place, kind, true));
        }
        if let Meaning::Assignment(operator) = meaning(kind) {
            // In GNU's order an assignment takes the place just before it, whatever stands to the left: `1+a=3` is 4.
            if self.rules.binding == Binding::Algebraic && floor > Precedence::Lowest {
                return self.refuse_assignment(place);
            }
            return self.assignment(place, operator);
        }
        if let Expression::Variable(token) = self.parsed.tree.expression(place)
            && self.block.kind(token) == Kind::Name
        {
            self.check_variable(token, self.block.name(token));
        }
        Some(place)
    }

    #[inline(always)]
    fn assignment(&mut self, place: Subtree, operator: Option<Operator>) -> Option<Subtree> {
        let at = self.advance();
        let written = self.record_write(place, operator.is_some());
        let value = self.nested(at, self.floors.assignment)?;
        let link = Link { operator: at, operand: value };
        if operator == Some(Operator::Power) {
            self.note_power(link);
        }
        if matches!(written, Kind::Ibase | Kind::Obase) {
            self.check_base(written, value);
        }
        if self.findings.is_exacting() {
            self.uses_token(at);
            operator.inspect(|&operator| self.check_arithmetic(link, operator));
            if matches!(meaning(self.peek()), Meaning::Infix(..)) {
                self.ambiguous(at, Ambiguity::AssignmentBeforeComparison);
            }
        }
        Some(self.parsed.tree.add(Expression::Assign { at, place, operator, value }))
    }

    /// Looks at what `ibase` or `obase` is set to, if that is a constant.
    #[inline(never)]
    fn check_base(&mut self, variable: Kind, value: Subtree) {
        let constant = match self.parsed.tree.expression(value) {
            Expression::Number(token) => {
                self.block.name(token).as_str().parse::<u32>().ok().zip(Some(token))
            }
            _ => None,
        };
        if variable == Kind::Ibase && self.function.is_none() {
            self.known.hexadecimal = matches!(constant, Some((16, _)));
        }
        let Some((base, token)) = constant else { return };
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

    fn step(&mut self, place: Subtree, step: Kind, postfix: bool) -> Subtree {
        self.record_write(place, true);
        let operator = if step == Kind::Increment { Operator::Add } else { Operator::Subtract };
        self.parsed.tree.add(Expression::Step { place, operator, postfix })
    }

    /// Gives the kind of the token that names the place.
    #[inline(always)]
    fn record_write(&mut self, place: Subtree, is_update: bool) -> Kind {
        let Expression::Variable(token) = self.parsed.tree.expression(place) else {
            return Kind::Name;
        };
        let kind = self.block.kind(token);
        match kind {
            Kind::Name => {
                let name = self.block.name(token);
                self.claim(name);
                self.known.assign(name);
                if is_update && let Some(constant) = Constant::named(name) {
                    self.read_constant(token, constant);
                }
            }
            Kind::Scale => self.known.has_set_scale = true,
            Kind::Ibase => {
                self.parsed.uses.sets_input_base = true;
                if self.function.is_some() {
                    self.ambiguous(token, Ambiguity::BaseSetInFunction);
                }
            }
            _ => {}
        }
        kind
    }
}
