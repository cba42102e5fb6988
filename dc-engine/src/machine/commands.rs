//! Dispatches the less frequent commands, and holds the small ones.

use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

use super::Machine;
use super::calls::Function;
use super::errors::{Step, Stop};
use crate::code::{Code, Command, Parameter};
use crate::number::Number;
use crate::settings::{INT_MAX, Ranges};
use crate::store::value::Value;
use crate::{Fault, Host, Severity};

impl<H: Host> Machine<H> {
    #[inline(never)]
    pub(super) fn command(&mut self, command: &Command, code: &Rc<Code>) -> Step {
        match *command {
            Command::DivideWithRemainder => self.divide_with_remainder()?,
            Command::Power => self.power()?,
            Command::ModularPower => self.modular_power()?,
            Command::SquareRoot => self.square_root()?,
            Command::Kernel(kernel) => self.kernel(kernel)?,
            // Each new state has keys of its own.
            Command::Random => self.push_count(RandomState::new().hash_one(()) >> 33),
            Command::Test(relation) => {
                let holds = self.test(relation)?;
                self.push_count(holds.into());
            }
            Command::Not => {
                let [number] = self.numbers()?;
                self.conclude(1, Number::Integer(number.is_zero().into()));
            }
            Command::Digits => self.measure(Number::significant_digits, <[u8]>::len)?,
            Command::Length => {
                self.measure(
                    |number| number.significant_digits().max(number.scale().into()),
                    <[u8]>::len,
                )?;
            }
            Command::Scale => self.measure(|number| number.scale().into(), |_| 0)?,
            Command::Character => self.character()?,
            Command::Clear => self.stack.clear(),
            Command::Depth => self.push_count(self.stack.len() as u64),
            Command::Rotate => self.rotate()?,
            Command::Get(parameter) => {
                let value = *self.parameter(parameter);
                self.push_count(value.into());
            }
            Command::Set(parameter) => self.set_parameter(parameter)?,
            Command::Print => self.print_line(0)?,
            Command::PrintInline => self.print_inline()?,
            Command::PrintBytes => self.print_bytes()?,
            Command::PrintStack => {
                (0..self.stack.len()).try_for_each(|depth| self.print_line(depth))?
            }
            Command::Space => self.print_space()?,
            Command::ExecuteInput => self.execute_input()?,
            Command::Read => self.read_number()?,
            Command::Shell => self.shell(false)?,
            Command::CheckedShell => self.shell(true)?,
            Command::Quit => self.quit()?,
            Command::QuitLevels => self.quit_levels()?,
            Command::Halt => return Err(Stop::Quit.into()),
            Command::Raise => return Err(Fault::Raised(self.pop_message()?).into()),
            Command::Define(index) => {
                let signature = Rc::clone(&code.definitions[index as usize]);
                self.define(
                    signature.function,
                    Function::Defined { code: Rc::clone(code), signature },
                );
            }
            Command::Undefine(function) => {
                let advice = self.pop_message()?;
                self.define(function, Function::Undefined { advice });
            }
            Command::AutoArray(slot) => self.bind_array(slot, None),
            Command::KeepScale => self.keep_scale(),
            Command::LoadArray(slot) => self.load_array(slot),
            Command::PushArray(slot) => self.push_array(slot)?,
            Command::PopArray(slot) => self.pop_array(slot)?,
            Command::Fail(index) => return Err(code.faults[index as usize].clone().into()),
            Command::Trace(length) => self.trace(length as usize)?,
        }
        Ok(())
    }

    fn pop_message(&mut self) -> Step<String> {
        Ok(String::from_utf8_lossy(self.pop_string()?.bytes()).into_owned())
    }

    fn push_count(&mut self, count: u64) {
        self.stack.push(Value::integer(count.cast_signed()));
    }

    fn measure(&mut self, of_number: fn(&Number) -> u64, of_string: fn(&[u8]) -> usize) -> Step {
        let count = match self.top()? {
            [Value::Number(number)] => of_number(number),
            [Value::String(string)] => of_string(string.bytes()) as u64,
            [Value::Array(_)] => return Err(Fault::MisplacedArray.into()),
        };
        self.conclude(1, Number::Integer(count.cast_signed()));
        Ok(())
    }

    fn character(&mut self) -> Step {
        let byte = match self.top()? {
            [Value::Number(number)] => {
                let lowest = number.to_bytes().pop().unwrap_or(0);
                if number.is_negative() { lowest.wrapping_neg() } else { lowest }
            }
            [Value::String(string)] => string.bytes().first().copied().unwrap_or(0),
            [Value::Array(_)] => return Err(Fault::MisplacedArray.into()),
        };
        self.drop_values(1);
        self.stack.push(Value::string(vec![byte]));
        Ok(())
    }

    fn parameter(&mut self, parameter: Parameter) -> &mut u32 {
        match parameter {
            Parameter::Scale => &mut self.scale,
            Parameter::InputBase => &mut self.input_base,
            Parameter::OutputBase => &mut self.output_base,
        }
    }

    fn set_parameter(&mut self, which: Parameter) -> Step {
        let (parameter, least, most) = match which {
            Parameter::Scale => ("scale", 0, INT_MAX),
            Parameter::InputBase => ("ibase", 2, self.settings.max_input_base),
            Parameter::OutputBase => ("obase", 2, INT_MAX),
        };
        let [wanted] = self.numbers()?;
        let wanted = wanted.saturating_i64();
        let value = wanted.clamp(least.into(), most.into()) as u32;
        if wanted != i64::from(value) {
            let fault = |set_to| Fault::OutOfRange { parameter, least, most, set_to };
            match self.settings.ranges {
                Ranges::Clamp => self.report(Severity::Warning, &fault(Some(value)))?,
                Ranges::Refuse => return Err(fault(None).into()),
            }
        }
        *self.parameter(which) = value;
        self.drop_values(1);
        Ok(())
    }
}
