//! Builds operands: constants, calls, places, and the assignments and steps that change a place.

use super::arena::List;
use super::precedence::{Meaning, Precedence, meaning};
use super::tree::{Argument, Expression, Operator, Subtree};
use super::{Builder, builtins};
use crate::diagnose::problem::Problem;
use crate::dialect::kind::Kind;
use crate::dialect::rules::Binding;

impl Builder<'_> {
    /// `floor` is that of the operator on its left.
    #[inline(always)]
    pub(super) fn operand(&mut self, floor: Precedence) -> Option<Subtree> {
        match self.peek() {
            Kind::Decimal => Some(Subtree::number(self.advance())),
            Kind::Name if self.block.kind(self.cursor.next()).leaves_name_alone() => {
                Some(Subtree::variable(self.advance()))
            }
            _ => self.other_operand(floor),
        }
    }

    fn other_operand(&mut self, floor: Precedence) -> Option<Subtree> {
        let (kind, next) = (self.peek(), self.block.kind(self.cursor.next()));
        let expression = match kind {
            Kind::Name if next == Kind::OpenParenthesis => {
                Expression::Call { name: self.advance(), arguments: self.arguments()? }
            }
            Kind::Scale if next == Kind::OpenParenthesis => self.builtin()?,
            Kind::OpenParenthesis => {
                Expression::Group(self.enclosed(kind, Kind::CloseParenthesis)?)
            }
            Kind::Numeral | Kind::Capitalised => return Some(Subtree::number(self.advance())),
            Kind::StringValue => Expression::String(self.advance()),
            Kind::Increment | Kind::Decrement if next.starts_place() && !self.is_second_sign => {
                self.advance();
                step(self.place()?, kind, false)
            }
            _ if kind.starts_place() => return self.use_of_place(floor),
            _ if kind.is_builtin_function() => self.builtin()?,
            _ => return self.prefixed(),
        };
        Some(self.tree.add(expression))
    }

    /// A variable or an element.
    #[inline(always)]
    fn place(&mut self) -> Option<Subtree> {
        let (kind, token) = (self.peek(), self.advance());
        if kind != Kind::Name || self.peek() != Kind::OpenBracket {
            return Some(Subtree::variable(token));
        }
        let index = self.enclosed(Kind::OpenBracket, Kind::CloseBracket)?;
        Some(self.tree.add(Expression::Element { array: token, index }))
    }

    /// A place, and any step or assignment that follows it.
    #[inline(always)]
    fn use_of_place(&mut self, floor: Precedence) -> Option<Subtree> {
        let (place, kind) = (self.place()?, self.peek());
        let expression = match meaning(kind) {
            _ if kind.is_step() => {
                self.advance();
                step(place, kind, true)
            }
            // In GNU's order an assignment takes the place just before it: `1+a=3` is 4.
            Meaning::Assignment(_)
                if floor > Precedence::Lowest
                    && self.options.dialect.rules().binding == Binding::Algebraic =>
            {
                return self.refuse_assignment(place);
            }
            Meaning::Assignment(operator) => {
                let at = self.advance();
                let value = self.nested(at, self.parser.floors.assignment)?;
                Expression::Assign { at, place, operator, value }
            }
            _ => return Some(place),
        };
        Some(self.tree.add(expression))
    }

    fn builtin(&mut self) -> Option<Expression> {
        let (keyword, at) = (self.peek(), self.advance());
        let arguments = self.arguments()?;
        let given = &self.tree.arguments[arguments];
        let arrays = || given.iter().map(|argument| matches!(argument, Argument::Array(_)));
        if let Some(form) = builtins::forms(keyword).find(|form| form.takes(arrays())) {
            return Some(Expression::Builtin { at, builtin: form.builtin, arguments });
        }
        let (token, problem) = match given {
            [] => (
                at.next().next(),
                Problem::MissingOperand.or_empty_variable(self.options.interactive),
            ),
            _ => (at, Problem::WrongArguments(builtins::forms(keyword).next()?.signature())),
        };
        self.fail(token, problem)
    }

    /// Takes the parentheses at the cursor, and the arguments in them.
    pub(super) fn arguments(&mut self) -> Option<List<Argument>> {
        let list = self.tree.arguments.open();
        self.expect(Kind::OpenParenthesis)?;
        let mut has_more = self.peek() != Kind::CloseParenthesis;
        while has_more {
            let argument = self.argument()?;
            self.tree.arguments.push(argument);
            has_more = self.accept(Kind::Comma).is_some();
        }
        self.expect(Kind::CloseParenthesis)?;
        Some(self.tree.arguments.close(list))
    }

    fn argument(&mut self) -> Option<Argument> {
        let (first, closer) = (self.cursor, self.cursor.next().next());
        if self.peek() == Kind::String && self.block.kind_before(first.previous()?) == Kind::Printf
        {
            self.advance();
            return Some(Argument::Value(self.tree.add(Expression::String(first))));
        }
        if [first, first.next(), closer].map(|token| self.block.kind(token))
            == [Kind::Name, Kind::OpenBracket, Kind::CloseBracket]
        {
            self.cursor = closer.next();
            return Some(Argument::Array(first));
        }
        self.expression().map(Argument::Value)
    }
}

fn step(place: Subtree, step: Kind, postfix: bool) -> Expression {
    let operator = if step == Kind::Increment { Operator::Add } else { Operator::Subtract };
    Expression::Step { place, operator, postfix }
}
