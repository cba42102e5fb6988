//! Lowers what reads and changes variables and elements. An index is evaluated only once.

use super::Lowering;
use super::emitter::{Callee, Emitter, Operation, Variable};
use crate::check::knowledge::Constant;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::kind::Kind;
use crate::lex::block::Name;
use crate::lex::tokens::{Offset, Token};
use crate::parse::tree::{Expression, Link, Operator, Subtree};

/// Whether an assignment's value is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Value,
    Effect,
}

/// Something that can be assigned to.
#[derive(Clone, Copy)]
enum Place {
    Variable(Token),
    Element { array: Token, index: Subtree },
}

impl<'a, E: Emitter> Lowering<'a, E> {
    #[inline(always)]
    fn place(&self, subtree: Subtree) -> Place {
        match self.tree.expression(subtree) {
            Expression::Variable(token) => Place::Variable(token),
            Expression::Element { array, index } => Place::Element { array, index },
            _ => unreachable!("the builder makes no other place"),
        }
    }

    #[inline(always)]
    fn variable(&self, token: Token) -> Variable<'a> {
        match self.block.kind(token) {
            Kind::Name => Variable::Named(self.block.name(token)),
            Kind::Scale if self.rules.has(Behaviour::RoundsResults) => Variable::ShownScale,
            Kind::Scale => Variable::Scale,
            Kind::Ibase => Variable::InputBase,
            Kind::Obase => Variable::OutputBase,
            Kind::History => Variable::History,
            Kind::Seed => Variable::Seed,
            _ => Variable::Last,
        }
    }

    /// ( -- n ): `x` → `lx`; and in `modern`, `@load{x}`
    pub(super) fn read(&mut self, token: Token) {
        match self.variable(token) {
            Variable::Named(name)
                if self.rules.has(Behaviour::UnsetIsError) && Constant::named(name).is_none() =>
            {
                self.out.load_if_set(name, self.block.start(token));
            }
            _ => self.load(token),
        }
    }

    /// ( -- n ): a variable that was never set is 0, except `pi` and `e` where they are constants.
    #[inline(always)]
    fn load(&mut self, token: Token) {
        match self.variable(token) {
            Variable::Named(name)
                if self.rules.has(Behaviour::NamedConstants)
                    && let Some(constant) = Constant::named(name) =>
            {
                self.constant(constant, self.block.start(token));
            }
            variable => self.out.load(variable),
        }
    }

    /// `pi` → `@isset{pi} 0!=[l{pi}]e[@call{lib.pi()}]`
    fn constant(&mut self, constant: Constant, at: Offset) {
        let name = Name::of(constant.name());
        self.out.is_set(name);
        self.open_unless_zero();
        self.out.load(Variable::Named(name));
        self.out.open_else();
        let argument = (constant == Constant::E).then(|| self.out.digit("1"));
        self.out.call(Callee::Library(name), argument.map(|()| None).into_iter(), at);
        self.out.close_conditional();
    }

    /// | bc | dc |
    /// |---|---|
    /// | `x = 1` | `1sx` |
    /// | `x += 1` | `lx 1+sx` |
    /// | `a[i] = x` | `lx li:{a[]}` |
    /// | `a[f()] = g()` | `@call{f()} @call{g()} r:{a[]}` |
    pub(super) fn assign(
        &mut self,
        at: Token,
        target: Subtree,
        operator: Option<Operator>,
        value: Subtree,
        usage: Use,
    ) {
        if let Some(operator) = operator {
            let link = Link { operator: at, operand: value };
            return self.update(target, operator, Some(link), usage);
        }
        match self.place(target) {
            Place::Element { array, index } if index.is_simple() && value.is_simple() => {
                self.value(value);
                self.keep(usage);
                self.value(index);
                self.out.store_element(self.block.name(array), self.block.start(array));
            }
            place => {
                if let Place::Element { index, .. } = place {
                    self.value(index);
                }
                self.value(value);
                if let Place::Variable(token) = place
                    && self.has_string_values()
                    && self.variable(token) == Variable::Last
                {
                    self.out.operation(Operation::RequireNumber, 0);
                }
                self.keep(usage);
                self.put(place, usage);
            }
        }
    }

    /// `++x` → `lx 1+sx lx`; `x++` → `lx d 1+sx`; `a[i]++` → `li d;{a[]} d 1+ 3R:{a[]}`
    pub(super) fn step(&mut self, target: Subtree, operator: Operator, postfix: bool) {
        let place = self.place(target);
        if postfix {
            self.fetch(place);
            self.out.duplicate();
            self.add_one(operator);
            self.put(place, Use::Value);
        } else if let Place::Variable(token) = place {
            // The variable may not take the value as it is: `--scale` stops at 0.
            self.update(target, operator, None, Use::Effect);
            self.out.load(self.variable(token));
        } else {
            self.update(target, operator, None, Use::Value);
        }
    }

    fn add_one(&mut self, operator: Operator) {
        self.out.digit("1");
        self.out.sum(operator);
    }

    /// `a[i] += 1` → `li d;{a[]} 1+r:{a[]}`. With no operand it is a step of one.
    pub(super) fn update(
        &mut self,
        target: Subtree,
        operator: Operator,
        operand: Option<Link>,
        usage: Use,
    ) {
        let place = self.place(target);
        // Only a sum can start from nothing.
        let is_sum = matches!(operator, Operator::Add | Operator::Subtract);
        match place {
            Place::Variable(token) if !is_sum => self.read(token),
            _ => self.fetch(place),
        }
        match operand {
            Some(link) => self.apply(operator, link),
            None => self.add_one(operator),
        }
        self.keep(usage);
        self.put(place, usage);
    }

    /// ( -- n ), or ( -- index n ) for an element.
    fn fetch(&mut self, place: Place) {
        match place {
            Place::Variable(token) => self.load(token),
            Place::Element { array, index } => {
                self.value(index);
                self.out.duplicate();
                self.out.load_element(self.block.name(array), self.block.start(array));
            }
        }
    }

    fn keep(&mut self, usage: Use) {
        if usage == Use::Value {
            self.out.duplicate();
        }
    }

    /// Stores the top value. An element's index lies under it, and under the value to be used if there is one.
    #[inline(always)]
    fn put(&mut self, place: Place, usage: Use) {
        match place {
            Place::Variable(token) => self.out.store(self.variable(token), self.block.start(token)),
            Place::Element { array, .. } => {
                if usage == Use::Value {
                    self.out.rotate()
                } else {
                    self.out.swap()
                }
                self.out.store_element(self.block.name(array), self.block.start(array));
            }
        }
    }
}
