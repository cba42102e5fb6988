//! A program for `bc -m`: its text, and what it prints by the reference.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;

use num_bigint::{BigInt, Sign};

use super::reference::Value;

#[derive(Clone)]
pub enum Expression {
    /// Its units and its exponent.
    Constant(i64, i32),
    Name(&'static str),
    /// An element of the array `t`.
    Element(Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
    /// A function of the library, or the program's own `f`.
    Call(&'static str, Vec<Expression>),
}

pub enum Statement {
    Assign(&'static str, Expression),
    Store(u32, Expression),
    Print(Expression),
    SetScale(u32),
    /// Counts `i` from 1 to the number.
    Repeat(u32, Vec<Statement>),
    If(Expression, Box<Statement>),
}

pub struct Program {
    /// The body of `f(x)`.
    pub function: Expression,
    pub statements: Vec<Statement>,
}

/// How numbers are shown.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Scale,
    Round(u32),
    Significant(u32),
    Hexadecimal,
}

#[derive(Default)]
pub struct Printed {
    pub text: String,
    /// How many numbers other than zero were shown as zero, each of which is due a warning.
    pub too_small: usize,
}

const FIRST_SCALE: u32 = 20;
/// The elements of `t`, which a program sets to zero first.
pub const ELEMENTS: u32 = 4;

impl Layout {
    pub fn options(self) -> Vec<String> {
        let option = match self {
            Self::Scale => None,
            Self::Round(places) => Some(format!("--round={places}")),
            Self::Significant(digits) => Some(format!("--significant={digits}")),
            Self::Hexadecimal => Some("--obase=16".into()),
        };
        ["-m".into()].into_iter().chain(option).collect()
    }

    fn show(self, value: &Value, scale: u32) -> Option<String> {
        let with_places = |base: u32, places: u32| {
            Some(with_point(&value.scaled(base, places as i32).round()?, base, places))
        };
        Some(match self {
            Self::Scale => trimmed(&with_places(10, scale)?),
            Self::Round(places) => with_places(10, places)?,
            Self::Hexadecimal => {
                trimmed(&with_places(16, (f64::from(scale) / 16f64.log10()).ceil() as u32)?)
            }
            Self::Significant(_) if value.sign().is_eq() => "0".into(),
            Self::Significant(digits) => significant(value, digits)?,
        })
    }
}

fn with_point(units: &BigInt, base: u32, places: u32) -> String {
    let width = places as usize + 1;
    let mut text = format!("{:0>width$}", units.magnitude().to_str_radix(base).to_uppercase());
    if places > 0 {
        text.insert(text.len() - places as usize, '.');
    }
    if units.sign() == Sign::Minus { format!("-{text}") } else { text }
}

fn trimmed(text: &str) -> String {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.into()
}

/// As C's `%g`.
fn significant(value: &Value, digits: u32) -> Option<String> {
    const SHIFT: i32 = 200;
    let length = |whole: &BigInt| whole.magnitude().to_string().len() as i32;
    let count = digits as i32;
    let mut exponent = length(&value.abs().scaled(10, SHIFT).floor()?) - 1 - SHIFT;
    let mut units = value.scaled(10, count - 1 - exponent).round()?;
    if length(&units) > count {
        (units, exponent) = (units / 10, exponent + 1);
    }
    Some(match (-4..count).contains(&exponent) {
        true => trimmed(&with_point(&units, 10, (count - 1 - exponent) as u32)),
        false => format!("{}e{exponent}", trimmed(&with_point(&units, 10, digits - 1))),
    })
}

struct Run<'a> {
    function: &'a Expression,
    layout: Layout,
    scale: u32,
    variables: HashMap<&'static str, Value>,
    elements: [Value; ELEMENTS as usize],
    printed: Printed,
}

impl Program {
    /// Nothing if it would meet an error, or a value that the reference cannot vouch for.
    pub fn run(&self, layout: Layout) -> Option<Printed> {
        let (variables, elements, printed) = Default::default();
        let function = &self.function;
        let mut run = Run { function, layout, scale: FIRST_SCALE, variables, elements, printed };
        self.statements.iter().try_for_each(|statement| run.execute(statement))?;
        Some(run.printed)
    }
}

impl Run<'_> {
    fn execute(&mut self, statement: &Statement) -> Option<()> {
        match statement {
            Statement::Assign(name, value) => {
                let value = self.evaluate(value)?;
                self.variables.insert(name, value);
            }
            Statement::Store(index, value) => {
                self.elements[*index as usize] = self.evaluate(value)?
            }
            Statement::SetScale(scale) => self.scale = *scale,
            Statement::Print(value) => {
                let value = self.evaluate(value)?;
                let shown = self.layout.show(&value, self.scale)?;
                let warns = matches!(self.layout, Layout::Scale | Layout::Hexadecimal);
                self.printed.too_small +=
                    usize::from(warns && shown == "0" && value.sign().is_ne());
                self.printed.text += &(shown + "\n");
            }
            Statement::Repeat(count, body) => {
                for step in 1..=*count {
                    self.variables.insert("i", Value::whole(step));
                    body.iter().try_for_each(|statement| self.execute(statement))?;
                }
            }
            Statement::If(condition, then) => {
                if self.evaluate(condition)?.sign().is_ne() {
                    self.execute(then)?;
                }
            }
        }
        Some(())
    }

    fn evaluate(&mut self, expression: &Expression) -> Option<Value> {
        match expression {
            Expression::Constant(units, exponent) => Some(Value::decimal(*units, *exponent)),
            Expression::Name("pi") => Some(Value::pi()),
            Expression::Name("e") => Value::whole(1).exponential(),
            Expression::Name(name) => self.variables.get(name).cloned(),
            Expression::Element(index) => {
                let index = usize::try_from(self.evaluate(index)?.floor()?).ok()?;
                self.elements.get(index).cloned()
            }
            Expression::Binary(left, operator, right) => {
                binary(&self.evaluate(left)?, operator, &self.evaluate(right)?)
            }
            Expression::Call(name, arguments) => {
                let values = arguments.iter().map(|argument| self.evaluate(argument));
                let values = values.collect::<Option<Vec<_>>>()?;
                if *name != "f" {
                    return call(name, &values[0], values.last()?);
                }
                let hidden = self.variables.insert("x", values[0].clone());
                let result = self.evaluate(self.function);
                self.variables.remove("x");
                self.variables.extend(hidden.map(|value| ("x", value)));
                result
            }
        }
    }
}

fn binary(x: &Value, operator: &str, y: &Value) -> Option<Value> {
    let truth = |holds: fn(Ordering) -> bool| Some(Value::whole(u8::from(holds(x.compare(y)?))));
    match operator {
        "+" => x.add(y),
        "-" => x.subtract(y),
        "*" => x.multiply(y),
        "/" => x.divide(y),
        "^" => x.power(y),
        "//" => Some(Value::whole(x.divide(y)?.floor()?)),
        "%" => x.subtract(&binary(x, "//", y)?.multiply(y)?),
        "==" => truth(Ordering::is_eq),
        "!=" => truth(Ordering::is_ne),
        "<" => truth(Ordering::is_lt),
        ">=" => truth(Ordering::is_ge),
        _ => unreachable!("the generator has no operator {operator}"),
    }
}

/// A function of `x`, or of `x` and `y`.
fn call(name: &str, x: &Value, y: &Value) -> Option<Value> {
    let (one, two) = (&Value::whole(1), &Value::whole(2));
    let (pi, half_turn) = (&Value::pi(), &Value::whole(180));
    let of = |name: &str, x: &Value| call(name, x, x);
    let square = || x.multiply(x);
    let signed = |size: Value| if x.sign().is_lt() { size.negated() } else { size };
    match name {
        "abs" => Some(x.abs()),
        "sign" => Some(Value::whole(x.sign() as i8)),
        "floor" => x.floor().map(Value::whole),
        "ceil" => Some(of("floor", &x.negated())?.negated()),
        "trunc" => of("floor", &x.abs()).map(signed),
        "round" => {
            let places = i32::try_from(y.floor()?).ok()?;
            Some(Value::whole(x.scaled(10, places).round()?).scaled(10, -places))
        }
        "min" => Some(if y.compare(x)?.is_lt() { y } else { x }.clone()),
        "max" => Some(if y.compare(x)?.is_gt() { y } else { x }.clone()),
        "mod" => binary(x, "%", y),
        "sqrt" => x.square_root(),
        "cbrt" => x.abs().power(&one.divide(&Value::whole(3))?).map(signed),
        "root" => (x.sign().is_gt()).then(|| x.power(&one.divide(y)?))?,
        "pow" => x.power(y),
        "hypot" => square()?.add(&y.multiply(y)?)?.square_root(),
        "exp" => x.exponential(),
        "ln" => x.logarithm(),
        "log" => x.logarithm()?.divide(&y.logarithm()?),
        "log2" => call("log", x, two),
        "log10" => call("log", x, &Value::whole(10)),
        "cos" => x.cosine_and_sine().map(|[cosine, _]| cosine),
        "sin" => x.cosine_and_sine().map(|[_, sine]| sine),
        "tan" => x.cosine_and_sine().and_then(|[cosine, sine]| sine.divide(&cosine)),
        "cot" => x.cosine_and_sine().and_then(|[cosine, sine]| cosine.divide(&sine)),
        "sec" => one.divide(&of("cos", x)?),
        "csc" => one.divide(&of("sin", x)?),
        "d2r" => x.multiply(pi)?.divide(half_turn),
        "r2d" => x.multiply(half_turn)?.divide(pi),
        "sind" | "cosd" | "tand" => of(&name[..3], &of("d2r", x)?),
        "atan" => x.arctangent(),
        "asin" => {
            let cosine = one.subtract(&square()?)?.square_root()?;
            x.divide(&one.add(&cosine)?)?.arctangent()?.multiply(two)
        }
        "acos" => pi.divide(two)?.subtract(&of("asin", x)?),
        "atan2" if y.sign().is_eq() => x.sign().is_ne().then(|| pi.divide(two).map(signed))?,
        "atan2" if y.sign().is_gt() => x.divide(y)?.arctangent(),
        "atan2" => x.divide(y)?.arctangent()?.add(&signed(pi.clone())),
        "sinh" => x.exponential()?.subtract(&x.negated().exponential()?)?.divide(two),
        "cosh" => x.exponential()?.add(&x.negated().exponential()?)?.divide(two),
        "tanh" => of("sinh", x)?.divide(&of("cosh", x)?),
        "asinh" => x.abs().add(&square()?.add(one)?.square_root()?)?.logarithm().map(signed),
        "acosh" => x.add(&square()?.subtract(one)?.square_root()?)?.logarithm(),
        "atanh" => one.add(x)?.divide(&one.subtract(x)?)?.logarithm()?.divide(two),
        _ => unreachable!("the generator has no function {name}"),
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Constant(units, exponent @ -6..=0) => {
                write!(out, "({})", with_point(&BigInt::from(*units), 10, exponent.unsigned_abs()))
            }
            Self::Constant(units, exponent) => write!(out, "({units}e{exponent})"),
            Self::Name(name) => write!(out, "{name}"),
            Self::Element(index) => write!(out, "t[{index}]"),
            Self::Binary(left, operator, right) => write!(out, "({left} {operator} {right})"),
            Self::Call(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(Self::to_string).collect();
                write!(out, "{name}({})", arguments.join(", "))
            }
        }
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Assign(name, value) => write!(out, "{name} = {value}"),
            Self::Store(index, value) => write!(out, "t[{index}] = {value}"),
            Self::Print(value) => write!(out, "{value}"),
            Self::SetScale(scale) => write!(out, "scale = {scale}"),
            Self::Repeat(count, body) => {
                let body: Vec<_> = body.iter().map(Self::to_string).collect();
                write!(out, "for (i = 1; i <= {count}; i++) {{ {} }}", body.join("; "))
            }
            Self::If(condition, then) => write!(out, "if ({condition}) {then}"),
        }
    }
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "scale = {FIRST_SCALE}; for (i = 0; i < {ELEMENTS}; i++) t[i] = 0")?;
        writeln!(out, "define f(x) {{ return {} }}", self.function)?;
        self.statements.iter().try_for_each(|statement| writeln!(out, "{statement}"))
    }
}
