//! Times the survey's jobs on one implementation.

use std::rc::Rc;
use std::time::Duration;

use super::coprocess::Coprocess;
use super::job::{Job, Language};
use super::operand::Operand;
use crate::Result;
use crate::measure::Contender;

/// The least length of a timed run. Waking the calculator and reading the loop take about 1% of it.
const LEAST_RUN: Duration = Duration::from_millis(1);
/// A first pass that takes this long is not repeated.
const LONG_PASS: Duration = Duration::from_millis(30);

/// An implementation that takes longer to read an operand is left out of that operand's jobs.
/// GNU dc needs seconds for 100,000 digits, and would need them again each time it is stopped.
const LONGEST_READING: Duration = Duration::from_millis(200);

pub struct Timer<'a> {
    pub contender: &'a Contender,
    calculator: Option<Calculator>,
    /// The last operand that took too long to read.
    unread: Option<(Language, Rc<Operand>)>,
}

/// A running calculator, and the operands that it holds.
struct Calculator {
    process: Coprocess,
    language: Language,
    x: Rc<Operand>,
    y: Option<Rc<Operand>>,
}

pub struct Timing {
    /// The CPU time of one pass. If there is no output it is a lower bound, or infinite if the
    /// implementation was left out.
    pub seconds: f64,
    /// What one pass prints, and its result. Nothing if the pass was stopped at its time limit.
    pub output: Option<Vec<u8>>,
}

impl<'a> Timer<'a> {
    pub fn new(contender: &'a Contender) -> Self {
        Self { contender, calculator: None, unread: None }
    }

    /// The best of `runs` runs, unless the first pass takes more than `limit`.
    pub fn time(&mut self, job: &Job, runs: u32, limit: Duration) -> Result<Timing> {
        let left_out = Timing { seconds: f64::INFINITY, output: None };
        let timing = self
            .calculator(job)
            .and_then(|it| it.map_or(Ok(left_out), |it| it.time(job, runs, limit)));
        let name = &self.contender.name;
        let timing = timing.map_err(|cause| format!("{name} failed on {}: {cause}", job.name()))?;
        if timing.output.is_none() {
            self.calculator = None;
        }
        Ok(timing)
    }

    /// A calculator that holds the job's operands, unless it lacks the language or takes too long
    /// to read them. Each `x` gets a new one, so that what earlier jobs left in memory does not add up.
    fn calculator(&mut self, job: &Job) -> Result<Option<&mut Calculator>> {
        let language = job.language;
        let key = Some((language, Rc::clone(&job.x)));
        let options = language.options(&self.contender.name);
        let Some(options) = options.filter(|_| self.unread != key) else { return Ok(None) };
        let mut text = String::new();
        let mut calculator = match self.calculator.take() {
            Some(running) if running.language == language && running.x == job.x => running,
            _ => {
                text = language.prelude().to_owned() + &language.assignment('x', &job.x);
                let process = Coprocess::start(&self.contender.folder, language, options)?;
                Calculator { process, language, x: Rc::clone(&job.x), y: None }
            }
        };
        if calculator.y.replace(Rc::clone(&job.y)).is_none_or(|held| held != job.y) {
            text += &language.assignment('y', &job.y);
        }
        if !text.is_empty() && calculator.process.run(&text, LONGEST_READING)?.output.is_none() {
            self.unread = key;
            return Ok(None);
        }
        Ok(Some(self.calculator.insert(calculator)))
    }
}

impl Calculator {
    fn time(&mut self, job: &Job, runs: u32, limit: Duration) -> Result<Timing> {
        self.run(&job.reset_text())?;
        let first = self.process.run(&job.timed_text(1), limit)?;
        let Some(mut output) = first.output else {
            return Ok(Timing { seconds: first.time.as_secs_f64(), output: None });
        };
        output.extend(self.run(self.language.result_text())?);

        let (mut passes, mut time) = (1, first.time);
        while time < LEAST_RUN {
            let growth = (1.3 * LEAST_RUN.div_duration_f64(time)).min(1000.0);
            passes = (passes as f64 * growth).ceil() as u64;
            time = self.process.run(&job.timed_text(passes), Duration::MAX)?.time;
        }
        if first.time < LONG_PASS {
            for _ in 1..runs {
                time = time.min(self.process.run(&job.timed_text(passes), Duration::MAX)?.time);
            }
        }
        Ok(Timing { seconds: time.as_secs_f64() / passes as f64, output: Some(output) })
    }

    fn run(&mut self, text: &str) -> Result<Vec<u8>> {
        Ok(self.process.run(text, Duration::MAX)?.output.expect("there was no time limit"))
    }
}
