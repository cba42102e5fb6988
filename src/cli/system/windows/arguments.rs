//! The words of a command line, which are Unicode.

use std::env;
use std::ffi::{OsString, c_char, c_int};

/// The arguments after the program's name. Those that `main` gets are in a code page that may
/// lack their characters, so they are read afresh.
///
/// # Safety
///
/// Only the Unix version asks anything of its caller.
pub unsafe fn of_main(_: c_int, _: *const *const c_char) -> Vec<OsString> {
    env::args_os().skip(1).collect()
}

pub fn of_bytes(bytes: &[u8]) -> OsString {
    String::from_utf8_lossy(bytes).into_owned().into()
}
