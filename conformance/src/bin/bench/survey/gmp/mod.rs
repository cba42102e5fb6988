//! Times GMP on the steps that a job takes on binary integers. That shows how much of a loss to a
//! decimal peer any binary library would share.
//!
//! GMP has every advantage: its operands come without their final zeros, the powers of ten are made
//! beforehand, and nothing is interpreted, checked or sent to a pipe.

mod library;

use std::ffi::CString;
use std::hint::black_box;
use std::time::{Duration, Instant};

pub use self::library::Gmp;
use self::library::{Integer, Operator};
use super::job::Job;
use super::operand::Operand;
use super::operations::Work;

const LEAST_RUN: Duration = Duration::from_micros(300);
const RUNS: u32 = 4;

/// The seconds that the job's steps take, if it is arithmetic on `x` and `y` or a conversion of `x`.
/// Conversions are timed in base ten.
pub fn time(gmp: &Gmp, job: &Job) -> Option<f64> {
    let (x, y, scale) = (&*job.x, &*job.y, job.scale as i64);
    let [left, right, mut result] = [x.digits(), y.digits(), ""].map(|it| gmp.integer(it));
    let shift = |places| Shift::new(gmp, places);
    let (x_scale, y_scale) = (x.scale as i64, y.scale as i64);
    let aligning = |operand: &Operand| shift(operand.exponent() + x_scale.max(y_scale));
    let places = x.exponent() - y.exponent() + scale;
    Some(match job.work {
        Work::Sum => {
            let (mut first, mut second) = (aligning(x), aligning(y));
            best(|| result.set(first.of(&left), gmp.add, second.of(&right)))
        }
        Work::Comparison => {
            let (mut first, mut second) = (aligning(x), aligning(y));
            best(|| _ = black_box(first.of(&left).is_less(second.of(&right))))
        }
        Work::Product => {
            let mut last = shift(x.exponent() + y.exponent() + job.product_scale());
            best(|| {
                result.set(&left, gmp.multiply, &right);
                last.of(&result);
            })
        }
        Work::Quotient => {
            let mut first = shift(places);
            best(|| result.set(first.of(&left), gmp.divide, &right))
        }
        Work::Remainder => {
            // A divisor that gains only zeros is a power of ten, or a pass away from one.
            let (mut first, mut second) = (shift(places.max(0)), shift((-places).max(0)));
            let divisor = second.of(&right);
            let unit = x.exponent().min(y.exponent() - scale);
            let mut last = shift(unit + x_scale.max(y_scale + scale));
            best(|| {
                result.set(first.of(&left), gmp.remainder, divisor);
                last.of(&result);
            })
        }
        Work::Reading | Work::Drawing => {
            let is_drawn = job.work == Work::Drawing;
            let digits =
                CString::new(if is_drawn { "7".repeat(job.size) } else { x.units() }).ok()?;
            best(|| result.read(&digits))
        }
        Work::Printing => {
            let (units, mut text) = (gmp.integer(&x.units()), Vec::new());
            best(|| units.write(&mut text))
        }
        _ => return None,
    })
}

/// A product with a power of ten, or a quotient by one.
struct Shift<'a> {
    /// Nothing for no places.
    step: Option<(Operator, Integer<'a>)>,
    result: Integer<'a>,
}

impl<'a> Shift<'a> {
    fn new(gmp: &'a Gmp, places: i64) -> Self {
        let power = gmp.integer(&format!("1{}", "0".repeat(places.unsigned_abs() as usize)));
        let operator = if places > 0 { gmp.multiply } else { gmp.divide };
        Self { step: (places != 0).then_some((operator, power)), result: gmp.integer("") }
    }

    fn of<'r>(&'r mut self, value: &'r Integer<'a>) -> &'r Integer<'a> {
        let Some((operator, power)) = &self.step else { return value };
        self.result.set(value, *operator, power);
        &self.result
    }
}

/// The seconds that a pass takes in the best of several runs.
fn best(mut pass: impl FnMut()) -> f64 {
    let mut run = |passes: u32| {
        let start = Instant::now();
        (0..passes).for_each(|_| pass());
        start.elapsed()
    };
    let passes = (0..).map(|doublings| 1 << doublings).find(|&passes| run(passes) >= LEAST_RUN);
    let passes = passes.expect("enough passes take any time");
    (0..RUNS).map(|_| run(passes).as_secs_f64() / f64::from(passes)).fold(f64::INFINITY, f64::min)
}
