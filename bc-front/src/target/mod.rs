//! Writes the dc text of blocks for one target, with whatever must come before each.

mod extras;
pub mod library;
pub mod native;
mod portable;

use rustc_hash::FxHashSet;

use self::extras::Extra;
use self::library::Loader;
use self::native::page::{self, Annotation, Page, Paper};
use self::native::{Native, header};
use self::portable::Portable;
use crate::check::Checked;
use crate::check::knowledge::Knowledge;
use crate::lex::block::{Block, Name};
use crate::lower::emitter::Emitter;
use crate::lower::{Author, Lowering, Source};
use crate::options::{Options, Target};

/// What a block's text is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Program,
    /// An assignment that comes from an option, and has no source to speak of.
    Preset,
    /// One expression, whose value is left on the stack.
    Value,
    /// The same, for a running program that has its own functions and notes.
    Reply,
}

pub struct Writer {
    pub options: Options,
    /// The portable target's state; the native one has none.
    portable: Option<Box<Portable>>,
    loader: Loader,
    advised: FxHashSet<Box<[u8]>>,
    /// The file that has begun, until a note has needed its name.
    unnamed_file: Option<String>,
    input_base_was_set: bool,
    history_was_used: bool,
    pub paper: Paper,
}

impl Writer {
    pub fn new(options: Options) -> Self {
        let mut paper = Paper::default();
        let portable =
            (options.target != Target::Native).then(|| Box::new(Portable::new(&options)));
        if portable.is_none() {
            paper.text = header::header(&options).into_bytes();
        }
        Self {
            options,
            portable,
            loader: Loader::default(),
            advised: FxHashSet::default(),
            unnamed_file: None,
            input_base_was_set: false,
            history_was_used: false,
            paper,
        }
    }

    pub fn begin(&mut self, file: &str) {
        self.unnamed_file = Some(file.to_owned());
    }

    #[inline]
    pub fn block(
        &mut self,
        block: Block,
        parsed: &Checked,
        known: &mut Knowledge,
        purpose: Purpose,
    ) {
        if parsed.needs_extras() {
            self.prepare(block, parsed, known, purpose);
        }
        let source = Source {
            block,
            tree: &parsed.tree,
            dialect: self.options.dialect,
            author: Author::Program,
            scale_may_vary: known.has_set_scale,
        };
        let annotation = match purpose {
            Purpose::Preset | Purpose::Reply => Annotation::Nothing,
            _ if self.options.explain => Annotation::Source,
            _ => Annotation::Notes,
        };
        if let Some(portable) = &mut self.portable {
            if parsed.uses.halt || parsed.uses.sets_input_base {
                portable.become_careful(&mut self.paper.text);
            }
            lower(&mut **portable, source, parsed, purpose);
            let heading =
                if annotation == Annotation::Source { commented(block) } else { Vec::new() };
            return portable.finish(&heading, &mut self.paper.text);
        }
        self.input_base_was_set |= parsed.uses.sets_input_base;
        let start = self.paper.text.len();
        let page = Page::new(block, annotation, &mut self.paper);
        let mut emitter = Native::new(page, &self.options, self.input_base_was_set);
        lower(&mut emitter, source, parsed, purpose);
        if emitter.page.finish()
            && let Some(file) = self.unnamed_file.take()
        {
            page::insert(&mut self.paper.text, start, &header::file_directive(&file));
        }
    }

    /// `22 @presetscale`, for the native target.
    pub fn preset_scale(&mut self, scale: u32) {
        self.paper.text.extend(format!("{scale} @presetscale\n").bytes());
    }

    /// A definition with an error in it leaves its function undefined.
    pub fn undefine(&mut self, block: Block, name: Name) {
        self.extra(block, Extra::Undefine { name, advice: "its definition has an error" });
    }

    pub fn syntax_error(&mut self, block: Block) {
        self.extra(block, Extra::SyntaxError);
    }
}

#[inline]
fn lower(out: &mut impl Emitter, source: Source, parsed: &Checked, purpose: Purpose) {
    let mut lowering = Lowering::new(out, source);
    match purpose {
        Purpose::Program | Purpose::Preset => lowering.statements(parsed.items),
        Purpose::Value | Purpose::Reply => lowering.values(parsed.items),
    }
}

/// A block's source as comments for any dc. Some count brackets even there, and some refuse all but ASCII.
fn commented(block: Block) -> Vec<u8> {
    let mut text = Vec::new();
    for index in 0..block.line_count() {
        text.extend(b"# ");
        text.extend(block.line(index).iter().map(|&byte| match byte {
            b'[' => b'(',
            b']' => b')',
            b' '..=b'~' if byte != b'\\' => byte,
            _ => b' ',
        }));
        text.push(b'\n');
    }
    text
}
