//! The history file: one typed line on each line, in UTF-8, oldest first.
//!
//! Each block is appended in one piece as it is typed, so two terminals never overwrite each
//! other. Nothing marks a block: its lines are joined again by their syntax.
//! An error with the file is ignored, and leaves the file as it was.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, thread};

use super::syntax::Blocks;
use crate::cli::system::{files, signals};

/// The lines that are recalled. The file is cut back to these when it has twice as many.
const KEPT_LINES: usize = 10_000;
/// At most this many bytes are read, from the end of the file.
const LONGEST_READ: u64 = 16 << 20;
/// A block that is still open after this many lines is taken to have been abandoned.
const LONGEST_BLOCK: usize = 500;
/// After this many abandoned blocks, the lines that remain are each an entry. This bounds the
/// time to start, since each abandoned block is scanned for `LONGEST_BLOCK` lines.
const MOST_ABANDONED: usize = 200;
/// How often, and how far apart, a lock that another terminal holds is tried.
const LOCK_TRIES: u32 = 50;
const LOCK_INTERVAL: Duration = Duration::from_millis(2);

pub struct HistoryFile(Option<PathBuf>);

impl HistoryFile {
    /// The file that `BC_HISTORY` or `DC_HISTORY` names, or else the one in the home folder.
    pub fn for_program(program: &str) -> Self {
        let variable = format!("{}_HISTORY", program.to_ascii_uppercase());
        let at_home = || files::home().map(|home| home.join(format!(".{program}_history")));
        Self(env::var_os(variable).map(PathBuf::from).or_else(at_home))
    }

    /// The most recent blocks. A line that is in no complete block is an entry by itself.
    pub fn load(&self, blocks: &mut Blocks) -> Vec<String> {
        let (lines, mut entries, mut abandoned) = (self.lines(), Vec::new(), 0);
        let mut rest = &lines[..];
        while !rest.is_empty() {
            let most_lines = if abandoned < MOST_ABANDONED { LONGEST_BLOCK } else { 1 };
            let last = rest.iter().take(most_lines).position(|line| blocks.ends_at(line));
            blocks.discard();
            abandoned += usize::from(last.is_none());
            let block;
            (block, rest) = rest.split_at(last.unwrap_or(0) + 1);
            entries.push(block.join("\n"));
        }
        entries.retain(|entry| !entry.trim().is_empty());
        entries
    }

    /// The most recent lines, without any that are damaged. Blank lines and trailing spaces are
    /// kept, since they may be inside a string. A file of over twice `KEPT_LINES` is shortened.
    fn lines(&self) -> Vec<String> {
        let Some(path) = &self.0 else { return Vec::new() };
        let opened = open(path, OpenOptions::new().read(true));
        let contents = opened.and_then(|mut file| read_end(&mut file)).unwrap_or_default();
        let is_printable = |line: &&str| {
            !line.contains(|character: char| character.is_control() && character != '\t')
        };
        let mut lines: Vec<String> = contents
            .split_inclusive(|&byte| byte == b'\n')
            .filter_map(|line| Some(str::from_utf8(line).ok()?.trim_end_matches(['\r', '\n'])))
            .filter(is_printable)
            .map(str::to_owned)
            .collect();
        if lines.len() > 2 * KEPT_LINES {
            _ = signals::with_size_limit_as_error(|| shorten(path));
        }
        lines.split_off(lines.len().saturating_sub(KEPT_LINES))
    }

    pub fn append(&self, block: &str) {
        if let Some(path) = &self.0 {
            _ = signals::with_size_limit_as_error(|| append(path, block));
        }
    }
}

fn append(path: &Path, block: &str) -> io::Result<()> {
    // Without the lock the block is still appended in one piece.
    let (mut file, is_locked) =
        open_and_lock(path, OpenOptions::new().read(true).append(true).create(true))?;
    let (length, mut last) = (file.metadata()?.len(), [b'\n']);
    if length > 0 {
        file.seek(SeekFrom::Start(length - 1))?;
        file.read_exact(&mut last)?;
    }
    let start = if last == [b'\n'] { "" } else { "\n" };
    let written = file.write_all(format!("{start}{block}\n").as_bytes());
    // Part of a block would be recalled as something that was never typed.
    if written.is_err() && is_locked {
        file.set_len(length)?;
    }
    written
}

/// Replaces the file with a copy of its last lines. If that is cut short, the file is unchanged.
fn shorten(path: &Path) -> io::Result<()> {
    // A symbolic link is resolved, so that the rename replaces its target and not the link.
    let path = path.canonicalize()?;
    let (mut file, true) = open_and_lock(&path, OpenOptions::new().read(true).write(true))? else {
        return Err(io::ErrorKind::WouldBlock.into());
    };
    let contents = read_end(&mut file)?;
    let newline = memchr::memrchr_iter(b'\n', &contents).nth(KEPT_LINES);
    let kept = &contents[newline.map_or(0, |newline| newline + 1)..];

    let copy_path = path.with_added_extension("bcdc-new");
    _ = fs::remove_file(&copy_path);
    let mut copy = open(&copy_path, OpenOptions::new().write(true).create_new(true))?;
    files::copy_access(&copy, &file.metadata()?)
        .and_then(|()| copy.write_all(kept))
        .and_then(|()| copy.sync_all())
        .and_then(|()| fs::rename(&copy_path, &path))
        .inspect_err(|_| _ = fs::remove_file(&copy_path))
}

/// Opens only a regular file: a pipe or a device could block for ever.
fn open(path: &Path, options: &mut OpenOptions) -> io::Result<File> {
    let file = files::owner_only(options).open(path)?;
    if file.metadata()?.is_file() { Ok(file) } else { Err(io::ErrorKind::InvalidInput.into()) }
}

/// Opens the file and tries for a moment to lock it. The flag is true if it is locked.
fn open_and_lock(path: &Path, options: &mut OpenOptions) -> io::Result<(File, bool)> {
    for _ in 0..LOCK_TRIES {
        let file = open(path, options)?;
        // If the lengths differ, another terminal has just replaced the file with a shorter one.
        if file.try_lock().is_ok() && file.metadata()?.len() == fs::metadata(path)?.len() {
            return Ok((file, true));
        }
        thread::sleep(LOCK_INTERVAL);
    }
    Ok((open(path, options)?, false))
}

fn read_end(file: &mut File) -> io::Result<Vec<u8>> {
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(LONGEST_READ)))?;
    let mut contents = Vec::new();
    file.read_to_end(&mut contents)?;
    Ok(contents)
}
