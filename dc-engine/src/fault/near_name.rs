//! Finds the name that an unknown one is a misspelling of.

/// The candidate that is the fewest edits from `name`, if few enough for a name of its length.
pub fn nearest<'a>(name: &[u8], candidates: impl Iterator<Item = &'a [u8]>) -> Option<String> {
    const LONGEST: usize = 64;
    let allowed = match name.len() {
        ..3 | LONGEST.. => return None,
        3..6 => 1,
        _ => 2,
    };
    let distance = |candidate| (0..=allowed).find(|&edits| is_within(edits, name, candidate));
    let (_, best) =
        candidates.filter_map(|candidate| Some((distance(candidate)?, candidate))).min()?;
    Some(best.escape_ascii().to_string())
}

/// Whether so many edits are enough. An edit adds, drops or changes a letter, or exchanges two.
fn is_within(edits: usize, from: &[u8], to: &[u8]) -> bool {
    if from.len().abs_diff(to.len()) > edits {
        return false;
    }
    let same = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    let (from, to) = (&from[same..], &to[same..]);
    let after = |dropped: usize, added: usize| is_within(edits - 1, &from[dropped..], &to[added..]);
    match (from, to) {
        ([], _) | (_, []) => true,
        _ if edits == 0 => false,
        ([a, b, ..], [c, d, ..]) if (a, b) == (d, c) && after(2, 2) => true,
        _ => after(1, 1) || after(1, 0) || after(0, 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_slip_is_found_and_a_distant_name_is_not() {
        let near = |name: &str| {
            nearest(name.as_bytes(), ["rate", "total", "interest"].map(str::as_bytes).into_iter())
        };
        for (slip, meant) in [
            ("rat", "rate"),
            ("rates", "rate"),
            ("gate", "rate"),
            ("toatl", "total"),
            ("intrset", "interest"),
        ] {
            assert_eq!(near(slip).as_deref(), Some(meant), "{slip}");
        }
        for distant in ["ra", "tear", "taotl2x", "internal"] {
            assert_eq!(near(distant), None, "{distant}");
        }
    }
}
