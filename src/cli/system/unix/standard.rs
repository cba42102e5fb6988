//! The standard streams, unbuffered. One that another program has left non-blocking is waited for.

use std::ffi::{c_int, c_short};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsRawFd;

pub struct Input;
pub struct Output;
pub struct Errors;

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // SAFETY: the buffer is valid for its length.
        retrying(libc::STDIN_FILENO, libc::POLLIN, |input| unsafe {
            libc::read(input, buffer.as_mut_ptr().cast(), buffer.len())
        })
        // A stream that is closed is empty.
        .or_else(|error| if error.raw_os_error() == Some(libc::EBADF) { Ok(0) } else { Err(error) })
    }
}

impl Input {
    /// Moves back over the last bytes read, if this is a file. Returns true if it did.
    pub fn unread(count: usize) -> bool {
        // SAFETY: `lseek` takes no pointer.
        unsafe { libc::lseek(libc::STDIN_FILENO, -(count as libc::off_t), libc::SEEK_CUR) >= 0 }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write(libc::STDOUT_FILENO, bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Write for Errors {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write(libc::STDERR_FILENO, bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write(stream: c_int, bytes: &[u8]) -> io::Result<usize> {
    let length = bytes.len().min(1 << 30);
    // SAFETY: the bytes are valid for that length.
    retrying(stream, libc::POLLOUT, |stream| unsafe {
        libc::write(stream, bytes.as_ptr().cast(), length)
    })
}

/// Calls `transfer` again after a signal, and after waiting for a non-blocking stream.
fn retrying(
    stream: c_int,
    event: c_short,
    mut transfer: impl FnMut(c_int) -> isize,
) -> io::Result<usize> {
    loop {
        match usize::try_from(transfer(stream)).map_err(|_| io::Error::last_os_error()) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                _ = is_ready(stream, event, -1)
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

/// Waits for an event, for ever if `milliseconds` is negative. May be called in a signal handler.
pub(super) fn is_ready(stream: c_int, events: c_short, milliseconds: c_int) -> bool {
    let mut wait = libc::pollfd { fd: stream, events, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`.
    unsafe { libc::poll(&raw mut wait, 1, milliseconds) > 0 }
}

/// Keeps a file that is about to be opened from taking the place of a closed standard stream.
/// Reading such a stream still gives nothing, and writing to it still fails.
pub fn reserve_closed() {
    while let Ok(null) = File::open("/dev/null")
        && null.as_raw_fd() <= libc::STDERR_FILENO
    {
        std::mem::forget(null);
    }
}
