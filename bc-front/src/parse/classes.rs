//! Makes sentences that the grammar treats alike into one string of classes.
//!
//! Where its neighbours settle what a token is, it takes a commoner class that means the same
//! there. So `a-1` and `2*b` are one string, and more sentences are found remembered.

use crate::dialect::kind::Kind;

const CONSTANT: u8 = Kind::Decimal.class();
const NAME: u8 = Kind::Name.class();
const INFIX: u8 = Kind::Times.class();
const SIGN: u8 = Kind::Minus.class();
const STEP: u8 = Kind::Increment.class();
const OPEN: u8 = Kind::OpenParenthesis.class();
const CLOSE: u8 = Kind::CloseParenthesis.class();
const OPEN_INDEX: u8 = Kind::OpenBracket.class();
const CLOSE_INDEX: u8 = Kind::CloseBracket.class();
const END: u8 = Kind::Newline.class();
const DEFINE: u8 = Kind::Define.class();

#[inline]
pub fn generalise(classes: &mut [u8]) {
    // A statement that starts with a keyword may have a header, and a sign may follow its `)`.
    let has_no_header = !classes[0].is_ascii_uppercase();
    let mut previous = END;
    for at in 0..classes.len() {
        previous = match classes[at] {
            // A variable beside an operator is a value, as a number is.
            NAME => match (previous, classes.get(at + 1).copied().unwrap_or(END)) {
                (STEP | DEFINE, _) | (_, OPEN | OPEN_INDEX | STEP) => NAME,
                (INFIX | SIGN, _) | (_, INFIX | SIGN) => CONSTANT,
                _ => NAME,
            },
            // After a value, `+` and `-` are no signs.
            SIGN if matches!(previous, CONSTANT | CLOSE_INDEX)
                || previous == CLOSE && has_no_header =>
            {
                INFIX
            }
            class => class,
        };
        classes[at] = previous;
    }
}
