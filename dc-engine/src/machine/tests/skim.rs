//! Holds the skimming of a function's body equal to compiling it.

use fastrand::Rng;

use super::transcript;
use crate::compile::spelling::help;
use crate::machine::Options;
use crate::settings::dialect::Dialect;

#[test]
fn a_body_ends_in_the_same_place_whether_or_not_it_is_compiled() {
    const TOKENS: &str = r##"[ ] ] ]e[ ][ <[ !=[ @block[ @loop[@break] @loop[@break][ [a] ["] [#] "]" "[" "\"" " '1L' ' #] #[
        l{a[]} s{]} l] s[ s" l# l s ; ls l{ { } < <a ! @call{g(a[])} @abs{ @ 1 2 p p e
        @call @auto{ @load{a#} @length l{} l{a} } != !<"##;
    let mut tokens: Vec<_> = TOKENS.split_whitespace().map(str::to_owned).collect();
    tokens.extend(["\n", "\n", "\n", "\n\n", "\n\n"].map(str::to_owned));
    let is_unfit = |spelling: &String| {
        ["q", "Q", "x", "@halt", "@exit"].contains(&&**spelling)
            || ["@loop", "@rand", "@irand", "@seed"].iter().any(|word| spelling.starts_with(word))
    };
    let commands = help(Dialect::Gnu).into_iter().map(|help| help.spelling);
    let commands: Vec<_> = commands.filter(|spelling| !is_unfit(spelling)).collect();
    let mut random = Rng::with_seed(12);
    for _ in 0..4000 {
        let mut text = "#bcdc 1 max-digits=100 max-depth=9\n@define{f(x)}[".to_owned();
        for _ in 0..random.usize(..10) {
            let kind = if random.u8(..4) == 0 { &commands } else { &tokens };
            text += random.choice(kind).unwrap();
            text += if random.bool() { " " } else { "" };
        }
        text += "]\n1p\n]\n2p\n]\n3p 4@call{f(_)} f\n";
        let [skimmed, compiled] =
            [true, false].map(|is_fast| transcript(&text, Options::default(), is_fast));
        assert_eq!(skimmed, compiled, "{text}");
    }
}
