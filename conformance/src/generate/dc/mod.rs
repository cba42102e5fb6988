//! Random dc programs, with every command but `!` and `?`.
//!
//! A *value* is text that pushes one number, and a *statement* is text that leaves the stack as
//! it found it. Programs are built from those two, so no command ever lacks an operand.

mod bsd;
mod control;
mod statement;
mod value;

use super::Program;
use super::dice::Dice;

/// These hold numbers, and arrays of numbers.
const NUMBER_REGISTERS: [char; 6] = ['a', 'b', 'A', '0', '#', ' '];
/// These hold the macros that are defined at the start.
const MACRO_REGISTERS: [char; 3] = ['f', 'g', '+'];
/// `s.` discards.
const DISCARD: &str = "s.";

/// Whose dc a program is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavour {
    Gnu,
    Bsd,
    OpenBsd,
}

pub fn program(seed: u64, flavour: Flavour) -> Program {
    let mut generator = Generator {
        dice: Dice::new(seed),
        flavour,
        has_long_names: flavour == Flavour::Bsd && seed.is_multiple_of(2),
        macros: Vec::new(),
        frames_to_leave: 0,
        exits: 0,
        loops: 0,
    };
    let registers = generator.registers();
    let mut lines: Vec<_> =
        registers.iter().map(|register| format!("{} s{register}", generator.constant())).collect();
    for register in MACRO_REGISTERS.into_iter().take(generator.dice.roll(0..=3) as usize) {
        lines.push(generator.definition(register));
    }
    for _ in 0..generator.dice.roll(5..=16) {
        lines.push(generator.statement(4));
        if generator.dice.one_in(6) {
            lines.push(generator.shuffle());
        }
    }
    lines.extend(
        registers.iter().map(|register| format!("l{register} 1;{}", generator.array(*register))),
    );
    lines.push("f".into());
    let options = generator.has_long_names.then(|| "-x".into()).into_iter().collect();
    Program { options, ..Program::new(lines.join("\n") + "\n") }
}

struct Generator {
    dice: Dice,
    flavour: Flavour,
    /// Whether the program is run with `-x`.
    has_long_names: bool,
    /// The registers whose macros are defined so far. A macro calls only these.
    macros: Vec<char>,
    /// How many of the enclosing macros `Q` may leave from here.
    frames_to_leave: u32,
    /// How many `q` and `Q` commands have been made.
    exits: u32,
    /// How many loops have been made. Each has its own registers.
    loops: u32,
}

impl Generator {
    /// Those that hold numbers. Under `-x` a blank is not one.
    fn registers(&self) -> &'static [char] {
        &NUMBER_REGISTERS[..NUMBER_REGISTERS.len() - usize::from(self.has_long_names)]
    }

    /// The register whose array goes with this one. OpenBSD's `s` drops a register's own.
    fn array(&self, register: char) -> char {
        if self.flavour == Flavour::OpenBsd { 'u' } else { register }
    }

    fn one_bsd_in(&mut self, chances: u32) -> bool {
        self.flavour != Flavour::Gnu && self.dice.one_in(chances)
    }
}
