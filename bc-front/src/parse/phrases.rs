//! Shortens a sentence as its tokens arrive, so that the grammar is asked about few strings.
//!
//! A phrase is a string of classes: a sentence so far, or what is inside a pair of brackets. Where
//! an expression may end, the grammar is asked whether the end of the phrase is one. If so, that
//! part becomes a constant, which the grammar takes wherever it takes any expression. So
//! `I(x*0-x[0])x*u(x)` becomes `I(0)0`.
//!
//! What a class makes of a phrase is worked out once. After that a token costs one look-up.

use super::grammar::{Forest, Root};
use crate::dialect::kind::Kind;

/// Every class. Those that no more than lengthen a phrase come first.
const CLASSES: &[u8] = b"0x\"&:?Q,.+-!$*VAIEWFRPSHkf;()[]{}D";

const CONSTANT: u8 = Kind::Decimal.class();
const NAME: u8 = Kind::Name.class();
const INFIX: u8 = Kind::Times.class();
const SIGN: u8 = Kind::Minus.class();
const COMMA: u8 = Kind::Comma.class();
const SEMICOLON: u8 = Kind::InnerSemicolon.class();
const OPEN: u8 = Kind::OpenParenthesis.class();
const CLOSE: u8 = Kind::CloseParenthesis.class();
const OPEN_INDEX: u8 = Kind::OpenBracket.class();
const CLOSE_INDEX: u8 = Kind::CloseBracket.class();
const CLOSE_BRACE: u8 = Kind::CloseBrace.class();
const ELSE: u8 = Kind::Else.class();
const END: u8 = Kind::Newline.class();
/// The keywords that a header in parentheses follows.
const HEADED: [u8; 3] = [Kind::If.class(), Kind::While.class(), Kind::For.class()];
/// The keywords that a list of names follows.
const DECLARING: [u8; 2] = [Kind::Define.class(), Kind::Auto.class()];

/// A longer phrase is unlikely to come again.
const LONGEST: usize = 47;
/// No more phrases are kept than this, so that a stream runs in constant memory.
const MOST: usize = 4096;
/// A line or two have this many phrases, and a library that many. A table that grew from one to the
/// other by doubling would touch twice the memory.
const FEW: usize = 16;
const MANY: usize = 768;

/// The column of each class.
const COLUMNS: [Column; 128] = {
    let (mut columns, mut column) = ([Column(0); 128], 0);
    while column < CLASSES.len() {
        columns[CLASSES[column] as usize] = Column(column as u8);
        column += 1;
    }
    columns
};

/// A class, by its place in [`CLASSES`].
#[derive(Clone, Copy)]
pub struct Column(u8);

impl Column {
    #[inline(always)]
    pub fn of(kind: Kind) -> Self {
        const OF_KIND: [Column; Kind::ALL.len()] = {
            let (mut columns, mut index) = ([Column(0); Kind::ALL.len()], 0);
            while index < columns.len() {
                columns[index] = COLUMNS[Kind::ALL[index].class() as usize];
                assert!(CLASSES[columns[index].0 as usize] == Kind::ALL[index].class());
                index += 1;
            }
            columns
        };
        OF_KIND[kind as usize]
    }

    /// Whether it is neither a separator, a bracket nor `define`.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.0 < COLUMNS[usize::from(END)].0
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Phrase(u16);

impl Phrase {
    pub const EMPTY: Self = Self(0);
    /// Stands for every phrase that is not kept. Its sentence goes to the grammar as it was written.
    const FORGOTTEN: Self = Self(1);

    /// Its cell of the table of successors.
    #[inline(always)]
    fn cell(self, Column(column): Column) -> usize {
        usize::from(self.0) * CLASSES.len() + usize::from(column)
    }
}

/// The phrases make a tree, in which each hangs from the one that lacks its last class.
#[derive(Clone, Copy)]
struct Entry {
    parent: Phrase,
    class: u8,
    length: u8,
    /// The first of its children, and the next of its parent's. Each is `EMPTY` if there is none.
    child: Phrase,
    sibling: Phrase,
    /// Its parse as a sentence, once the grammar has been asked.
    parse: Option<Option<Root>>,
    /// The last phrase in brackets that was joined to it, and the result.
    joined: (Phrase, Phrase),
}

impl Entry {
    const BLANK: Self = Self {
        parent: Phrase::EMPTY,
        class: 0,
        length: 0,
        child: Phrase::EMPTY,
        sibling: Phrase::EMPTY,
        parse: Some(None),
        joined: (Phrase::FORGOTTEN, Phrase::FORGOTTEN),
    };
}

pub struct Phrases {
    entries: Vec<Entry>,
    /// What each class makes of each phrase, or `EMPTY` until that is known.
    successors: Vec<Phrase>,
    pub forest: Forest,
}

impl Default for Phrases {
    fn default() -> Self {
        let mut phrases = Self {
            entries: Vec::with_capacity(FEW),
            successors: Vec::with_capacity(FEW * CLASSES.len()),
            forest: Forest::default(),
        };
        for phrase in [Phrase::EMPTY, Phrase::FORGOTTEN] {
            phrases.add(Entry::BLANK, phrase);
        }
        phrases
    }
}

impl Phrases {
    /// Returns true if so much is kept that it must be dropped before the next block.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.entries.len() == MOST || self.forest.is_full()
    }

    #[inline(always)]
    pub fn then(&mut self, phrase: Phrase, column: Column) -> Phrase {
        match self.successors[phrase.cell(column)] {
            Phrase::EMPTY => self.learn(phrase, column),
            next => next,
        }
    }

    /// `outer`, followed by `inner`, which is a pair of brackets and what they hold.
    #[inline(always)]
    pub fn join(&mut self, outer: Phrase, inner: Phrase) -> Phrase {
        match self.entry(outer).joined {
            (last, whole) if last == inner => whole,
            _ => self.join_anew(outer, inner),
        }
    }

    #[inline(never)]
    fn join_anew(&mut self, outer: Phrase, inner: Phrase) -> Phrase {
        let mut whole = if inner == Phrase::FORGOTTEN { inner } else { outer };
        for &class in self.classes(inner, &mut [0; LONGEST]) {
            whole = self.then(whole, COLUMNS[usize::from(class)]);
        }
        self.entry(outer).joined = (inner, whole);
        whole
    }

    /// The parse of the sentence that ends with this phrase, unless it is faulty or forgotten.
    #[inline]
    pub fn finish(&mut self, phrase: Phrase) -> Option<Root> {
        let sentence = self.then(phrase, COLUMNS[usize::from(END)]);
        self.parse(sentence)
    }

    #[inline(always)]
    fn entry(&mut self, phrase: Phrase) -> &mut Entry {
        &mut self.entries[usize::from(phrase.0)]
    }

    fn classes<'a>(&mut self, mut phrase: Phrase, buffer: &'a mut [u8; LONGEST]) -> &'a [u8] {
        let classes = &mut buffer[..self.entry(phrase).length.into()];
        for class in classes.iter_mut().rev() {
            Entry { class: *class, parent: phrase, .. } = *self.entry(phrase);
        }
        classes
    }

    #[inline(always)]
    fn parse(&mut self, phrase: Phrase) -> Option<Root> {
        self.entry(phrase).parse.unwrap_or_else(|| self.ask_grammar(phrase))
    }

    #[cold]
    fn ask_grammar(&mut self, phrase: Phrase) -> Option<Root> {
        let buffer = &mut [0; LONGEST];
        let classes = self.classes(phrase, buffer);
        let parse = self.forest.parse(classes).ok();
        *self.entry(phrase).parse.insert(parse)
    }

    #[cold]
    fn learn(&mut self, phrase: Phrase, column: Column) -> Phrase {
        let (mut next, mut class) = (phrase, CLASSES[usize::from(column.0)]);
        let buffer = &mut [0; LONGEST];
        if matches!(class, INFIX | SIGN | COMMA | SEMICOLON | CLOSE | CLOSE_INDEX | ELSE | END)
            && let classes = self.classes(phrase, buffer)
            // A sentence with no keyword is parsed whole.
            && (class != END || last_boundary(classes) > 0)
            && let Some(start) = self.expression_at_end(classes)
        {
            (start..classes.len()).for_each(|_| next = self.entry(next).parent);
            next = self.child(next, CONSTANT);
            // After a value, `+` and `-` are no signs.
            class = if class == SIGN { INFIX } else { class };
        }
        if class != END {
            next = self.child(next, class);
        }
        self.successors[phrase.cell(column)] = next;
        next
    }

    /// Where the last expression of a phrase starts, if the phrase ends in a whole one.
    fn expression_at_end(&mut self, classes: &[u8]) -> Option<usize> {
        let mut statement = classes.iter().rev().take_while(|&&class| class != CLOSE_BRACE);
        if statement.any(|class| DECLARING.contains(class)) {
            return None;
        }
        let start = last_boundary(classes);
        let is_expression = match classes[start..] {
            [] | [.., INFIX | SIGN] => false,
            [CONSTANT | NAME] => true,
            _ => {
                let lengthen = |phrase, &class| self.child(phrase, class);
                let end = classes[start..].iter().fold(Phrase::EMPTY, lengthen);
                self.parse(end).is_some_and(|root| self.forest.is_expression(root))
            }
        };
        is_expression.then_some(start)
    }

    /// The phrase with one more class, and nothing shortened.
    fn child(&mut self, parent: Phrase, class: u8) -> Phrase {
        let Entry { child: first, length, .. } = *self.entry(parent);
        let mut child = first;
        while child != Phrase::EMPTY {
            if self.entry(child).class == class {
                return child;
            }
            child = self.entry(child).sibling;
        }
        if parent == Phrase::FORGOTTEN || length == LONGEST as u8 || self.entries.len() == MOST {
            return Phrase::FORGOTTEN;
        }
        let entry = Entry { parent, class, length: length + 1, sibling: first, ..Entry::BLANK };
        child = self.add(Entry { parse: None, ..entry }, Phrase::EMPTY);
        self.entry(parent).child = child;
        child
    }

    fn add(&mut self, entry: Entry, successor: Phrase) -> Phrase {
        if self.entries.len() == FEW {
            self.entries.reserve(MANY);
            self.successors.reserve(MANY * CLASSES.len());
        }
        self.entries.push(entry);
        self.successors.extend([successor; CLASSES.len()]);
        Phrase(self.entries.len() as u16 - 1)
    }
}

/// The place after the last class that no expression can reach back over.
fn last_boundary(classes: &[u8]) -> usize {
    // How many closing brackets have been passed and not matched, and the outermost of them.
    let (mut depth, mut closer) = (0usize, 0);
    for (at, &class) in classes.iter().enumerate().rev() {
        match class {
            CLOSE | CLOSE_INDEX => {
                closer = if depth == 0 { at } else { closer };
                depth += 1;
            }
            OPEN if depth == 1 && at > 0 && HEADED.contains(&classes[at - 1]) => return closer + 1,
            OPEN | OPEN_INDEX if depth > 0 => depth -= 1,
            OPEN | OPEN_INDEX | COMMA | SEMICOLON | CLOSE_BRACE | b'A'..=b'Z' if depth == 0 => {
                return at + 1;
            }
            _ => {}
        }
    }
    0
}
