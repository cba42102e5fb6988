//! What the line editor asks as a line is typed: completions, colours and the hint after it.

use std::borrow::Cow;
use std::cell::RefCell;

use bc_front::Highlight;
use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;

use super::completion::Vocabulary;
use super::reflow::Reflow;
use super::syntax::Syntax;

pub struct Helper {
    pub syntax: Syntax,
    pub vocabulary: Vocabulary,
    pub reflow: RefCell<Reflow>,
}

/// The parameters of the function being called. They are only shown, so Right does not take them.
pub struct Parameters(String);

impl Hint for Parameters {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Parameters;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Parameters> {
        // This is the one call that comes before each redrawing.
        self.reflow.borrow_mut().before_drawing(&line[..cursor]);
        let forms =
            self.vocabulary.open_call(self.syntax, line).filter(|_| cursor == line.len())?;
        Some(Parameters(format!("    # {}", forms.join(" or "))))
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(self.vocabulary.complete(line, cursor))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let (mut painted, mut done) = (String::new(), 0);
        for (span, kind) in self.syntax.tokens(line) {
            let colour = match kind {
                Highlight::Number => "36",
                Highlight::String => "32",
                Highlight::Comment => "2",
                Highlight::Keyword => "1;35",
                _ => continue,
            };
            painted.extend([
                &line[done..span.start],
                "\x1b[",
                colour,
                "m",
                &line[span.clone()],
                "\x1b[0m",
            ]);
            done = span.end;
        }
        (painted + &line[done..]).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        format!("\x1b[2m{hint}\x1b[0m").into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Validator for Helper {}

impl rustyline::Helper for Helper {}
