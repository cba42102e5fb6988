//! Holds bounds to the values that they claim to contain, and recipes to their limits.

use std::rc::Rc;
use std::thread;

use fastrand::Rng;
use num_bigint::BigInt;

use super::ball::Ball;
use super::magnitude::Magnitude;
use super::operation::Operation;
use super::*;
use crate::format::Resolution;
use crate::math::{Kernel, Refusal};
use crate::number::{Cost, Number, Operator, Precision};

const SETTINGS: RealSettings = RealSettings { shown_places: 20, scale: 30, max_digits: 100_000 };
/// The true values are cut to this many places, far beyond any midpoint's.
const FINE: Precision = Precision { scale: 420, max_digits: 100_000 };

#[derive(Default)]
struct Recorder {
    ledger: Rc<Ledger>,
    countdown: Countdown,
    warnings: Vec<Warning>,
}

impl Supervisor for Recorder {
    type Error = Refusal;

    fn settings(&self) -> RealSettings {
        SETTINGS
    }

    fn ledger(&self) -> &Rc<Ledger> {
        &self.ledger
    }

    fn countdown(&mut self) -> &mut Countdown {
        &mut self.countdown
    }

    fn run<T>(&mut self, _: Cost, job: impl FnOnce() -> T) -> Result<T, Refusal> {
        Ok(job())
    }

    fn refuse(&self, refusal: Refusal) -> Refusal {
        refusal
    }

    fn warn(&mut self, warning: Warning) -> Result<(), Refusal> {
        self.warnings.push(warning);
        Ok(())
    }
}

fn exactly(operator: Operator, left: &Number, right: &Number) -> Number {
    operator.apply(left, right, Precision { scale: 5000, ..FINE }).unwrap()
}

/// A number of up to 45 digits: mostly of everyday size, and often next to 1.
fn any_number(random: &mut Rng) -> Number {
    let digits = random.u32(1..45);
    let units = (0..digits).fold(BigInt::ZERO, |units, _| units * 10 + random.u8(..10));
    let fraction = Number::new(if random.bool() { units } else { -units }, digits);
    match random.u8(..6) {
        0 => fraction.point_moved(random.i64(-150..60)),
        1 => exactly(Operator::Add, &fraction.point_moved(random.i64(-40..0)), &Number::ONE),
        _ => fraction.point_moved(random.i64(-1..4)),
    }
}

/// A ball, and a point of it: its middle, or one of its ends.
fn any_ball(random: &mut Rng) -> (Ball, Number) {
    let midpoint = any_number(random);
    let narrowness = if random.bool() { random.i64(-3..=0) } else { random.i64(-45..=0) };
    let radius = exactly(Operator::Multiply, &midpoint, &Number::Integer(random.i64(0..20)));
    let radius = radius.point_moved(narrowness - 1);
    let offset = exactly(Operator::Multiply, &radius, &Number::Integer(random.i64(-1..=1)));
    let point = exactly(Operator::Add, &midpoint, &offset);
    (Ball::new(midpoint, Magnitude::above(&radius)), point)
}

fn contains(ball: &Ball, truth: &Number) -> bool {
    let distance = exactly(Operator::Subtract, truth, &ball.midpoint);
    let cut = Magnitude::last_place(FINE.scale);
    Magnitude::above(&distance).below(distance.scale()) <= ball.radius + cut
}

fn true_value(operation: Operation, x: &Number, y: &Number) -> Option<Number> {
    let by = |operator: Operator| operator.apply(x, y, FINE).ok();
    match operation {
        Operation::Sum => by(Operator::Add),
        Operation::Difference => by(Operator::Subtract),
        Operation::Product => by(Operator::Multiply),
        Operation::Quotient => by(Operator::Divide),
        Operation::Absolute => Some(x.abs()),
        Operation::SquareRoot => x.square_root(FINE).ok(),
        Operation::Function(kernel) => {
            kernel.apply(&[x.clone(), y.clone()][..kernel.arity()], FINE).ok()
        }
    }
}

#[test]
fn the_bound_of_each_operation_contains_the_true_value() {
    use Operation::*;
    let mut random = Rng::with_seed(20);
    let functions = Kernel::ALL.iter().filter(|&&kernel| functions::is_step(kernel));
    let operations = [Sum, Difference, Product, Quotient, Absolute, SquareRoot];
    for operation in operations.into_iter().chain(functions.map(|&kernel| Function(kernel))) {
        let mut bounded = 0;
        for _ in 0..if matches!(operation, Function(_)) { 150 } else { 3000 } {
            let ((mut left, mut x), (mut right, mut y)) =
                (any_ball(&mut random), any_ball(&mut random));
            if let Function(kernel) = operation {
                if x.saturating_i64().unsigned_abs().max(y.saturating_i64().unsigned_abs()) > 900 {
                    continue;
                }
                if kernel == Kernel::Bessel {
                    x = Number::Integer(random.i64(-40..40));
                    left = Ball::exact(x.clone());
                } else if kernel.arity() < 2 {
                    (right, y) = (Ball::exact(Number::ZERO), Number::ZERO);
                }
                // The classic logarithm has a value where there is none.
                let is_outside = |x: &Number| x.is_negative() || x.is_zero();
                if kernel == Kernel::Logarithm && (is_outside(&x) || is_outside(&left.midpoint)) {
                    continue;
                }
            }
            let ball = operation.apply(&left, &right, SETTINGS.accuracy(random.u32(30..60)));
            let (Ok(ball), Some(truth)) = (ball, true_value(operation, &x, &y)) else { continue };
            assert!(
                contains(&ball, &truth),
                "{operation:?} of {x:?} in {left:?}, {y:?} in {right:?}"
            );
            bounded += usize::from(ball.radius.is_finite());
        }
        assert!(bounded >= 10, "{operation:?} was hardly tried");
    }
}

#[test]
fn the_bound_of_a_long_formula_contains_its_exact_fraction() {
    let mut random = Rng::with_seed(21);
    let mut recorder = Recorder::default();
    for _ in 0..300 {
        // Each value, with its numerator and denominator.
        let mut values: Vec<(Quantity, Number, Number)> = Vec::new();
        for number in [(); 3].map(|()| any_number(&mut random)) {
            values.push((number.clone().into(), number, Number::ONE));
        }
        for _ in 0..7 {
            let [(x, a, b), (y, c, d)] =
                [(); 2].map(|()| values[random.usize(..values.len())].clone());
            let times = |x: &Number, y: &Number| Operator::Multiply.apply_unchecked(x, y, u32::MAX);
            let operator =
                [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide]
                    [random.usize(..4)];
            let (top, bottom) = match operator {
                Operator::Multiply => (times(&a, &c), times(&b, &d)),
                Operator::Divide => (times(&a, &d), times(&b, &c)),
                _ => (operator.apply_unchecked(&times(&a, &d), &times(&c, &b), 0), times(&b, &d)),
            };
            let mut reals = Reals::new(&mut recorder);
            let Ok(result) = reals.arithmetic(operator, x, y) else {
                assert!(bottom.is_zero());
                continue;
            };
            let truth = Operator::Divide.apply(&top, &bottom, FINE).unwrap();
            if let Quantity::Real(real) = &result
                && random.bool()
            {
                reals.narrow(real, random.u32(..300)).unwrap();
            }
            assert!(
                contains(&result.borrowed().best_ball(), &truth)
                    && result.with_ball(|ball| contains(ball, &truth))
            );
            values.push((result, top, bottom));
        }
    }
    assert_eq!((recorder.warnings, recorder.ledger.bytes()), (Vec::new(), 0));
}

#[test]
fn the_fast_path_gives_what_the_general_path_gives() {
    let (mut random, mut recorder, mut compared) = (Rng::with_seed(22), Recorder::default(), 0);
    let ledger = Rc::clone(&recorder.ledger);
    let mut reals = Reals::new(&mut recorder);
    for _ in 0..2000 {
        let short = Number::from_units(random.i128(-50..50), random.u32(..3));
        let step = (Operation::Sum, Operand::Exact(&short), Operand::Exact(&short), 0);
        let bare = Real::new(any_ball(&mut random).0, u32::MAX, None, step, &ledger);
        let mut values: Vec<Quantity> =
            vec![any_number(&mut random).into(), short.into(), bare.into()];
        for _ in 0..8 {
            let [x, y] = [(); 2].map(|()| values[random.usize(..values.len())].clone());
            let operator =
                [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide]
                    [random.usize(..4)];
            if let (Quantity::Exact(x), Quantity::Exact(y)) = (&x, &y)
                && (stays_exact(operator, x, y, SETTINGS.scale)
                    || operator == Operator::Divide
                        && !matches!(word_quotient(x, y, SETTINGS.scale), WordQuotient::GoesOn))
            {
                continue;
            }
            if let Some(order) = quick::order(x.borrowed(), y.borrowed()) {
                assert_eq!(
                    order,
                    x.borrowed().best_ball().midpoint.compare(&y.borrowed().best_ball().midpoint)
                );
            }
            let fast =
                quick::arithmetic(operator, [x.borrowed(), y.borrowed()], SETTINGS.scale, &ledger);
            let general = reals.general_arithmetic(operator, x, y);
            if let Some(fast) = fast.map(Quantity::Real) {
                let general = general.as_ref().expect("the fast path takes nothing that fails");
                let [left, right] = [&fast, general].map(|each| each.with_ball(Ball::clone));
                let is_near = |x: Magnitude, y: Magnitude| x <= y * Magnitude::new(1.0 + 1e-12);
                assert!(left.midpoint.compare(&right.midpoint).is_eq(), "{left:?} {right:?}");
                assert!(is_near(left.radius, right.radius) && is_near(right.radius, left.radius));
                let places = |x: &Quantity| x.as_real().map(Real::places);
                assert_eq!(places(&fast), places(general));
                compared += 1;
            }
            values.extend(general);
        }
    }
    assert!(compared > 5000);
}

#[test]
fn recipes_keep_to_their_allowance_and_need_no_deep_stack() {
    let work = || {
        let mut recorder = Recorder::default();
        let ledger = Rc::clone(&recorder.ledger);
        ledger.share(Some(4 << 20));
        let mut reals = Reals::new(&mut recorder);
        let third = reals.arithmetic(Operator::Divide, Quantity::ONE, Number::Integer(3).into());
        let (third, mut kept) = (third.unwrap(), Vec::new());
        for _ in 0..20 {
            // The mean of a value with itself forks and joins at each step.
            let mut sum = third.clone();
            for _ in 0..1000 {
                sum = reals.arithmetic(Operator::Add, sum.clone(), sum).unwrap();
                sum = reals.arithmetic(Operator::Divide, sum, Number::Integer(2).into()).unwrap();
            }
            kept.push(sum);
            assert!(ledger.bytes() < ledger.allowance() + 10_000);
        }
        let mut shown = |x: &Quantity| {
            let resolution = Resolution::Places { base: 10, count: 50 };
            let alike = reals.shown(x.as_real().unwrap(), resolution).unwrap();
            resolution.round(&alike, FINE).unwrap().units
        };
        let threes = Number::new(BigInt::from(10).pow(50) / 3, 0);
        assert_eq!(shown(&kept[0]), threes);
        assert_ne!(shown(&kept[19]), threes);
        assert_eq!(recorder.warnings, [Warning::Uncertain]);
        drop((kept, third));
        assert_eq!(ledger.bytes(), 0);
    };
    thread::Builder::new().stack_size(96 << 10).spawn(work).unwrap().join().unwrap();
}
