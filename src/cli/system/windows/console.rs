//! Reads lines from the console. Rust's own standard input would read again after Ctrl-C, so the
//! interrupt could not be answered until a line had been typed.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::os::windows::io::AsRawHandle;
use std::sync::{Mutex, MutexGuard, PoisonError};

use windows_sys::Win32::Foundation::{ERROR_OPERATION_ABORTED, SetLastError};
use windows_sys::Win32::System::Console::ReadConsoleW;

/// At the start of a line, it ends the input.
const CTRL_Z: u16 = 0x1A;

/// What remains of the line that was last typed, in UTF-8. It is empty for the end of input, and
/// `None` when the next line is yet to be read.
static LINE: Mutex<Option<VecDeque<u8>>> = Mutex::new(None);

fn line() -> MutexGuard<'static, Option<VecDeque<u8>>> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// As [`Read::read`]. Ctrl-C gives the error `Interrupted`.
pub(super) fn read(buffer: &mut [u8]) -> io::Result<usize> {
    wait_for_line()?;
    let mut line = line();
    let length = line.get_or_insert_default().read(buffer)?;
    line.take_if(|rest| rest.is_empty());
    Ok(length)
}

/// Waits until [`read`] need not wait. Ctrl-C gives the error `Interrupted`.
pub(super) fn wait_for_line() -> io::Result<()> {
    if line().is_some() {
        return Ok(());
    }
    let mut units = Vec::new();
    while read_units(&mut units)? > 0 && units.last() != Some(&b'\n'.into()) {}
    if units.first() == Some(&CTRL_Z) {
        units.clear();
    }
    *line() = Some(String::from_utf16_lossy(&units).into_bytes().into());
    Ok(())
}

/// Appends what one read gives, and returns how many units that is.
fn read_units(units: &mut Vec<u16>) -> io::Result<usize> {
    const CAPACITY: u32 = 4096;
    let (mut buffer, mut count) = ([0u16; CAPACITY as usize], 0);
    let console = io::stdin().as_raw_handle();
    // SAFETY: the buffer holds `CAPACITY` units, `count` is one number, and the last argument may
    // be null. A bad handle only makes the call fail.
    let has_succeeded = unsafe {
        SetLastError(0);
        let start = buffer.as_mut_ptr().cast();
        ReadConsoleW(console, start, CAPACITY, &raw mut count, std::ptr::null()) != 0
    };
    let error = io::Error::last_os_error();
    // After Ctrl-C the call succeeds with nothing read, and only the last error tells why.
    if count == 0 && error.raw_os_error() == Some(ERROR_OPERATION_ABORTED.cast_signed()) {
        return Err(io::ErrorKind::Interrupted.into());
    }
    if !has_succeeded {
        return Err(error);
    }
    units.extend(&buffer[..count as usize]);
    Ok(count as usize)
}
