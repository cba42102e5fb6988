//! Looks at a real from outside a run: for the API, a list of variables or a trace.

use std::rc::Rc;

use crate::format::Format;
use crate::host::Host;
use crate::machine::Machine;
use crate::math::Refusal;
use crate::number::{Cost, Number, Precision, Rounding};
use crate::real::{Countdown, Ledger, Real, RealSettings, Reals, Supervisor, Warning};
use crate::settings::Settings;

/// Nothing can stop an inspection, so it gives up after this many steps: a second or so.
const MOST_STEPS: u64 = 2_000_000_000;

/// Supervises without a host. It notes a doubt in place of warning of it.
struct Inspector {
    settings: RealSettings,
    ledger: Rc<Ledger>,
    countdown: Countdown,
    steps: u64,
    is_certain: bool,
}

struct GaveUp;

impl Supervisor for Inspector {
    type Error = GaveUp;

    fn settings(&self) -> RealSettings {
        self.settings
    }

    fn ledger(&self) -> &Rc<Ledger> {
        &self.ledger
    }

    fn countdown(&mut self) -> &mut Countdown {
        &mut self.countdown
    }

    fn run<T>(&mut self, cost: Cost, job: impl FnOnce() -> T) -> Result<T, GaveUp> {
        self.steps = self.steps.saturating_add(cost.steps);
        (self.steps <= MOST_STEPS).then(job).ok_or(GaveUp)
    }

    fn refuse(&self, _: Refusal) -> GaveUp {
        GaveUp
    }

    fn warn(&mut self, _: Warning) -> Result<(), GaveUp> {
        self.is_certain = false;
        Ok(())
    }
}

impl<H: Host> Machine<H> {
    /// An answer, and whether it is certain. Nothing if it would take too long.
    fn inspect<T>(
        &self,
        question: impl FnOnce(&mut Reals<Inspector>) -> Result<T, GaveUp>,
    ) -> Option<(T, bool)> {
        let mut inspector = Inspector {
            settings: self.settings(),
            ledger: Rc::clone(&self.reals.ledger),
            countdown: Countdown::default(),
            steps: 0,
            is_certain: true,
        };
        let answer = question(&mut Reals::new(&mut inspector)).ok()?;
        Some((answer, inspector.is_certain))
    }

    /// The digits of a real that a host is given, and whether they are certain.
    pub(crate) fn value_of(&self, real: &Real) -> (Number, bool) {
        self.inspect(|reals| reals.value(real)).unwrap_or_else(|| {
            (real.approximation().rescaled(self.parameters.scale, Rounding::TowardZero), false)
        })
    }

    /// A real in base ten, as `-m` shows it, or its first digits if that would be 0.
    pub(crate) fn summary_of(&self, real: &Real) -> (Vec<u8>, bool) {
        const MOST_PLACES: u32 = 1000;
        const DIGITS: u32 = 20;
        let mut text = Vec::new();
        let is_long = real.approximation().log10() > MOST_PLACES.into()
            || self.parameters.scale > MOST_PLACES;
        let answer = self.inspect(|reals| {
            let shown = match is_long {
                true => Number::ZERO,
                false => reals.rounded_to_scale(&real.clone().into())?,
            };
            let leading = if shown.is_zero() { reals.leading_digits(real, DIGITS)? } else { None };
            match leading {
                Some(leading) => self.significant_format(DIGITS).write(&leading, &mut text),
                None => shown.write(10, self.settings.spaces, &mut text),
            }
            .map_err(|_| GaveUp)
        });
        answer.map_or((b"a long number".to_vec(), true), |((), is_certain)| (text, is_certain))
    }

    /// That of `--significant` in base ten, whatever the settings are.
    pub(super) fn significant_format(&self, digits: u32) -> Format {
        let settings = Settings { significant: Some(digits), ..Settings::DEFAULT };
        Format::new(&settings, 10, Precision { scale: 0, max_digits: u32::MAX })
    }
}
