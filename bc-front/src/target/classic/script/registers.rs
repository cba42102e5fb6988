//! Hands out dc's registers, and keeps enough back for the runtime.

use crate::target::classic::table::{Feature, Row};

/// The registers that every dc can name, in the order in which they are given out unasked for.
///
/// Brackets, `\`, `#`, `"` and `<` are special to some dc even there. `!` and `?` are left out
/// because the oldest dcs, after an error, take a register's name for a command.
const PRINTABLE: &[u8] = b"0123456789$%&'(),:;=>@`{|}~^/*-+._\
    ZYXWVUTSRQPONMLKJIHGFEDCBAzyxwvutsrqponmlkjihgfedcba";

/// OpenBSD's dc, under `-x`, takes byte 255 for the start of a long name.
const HIGH_BYTES: std::ops::RangeInclusive<u8> = 128..=254;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Register(pub u8);

/// What a register is wanted for. Each but the first has a slower way to do without,
/// and the sooner one stands here, the slower that is.
#[derive(Clone, Copy)]
pub enum Claim {
    /// A register of the runtime.
    Reserved,
    /// A routine of the runtime.
    Routine,
    /// A function or an array.
    Name,
    Variable,
    /// The body of a conditional or a loop.
    Macro,
}

pub struct Registers {
    free: Vec<u8>,
    /// The free registers of a dc that keeps some for arrays.
    free_for_arrays: Option<Vec<u8>>,
    /// How many the runtime may still claim.
    reserved: usize,
}

impl Registers {
    pub fn new(row: Row, reserved: usize) -> Self {
        let arrays = row.array_registers();
        let is_general = |byte: &u8| !arrays.as_ref().is_some_and(|arrays| arrays.contains(byte));
        let high = HIGH_BYTES.filter(|_| row.has(Feature::HighBytes)).filter(is_general);
        let free = PRINTABLE.iter().copied().chain(high).collect();
        Self { free, free_for_arrays: arrays.map(|arrays| arrays.rev().collect()), reserved }
    }

    /// The first of `preferred` that is free, or else any, unless too few would be left.
    pub fn claim(&mut self, claim: Claim, preferred: &[u8]) -> Option<Register> {
        let kept_for_others = match claim {
            Claim::Reserved => {
                self.reserved -= 1;
                0
            }
            Claim::Routine => 0,
            Claim::Name => 12,
            Claim::Variable => 20,
            Claim::Macro => 24,
        };
        if self.free.len() <= self.reserved + kept_for_others {
            return None;
        }
        let place = preferred.iter().find_map(|wish| self.free.iter().position(|it| it == wish));
        Some(Register(self.free.remove(place.unwrap_or(0))))
    }

    pub fn claim_for_array(&mut self, preferred: &[u8]) -> Option<Register> {
        match &mut self.free_for_arrays {
            Some(free) => free.pop().map(Register),
            None => self.claim(Claim::Name, preferred),
        }
    }
}
