//! Damages a program, or only disturbs its layout, in the ways that try a reader of source.

use super::dice::Dice;
use crate::product::Calculator;

/// What may stand between two tokens, or be put inside one.
const LAYOUT: [&str; 14] = [
    " ",
    "\t",
    "\n",
    "\r\n",
    "\n\n",
    "\\\n",
    "\\\r\n",
    "/**/",
    "/* \" } */",
    "/* one\n{ two *\n*/",
    "# \" /* {\n",
    "#\\\n",
    "\"two\nlines {\"",
    "\"/* #\"",
];

/// Every token of some dialect, and near misses.
const BC_WORDS: &str = "define auto return if else while for break continue print void quit halt \
    read() last history sqrt length scale ibase obase sh x aB _x x_1 a[] *a[] f( 0 1 1. .5 . .. FF \
    G Z 1e3 1e-2 1E3 1.5E-07 0x1F 1,000 1.2.3 ( ) [ ] { } ; , + - * / % ^ ++ -- = += -= *= /= %= \
    ^= =+ =- =* =/ =% =^ == != < <= > >= ! && || & | ** << >> $ @ ? : ' \" /* */ # \\ é";
const DC_WORDS: &str = "[ ] [] _ . 1 _1 .5 FF 1e3 + - * / % ~ ^ | v p n P f c d r R z Z X x k K \
    i I o O a q Q ? sa la Sa La :a ;a <a >a =a !<a !=a G N ( { ) } # \\ é";

/// The text after a few mutations.
pub fn mutated(text: &[u8], calculator: Calculator, seed: u64) -> Vec<u8> {
    let words = if calculator == Calculator::Bc { BC_WORDS } else { DC_WORDS };
    let words: Vec<_> = words.split(' ').collect();
    let mut dice = Dice::new(!seed);
    let mut text = text.to_vec();
    for _ in 0..dice.roll(1..=6) {
        let pieces = if dice.one_in(4) { text.chunks(1).collect() } else { tokens(&text) };
        text = mutation(pieces, &words, &mut dice);
    }
    text
}

fn mutation(pieces: Vec<&[u8]>, words: &[&str], dice: &mut Dice) -> Vec<u8> {
    let Some(last) = pieces.len().checked_sub(1) else { return Vec::new() };
    let [here, there] = [(); 2].map(|()| dice.roll(0..=last as u32) as usize);
    let (word, byte) = (dice.pick(words).as_bytes(), [dice.roll(0..=255) as u8]);
    let mut pieces = pieces;
    match dice.roll(1..=24) {
        1..=8 => pieces.insert(here, dice.pick(&LAYOUT).as_bytes()),
        9..=12 => pieces.insert(here, word),
        13..=15 => pieces[here] = word,
        16..=18 => drop(pieces.remove(here)),
        19 => pieces.insert(here, pieces[here]),
        20 => pieces.swap(here, there),
        21 => pieces.insert(here, &byte),
        22 => drop(pieces.drain(here..last.min(here + 12))),
        23 => pieces.retain(|piece| *piece != b" "),
        _ => pieces.truncate(here.max(there) + 1),
    }
    pieces.concat()
}

/// Runs of letters and digits, and every other byte alone.
pub fn tokens(text: &[u8]) -> Vec<&[u8]> {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.".contains(byte);
    text.chunk_by(|left, right| is_in_word(left) && is_in_word(right)).collect()
}
