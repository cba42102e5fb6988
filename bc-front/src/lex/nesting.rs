//! Follows what is open in a block, token by token, to tell where it ends and how deep it goes.

use super::tokens::{Offset, Token, Tokens};

/// A bracket or a statement that has begun and not ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opener {
    /// `(` or `[` in an expression.
    Bracket,
    /// The `(` after `if`, `while`, `for` or a function's name in `define`.
    Header,
    Brace,
    If,
    Else,
    Loop,
    Define,
}

/// What the last token was.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum After {
    /// The end of a statement, which an `else` may still follow; or the start of a list.
    #[default]
    End,
    Keyword,
    /// A header or `else`: a body is due.
    Header,
    Other,
}

#[derive(Default)]
pub struct Nesting {
    /// What is open, outermost first, each with its place.
    open: Vec<(Opener, Offset)>,
    braces: usize,
    /// Where the last top-level statement with a keyword began.
    start: Offset,
    after: After,
}

impl Nesting {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn at_statement_start(&self) -> bool {
        matches!(self.after, After::End | After::Header)
    }

    pub fn awaits_body(&self) -> bool {
        self.after == After::Header
    }

    /// Whether a whole top-level statement has just ended.
    pub fn is_complete(&self) -> bool {
        self.braces == 0 && self.after == After::End
    }

    pub fn has_braces(&self) -> bool {
        self.braces > 0
    }

    pub fn innermost(&self) -> Option<Opener> {
        self.open.last().map(|&(opener, _)| opener)
    }

    pub fn outermost(&self) -> Option<(Opener, Offset)> {
        self.open.first().copied()
    }

    /// Whether the statement that has just ended could take an `else`.
    #[inline]
    pub fn has_if(&self) -> bool {
        self.open.iter().any(|&(opener, _)| opener == Opener::If)
    }

    /// The first token of the top-level statement that is open.
    pub fn statement_start(&self, tokens: &Tokens) -> Token {
        tokens.first_from(self.start)
    }

    /// Takes any token but `else`, a separator or a closing bracket.
    #[inline]
    pub fn token(&mut self) {
        if self.after == After::End && !self.open.is_empty() {
            self.close_statements();
        }
        self.after = After::Other;
    }

    /// Takes `if`, `while`, `for` or `define`.
    pub fn keyword(&mut self, opener: Opener, at: Offset) {
        // An else-if chain is a list, not a nest.
        if let Some(outer @ (Opener::Else, _)) = self.open.last_mut()
            && (opener, self.after) == (Opener::If, After::Header)
        {
            *outer = (Opener::If, at);
        } else {
            self.token();
            if self.open.is_empty() {
                self.start = at;
            }
            self.open.push((opener, at));
        }
        self.after = After::Keyword;
    }

    /// Takes an `else`. Returns true if there is an `if` for it.
    pub fn take_else(&mut self) -> bool {
        while self
            .open
            .pop_if(|(opener, _)| matches!(opener, Opener::Else | Opener::Loop))
            .is_some()
        {}
        self.after = After::Other;
        if let Some((opener @ Opener::If, _)) = self.open.last_mut() {
            *opener = Opener::Else;
            self.after = After::Header;
        }
        self.awaits_body()
    }

    #[inline]
    pub fn open_bracket(&mut self, at: Offset) {
        let is_header = self.after == After::Keyword || self.innermost() == Some(Opener::Define);
        self.token();
        self.open.push((if is_header { Opener::Header } else { Opener::Bracket }, at));
    }

    #[inline]
    pub fn close_bracket(&mut self) {
        let closed =
            self.open.pop_if(|(opener, _)| matches!(opener, Opener::Bracket | Opener::Header));
        self.after =
            if matches!(closed, Some((Opener::Header, _))) { After::Header } else { After::Other };
    }

    pub fn open_brace(&mut self, at: Offset) {
        self.token();
        self.open.push((Opener::Brace, at));
        self.braces += 1;
        self.after = After::End;
    }

    /// Takes a `}`. Returns true if it ends a definition.
    pub fn close_brace(&mut self) -> bool {
        self.close_statements();
        self.braces -= usize::from(self.open.pop().is_some());
        let ends_definition = self.open.pop_if(|(opener, _)| *opener == Opener::Define).is_some();
        self.after = if ends_definition { After::End } else { After::Other };
        ends_definition
    }

    /// Takes a `;`. Returns true if it ends a statement, as one in brackets does not.
    pub fn semicolon(&mut self) -> bool {
        let in_brackets = matches!(self.innermost(), Some(Opener::Bracket | Opener::Header));
        self.after = if in_brackets { After::Other } else { After::End };
        !in_brackets
    }

    /// Takes a newline that ends a statement. Brackets that are still open are the parser's to report.
    #[inline]
    pub fn end_statement(&mut self) {
        while self
            .open
            .pop_if(|(opener, _)| matches!(opener, Opener::Bracket | Opener::Header))
            .is_some()
        {}
        self.after = After::End;
    }

    #[inline]
    pub fn clear(&mut self) {
        self.open.clear();
        (self.braces, self.after) = (0, After::End);
    }

    fn close_statements(&mut self) {
        while self.open.pop_if(|(opener, _)| *opener != Opener::Brace).is_some() {}
    }
}
