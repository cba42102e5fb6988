//! Definitions, calls and returns, within a budget of steps.

use super::syntax::{Expression, Precedence};
use super::{COUNTERS, Context, Generator, Operands, Subset};

/// A call is made only if the calling function or statement stays under this many steps.
const STEP_BUDGET: u32 = 300;
/// The parameter that counts a recursion down. Nothing assigns to it.
const FUEL: &str = "n";
const MOST_FUEL: u32 = 3;

#[derive(Clone)]
pub struct Function {
    name: &'static str,
    parameters: Vec<Parameter>,
    returns: Returns,
    /// The most statements that one call runs.
    steps: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Returns {
    Value,
    Nothing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Parameter {
    Fuel,
    Number(&'static str),
    Array(&'static str),
    Reference(&'static str),
}

impl Parameter {
    fn declaration(self) -> String {
        match self {
            Parameter::Fuel => FUEL.into(),
            Parameter::Number(name) => name.into(),
            Parameter::Array(name) => format!("{name}[]"),
            Parameter::Reference(name) => format!("*{name}[]"),
        }
    }

    fn array_name(self) -> Option<&'static str> {
        match self {
            Parameter::Array(name) | Parameter::Reference(name) => Some(name),
            Parameter::Fuel | Parameter::Number(_) => None,
        }
    }
}

impl Generator {
    pub(super) fn definition(&mut self, name: &'static str) -> String {
        let is_void = self.subset.has_void_functions() && self.dice.one_in(4);
        let returns = if is_void { Returns::Nothing } else { Returns::Value };
        let (parameters, autos) = self.locals();
        let mut function = Function { name, parameters, returns, steps: 0 };
        self.context = Context { returns: Some(returns), ..Context::default() };

        let mut body = vec![self.statements(2)];
        let mut calls = 1;
        if function.parameters.contains(&Parameter::Fuel) {
            body.push(self.recursion(&function));
            body.push(self.statement(1));
            calls += MOST_FUEL;
        }
        if !self.dice.one_in(5) {
            body.extend(self.return_statement());
        }
        function.steps = self.context.steps * calls;

        let text = format!(
            "define {}{name}({}) {{\nauto {}\n{}\n}}",
            if is_void { "void " } else { "" },
            declarations(&function.parameters),
            declarations(&autos),
            body.join("\n"),
        );
        self.functions.push(function);
        text
    }

    /// Parameters and autos. They take the globals' names, so dynamic scope shows.
    fn locals(&mut self) -> (Vec<Parameter>, Vec<Parameter>) {
        let mut parameters = Vec::new();
        let mut autos = COUNTERS.map(Parameter::Number).to_vec();
        let numbers = self.subset.variables().iter().copied().map(Parameter::Number);
        let arrays = self.subset.arrays().iter().copied().map(Parameter::Array);
        for local in numbers.chain(arrays) {
            let parameter = match (self.dice.roll(1..=8), local) {
                (1 | 2, Parameter::Array(name)) if self.shares_arrays => Parameter::Reference(name),
                (2 | 3, _) => local,
                (4, _) => {
                    autos.push(local);
                    continue;
                }
                _ => continue,
            };
            parameters.insert(self.dice.roll(0..=parameters.len() as u32) as usize, parameter);
        }
        // OpenBSD's takes no array as a first argument.
        if self.subset == Subset::OpenBsd && matches!(parameters[..], [Parameter::Array(_), ..]) {
            parameters.insert(0, Parameter::Number("first"));
        }
        if self.dice.one_in(3) {
            parameters.push(Parameter::Fuel);
        }
        (parameters, autos)
    }

    fn recursion(&mut self, function: &Function) -> String {
        if self.subset == Subset::Bsd {
            self.context.operands = Operands::NeverBare;
        }
        let call = self.call(function, &format!("{FUEL} - 1"), 1);
        let statement = match (function.returns, self.dice.roll(1..=3)) {
            (Returns::Value, 1) => format!("return ({})", self.storable(1).binary("-", call).text),
            (Returns::Value, 2) if self.subset != Subset::Bsd => {
                format!("{} += {}", self.place(0), call.text)
            }
            _ => call.text,
        };
        format!("if ({FUEL} > 0) {statement}")
    }

    /// A `return`, if this is inside a function.
    pub(super) fn return_statement(&mut self) -> Option<String> {
        if self.context.returns? == Returns::Nothing || self.dice.one_in(8) {
            return Some("return".into());
        }
        let value = self.storable(2).text;
        let is_bare = self.subset.has_extensions() && self.dice.one_in(2);
        Some(if is_bare { format!("return {value}") } else { format!("return ({value})") })
    }

    pub(super) fn call_for_value(&mut self, depth: u32) -> Option<Expression> {
        self.affordable_call(depth, |function| function.returns == Returns::Value)
    }

    pub(super) fn call_for_effect(&mut self) -> Option<String> {
        self.affordable_call(1, |_| true).map(|call| call.text)
    }

    fn affordable_call(&mut self, depth: u32, suits: fn(&Function) -> bool) -> Option<Expression> {
        let passes = self.context.passes();
        let is_affordable = |steps| self.context.steps + passes * steps <= STEP_BUDGET;
        let candidates: Vec<_> = self
            .functions
            .iter()
            .filter(|function| suits(function) && is_affordable(function.steps))
            .collect();
        if candidates.is_empty() {
            return None;
        }
        let function = self.dice.pick(&candidates).clone();
        self.context.steps += passes * function.steps;
        let fuel = self.dice.roll(0..=MOST_FUEL).to_string();
        Some(self.call(&function, &fuel, depth))
    }

    fn call(&mut self, function: &Function, fuel: &str, depth: u32) -> Expression {
        // OpenBSD's bc copies an array at once, before a later argument can change it.
        let takes_arrays = function.parameters.iter().any(|it| it.array_name().is_some());
        let depth = if takes_arrays && self.subset == Subset::OpenBsd { 0 } else { depth };
        let arguments: Vec<_> = function
            .parameters
            .iter()
            .map(|&parameter| match parameter {
                Parameter::Fuel => fuel.into(),
                Parameter::Number(_) => self.storable(depth).text,
                Parameter::Array(_) | Parameter::Reference(_) => {
                    self.array_argument(function, parameter)
                }
            })
            .collect();
        Expression::new(Precedence::Atom, 1, format!("{}({})", function.name, arguments.join(", ")))
    }

    /// GNU binds arrays one at a time, so an argument never has another parameter's name.
    fn array_argument(&mut self, function: &Function, parameter: Parameter) -> String {
        let others = function.parameters.iter().filter(|&&other| other != parameter);
        let mut names = self.subset.arrays().to_vec();
        names.retain(|&name| others.clone().all(|other| other.array_name() != Some(name)));
        format!("{}[]", self.dice.pick(&names))
    }
}

fn declarations(locals: &[Parameter]) -> String {
    locals.iter().map(|local| local.declaration()).collect::<Vec<_>>().join(", ")
}
