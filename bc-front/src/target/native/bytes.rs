//! Adds short pieces to a text. Their lengths vary too much for a processor to predict, so each is
//! copied in parts of a fixed size, which may overlap or be cut back.

/// Adds the first `length` of some bytes.
#[inline(always)]
pub fn append_first<const N: usize>(text: &mut Vec<u8>, bytes: [u8; N], length: usize) {
    let end = text.len() + length;
    text.extend_from_slice(&bytes);
    text.truncate(end);
}

#[inline(always)]
pub fn append(text: &mut Vec<u8>, piece: &[u8]) {
    match piece.len() {
        length @ 1..4 => {
            append_first(text, [piece[0], piece[length / 2], piece[length - 1], 0], length)
        }
        _ => text.extend_from_slice(piece),
    }
}

#[inline]
pub fn insert(text: &mut Vec<u8>, at: usize, inserted: &[u8]) {
    let end = text.len();
    text.extend_from_slice(inserted);
    text.copy_within(at..end, at + inserted.len());
    text[at..][..inserted.len()].copy_from_slice(inserted);
}

/// Adds `sign`, and then a number in decimal.
#[inline(always)]
pub fn write_count(text: &mut Vec<u8>, sign: u8, count: u64) {
    if count >= 100 {
        return write_large_count(text, sign, count);
    }
    let (tens, units) = (b'0' + count as u8 / 10, b'0' + count as u8 % 10);
    let first = if count < 10 { units } else { tens };
    append_first(text, [sign, first, units, 0], 2 + usize::from(count >= 10));
}

#[inline(never)]
fn write_large_count(text: &mut Vec<u8>, sign: u8, count: u64) {
    text.push(sign);
    append(text, itoa::Buffer::new().format(count).as_bytes());
}

/// Copies source into a comment, byte for byte, with nothing that could end the comment.
#[inline]
pub fn write_inert(text: &mut Vec<u8>, source: &[u8]) {
    let is_control = |byte: u8| byte.is_ascii_control() && byte != b'\t';
    // A whole part is tested at once, and the last overlaps the one before it.
    let has_control = |part: &[u8; 8]| part.iter().fold(false, |any, &it| any | is_control(it));
    match source.last_chunk() {
        Some(last) if !source.as_chunks().0.iter().chain([last]).any(has_control) => {
            text.extend_from_slice(source)
        }
        _ => text.extend(source.iter().map(|&byte| if is_control(byte) { b' ' } else { byte })),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_piece_is_written_as_it_would_be_byte_by_byte() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in 0..2000 {
            let piece: Vec<_> = (0..random.usize(..30)).map(|_| random.u8(..)).collect();
            let is_kept = |byte: u8| byte == b'\t' || !byte.is_ascii_control();
            let inert = piece.iter().map(|&byte| if is_kept(byte) { byte } else { b' ' });
            let mut text = Vec::new();
            append(&mut text, &piece);
            write_count(&mut text, b':', count);
            write_inert(&mut text, &piece);
            assert_eq!(text, [piece.clone(), format!(":{count}").into(), inert.collect()].concat());
        }
    }
}
