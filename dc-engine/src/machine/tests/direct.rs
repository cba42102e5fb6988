//! Holds the direct executor equal to compiled code.

use fastrand::Rng;

use super::transcript;
use crate::machine::Options;

#[test]
fn a_line_does_the_same_whether_or_not_it_is_compiled() {
    const COMMANDS: &str = "0 1 2 7 10 _3 _.5 1.5 0.00 . F 1F 12\\\n3 999999999999999999 99999999999999999999 \
            la l{bb} la l{bb} 1 2 + + - * * / % d r sa s{bb} s. ;{t[]} :{t[]} p p 20k 0k k 2@presetscale 16i Ai Ai [s] \
            @block[1\n2/] w 2^ _1^ 1.5^ v G N X Z n P \"a\\n\" @length @mod @negate @floordiv 2@places";
    const HEADERS: [&str; 5] = [
        "",
        "sums=bsd arrays=grow",
        "numbers=real guard=10",
        "round=2 max-index=3 recovery=onward",
        "max-digits=100 digits=face",
    ];
    let commands: Vec<_> = COMMANDS.split(' ').collect();
    let mut random = Rng::with_seed(11);
    for _ in 0..3000 {
        let mut text = format!(
            "#bcdc 1 max-digits=300 {}\n#bcdc file \"p\"\n",
            HEADERS[random.usize(..HEADERS.len())]
        );
        for line in 1..6 {
            if random.bool() {
                text += &format!("#@{line}0:2,3,4,5,6,7,8,9 the source line\n");
            }
            for _ in 0..random.usize(..12) {
                text += commands[random.usize(..commands.len())];
                text += if random.u8(..8) == 0 { "" } else { " " };
            }
            text += "\n";
        }
        text += "Ai la l{bb} l. @count{t[]} K f\n";
        let [direct, compiled] =
            [true, false].map(|is_fast| transcript(&text, Options::default(), is_fast));
        assert_eq!(direct, compiled, "{text}");
    }
}
