//! What the commands do under `numbers=real`, where that is not what they always do.

use std::rc::Rc;

use super::Place;
use crate::code::Code;
use crate::code::command::{Binary, Command, Measure, Parameter, Print, Random, Unary};
use crate::fault::Fault;
use crate::format::{Format, Resolution};
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::arithmetic::OnStack;
use crate::machine::stop::Step;
use crate::number::{Number, Operator, Rounding};
use crate::real::{Quantity, Reals};
use crate::settings::Round;
use crate::store::value::Value;

/// The digits of a result that the warning gives when it is too small to show.
const GLIMPSE: u32 = 5;

impl<H: Host> Machine<H> {
    pub(crate) fn command_on_reals(&mut self, command: &Command, code: &Rc<Code>) -> Step {
        self.reals.place = Place::Known;
        let outcome = self.dispatch_on_reals(command, code);
        self.reals.place = Place::Unknown;
        outcome
    }

    fn dispatch_on_reals(&mut self, command: &Command, code: &Rc<Code>) -> Step {
        let has_real = |count| self.stack.iter().rev().take(count).any(Value::is_real);
        match *command {
            Command::Power => self.real_power(OnStack),
            Command::Watched(operator) => self.arithmetic(operator, OnStack),
            Command::SquareRoot => self.replace_quantities(|reals, [x]| reals.square_root(x)),
            Command::Kernel(kernel) => {
                let zero = || Quantity::ZERO;
                match kernel.arity() {
                    0 => self
                        .replace_quantities(|reals, []| reals.function(kernel, [zero(), zero()])),
                    1 => self.replace_quantities(|reals, [x]| reals.function(kernel, [x, zero()])),
                    _ => self.replace_quantities(|reals, both| reals.function(kernel, both)),
                }
            }
            Command::DivideWithRemainder => {
                let operands = self.quantities::<2>()?;
                let results = [Operator::Divide, Operator::Remainder].map(|operator| {
                    let [left, right] = operands.clone();
                    self.with_reals(|reals| reals.arithmetic(operator, left, right))
                });
                let [quotient, remainder] = results;
                let results = [quotient?, remainder?].map(Value::from);
                self.drop_values(2);
                self.stack.extend(results);
                Ok(())
            }
            Command::Unary(Unary::Negate) if has_real(1) => {
                self.replace_quantities(|reals, [x]| reals.negated(x))
            }
            Command::Unary(Unary::Absolute) if has_real(1) => {
                self.replace_quantities(|reals, [x]| reals.absolute(x))
            }
            Command::Unary(Unary::Not) if has_real(1) => {
                self.replace_quantities(|reals, [x]| Ok(truth(!is_true(reals, &x)?)))
            }
            Command::Binary(operation) if has_real(2) => self.real_binary(operation),
            Command::RequireNumber if has_real(1) => Ok(()),
            Command::Measure(Measure::IsNumber | Measure::IsString) if has_real(1) => {
                self.replace_top(1, Number::ZERO);
                self.classic_command(command, code)
            }
            Command::Measure(_) if self.stack.last().and_then(Value::to_quantity).is_some() => {
                self.replace_quantities(|reals, [x]| {
                    reals.rounded_to_scale(&x).map(Quantity::Exact)
                })?;
                self.classic_command(command, code)
            }
            _ => {
                let start = self.stack.len().saturating_sub(whole_operands(command));
                for index in start..self.stack.len() {
                    if let real @ Value::Real(_) = &self.stack[index] {
                        self.stack[index] = Value::Number(self.stand_in(&real.clone())?);
                    }
                }
                self.classic_command(command, code)
            }
        }
    }

    /// ( a b -- c ), where one of the operands is a real.
    pub(crate) fn real_binary(&mut self, operation: Binary) -> Step {
        self.replace_quantities(|reals, [x, y]| match operation {
            Binary::And => Ok(truth(is_true(reals, &x)? && is_true(reals, &y)?)),
            Binary::Or => Ok(truth(is_true(reals, &x)? || is_true(reals, &y)?)),
            Binary::FloorQuotient => {
                reals.whole_quotient(x, y, Rounding::Floor).map(Quantity::Exact)
            }
            Binary::FloorRemainder if reals.sign(&y)?.is_eq() => Err(Fault::ModuloByZero.into()),
            Binary::FloorRemainder => reals.remainder(x, y, Rounding::Floor),
            Binary::Places | Binary::ShiftLeft | Binary::ShiftRight => {
                Err(Fault::Malformed("this command needs exact numbers").into())
            }
        })
    }

    fn quantities<const N: usize>(&mut self) -> Step<[Quantity; N]> {
        let quantities = self.operands::<N>()?.each_ref().map(Value::to_quantity);
        if quantities.iter().any(Option::is_none) {
            return Err(Fault::NotANumber.into());
        }
        Ok(quantities.map(|quantity| quantity.unwrap_or(Quantity::ZERO)))
    }

    /// ( operands -- result )
    fn replace_quantities<const N: usize>(
        &mut self,
        work: impl FnOnce(&mut Reals<Self>, [Quantity; N]) -> Step<Quantity>,
    ) -> Step {
        let operands = self.quantities()?;
        let result = self.with_reals(|reals| work(reals, operands))?;
        self.drop_values(N);
        self.stack.push(result.into());
        Ok(())
    }

    /// Whether a value that is a number counts as other than zero.
    pub(crate) fn is_true(&mut self, value: &Value) -> Step<bool> {
        let quantity = value.to_quantity().ok_or(Fault::NotANumber)?;
        self.with_reals(|reals| is_true(reals, &quantity))
    }

    /// An exact number that is written, at this resolution, as the value is.
    pub(crate) fn shown(&mut self, value: &Value, resolution: Resolution) -> Step<Number> {
        match value {
            Value::Number(number) => Ok(number.clone()),
            Value::Real(real) => self.with_reals(|reals| reals.shown(real, resolution)),
            _ => Err(Fault::NotANumber.into()),
        }
    }

    /// Warns if a value other than zero is about to be shown as 0, and no option asked for that.
    pub(crate) fn warn_if_hidden(&mut self, value: &Value, shown: &Number, format: Format) -> Step {
        let scale = self.parameter(Parameter::ShownScale);
        let may_hide = self.settings.round == Round::Scale && self.settings.significant.is_none();
        if !may_hide || shown.log10() > -f64::from(scale) {
            return Ok(());
        }
        let number = shown.clone();
        let is_hidden = move || Ok(number.is_zero() || format.hides(&number));
        if !self.compute(shown.rescaling_cost(scale), is_hidden)? {
            return Ok(());
        }
        let leading = match value {
            Value::Real(real) => self.with_reals(|reals| reals.leading_digits(real, GLIMPSE))?,
            _ => Some(shown.clone()).filter(|number| !number.is_zero()),
        };
        let Some(leading) = leading else { return Ok(()) };
        let (format, cost) = (self.significant_format(GLIMPSE), leading.length_cost());
        let text = self.compute(cost, move || {
            let mut text = Vec::new();
            format.write(&leading, &mut text).map(|()| text)
        })?;
        let mut value = String::from_utf8_lossy(&text).into_owned();
        let sign = usize::from(value.starts_with('-'));
        if value[sign..].starts_with('.') {
            value.insert(sign, '0');
        }
        self.warn_here_once(Fault::ResultTooSmall { value, scale })
    }
}

/// How many values a command takes of which it reads no more than the whole parts, the signs, and
/// whether there are fractions. Any other command refuses a real, unless it has a way of its own.
fn whole_operands(command: &Command) -> usize {
    match command {
        Command::ModularPower | Command::WholeModularPower => 3,
        Command::Unary(Unary::Truncate | Unary::IsWhole)
        | Command::Set(_)
        | Command::Random(Random::Below | Random::SetSeed)
        | Command::Character
        | Command::Rotate
        | Command::Print(Print::Bytes)
        | Command::QuitLevels
        | Command::SkipToMark
        | Command::Exit
        | Command::FailSilently => 1,
        _ => 0,
    }
}

fn is_true<H: Host>(reals: &mut Reals<Machine<H>>, x: &Quantity) -> Step<bool> {
    Ok(reals.compare(x, &Quantity::ZERO)?.is_ne())
}

fn truth(holds: bool) -> Quantity {
    Number::Integer(holds.into()).into()
}
