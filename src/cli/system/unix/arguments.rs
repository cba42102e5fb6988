//! The words of a command line, which are any bytes.

use std::ffi::{CStr, OsString, c_char, c_int};
use std::os::unix::ffi::OsStringExt;

/// The arguments after the program's name.
///
/// # Safety
///
/// `words` points to `count` pointers to C strings.
pub unsafe fn of_main(count: c_int, words: *const *const c_char) -> Vec<OsString> {
    // SAFETY: the caller's promise.
    let word = |index| unsafe { CStr::from_ptr(*words.add(index)) };
    (1..count as usize).map(|index| of_bytes(word(index).to_bytes())).collect()
}

pub fn of_bytes(bytes: &[u8]) -> OsString {
    OsString::from_vec(bytes.to_vec())
}
