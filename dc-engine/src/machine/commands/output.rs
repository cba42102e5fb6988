//! The printing commands.

use std::borrow::Cow;
use std::{io, mem};

use crate::code::command::{Parameter, Print, Style};
use crate::code::{Code, Slot};
use crate::fault::Fault;
use crate::format::Format;
use crate::format::printer::{Printer, Written, with_escapes};
use crate::format::printf::{Piece, Template};
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::number::{Cost, Number};
use crate::settings::{Round, Spelling};
use crate::store::value::Value;

/// Where translated text keeps bc's `last`.
const LAST: u8 = b'.';

/// The size of the buffer that is kept from one number to the next.
const MOST_KEPT_BYTES: usize = 1 << 16;

#[derive(Default)]
pub(crate) struct Output {
    printer: Printer,
    /// The buffer for a number's text, kept from one print to the next.
    digits: Vec<u8>,
}

impl<H: Host> Machine<H> {
    pub(crate) fn print(&mut self, print: Print) -> Step {
        match print {
            Print::Line { escapes } => self.print_value(0, escapes, true)?,
            Print::Inline { escapes } => {
                self.print_value(0, escapes, false)?;
                self.drop_values(1);
            }
            Print::Stack { escapes } => {
                for depth in 0..self.stack.len() {
                    self.print_value(depth, escapes, true)?;
                    self.spend(1)?;
                }
            }
            Print::Bytes => match self.operands()?.clone() {
                [Value::Number(number)] => {
                    let bytes = self.bytes_of(number)?;
                    self.drop_values(1);
                    self.output.printer.string(&mut self.host, &bytes, &self.settings)?;
                }
                _ => self.print(Print::Inline { escapes: false })?,
            },
            Print::Value { newline } => {
                self.print_value(0, true, newline)?;
                if let number @ (Value::Number(_) | Value::Real(_)) = self.pop()? {
                    self.registers.store(Slot::of_byte(LAST), number);
                }
            }
            Print::Styled(style) => self.print_styled(style)?,
            Print::Formatted => self.print_formatted()?,
            Print::Aside => self.print_aside()?,
            Print::Space if self.output.printer.is_after_number() => {
                self.output.printer.string(&mut self.host, b" ", &self.settings)?;
            }
            Print::Space => {}
        }
        Ok(())
    }

    /// Prints the value that lies `depth` below the top.
    fn print_value(&mut self, depth: usize, escapes: bool, newline: bool) -> Step {
        if self.print_short(depth, newline)? {
            return Ok(());
        }
        match self.stack.iter().rev().nth(depth).cloned() {
            Some(value @ (Value::Number(_) | Value::Real(_))) if self.settings.test_on => {
                self.verdict.last_was_true = Some(self.is_true(&value)?);
            }
            Some(value @ (Value::Number(_) | Value::Real(_))) => {
                self.print_number(value, newline)?;
            }
            Some(Value::String(string)) => {
                let length = string.range.len() as u64;
                self.charge(Cost { steps: length, bytes: if escapes { length } else { 0 } })?;
                let settings = &self.settings;
                let replaced = escapes.then(|| with_escapes(string.bytes()));
                let bytes = match replaced.as_deref() {
                    // bsd's `a` makes a zero byte an empty string, so its dc prints that as one.
                    Some([]) if settings.spelling == Spelling::Bsd => &[0],
                    replaced => replaced.unwrap_or(string.bytes()),
                };
                self.output.printer.string(&mut self.host, bytes, settings)?;
                if newline {
                    self.output.printer.newline(&mut self.host)?;
                }
            }
            Some(Value::Array(_)) => return Err(Fault::MisplacedArray.into()),
            None => return Err(Fault::StackTooShort { needed: 1, held: 0 }.into()),
        }
        Ok(())
    }

    fn print_number(&mut self, value: Value, newline: bool) -> Step {
        let format = self.format();
        let number = match value {
            Value::Number(number) if !self.settings.numbers_real => number,
            _ => {
                let number = self.shown(&value, format.resolution())?;
                self.warn_if_hidden(&value, &number, format)?;
                number
            }
        };
        let written = Written { base: self.parameters.output_base, scale: number.scale(), newline };
        self.write_number(number, format)?;
        let Output { printer, digits } = &mut self.output;
        printer.number(&mut self.host, digits, written, &self.settings)?;
        if digits.capacity() > MOST_KEPT_BYTES {
            *digits = Vec::new();
        }
        Ok(())
    }

    /// Prints the value at `depth` if it is a short number in a plain format, and returns true if so.
    #[inline]
    pub(crate) fn print_short(&mut self, depth: usize, newline: bool) -> io::Result<bool> {
        const MOST_DIGITS: u32 = 100;
        let (base, settings) = (self.parameters.output_base, &self.settings);
        let Some(Value::Number(number)) = self.stack.iter().rev().nth(depth) else {
            return Ok(false);
        };
        let written = Written { base, scale: number.scale(), newline };
        self.output.digits.clear();
        let is_written = !settings.test_on
            && Format::is_plain(settings, base)
            && written.scale <= MOST_DIGITS
            && (number.fixed().is_some() || number.size() <= MOST_DIGITS.into())
            && number.write(base, settings.spaces, &mut self.output.digits).is_ok();
        if is_written {
            self.output.printer.number(
                &mut self.host,
                &mut self.output.digits,
                written,
                settings,
            )?;
        }
        Ok(is_written)
    }

    fn format(&self) -> Format {
        Format::new(&self.settings, self.parameters.output_base, self.precision())
    }

    /// Leaves the number's text in `digits`.
    fn write_number(&mut self, number: Number, format: Format) -> Step {
        let mut digits = mem::take(&mut self.output.digits);
        self.output.digits = self.compute(format.cost(&number), move || {
            format.write(&number, &mut digits).map(|()| digits)
        })?;
        Ok(())
    }

    fn print_styled(&mut self, style: Style) -> Step {
        let usual = self.settings.clone();
        match style {
            Style::Digits => {
                let settings = &mut self.settings;
                (settings.round, settings.significant, settings.pad) = (Round::Never, None, 0);
            }
            Style::LeadingZero(is_shown) => self.settings.zero_leading = is_shown,
        }
        let printed = self.duplicate().and_then(|()| self.print(Print::Value { newline: false }));
        self.settings = usual;
        printed
    }

    /// `@printf`. Nothing is printed unless all of it can be.
    fn print_formatted(&mut self) -> Step {
        let format = self.top_string()?;
        let template = Template::parse(format.bytes(), self.precision())
            .map_err(|error| Fault::Refused(error.to_string()))?;
        let (needed, held) = (template.conversions() + 1, self.stack.len());
        let mut next = held.checked_sub(needed).ok_or(Fault::StackTooShort { needed, held })?;
        let (mut texts, mut last_is_true) = (Vec::new(), None);
        for piece in template.pieces() {
            texts.push(match piece {
                Piece::Text(text) => Cow::Borrowed(text),
                Piece::Conversion(conversion) => {
                    let value = self.stack[next].clone();
                    next += 1;
                    if self.settings.test_on {
                        last_is_true = Some(self.is_true(&value)?);
                        continue;
                    }
                    let number = self.shown(&value, conversion.resolution())?;
                    let mut text = Vec::new();
                    Cow::Owned(self.compute(conversion.cost(&number), move || {
                        conversion.write(&number, &mut text).map(|()| text)
                    })?)
                }
            });
        }
        self.drop_values(needed);
        if last_is_true.is_some() {
            self.verdict.last_was_true = last_is_true;
            return Ok(());
        }
        Ok(texts.iter().try_for_each(|text| self.output.printer.unwrapped(&mut self.host, text))?)
    }

    fn print_aside(&mut self) -> Step {
        match self.operands()?.clone() {
            [value @ (Value::Number(_) | Value::Real(_))] => {
                let number = self.shown(&value, self.format().resolution())?;
                self.write_number(number, self.format())?;
            }
            [Value::String(string)] => self.output.digits = string.bytes().to_vec(),
            [Value::Array(_)] => return Err(Fault::MisplacedArray.into()),
        }
        self.output.digits.push(b'\n');
        Ok(self.host.write_error(&self.output.digits)?)
    }

    pub(crate) fn check_visible(&mut self, code: &Code) -> Step {
        let [number] = self.numbers()?;
        let Some(fault) = self.too_small(&number)? else { return Ok(()) };
        self.warn_once(code, self.current_address(), fault)
    }

    /// The warning for a constant that guard digits would hide. Whoever asks for `--round` expects zeros.
    pub(crate) fn too_small(&mut self, number: &Number) -> Step<Option<Fault>> {
        let (scale, needed) = (self.parameter(Parameter::ShownScale), number.scale());
        if self.settings.round != Round::Scale || self.settings.numbers_real || needed <= scale {
            return Ok(None);
        }
        let (format, number) = (self.format(), number.clone());
        let is_hidden =
            self.compute(number.rescaling_cost(scale), move || Ok(format.hides(&number)))?;
        Ok(is_hidden.then_some(Fault::TooSmallToShow { scale, needed }))
    }
}
