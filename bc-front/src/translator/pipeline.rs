//! Takes a whole block through the checker and the writer, and reports what is found on the way.

use super::adviser::Adviser;
use super::glossary::Glossary;
use super::report::{Diagnostic, report_all};
use super::stack::{levels_within, with_enough_stack};
use crate::check::Checker;
use crate::check::knowledge::{Knowledge, Returns};
use crate::dcs::Target;
use crate::diagnose::findings::Findings;
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::kind::Kind;
use crate::lex::block::Block;
use crate::options::Options;
use crate::parse::tree::StatementKind;
use crate::parse::{Input, NoRoom};
use crate::target::{Purpose, Writer};

/// Every stage after the lexer.
pub struct Pipeline {
    checker: Checker,
    /// The functions that have been called and not defined.
    adviser: Adviser,
    pub writer: Writer,
    /// The errors and warnings of the block at hand.
    pub findings: Findings,
    /// What the checks of later blocks need to know of earlier ones.
    pub known: Knowledge,
    /// The program's names, for `help` and completion at a terminal.
    pub glossary: Glossary,
    /// For `--check`: each ambiguity so far, with its line number.
    pub ambiguities: Vec<(u64, Ambiguity)>,
    /// The text so far has a `halt`.
    pub may_halt: bool,
    /// Nothing later could run, or be translated.
    pub has_ended: bool,
    /// How many levels of nesting fit on the caller's stack.
    room: usize,
    file: String,
}

impl Pipeline {
    pub fn new(options: Options) -> Self {
        Self {
            checker: Checker::new(&options),
            adviser: Adviser::default(),
            findings: Findings::new(&options),
            room: levels_within(options.stack_bytes),
            writer: Writer::new(options),
            known: Knowledge::default(),
            glossary: Glossary::default(),
            ambiguities: Vec::new(),
            may_halt: false,
            has_ended: false,
            file: String::new(),
        }
    }

    pub fn begin(&mut self, file: &str) {
        file.clone_into(&mut self.file);
        self.writer.begin(file);
    }

    /// Gives back the memory that a large block has taken.
    pub fn release(&mut self) {
        self.checker = Checker::new(&self.writer.options);
        self.writer.release();
    }

    /// Checks a block, writes its dc text and reports its problems. Returns true if it had no error.
    #[inline]
    pub fn translate_block(
        &mut self,
        block: Block,
        purpose: Purpose,
        report: &mut dyn FnMut(&Diagnostic),
    ) -> bool {
        if self.writer.options.target != Target::Native
            && let Some(feature) = self.writer.options.unportable()
        {
            self.findings.error(0, Problem::NotPortable(feature));
            self.has_ended = true;
        } else if !block.reading.is_refused {
            let earlier = self.findings.problems.len();
            let fits = with_enough_stack(self.room, |room| {
                // This may run again on a larger stack, so an earlier try's problems are dropped.
                self.findings.problems.truncate(earlier);
                self.check_and_write(block, room, purpose)
            });
            if !fits {
                self.findings.error(0, Problem::NoRoomForNesting);
            }
        }
        let is_error_free = !self.findings.has_errors();
        if !self.findings.problems.is_empty() {
            self.write_effects_of_errors(block, purpose);
            report_all(&mut self.findings.problems, block, &self.file, report);
        }
        if self.findings.is_comparing() {
            let found = self.findings.take_ambiguities();
            self.ambiguities
                .extend(found.map(|(at, ambiguity)| (block.line_number(at), ambiguity)));
        }
        is_error_free
    }

    fn check_and_write(
        &mut self,
        block: Block,
        room: usize,
        purpose: Purpose,
    ) -> Result<(), NoRoom> {
        // Much of a library is blank lines and comments, which only `--explain` writes.
        let is_blank = block.reading.tokens.form() == [Kind::Newline];
        if is_blank && purpose == Purpose::Program && !self.writer.options.explain {
            return Ok(());
        }
        let input = Input { block, options: &self.writer.options, room };
        let is_runnable = match purpose {
            Purpose::Preset => self.checker.read_preset(input, &self.known, &mut self.findings),
            _ => self.checker.read(input, &self.known, &mut self.findings)?,
        };
        if !is_runnable || !self.check_purpose(block, purpose) {
            return Ok(());
        }
        let checked = &mut self.checker.checked;
        if purpose != Purpose::Reply {
            self.adviser.advise(block, checked, &self.known, &mut self.writer);
        }
        checked.accept(&mut self.known, |checked, known| {
            self.writer.block(block, checked, known, purpose);
        });
        if self.writer.options.interactive && purpose == Purpose::Program {
            self.glossary.learn(block, checked);
        }
        if checked.uses.halt {
            self.may_halt = true;
            // Where `halt` does not end the dc, it would only skip all text after a certain one.
            let mut items = checked.tree.statements[checked.items].iter();
            let is_certain = items.any(|item| matches!(item.kind, StatementKind::Halt));
            self.has_ended = is_certain && !self.writer.options.halt_ends_dc();
        }
        Ok(())
    }

    /// Reports what a block lacks for its purpose or its target. Returns true if it is to be
    /// written. Under `RunsUpToError`, the statements before an error still are.
    #[inline]
    fn check_purpose(&mut self, block: Block, purpose: Purpose) -> bool {
        let is_value = matches!(purpose, Purpose::Value | Purpose::Reply);
        if is_value && !self.findings.has_errors() && !self.checker.checked.is_one_expression(block)
        {
            self.findings.error(0, Problem::NotOneExpression);
        }
        if self.writer.options.target != Target::Native {
            self.warn_of_undefined_functions(block);
        }
        !self.findings.has_errors()
            || !is_value && self.writer.options.dialect.rules().has(Behaviour::RunsUpToError)
    }

    /// Warns now of calls of undefined functions, since another dc's error would not name them.
    fn warn_of_undefined_functions(&mut self, block: Block) {
        let checked = &self.checker.checked;
        for call in checked.unknown_calls.iter().filter(|call| !call.in_function) {
            let name = block.name(call.name);
            if !checked.defined.contains_key(name.0)
                && !self.known.functions.contains_key(name.0)
                && !self.writer.provides(name)
            {
                self.findings.warning(block.start(call.name), Problem::Undefined(name.to_string()));
            }
        }
    }

    /// Undefines each function whose definition has an error. Under `RunsUpToError`, also writes
    /// what gives the run the status of a syntax error.
    #[cold]
    fn write_effects_of_errors(&mut self, block: Block, purpose: Purpose) {
        let mut errors: Vec<_> = self.findings.errors().collect();
        if errors.is_empty() || purpose != Purpose::Program {
            return;
        }
        errors.sort_unstable();
        let tokens = &block.reading.tokens;
        for definition in &block.reading.definitions {
            let next_error =
                errors.get(errors.partition_point(|&at| at < block.start(definition.start)));
            let is_inside =
                |&at: &usize| definition.end >= tokens.end() || at <= block.start(definition.end);
            if let Some(name) =
                block.defined_name(definition.start).filter(|_| next_error.is_some_and(is_inside))
            {
                self.writer.advise(block, name, "its definition has an error");
                // As a known function, it is neither loaded from the library nor given other advice.
                self.known.functions.insert(name.0.into(), Returns::Value);
                self.glossary.forget(name);
            }
        }
        if self.writer.options.dialect.rules().has(Behaviour::RunsUpToError) {
            self.writer.syntax_error(block);
        }
    }
}
