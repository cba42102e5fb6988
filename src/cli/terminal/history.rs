//! The history file: one typed line on each line, in UTF-8, oldest first.
//!
//! Each block is appended in one piece as it is typed, so two terminals never overwrite each
//! other. Nothing marks a block: its lines are joined again by their syntax.
//! No trouble with the file is worth stopping the calculator for.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::time::Duration;
use std::{env, thread};

use super::syntax::Blocks;
use crate::cli::system::files;

/// The lines that are recalled. The file is cut back to these when it has twice as many.
const KEPT_LINES: usize = 10_000;
/// A file longer than this is read from here before its end.
const LONGEST_READ: u64 = 16 << 20;
/// A block that is still open after this many lines is taken for one that was given up.
const LONGEST_BLOCK: usize = 500;
/// After this many of those, the lines that remain are each an entry.
const MOST_GIVEN_UP: usize = 200;

pub struct HistoryFile(Option<PathBuf>);

impl HistoryFile {
    pub fn of(program: &str) -> Self {
        let variable = format!("{}_HISTORY", program.to_ascii_uppercase());
        let at_home = || files::home().map(|home| home.join(format!(".{program}_history")));
        Self(env::var_os(variable).map(PathBuf::from).or_else(at_home))
    }

    /// The most recent blocks. A line that is in no complete block is an entry by itself.
    pub fn load(&self, blocks: &mut Blocks) -> Vec<String> {
        let (lines, mut entries, mut given_up) = (self.lines(), Vec::new(), 0);
        let mut rest = &lines[..];
        while !rest.is_empty() {
            let reach = if given_up < MOST_GIVEN_UP { LONGEST_BLOCK } else { 1 };
            let last = rest.iter().take(reach).position(|line| blocks.ends_at(line));
            blocks.discard();
            given_up += usize::from(last.is_none());
            let block;
            (block, rest) = rest.split_at(last.unwrap_or(0) + 1);
            entries.push(block.join("\n"));
        }
        entries
    }

    /// The most recent lines, without any that are damaged.
    fn lines(&self) -> Vec<String> {
        let Ok(contents) =
            self.open(OpenOptions::new().read(true)).and_then(|mut file| read_end(&mut file))
        else {
            return Vec::new();
        };
        let lines =
            contents.split(|&byte| byte == b'\n').filter_map(|line| str::from_utf8(line).ok());
        let is_sound = |line: &&str| {
            !line.is_empty() && !line.contains(|sign: char| sign.is_control() && sign != '\t')
        };
        let mut lines: Vec<String> =
            lines.map(str::trim_end).filter(is_sound).map(str::to_owned).collect();
        if lines.len() > 2 * KEPT_LINES {
            _ = self.shorten();
        }
        lines.split_off(lines.len().saturating_sub(KEPT_LINES))
    }

    pub fn append(&self, block: &str) {
        _ = self.open(OpenOptions::new().read(true).append(true).create(true)).and_then(
            |mut file| {
                // Without the lock the block is still appended whole.
                lock(&file);
                let mut last = [b'\n'];
                if let Some(end) = file.metadata()?.len().checked_sub(1) {
                    file.seek(SeekFrom::Start(end))?;
                    file.read_exact(&mut last)?;
                }
                file.write_all(
                    format!("{}{block}\n", if last == [b'\n'] { "" } else { "\n" }).as_bytes(),
                )
            },
        );
    }

    /// Rewrites the file in place, which needs no room on the disk.
    fn shorten(&self) -> io::Result<()> {
        let mut file = self.open(OpenOptions::new().read(true).write(true))?;
        if lock(&file) {
            let contents = read_end(&mut file)?;
            let start = memchr::memrchr_iter(b'\n', &contents)
                .nth(KEPT_LINES)
                .map_or(0, |newline| newline + 1);
            file.rewind()?;
            file.write_all(&contents[start..])?;
            file.set_len((contents.len() - start) as u64)?;
        }
        Ok(())
    }

    /// Opens only a regular file: a pipe or a device could block for ever.
    fn open(&self, options: &mut OpenOptions) -> io::Result<File> {
        let path = self.0.as_ref().ok_or(io::ErrorKind::NotFound)?;
        let file = files::privately(options).open(path)?;
        if file.metadata()?.is_file() { Ok(file) } else { Err(io::ErrorKind::InvalidInput.into()) }
    }
}

fn read_end(file: &mut File) -> io::Result<Vec<u8>> {
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(LONGEST_READ)))?;
    let mut contents = Vec::new();
    file.read_to_end(&mut contents)?;
    Ok(contents)
}

/// Tries for a moment to lock the file, and says whether it has.
fn lock(file: &File) -> bool {
    (0..10)
        .any(|_| file.try_lock().inspect_err(|_| thread::sleep(Duration::from_millis(5))).is_ok())
}
