//! Holds the translator's short cuts equal to building every tree in full.

use fastrand::Rng;

use super::Translator;
use crate::dialect::Dialect;
use crate::options::Options;

/// `v` and `w` are void. Each `N` of a form stands for one of these names, and each `0` for a number.
const NAMES: [&str; 7] = ["x", "total", "v", "w", "pi", "abc", "g"];
const NUMBERS: [&str; 5] = ["0", "16", "2.50", "1e3", "K"];
const START: [&str; 3] = ["define void v(x) { }\n", "define void w(x) { }\n", "define g(x) { }\n"];

fn pick(random: &mut Rng, choices: &'static str) -> &'static str {
    random.choice(choices.split('|').collect::<Vec<_>>()).unwrap()
}

fn line_of(form: &str, random: &mut Rng) -> String {
    let fill = |character| match character {
        'N' => random.choice(NAMES).unwrap().to_owned(),
        '0' => random.choice(NUMBERS).unwrap().to_owned(),
        _ => character.to_string(),
    };
    form.chars().map(fill).collect::<String>() + "\n"
}

fn options(random: &mut Rng) -> Options {
    let (dialect, load_library) = (random.choice(Dialect::ALL).unwrap(), random.bool());
    Options { dialect, load_library, ..Options::default() }
}

/// The text and the diagnostics of a line.
fn outcome(translator: &mut Translator, line: &str) -> String {
    let mut found = String::new();
    _ = translator.line(line.as_bytes(), &mut |it| found += &format!("{}\n", it.problem));
    found + &String::from_utf8_lossy(&std::mem::take(translator.text()))
}

#[test]
fn a_tree_that_is_used_again_gives_what_a_new_one_does() {
    const FORMS: &str = "N = 0|N(0)|N = N(0)|(N(0))|ibase = 0|0 * N; N(N)|if (N) N(0) else N = -0\
        |N = 0 && N = 0|N = 0; N(0) + 0; N|0 = N|N +|define N(N) { N(0) }|define void N(N) { }\
        |for (N = 0; N; N++) N(0)|print N = 0, N(0)|";
    let mut random = Rng::with_seed(2);
    for _ in 0..300 {
        let options = options(&mut random);
        let [mut reusing, mut building] = [(); 2].map(|()| Translator::new(options.clone()));
        let mut lines = START.map(str::to_owned).to_vec();
        for _ in 0..8 {
            let form = pick(&mut random, FORMS);
            lines.extend((0..4).map(|_| line_of(form, &mut random)));
        }
        for line in &lines {
            building.pipeline.release();
            assert_eq!(outcome(&mut reusing, line), outcome(&mut building, line), "{lines:?}");
        }
    }
}

#[test]
fn a_chain_is_the_same_whether_or_not_its_links_are_kept() {
    const OPERANDS: &str = "N|N|0|0|0|-0|-N|!N|(N - 0 * 0 + N - 0 + N + N)|N[0]|N[N + 0]|N(0)|N++\
        |scale|sqrt(N)|(N = 0)|(N < 0)";
    const OPERATORS: &str = " + | + | + | - | - | * | * | / |% | ^ | < | && |--";
    let mut random = Rng::with_seed(3);
    for _ in 0..3000 {
        let options = options(&mut random);
        let mut form = pick(&mut random, "|N = |ibase = 16; |print ").to_owned() + "N";
        for _ in 0..random.usize(..24) {
            form.extend([pick(&mut random, OPERATORS), pick(&mut random, OPERANDS)]);
        }
        let line = line_of(&form, &mut random);
        // A translator that compares dialects keeps every link.
        let [dropping, keeping] = [Translator::new, Translator::comparing_dialects]
            .map(|new| outcome(&mut new(options.clone()), &line));
        assert_eq!(dropping, keeping, "{line}");
    }
}
