//! Dispatches the less frequent commands, and holds those that measure values.

pub mod generator;
pub mod input;
pub mod output;
pub mod parameters;
mod random;
mod registers;

use std::rc::Rc;

use crate::code::Code;
use crate::code::command::{Command, Measure};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::{Step, Stop};
use crate::number::Number;
use crate::store::value::Value;

impl<H: Host> Machine<H> {
    #[inline(never)]
    pub(crate) fn classic_command(&mut self, command: &Command, code: &Rc<Code>) -> Step {
        match *command {
            Command::DivideWithRemainder => self.divide_with_remainder()?,
            Command::Power => self.power()?,
            Command::ModularPower => self.modular_power()?,
            Command::WholeModularPower => self.whole_modular_power()?,
            Command::SquareRoot => self.square_root()?,
            Command::Kernel(kernel) => self.kernel(kernel)?,
            Command::Unary(operation) => self.unary(operation)?,
            Command::Binary(operation) => self.binary(operation)?,
            Command::Watched(operator) => self.watched(operator)?,
            Command::Test(relation) => {
                let holds = self.test(relation)?;
                self.push_count(holds.into());
            }
            Command::Measure(measure) => self.measure(measure)?,
            Command::Query(query) => {
                let answer = self.query(query)?;
                self.push_count(answer);
            }
            Command::Get(parameter) => self.push_count(self.parameter(parameter).into()),
            Command::Set(parameter) => self.set_parameter(parameter)?,
            Command::Random(command) => self.random(command)?,

            Command::Character => self.character()?,
            Command::Asciify => {
                let [value] = self.operands()?.clone();
                let string = Value::string(self.ascii_byte(&value)?.into_iter().collect());
                self.drop_values(1);
                self.stack.push(string);
            }
            Command::Clear => self.stack.clear(),
            Command::Drop => drop(self.pop()?),
            Command::Rotate => self.rotate()?,
            Command::RequireNumber => drop(self.numbers::<1>()?),
            Command::Register(access, slot) => self.access(access, slot)?,

            Command::Print(print) => self.print(print)?,
            Command::ExecuteInput => self.execute_input()?,
            Command::Read => self.read_number()?,
            Command::IsAtEnd => {
                let is_at_end = self.is_at_end()?;
                self.push_count(is_at_end.into());
            }
            Command::Ask => self.ask()?,
            Command::Shell => self.shell(false)?,
            Command::CheckedShell => self.shell(true)?,

            Command::Quit => self.quit()?,
            Command::QuitLevels => self.quit_levels()?,
            Command::SkipToMark => self.skip_to_mark()?,
            Command::Mark => {}
            Command::Halt => return Err(Stop::Quit.into()),
            Command::Exit => return Err(self.exit()?.into()),
            Command::Raise => return Err(Fault::Raised(self.pop_message()?).into()),
            Command::Refuse => return Err(Fault::Refused(self.pop_message()?).into()),
            Command::FailSilently => {
                let [status] = self.numbers()?;
                let status = self.integer_part(&status)?.clamp(1, 255) as u8;
                self.drop_values(1);
                return Err(Fault::Silent(status).into());
            }
            Command::Warn => {
                let message = self.pop_message()?;
                self.warn_once(code, self.current_address(), Fault::Raised(message))?;
            }
            Command::CheckVisible => self.check_visible(code)?,

            Command::Define(index) => self.define(code, index, false),
            Command::Overload(index) => self.define(code, index, true),
            Command::Undefine(function) => {
                let advice = self.pop_message()?;
                self.undefine(function, advice);
            }
            Command::IsDefined(function) => self.push_count(self.is_defined(function).into()),
            Command::KeepScale => self.keep_scale(),

            Command::CountRun => self.count_run(code),
            Command::Fail(index) => return Err(code.faults[index as usize].clone().into()),
            Command::Trace(length) => self.trace(length as usize)?,
        }
        Ok(())
    }

    /// `@exit`
    fn exit(&mut self) -> Step<Stop> {
        let [status] = self.numbers()?;
        let status = self.is_whole(&status)?.then_some(self.integer_part(&status)?);
        let status = status.and_then(|status| u8::try_from(status).ok());
        self.verdict.chosen = Some(status.ok_or(Fault::ExitStatus)?);
        self.drop_values(1);
        Ok(Stop::Quit)
    }

    fn pop_message(&mut self) -> Step<String> {
        Ok(String::from_utf8_lossy(self.pop_string()?.bytes()).into_owned())
    }

    pub(crate) fn push_count(&mut self, count: u64) {
        self.stack.push(Value::Number(Number::from_units(count.into(), 0)));
    }

    pub(crate) fn measure(&mut self, measure: Measure) -> Step {
        let count = match &self.operands()?.clone() {
            [Value::Number(number)] => {
                let scale = u64::from(number.scale());
                match measure {
                    Measure::Digits if number.is_zero() => scale.max(1),
                    Measure::Width if number.is_zero() => scale,
                    Measure::SignificantDigits | Measure::Digits => {
                        self.significant_digits(number)?
                    }
                    Measure::Length | Measure::Width => self.significant_digits(number)?.max(scale),
                    Measure::Scale => scale,
                    Measure::IsNumber => 1,
                    Measure::IsString => 0,
                }
            }
            [Value::String(string)] => match measure {
                Measure::Scale | Measure::IsNumber => 0,
                Measure::IsString => 1,
                _ => string.bytes().len() as u64,
            },
            [Value::Real(_)] => unreachable!("a real is rounded before it is measured"),
            [Value::Array(_)] => return Err(Fault::MisplacedArray.into()),
        };
        self.replace_top(1, Number::Integer(count.cast_signed()));
        Ok(())
    }

    fn character(&mut self) -> Step {
        let [value] = self.operands()?.clone();
        let byte = self.ascii_byte(&value)?.unwrap_or(0);
        let is_negative = value.as_number().is_some_and(Number::is_negative);
        self.drop_values(1);
        self.stack.push(Value::string(vec![if is_negative { byte.wrapping_neg() } else { byte }]));
        Ok(())
    }

    /// A string's first byte, or the lowest of a number's magnitude unless that is zero.
    fn ascii_byte(&mut self, value: &Value) -> Step<Option<u8>> {
        let byte = match value {
            Value::Number(Number::Integer(integer)) => Some(integer.unsigned_abs() as u8),
            Value::Number(_) | Value::Real(_) => {
                let number = self.stand_in(value)?;
                self.bytes_of(number)?.pop()
            }
            Value::String(string) => return Ok(string.bytes().first().copied()),
            Value::Array(_) => return Err(Fault::MisplacedArray.into()),
        };
        Ok(byte.filter(|&byte| byte != 0))
    }

    /// The integer part of the number's magnitude, in base 256.
    fn bytes_of(&mut self, number: Number) -> Step<Vec<u8>> {
        self.compute(number.rescaling_cost(0), move || Ok(number.to_bytes()))
    }
}
