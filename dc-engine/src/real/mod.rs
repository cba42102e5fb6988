//! The numbers of `bc -m`: each digit that is shown and each decision is that of the true value,
//! or the [`Supervisor`] is told that it is in doubt.
//!
//! A result that a short decimal holds stays a [`Number`](crate::number::Number). Any other is a
//! [`Real`]: a [`ball`] that contains the true value, and the [`recipe`] that made it. A question
//! is answered from the ball. If that leaves it open, the recipe is run again at more places.
//!
//! | Module | Job |
//! |---|---|
//! | [`magnitude`], [`ball`], [`operation`] | Bounds, and how each operation carries them |
//! | [`recipe`], [`quantity`] | What is stored, and how much of it |
//! | [`evaluation`], [`refinement`] | Makes a real, and narrows one |
//! | [`decisions`], [`rounding`], [`denominator`] | Signs, comparisons and roundings |
//! | [`arithmetic`], [`powers`], [`functions`] | The operators and the library, in terms of those |
//! | [`quick`], [`midpoint`] | The fast path for numbers of everyday size |

mod arithmetic;
mod ball;
mod decisions;
mod denominator;
mod evaluation;
mod functions;
mod magnitude;
mod midpoint;
mod operation;
mod powers;
mod quantity;
pub mod quick;
mod recipe;
mod refinement;
mod rounding;
mod supervisor;
#[cfg(test)]
mod tests;

pub use arithmetic::{WordQuotient, stays_exact, word_quotient};
pub use decisions::Countdown;
pub use quantity::Quantity;
pub use recipe::{Ledger, Operand, Real};
pub(crate) use supervisor::{RealSettings, Reals, Supervisor, Warning};
