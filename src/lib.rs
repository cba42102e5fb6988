//! The Unix calculators `bc` and `dc`, for use inside a program.
//!
//! A [`Calculator`] holds the options, and evaluates a text from a fresh state:
//!
//! ```
//! use bcdc::Calculator;
//!
//! let mut output = Vec::new();
//! Calculator::bc().math_library().evaluate("scale=10; 4*a(1)", &mut output)?;
//! Calculator::dc().evaluate("2 64^p", &mut output)?;
//! assert_eq!(output, b"3.1415926532\n18446744073709551616\n");
//! # Ok::<(), bcdc::Error>(())
//! ```
//!
//! A [`Session`] keeps variables and functions from call to call, and takes and gives a [`Number`]:
//!
//! ```
//! let mut session = bcdc::Calculator::bc().session(std::io::sink());
//! session.run("define gross(net) { return net * 1.19 }")?;
//! session.set("price", &"250.00".parse()?)?;
//! assert_eq!(session.value("gross(price)")?.to_string(), "297.50");
//! # Ok::<(), bcdc::Error>(())
//! ```
//!
//! The default feature, `commands`, adds what only the two commands need.

#![warn(missing_docs)]
// The driver serves the commands too, and some of it serves them alone.
#![cfg_attr(not(feature = "commands"), allow(dead_code))]

mod library;
mod session;

/// The two commands. This is no part of the API, and may change in any release.
#[cfg(feature = "commands")]
#[doc(hidden)]
pub mod cli;

pub use num_bigint::BigInt;
pub use session::Session;
pub use session::calculator::Calculator;
pub use session::diagnostic::Diagnostic;
pub use session::dialect::Dialect;
pub use session::error::Error;
pub use session::limit::Limit;
pub use session::number::Number;
pub use session::stopper::Stopper;

/// Runs the Rust examples of the README and the manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/api.md")]
struct Manual;
