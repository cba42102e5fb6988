//! The scale and the bases, and the settings that a program can ask for.

use super::generator::Generator;
use crate::code::command::{Parameter, Query};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::number::Operator;
use crate::settings::INT_MAX;

#[derive(Clone, Copy)]
pub(crate) struct Parameters {
    pub scale: u32,
    /// The scale of `%`, `~` and `|`. It differs only after `@presetscale`.
    pub remainder_scale: u32,
    pub input_base: u32,
    pub output_base: u32,
}

impl Parameters {
    pub const INITIAL: Self =
        Self { scale: 0, remainder_scale: 0, input_base: 10, output_base: 10 };

    #[inline(always)]
    pub fn set_scale(&mut self, scale: u32) {
        (self.scale, self.remainder_scale) = (scale, scale);
    }

    #[inline(always)]
    pub fn scale_of(&self, operator: Operator) -> u32 {
        if operator == Operator::Remainder { self.remainder_scale } else { self.scale }
    }
}

/// What a function restores when it ends, under `globals=local`.
pub(crate) struct SavedParameters {
    parameters: Parameters,
    /// Saved only once the function sets the seed, so that numbers drawn before are not drawn again.
    pub generator: Option<Generator>,
}

impl<H: Host> Machine<H> {
    pub(crate) fn parameter(&self, parameter: Parameter) -> u32 {
        match parameter {
            Parameter::Scale | Parameter::PresetScale => self.parameters.scale,
            Parameter::ShownScale => self.parameters.scale.saturating_sub(self.settings.guard),
            Parameter::InputBase => self.parameters.input_base,
            Parameter::OutputBase => self.parameters.output_base,
        }
    }

    pub(crate) fn set_parameter(&mut self, which: Parameter) -> Step {
        let settings = &self.settings;
        let (parameter, least, most) = match which {
            Parameter::Scale | Parameter::PresetScale => ("scale", 0, INT_MAX),
            Parameter::ShownScale => ("scale", 0, INT_MAX - settings.guard),
            Parameter::InputBase => ("ibase", 2, settings.max_ibase),
            Parameter::OutputBase => ("obase", settings.min_obase, settings.max_obase),
        };
        let [wanted] = self.numbers()?;
        // bsd looks at the sign before it cuts the fraction off.
        let wanted = match self.integer_part(&wanted)? {
            0 if wanted.is_negative() && self.settings.statuses_kinds => -1,
            whole => whole,
        };
        let value = wanted.clamp(least.into(), most.into()) as u32;
        if wanted != i64::from(value) {
            let fault = |set_to| Fault::OutOfRange { parameter, wanted, least, most, set_to };
            if self.settings.ranges_refuse {
                return Err(fault(None).into());
            }
            self.warn(fault(Some(value)))?;
        }
        self.save_parameters();
        match which {
            Parameter::Scale => self.parameters.set_scale(value),
            Parameter::PresetScale => self.parameters.scale = value,
            Parameter::ShownScale => self.parameters.set_scale(value + self.settings.guard),
            Parameter::InputBase => self.parameters.input_base = value,
            Parameter::OutputBase => {
                self.watch_output_base(value)?;
                self.parameters.output_base = value;
            }
        }
        self.drop_values(1);
        Ok(())
    }

    /// Saves the parameters before a change, if the running function is to undo it. Returns true if so.
    #[inline]
    pub(crate) fn save_parameters(&mut self) -> bool {
        let is_local = self.settings.globals_local && self.is_in_function();
        if is_local && self.restore_on_return() {
            self.calls
                .saved_parameters
                .push(SavedParameters { parameters: self.parameters, generator: None });
        }
        is_local
    }

    #[cold]
    pub(crate) fn restore_parameters(&mut self) {
        let saved = self.calls.saved_parameters.pop();
        let SavedParameters { parameters, generator } =
            saved.expect("they were saved with the mark");
        self.parameters = parameters;
        self.generator = generator.or(self.generator);
    }

    pub(crate) fn query(&mut self, query: Query) -> Step<u64> {
        if query == Query::Levels {
            self.spend(self.frames.len() as u64 / 8)?;
        }
        let settings = &self.settings;
        Ok(match query {
            Query::StackDepth => self.stack.len() as u64,
            Query::Levels => self.level_count() + 1,
            Query::MaxInputBase => settings.max_ibase.into(),
            Query::MaxOutputBase => settings.max_obase.into(),
            Query::MaxScale => (INT_MAX - settings.guard).into(),
            Query::LineLength if settings.columns == 0 => 0,
            Query::LineLength => u64::from(settings.columns) + 1,
            Query::LeadingZero => settings.zero_leading.into(),
            Query::LocalParameters => settings.globals_local.into(),
            Query::ExtendedRegisters => settings.has_extended_registers().into(),
        })
    }
}
