//! Holds fused code equal to plain code, on random texts that are full of errors.

use std::io;
use std::process::ExitStatus;

use fastrand::Rng;

use super::*;
use crate::code::Instruction;
use crate::{Pulse, Report};

/// Keeps output and diagnostics in one text.
#[derive(Default)]
struct Transcript(Vec<u8>);

impl Host for Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self, _: &mut Vec<u8>) -> io::Result<Pulse> {
        Ok(Pulse::Continue)
    }

    fn report(&mut self, report: &Report) -> io::Result<()> {
        self.write(format!("{} at {}\n", report.fault, report.place.offset).as_bytes())
    }

    fn trace(&mut self, line: &str) -> io::Result<()> {
        self.write(line.as_bytes())
    }

    fn shell(&mut self, _: &[u8]) -> Option<io::Result<ExitStatus>> {
        None
    }

    fn pulse(&mut self) -> io::Result<Pulse> {
        Ok(Pulse::Continue)
    }
}

fn machine() -> Machine<Transcript> {
    let overrides = vec![Setting::MaxDigits(300)];
    Machine::new(Transcript::default(), Options { overrides, ..Options::default() })
}

fn transcript(text: &str, fuse: bool) -> String {
    let mut machine = Machine { fuse, ..machine() };
    machine.refresh_syntax();
    assert_eq!(machine.feed(text.as_bytes()).unwrap(), Flow::Continue);
    String::from_utf8_lossy(&machine.host.0).into_owned()
}

fn commands(random: &mut Rng, native: bool, depth: u32) -> String {
    const OPERANDS: &str = "la lb lc 0 1 2 7 10 _3 1.5 F 1F 9223372036854775807 _9223372036854775808 \
        .00000000000000000001 170141183460469231731687303715884105727 la lb lc 1";
    const OTHERS: &str = "+ + - * * / % d r sa sb sc sa sb ;t :t Sa La [s] p 20k 0k 8i Ai Ai";
    let pick = |random: &mut Rng, words: &'static str| {
        random.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
    };
    let command = |random: &mut Rng| match random.u8(..16) {
        0 if native && depth > 0 => {
            let (then, otherwise) =
                (commands(random, native, depth - 1), commands(random, native, depth - 1));
            format!(
                "la {}{}[{then}]e[{otherwise}]",
                pick(random, OPERANDS),
                pick(random, "< > = !< !> !=")
            )
        }
        1 if native => format!("lb {}{}[@break]", pick(random, OPERANDS), pick(random, "< > = !=")),
        ..8 => pick(random, OPERANDS).to_owned(),
        _ => pick(random, OTHERS).to_owned(),
    };
    (0..random.usize(1..14)).map(|_| command(random)).collect::<Vec<_>>().join(" ")
}

#[test]
fn fused_code_does_what_plain_code_does() {
    let mut random = Rng::with_seed(10);
    for round in 0..6000 {
        let native = round % 2 == 0;
        let body = commands(&mut random, native, 2);
        let text = match native {
            true => format!("#bcdc 1\n1 2 3 4 5 6 7\n0si @loop[li 3=[@break] {body}][li 1+si]\n"),
            false => format!("1 2 3 [{body}]sm lmx lmx lmx\n"),
        } + "Ai la lb lc 0;t 1;t 2;t K f\n";
        assert_eq!(transcript(&text, true), transcript(&text, false), "{text}");
    }
}

#[test]
fn load_operate_store_needs_no_stack() {
    let text = Rc::new(b"lx 3* 1+ sx".to_vec());
    let code = Compiler::compile_macro(&text, 0..text.len(), &mut machine().symbols());
    let fused = &code.instructions[code.entry as usize..];
    assert!(
        matches!(fused, [Instruction::Multiply(_), Instruction::Add(_), Instruction::Return]),
        "{fused:?}"
    );
}
