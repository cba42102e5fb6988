//! Judges a block's tree.

pub use crate::parse::{Parsed as Checked, Parser as Checker, knowledge};

use self::knowledge::{Knowledge, Returns};
use crate::diagnose::findings::Findings;
use crate::lex::block::Block;
use crate::lex::{Lexer, Progress};
use crate::library::catalogue::Routine;
use crate::options::Options;

/// Reads source of the library that may call `callees`, and hands each block to `take`.
/// That source is shallow enough for any stack.
pub fn read_library(
    text: &str,
    callees: impl Iterator<Item = Routine>,
    mut take: impl FnMut(Block, &Checked),
) -> Result<(), String> {
    let options = Options::default();
    let (mut lexer, mut parser, mut findings) =
        (Lexer::new(&options), Checker::default(), Findings::new(&options));
    let mut known = Knowledge::default();
    for callee in callees.filter(|callee| callee.is_void()) {
        known.functions.insert(callee.defined_name().as_bytes().into(), Returns::Nothing);
    }
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        if lexer.line(line.as_bytes(), 0, number, &mut findings) == Progress::Open {
            continue;
        }
        let block = lexer.block(line.as_bytes());
        _ = parser.parse(block, usize::MAX, &options, &mut known, &mut findings);
        if let Some(finding) = findings.problems.first() {
            return Err(format!("line {}: {}", block.line_number(finding.at), finding.problem));
        }
        take(block, &parser.parsed);
        lexer.clear();
    }
    Ok(())
}
