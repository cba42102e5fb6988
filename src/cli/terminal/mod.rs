//! The terminal, for when a person is at the keyboard: prompts, typed lines and the spinner.

pub mod completion;
mod editor;
mod helper;
mod history;
mod inputrc;
mod progress;
mod reflow;
pub mod screen;
mod syntax;

use std::collections::VecDeque;
use std::io;

use dc_engine::Pulse;

use self::completion::Word;
use self::editor::{Editor, Typed};
use self::progress::Progress;
use self::screen::show;
use self::syntax::Syntax;
use super::conventions::Prompts;
use super::streams::reader::Reader;
use super::system::{interrupts, terminal};
use super::watchdog;
use crate::session::setup::Setup;

/// The longest unfinished line of output that can serve as a prompt.
const LONGEST_QUESTION: usize = 70;

/// What a line is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prompt {
    Block,
    Continuation,
    /// `read()` or `?`.
    Reply,
}

pub struct Terminal {
    /// Absent on a dumb terminal, which gets prompts and nothing more.
    editor: Option<Editor>,
    prompts: Prompts,
    /// The user's own prompt, which stands for all of those.
    pub custom_prompt: Option<String>,
    /// The rest of a paste of several lines, or of a block that was recalled.
    pasted: VecDeque<String>,
    /// The start of what has been shown since the last newline.
    open_line: Vec<u8>,
    progress: Progress,
}

impl Terminal {
    pub fn new(setup: &Setup, edits: bool, prompts: Prompts) -> Self {
        Self {
            editor: edits.then(|| Editor::new(Syntax::of(setup))).flatten(),
            prompts,
            custom_prompt: None,
            pasted: VecDeque::new(),
            open_line: Vec::new(),
            progress: Progress::default(),
        }
    }

    /// Appends a typed line, or nothing at the end of input. Output must have been flushed.
    pub fn read_line(
        &mut self,
        prompt: Prompt,
        input: &mut Reader,
        line: &mut Vec<u8>,
    ) -> io::Result<Pulse> {
        if self.take_interrupt() && prompt == Prompt::Reply {
            return Ok(Pulse::Interrupt);
        }
        // The dialect may end a block where the editor's reading of it does not.
        if let Some(editor) = self.editor.as_mut().filter(|_| prompt == Prompt::Block) {
            editor.save_block();
        }
        if self.pasted.is_empty() {
            let prompt_text = self.prompt_text(prompt);
            let Some(editor) = &mut self.editor else {
                return read_unedited(&prompt_text, input, line);
            };
            match watchdog::during(|| editor.read(&prompt_text))? {
                Typed::Text(text) => self.pasted.extend(text.split('\n').map(str::to_owned)),
                Typed::End => return Ok(Pulse::Continue),
                Typed::Interrupt => {
                    editor.end_block();
                    return Ok(Pulse::Interrupt);
                }
            }
        }
        let text = self.pasted.pop_front().unwrap_or_default();
        if let Some(editor) = self.editor.as_mut().filter(|_| prompt != Prompt::Reply) {
            editor.remember(&text);
        }
        line.extend(text.bytes().chain([b'\n']));
        Ok(Pulse::Continue)
    }

    /// The editor redraws the line that it starts on, so a program's question must become the prompt.
    fn prompt_text(&mut self, prompt: Prompt) -> String {
        self.progress.restart();
        let question = String::from_utf8_lossy(&self.open_line).into_owned();
        if prompt == Prompt::Reply
            && (1..=LONGEST_QUESTION).contains(&question.len())
            && !question.contains(char::is_control)
        {
            self.open_line.clear();
            show("\r");
            return question;
        }
        self.start_fresh_line();
        let usual = match prompt {
            Prompt::Block => self.prompts.block,
            Prompt::Continuation => self.prompts.continuation,
            Prompt::Reply => self.prompts.reply,
        };
        let chosen = self.custom_prompt.as_deref().filter(|_| self.prompts != Prompts::NONE);
        chosen.unwrap_or(usual).to_owned()
    }

    /// Whether the next line is there already.
    pub fn is_in_paste(&self) -> bool {
        !self.pasted.is_empty()
    }

    /// Takes the words to complete, and how many entries of the history to recall.
    pub fn prepare(&mut self, words: Option<Vec<Word>>, history_length: Option<i64>) {
        let Some(editor) = &mut self.editor else { return };
        if let Some(words) = words {
            editor.offer(words);
        }
        if let Some(entries) = history_length {
            editor.keep_history(entries);
        }
    }

    /// Called many times a second while a computation goes on.
    pub fn pulse(&mut self) {
        if self.editor.is_some() {
            self.progress.pulse();
        }
    }

    /// Whether Ctrl-C has come since this was last asked. It drops the rest of a paste too.
    pub fn take_interrupt(&mut self) -> bool {
        let is_interrupted = interrupts::take();
        if is_interrupted {
            self.pasted.clear();
            // The terminal has echoed the key.
            self.open_line = b"^C".into();
        }
        is_interrupted
    }

    pub fn before_output(&mut self, bytes: &[u8]) {
        self.progress.restart();
        let start = memchr::memrchr(b'\n', bytes).map(|newline| newline + 1);
        if start.is_some() {
            self.open_line.clear();
        }
        let room = (LONGEST_QUESTION + 1).saturating_sub(self.open_line.len());
        self.open_line.extend(bytes[start.unwrap_or(0)..].iter().take(room));
    }

    /// Moves below any unfinished line of output, which must have been flushed.
    pub fn start_fresh_line(&mut self) {
        self.progress.restart();
        if !std::mem::take(&mut self.open_line).is_empty() {
            show("\n");
        }
    }

    /// Gets ready for another program to use the screen.
    pub fn leave(&mut self) {
        self.progress.restart();
    }
}

/// Reads a line as the terminal's own driver gives it.
fn read_unedited(prompt: &str, input: &mut Reader, line: &mut Vec<u8>) -> io::Result<Pulse> {
    show(prompt);
    if !input.has_text() && watchdog::during(terminal::is_interrupted_before_input) {
        show("\n");
        return Ok(Pulse::Interrupt);
    }
    input.read_line(line, &mut || Ok(()))?;
    if !line.ends_with(b"\n") {
        show("\n");
    }
    Ok(Pulse::Continue)
}
