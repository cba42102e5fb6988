//! Takes a whole block through the parser and the writer, and reports what is found on the way.

use super::Flow;
use super::glossary::Glossary;
use super::stack::with_enough_stack;
use crate::check::knowledge::{Knowledge, Returns};
use crate::diagnose::findings::{Diagnostic, Findings};
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::lex::block::Block;
use crate::options::{Options, Target};
use crate::parse::tree::StatementKind;
use crate::parse::{NoRoom, Parser};
use crate::target::{Purpose, Writer};

/// Everything after the lexer.
pub struct Stages {
    parser: Parser,
    pub writer: Writer,
    pub findings: Findings,
    pub known: Knowledge,
    pub glossary: Glossary,
    pub ambiguities: Vec<(u64, Ambiguity)>,
    pub may_halt: bool,
    /// Nothing later could run, or be translated.
    has_ended: bool,
    file: String,
}

impl Stages {
    pub fn new(options: Options) -> Self {
        Self {
            parser: Parser::default(),
            findings: Findings::new(&options),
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
        self.parser = Parser::default();
        self.writer.paper.release();
    }

    #[inline]
    pub fn conclude(
        &mut self,
        block: Block,
        purpose: Purpose,
        report: &mut dyn FnMut(&Diagnostic),
    ) -> Flow {
        if self.writer.options.target != Target::Native
            && let Some(asked) = self.writer.options.unportable()
        {
            self.findings.error(0, Problem::NotPortable(asked));
            self.has_ended = true;
        } else if !block.reading.is_refused {
            let earlier = self.findings.problems.len();
            let fits = with_enough_stack(|room| {
                self.findings.problems.truncate(earlier);
                self.translate(block, room, purpose)
            });
            if !fits {
                self.findings.error(0, Problem::NoRoomForNesting);
            }
        }
        if !self.findings.problems.is_empty() {
            self.answer_errors(block, purpose);
            self.findings.report(block, &self.file, report);
        }
        if self.findings.is_comparing() {
            let found = self.findings.take_ambiguities();
            self.ambiguities
                .extend(found.map(|(at, ambiguity)| (block.line_number(at), ambiguity)));
        }
        if self.has_ended { Flow::Quit } else { Flow::Continue }
    }

    fn translate(&mut self, block: Block, room: usize, purpose: Purpose) -> Result<(), NoRoom> {
        if !self.parser.parse(
            block,
            room,
            &self.writer.options,
            &mut self.known,
            &mut self.findings,
        )? {
            return Ok(());
        }
        let parsed = &self.parser.parsed;
        if matches!(purpose, Purpose::Value | Purpose::Reply) {
            if self.findings.has_errors() {
                return Ok(());
            }
            if !parsed.is_one_expression(block) {
                self.findings.error(0, Problem::NotOneExpression);
                return Ok(());
            }
        }
        if self.writer.options.target != Target::Native {
            self.warn_of_undefined_functions(block);
            if self.findings.has_errors()
                && !self.writer.options.dialect.rules().has(Behaviour::RunsUpToError)
            {
                return Ok(());
            }
        }
        let parsed = &mut self.parser.parsed;
        self.writer.block(block, parsed, &mut self.known, purpose);
        if self.writer.options.interactive && purpose == Purpose::Program {
            self.glossary.learn(block, parsed);
        }
        if !parsed.defined.is_empty() {
            self.known.functions.extend(parsed.defined.drain());
        }
        if parsed.uses.halt {
            self.may_halt = true;
            // Text that does not end its dc would have it read on to no purpose.
            let is_certain = parsed.tree.statements[parsed.items]
                .iter()
                .any(|item| matches!(item.kind, StatementKind::Halt));
            self.has_ended = is_certain && !self.writer.options.halt_ends_dc();
        }
        Ok(())
    }

    /// Another dc cannot name the function that it fails to find.
    fn warn_of_undefined_functions(&mut self, block: Block) {
        let parsed = &self.parser.parsed;
        for call in parsed.unknown_calls.iter().filter(|call| !call.in_function) {
            let name = block.name(call.name);
            if !parsed.defined.contains_key(name.0)
                && !self.known.functions.contains_key(name.0)
                && !self.writer.provides(name)
            {
                self.findings.warning(block.start(call.name), Problem::Undefined(name.to_string()));
            }
        }
    }

    /// Writes what the block's errors do to the run.
    #[cold]
    fn answer_errors(&mut self, block: Block, purpose: Purpose) {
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
                self.writer.undefine(block, name);
                self.known.functions.insert(name.0.into(), Returns::Value);
                self.glossary.forget(name);
            }
        }
        if self.writer.options.dialect.rules().has(Behaviour::RunsUpToError) {
            self.writer.syntax_error(block);
        }
    }
}
