//! The operations into which bc is lowered. A target spells each of them in dc.

use crate::lex::block::Name;
use crate::lex::numbers::Literal;
use crate::lex::tokens::Offset;
use crate::parse::builtins::Builtin;
use crate::parse::tree::{LocalKind, Operator, Relation, Writing};

/// A function's name. The library's own are apart from the program's, so that neither disturbs the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee<'a> {
    Program(Name<'a>),
    /// A further form of a program's function, for another count of arguments. It is only defined.
    Overload(Name<'a>),
    Library(Name<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variable<'a> {
    Named(Name<'a>),
    Last,
    History,
    Seed,
    Scale,
    /// `scale` less the guard digits.
    ShownScale,
    InputBase,
    OutputBase,
}

/// A parameter or an auto.
#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    pub name: Name<'a>,
    pub kind: LocalKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Break,
    Continue,
    /// With the function's value on the stack.
    Return,
    Halt,
}

/// What some dialect does to the top of the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    /// ( a -- a$ )
    Truncate,
    /// ( a -- -a ), for where `0 - a` would lose the places of a zero.
    Negate,
    /// ( a b -- 0|1 )
    And,
    Or,
    /// ( a b -- r ): the remainder of whole division, with the sign of `b`.
    FlooredRemainder,
    /// ( status -- ): ends the run.
    Exit,
    /// ( values… format -- )
    Printf,
    /// ( a -- a ): an error if it is a string.
    RequireNumber,
}

/// An offset is the place in the source at which an error in the operation is reported.
pub trait Emitter {
    /// The longest chain of `else if` or `&&` whose parts may stand one inside another.
    const MOST_NESTED_PARTS: usize = usize::MAX;
    /// Whether a routine of the library that has a kernel is called by that.
    const HAS_KERNELS: bool = false;

    /// Comes before each statement that holds no list of others, and before each `if` and loop.
    fn begin_statement(&mut self, at: Offset);
    fn end_statement(&mut self);
    /// What follows comes from this place in the source.
    fn locate(&mut self, at: Offset);

    /// ( -- n )
    fn number(&mut self, literal: &Literal, negative: bool, at: Offset);
    /// ( -- n ): a single digit, which means the same in every base.
    fn digit(&mut self, digit: &'static str);
    /// ( -- s )
    fn string(&mut self, bytes: &[u8]);
    /// ( -- n )
    fn load(&mut self, variable: Variable);
    /// ( -- n ): the same, but a variable that was never set is an error.
    fn load_if_set(&mut self, name: Name, at: Offset);
    /// ( -- 0|1 )
    fn is_set(&mut self, name: Name);
    /// ( n -- )
    fn store(&mut self, variable: Variable, at: Offset);
    /// ( index -- n )
    fn load_element(&mut self, array: Name, at: Offset);
    /// ( n index -- )
    fn store_element(&mut self, array: Name, at: Offset);

    /// ( a -- a a )
    fn duplicate(&mut self);
    /// ( a b -- b a )
    fn swap(&mut self);
    /// ( a b c -- b c a )
    fn rotate(&mut self);
    /// ( a -- )
    fn discard(&mut self);

    /// ( a b -- a∘b )
    fn arithmetic(&mut self, operator: Operator, at: Offset);
    /// ( a b -- a±b ), where the source has no such operator to point at.
    fn sum(&mut self, operator: Operator);
    /// ( a b -- 0|1 )
    fn test(&mut self, relation: Relation);
    fn operation(&mut self, operation: Operation, at: Offset);
    /// ( numbers… -- result ). `divmod` leaves the quotient and the remainder.
    fn builtin(&mut self, builtin: Builtin, at: Offset);
    /// ( -- result ), for one whose only argument is an array.
    fn builtin_of_array(&mut self, builtin: Builtin, array: Name);

    /// ( a b -- ): what follows, up to the close, runs if the relation holds.
    fn open_then(&mut self, relation: Relation);
    fn open_else(&mut self);
    fn close_conditional(&mut self);
    fn open_loop(&mut self);
    /// ( a b -- ): the loop ends unless the relation holds.
    fn loop_while(&mut self, relation: Relation);
    /// What follows is where `continue` goes.
    fn open_step(&mut self);
    fn close_loop(&mut self);
    fn exit(&mut self, exit: Exit);

    /// ( n -- ): a number that is written as digits becomes `last`.
    fn write(&mut self, writing: Writing, may_be_string: bool);
    fn text(&mut self, bytes: &[u8]);
    /// Prints a space if a number was the last thing printed.
    fn space(&mut self);
    fn shell(&mut self, command: &[u8], at: Offset);
    /// ( -- n ): an error, where a value was due.
    fn raise(&mut self, message: &str);
    /// ( n -- n ): an error, for a value that is none.
    fn refuse(&mut self, message: &str);
    /// Marks where a syntax error was, which has been reported, so that the run has its status.
    fn syntax_error(&mut self);

    /// Stands among the arguments where an array is passed.
    fn pass_array(&mut self, array: Name);
    /// ( arguments… -- n ): each argument is a value, or the array of that name.
    fn call<'n>(
        &mut self,
        callee: Callee,
        arguments: impl Iterator<Item = Option<Name<'n>>>,
        at: Offset,
    );
    /// Defines a function, whose body `body` emits.
    fn define(
        &mut self,
        callee: Callee,
        parameters: &[Declaration],
        at: Offset,
        body: impl FnOnce(&mut Self),
    );
    fn autos(&mut self, autos: &[Declaration], at: Offset);
    /// The scale is restored when the function returns.
    fn keep_scale(&mut self);
    /// `advice` is for whoever calls the function afterwards.
    fn undefine(&mut self, name: Name, advice: &str);
}
