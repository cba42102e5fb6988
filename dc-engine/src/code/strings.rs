//! Strings, which are also dc's macros.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::{Code, scan};

/// A string, and its instructions once it has been run.
pub struct Macro {
    /// The whole text in which the string was written: nested strings share it.
    pub source: Rc<Vec<u8>>,
    pub range: Range<usize>,
    pub code: OnceCell<Rc<Code>>,
}

impl Macro {
    pub fn new(source: Rc<Vec<u8>>, range: Range<usize>) -> Self {
        Self { source, range, code: OnceCell::new() }
    }

    pub fn of_bytes(bytes: Vec<u8>) -> Self {
        let range = 0..bytes.len();
        Self::new(Rc::new(bytes), range)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.source[self.range.clone()]
    }
}

/// A string in the text, made when it is first pushed.
#[derive(Clone)]
pub struct StringLiteral {
    range: Range<usize>,
    quoting: Quoting,
    value: OnceCell<Rc<Macro>>,
}

/// What a backslash does in a string.
#[derive(Clone, Copy)]
pub enum Quoting {
    None,
    /// It begins an escape such as `\n`.
    Escapes,
    /// It quotes the next byte.
    Backslash,
}

impl StringLiteral {
    pub fn new(range: Range<usize>, quoting: Quoting) -> Self {
        Self { range, quoting, value: OnceCell::new() }
    }
}

impl Code {
    pub fn string(&self, index: u32) -> &Rc<Macro> {
        let StringLiteral { range, quoting, value } = &self.strings[index as usize];
        value.get_or_init(|| {
            Rc::new(match quoting {
                Quoting::None => Macro::new(Rc::clone(&self.source), range.clone()),
                Quoting::Escapes => Macro::of_bytes(scan::unescape(&self.source[range.clone()])),
                Quoting::Backslash => Macro::of_bytes(scan::unquote(&self.source[range.clone()])),
            })
        })
    }
}

/// Code owns its strings and they own their code, to any depth, so this does not recurse.
impl Drop for Code {
    fn drop(&mut self) {
        while let Some(literal) = self.strings.pop() {
            let string = literal.value.into_inner().and_then(Rc::into_inner);
            if let Some(mut code) =
                string.and_then(|string| Rc::into_inner(string.code.into_inner()?))
            {
                self.strings.append(&mut code.strings);
            }
        }
    }
}
