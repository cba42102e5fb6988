//! Random whole programs, each fixed by its seed, that end soon and run on their peer without error.
//!
//! Numbers are kept small by their *degree*: 0 for a constant, 1 for a variable, summed by a
//! product. Only values of degree 1 or less are stored, so digits grow linearly with the steps run.

pub mod bc;
pub mod dc;
mod dice;
pub mod mutate;
mod numbers;

/// A program, and the options that it is run with.
#[derive(Clone)]
pub struct Program {
    pub options: Vec<String>,
    pub text: Vec<u8>,
}

impl Program {
    pub fn new(text: String) -> Self {
        Self { options: Vec::new(), text: text.into() }
    }
}
