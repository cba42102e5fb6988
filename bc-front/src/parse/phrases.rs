//! Shortens a sentence as its tokens arrive, so that the grammar is asked about few strings.
//!
//! A phrase is a string of classes: a sentence so far, or what is inside a pair of brackets. Where
//! an expression may end, the grammar is asked whether the end of the phrase is one. If so, that
//! part becomes a constant, which the grammar takes wherever it takes any expression. So
//! `I(x*0-x[0])x*u(x)` becomes `I(0)0`.
//!
//! What a class makes of a phrase is worked out once. After that a token costs one look-up.

use rustc_hash::{FxBuildHasher, FxHashMap};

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

/// A phrase's classes, and then zeros up to the last byte, which is their count.
type Key = [u8; LONGEST + 1];

struct Entry {
    key: Key,
    /// Its parse as a sentence, once the grammar has been asked.
    parse: Option<Option<Root>>,
    /// The last phrase in brackets that was joined to it, and the result.
    joined: (Phrase, Phrase),
}

pub struct Phrases {
    entries: Vec<Entry>,
    /// What each class makes of each phrase, or `EMPTY` until that is known.
    successors: Vec<Phrase>,
    by_key: FxHashMap<Key, Phrase>,
    pub forest: Forest,
}

impl Default for Phrases {
    fn default() -> Self {
        let mut phrases = Self {
            entries: Vec::with_capacity(8),
            successors: Vec::with_capacity(8 * CLASSES.len()),
            by_key: FxHashMap::with_capacity_and_hasher(7, FxBuildHasher),
            forest: Forest::default(),
        };
        for phrase in [Phrase::EMPTY, Phrase::FORGOTTEN] {
            phrases.add([0; LONGEST + 1], Some(None), phrase);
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
        match self.entries[usize::from(outer.0)].joined {
            (last, whole) if last == inner => whole,
            _ => self.join_anew(outer, inner),
        }
    }

    #[inline(never)]
    fn join_anew(&mut self, outer: Phrase, inner: Phrase) -> Phrase {
        let mut whole = if inner == Phrase::FORGOTTEN { inner } else { outer };
        for index in 0..self.classes(inner).len() {
            whole = self.then(whole, COLUMNS[usize::from(self.classes(inner)[index])]);
        }
        self.entries[usize::from(outer.0)].joined = (inner, whole);
        whole
    }

    /// The parse of the sentence that ends with this phrase, unless it is faulty or forgotten.
    #[inline]
    pub fn finish(&mut self, phrase: Phrase) -> Option<Root> {
        let sentence = self.then(phrase, COLUMNS[usize::from(END)]);
        self.parse(sentence)
    }

    #[inline]
    fn classes(&self, phrase: Phrase) -> &[u8] {
        classes_of(&self.entries[usize::from(phrase.0)].key)
    }

    #[inline]
    fn parse(&mut self, phrase: Phrase) -> Option<Root> {
        let Entry { key, parse, .. } = &mut self.entries[usize::from(phrase.0)];
        *parse.get_or_insert_with(|| self.forest.parse(classes_of(key)).ok())
    }

    #[cold]
    fn learn(&mut self, phrase: Phrase, column: Column) -> Phrase {
        let mut buffer = self.entries[usize::from(phrase.0)].key;
        let (mut length, mut class) = (self.classes(phrase).len(), CLASSES[usize::from(column.0)]);
        if matches!(class, INFIX | SIGN | COMMA | SEMICOLON | CLOSE | CLOSE_INDEX | ELSE | END)
            // A sentence with no keyword is parsed whole.
            && (class != END || last_boundary(&buffer[..length]) > 0)
            && let Some(start) = self.expression_at_end(&buffer[..length])
        {
            (buffer[start], length) = (CONSTANT, start + 1);
            // After a value, `+` and `-` are no signs.
            class = if class == SIGN { INFIX } else { class };
        }
        buffer[length] = class;
        let next = self.keep(&buffer[..length + usize::from(class != END)]);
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
                let end = self.keep(&classes[start..]);
                self.parse(end).is_some_and(|root| self.forest.is_expression(root))
            }
        };
        is_expression.then_some(start)
    }

    fn keep(&mut self, classes: &[u8]) -> Phrase {
        if classes.len() > LONGEST || self.entries.len() == MOST {
            return Phrase::FORGOTTEN;
        }
        let mut key = [0; LONGEST + 1];
        key[..classes.len()].copy_from_slice(classes);
        key[LONGEST] = classes.len() as u8;
        let new = Phrase(self.entries.len() as u16);
        let phrase = *self.by_key.entry(key).or_insert(new);
        if phrase == new {
            self.add(key, None, Phrase::EMPTY);
        }
        phrase
    }

    fn add(&mut self, key: Key, parse: Option<Option<Root>>, successor: Phrase) {
        let joined = (Phrase::FORGOTTEN, Phrase::FORGOTTEN);
        self.entries.push(Entry { key, parse, joined });
        self.successors.extend([successor; CLASSES.len()]);
    }
}

#[inline]
fn classes_of(key: &Key) -> &[u8] {
    &key[..key[LONGEST].into()]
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
