//! Runs dc text, or bc source by way of the translator.

#![no_main]

use std::sync::LazyLock;

use bc_front::{Dialect, Target};
use dc_engine::{Fault, Flow, Machine};
use harness::{Input, LIBRARY, Sandbox};

const PULSES: u32 = 2;

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&LIBRARY), |bytes: &[u8]| {
    let input = Input::new(bytes);
    let (bc, dc) = (input.bc_options(), input.dc_options());
    let first = run(&input, bc.clone(), dc.clone());
    // A trace runs no fused instruction, and that may not matter.
    let is_random = input.text.windows(4).any(|word| word == b"rand" || word == b"seed");
    if dc.trace && !first.is_spent && !is_random {
        let second = run(&input, bc, dc_engine::Options { trace: false, ..dc });
        if !second.is_spent {
            assert_eq!(first.faults, second.faults);
            assert_eq!(first.output, second.output);
        }
    }
});

fn run(input: &Input, bc: bc_front::Options, dc: dc_engine::Options) -> Sandbox {
    let mut machine = input.machine(dc, PULSES);
    if input.has(b'b') {
        let (is_native, dialect) = (bc.target == Target::Native, bc.dialect);
        input.translate(bc, |text| {
            let goes_on = feed(&mut machine, text);
            if goes_on && is_native {
                assert_sound(&mut machine, dialect);
            }
            goes_on && !machine.host.is_spent
        });
    } else if input.lines().all(|line| feed(&mut machine, line) && !machine.host.is_spent) {
        _ = machine.end();
    }
    machine.host
}

/// Says whether the machine wants more text.
fn feed(machine: &mut Machine<Sandbox>, text: &[u8]) -> bool {
    matches!(machine.feed(text), Ok(Flow::Continue))
}

/// However a block of translated bc has ended, it has kept dc's rules and left nothing behind.
fn assert_sound(machine: &mut Machine<Sandbox>, dialect: Dialect) {
    assert!(!machine.is_unfinished());
    assert_eq!(machine.host.faults.iter().find(|fault| is_of_dc_alone(fault, dialect)), None);
    if feed(machine, b"z s{stack-height}\n") {
        assert_eq!(machine.register("stack-height"), Some(0));
    }
}

fn is_of_dc_alone(fault: &Fault, dialect: Dialect) -> bool {
    // Where a string is a value, a program can give one for a number.
    if *fault == Fault::NotANumber {
        return dialect != Dialect::Bsd;
    }
    // There a line goes on after a command has failed and left no result.
    if matches!(fault, Fault::StackTooShort { .. }) {
        return dialect != Dialect::OpenBsd;
    }
    matches!(
        fault,
        Fault::MisplacedArray
            | Fault::EmptyRegister(_)
            | Fault::NotAMacro(_)
            | Fault::NoMark
            | Fault::LevelCount(_)
            | Fault::TooManyLevels
            | Fault::UnknownCommand(_)
            | Fault::Malformed(_)
            | Fault::Unfinished(_)
            | Fault::UnknownSetting(_)
    )
}
