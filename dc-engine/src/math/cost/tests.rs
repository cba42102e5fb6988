//! Holds every kernel's estimate to the memory and the work that it really takes.

use std::sync::mpsc;

use num_bigint::BigInt;

use crate::allocations::{USAGE, Usage};
use crate::math::Kernel;
use crate::number::{Cost, Number, Precision, effort};

/// Operands of each shape, of which some make any kernel handle about so many `digits`.
fn calls(kernel: Kernel, digits: u32) -> Vec<(Vec<Number>, Precision)> {
    let long: BigInt = (BigInt::ONE << (u64::from(digits) * 3322 / 1000)) / 7;
    let shapes = [
        Number::ZERO,
        Number::Integer(3),
        Number::Integer((digits / 2).into()),
        Number::Integer(digits.into()),
        Number::Integer(-i64::from(digits)),
        Number::from_units(1, digits),
        Number::new(long.clone(), digits),
        // It has no small factor.
        Number::new(long * 614_889_782_588_491_410u64 + 1, 0),
    ];
    let mut lists = vec![vec![]];
    for _ in 0..kernel.arity() {
        let longer = |list: Vec<Number>| shapes.clone().map(|x| [&list[..], &[x]].concat());
        lists = lists.into_iter().flat_map(longer).collect();
    }
    let precision = |scale| Precision { scale, max_digits: 10 * digits };
    lists
        .into_iter()
        .flat_map(|list| [(list.clone(), precision(20)), (list, precision(digits))])
        .collect()
}

/// Runs each kernel on each of its [`calls`], and describes those that `is_wrong` picks.
fn failures(digits: u32, is_wrong: impl Fn(Cost, Usage, bool) -> bool) -> Vec<String> {
    let mut failures = Vec::new();
    for &kernel in Kernel::ALL {
        let digits = if kernel == Kernel::IsPrime { digits / 8 } else { digits };
        for (operands, precision) in calls(kernel, digits) {
            let cost = kernel.cost(&operands, precision);
            USAGE.take();
            let is_answered = kernel.apply(&operands, precision).is_ok();
            let usage @ Usage { peak, total, .. } = USAGE.take();
            if is_wrong(cost, usage, is_answered) {
                let sizes: Vec<_> = operands.iter().map(Number::log10).collect();
                failures
                    .push(format!("{kernel:?} {sizes:.1?} {precision:?} {cost:?} {peak} {total}"));
            }
        }
    }
    failures
}

#[test]
fn no_kernel_takes_much_more_than_it_says() {
    /// The buffers and tables that do not grow with the numbers.
    const FIXED_BYTES: i64 = 16 << 10;
    let failures = failures(2500, |Cost { steps, bytes }, usage, is_answered| {
        is_answered && usage.peak - FIXED_BYTES > 2 * bytes as i64
            || (usage.total - 4 * FIXED_BYTES) as f64 > 16.0 * steps as f64
    });
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn every_kernel_soon_leaves_work_that_is_abandoned() {
    const DIGITS: u32 = 12_000;
    let (sender, receiver) = mpsc::channel();
    let job = move || {
        while effort::checkpoint().is_ok() {
            std::thread::yield_now();
        }
        Ok(sender.send(failures(DIGITS, |_, usage, _| usage.total > 200 * i64::from(DIGITS))))
    };
    assert!(effort::supervise(job, || false).is_err());
    let failures = receiver.recv().expect("no kernel panics");
    assert!(failures.is_empty(), "{failures:#?}");
}
