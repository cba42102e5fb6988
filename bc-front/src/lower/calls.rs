//! Lowers calls, of the program's functions, the library's and the built-in ones.

use super::emitter::{Emitter, Operation, Variable};
use super::{Author, Lowering};
use crate::diagnose::problem::Problem;
use crate::lex::block::Name;
use crate::lex::tokens::Token;
use crate::parse::builtins::Builtin;
use crate::parse::tree::{Argument, Expression, Subtree, Writing};

/// In the library, a call of `error_some_words()` is an error with those words.
pub const ERROR_PREFIX: &str = "error_";

/// The variable that is 1 for as long as a function is void, where calls ask that at run time.
pub fn void_flag(function: Name) -> String {
    format!("void.{function}")
}

impl<'a, E: Emitter> Lowering<'a, E> {
    /// `f(1, a[])` → `1 @call{f(_,a[])}`
    pub(super) fn call(&mut self, token: Token, arguments: &[Argument]) {
        let (block, name) = (self.block, self.block.name(token));
        if self.source.author == Author::Library
            && let Some(words) = name.as_str().strip_prefix(ERROR_PREFIX)
        {
            return self.out.raise(&words.replace('_', " "));
        }
        for argument in arguments {
            match *argument {
                Argument::Value(value) => self.value(value),
                Argument::Array(array) => self.out.pass_array(block.name(array)),
            }
        }
        let arrays = arguments.iter().map(|argument| match *argument {
            Argument::Value(_) => None,
            Argument::Array(array) => Some(block.name(array)),
        });
        self.out.call(self.source.author.callee(name), arrays, block.start(token));
    }

    /// ( -- n ): makes a call, and opens what runs if its function is void. Gives the function.
    fn call_and_if_void(&mut self, call: Subtree) -> Name<'a> {
        let Expression::Call { name, .. } = self.tree.expression(call) else {
            unreachable!("the builder checks only calls")
        };
        let name = self.block.name(name);
        self.value(call);
        self.out.load(Variable::Named(Name::of(&void_flag(name))));
        self.open_unless_zero();
        name
    }

    /// `x = f()` → `@call{f()} l{void.f} 0!=[[f() is a void function…] @refuse]sx`
    pub(super) fn checked_call(&mut self, call: Subtree) {
        let function = self.call_and_if_void(call);
        self.out.refuse(&Problem::VoidValue(function.to_string()).to_string());
        self.out.close_conditional();
    }

    /// `f(x)` → `lx @call{f(_)} l{void.f} 0!=[s_]e[ps.]`
    pub(super) fn unsure_call(&mut self, call: Subtree) {
        self.call_and_if_void(call);
        self.out.discard();
        self.out.open_else();
        self.out.write(Writing::Line, self.has_string_values());
        self.out.close_conditional();
    }

    /// | bc | dc |
    /// |---|---|
    /// | `sqrt(x)` | `lx v` |
    /// | `length(a[])` | `@count{a[]}` |
    /// | `divmod(x, y, r[])` | `lx ly @divmod 0:{r[]}` |
    pub(super) fn builtin(&mut self, token: Token, builtin: Builtin, arguments: &[Argument]) {
        let (block, at) = (self.block, self.block.start(token));
        if let [Argument::Array(array)] = *arguments {
            return self.out.builtin_of_array(builtin, block.name(array));
        }
        for argument in arguments {
            if let Argument::Value(value) = *argument {
                self.value(value);
                if builtin == Builtin::Scale
                    && self.has_string_values()
                    && self.may_be_string(value)
                {
                    self.out.operation(Operation::RequireNumber, at);
                }
            }
        }
        self.out.builtin(builtin, at);
        if let [.., Argument::Array(remainder)] = *arguments {
            self.out.digit("0");
            self.out.store_element(block.name(remainder), block.start(remainder));
        }
    }
}
