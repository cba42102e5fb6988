//! Opening files, and the folder that holds a user's own.

use std::env;
use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};

use super::standard;

/// An empty `HOME` names no folder. Taken as a path, it would be the current one.
pub fn home() -> Option<PathBuf> {
    env::var_os("HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from)
}

/// Opens anything but a directory, to read it.
pub fn open(path: &Path) -> io::Result<File> {
    standard::reserve_closed();
    let file = File::open(path)?;
    if file.metadata()?.is_dir() {
        Err(io::Error::from_raw_os_error(libc::EISDIR))
    } else {
        Ok(file)
    }
}

/// A file that is made can be read by its owner alone, and a pipe is not waited for.
pub fn owner_only(options: &mut OpenOptions) -> &mut OpenOptions {
    options.mode(0o600).custom_flags(libc::O_NONBLOCK)
}

/// Gives a file the owner and the permissions of the one that it is to replace.
pub fn copy_access(file: &File, original: &Metadata) -> io::Result<()> {
    fchown(file, Some(original.uid()), Some(original.gid()))?;
    file.set_permissions(original.permissions())
}
