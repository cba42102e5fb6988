//! The lines by which native text tells the engine its settings and its file.

use crate::dialect::behaviour::Behaviour;
use crate::options::Options;

/// `#bcdc 1`, and each setting that differs from that format's default. A later word wins, so the
/// dialect's come before the options'.
pub fn header(options: &Options) -> String {
    let rules = options.dialect.rules();
    let mut header = String::from("#bcdc 1");
    let mut add = |is_set: bool, parts: &[&str]| {
        if is_set {
            header.push(' ');
            header.extend(parts.iter().copied());
        }
    };
    add(options.dialect.max_input_base() == 16, &["max-ibase=16"]);
    for (behaviour, word) in Behaviour::WORDS {
        add(rules.has(behaviour), &[word]);
    }
    add(!rules.engine_settings.is_empty(), &[rules.engine_settings]);
    let most = rules.max_output_base;
    add(most < i32::MAX as u32, &["max-obase=", itoa::Buffer::new().format(most)]);
    let has_no_format = ["round", "trim"].iter().all(|name| options.settings.get(name).is_none());
    add(rules.has(Behaviour::RoundsResults) && has_no_format, &["trim=zeros"]);
    for (name, value) in options.chosen_settings() {
        add(true, &[name, "=", value]);
    }
    header + "\n"
}

/// Names the file that the notes below it speak of.
pub fn file_directive(name: &str) -> Vec<u8> {
    [b"#bcdc file ", &quoted(name.as_bytes())[..], b"\n"].concat()
}

/// A string that holds any bytes and stays on its line.
pub fn quoted(bytes: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(bytes.len() + 8);
    text.push(b'"');
    for &byte in bytes {
        match byte {
            b'\n' => text.extend(b"\\n"),
            b'\t' => text.extend(b"\\t"),
            b'"' | b'\\' => text.extend([b'\\', byte]),
            _ if byte.is_ascii_control() => text.extend(format!("\\x{byte:02X}").bytes()),
            _ => text.push(byte),
        }
    }
    text.push(b'"');
    text
}
