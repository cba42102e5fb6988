//! Random formulas and short programs, rich in what fixed precision gets wrong: values from 1e-60
//! to 1e60, differences that cancel, and values that lie exactly on a boundary.

use fastrand::Rng;

use super::program::{ELEMENTS, Expression, Layout, Program, Statement};

const UNARY: &str = "abs sign floor ceil trunc sqrt sqrt cbrt exp ln log2 log10 cos sin tan cot sec csc \
    d2r r2d sind cosd tand atan asin acos sinh cosh tanh asinh acosh atanh";
const BINARY: &str = "min max mod root pow hypot log atan2";
const OPERATORS: &str = "+ + - - * * * / / / ^ % //";
const RELATIONS: &str = "== != < >=";

pub fn layout(seed: u64) -> Layout {
    let mut random = Rng::with_seed(seed);
    match seed % 8 {
        0 | 1 => Layout::Round(random.u32(..8)),
        2 | 3 => Layout::Significant(random.u32(1..50)),
        4 => Layout::Hexadecimal,
        _ => Layout::Scale,
    }
}

pub fn program(random: &mut Rng) -> Program {
    let function = Maker { random, names: vec!["x"], may_call: false }.formula(2);
    let mut maker = Maker { random, names: Vec::new(), may_call: true };
    let mut statements = if maker.one_in(3) { maker.preamble() } else { Vec::new() };
    if maker.one_in(4) {
        statements.push(Statement::SetScale(maker.random.u32(..70)));
    }
    let depth = maker.random.u32(1..=3);
    statements.push(Statement::Print(maker.formula(depth)));
    Program { function, statements }
}

struct Maker<'a> {
    random: &'a mut Rng,
    /// The variables that have been set.
    names: Vec<&'static str>,
    may_call: bool,
}

fn binary(left: Expression, operator: &'static str, right: Expression) -> Expression {
    Expression::Binary(Box::new(left), operator, Box::new(right))
}

fn call(name: &'static str, argument: Expression) -> Expression {
    Expression::Call(name, vec![argument])
}

fn whole(value: i64) -> Expression {
    Expression::Constant(value, 0)
}

impl Maker<'_> {
    fn one_in(&mut self, chances: u32) -> bool {
        self.random.u32(..chances) == 0
    }

    fn word(&mut self, words: &'static str) -> &'static str {
        self.random.choice(words.split_whitespace().collect::<Vec<_>>()).expect("there are words")
    }

    /// Sets variables and elements, and may change them in a loop, whose result it prints.
    fn preamble(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        for name in ["a", "b"] {
            statements.push(Statement::Assign(name, self.formula(1)));
            self.names.push(name);
        }
        statements.push(Statement::Store(self.random.u32(..ELEMENTS), self.formula(1)));
        let a = || Expression::Name("a");
        if self.one_in(6) {
            let rate = Expression::Constant(self.random.i64(250..400), -2);
            let step = binary(binary(rate, "*", a()), "*", binary(whole(1), "-", a()));
            statements.push(Statement::Assign("a", binary(whole(1), "/", self.small_whole())));
            statements.push(Statement::Repeat(
                self.random.u32(..200),
                vec![Statement::Assign("a", step)],
            ));
        } else if self.one_in(2) {
            self.names.push("i");
            let step = binary(a(), self.word("+ + - * /"), self.formula(1));
            let condition = binary(a(), self.word(RELATIONS), self.formula(0));
            let change = Box::new(Statement::Assign("b", self.formula(1)));
            let body = vec![Statement::Assign("a", step), Statement::If(condition, change)];
            statements.push(Statement::Repeat(self.random.u32(1..12), body));
            self.names.pop();
        }
        statements.push(Statement::Print(a()));
        statements
    }

    fn formula(&mut self, depth: u32) -> Expression {
        let Some(below) = depth.checked_sub(1) else { return self.leaf() };
        let x = self.formula(below);
        match self.random.u32(..20) {
            0..=7 => {
                let other = self.random.u32(..=below);
                binary(x, self.word(OPERATORS), self.formula(other))
            }
            8..=10 => call(self.word(UNARY), x),
            11 => Expression::Call(self.word(BINARY), vec![x, self.leaf()]),
            12 => binary(x, "^", whole(self.random.i64(-5..13))),
            13 if self.may_call => call("f", x),
            13 | 14 => self.cancellation(x),
            15 => binary(self.disguised(x.clone()), self.word(RELATIONS), x),
            16 => self.disguised(x),
            _ => self.on_a_boundary(),
        }
    }

    /// What is left of a small change to `x`, made large again.
    fn cancellation(&mut self, x: Expression) -> Expression {
        let change = Expression::Constant(self.random.i64(1..1000), self.random.i32(-60..-5));
        let moved = binary(x.clone(), "+", change.clone());
        let difference = match self.word("none none sqrt sin exp ln atan") {
            "none" => binary(moved, "-", x),
            name => binary(call(name, moved), "-", call(name, x)),
        };
        binary(difference, "/", change)
    }

    /// The same value, by way of others that no decimal holds.
    fn disguised(&mut self, x: Expression) -> Expression {
        let other = binary(self.constant(), "/", self.small_whole());
        match self.random.u32(..12) {
            0..=3 => binary(binary(x, "/", other.clone()), "*", other),
            4..=6 => binary(binary(x, "+", other.clone()), "-", other),
            7 | 8 => binary(call("sqrt", x), "^", whole(2)),
            9 => call("exp", call("ln", x)),
            10 => call("tan", call("atan", x)),
            _ => call("r2d", call("d2r", x)),
        }
    }

    /// A decision about a value that is just where the answer changes.
    fn on_a_boundary(&mut self) -> Expression {
        let (units, places) = (self.random.i64(-2000..2000), self.random.i32(0..8));
        let half = |places: i32| Expression::Constant(10 * units + 5, -1 - places);
        match self.random.u32(..7) {
            0 => call(self.word("floor ceil trunc sign"), self.disguised(whole(units % 20))),
            1 => {
                Expression::Call("round", vec![self.disguised(half(places)), whole(places.into())])
            }
            2 => binary(self.disguised(whole(units)), self.word("% //"), self.small_whole()),
            3 => Expression::Element(Box::new(self.disguised(whole(units.abs() % 4)))),
            4 => call(self.word("asin acos acosh ln sqrt"), self.disguised(whole(units % 2))),
            5 => self.disguised(half(20)),
            _ => self.disguised(half(places)),
        }
    }

    fn leaf(&mut self) -> Expression {
        match self.random.u32(..12) {
            0..=3 if !self.names.is_empty() => {
                Expression::Name(self.names[self.random.usize(..self.names.len())])
            }
            4 => Expression::Name(self.word("pi pi e")),
            5 | 6 => self.small_whole(),
            7 => binary(self.small_whole(), "/", self.small_whole()),
            _ => self.constant(),
        }
    }

    fn small_whole(&mut self) -> Expression {
        whole(self.random.i64(1..40))
    }

    fn constant(&mut self) -> Expression {
        let size = 10i64.pow(self.random.u32(1..8));
        let units = self.random.i64(1..size) * if self.one_in(5) { -1 } else { 1 };
        let exponent =
            if self.one_in(3) { self.random.i32(-60..=60) } else { self.random.i32(-6..=0) };
        Expression::Constant(units, exponent)
    }
}
