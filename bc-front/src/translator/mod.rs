//! Takes source a line at a time, and gives dc text a block at a time.

mod adviser;
pub mod glossary;
mod pipeline;
pub mod report;
mod stack;
#[cfg(test)]
mod tests;

use self::glossary::Glossary;
use self::pipeline::Pipeline;
use self::report::Diagnostic;
use crate::dcs::Target;
use crate::diagnose::findings::Findings;
use crate::diagnose::problem::Problem;
use crate::dialect::Dialect;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::kind::Kind;
use crate::lex::block::Name;
use crate::lex::lexicon::{Lexeme, Lexicon};
use crate::lex::{Lexer, Progress};
use crate::library::catalogue::Library;
use crate::options::Options;
use crate::target::Purpose;

/// After a block of more bytes than this, the buffers are given back.
const LARGE_BLOCK: usize = 1 << 18;

/// Whether the translator wants more source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Flow {
    Continue,
    Quit,
}

/// Turns bc source into dc text. A caller should show a call's warnings before it runs that call's
/// text, and its errors after.
pub struct Translator {
    lexer: Lexer,
    pipeline: Pipeline,
    lines_read: u64,
}

impl Translator {
    pub fn new(options: Options) -> Self {
        Self { lexer: Lexer::new(&options), pipeline: Pipeline::new(options), lines_read: 0 }
    }

    pub(crate) fn comparing_dialects(options: Options) -> Self {
        let findings = Findings::comparing(&options);
        let mut translator = Self::new(options);
        translator.pipeline.findings = findings;
        translator
    }

    /// Names the source that comes next.
    pub fn begin(&mut self, file: &str) {
        self.lines_read = 0;
        self.pipeline.begin(file);
    }

    /// Takes one line. If it completes a block, that is translated or its errors are reported.
    #[inline]
    pub fn line(&mut self, line: &[u8], report: &mut impl FnMut(&Diagnostic)) -> Flow {
        self.take(line, report)
    }

    /// Ends the source. A block that is still open is an error.
    pub fn end(&mut self, report: &mut impl FnMut(&Diagnostic)) {
        self.finish(Purpose::Program, report);
    }

    /// Translates an assignment that comes from an option, not from any source.
    pub fn preset(&mut self, assignment: &str) {
        // The options that restrict a program do not bind this.
        let plain = Options { dialect: self.pipeline.writer.options.dialect, ..Options::default() };
        let (mut lexer, line) = (Lexer::new(&plain), assignment.as_bytes());
        let findings = std::mem::replace(&mut self.pipeline.findings, Findings::new(&plain));
        if lexer.line(line, 0, 0, &mut self.pipeline.findings) == Progress::Complete {
            self.pipeline.translate_block(lexer.block(line), Purpose::Preset, &mut |_| {});
        }
        self.lexer.copy_input_base(&lexer);
        self.pipeline.findings = findings;
    }

    /// Gives a variable a value, which is a number in base ten. The input base must still be ten.
    pub fn set_variable(&mut self, name: &str, value: &str) {
        // In some dialects `=-` is one operator.
        self.preset(&format!("{name} = {value}"));
    }

    /// Sets a scale that is only for showing results, and so leaves remainders as they are.
    pub fn preset_scale(&mut self, scale: u32) {
        let options = &self.pipeline.writer.options;
        if options.target != Target::Native
            || options.dialect.rules().has(Behaviour::FlooredRemainder)
        {
            return self.preset(&format!("scale={scale}"));
        }
        self.pipeline.writer.preset_scale(scale);
    }

    /// Translates one expression into text that leaves its value on the stack. Anything else is an error.
    pub fn expression(&mut self, text: &[u8], report: &mut impl FnMut(&Diagnostic)) {
        self.one_expression(text, Purpose::Value, report);
    }

    /// The dc text that is ready. The caller empties it.
    #[inline]
    pub fn text(&mut self) -> &mut Vec<u8> {
        self.pipeline.writer.text()
    }

    /// Whether the text so far can end the dc that runs it.
    pub fn may_halt(&self) -> bool {
        self.pipeline.may_halt
    }

    /// Whether the lines so far leave a block open.
    #[inline]
    pub fn is_unfinished(&self) -> bool {
        !self.lexer.is_empty()
    }

    /// Forgets the open block.
    pub fn discard_unfinished(&mut self) {
        self.lexer.reject();
        self.lexer.clear();
        self.pipeline.findings.problems.clear();
    }

    /// Records that a variable has been given a value from outside the program.
    pub fn note_assigned(&mut self, name: &str) {
        self.pipeline.known.assign(Name::of(name));
    }

    /// The names and functions of the program so far. They are kept only if it is interactive.
    pub fn glossary(&self) -> &Glossary {
        &self.pipeline.glossary
    }

    /// The line and kind of each ambiguity, where dialects are being compared.
    pub(crate) fn into_ambiguities(self) -> Vec<(u64, Ambiguity)> {
        self.pipeline.ambiguities
    }

    fn take(&mut self, line: &[u8], report: &mut dyn FnMut(&Diagnostic)) -> Flow {
        self.lines_read += 1;
        let mut skipped = 0;
        loop {
            let progress =
                self.lexer.line(line, skipped, self.lines_read, &mut self.pipeline.findings);
            if progress == Progress::Open {
                return Flow::Continue;
            }
            match (self.end_block(line, Purpose::Program, report), progress) {
                (Flow::Quit, _) | (_, Progress::Quit) => return Flow::Quit,
                (_, Progress::Before(start)) => skipped = start,
                _ => return Flow::Continue,
            }
        }
    }

    fn finish(&mut self, purpose: Purpose, report: &mut dyn FnMut(&Diagnostic)) {
        if self.is_unfinished() {
            self.lexer.end(&mut self.pipeline.findings);
            _ = self.end_block(b"", purpose, report);
        }
    }

    fn one_expression(
        &mut self,
        text: &[u8],
        purpose: Purpose,
        report: &mut dyn FnMut(&Diagnostic),
    ) {
        let mut lines = text.trim_ascii().split(|&byte| byte == b'\n').peekable();
        while let Some(line) = lines.next() {
            self.lines_read += 1;
            if self.lexer.line(line, 0, self.lines_read, &mut self.pipeline.findings)
                != Progress::Open
            {
                if lines.peek().is_some() {
                    self.pipeline.findings.error(0, Problem::NotOneExpression);
                }
                _ = self.end_block(line, purpose, report);
                return;
            }
        }
        self.finish(purpose, report);
    }

    #[inline]
    fn end_block(
        &mut self,
        line: &[u8],
        purpose: Purpose,
        report: &mut dyn FnMut(&Diagnostic),
    ) -> Flow {
        let block = self.lexer.block(line);
        let is_large = block.source.len() > LARGE_BLOCK;
        if !self.pipeline.translate_block(block, purpose, report) {
            self.lexer.reject();
        }
        if is_large {
            self.lexer.release();
            self.pipeline.release();
        } else {
            self.lexer.clear();
        }
        if self.pipeline.has_ended { Flow::Quit } else { Flow::Continue }
    }
}

/// Translates the reply to a `read()` of expressions: native text that leaves its value, or the
/// cause of its first error. `language` is the string that the text has given to `@ask`.
pub fn translate_reply(
    language: &[u8],
    library: &'static Library,
    reply: &[u8],
) -> Result<Vec<u8>, String> {
    let language = String::from_utf8_lossy(language);
    let options = Options::for_replies(&language, library)
        .ok_or_else(|| format!("there is no bc dialect '{language}'"))?;
    let (mut translator, mut error) = (Translator::new(options), None);
    translator.text().clear();
    translator.one_expression(reply, Purpose::Reply, &mut |found| {
        error.get_or_insert_with(|| found.problem.to_string());
    });
    error.map_or_else(|| Ok(std::mem::take(translator.text())), Err)
}

/// Whether a plain variable can have this name. Its register has the same name.
pub fn is_variable_name(dialect: Dialect, name: &str) -> bool {
    let line = [name.as_bytes(), b"\n"].concat();
    Lexicon::of_dialect(dialect).lexeme(&line, 0) == (Lexeme::Token(Kind::Name), name.len())
}

/// Whether a word is a keyword of some dialect, but not of POSIX.
pub fn can_be_freed(word: &str) -> bool {
    Kind::of_word(word.as_bytes()).and_then(Kind::construct).is_some()
}
