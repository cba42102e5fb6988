//! Keeps native text harmless if it is given to another dc.
//!
//! Each guard is a line that our dc passes over, and that makes another print a message and quit. It
//! is put in once, before the first line that such a dc would misread.

/// For every other dc. Ours stores the copy in the long register `pq+`; the others store it in
/// register `{`, print the string and quit.
const NOTICE: &str =
    "[This text is for bcdc's dc. For another, use bc -c --target=NAME]ds{pq+}s_\n";

/// What follows the `#` of a comment, for a dc that would take it for commands.
const COMMENT_GUARD: &str =
    "[This dc would run the comments below: translate for its own target]pq\n";

/// OpenBSD's dc takes what lies beyond its buffer for commands. That holds 1,024 bytes there, and
/// 8,192 on Linux.
const SHORT_COMMENT: usize = 1000;
const LARGEST_COMMENT_BUFFER: usize = 8192;

/// The dcs that have been stopped. Each level includes those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stopped {
    #[default]
    None,
    WithoutComments,
    WithoutLongComments,
    All,
}

impl Stopped {
    /// Puts into `text` the guards that it needs and that have not gone before it.
    pub fn guard(&mut self, text: &mut Vec<u8>) {
        if *self == Self::All {
            return;
        }
        let mut guarded = Vec::new();
        let mut rest = &text[..];
        while !rest.is_empty() && *self < Self::All {
            let (length, needed) = next_group(rest);
            if needed > *self {
                *self = needed;
                guarded.extend(needed.line().bytes());
            }
            guarded.extend(&rest[..length]);
            rest = &rest[length..];
        }
        guarded.extend(rest);
        *text = guarded;
    }

    /// The guard that stops these dcs.
    pub fn line(self) -> String {
        match self {
            Self::None => String::new(),
            Self::WithoutComments => format!("#{COMMENT_GUARD}"),
            Self::WithoutLongComments => {
                format!("#{}{COMMENT_GUARD}", " ".repeat(LARGEST_COMMENT_BUFFER))
            }
            Self::All => NOTICE.into(),
        }
    }
}

/// The length of the first line with the comments above it, which nothing may come between, and
/// the dcs that must not read them. A header stands alone, and holds none of the source.
fn next_group(text: &[u8]) -> (usize, Stopped) {
    let (mut length, mut needed) = (0, Stopped::None);
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        length += line.len();
        if line.starts_with(b"#bcdc 1") {
            break;
        }
        needed = needed.max(must_not_read(line));
        if !line.starts_with(b"#") {
            break;
        }
    }
    (length, needed)
}

/// The dcs that would misread a line. It is classic only if it has none but the commands listed here.
fn must_not_read(mut line: &[u8]) -> Stopped {
    loop {
        line = match line {
            [] => return Stopped::None,
            [b'#', comment @ ..] if comment.len() > SHORT_COMMENT => {
                return Stopped::WithoutLongComments;
            }
            [b'#', ..] => return Stopped::WithoutComments,
            [b'l' | b's', register, rest @ ..] if *register != b'{' => rest,
            [b'[', rest @ ..] => match rest.iter().position(|byte| b"[]\\".contains(byte)) {
                Some(end) if rest[end] == b']' => &rest[end + 1..],
                _ => return Stopped::All,
            },
            [command, rest @ ..]
                if b"0123456789ABCDEF._ \n+-*/%^vkKiIoOXZdnpP".contains(command) =>
            {
                rest
            }
            _ => return Stopped::All,
        };
    }
}
