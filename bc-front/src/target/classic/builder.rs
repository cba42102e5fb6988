//! Gathers operations into a unit, and gives its conditionals and loops the shape of dc's macros.

use std::mem;

use super::code::{Body, BodyId, Op, ROOT, Role, Unit};
use crate::lower::emitter::Exit;
use crate::parse::tree::Relation;

/// A loop's test is written twice, before the loop and at its end, if it has no more operations.
const LONGEST_REPEATED_TEST: usize = 8;

/// How far back a swap looks for the two expressions that it would exchange.
const LONGEST_EXCHANGE: usize = 32;

pub struct Builder {
    bodies: Vec<Body>,
    current: BodyId,
    open: Vec<Open>,
}

/// A construct that has begun, in the body `outer`.
enum Open {
    Conditional { outer: BodyId, relation: Relation, then: BodyId },
    Loop { outer: BodyId, has_continue: bool },
}

impl Default for Builder {
    fn default() -> Self {
        Self { bodies: vec![Body::default()], current: ROOT, open: Vec::new() }
    }
}

impl Builder {
    pub fn is_empty(&self) -> bool {
        self.bodies[ROOT].ops.is_empty()
    }

    /// Adds an operation, unless it follows an exit and so could never run.
    pub fn push(&mut self, op: Op) {
        if !self.ends_in_exit(self.current) {
            self.bodies[self.current].ops.push(op);
        }
    }

    /// ( a b -- b a ). If neither expression has an effect, they change places in the text instead.
    pub fn swap(&mut self) {
        let ops = &mut self.bodies[self.current].ops;
        let starts = start_of_pure_value(ops)
            .and_then(|second| Some((start_of_pure_value(&ops[..second])?, second)));
        match starts {
            Some((first, second)) => ops[first..].rotate_left(second - first),
            None => self.push(Op::Swap),
        }
    }

    pub fn exit(&mut self, exit: Exit) {
        if exit == Exit::Continue {
            self.mark_continue(true);
        }
        self.push(Op::Exit(exit));
    }

    pub fn open_then(&mut self, relation: Relation) {
        let (outer, then) = (self.current, self.add_body(Role::Plain, Vec::new()));
        self.open.push(Open::Conditional { outer, relation, then });
        self.current = then;
    }

    pub fn open_else(&mut self) {
        self.current = self.add_body(Role::Plain, Vec::new());
    }

    /// | `if (a < b) S else T` | dc |
    /// |---|---|
    /// | Where `S` ends in an exit | `[S]s0 a b>0 T` |
    /// | On a dc that has an else branch | `[S]s0 [T]s1 a b>0e1` |
    /// | On another | `[S 2Q]s0 [>0 T]s1 a b l1x` |
    pub fn close_conditional(&mut self, dc_has_else: bool) {
        let Some(Open::Conditional { outer, relation, then }) = self.open.pop() else {
            unreachable!("the lowering closes what it has opened")
        };
        let otherwise = mem::replace(&mut self.current, outer);
        let without_else = Op::If { relation, then, otherwise: None };
        if otherwise == then || self.bodies[otherwise].ops.is_empty() {
            self.push(without_else);
        } else if self.ends_in_exit(then) {
            self.push(without_else);
            mem::take(&mut self.bodies[otherwise].ops).into_iter().for_each(|op| self.push(op));
        } else if dc_has_else {
            self.push(Op::If { relation, then, otherwise: Some(otherwise) });
        } else {
            self.bodies[then].ops.push(Op::SkipElse);
            self.bodies[otherwise].ops.insert(0, without_else);
            self.push(Op::Scope(otherwise));
        }
    }

    pub fn open_loop(&mut self) {
        self.open.push(Open::Loop { outer: self.current, has_continue: false });
        self.current = self.add_body(Role::Loop, Vec::new());
    }

    /// A test such as that of `while (1)` is left out.
    pub fn loop_while(&mut self, relation: Relation) {
        let ops = &mut self.bodies[self.current].ops;
        match &ops[..] {
            [Op::Number { digits: one, .. }, Op::Number { digits: zero, .. }]
                if relation == Relation::NotEqual && one == "1" && zero == "0" =>
            {
                ops.clear()
            }
            _ => self.push(Op::While(relation)),
        }
    }

    /// Ends the part of a loop that `continue` leaves.
    pub fn end_iteration(&mut self) {
        if self.mark_continue(false) {
            let ops = &mut self.bodies[self.current].ops;
            let tests = ops.iter().rposition(|op| matches!(op, Op::While(_)));
            let statements = ops.split_off(tests.map_or(0, |last| last + 1));
            let iteration = self.add_body(Role::Iteration, statements);
            self.push(Op::Scope(iteration));
        }
    }

    /// | `while (a < b) S` | dc |
    /// |---|---|
    /// | With one short test | `[S a b>0]s0 a b>0` |
    /// | Otherwise | `[2Q]s1 [a b!>1 S l0x]s0 l0x` |
    pub fn close_loop(&mut self) {
        self.end_iteration();
        let Some(Open::Loop { outer, .. }) = self.open.pop() else {
            unreachable!("the lowering closes what it has opened")
        };
        let body = self.current;
        let (test, relation) = self.take_short_test().unzip();
        let test = test.unwrap_or_default();
        self.push(Op::Statement);
        test.iter().cloned().chain([Op::Repeat(relation)]).for_each(|op| self.push(op));
        self.current = outer;
        test.into_iter().chain([Op::Loop { body, relation }]).for_each(|op| self.push(op));
    }

    /// Gives what has been gathered, and starts again.
    pub fn finish(&mut self) -> Unit {
        let (mut bodies, mut order) = (mem::take(self).bodies, vec![ROOT]);
        let mut next = 0;
        while let Some(&id) = order.get(next) {
            next += 1;
            // To leave a scope that ends its body is to leave that body, so one macro serves both.
            // A function's outermost body ends in its return, and so never in a scope.
            while bodies[id].role != Role::Loop
                && let Some(&Op::Scope(scope)) = bodies[id].ops.last()
            {
                let inner = mem::take(&mut bodies[scope].ops);
                bodies[id].ops.pop();
                bodies[id].ops.extend(inner);
            }
            let first_child = order.len();
            order.extend(bodies[id].ops.iter().flat_map(Op::children));
            order[first_child..].reverse();
            order[first_child..].iter().for_each(|&child| bodies[child].parent = id);
        }
        Unit { bodies, order }
    }

    fn add_body(&mut self, role: Role, ops: Vec<Op>) -> BodyId {
        self.bodies.push(Body { role, parent: ROOT, ops });
        self.bodies.len() - 1
    }

    fn ends_in_exit(&self, body: BodyId) -> bool {
        matches!(self.bodies[body].ops.last(), Some(Op::Exit(_)))
    }

    /// Records whether the innermost loop has a `continue`, and gives what was recorded before.
    fn mark_continue(&mut self, is_there: bool) -> bool {
        let innermost = self.open.iter_mut().rev().find_map(|open| match open {
            Open::Loop { has_continue, .. } => Some(has_continue),
            Open::Conditional { .. } => None,
        });
        mem::replace(innermost.expect("the checker keeps `continue` inside a loop"), is_there)
    }

    /// Takes the operands and relation of the current loop's test, if it is short and the only one.
    fn take_short_test(&mut self) -> Option<(Vec<Op>, Relation)> {
        let ops = &mut self.bodies[self.current].ops;
        let end = ops.iter().rposition(|op| matches!(op, Op::While(_)))?;
        let Op::While(relation) = ops[end] else { return None };
        let is_straight = |op: &Op| !matches!(op, Op::While(_)) && op.children().next().is_none();
        if end > LONGEST_REPEATED_TEST || !ops[..end].iter().all(is_straight) {
            return None;
        }
        Some((ops.drain(..=end).take(end).collect(), relation))
    }
}

/// Where the expression that `ops` ends with starts, if it has no effect.
fn start_of_pure_value(ops: &[Op]) -> Option<usize> {
    let mut wanted = 1;
    for (index, op) in ops.iter().enumerate().rev().take(LONGEST_EXCHANGE) {
        wanted = wanted + op.pure_operands()? - 1;
        if wanted == 0 {
            return Some(index);
        }
    }
    None
}
