//! The commands that draw random numbers, and the seed.

use super::generator::{Generator, entropy};
use crate::code::command::Random;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::number::{Cost, Number};

impl<H: Host> Machine<H> {
    fn generator(&mut self) -> &mut Generator {
        self.generator.get_or_insert_with(Generator::unseeded)
    }

    pub(crate) fn random(&mut self, command: Random) -> Step {
        match command {
            Random::Unseeded => self.push_count(entropy() >> 33),
            Random::Largest => self.push_count(u64::MAX),
            Random::Word => {
                let word = self.generator().word();
                self.push_count(word);
            }
            Random::Below => {
                let drawn = self.draw_below()?;
                self.replace_top(1, drawn);
            }
            Random::GetSeed => {
                let seed = self.generator().seed();
                self.replace_top(0, seed);
            }
            Random::SetSeed => {
                let [seed] = self.numbers()?;
                let seeded = self.compute(Cost::quotient(seed.size(), seed.size()), move || {
                    Ok(Generator::seeded(&seed.decimal()))
                })?;
                // The first seed of a run has nothing to hide, and so it lasts.
                if self.save_parameters()
                    && let Some(saved) = self.calls.saved_parameters.last_mut()
                {
                    saved.generator = saved.generator.or(self.generator);
                }
                self.generator = Some(seeded);
                self.drop_values(1);
            }
        }
        Ok(())
    }

    fn draw_below(&mut self) -> Step<Number> {
        let [bound] = self.numbers()?;
        let short = self.count(&bound, "the bound of a random number")?;
        if Generator::is_one_chunk(short) {
            return Ok(Number::Integer(
                self.generator().word_below(short.unsigned_abs()).cast_signed(),
            ));
        }
        let mut generator = *self.generator();
        let (drawn, generator) = self.compute(Cost::conversion(bound.size()) * 2, move || {
            Ok((generator.below(&bound.truncated().decimal().units)?, generator))
        })?;
        self.generator = Some(generator);
        Ok(Number::new(drawn, 0))
    }
}
