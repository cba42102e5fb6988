//! Writes the dc text of blocks for one target, with whatever must come before each.

mod classic;
mod extras;
pub mod library;
pub mod native;

use self::classic::Classic;
use self::extras::Extra;
use self::library::Loader;
use self::native::guard::Stopped;
use self::native::page::{Annotation, Buffers, Page};
use self::native::{Native, bytes, header};
use crate::check::Checked;
use crate::check::knowledge::Knowledge;
use crate::dcs::Target;
use crate::lex::block::{Block, Name};
use crate::lower::emitter::Emitter;
use crate::lower::{Author, Lowering, Source};
use crate::options::Options;

/// What a block's text is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Program,
    /// An assignment that comes from an option, and has no source to speak of.
    Preset,
    /// One expression, whose value is left on the stack.
    Value,
    /// One expression that is typed in reply to `read()`, while a program runs.
    Reply,
}

pub struct Writer {
    pub options: Options,
    /// The emitter for another dc. The native one is made anew for each block.
    classic: Option<Box<Classic>>,
    loader: Loader,
    /// The file that has begun, until a note has needed its name.
    unnamed_file: Option<String>,
    input_base_was_set: bool,
    history_was_used: bool,
    /// The other dcs that native text has stopped, if it is guarded against them.
    stopped: Option<Stopped>,
    buffers: Buffers,
}

impl Writer {
    pub fn new(options: Options) -> Self {
        let mut buffers = Buffers::default();
        let classic = (options.target != Target::Native).then(|| Box::new(Classic::new(&options)));
        if classic.is_none() {
            buffers.text = header::header(&options).into_bytes();
        }
        let stopped = (classic.is_none() && !options.runs_in_process).then(Stopped::default);
        Self {
            options,
            classic,
            loader: Loader::default(),
            unnamed_file: None,
            input_base_was_set: false,
            history_was_used: false,
            stopped,
            buffers,
        }
    }

    /// The text that is ready. The caller empties it.
    #[inline]
    pub fn text(&mut self) -> &mut Vec<u8> {
        if let Some(stopped) = &mut self.stopped {
            stopped.guard(&mut self.buffers.text);
        }
        &mut self.buffers.text
    }

    /// Gives back the memory that a large block has taken.
    pub fn release(&mut self) {
        self.buffers.release();
    }

    pub fn begin(&mut self, file: &str) {
        self.unnamed_file = Some(file.to_owned());
    }

    #[inline]
    pub fn block(
        &mut self,
        block: Block,
        checked: &Checked,
        known: &mut Knowledge,
        purpose: Purpose,
    ) {
        if checked.needs_extras() {
            self.prepare(block, checked, known, purpose);
        }
        let source = Source {
            block,
            tree: &checked.tree,
            dialect: self.options.dialect,
            author: Author::Program,
        };
        let annotation = match purpose {
            Purpose::Preset | Purpose::Reply => Annotation::Nothing,
            _ if self.options.explain => Annotation::Source,
            _ => Annotation::Notes,
        };
        if let Some(classic) = &mut self.classic {
            if annotation == Annotation::Source {
                classic.explain(block);
            }
            lower(&mut **classic, source, checked, purpose);
            return classic.finish(&mut self.buffers.text);
        }
        self.input_base_was_set |= checked.uses.sets_input_base;
        let start = self.buffers.text.len();
        let page = Page::new(block, annotation, &mut self.buffers);
        let mut emitter = Native::new(page, &self.options, self.input_base_was_set);
        lower(&mut emitter, source, checked, purpose);
        if emitter.page.finish()
            && let Some(file) = self.unnamed_file.take()
        {
            bytes::insert(&mut self.buffers.text, start, &header::file_directive(&file));
        }
    }

    /// `22 @presetscale`, for the native target.
    pub fn preset_scale(&mut self, scale: u32) {
        self.buffers.text.extend(format!("{scale} @presetscale\n").bytes());
    }

    /// Leaves a function undefined, with advice for whoever calls it.
    pub fn advise(&mut self, block: Block, name: Name, advice: &str) {
        self.extra(block, Extra::Undefine { name, advice });
    }

    pub fn syntax_error(&mut self, block: Block) {
        self.extra(block, Extra::SyntaxError);
    }
}

#[inline]
fn lower(out: &mut impl Emitter, source: Source, checked: &Checked, purpose: Purpose) {
    let mut lowering = Lowering::new(out, source);
    match purpose {
        Purpose::Program | Purpose::Preset => lowering.statements(checked.items),
        Purpose::Value | Purpose::Reply => lowering.values(checked.items),
    }
}
