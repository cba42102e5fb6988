//! The scale, the bases and the seed, and the settings that a program can ask for.

use super::Machine;
use super::errors::Step;
use super::operations::count;
use crate::code::command::{Parameter, Query, Random};
use crate::fault::Fault;
use crate::generator::{Generator, entropy};
use crate::host::Host;
use crate::number::Number;
use crate::settings::{INT_MAX, Ranges};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Parameters {
    pub scale: u32,
    pub input_base: u32,
    pub output_base: u32,
}

/// What is put back when a function ends. The generator is kept only once the
/// function sets the seed: the numbers that it draws before then are not drawn again.
pub(super) struct Kept {
    parameters: Parameters,
    generator: Option<Generator>,
}

impl<H: Host> Machine<H> {
    pub(super) fn parameters(&self) -> Parameters {
        Parameters { scale: self.scale, input_base: self.input_base, output_base: self.output_base }
    }

    pub(super) fn parameter(&self, parameter: Parameter) -> u32 {
        match parameter {
            Parameter::Scale => self.scale,
            Parameter::ShownScale => self.scale.saturating_sub(self.settings.guard),
            Parameter::InputBase => self.input_base,
            Parameter::OutputBase => self.output_base,
        }
    }

    pub(super) fn set_parameter(&mut self, which: Parameter) -> Step {
        let settings = &self.settings;
        let (parameter, least, most) = match which {
            Parameter::Scale => ("scale", 0, INT_MAX),
            Parameter::ShownScale => ("scale", 0, INT_MAX - settings.guard),
            Parameter::InputBase => ("ibase", 2, settings.max_input_base),
            Parameter::OutputBase => ("obase", settings.min_output_base, settings.max_output_base),
        };
        let [wanted] = self.numbers()?;
        // bsd looks at the sign before it cuts the fraction off.
        let wanted = match wanted.saturating_i64() {
            0 if wanted.is_negative() && self.settings.status_by_kind => -1,
            whole => whole,
        };
        let value = wanted.clamp(least.into(), most.into()) as u32;
        if wanted != i64::from(value) {
            let fault = |set_to| Fault::OutOfRange { parameter, wanted, least, most, set_to };
            match self.settings.ranges {
                Ranges::Clamp => self.warn(fault(Some(value)))?,
                Ranges::Refuse => return Err(fault(None).into()),
            }
        }
        self.keep_parameters();
        match which {
            Parameter::Scale => self.scale = value,
            Parameter::ShownScale => self.scale = value + self.settings.guard,
            Parameter::InputBase => self.input_base = value,
            Parameter::OutputBase => {
                self.watch_output_base(value)?;
                self.output_base = value;
            }
        }
        self.drop_values(1);
        Ok(())
    }

    /// Prepares for a change. Says whether the running function will undo it.
    #[inline]
    fn keep_parameters(&mut self) -> bool {
        let is_local = self.settings.local_parameters && self.is_in_function();
        if is_local && self.restore_on_return() {
            self.kept.push(Kept { parameters: self.parameters(), generator: None });
        }
        is_local
    }

    #[cold]
    pub(super) fn restore_parameters(&mut self) {
        let Some(Kept { parameters, generator }) = self.kept.pop() else { return };
        Parameters {
            scale: self.scale,
            input_base: self.input_base,
            output_base: self.output_base,
        } = parameters;
        self.generator = generator.or(self.generator);
    }

    pub(super) fn query(&self, query: Query) -> u64 {
        let settings = &self.settings;
        match query {
            Query::StackDepth => self.stack.len() as u64,
            Query::Levels => self.level_count() + 1,
            Query::MaxInputBase => settings.max_input_base.into(),
            Query::MaxOutputBase => settings.max_output_base.into(),
            Query::MaxScale => (INT_MAX - settings.guard).into(),
            Query::LineLength if settings.columns == 0 => 0,
            Query::LineLength => u64::from(settings.columns) + 1,
            Query::LeadingZero => settings.leading_zero.into(),
            Query::LocalParameters => settings.local_parameters.into(),
            Query::ExtendedRegisters => settings.extended_registers.into(),
        }
    }

    fn generator(&mut self) -> &mut Generator {
        self.generator.get_or_insert_with(Generator::unseeded)
    }

    pub(super) fn random(&mut self, command: Random) -> Step {
        match command {
            Random::Unseeded => self.push_count(entropy() >> 33),
            Random::Largest => self.push_count(u64::MAX),
            Random::Word => {
                let word = self.generator().word();
                self.push_count(word);
            }
            Random::Below => {
                let drawn = self.draw_below()?;
                self.conclude(1, drawn);
            }
            Random::GetSeed => {
                let seed = self.generator().seed();
                self.conclude(0, seed);
            }
            Random::SetSeed => {
                let [seed] = self.numbers()?;
                let seeded =
                    self.compute(seed.size(), move || Ok(Generator::seeded(&seed.decimal())))?;
                // The first seed of a run has nothing to hide, and so it lasts.
                if self.keep_parameters()
                    && let Some(kept) = self.kept.last_mut()
                {
                    kept.generator = kept.generator.or(self.generator);
                }
                self.generator = Some(seeded);
                self.drop_values(1);
            }
        }
        Ok(())
    }

    fn draw_below(&mut self) -> Step<Number> {
        let [bound] = self.numbers()?;
        let short = count(&bound, "the bound of a random number")?;
        if Generator::is_one_chunk(short) {
            return Ok(Number::Integer(
                self.generator().word_below(short.unsigned_abs()).cast_signed(),
            ));
        }
        let mut generator = *self.generator();
        let (drawn, generator) = self.compute(bound.size(), move || {
            Ok((generator.below(&bound.truncated().decimal().units)?, generator))
        })?;
        self.generator = Some(generator);
        Ok(Number::new(drawn, 0))
    }
}
