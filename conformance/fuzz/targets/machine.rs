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
    let is_random = input.has_word(b"rand") || input.has_word(b"seed");
    if dc.trace && !first.is_cut_short && !is_random {
        let second = run(&input, bc, dc_engine::Options { trace: false, ..dc });
        if !second.is_cut_short {
            assert_eq!(first.faults, second.faults);
            assert_eq!(first.output, second.output);
        }
    }
});

fn run(input: &Input, bc: bc_front::Options, dc: dc_engine::Options) -> Sandbox {
    let mut machine = input.machine(dc, PULSES);
    if input.has(b'b') {
        let (is_native, dialect) = (bc.target == Target::Native, bc.dialect);
        let has_strings = input.text.contains(&b'"') || input.has_word(b"asciify");
        input.translate(bc, |text| {
            let earlier_errors = machine.host.errors.len();
            let goes_on = feed(&mut machine, text);
            if goes_on && is_native {
                assert_sound(&mut machine, earlier_errors, dialect, has_strings);
            }
            goes_on && !machine.host.is_cut_short
        });
    } else if input.lines().all(|line| feed(&mut machine, line) && !machine.host.is_cut_short) {
        _ = machine.end();
    }
    machine.host
}

/// Returns true if the machine wants more text.
fn feed(machine: &mut Machine<Sandbox>, text: &[u8]) -> bool {
    matches!(machine.feed(text), Ok(Flow::Continue))
}

/// However a block of translated bc has ended, it has kept dc's rules and left nothing behind.
fn assert_sound(
    machine: &mut Machine<Sandbox>,
    earlier_errors: usize,
    dialect: Dialect,
    has_strings: bool,
) {
    assert!(!machine.is_unfinished());
    let Sandbox { faults, errors, .. } = &machine.host;
    for (count, fault) in errors[earlier_errors..].iter().map(|&index| &faults[index]).enumerate() {
        let is_allowed = match fault {
            // Where a string is a value, a program can give one for a number.
            Fault::NotANumber => dialect == Dialect::Bsd && has_strings,
            // OpenBSD's block goes on after a command that has failed and left no result.
            Fault::StackTooShort { .. } => dialect == Dialect::OpenBsd && count > 0,
            _ => !is_of_dc_alone(fault),
        };
        assert!(is_allowed, "translated text broke a rule of dc: {fault:?}");
    }
    if feed(machine, b"z s{stack-height}\n") {
        assert_eq!(machine.register("stack-height"), Some(0));
    }
}

fn is_of_dc_alone(fault: &Fault) -> bool {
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
