//! The one reader of source bytes. It gathers lines into a block of tokens, and tells where the
//! block ends. Each byte is read once, so a block of any length costs no more than its lines.

pub mod block;
mod context;
pub mod escapes;
pub mod highlight;
pub mod lexicon;
mod nesting;
pub mod numbers;
pub mod tokens;

use std::mem;
use std::ops::Range;

use self::block::{Block, LexedBlock};
use self::lexicon::{Enclosure, Lexeme, Lexicon};
use self::nesting::{Nesting, Opener};
use self::tokens::{Offset, Token};
use crate::diagnose::findings::Findings;
use crate::diagnose::problem::Problem;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::options::Options;
use crate::settings::Limits;

/// What a line has made of the block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Open,
    Complete,
    /// `quit` was read. The block holds the complete statements before it.
    Quit,
    /// The block was waiting for an `else`, and is complete without this line.
    /// The next block starts at this offset in the line.
    Before(usize),
}

pub struct Lexer {
    lexicon: Lexicon,
    /// What `lexicon.reads_capital_e` was when the block began.
    read_capital_e_before: bool,
    limits: Limits,
    reading: LexedBlock,
    /// The block's source, unless all of it is the caller's one line.
    source: Vec<u8>,
    nesting: Nesting,
    /// What the last line ended inside of, and where that began.
    inside: Option<(Enclosure, Offset)>,
    /// The end of the last whole top-level statement.
    complete: Token,
    /// The block is whole, but an `else` on a later line would belong to it.
    awaits_else: bool,
    /// The line at hand came with no newline.
    lacks_newline: bool,
    /// If the last number was joined from parts, where it starts and whether it has a point.
    joined: Option<(Offset, bool)>,
}

impl Lexer {
    pub fn new(options: &Options) -> Self {
        Self::with(Lexicon::new(options), options.settings.limits())
    }

    fn with(lexicon: Lexicon, limits: Limits) -> Self {
        Self {
            read_capital_e_before: lexicon.reads_capital_e,
            lexicon,
            limits,
            reading: LexedBlock::default(),
            source: Vec::new(),
            nesting: Nesting::default(),
            inside: None,
            complete: Token(0),
            awaits_else: false,
            lacks_newline: false,
            joined: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.reading.line_starts.is_empty()
    }

    /// The block so far. `line` is the last one that was added.
    #[inline]
    pub fn block<'a>(&'a self, line: &'a [u8]) -> Block<'a> {
        Block {
            source: if self.source.is_empty() { line } else { &self.source },
            reading: &self.reading,
        }
    }

    /// Starts a new block.
    #[inline]
    pub fn clear(&mut self) {
        self.read_capital_e_before = self.lexicon.reads_capital_e;
        self.reading.clear();
        self.source.clear();
        self.nesting.clear();
        (self.inside, self.complete, self.awaits_else, self.joined) = (None, Token(0), false, None);
    }

    /// Forgets what the block has shown of the input base, since it will not run.
    pub fn reject(&mut self) {
        self.lexicon.reads_capital_e = self.read_capital_e_before;
    }

    /// Takes over what another lexer has learnt of the input base.
    pub fn copy_input_base(&mut self, other: &Self) {
        self.lexicon.reads_capital_e &= other.lexicon.reads_capital_e;
        self.read_capital_e_before = self.lexicon.reads_capital_e;
    }

    /// Starts a new block, giving back the memory that a large block has taken.
    pub fn release(&mut self) {
        *self = Self::with(self.lexicon.clone(), self.limits);
    }

    /// Adds a line, which need not end in a newline. Its first `skipped` bytes are passed over.
    #[inline]
    pub fn line(
        &mut self,
        line: &[u8],
        skipped: usize,
        number: u64,
        findings: &mut Findings,
    ) -> Progress {
        let (start, first_token) = (self.source.len(), self.reading.tokens.end());
        if start == 0 {
            self.reading.first_line = number;
        }
        self.reading.line_starts.push(start);
        self.lacks_newline = !line.ends_with(b"\n");
        let length = start + line.len() + usize::from(self.lacks_newline);
        let progress = if length > u32::MAX as usize {
            Progress::Complete
        } else if start == 0 && !self.lacks_newline {
            let progress = self.scan(line, skipped, findings);
            if progress == Progress::Open {
                self.source.extend_from_slice(line);
            }
            progress
        } else {
            self.scan_appended(line, skipped, findings)
        };
        if let Progress::Before(_) = progress {
            self.forget_line(start, first_token);
        } else if length > self.limits.line as usize {
            self.refuse(0, Problem::TooLong(self.limits.line), findings);
            // The block must not grow while its end is sought.
            if start > 0 {
                self.forget_line(start, first_token);
            }
        }
        progress
    }

    /// Refuses a block that the input has ended in, if it needs more.
    pub fn end(&mut self, findings: &mut Findings) {
        let (what, at) = match (self.inside, self.nesting.outermost()) {
            (Some((Enclosure::String, at)), _) => ("a string", at),
            (Some((Enclosure::Comment, at)), _) => ("a comment", at),
            (None, Some((Opener::Define, at))) => ("a function definition", at),
            (None, Some((_, at))) if self.nesting.awaits_body() || self.nesting.has_braces() => {
                ("a block", at)
            }
            (None, _) => {
                let newline = self.source.len() - 1;
                return self.reading.tokens.push(Kind::Newline, newline..newline + 1);
            }
        };
        self.refuse(at, Problem::Unfinished(what), findings);
    }

    fn refuse(&mut self, at: Offset, problem: Problem, findings: &mut Findings) {
        if !mem::replace(&mut self.reading.is_refused, true) {
            findings.error(at, problem);
        }
    }

    fn forget_line(&mut self, start: Offset, first_token: Token) {
        self.source.truncate(start);
        self.reading.line_starts.pop();
        self.reading.tokens.truncate(first_token);
        while self.reading.after_newline.pop_if(|token| *token > first_token).is_some() {}
        while self.reading.definitions.pop_if(|tokens| tokens.start >= first_token).is_some() {}
    }

    fn scan_appended(&mut self, line: &[u8], skipped: usize, findings: &mut Findings) -> Progress {
        let mut source = mem::take(&mut self.source);
        let start = source.len();
        source.extend_from_slice(line);
        if self.lacks_newline {
            source.push(b'\n');
        }
        let progress = match self.resume(&source, start + skipped, findings) {
            Progress::Before(at) => Progress::Before(at - start),
            progress => progress,
        };
        self.source = source;
        progress
    }

    /// Takes up what the last line left open, and reads on.
    fn resume(&mut self, source: &[u8], mut at: Offset, findings: &mut Findings) -> Progress {
        if let Some((enclosure, start)) = self.inside.take() {
            let lexeme;
            (lexeme, at) = self.lexicon.rest_of(enclosure, source, at);
            match lexeme {
                Lexeme::Token(kind) => {
                    if kind == Kind::String {
                        self.find_printf(source);
                    }
                    self.reading.tokens.push(kind, start..at);
                }
                Lexeme::Unclosed(_) => self.inside = Some((enclosure, start)),
                _ => {}
            }
        }
        while self.awaits_else && at < source.len() {
            match self.lexicon.lexeme(source, at) {
                (Lexeme::Token(Kind::Else), _) => self.awaits_else = false,
                (Lexeme::Token(kind), end) if kind.is_separator() => at = end,
                (Lexeme::Token(_) | Lexeme::Unclosed(Enclosure::String), _) => {
                    return Progress::Before(at);
                }
                (lexeme, end) => {
                    self.note_non_token(lexeme, source, mem::replace(&mut at, end), findings)
                }
            }
        }
        self.scan(source, at, findings)
    }

    fn scan(&mut self, source: &[u8], mut at: Offset, findings: &mut Findings) -> Progress {
        while at < source.len() {
            if matches!(source[at], b' ' | b'\t') {
                at += 1;
                continue;
            }
            let (lexeme, end) = self.lexicon.lexeme(source, at);
            at = match lexeme {
                Lexeme::Token(Kind::Newline) => return self.newline(at, findings),
                Lexeme::Token(Kind::Quit) if self.nesting.at_statement_start() => {
                    return self.quit(source, at..end, findings);
                }
                Lexeme::Token(kind) => self.token(kind, source, at..end, findings),
                _ => {
                    self.note_non_token(lexeme, source, at, findings);
                    end
                }
            };
        }
        Progress::Open
    }

    /// Takes note of what is no token, or not yet one.
    fn note_non_token(
        &mut self,
        lexeme: Lexeme,
        source: &[u8],
        at: Offset,
        findings: &mut Findings,
    ) {
        match lexeme {
            Lexeme::CarriageReturn => self.reading.has_carriage_returns = true,
            Lexeme::LineComment => {
                findings.uses(at, Construct::HashComment);
                // In a file whose lines end in carriage returns, it would hide all the rest.
                if self.lacks_newline
                    && let Some(end) = memchr::memchr(b'\r', source[at..].trim_ascii_end())
                {
                    findings.error(at + end, Problem::LoneCarriageReturn);
                }
            }
            Lexeme::Unclosed(enclosure) => {
                self.inside = Some((enclosure, at));
                if enclosure == Enclosure::String {
                    self.nesting.token();
                }
            }
            _ => {}
        }
    }

    /// Cuts the block back to its complete statements.
    #[cold]
    fn quit(&mut self, source: &[u8], word: Range<Offset>, findings: &mut Findings) -> Progress {
        let (dialect, at) = (self.lexicon.dialect, word.start);
        if dialect.rules().has(Behaviour::QuitDropsLine) {
            self.complete = Token(0);
        }
        let LexedBlock { tokens, definitions, is_refused, .. } = &mut self.reading;
        tokens.truncate(self.complete);
        definitions.retain(|definition| definition.start < self.complete);
        let kept = tokens.end().previous().map_or(0, |last| tokens.span(last).end);
        findings.problems.retain(|finding| finding.at < if *is_refused { at } else { kept });
        tokens.push(Kind::Newline, at..at);

        // `quit()` and `quit 0` do what they seem to.
        let mut rest = self.lexicon.tokens_from(source, word.end);
        let status = rest.find(|(kind, _)| *kind != Kind::OpenParenthesis);
        if dialect.has(Construct::HaltStatus)
            && let Some((kind, text)) = status
            && (kind.is_number() && text != b"0" || matches!(kind, Kind::Name | Kind::Minus))
        {
            findings.warning(at, Problem::QuitStatus);
        }
        Progress::Quit
    }
}
