//! The forms in which a number can be written, beyond the plain digits of [`Literal`].

use crate::number::Literal;

/// A number as it was written.
#[derive(Clone, Copy)]
pub enum Numeral<'a> {
    Plain(Literal<'a>),
    /// `1.5e-3`, or `FFe_A`. Whether the exponent is decimal depends on the settings.
    Scientific {
        mantissa: &'a [u8],
        exponent: &'a [u8],
    },
    /// `0x1F.8`, `0o17` or `0b101`, whose digits have this many bits each.
    Binary {
        negative: bool,
        bits: u32,
        digits: &'a [u8],
    },
}

impl<'a> Numeral<'a> {
    pub fn parse(text: &'a [u8]) -> Option<Self> {
        let unsigned = without_sign(text);
        if let [b'0', prefix @ (b'x' | b'o' | b'b'), digits @ ..] = unsigned {
            let bits = match prefix {
                b'x' => 4,
                b'o' => 3,
                _ => 1,
            };
            let count = digits.iter().filter(|&&byte| char::from(byte).is_digit(1 << bits)).count();
            let points = usize::from(digits.contains(&b'.'));
            let negative = unsigned.len() < text.len();
            return (count > 0 && count + points == digits.len()).then_some(Self::Binary {
                negative,
                bits,
                digits,
            });
        }
        let Some(at) = memchr::memchr(b'e', text) else {
            return Literal::parse(text).map(Self::Plain);
        };
        let (mantissa, exponent) = (&text[..at], &text[at + 1..]);
        let (digits, exponent) = match exponent {
            [b'+', digits @ ..] => (digits, digits),
            _ => (without_sign(exponent), exponent),
        };
        let is_digit = |byte: &u8| byte.is_ascii_digit() || byte.is_ascii_uppercase();
        (Literal::parse(mantissa).is_some() && !digits.is_empty() && digits.iter().all(is_digit))
            .then_some(Self::Scientific { mantissa, exponent })
    }
}

pub fn without_sign(text: &[u8]) -> &[u8] {
    match text {
        [b'_' | b'-', rest @ ..] => rest,
        _ => text,
    }
}

/// The digits with each letter that the base lacks made its largest digit, unless it stands alone.
pub fn with_letters_clamped(text: &[u8], base: u32) -> Vec<u8> {
    let largest =
        char::from_digit(base - 1, base).map_or(b'Z', |digit| digit.to_ascii_uppercase() as u8);
    let is_alone = without_sign(text).len() == 1;
    let clamp =
        |&byte: &u8| if byte.is_ascii_uppercase() && !is_alone { byte.min(largest) } else { byte };
    text.iter().map(clamp).collect()
}
