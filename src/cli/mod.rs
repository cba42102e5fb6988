//! The two commands: a console around the session's driver.

mod bc;
mod completions;
mod conventions;
mod dc;
mod failure;
mod guide;
mod install;
mod memory;
mod options;
mod run;
mod streams;
mod system;
mod terminal;
mod watchdog;

use std::ffi::{OsString, c_int};

pub use memory::Allocator;
pub use system::arguments::of_main as arguments;

/// Makes `$run` the `main` of a program that has `#![no_main]`.
///
/// Rust's own start-up reads `/proc/self/maps`, which is a tenth of the time
/// of `echo 1+2 | bc`. It also ignores `SIGPIPE`, which should end a filter.
#[doc(hidden)]
#[macro_export]
macro_rules! command {
    ($run:path) => {
        #[global_allocator]
        static ALLOCATOR: $crate::cli::Allocator = $crate::cli::Allocator;

        #[unsafe(no_mangle)]
        extern "C" fn main(
            count: std::ffi::c_int,
            words: *const *const std::ffi::c_char,
        ) -> std::ffi::c_int {
            // SAFETY: these are what the C runtime gives to `main`.
            $run(unsafe { $crate::cli::arguments(count, words) })
        }
    };
}

/// Runs bc, and gives its exit status.
pub fn bc(arguments: Vec<OsString>) -> c_int {
    bc::main(arguments)
}

/// Runs dc, and gives its exit status.
pub fn dc(arguments: Vec<OsString>) -> c_int {
    dc::main(arguments)
}
