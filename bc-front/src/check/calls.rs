//! Judges calls, of the program's functions, the library's and the built-in ones.

use super::knowledge::Returns;
use super::{UnknownCall, Walk};
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::block::Name;
use crate::lex::tokens::Token;
use crate::library::presence::Presence;
use crate::parse::arena::List;
use crate::parse::builtins::Builtin;
use crate::parse::tree::{Argument, Expression, Subtree};

/// Where a call stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Value,
    /// It is a whole statement, so its function may be void.
    Statement,
}

/// Whether a call has a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Value,
    Void,
    /// Its function may be defined again before it runs.
    Unknown,
}

impl Walk<'_> {
    #[inline(never)]
    pub(super) fn call(&mut self, call: Subtree, usage: Usage) -> Outcome {
        let Expression::Call { name: token, arguments } = self.checked.tree.expression(call) else {
            unreachable!("only a call is judged as one")
        };
        let name = self.block.name(token);
        self.mention(token, name);
        self.checked.uses.top_level_call |= self.function.is_none();
        self.arguments(arguments, 0);
        let returns = self.returns_of(name).or_else(|| self.unknown_call(token, arguments.len()));
        if self.checked.variables.has_set_seed {
            self.warn_of_ordinary_seed(token);
        }
        let asks_at_run_time = self.rules.has(Behaviour::VoidsAtRunTime);
        let outcome = match (returns, self.function) {
            (_, Some(_)) if asks_at_run_time && usage == Usage::Statement => Outcome::Unknown,
            (Some(Returns::Value), _) | (None, None) => Outcome::Value,
            _ if asks_at_run_time && usage == Usage::Value => {
                self.checked.tree.check_at_run_time(call);
                Outcome::Unknown
            }
            (None, _) => Outcome::Value,
            (Some(Returns::LibraryVoid), Some(_)) => Outcome::Unknown,
            (Some(_), _) => Outcome::Void,
        };
        if (outcome, usage) == (Outcome::Void, Usage::Value) {
            self.error(token, Problem::VoidValue(name.to_string()));
        }
        outcome
    }

    /// The arguments from the one at `first` on.
    pub(super) fn arguments(&mut self, arguments: List<Argument>, first: usize) {
        for id in arguments.ids().skip(first) {
            if let Argument::Value(value) = self.checked.tree.arguments[id] {
                self.value(value);
            }
        }
    }

    pub(super) fn returns_of(&self, function: Name) -> Option<Returns> {
        self.checked
            .defined
            .get(function.0)
            .or_else(|| self.known.functions.get(function.0))
            .copied()
    }

    /// Gives what the library's function of that name returns, if one will be loaded.
    fn unknown_call(&mut self, token: Token, arity: usize) -> Option<Returns> {
        let (name, in_function) = (self.block.name(token), self.function.is_some());
        self.checked.unknown_calls.push(UnknownCall { name: token, in_function });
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
        if self.options.dialect.is_replaceable_random(name.0) && !in_function {
            self.uses_natively(token, Construct::Random);
        }
        let routine = self.options.loaded_forms(name.as_str()).next()?;
        if routine.is_random() {
            self.checked.variables.random_function = Some(routine.name());
        }
        // A function may mean one that the program has yet to define.
        if !routine.is_portable() && !in_function {
            self.needs_native_target(token, || format!("{name}()"));
        }
        Some(if routine.is_void() { Returns::LibraryVoid } else { Returns::Value })
    }

    /// A script for bsd sets `seed` to repeat its random numbers. Until a call runs, the program
    /// may yet define random functions of its own.
    fn warn_of_ordinary_seed(&mut self, call: Token) {
        let draws = self.function.is_none() && self.checked.variables.random_function.is_some();
        if draws && !self.options.dialect.has(Construct::Seed) {
            self.checked.variables.has_set_seed = false;
            self.warning(call, Problem::OrdinarySeed);
        }
    }

    #[inline(never)]
    pub(super) fn builtin(&mut self, at: Token, builtin: Builtin, arguments: List<Argument>) {
        self.arguments(arguments, 0);
        if !builtin.form().is_portable {
            self.needs_native_target(at, || builtin.form().signature());
        }
        match builtin {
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
    }

    /// Whether the one argument is anything but a constant that is plainly neither.
    fn may_be_zero_or_one(&self, arguments: List<Argument>) -> bool {
        let [Argument::Value(value)] = self.checked.tree.arguments[arguments] else { return true };
        let Expression::Number(token) = self.checked.tree.expression(value) else { return true };
        let value = self.block.name(token).as_str().parse::<f64>();
        value.is_ok_and(|value| value == 0.0 || value == 1.0)
    }
}
