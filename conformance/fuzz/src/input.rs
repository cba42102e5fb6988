//! A fuzzer's input: a line of one-letter switches, and then the text.

use bc_front::{Diagnostic, Dialect, Settings, Target, Translator};
use dc_engine::Machine;

use crate::{LIBRARY, Sandbox};

/// Low enough that a short input reaches each, and that no single operation is long.
const LIMITS: [(&str, &str); 3] =
    [("max-digits", "500"), ("max-depth", "50"), ("max-nesting", NESTING)];
const NESTING: &str = "150";
/// The switches that choose a setting, in bc and in dc.
const SETTINGS: [(u8, &str, &str); 9] = [
    (b'z', "zero", "leading"),
    (b'd', "digits", "letters"),
    (b'g', "globals", "local"),
    (b'W', "warnings", "error"),
    (b'r', "round", "2"),
    (b's', "significant", "5"),
    (b'T', "trim", "zeros"),
    (b'P', "pad", "5"),
    (b'm', "max-line", "80"),
];
/// The switch for each of the engine's dialects, in the order of `Dialect::ALL`.
const DC_DIALECTS: [u8; dc_engine::Dialect::ALL.len()] = *b"GNSBO";
const _: () = assert!(Dialect::ALL.len() <= 10, "each of bc's dialects has a digit");

pub struct Input<'a> {
    switches: &'a [u8],
    pub text: &'a [u8],
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        Self { switches: parts.next().unwrap_or_default(), text: parts.next().unwrap_or_default() }
    }

    pub fn has(&self, switch: u8) -> bool {
        self.switches.contains(&switch)
    }

    pub fn has_word(&self, word: &[u8]) -> bool {
        self.text.windows(word.len()).any(|window| window == word)
    }

    pub fn lines(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.text.split_inclusive(|&byte| byte == b'\n')
    }

    pub fn bc_options(&self) -> bc_front::Options {
        let dialect = (b'0'..).zip(Dialect::ALL).find(|&(digit, _)| self.has(digit));
        // Each `p` moves on to the next target.
        let target = self.switches.iter().filter(|&&switch| switch == b'p').count();
        let mut settings = Settings::default();
        settings.set("max-nesting", if self.has(b'm') { "3" } else { NESTING });
        self.settings().for_each(|(name, value)| settings.set(name, value));
        bc_front::Options {
            dialect: dialect.map(|(_, dialect)| dialect).unwrap_or_default(),
            target: Target::ALL[target % Target::ALL.len()],
            warn_of_extensions: self.has(b'w'),
            interactive: self.has(b'i'),
            explain: self.has(b'e'),
            library: &LIBRARY,
            load_library: self.has(b'l'),
            settings,
            ..Default::default()
        }
    }

    fn settings(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let chosen = SETTINGS.into_iter().filter(|&(switch, ..)| self.has(switch));
        chosen.map(|(_, name, value)| (name, value))
    }

    /// Hands over the dc text as it becomes ready, for as long as `take` returns true.
    pub fn translate(&self, options: bc_front::Options, mut take: impl FnMut(&[u8]) -> bool) {
        let mut translator = Translator::new(options);
        translator.begin("input");
        for line in self.lines() {
            // What follows `quit` is input too.
            _ = translator.line(line, &mut Self::examine);
            if !take(translator.text()) {
                return;
            }
            translator.text().clear();
        }
        translator.end(&mut Self::examine);
        take(translator.text());
    }

    /// Asserts what the commands rely on when they show a diagnostic.
    pub fn examine(diagnostic: &Diagnostic) {
        assert!(diagnostic.offset <= diagnostic.text.len(), "outside its line: {diagnostic:?}");
        assert!(!diagnostic.problem.to_string().is_empty());
    }

    pub fn dc_options(&self) -> dc_engine::Options {
        let mut dialects = DC_DIALECTS.into_iter().zip(dc_engine::Dialect::ALL);
        let dialect = dialects.find(|&(switch, _)| self.has(switch));
        let extended = self.has(b'x').then_some(("extended-registers", "on"));
        let words = LIMITS.into_iter().chain(self.settings()).chain(extended);
        let setting = |(name, value)| format!("{name}={value}").parse().expect("it is a setting");
        dc_engine::Options {
            dialect: dialect.map(|(_, dialect)| dialect).unwrap_or_default(),
            overrides: words.map(setting).collect(),
            hints: self.has(b'i'),
            trace: self.has(b't'),
            ..Default::default()
        }
    }

    /// A machine that is interrupted after so many pulses.
    pub fn machine(&self, options: dc_engine::Options, pulses: u32) -> Machine<Sandbox> {
        let has_seed = options.dialect == dc_engine::Dialect::Bsd;
        let mut machine = Machine::new(Sandbox::new(pulses, self.text), options);
        if has_seed {
            _ = machine.feed(b"1j\n");
        }
        if self.has(b'R') {
            _ = machine.feed(b"#bcdc 1 numbers=real guard=10 round=scale\n");
        } else if self.has(b'n') {
            _ = machine.feed(b"#bcdc 1\n");
        }
        machine
    }
}
