//! Names the cause of a syntax error, from the tokens on either side of it.

mod foreign;
mod numbers;
mod spellings;

use crate::diagnose::problem::Problem;
use crate::dialect::kind::Kind;
use crate::lex::block::Block;
use crate::lex::lexicon::first_character;
use crate::lex::tokens::{Offset, Token};
use crate::options::Options;

/// Where the grammar could not go on.
#[derive(Clone, Copy)]
pub struct SyntaxError {
    /// The first token of the sentence.
    pub first: Token,
    pub token: Token,
    pub wanted: Option<Wanted>,
}

/// What the grammar wanted, if it was one thing in particular.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    OpenParenthesis,
    CloseParenthesis,
    OpenBrace,
    Semicolon,
    Name,
}

/// A token near the error. Outside the block it is a newline with no text.
#[derive(Clone, Copy)]
struct Near<'a> {
    kind: Kind,
    text: &'a [u8],
    start: Offset,
    end: Offset,
}

/// A syntax error and the tokens around it. Each method tries one cause.
struct Context<'a> {
    block: Block<'a>,
    error: SyntaxError,
    options: &'a Options,
    previous: Near<'a>,
    here: Near<'a>,
    next: Near<'a>,
}

/// Gives the cause, and the place to point at.
pub fn diagnose(block: Block, error: SyntaxError, options: &Options) -> (Offset, Problem) {
    let near = |distance| Near::at(block, error.token, distance);
    let context =
        Context { block, error, options, previous: near(-1), here: near(0), next: near(1) };
    let here = |problem| (context.here.start, problem);
    context
        .carriage_return()
        .or_else(|| context.foreign_construct().map(here))
        .or_else(|| context.foreign_spelling())
        .or_else(|| context.broken_statement().map(here))
        .or_else(|| context.broken_number())
        .or_else(|| context.likely_intent().map(here))
        .or_else(|| context.misused_word())
        .unwrap_or_else(|| context.something_missing())
}

impl<'a> Near<'a> {
    fn at(block: Block<'a>, token: Token, distance: i32) -> Self {
        match token
            .0
            .checked_add_signed(distance)
            .map(Token)
            .filter(|&near| near < block.reading.tokens.end())
        {
            Some(near) => {
                let span = block.span(near);
                Self {
                    kind: block.kind(near),
                    text: block.text(near),
                    start: span.start,
                    end: span.end,
                }
            }
            None => Self { kind: Kind::Newline, text: b"", start: 0, end: 0 },
        }
    }

    fn touches(self, next: Self) -> bool {
        self.end == next.start && !self.text.is_empty()
    }

    fn byte(self) -> u8 {
        self.text.first().copied().unwrap_or(b'\n')
    }

    fn is_value(self) -> bool {
        self.kind.is_number() || self.kind.starts_place() || self.kind.is_builtin_function()
    }
}

impl Context<'_> {
    fn near(&self, distance: i32) -> Near<'_> {
        Near::at(self.block, self.error.token, distance)
    }

    fn carriage_return(&self) -> Option<(Offset, Problem)> {
        let source = self.block.source;
        let at = self.previous.end
            + memchr::memchr(b'\r', source.get(self.previous.end..self.here.start)?)?;
        (source[at + 1] != b'\n').then_some((at, Problem::LoneCarriageReturn))
    }

    /// `scale=2 10/3`, `obase=2,46` and `a=1, b=2` are two statements each.
    fn broken_statement(&self) -> Option<Problem> {
        let Self { previous, here, next, .. } = *self;
        let (target, operator) =
            (Near::at(self.block, self.error.first, 0), Near::at(self.block, self.error.first, 1));
        if !target.kind.starts_place()
            || operator.kind != Kind::Assign
            || !self.ends_operand()
            || self.unclosed().is_some()
        {
            return None;
        }
        let is_setting = target.kind.is_special_variable();
        let assigns = |distance| {
            self.near(distance).kind.starts_place() && self.near(distance + 1).kind == Kind::Assign
        };
        let is_broken = match here.byte() {
            b',' | b':' => is_setting || !next.kind.is_number(),
            _ if previous.touches(here) => false,
            _ => {
                assigns(0) || is_setting && (here.is_value() || here.kind == Kind::OpenParenthesis)
            }
        };
        is_broken.then_some(Problem::MissingSemicolon)
    }

    /// What the writer most likely meant by the token at the error.
    fn likely_intent(&self) -> Option<Problem> {
        let Self { previous, here, .. } = *self;
        Some(match (here.kind, here.byte()) {
            (_, b'A'..=b'Z') if matches!(previous.kind, Kind::Define | Kind::Auto) => {
                Problem::CapitalName
            }
            (Kind::Printf, _) => Problem::PrintfValue,
            (Kind::String, _) if self.block.kind(self.error.first) == Kind::Printf => {
                Problem::PrintfString
            }
            (Kind::String, _) if self.block.text(self.error.first) == b"printf" => {
                Problem::MisplacedFormat
            }
            (Kind::Foreign, b'$') => Problem::ShellVariable,
            (Kind::Foreign, b'&' | b'|' | b'~') => Problem::Bitwise,
            (Kind::Foreign, b'\'') => Problem::SingleQuote,
            (Kind::String, _) if self.follows_operator() || previous.kind == Kind::Return => {
                Problem::StringValue
            }
            (Kind::Plus | Kind::Assign | Kind::Equal, _) if previous.kind == Kind::String => {
                Problem::StringValue
            }
            (Kind::Not, _) if self.ends_operand() => Problem::Factorial,
            (Kind::OpenBracket, _) if !self.ends_operand() && !previous.kind.is_word() => {
                Problem::GroupingBracket
            }
            (Kind::Else, _) if !self.follows_operator() => Problem::StrayElse,
            (Kind::Define, _) => Problem::NestedDefine,
            _ if matches!(previous.kind, Kind::Sqrt | Kind::Length) && here.is_value() => {
                Problem::BareArgument(previous.kind.spelling())
            }
            _ => return None,
        })
    }

    /// A keyword that stands where a name should.
    fn misused_word(&self) -> Option<(Offset, Problem)> {
        let Self { previous, here, .. } = *self;
        let is_subscripted = previous.kind.is_special_variable() && here.kind == Kind::OpenBracket;
        let word = if here.kind.is_word()
            && (self.error.wanted == Some(Wanted::Name) || !self.ends_operand())
        {
            here
        } else if previous.kind.is_word()
            && (here.kind == Kind::Assign || is_subscripted || previous.kind.is_builtin_function())
        {
            previous
        } else {
            return None;
        };
        Some((word.start, Problem::ReservedWord(word.kind.spelling())))
    }

    fn something_missing(&self) -> (Offset, Problem) {
        let Self { here, error: SyntaxError { wanted, .. }, .. } = *self;
        let is_end = here.kind.is_separator()
            || matches!(here.kind, Kind::InnerSemicolon | Kind::OpenBrace | Kind::CloseBrace);
        let open = (is_end && wanted != Some(Wanted::Semicolon)).then(|| self.unclosed()).flatten();
        // An empty shell variable leaves its closing bracket behind, and a broken line does not.
        let is_broken_line = open.is_some() && here.kind == Kind::Newline;
        if wanted != Some(Wanted::Name) && self.lacks_operand() && !is_broken_line {
            return (here.start, self.missing_operand());
        }
        if let Some(open) = open {
            return (open.start, Problem::Unclosed(open.byte().into()));
        }
        if self.ends_operand()
            && (here.is_value() || here.kind == Kind::OpenParenthesis)
            && wanted.is_none()
        {
            return (here.start, Problem::MissingOperator);
        }
        (here.start, Problem::Unexpected(describe(here), wanted.map(Wanted::words)))
    }

    /// Why an operand is missing, if the operator before it suggests more than an empty variable.
    fn missing_operand(&self) -> Problem {
        let left = self.near(-2);
        let problem = match self.previous.kind {
            Kind::Remainder if left.kind.is_number() && left.touches(self.previous) => {
                Problem::Percentage
            }
            Kind::Assign if left.kind.is_number() || left.kind == Kind::CloseParenthesis => {
                return Problem::TrailingEquals;
            }
            _ => Problem::MissingOperand,
        };
        problem.or_empty_variable(self.options.interactive)
    }

    fn lacks_operand(&self) -> bool {
        let kind = self.here.kind;
        let closes = kind.is_separator()
            || matches!(
                kind,
                Kind::InnerSemicolon
                    | Kind::CloseParenthesis
                    | Kind::CloseBracket
                    | Kind::CloseBrace
                    | Kind::Comma
            );
        self.follows_operator() && (kind.is_infix() || closes)
            || self.error.token == self.error.first && kind.is_infix()
    }

    fn follows_operator(&self) -> bool {
        let kind = self.previous.kind;
        kind.is_infix()
            || kind.is_step() && !self.ends_operand()
            || matches!(kind, Kind::Not | Kind::OpenParenthesis | Kind::OpenBracket | Kind::Comma)
    }

    fn ends_operand(&self) -> bool {
        match self.previous.kind {
            kind if kind.is_step() => self.near(-2).kind.ends_place(),
            kind => {
                kind.is_number()
                    || kind.ends_place()
                    || matches!(kind, Kind::CloseParenthesis | Kind::Truncate)
            }
        }
    }

    /// The innermost bracket of the sentence that is open at the error.
    fn unclosed(&self) -> Option<Near<'_>> {
        let mut closed = 0usize;
        for token in (self.error.first.0..self.error.token.0).rev().map(Token) {
            match self.block.kind(token) {
                Kind::CloseBrace => break,
                Kind::CloseParenthesis | Kind::CloseBracket => closed += 1,
                Kind::OpenParenthesis | Kind::OpenBracket if closed == 0 => {
                    return Some(Near::at(self.block, token, 0));
                }
                Kind::OpenParenthesis | Kind::OpenBracket => closed -= 1,
                _ => {}
            }
        }
        None
    }
}

impl Wanted {
    fn words(self) -> &'static str {
        match self {
            Self::OpenParenthesis => "'('",
            Self::CloseParenthesis => "')'",
            Self::OpenBrace => "'{'",
            Self::Semicolon => "';'",
            Self::Name => "a name",
        }
    }
}

fn describe(token: Near) -> String {
    const LONGEST: usize = 40;
    match first_character(token.text) {
        None | Some('\n') if token.kind.is_separator() => "end of line".into(),
        Some('\0') => "zero byte; is this a binary file, or UTF-16 with no byte-order mark?".into(),
        Some('\x1b') => "escape character; did another program colour this text?".into(),
        Some('"') => "string".into(),
        Some(character) if !character.is_control() => {
            let line = token.text.split(u8::is_ascii_control).next().unwrap_or_default();
            format!("'{}'", String::from_utf8_lossy(&line[..line.len().min(LONGEST)]))
        }
        _ => format!("byte 0x{:02X}", token.byte()),
    }
}
