//! The standard streams, unbuffered. The console is reached through Rust's own streams, which
//! convert to and from UTF-16.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, Write};
use std::mem::ManuallyDrop;
use std::os::windows::io::{AsRawHandle, FromRawHandle};
use std::sync::LazyLock;

use windows_sys::Win32::Foundation::ERROR_PIPE_NOT_CONNECTED;
use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_CHAR, FILE_TYPE_DISK, GetFileType};

use super::console;

pub struct Input;
pub struct Output;
pub struct Errors;

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match file(&io::stdin()) {
            Some(_) if is_console(&io::stdin()) => console::read(buffer),
            Some(mut file) => file.read(buffer),
            // A stream that is closed is empty.
            None => Ok(0),
        }
    }
}

impl Input {
    /// Moves back over the last bytes read, if this is a file. Returns true if it did.
    pub fn unread(count: usize) -> bool {
        let on_disk = file(&io::stdin()).filter(|file| kind(&**file) == FILE_TYPE_DISK);
        on_disk.is_some_and(|mut file| file.seek_relative(-(count as i64)).is_ok())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        static IS_CONSOLE: LazyLock<bool> = LazyLock::new(|| is_console(&io::stdout()));
        write(io::stdout(), *IS_CONSOLE, bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Write for Errors {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        static IS_CONSOLE: LazyLock<bool> = LazyLock::new(|| is_console(&io::stderr()));
        write(io::stderr(), *IS_CONSOLE, bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write(
    mut stream: impl Write + AsRawHandle,
    is_console: bool,
    bytes: &[u8],
) -> io::Result<usize> {
    if !is_console {
        let mut file = file(&stream).ok_or_else(|| io::Error::other("the stream is closed"))?;
        return file.write(bytes).map_err(as_on_unix);
    }
    stream.write_all(String::from_utf8_lossy(bytes).as_bytes())?;
    stream.flush().map(|()| bytes.len())
}

/// Windows has three errors for a pipe whose reader has gone, and Rust knows two of them as that.
fn as_on_unix(error: io::Error) -> io::Error {
    match error.raw_os_error().map(i32::cast_unsigned) {
        Some(ERROR_PIPE_NOT_CONNECTED) => io::ErrorKind::BrokenPipe.into(),
        _ => error,
    }
}

fn file(stream: &impl AsRawHandle) -> Option<ManuallyDrop<File>> {
    let handle = stream.as_raw_handle();
    // SAFETY: a standard handle that is not null is open, since nothing here closes one, and
    // `ManuallyDrop` keeps this file from closing it.
    (!handle.is_null()).then(|| ManuallyDrop::new(unsafe { File::from_raw_handle(handle) }))
}

/// Git Bash's own window counts as a terminal too, but is a pair of pipes.
pub(super) fn is_console(stream: &(impl AsRawHandle + IsTerminal)) -> bool {
    kind(stream) == FILE_TYPE_CHAR && stream.is_terminal()
}

fn kind(stream: &impl AsRawHandle) -> u32 {
    // SAFETY: `GetFileType` only fails if it is given a bad handle.
    unsafe { GetFileType(stream.as_raw_handle()) }
}

/// A new file never takes the place of a closed standard stream here.
pub fn reserve_closed() {}
