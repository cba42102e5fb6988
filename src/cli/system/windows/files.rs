//! Opening files, and the folder that holds a user's own.

use std::env;
use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

/// Git Bash sets `HOME`; Windows itself sets only `USERPROFILE`. An empty one names no folder.
pub fn home() -> Option<PathBuf> {
    let folder = |name| env::var_os(name).filter(|folder| !folder.is_empty());
    folder("HOME").or_else(|| folder("USERPROFILE")).map(PathBuf::from)
}

/// Opens anything but a directory, to read it.
pub fn open(path: &Path) -> io::Result<File> {
    File::open(path).map_err(|error| match error.kind() {
        _ if path.is_dir() => io::Error::new(io::ErrorKind::IsADirectory, "Is a directory"),
        // A name with a character such as `*` is that of no file.
        io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename => {
            io::Error::new(io::ErrorKind::NotFound, "No such file or directory")
        }
        _ => error,
    })
}

/// A new file takes its folder's permissions, which in a profile are the owner's alone.
pub fn owner_only(options: &mut OpenOptions) -> &mut OpenOptions {
    options
}

/// A file that is to replace another has the same folder, and so the same permissions.
pub fn copy_access(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}
