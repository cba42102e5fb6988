//! Builds calls, of the program's functions and of the built-in ones.

use super::arena::List;
use super::builtins::{self, Builtin};
use super::expressions::Context;
use super::knowledge::Returns;
use super::precedence::Precedence;
use super::tree::{Argument, Expression, StatementKind, Subtree};
use super::{Builder, UnknownCall};
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::block::Name;
use crate::lex::tokens::Token;
use crate::library::presence::Presence;

impl Builder<'_> {
    pub(super) fn call(&mut self) -> Option<Subtree> {
        let token = self.advance();
        let name = self.name(token);
        self.check_use(token, name);
        let arguments = self.arguments()?;
        let arity = self.parsed.tree.arguments[arguments].len();
        let returns = self.returns_of(name).or_else(|| self.unknown_call(token, arity));
        if self.known.has_set_seed {
            self.check_seed(token);
        }
        let call = self.parsed.tree.add(Expression::Call { name: token, arguments });
        match (returns, self.function) {
            (Some(Returns::Value), _) | (None, None) => {}
            _ if self.rules.has(Behaviour::VoidsAtRunTime) => {
                return Some(self.parsed.tree.add(Expression::Checked(call)));
            }
            (None, _) => {}
            // By the time a function runs, the program may have defined its own, with a value.
            (Some(Returns::LibraryVoid), Some(_)) => self.lent_calls.push(token),
            (Some(_), _) => self.void_calls.push(token),
        }
        Some(call)
    }

    pub(super) fn returns_of(&self, function: Name) -> Option<Returns> {
        self.parsed
            .defined
            .get(function.0)
            .or_else(|| self.known.functions.get(function.0))
            .copied()
    }

    /// The statement that a call is, where its function's voidness is asked at run time.
    pub(super) fn call_statement(&self, value: Subtree) -> Option<StatementKind> {
        match (self.parsed.tree.expression(value), self.function) {
            (Expression::Group(inner), _) => self.call_statement(inner),
            (Expression::Checked(call), None) => Some(StatementKind::Evaluate(call)),
            (Expression::Checked(call), Some(_)) => Some(StatementKind::UnsureCall(call)),
            (Expression::Call { .. }, Some(_)) => Some(StatementKind::UnsureCall(value)),
            _ => None,
        }
    }

    /// Says what the library's function of that name gives back, if one will be loaded.
    fn unknown_call(&mut self, token: Token, arity: usize) -> Option<Returns> {
        let name = self.block.name(token);
        self.parsed
            .unknown_calls
            .push(UnknownCall { name: token, in_function: self.function.is_some() });
        if self.findings.is_comparing()
            && self.options.library.public(name.as_str(), self.options.edition()).next().is_some()
        {
            self.ambiguous(token, Ambiguity::LibraryCall);
            // The BSDs have abs, modexp and some others as keywords, which are reported as such.
            if self.options.load_library && Kind::of_word(name.0).is_none() {
                let presence = Presence::of(self.options.library, name.as_str(), arity);
                self.ambiguous(token, Ambiguity::LibraryFunction(presence));
            }
        }
        if self.options.dialect.is_replaceable_random(name.0) && self.function.is_none() {
            self.uses(token, Construct::Random);
            self.needs_native_target(token, || Construct::Random.description().into());
        }
        let routine = self.options.loaded_forms(name.as_str()).next()?;
        if routine.is_random() && !self.known.random_calls.iter().any(|called| **called == *name.0)
        {
            self.known.random_calls.push(name.0.into());
        }
        // A function may mean one that the program has yet to define.
        if !routine.is_portable() && self.function.is_none() {
            self.needs_native_target(token, || format!("{name}()"));
        }
        Some(if routine.is_void() { Returns::LibraryVoid } else { Returns::Value })
    }

    pub(super) fn builtin(&mut self) -> Option<Subtree> {
        let (keyword, at) = (self.peek(), self.advance());
        self.uses_token(at);
        let arguments = self.arguments()?;
        let given = &self.parsed.tree.arguments[arguments];
        let arrays = || given.iter().map(|argument| matches!(argument, Argument::Array(_)));
        let Some(form) = builtins::forms(keyword).find(|form| form.takes(arrays())) else {
            let usual = builtins::forms(keyword).next()?;
            self.error(at, Problem::WrongArguments(usual.signature()));
            return Some(Subtree::number(at));
        };
        if !form.is_portable {
            self.needs_native_target(at, || form.signature());
        }
        match form.builtin {
            Builtin::Count => self.uses(at, Construct::ArrayLength),
            Builtin::Length => self.ambiguous(at, Ambiguity::Length),
            Builtin::Read => self.ambiguous(at, Ambiguity::Read),
            Builtin::SquareRoot
                if self.findings.is_comparing() && self.may_be_zero_or_one(arguments) =>
            {
                self.ambiguous(at, Ambiguity::Root);
            }
            _ => {}
        }
        Some(self.parsed.tree.add(Expression::Builtin { at, builtin: form.builtin, arguments }))
    }

    /// Whether the one argument is anything but a constant that is plainly neither.
    fn may_be_zero_or_one(&self, arguments: List<Argument>) -> bool {
        let [Argument::Value(value)] = self.parsed.tree.arguments[arguments] else { return true };
        let Expression::Number(token) = self.parsed.tree.expression(value) else { return true };
        let value = self.block.name(token).as_str().parse::<f64>();
        value.is_ok_and(|value| value == 0.0 || value == 1.0)
    }

    /// Takes the parentheses at the cursor, and the arguments in them.
    fn arguments(&mut self) -> Option<List<Argument>> {
        let list = self.parsed.tree.arguments.open();
        if self.block.kind(self.cursor.next()) == Kind::CloseParenthesis {
            self.advance();
        }
        // Each round starts at the opening parenthesis or at a comma.
        while self.peek() != Kind::CloseParenthesis {
            self.advance();
            let argument = self.argument()?;
            self.parsed.tree.arguments.push(argument);
        }
        self.advance();
        Some(self.parsed.tree.arguments.close(list))
    }

    fn argument(&mut self) -> Option<Argument> {
        let name = self.cursor;
        let closer = name.next().next();
        if self.block.kind(closer) == Kind::CloseBracket
            && self.block.kind(name.next()) == Kind::OpenBracket
        {
            self.name(name);
            self.cursor = closer.next();
            return Some(Argument::Array(name));
        }
        self.climb(Precedence::Lowest, Context::Value).map(Argument::Value)
    }
}
