//! What the translator is about to offer. Each item goes as soon as the real one is there.
#![allow(dead_code)]

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Highlight {
    Number,
    String,
    Comment,
    Keyword,
    Name,
    Other,
}

pub fn highlight(_: bc_front::Dialect, _: &[u8]) -> Vec<(Range<usize>, Highlight)> {
    Vec::new()
}
pub fn can_be_freed(_: &str) -> bool {
    true
}
pub fn variable_register(_: bc_front::Dialect, name: &str) -> Option<String> {
    name.starts_with(char::is_alphabetic).then(|| name.to_owned())
}
pub fn translate_reply(_: &[u8], _: &[u8]) -> Result<Vec<u8>, String> {
    Err("not there yet".to_owned())
}

pub struct Function<'a> {
    pub name: &'a str,
    pub head: &'a str,
    pub source: &'a str,
}

pub trait Interim {
    fn keywords(&self) -> std::iter::Empty<&'static str> {
        std::iter::empty()
    }
    fn has_used(&self, _: &str) -> bool {
        true
    }
    fn functions(&self) -> std::iter::Empty<Function<'static>> {
        std::iter::empty()
    }
    fn note_assigned(&mut self, _: &str) {}
    fn expression(&mut self, _: &[u8], _: &mut impl FnMut(&bc_front::Diagnostic)) {}
}
impl Interim for bc_front::Dialect {}
impl Interim for bc_front::Translator {}

pub struct Routine;
impl Routine {
    pub fn name(&self) -> &'static str {
        ""
    }
    pub fn title(&self) -> &'static str {
        ""
    }
    pub fn description(&self) -> &'static str {
        ""
    }
    pub fn signature(&self) -> String {
        String::new()
    }
}
