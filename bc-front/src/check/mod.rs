//! Judges a block's tree: refuses what the dialect or the target lacks, warns of likely mistakes,
//! and settles which calls have a value. What it learns is kept apart until the block is accepted.

mod calls;
mod definitions;
mod expressions;
pub mod knowledge;
mod names;
mod printf;
mod statements;
mod tokens;

use rustc_hash::{FxHashMap, FxHashSet};

use self::knowledge::{Constant, InputBase, Knowledge, Returns, Variables};
use crate::dcs::Target;
use crate::diagnose::findings::Findings;
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;
use crate::dialect::rules::Rules;
use crate::lex::block::Block;
use crate::lex::tokens::Token;
use crate::lex::{Lexer, Progress};
use crate::library::catalogue::Routine;
use crate::options::Options;
use crate::parse::arena::List;
use crate::parse::tree::{Expression, Statement, StatementKind, Tree};
use crate::parse::{Input, NoRoom, Parser};

/// A block of more tokens than this is unlikely to be followed by one of the same form.
const LONGEST_FORM: usize = 128;

/// Takes a block from tokens to a checked tree. It keeps its buffers from block to block.
pub struct Checker {
    parser: Parser,
    pub checked: Checked,
    /// The kinds of the tokens that the tree was built from, and the room that it was built in.
    /// There are no kinds unless the block was short and had no syntax error.
    built: (Vec<Kind>, usize),
}

/// A block's tree, and what else its reading has shown.
#[derive(Default)]
pub struct Checked {
    pub tree: Tree,
    /// The statements and definitions that are to run.
    pub items: List<Statement>,
    /// The functions that it defines.
    pub defined: FxHashMap<Box<[u8]>, Returns>,
    pub unknown_calls: Vec<UnknownCall>,
    /// What `limits` and `warranty` print: they act when read.
    pub notices: String,
    pub uses: Uses,
    /// These two go to the [`Knowledge`] if the block is accepted.
    own_names: FxHashSet<Box<[u8]>>,
    variables: Variables,
}

/// What a block does that its text must provide for.
#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub sets_input_base: bool,
    pub history: bool,
    pub halt: bool,
    pub top_level_call: bool,
    /// Whether it reads each of `Constant::ALL`, where that stands for a number.
    pub constants: [bool; 2],
}

/// A call that is read before its function is defined.
pub struct UnknownCall {
    pub name: Token,
    pub in_function: bool,
}

impl Checker {
    pub fn new(options: &Options) -> Self {
        Self { parser: Parser::new(options), checked: Checked::default(), built: (Vec::new(), 0) }
    }

    /// Fills `checked`. Returns true if that is to run. In a dialect that runs up to an error, it
    /// then holds only the statements before the first.
    #[inline(always)]
    pub fn read(
        &mut self,
        input: Input,
        known: &Knowledge,
        findings: &mut Findings,
    ) -> Result<bool, NoRoom> {
        let keeps_start = input.options.dialect.rules().has(Behaviour::RunsUpToError);
        let tokens = &input.block.reading.tokens;
        if !self.has_tree_for(input) {
            self.built.0.clear();
            let end = self.parser.recognise(input, findings)?;
            if end < tokens.end() && !keeps_start {
                return Ok(false);
            }
            self.checked.items = self.parser.build(input, end, &mut self.checked.tree, findings)?;
            if tokens.form().len() <= LONGEST_FORM && !findings.has_errors() {
                self.built.0.extend_from_slice(tokens.form());
                self.built.1 = input.room;
            }
        }
        self.judge(input, known, findings);
        let Some(error) = findings.errors().min() else { return Ok(true) };
        if keeps_start {
            // Reading the sound start by itself leaves nothing of what the rest had shown.
            let end = self.checked.end_before(input.block, error);
            self.read_again_up_to(end, input, known, &mut findings.scratch())?;
        }
        Ok(keeps_start)
    }

    /// Whether the last block's tree is also this one's. Its leaves are tokens, so it serves any
    /// line that differs only in its names and numbers, as those that a program writes mostly do.
    #[inline(always)]
    fn has_tree_for(&self, Input { block, room, .. }: Input) -> bool {
        let (form, built_in) = &self.built;
        let is_usable = !form.is_empty() && !self.checked.tree.is_amended && *built_in == room;
        is_usable && form == block.reading.tokens.form()
    }

    #[cold]
    fn read_again_up_to(
        &mut self,
        end: Token,
        input: Input,
        known: &Knowledge,
        findings: &mut Findings,
    ) -> Result<(), NoRoom> {
        self.built.0.clear();
        self.checked.items = self.parser.build(input, end, &mut self.checked.tree, findings)?;
        self.judge(input, known, findings);
        Ok(())
    }

    /// As [`Self::read`], for the assignment that an option stands for.
    pub fn read_preset(
        &mut self,
        input: Input,
        known: &Knowledge,
        findings: &mut Findings,
    ) -> bool {
        self.built.0.clear();
        self.checked.items = self.parser.build_preset(input, &mut self.checked.tree, findings);
        self.judge(input, known, findings);
        !findings.has_errors()
    }

    #[inline(always)]
    fn judge(
        &mut self,
        Input { block, options, .. }: Input,
        known: &Knowledge,
        findings: &mut Findings,
    ) {
        let checked = &mut self.checked;
        checked.clear(known);
        let rules = options.dialect.rules();
        let mut walk = Walk {
            looks_at_names: findings.is_strict()
                || options.load_library
                || rules.has(Behaviour::NamedConstants)
                || known.variables.input_base == InputBase::Sixteen,
            block,
            options,
            rules,
            known,
            findings,
            checked,
            function: None,
            loops: 0,
            sets_base: false,
            unset_constants: Vec::new(),
        };
        walk.tokens();
        walk.items();
        walk.report_unset_constants();
    }
}

impl Checked {
    /// Whether anything must be written ahead of the block's own text.
    #[inline]
    pub fn needs_extras(&self) -> bool {
        let Uses { history, constants: [pi, e], .. } = self.uses;
        history
            || pi
            || e
            || !self.unknown_calls.is_empty()
            || !self.defined.is_empty()
            || !self.notices.is_empty()
    }

    /// Whether the block is one statement, and that an expression with a value.
    pub fn is_one_expression(&self, block: Block) -> bool {
        let [Statement { at, kind }] = self.tree.statements[self.items] else { return false };
        match kind {
            StatementKind::Write(..) => true,
            StatementKind::Evaluate(value) => {
                !matches!(self.tree.expression(value), Expression::Call { .. })
            }
            StatementKind::Text => block.kind(at) == Kind::StringValue,
            _ => false,
        }
    }

    /// Adds what the block has shown to `known`. `write` runs before its functions are added, so
    /// that it can tell which of them replace the library's.
    #[inline]
    pub fn accept(&mut self, known: &mut Knowledge, write: impl FnOnce(&Self, &mut Knowledge)) {
        known.variables = self.variables;
        if !self.own_names.is_empty() {
            known.own_names.extend(self.own_names.drain());
        }
        write(self, known);
        if !self.defined.is_empty() {
            known.functions.extend(self.defined.drain());
        }
    }

    /// The first token of the item that holds an offset, or the end of the items if none does.
    fn end_before(&self, block: Block, at: usize) -> Token {
        let (items, end) = (&self.tree.statements[self.items], self.tree.end);
        if block.reading.tokens.first_from(at) >= end {
            return end;
        }
        items.iter().rfind(|item| block.start(item.at) <= at).map_or(Token(0), |item| item.at)
    }

    #[inline(always)]
    fn clear(&mut self, known: &Knowledge) {
        if !self.defined.is_empty() || !self.own_names.is_empty() {
            (self.defined, self.own_names) = Default::default();
        }
        self.unknown_calls.clear();
        self.notices.clear();
        (self.uses, self.variables) = (Uses::default(), known.variables);
    }
}

/// One pass over a block's tree, in the order of the source.
struct Walk<'a> {
    block: Block<'a>,
    options: &'a Options,
    rules: &'static Rules,
    known: &'a Knowledge,
    findings: &'a mut Findings,
    checked: &'a mut Checked,

    /// Whether a variable that is only read could be worth a finding.
    looks_at_names: bool,
    /// What the function being defined gives back.
    function: Option<Returns>,
    loops: usize,
    /// The expression at hand is assigned to `ibase` or `obase`.
    sets_base: bool,
    /// The top-level reads of `pi` and `e`, which the rest of the block may yet assign.
    unset_constants: Vec<(Token, Constant)>,
}

impl Walk<'_> {
    /// Records a use of something beyond POSIX.
    #[inline]
    fn uses(&mut self, token: Token, construct: Construct) {
        if self.findings.reports(construct) {
            self.findings.uses(self.block.start(token), construct);
        }
    }

    /// Records a use of something beyond POSIX that other dcs cannot do.
    fn uses_natively(&mut self, token: Token, construct: Construct) {
        self.uses(token, construct);
        self.needs_native_target(token, || construct.description().into());
    }

    fn needs_native_target(&mut self, token: Token, what: impl FnOnce() -> String) {
        if self.options.target != Target::Native {
            self.error(token, Problem::NotPortable(what()));
        }
    }

    #[inline]
    fn ambiguous(&mut self, token: Token, ambiguity: Ambiguity) {
        if self.findings.is_comparing() {
            self.findings.ambiguous(self.block.start(token), ambiguity);
        }
    }

    #[cold]
    fn error(&mut self, token: Token, problem: Problem) {
        self.findings.error(self.block.start(token), problem);
    }

    #[cold]
    fn warning(&mut self, token: Token, problem: Problem) {
        self.findings.warning(self.block.start(token), problem);
    }

    /// Warns of legal text that is seldom meant, in the dialects that do.
    #[cold]
    fn likely_mistake(&mut self, token: Token, problem: Problem) {
        if self.rules.has(Behaviour::WarnsOfMistakes) {
            self.warning(token, problem);
        }
    }
}

/// Reads source of the library that may call `callees`, and hands each block to `take`.
/// That source is shallow enough for any stack.
pub fn read_library(
    text: &str,
    callees: impl Iterator<Item = Routine>,
    mut take: impl FnMut(Block, &Checked),
) -> Result<(), String> {
    let options = Options::default();
    let (mut lexer, mut checker, mut findings) =
        (Lexer::new(&options), Checker::new(&options), Findings::new(&options));
    let mut known = Knowledge::default();
    for callee in callees.filter(|callee| callee.is_void()) {
        known.functions.insert(callee.defined_name().as_bytes().into(), Returns::Nothing);
    }
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        if lexer.line(line.as_bytes(), 0, number, &mut findings) == Progress::Open {
            continue;
        }
        let block = lexer.block(line.as_bytes());
        _ = checker.read(
            Input { block, options: &options, room: usize::MAX },
            &known,
            &mut findings,
        );
        if let Some(finding) = findings.problems.first() {
            return Err(format!("line {}: {}", block.line_number(finding.at), finding.problem));
        }
        take(block, &checker.checked);
        lexer.clear();
    }
    Ok(())
}
