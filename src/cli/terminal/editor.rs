//! The line editor, with its history. An entry of the history is a whole block.

use std::io;

use rustyline::error::ReadlineError;
use rustyline::history::{History, MemHistory};
use rustyline::{ColorMode, CompletionType, Config, EditMode};

use super::completion::{Vocabulary, Word};
use super::helper::Helper;
use super::history::HistoryFile;
use super::reflow::Reflow;
use super::syntax::{Blocks, Syntax};
use super::{inputrc, screen};
use crate::cli::failure::{cannot, print_error};
use crate::cli::system::{interrupts, terminal};

/// The outcome of waiting for a line.
pub enum Typed {
    /// One line, or several if they were pasted or recalled.
    Text(String),
    Interrupt,
    End,
}

pub struct Editor {
    lines: rustyline::Editor<Helper, MemHistory>,
    file: HistoryFile,
    /// The file is read for the first prompt, which `bc -e` never shows.
    has_read_file: bool,
    blocks: Blocks,
    /// The lines so far of the block being typed.
    block: Vec<String>,
}

impl Editor {
    pub fn new(syntax: Syntax) -> Option<Self> {
        let program = if matches!(syntax, Syntax::Dc) { "dc" } else { "bc" };
        let takes_colour = screen::takes_colour(&io::stdout());
        let config = Config::builder()
            .max_history_size(usize::MAX)
            .ok()?
            .edit_mode(if inputrc::asks_for_vi(program) { EditMode::Vi } else { EditMode::Emacs })
            .completion_type(CompletionType::List)
            .color_mode(if takes_colour { ColorMode::Forced } else { ColorMode::Disabled })
            .build();
        let history = MemHistory::with_config(&config);
        let mut lines = rustyline::Editor::with_history(config, history).ok()?;
        lines.set_helper(Some(Helper {
            syntax,
            vocabulary: Vocabulary::default(),
            reflow: Reflow::default().into(),
        }));
        terminal::save_modes();
        let (file, blocks) = (HistoryFile::for_program(program), Blocks::new(syntax));
        Some(Self { lines, file, has_read_file: false, blocks, block: Vec::new() })
    }

    pub fn read(&mut self, prompt: &str) -> io::Result<Typed> {
        if !std::mem::replace(&mut self.has_read_file, true) {
            for entry in self.file.load(&mut self.blocks) {
                _ = self.lines.add_history_entry(entry);
            }
        }
        loop {
            terminal::make_blocking();
            if let Some(helper) = self.lines.helper() {
                helper.reflow.replace(Reflow::at(prompt));
            }
            return match self.lines.readline(prompt) {
                Ok(text) => Ok(Typed::Text(text)),
                Err(ReadlineError::Eof) => Ok(Typed::End),
                Err(ReadlineError::Interrupted) => {
                    interrupts::end_unless_interactive();
                    Ok(Typed::Interrupt)
                }
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    print_error(
                        "that line was dropped, so type it again: the terminal must send UTF-8",
                    );
                    continue;
                }
                Err(error) => Err(cannot("read the terminal", &io::Error::other(error))),
            };
        }
    }

    /// Takes a typed line of program, and saves the block if that completes it.
    pub fn remember(&mut self, line: &str) {
        self.block.push(line.to_owned());
        if self.blocks.ends_at(line) {
            self.save_block();
        }
    }

    /// Puts the block into the history and its file, unless that is off or the block is a repeat.
    pub fn save_block(&mut self) {
        if let Some(entry) = self.end_block() {
            self.file.append(&entry);
        }
    }

    /// Ends the block being typed, and gives it if it has become an entry. One that was abandoned
    /// can then be recalled, but stays out of the file, where it would have no end.
    pub fn end_block(&mut self) -> Option<String> {
        self.blocks.discard();
        let entry = std::mem::take(&mut self.block).join("\n");
        (!entry.trim().is_empty() && self.lines.add_history_entry(&entry).unwrap_or(false))
            .then_some(entry)
    }

    pub fn offer(&mut self, words: Vec<Word>) {
        if let Some(helper) = self.lines.helper_mut() {
            helper.vocabulary = Vocabulary::new(words);
        }
    }

    /// Sets how many entries to recall, with no limit if negative.
    pub fn keep_history(&mut self, entries: i64) {
        _ = self.lines.history_mut().set_max_len(usize::try_from(entries).unwrap_or(usize::MAX));
    }
}
