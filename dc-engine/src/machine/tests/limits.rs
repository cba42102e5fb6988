//! Holds every command in the tables to the gate, on huge operands and by every route.

use std::io;
use std::process::ExitStatus;

use num_bigint::BigInt;

use crate::allocations::USAGE;
use crate::compile::spelling::{Help, help};
use crate::fault::Fault;
use crate::host::{Host, Pulse, Report};
use crate::machine::{Flow, Machine, Options};
use crate::settings::dialect::Dialect;

const LIMIT: u64 = 2 << 20;
/// The digits of a huge operand, which takes 830 kB.
const DIGITS: u32 = 2_000_000;
/// What a command may take without asking.
const MODEST_BYTES: i64 = 400_000;

/// A host that stops the machine as soon as it has delivered the output for some long work.
#[derive(Default)]
struct Impatient {
    /// Its memory is said to be at the limit, whatever is in use.
    is_full: bool,
    has_flushed: bool,
    faults: Vec<Fault>,
}

impl Host for Impatient {
    fn write(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.has_flushed = true;
        Ok(())
    }

    fn read_line(&mut self, _: &mut Vec<u8>) -> io::Result<Pulse> {
        Ok(Pulse::Continue)
    }

    fn report(&mut self, report: &Report) -> io::Result<()> {
        self.faults.push(report.fault.clone());
        Ok(())
    }

    fn trace(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn shell(&mut self, _: &[u8]) -> Option<io::Result<ExitStatus>> {
        None
    }

    fn pulse(&mut self) -> io::Result<Pulse> {
        Ok(if std::mem::take(&mut self.has_flushed) { Pulse::Interrupt } else { Pulse::Continue })
    }

    fn memory_in_use(&self) -> Option<u64> {
        Some(if self.is_full { LIMIT } else { USAGE.get().now.max(0) as u64 })
    }
}

fn machine(dialect: Dialect, header: &str) -> Machine<Impatient> {
    let words = [&format!("max-memory={LIMIT}"), "on-error=continue"];
    let overrides = words.map(|word| word.parse().unwrap()).into();
    let options = Options { dialect, overrides, interruptible: true, ..Options::default() };
    let mut machine = Machine::new(Impatient::default(), options);
    assert_eq!(machine.feed(header.as_bytes()).unwrap(), Flow::Continue);
    machine
}

/// Registers `a` and `b` are nearly equal, with unequal places. `w` is whole, `t` is tiny, and `n`
/// is short, but as a count, an exponent or a scale it makes a huge result.
const OPERANDS: [&str; 6] = ["la", "lb", "lw", "lt", "ln", "3"];

fn set_operands(machine: &mut Machine<Impatient>) {
    let units = (BigInt::ONE << (u64::from(DIGITS) * 3322 / 1000)) / 7;
    for (register, units, scale) in [
        ("a", &units * 10 + 1, DIGITS / 2 + 1),
        ("b", BigInt::clone(&units), DIGITS / 2),
        ("w", -&units, 0),
        ("t", BigInt::ONE, DIGITS),
        ("n", BigInt::from(2 * DIGITS), 0),
    ] {
        machine.set_number(register, units, scale).unwrap();
    }
}

/// The command with each choice of operands, or with none if it takes more text than a register.
fn uses(Help { spelling, effect, .. }: Help) -> Vec<String> {
    if spelling.contains('[') || spelling == "!command" {
        return Vec::new();
    }
    let mut uses = vec![spelling.clone()];
    for operand in
        effect.split(' ').take_while(|&name| name != "--").collect::<Vec<_>>().iter().rev()
    {
        let choices: &[&str] = match *operand {
            "s" if spelling == "@printf" => {
                &["[%d]", "[%f]", "[%e]", "[%g]", "[%x]", "[%3000000d]", "[%.3000000f]"]
            }
            "s" => &["[1]"],
            _ => &OPERANDS,
        };
        uses = uses
            .iter()
            .flat_map(|rest| choices.iter().map(move |first| format!("{first} {rest}")))
            .collect();
    }
    uses
}

/// Work on a huge number takes memory, if only for a power of ten. So where none is left, a command
/// that allocates much has begun long work without delivering output, or a chance to stop it.
#[test]
fn no_command_begins_long_work_without_asking() {
    let mut failures = Vec::new();
    for (dialect, header, is_for_printing) in [
        (Dialect::Gnu, "#bcdc 1\n", false),
        (Dialect::Gnu, "#bcdc 1 numbers=real guard=10 round=scale\n", false),
        (Dialect::Bsd, "", false),
        (Dialect::OpenBsd, "", false),
        (Dialect::Gnu, "#bcdc 1 round=scale\n", true),
        (Dialect::Gnu, "#bcdc 1 round=3000000\n", true),
        (Dialect::Gnu, "#bcdc 1 significant=3000000\n", true),
        (Dialect::Gnu, "#bcdc 1 pad=3000000\n", true),
    ] {
        let mut machine = machine(dialect, header);
        set_operands(&mut machine);
        machine.host.is_full = true;
        let prints =
            |help: &Help| help.meaning.starts_with("Prints") || help.spelling == "@visible";
        let commands = help(dialect).into_iter().filter(|help| !is_for_printing || prints(help));
        for uses in commands.map(uses) {
            // A line is run directly or as plain code, and a macro is fused.
            let routes =
                |text| [format!("{text}\n"), format!("[{text}]x\n"), format!("lnk {text}\n")];
            let takes_much = |line: &String| {
                (machine.host.has_flushed, machine.intake.position.seeks_mark) = (false, false);
                machine.host.faults.clear();
                _ = machine.feed(b"c Ai Ao 0k\n").unwrap();
                USAGE.take();
                _ = machine.feed(line.as_bytes()).unwrap();
                USAGE.get().peak > MODEST_BYTES
            };
            let line = uses.iter().flat_map(routes).find(takes_much);
            failures.extend(line.map(|line| format!("{dialect:?}: {header}{line}")));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn no_stream_of_short_lines_grows_far_past_the_limit() {
    type Line = fn(u32) -> String;
    let streams: [(&str, Line); 8] = [
        ("", |_| "1\n".to_owned()),
        ("", |_| "[a]Sa\n".to_owned()),
        ("[\n", |_| "more and more of a string that never ends\n".to_owned()),
        ("#bcdc 1\n", |_| "1\n".to_owned()),
        ("#bcdc 1\n", |_| "1 ".repeat(200_000) + "\n"),
        ("#bcdc 1\n", |line| format!("1s{{v{line}}}\n")),
        ("#bcdc 1\n", |line| format!(".5 {line}:a\n")),
        ("#bcdc 1\n", |line| format!("@define{{f{line}(x)}}[lx]\n")),
    ];
    for (start, line) in streams {
        let mut machine = machine(Dialect::Gnu, start);
        USAGE.take();
        let is_over = |machine: &Machine<Impatient>| {
            // A stream that keeps nothing from one refusal to the next may go on.
            !machine.host.faults.is_empty() && USAGE.get().now < LIMIT as i64 / 2
        };
        let end = (0..1_000_000).find(|&number| {
            machine.feed(line(number).as_bytes()).unwrap() == Flow::Quit || is_over(&machine)
        });
        let (peak, sample) = (USAGE.get().peak, line(0).chars().take(30).collect::<String>());
        assert_eq!(machine.host.faults.first(), Some(&Fault::TooMuchMemory(LIMIT)), "{sample}");
        assert!(end.is_some() && peak < 20 << 20, "{sample}: {peak} bytes at line {end:?}");
    }
}
