//! What the library is about to offer.
#![allow(dead_code)]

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
