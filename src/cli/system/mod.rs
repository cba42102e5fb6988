//! All that belongs to one operating system. `unix` and `windows` have the same modules with
//! the same items, so the rest of the commands needs no `cfg`.

pub mod interrupts;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use unix::{arguments, files, memory, processes, signals, standard, terminal};
#[cfg(windows)]
pub use windows::{arguments, files, memory, processes, signals, standard, terminal};

/// How a child process has ended.
pub enum Ending {
    Status(i32),
    /// By Ctrl-C.
    Interrupted,
    /// The reader of its output has gone.
    BrokenPipe,
    Killed,
}

/// The status when the reader of the output has gone: what a shell reports for SIGPIPE.
pub const BROKEN_PIPE_STATUS: i32 = 141;
