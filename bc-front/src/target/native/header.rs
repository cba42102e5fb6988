//! The lines by which native text tells the engine its settings and its file.

use std::fmt::{Display, Write};

use crate::options::{DiagnosticForm, Limits, OnError, Options, Warnings};

struct Header(String);

/// `#bcdc 1`, and each setting that differs from that format's default. A later word wins, so the
/// dialect's come before the options'.
pub fn header(options: &Options) -> String {
    let (rules, limits, format) = (options.dialect.rules(), options.limits, options.format);
    let mut header = Header("#bcdc 1".into());
    header.flag(options.dialect.max_input_base() == 16, "max-ibase=16");
    header.flag(rules.face_value_digits, "digits=face");
    header.flag(rules.constants_at_each_use, "constants=use");
    header.flag(rules.scaled_roots, "roots=scaled");
    header.flag(rules.whole_exponents, "exponents=whole");
    header.flag(rules.zero_adds_no_places, "sums=bsd");
    header.flag(rules.spaces_between, "spaces=between");
    header.flag(!rules.engine_settings.is_empty(), rules.engine_settings);
    header.value("max-obase", Some(rules.max_output_base).filter(|&most| most < i32::MAX as u32));

    header.value("columns", options.columns);
    header.flag(options.leading_zero, "zero=leading");
    header.value("round", format.round);
    header.flag(format.trim || rules.pocket_calculator && format.round.is_none(), "trim=zeros");
    header.value("pad", (format.pad > 0).then_some(format.pad));
    header.flag(options.clamp_digits == Some(true) && rules.face_value_digits, "digits=letters");
    header.flag(options.clamp_digits == Some(false) && !rules.face_value_digits, "digits=face");
    header.flag(options.global_stacks, "globals=local");
    header.flag(options.no_shell, "shell=off");
    header.flag(options.on_error == OnError::Stop, "on-error=stop");
    header.flag(options.on_error == OnError::Ignore, "on-error=ignore");
    header.flag(options.warnings == Warnings::Error, "warnings=error");
    header.flag(options.warnings == Warnings::Ignore, "warnings=ignore");
    header.flag(options.diagnostics == Some(DiagnosticForm::Full), "diagnostics=full");
    header.flag(options.diagnostics == Some(DiagnosticForm::Line), "diagnostics=line");

    let changed = |limit: fn(&Limits) -> u32| {
        Some(limit(&limits)).filter(|&value| value != limit(&Limits::DEFAULT))
    };
    header.value("max-digits", changed(|limits| limits.digits));
    header.value("max-depth", changed(|limits| limits.depth));
    header.value("max-index", changed(|limits| limits.index));
    header.value("max-memory", options.max_memory);
    // bc has held the source to these two. Its text is longer and deeper, so they are only ever raised.
    header
        .value("max-nesting", Some(limits.nesting).filter(|&most| most > Limits::DEFAULT.nesting));
    header.value("max-line", Some(limits.line).filter(|&most| most > Limits::DEFAULT.line));
    header.0 + "\n"
}

impl Header {
    fn flag(&mut self, is_set: bool, words: &str) {
        if is_set {
            self.0.extend([" ", words]);
        }
    }

    fn value(&mut self, name: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            _ = write!(self.0, " {name}={value}");
        }
    }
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
