//! Works out which values are whole, or not zero, so that their arithmetic needs no workaround.

use rustc_hash::FxHashSet;

use super::code::{Definition, LAST, Op, Setting, Unit};
use super::facts::Facts;
use crate::lower::emitter::Operation;
use crate::parse::builtins::Builtin;
use crate::parse::tree::{LocalKind, Operator};

/// Stands among the variables for `scale`, and counts as whole for as long as that is 0.
pub const SCALE: &str = "scale";

/// After so many passes over a unit, everything that it assigns is taken to have places.
const MOST_PASSES: usize = 8;

/// What is certain of a value. The default is nothing.
#[derive(Clone, Copy, Default)]
pub struct Value {
    /// Its scale is 0.
    pub is_whole: bool,
    pub is_nonzero: bool,
    /// It is not negative.
    pub is_unsigned: bool,
    /// What it is, if it is a small natural number as written.
    pub constant: Option<u32>,
}

/// The variables and arrays that are whole throughout a unit.
#[derive(Default)]
pub struct WholeNames {
    /// Those that may be, in a function. At the top level any may.
    candidates: Option<FxHashSet<String>>,
    /// Those that may have been given places.
    excluded: FxHashSet<String>,
}

/// What a unit may take for granted.
#[derive(Clone, Copy)]
pub struct Premises<'a> {
    pub facts: &'a Facts,
    pub whole: &'a WholeNames,
    /// `ibase`, if it is known and the unit cannot change it.
    pub base: Option<u32>,
}

/// Follows the top of dc's stack through one body.
pub struct Stack<'a> {
    premises: Premises<'a>,
    values: Vec<Value>,
}

impl Value {
    pub const COUNT: Self = Self { is_unsigned: true, ..Self::whole(true) };

    const fn whole(is_whole: bool) -> Self {
        Self { is_whole, is_nonzero: false, is_unsigned: false, constant: None }
    }

    pub fn of_constant(digits: &str, is_negative: bool, base: Option<u32>) -> Self {
        let (mantissa, exponent) = digits.split_once('e').unwrap_or((digits, ""));
        let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let integer = integer.trim_start_matches('0');
        let is_whole = fraction.is_empty() && exponent.is_empty();
        let constant = match integer.len() {
            0 => Some(0),
            1 => u32::from_str_radix(integer, 36).ok(),
            _ => base.and_then(|base| u32::from_str_radix(integer, base).ok()),
        };
        Self {
            is_whole,
            // In another base a fraction is cut to as many places as it has digits.
            is_nonzero: !integer.is_empty()
                || base == Some(10) && fraction.contains(|digit| digit != '0'),
            is_unsigned: !is_negative,
            constant: constant.filter(|_| is_whole && !is_negative),
        }
    }

    /// Whether it cannot be a zero with places, which some dcs mishandle.
    pub fn is_no_scaled_zero(self) -> bool {
        self.is_whole || self.is_nonzero
    }
}

impl WholeNames {
    /// A function knows nothing of its callers, so only its own autos can be whole.
    pub fn of_function(definition: &Definition, facts: &Facts, base: Option<u32>) -> Self {
        let has_calls = definition.unit.callees().next().is_some();
        let autos = definition.autos.iter().filter(|auto| {
            auto.kind == LocalKind::Number
                && !(has_calls && facts.assigned_by_functions.contains(&auto.name))
        });
        let candidates = Some(autos.map(|auto| auto.name.clone()).collect());
        let mut names = Self { candidates, excluded: FxHashSet::default() };
        names.learn(&definition.unit, facts, base);
        names
    }

    /// Excludes each name to which the unit may give a value with places.
    pub fn learn(&mut self, unit: &Unit, facts: &Facts, base: Option<u32>) {
        for pass in 1.. {
            let premises = Premises { facts, whole: self, base };
            let mut found = Vec::new();
            for &body in &unit.order {
                let mut stack = Stack::new(premises);
                for op in &unit.bodies[body].ops {
                    let assignment = match op {
                        Op::Store(name) => Some((name.as_str(), stack.peek(0).is_whole)),
                        Op::StoreElement(name) => Some((name.as_str(), stack.peek(1).is_whole)),
                        Op::Set(Setting::Scale) => Some((SCALE, stack.peek(0).constant == Some(0))),
                        _ => None,
                    };
                    found.extend(assignment.filter(|&(name, is_whole)| {
                        premises.is_whole(name) && !(is_whole && pass < MOST_PASSES)
                    }));
                    stack.apply(op);
                }
            }
            if found.is_empty() {
                return;
            }
            self.excluded.extend(found.into_iter().map(|(name, _)| name.to_owned()));
        }
    }
}

impl Premises<'_> {
    pub fn scale_is_zero(self) -> bool {
        self.is_whole(SCALE)
    }

    fn is_whole(self, name: &str) -> bool {
        let is_candidate = match &self.whole.candidates {
            Some(candidates) => candidates.contains(name),
            None => name != LAST && !self.facts.assigned_by_functions.contains(name),
        };
        is_candidate && !self.whole.excluded.contains(name)
    }
}

impl<'a> Stack<'a> {
    pub fn new(premises: Premises<'a>) -> Self {
        Self { premises, values: Vec::new() }
    }

    /// The value that lies under `depth` others.
    pub fn peek(&self, depth: usize) -> Value {
        self.values.iter().rev().nth(depth).copied().unwrap_or_default()
    }

    pub fn apply(&mut self, op: &Op) {
        let [c, b, a] = [0, 1, 2].map(|depth| self.peek(depth));
        match op {
            _ if let Some(operands) = op.pure_operands() => {
                self.replace(operands, &[self.result(op, b, c)])
            }
            Op::Duplicate => self.replace(1, &[c, c]),
            Op::Swap => self.replace(2, &[c, b]),
            Op::Rotate => self.replace(3, &[b, c, a]),
            Op::Store(_) | Op::Set(_) | Op::Discard | Op::Write(_) => self.replace(1, &[]),
            Op::StoreElement(_) => self.replace(2, &[]),
            _ => self.values.clear(),
        }
    }

    fn replace(&mut self, operands: usize, results: &[Value]) {
        self.values.truncate(self.values.len().saturating_sub(operands));
        self.values.extend(results);
    }

    /// What an operation with no effect gives, where `right` is the top of the stack.
    fn result(&self, op: &Op, left: Value, right: Value) -> Value {
        let premises = self.premises;
        let (are_whole, scale_is_zero) =
            (left.is_whole && right.is_whole, premises.scale_is_zero());
        match op {
            Op::Number { digits, is_negative } => {
                Value::of_constant(digits, *is_negative, premises.base)
            }
            Op::Load(name) => Value::whole(premises.is_whole(name)),
            // On the heap, an array may be assigned under another name.
            Op::LoadElement(array) => {
                Value::whole(!premises.facts.arrays_on_heap && premises.is_whole(array))
            }
            Op::Get(_) | Op::Test(_) | Op::Builtin(Builtin::Length | Builtin::Scale) => {
                Value::COUNT
            }
            Op::Operation(Operation::Truncate) => Value::whole(true),
            Op::Arithmetic(Operator::Add | Operator::Multiply) => Value {
                is_unsigned: left.is_unsigned && right.is_unsigned,
                ..Value::whole(are_whole)
            },
            Op::Arithmetic(Operator::Subtract) => Value::whole(are_whole),
            Op::Arithmetic(Operator::Divide) => Value::whole(scale_is_zero),
            Op::Arithmetic(Operator::Remainder) => Value::whole(are_whole && scale_is_zero),
            Op::Arithmetic(Operator::Power) => {
                Value::whole(left.is_whole && (right.is_unsigned || scale_is_zero))
            }
            _ => Value::default(),
        }
    }
}
