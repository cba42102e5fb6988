//! The `-l` library: translated to native text when bcdc is built, and emitted
//! a function at a time, when a program first mentions it.

use std::collections::HashSet;

use super::native::page::{Annotation, Page, Paper};
use super::native::{self, Native};
use crate::diagnose::findings::Findings;
use crate::dialect::Dialect;
use crate::lex::block::Name;
use crate::lex::{Lexer, Progress};
use crate::lower::emitter::{Callee, Declaration, Emitter, Exit, Variable};
use crate::lower::{Author, Lowering, Source};
use crate::options::Options;
use crate::parse::knowledge::Knowledge;
use crate::parse::tree::{LocalKind, Operator};
use crate::parse::{Parsed, Parser};

/// One function of the library. A name that ends in `_` is hidden from programs.
#[derive(Clone, Copy, Debug)]
pub struct Routine {
    pub name: &'static str,
    pub arity: usize,
    /// The routines that it calls, with a space between.
    pub calls: &'static str,
    pub source: &'static str,
    pub native: &'static str,
}

/// A [`Routine`] that has just been made.
#[derive(Debug)]
pub struct CompiledRoutine {
    pub name: String,
    pub arity: usize,
    pub calls: String,
    pub source: String,
    pub native: String,
}

impl Routine {
    pub fn is_public(&self) -> bool {
        !self.name.ends_with('_')
    }
}

/// Translates a file of the library, or says what is wrong with it.
pub fn compile_library(source: &str) -> Result<Vec<CompiledRoutine>, String> {
    let mut routines = Vec::new();
    read(source, |source, parsed| {
        let ([definition], block) = (&parsed.tree.definitions[..], source.block) else { return };
        let (options, mut paper) = (Options::default(), Paper::default());
        let mut emitter =
            Native::new(Page::new(block, Annotation::Nothing, &mut paper), &options, false);
        Lowering::new(&mut emitter, source).statements(parsed.items);
        emitter.page.finish();
        let mut calls: Vec<_> =
            parsed.unknown_calls.iter().map(|call| block.name(call.name).as_str()).collect();
        calls.sort_unstable();
        calls.dedup();
        routines.push(CompiledRoutine {
            name: block.name(definition.name).to_string(),
            arity: parsed.tree.locals[definition.parameters].len(),
            calls: calls.join(" "),
            source: String::from_utf8_lossy(block.source).into_owned(),
            native: String::from_utf8_lossy(&paper.text).into_owned(),
        });
    })?;
    Ok(routines)
}

/// Parses library source, and hands each block to `take`. It is shallow enough for any stack.
pub(crate) fn read(text: &str, mut take: impl FnMut(Source, &Parsed)) -> Result<(), String> {
    let options = Options::default();
    let (mut lexer, mut parser, mut findings) =
        (Lexer::new(&options), Parser::default(), Findings::new(&options));
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        if lexer.line(line.as_bytes(), 0, number, &mut findings) == Progress::Open {
            continue;
        }
        let block = lexer.block(line.as_bytes());
        _ = parser.parse(block, usize::MAX, &options, &mut Knowledge::default(), &mut findings);
        if let Some(finding) = findings.problems.first() {
            return Err(format!("line {}: {}", block.line_number(finding.at), finding.problem));
        }
        let (tree, dialect) = (&parser.parsed.tree, options.dialect);
        take(
            Source { block, tree, dialect, author: Author::Library, scale_may_vary: true },
            &parser.parsed,
        );
        lexer.clear();
    }
    Ok(())
}

/// Remembers which routines have been emitted.
#[derive(Default)]
pub(crate) struct Loader {
    loaded: HashSet<&'static str>,
}

impl Loader {
    /// The routines that `name` needs and that have not been emitted yet, callees first.
    pub fn missing(
        &mut self,
        name: &str,
        library: &'static [Routine],
        has_kernels: bool,
    ) -> Vec<&'static Routine> {
        let Some(routine) = library.iter().find(|routine| routine.name == name) else {
            return Vec::new();
        };
        if has_kernels && native::kernel(name).is_some() || !self.loaded.insert(routine.name) {
            return Vec::new();
        }
        let callees =
            routine.calls.split(' ').flat_map(|callee| self.missing(callee, library, has_kernels));
        callees.chain([routine]).collect()
    }
}

/// Defines the function that programs call, and may redefine: `@define{s(x)}[@keep lx @sin @return]`.
pub(crate) fn define_public(out: &mut impl Emitter, routine: &Routine, dialect: Dialect) {
    let parameters: Vec<_> = ["x", "y", "z"][..routine.arity]
        .iter()
        .map(|name| Declaration { name: Name::of(name), kind: LocalKind::Number })
        .collect();
    out.define(Callee::Program(Name::of(routine.name)), &parameters, 0, |out| {
        out.keep_scale();
        out.begin_statement(0);
        if dialect.rules().library_at_scale_20 {
            out.digit("A");
            out.duplicate();
            out.sum(Operator::Add);
            out.store(Variable::Scale, 0);
        }
        parameters.iter().for_each(|parameter| out.load(Variable::Named(parameter.name)));
        out.call(Callee::Library(Name::of(routine.name)), parameters.iter().map(|_| None), 0);
        out.exit(Exit::Return);
        out.end_statement();
    });
}
