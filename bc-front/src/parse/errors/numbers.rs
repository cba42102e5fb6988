//! Syntax errors in a number, or in what touches one.

use super::{Context, spellings};
use crate::diagnose::problem::Problem;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::lex::lexicon::skip;
use crate::lex::numbers;
use crate::lex::tokens::Offset;

impl Context<'_> {
    pub(super) fn broken_number(&self) -> Option<(Offset, Problem)> {
        let Self { previous, here, next, .. } = *self;
        if !previous.kind.is_number() {
            return None;
        }
        if !previous.touches(here) {
            let is_spaced = previous.byte().is_ascii_digit() && here.byte().is_ascii_digit();
            return is_spaced.then_some((here.start, Problem::SpaceInNumber));
        }
        let goes_on = here.touches(next) && next.byte().is_ascii_digit();
        let is_prefixed = numbers::radix(&self.block.source[previous.start..]).is_some();
        let source = self.block.source;
        let word =
            &source[previous.start..skip(source, here.start, |it| it.is_ascii_alphanumeric())];
        let problem = match here.text {
            [first, ..]
                if self.options.dialect.has(Construct::RadixPrefix)
                    && (*first == b'_' || is_prefixed && first.is_ascii_alphanumeric()) =>
            {
                Problem::MalformedNumber
            }
            b"," if self.unclosed().is_some_and(|it| it.kind == Kind::OpenBracket) => {
                Problem::SecondIndex
            }
            b"," if goes_on => Problem::DecimalComma,
            b"'" if goes_on => Problem::DigitSeparator,
            b"_" if goes_on => Problem::Underscore,
            b"\\" if next.kind.is_number() => Problem::WrappedNumber,
            [b'.', ..] => Problem::SecondPoint,
            [b'x' | b'X', ..] if previous.text == b"0" => Problem::HexPrefix,
            [b'b' | b'o', b'0'..=b'9', ..] if previous.text == b"0" => Problem::BasePrefix,
            unit if previous.byte().is_ascii_digit() && spellings::is_unit(unit) => Problem::Unit,
            _ if let Some(word) = spellings::non_number(word) => {
                return Some((previous.start, Problem::NotANumber(word)));
            }
            [b'a'..=b'f', ..]
                if word.iter().all(|byte| byte.is_ascii_hexdigit() || *byte == b'.') =>
            {
                Problem::LowerCaseHex
            }
            [b'a'..=b'z' | b'_' | b'(' | b'[', ..] if previous.byte().is_ascii_uppercase() => {
                return Some((previous.start, Problem::CapitalName));
            }
            _ => return None,
        };
        Some((here.start, problem))
    }
}
