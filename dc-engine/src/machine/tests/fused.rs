//! Holds fused code equal to plain code, on random texts that are full of errors.

use std::rc::Rc;

use fastrand::Rng;

use super::{Transcript, transcript};
use crate::code::Instruction;
use crate::compile::Compiler;
use crate::machine::{Flow, Machine, Options};
use crate::settings::dialect::Dialect;

/// The header words that change what an instruction does.
const RULES: [&str; 8] = [
    "",
    "",
    "sums=bsd",
    "numbers=real guard=10",
    "globals=local",
    "arrays=grow recovery=onward",
    "ranges=refuse exponents=whole",
    "fractions=scale exponents=unscaled recovery=onward",
];

fn options(dialect: Dialect, max_digits: u32) -> Options {
    let words = [&format!("max-digits={max_digits}"), "on-error=continue"];
    Options {
        dialect,
        overrides: words.map(|word| word.parse().unwrap()).into(),
        ..Options::default()
    }
}

/// Random commands. `calls` are the ways to run other code from them.
struct Writer {
    random: Rng,
    native: bool,
    calls: &'static str,
}

impl Writer {
    const OPERANDS: &str = "la lb lc la lb lc 0 1 1 2 7 10 _3 1.5 0.00 F 1F K 9223372036854775807 \
        _9223372036854775808 .00000000000000000001 170141183460469231731687303715884105727";
    const OTHERS: &str = "+ + - * * / % d d r r sa sb sc sa sb dsa ;t :t Sa La Sb Lb SaSbLaLb \
        dSa%La 2^ 0r^ _1^ 1.5^ 2.0^ G ( [s] p z 20k 50k 0k _1k 8i Ai Ai";
    const NATIVE: &str = "@load{a} @load{u} @mod @floordiv 3@places 2@presetscale";
    const RELATIONS: &str = "< > = !< !> !=";

    fn pick(&mut self, words: &'static str) -> &'static str {
        self.random.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
    }

    fn commands(&mut self, depth: u32) -> String {
        let count = self.random.usize(1..14);
        (0..count).map(|_| self.command(depth)).collect::<Vec<_>>().join(" ")
    }

    fn command(&mut self, depth: u32) -> String {
        let (operand, relation) = (self.pick(Self::OPERANDS), self.pick(Self::RELATIONS));
        match self.random.u8(..40) {
            0 | 1 if self.native && depth > 0 => {
                let (then, otherwise) = (self.commands(depth - 1), self.commands(depth - 1));
                format!("la {operand}{relation}[{then}]e[{otherwise}]")
            }
            2 if self.native && depth > 0 => {
                let (start, limit) = (self.pick("0 _1 1.5 3 [s]"), self.pick("2 3 2.5"));
                let test = match self.random.bool() {
                    true => format!("l{depth} {limit}{}", self.pick("< !>")),
                    false => format!("{limit} l{depth} {}", self.pick("> !<")),
                };
                let body = self.commands(depth - 1);
                format!("{start}s{depth} @loop[{test}[@break] {body}][l{depth} 1+s{depth}]")
            }
            3 if self.native => format!("lb {operand}{relation}[@break]"),
            4 if self.native => self.pick(Self::NATIVE).to_owned(),
            5 => format!("{relation}{}", self.pick("n n a nea")),
            6 => self.pick(self.calls).to_owned(),
            7 => "lx ".repeat(self.random.usize(..20)),
            ..22 => operand.to_owned(),
            _ => self.pick(Self::OTHERS).to_owned(),
        }
    }
}

#[test]
fn fused_code_does_what_plain_code_does() {
    let mut writer = Writer { random: Rng::with_seed(10), native: false, calls: "" };
    for round in 0..6000 {
        (writer.native, writer.calls) = (round % 2 == 0, "lnx dx");
        let inner = writer.commands(1);
        let text = if writer.native {
            writer.calls =
                "@call{f(_,_)} lalb@call{f(_,_)} la1-@call{h(_)} 7+@call{h(_)} @call{g()} lnx";
            format!(
                "#bcdc 1 {}\n1 2 3 4 5 6 7 [d1+]sn\n\
                 @define{{f(b,a)}}[@auto{{c,1}} @loop[{inner} @break] la @return]\n\
                 @define{{h(c)}}[lc 2* @return]\n\
                 0si @loop[li 3=[@break] {}][li 1+si]\n",
                RULES[writer.random.usize(..RULES.len())],
                writer.commands(2)
            )
        } else {
            format!("1 2 3 [d1+]sn [{inner}]sm lmx lmx lmx\n")
        } + "Ai la lb lc 0;t 1;t 2;t K f La La Lb f\n";
        let dialect =
            [Dialect::Gnu, Dialect::Solaris, Dialect::Bsd, Dialect::OpenBsd][round / 2 % 4];
        // Under a low limit, medium numbers take the path that checks it.
        let max_digits = if round % 3 == 0 { 300 } else { 6000 };
        let [fused, plain] =
            [true, false].map(|fuse| transcript(&text, options(dialect, max_digits), fuse));
        assert_eq!(fused, plain, "{dialect:?}: {text}");
    }
}

/// The names of the instructions that a macro is fused to.
fn fused(text: &str) -> String {
    let mut machine = Machine::new(Transcript::default(), Options::default());
    assert_eq!(machine.feed(b"#bcdc 1\n").unwrap(), Flow::Continue);
    let text = Rc::new(text.as_bytes().to_vec());
    let code = Compiler::compile_macro(&text, 0..text.len(), &mut machine.symbols());
    let name = |instruction: &Instruction| {
        format!("{instruction:?}").chars().take_while(char::is_ascii_alphabetic).collect()
    };
    code.instructions[code.entry as usize..].iter().map(name).collect::<Vec<String>>().join(" ")
}

#[test]
fn everyday_text_needs_no_stack() {
    assert_eq!(fused("lx 3* 1+ sx"), "Multiply Add Return");
    assert_eq!(fused("li 1+ d si 10>m"), "Add JumpIfNotLess Run Return");
    assert_eq!(fused("K so 0k lx 1/sx lo k"), "GetScale SetScale Divide SetScale Return");
    assert_eq!(fused("ln 1- @call{f(_)}"), "CallOffset Subtract CallOne Return");
    assert_eq!(fused("Sa Sb La Lb - sc"), "Take Take Subtract Return");
    assert_eq!(
        fused("@loop[li ln!>[@break] li d;t 2+r:t][li 1+si]"),
        "JumpIfNotLess Fetch Add Put Count Add JumpIfLess Jump Return"
    );
}
