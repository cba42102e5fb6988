//! Tells the caller of a block's problems, each with its line.

use crate::diagnose::findings::{Finding, Severity};
use crate::diagnose::problem::Problem;
use crate::dialect::kind::Kind;
use crate::lex::block::Block;

const MOST_PER_LINE: usize = 20;

/// A problem, and where it is.
#[derive(Debug)]
pub struct Diagnostic<'a> {
    pub severity: Severity,
    pub problem: &'a Problem,
    pub file: &'a str,
    pub line: u64,
    /// The text of the line.
    pub text: &'a [u8],
    /// The offset of the problem in `text`.
    pub offset: usize,
}

/// Hands over a block's problems in their order. The same complaint is made once for each line.
pub fn report_all(
    problems: &mut Vec<Finding>,
    block: Block,
    file: &str,
    report: &mut dyn FnMut(&Diagnostic),
) {
    if let Some(at) = unread_line_end(problems, block) {
        *problems =
            vec![Finding { at, severity: Severity::Error, problem: Problem::LoneCarriageReturn }];
    }
    problems.sort_by_key(|finding| finding.at);
    let (mut line, mut made) = (0, Vec::new());
    for Finding { at, severity, problem } in &*problems {
        let index = block.line_index(*at);
        if std::mem::replace(&mut line, index) != index {
            made.clear();
        }
        let most = MOST_PER_LINE + usize::from(*severity == Severity::Error);
        if made.contains(&problem) || made.len() >= most {
            continue;
        }
        made.push(problem);
        let text = block.line(index);
        let offset = (at - block.line_span(index).start).min(text.len());
        report(&Diagnostic {
            severity: *severity,
            problem,
            file,
            line: block.line_number(*at),
            text,
            offset,
        });
    }
    problems.clear();
}

/// The first carriage return of a faulty block that seems to be a whole file whose lines end in
/// them. Any other error in such a block is only an effect of that.
fn unread_line_end(problems: &[Finding], block: Block) -> Option<usize> {
    let source = block.source.strip_suffix(b"\n").unwrap_or(block.source);
    let mut errors = problems.iter().filter(|finding| finding.severity == Severity::Error);
    let is_named = errors.clone().any(|error| error.problem == Problem::LoneCarriageReturn);
    if errors.next().is_none() || block.line_count() > 1 || !is_named && !source.ends_with(b"\r") {
        return None;
    }
    let at = memchr::memchr(b'\r', source.trim_ascii_end())?;
    // A value that a shell has pasted in from a file of Windows's is followed by an operator.
    let next = block.reading.tokens.first_from(at);
    let (before, after) = (block.kind_before(next), block.kind(next));
    (is_named || !before.is_string() && !after.is_infix() && after != Kind::CloseParenthesis)
        .then_some(at)
}
