//! Puts advice in the text for each function that is called and not defined.
//!
//! A library often calls a function that it defines further down. So the names wait until a block
//! calls something at the top level, which is the first time that one of them could run.

use rustc_hash::FxHashSet;

use crate::check::Checked;
use crate::check::knowledge::Knowledge;
use crate::diagnose::advice::for_unknown_function;
use crate::lex::block::{Block, Name};
use crate::target::Writer;

/// Seeking a near name takes time, so it is done for no more names than this.
const MOST_SEARCHES: usize = 200;

#[derive(Default)]
pub struct Adviser {
    /// Every name that has been called while it was unknown.
    seen: FxHashSet<Box<[u8]>>,
    /// Those of them that have not been looked at, in the order of their calls.
    waiting: Vec<Box<[u8]>>,
    searches: usize,
    /// The names of the library's functions, from the first search on.
    library: Option<Vec<&'static str>>,
}

impl Adviser {
    /// Writes the advice that must come before a block's text.
    #[inline]
    pub fn advise(
        &mut self,
        block: Block,
        checked: &Checked,
        known: &Knowledge,
        writer: &mut Writer,
    ) {
        if self.searches == MOST_SEARCHES {
            return;
        }
        for call in &checked.unknown_calls {
            let name = block.name(call.name).0;
            if !self.seen.contains(name) {
                self.seen.insert(name.into());
                self.waiting.push(name.into());
            }
        }
        if checked.uses.top_level_call && !self.waiting.is_empty() {
            self.search(block, checked, known, writer);
        }
    }

    #[cold]
    fn search(&mut self, block: Block, checked: &Checked, known: &Knowledge, writer: &mut Writer) {
        for name in self.waiting.drain(..) {
            let is_defined =
                known.functions.contains_key(&name) || checked.defined.contains_key(&name);
            let name = Name(&name);
            if is_defined
                || writer.provides(name)
                || writer.options.dialect.is_replaceable_random(name.0)
            {
                continue;
            }
            let defined = known.functions.keys().chain(checked.defined.keys());
            let defined = defined.map(|name| Name(name).as_str());
            let options = &writer.options;
            let library = self.library.get_or_insert_with(|| {
                options.library.routines(options.edition()).map(|it| it.name()).collect()
            });
            if let Some(advice) = for_unknown_function(name.as_str(), options, library, defined) {
                writer.advise(block, name, &advice);
            }
            self.searches += 1;
            if self.searches == MOST_SEARCHES {
                break;
            }
        }
    }
}
