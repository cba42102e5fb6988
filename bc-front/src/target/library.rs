//! Emits the library's routines under their private names, and the functions that programs call.

use rustc_hash::FxHashSet;

use super::classic::Classic;
use super::native::Native;
use super::native::page::{Annotation, Buffers, Page};
use crate::check::{Checked, read_library};
use crate::dcs::Target;
use crate::dialect::Dialect;
use crate::dialect::behaviour::Behaviour;
use crate::lex::block::Name;
use crate::library::catalogue::Routine;
use crate::lower::emitter::{Callee, Declaration, Emitter, Exit, Variable};
use crate::lower::{Author, Lowering, Source};
use crate::options::Options;
use crate::parse::tree::{LocalKind, Operator};

/// Remembers which routines have been emitted.
#[derive(Default)]
pub struct Loader {
    loaded: FxHashSet<&'static str>,
}

impl Loader {
    /// Appends the definitions that `routine` needs and that are not there yet.
    pub fn load(&mut self, routine: Routine, classic: Option<&mut Classic>, out: &mut Vec<u8>) {
        let target = if classic.is_some() { Target::Portable } else { Target::Native };
        let missing = routine.needs(target).filter(|it| self.loaded.insert(it.defined_name()));
        let Some(classic) = classic else {
            return missing.for_each(|routine| out.extend(routine.native().bytes()));
        };
        for routine in missing {
            let outcome = read(routine.source(), routine.needs(target), |source, checked| {
                Lowering::new(classic, source).statements(checked.items);
            });
            debug_assert!(outcome.is_ok(), "the build has checked this source");
            classic.finish(out);
        }
    }
}

/// Defines a form of the function that programs call, and may redefine.
///
/// | Form | dc |
/// |---|---|
/// | The first | `@define{log(x)}[@keep lx @call{lib.log(_)} @return]` |
/// | Another, with a kernel | `@overload{log(x,base)}[lx lbase @log @return]` |
pub fn define_public<E: Emitter>(out: &mut E, callee: Callee, routine: Routine, dialect: Dialect) {
    let parameters: Vec<_> = routine.parameters().map(declaration).collect();
    let sets_scale = dialect.rules().has(Behaviour::LibraryAtScale20);
    out.define(callee, &parameters, 0, |out| {
        // A body that ends in an error may leave the scale changed. A kernel never does.
        if sets_scale || !E::HAS_KERNELS || routine.kernel().is_none() {
            out.keep_scale();
        }
        out.begin_statement(0);
        if sets_scale {
            out.digit("A");
            out.duplicate();
            out.sum(Operator::Add);
            out.store(Variable::Scale, 0);
        }
        for parameter in &parameters {
            match parameter.kind {
                LocalKind::Number => out.load(Variable::Named(parameter.name)),
                _ => out.pass_array(parameter.name),
            }
        }
        let arrays = parameters.iter().map(|it| (it.kind != LocalKind::Number).then_some(it.name));
        out.call(Callee::Library(Name::of(routine.defined_name())), arrays, 0);
        out.exit(Exit::Return);
        out.end_statement();
    });
}

/// The library's arrays are all passed by reference.
fn declaration(parameter: &str) -> Declaration<'_> {
    match parameter.strip_prefix('*').and_then(|array| array.strip_suffix("[]")) {
        Some(array) => Declaration { name: Name::of(array), kind: LocalKind::ArrayReference },
        None => Declaration { name: Name::of(parameter), kind: LocalKind::Number },
    }
}

/// Translates a routine's source, for the library of `options`.
pub fn native_text(text: &str, options: &Options) -> Result<String, String> {
    let mut buffers = Buffers::default();
    read(text, options.library.everything(), |source, checked| {
        let page = Page::new(source.block, Annotation::Nothing, &mut buffers);
        let mut emitter = Native::new(page, options, false);
        Lowering::new(&mut emitter, source).statements(checked.items);
        emitter.page.finish();
    })?;
    Ok(String::from_utf8_lossy(&buffers.text).into_owned())
}

/// Parses library source that may call `callees`, and hands each block to `take`.
/// It is shallow enough for any stack.
pub fn read(
    text: &str,
    callees: impl Iterator<Item = Routine>,
    mut take: impl FnMut(Source, &Checked),
) -> Result<(), String> {
    read_library(text, callees, |block, checked| {
        let (tree, dialect) = (&checked.tree, Dialect::default());
        take(Source { block, tree, dialect, author: Author::Library }, checked);
    })
}
