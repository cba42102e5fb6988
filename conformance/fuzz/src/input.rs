//! A fuzzer's input: a line of one-letter switches, and then the text.

use bc_front::{Diagnostic, Dialect, Format, Target, Translator, Warnings};
use dc_engine::{Machine, Setting};

use crate::{LIBRARY, Sandbox};

/// Low enough that a short input reaches each, and that no single operation is long.
const LIMITS: [Setting; 3] =
    [Setting::MaxDigits(500), Setting::MaxDepth(50), Setting::MaxNesting(NESTING)];
const NESTING: u32 = 150;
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

    pub fn lines(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.text.split_inclusive(|&byte| byte == b'\n')
    }

    pub fn bc_options(&self) -> bc_front::Options {
        let dialect = (b'0'..).zip(Dialect::ALL).find(|&(digit, _)| self.has(digit));
        let limits = bc_front::Limits { nesting: NESTING, ..Default::default() };
        bc_front::Options {
            dialect: dialect.map(|(_, dialect)| dialect).unwrap_or_default(),
            target: if self.has(b'p') { Target::Portable } else { Target::Native },
            warn_of_extensions: self.has(b'w'),
            interactive: self.has(b'i'),
            explain: self.has(b'e'),
            library: &LIBRARY,
            load_library: self.has(b'l'),
            leading_zero: self.has(b'z'),
            clamp_digits: self.has(b'd').then_some(true),
            global_stacks: self.has(b'g'),
            warnings: if self.has(b'W') { Warnings::Error } else { Warnings::Show },
            format: Format {
                round: self.has(b'r').then_some(2),
                trim: self.has(b'T'),
                pad: if self.has(b'P') { 5 } else { 0 },
            },
            limits: if self.has(b'm') {
                bc_front::Limits { nesting: 3, line: 80, ..limits }
            } else {
                limits
            },
            ..Default::default()
        }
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
        let settings = [
            (b'm', Setting::MaxLine(80)),
            (b'x', Setting::ExtendedRegisters),
            (b'd', Setting::ClampDigits(true)),
            (b'r', Setting::Round(2)),
            (b'T', Setting::Trim),
            (b'P', Setting::Pad(5)),
        ];
        let chosen = settings.into_iter().filter(|&(switch, _)| self.has(switch));
        dc_engine::Options {
            dialect: dialect.map(|(_, dialect)| dialect).unwrap_or_default(),
            overrides: LIMITS.into_iter().chain(chosen.map(|(_, setting)| setting)).collect(),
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
        if self.has(b'n') {
            _ = machine.feed(b"#bcdc 1\n");
        }
        machine
    }
}
