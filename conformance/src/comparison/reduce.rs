//! Cuts a failing program down, first by lines and then by tokens.

use crate::generate::{Program, mutate};

/// Runs of pieces up to this long are tried at every place, which removes brackets in pairs.
const SLIDING: usize = 8;

/// A part of the program for which `fails` holds, and from which no short run can be taken.
pub fn smallest(mut program: Program, fails: impl Fn(&Program) -> bool) -> Program {
    let lines: fn(&[u8]) -> Vec<&[u8]> =
        |text| text.split_inclusive(|&byte| byte == b'\n').collect();
    for split in [lines, lines, mutate::tokens, mutate::tokens] {
        let with = |pieces: &[&[u8]]| Program { text: pieces.concat(), ..program.clone() };
        program = with(&fewest(split(&program.text), |pieces| fails(&with(pieces))));
    }
    program
}

fn fewest<Piece: Copy>(mut pieces: Vec<Piece>, fails: impl Fn(&[Piece]) -> bool) -> Vec<Piece> {
    let mut run = pieces.len() / 2;
    while run > 0 {
        let mut start = 0;
        while start + run <= pieces.len() {
            let rest = [&pieces[..start], &pieces[start + run..]].concat();
            if fails(&rest) {
                pieces = rest;
            } else {
                start += if run <= SLIDING { 1 } else { run / 2 };
            }
        }
        run = if run <= SLIDING { run - 1 } else { run / 2 };
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_only_what_the_failure_needs() {
        let program = Program::new("a = 1\nif (a) b = 7 / 0 + a\nb\n".into());
        let divides = |program: &Program| program.text.windows(3).any(|bytes| bytes == b"/ 0");
        assert_eq!(smallest(program, divides).text, b"/ 0");
    }
}
