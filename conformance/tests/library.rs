//! Holds each of the engine's kernels to its definition in `lib/`, digit for digit, on seeded
//! random calls. dc runs the kernels, and bc the files, as it would any program.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use conformance::process::{Invocation, Outcome};
use conformance::product;
use fastrand::Rng;

/// What a kernel is given. Some of each kind are outside its domain.
#[derive(Clone, Copy)]
enum Operand {
    /// Of either sign, and below about `10^width`.
    Real { width: usize },
    /// Often a multiple of 15, or next to one.
    Degrees,
    /// Mostly from -1 to 1.
    Fraction,
    /// Mostly positive, and often a perfect power.
    Base,
    /// Often a ratio of small numbers.
    Exponent,
    /// Mostly whole, and of up to so many digits.
    Whole { width: usize },
    /// Mostly whole and not negative, and below this.
    Count { most: u32 },
    /// A prime, or a number that passes half of the test for one.
    NearlyPrime,
}

use Operand::{Base, Count, Degrees, Exponent, Fraction, NearlyPrime, Real, Whole};

type Row = (&'static str, &'static [Operand]);

const REAL: &[Row] = &[
    ("@sin", &[Real { width: 30 }]),
    ("@cos", &[Real { width: 30 }]),
    ("@atan", &[Real { width: 30 }]),
    ("@ln", &[Base]),
    ("@exp", &[Real { width: 3 }]),
    ("@bessel", &[Count { most: 300 }, Real { width: 4 }]),
    ("@pi", &[]),
    ("@tan", &[Real { width: 30 }]),
    ("@sec", &[Real { width: 30 }]),
    ("@csc", &[Real { width: 30 }]),
    ("@cot", &[Real { width: 30 }]),
    ("@sind", &[Degrees]),
    ("@cosd", &[Degrees]),
    ("@tand", &[Degrees]),
    ("@asin", &[Fraction]),
    ("@acos", &[Fraction]),
    ("@angle", &[Real { width: 30 }, Real { width: 30 }]),
    ("@degrees", &[Real { width: 30 }]),
    ("@radians", &[Real { width: 30 }]),
    ("@sinh", &[Real { width: 2 }]),
    ("@cosh", &[Real { width: 2 }]),
    ("@tanh", &[Real { width: 3 }]),
    ("@asinh", &[Real { width: 60 }]),
    ("@acosh", &[Base]),
    ("@atanh", &[Fraction]),
    ("@log", &[Base, Base]),
    ("@pow", &[Base, Exponent]),
    ("@root", &[Base, Exponent]),
    ("@hypot", &[Real { width: 30 }, Real { width: 30 }]),
];

const EXACT: &[Row] = &[
    ("@sign", &[Real { width: 45 }]),
    ("@whole", &[Real { width: 45 }]),
    ("@floor", &[Real { width: 45 }]),
    ("@ceil", &[Real { width: 45 }]),
    ("@rounded", &[Real { width: 20 }, Whole { width: 1 }]),
    ("@inward", &[Real { width: 20 }, Count { most: 30 }]),
    ("@outward", &[Real { width: 20 }, Whole { width: 1 }]),
    ("@gcd", &[Whole { width: 60 }, Whole { width: 60 }]),
    ("@lcm", &[Whole { width: 60 }, Whole { width: 60 }]),
    ("@modinv", &[Whole { width: 60 }, NearlyPrime]),
    ("@isprime", &[Whole { width: 6 }]),
    ("@isprime", &[NearlyPrime]),
    ("@fact", &[Count { most: 900 }]),
    ("@comb", &[Count { most: 900 }, Count { most: 400 }]),
    ("@comb", &[Whole { width: 25 }, Count { most: 100 }]),
    ("@perm", &[Whole { width: 25 }, Count { most: 100 }]),
    ("@fib", &[Count { most: 900 }]),
    ("@whole @abs", &[Real { width: 45 }]),
    ("@abs", &[Real { width: 45 }]),
    ("@mod", &[Real { width: 45 }, Real { width: 20 }]),
    ("@modexp", &[Whole { width: 30 }, Count { most: 900 }, Whole { width: 30 }]),
    ("@bitand", &[Whole { width: 45 }, Whole { width: 45 }]),
    ("@bitor", &[Whole { width: 45 }, Whole { width: 45 }]),
    ("@bitxor", &[Whole { width: 45 }, Whole { width: 45 }]),
    ("@shift", &[Whole { width: 45 }, Whole { width: 2 }]),
    ("@bits", &[Whole { width: 60 }]),
    ("@mirror", &[Whole { width: 45 }, Count { most: 200 }]),
];

/// These are compared by what they print.
const PRINTING: [&str; 3] = ["@bare", "@zeroed", "@unzeroed"];

#[test]
fn everyday_scales() {
    compare(REAL, 1, 200, 40);
}

#[test]
fn scales_around_the_end_of_the_fast_path() {
    compare(REAL, 2, 50, 170);
}

#[test]
fn long_scales() {
    compare(REAL, 3, 5, 1000);
}

#[test]
fn exact_functions() {
    compare(EXACT, 4, 150, 25);
}

#[test]
fn printing_functions() {
    let mut random = Rng::with_seed(5);
    let call = |_| {
        let x = [Fraction, Real { width: 9 }][random.usize(..2)].draw(&mut random, 12);
        let base = [10, 2, 16, 7][random.usize(..4)];
        format!("obase = {base}; plznl({x}); pnlznl({x}); output_uint({x}, 3)\n")
    };
    let calls: String = (0..200).map(call).collect();
    for (option, leading_zero) in [("-q", 0), ("-z", 1)] {
        let bc = || product::bc().env("BC_LINE_LENGTH", "0").arg(option);
        let setting = format!("define shows_leading_zero_() {{ return {leading_zero} }}\n");
        let defined = files().into_iter().fold(bc(), Invocation::arg).run(setting + &calls);
        let native = results(&bc().arg("-l").run(calls.clone()));
        assert_eq!((native.len(), native), (600, results(&defined)));
    }
}

#[test]
fn every_kernel_is_compared() {
    let kernels = REAL.iter().chain(EXACT).map(|row| row.0).chain(PRINTING);
    let compared: BTreeSet<_> = kernels.map(str::to_owned).collect();
    assert_eq!(
        definitions().into_iter().map(|(kernel, _)| kernel).collect::<BTreeSet<_>>(),
        compared
    );
}

/// The files of `lib/` that are in the common language.
fn files() -> Vec<PathBuf> {
    let lib = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lib");
    let list = |folder| fs::read_dir(folder).expect("lib/ can be listed");
    let entries = [lib.clone(), lib.join("bsd")].into_iter().flat_map(list);
    let paths = entries.map(|entry| entry.expect("lib/ can be listed").path());
    paths.filter(|path| path.is_file() && !read(path).contains("Language: bsd")).collect()
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).expect("lib/ can be read")
}

/// Each `Kernel:` tag, with the name of the function below it.
fn definitions() -> Vec<(String, String)> {
    let text: String = files().iter().map(|path| read(path)).collect();
    let definition = |rest: &str| {
        let (kernel, name) = (rest.lines().next()?, rest.split("\ndefine ").nth(1)?);
        Some((kernel.to_owned(), name.split_once('(')?.0.to_owned()))
    };
    let mut all: Vec<_> = text.split("Kernel: ").skip(1).filter_map(definition).collect();
    all.sort();
    all
}

fn compare(rows: &[Row], seed: u64, calls_of_each: usize, most_scale: usize) {
    let (mut random, definitions) = (Rng::with_seed(seed), definitions());
    let (mut by_kernel, mut by_definition) = (vec!["#bcdc 1 columns=0\n".to_owned()], Vec::new());
    for (kernel, kinds) in rows {
        let names = definitions.iter().filter(|(tag, _)| tag == kernel).map(|(_, name)| name);
        for name in names.cycle().take(calls_of_each) {
            let scale = random.usize(..=most_scale);
            let operands: Vec<_> = kinds.iter().map(|kind| kind.draw(&mut random, scale)).collect();
            let stacked = operands.join(" ").replace('-', "_");
            by_kernel.push(format!("{scale}k {stacked} {kernel} dn [ ]P Xn [ ]P Kn\n10P\n"));
            by_definition.push(format!(
                "scale = {scale}; x = {name}({}); print x, \" \", scale(x), \" \", scale\n\"\n\"\n",
                operands.join(", ")
            ));
        }
    }
    let bc = files().into_iter().fold(product::bc().env("BC_LINE_LENGTH", "0"), Invocation::arg);
    let (native, defined) = (product::dc().run(by_kernel.concat()), bc.run(by_definition.concat()));
    let (native, defined) = (results(&native), results(&defined));
    assert_eq!([native.len(), defined.len()], [rows.len() * calls_of_each; 2]);
    for ((call, native), defined) in by_definition.iter().zip(&native).zip(defined) {
        assert_eq!(*native, defined, "{call}");
    }
    for ((kernel, _), results) in rows.iter().zip(native.chunks(calls_of_each)) {
        let answered = results.iter().filter(|result| !result.is_empty()).count();
        assert!(answered * 5 >= calls_of_each, "{kernel} answered only {answered} calls");
    }
}

/// A line for each call: its value, that value's scale, and `scale`. A refusal leaves it empty.
fn results(outcome: &Outcome) -> Vec<String> {
    outcome.stdout_text().lines().map(str::to_owned).collect()
}

impl Operand {
    fn draw(self, random: &mut Rng, scale: usize) -> String {
        let (is_odd_one, sign) = (random.u8(..12) == 0, if random.bool() { "-" } else { "" });
        match self {
            Real { width } => format!("{sign}{}", real(random, scale, width)),
            Degrees if random.u8(..4) == 0 => Real { width: 30 }.draw(random, scale),
            Degrees => {
                let (degrees, length) = (15 * random.u32(1..60), random.usize(..=2 * scale));
                match random.u8(..3) {
                    0 => format!("{sign}{}.{}", degrees - 1, "9".repeat(length + 1)),
                    _ => format!("{sign}{degrees}.{}{}", "0".repeat(length), random.u8(..2)),
                }
            }
            NearlyPrime => {
                // 2^p - 1 passes the test to base 2 for each prime p, and these the Lucas test.
                let exponents = [11, 13, 23, 31, 37, 59, 61, 67, 89, 101, 107, 127];
                let mersenne = (1u128 << random.choice(exponents).unwrap_or(2)) - 1;
                let others = [5459, 5777, 10877, 1093 * 1093, 1_000_003, 10u128.pow(30) + 57];
                random.choice(others).filter(|_| random.bool()).unwrap_or(mersenne).to_string()
            }
            Fraction if is_odd_one => format!("{sign}{}", real(random, scale, 1)),
            Fraction => {
                let nines = "9".repeat(random.usize(..=2 * scale) * random.usize(..2));
                let size = real(random, scale, 1);
                format!("{sign}.{nines}{}", size.split_once('.').map_or("0", |parts| parts.1))
            }
            Base if is_odd_one => format!("-{}", real(random, scale, 2)),
            Base if random.bool() => {
                let root = random.choice([2u64, 3, 5, 10, 12]).expect("there are choices");
                let power = format!("{:020}", root.pow(random.u32(..13)));
                let point = 20 - random.choice([0, 0, 2, 4, 6, 12]).expect("there are choices");
                format!("{}.{}{}", &power[..point], &power[point..], random.u8(..9) / 8)
            }
            Base => real(random, scale, 25),
            Exponent if random.u8(..3) == 0 => {
                format!("{sign}{}.{}", random.u8(1..4), digits(random, scale + 1))
            }
            Exponent => {
                let choices =
                    ["0", "1", "2", "3", "4.00", "12", "30", ".5", ".25", "1.5", ".2", ".75"];
                format!("{sign}{}", random.choice(choices).expect("there are choices"))
            }
            Whole { .. } | Count { .. } if is_odd_one => format!("{sign}{}.5", random.u8(..9)),
            Whole { width } => {
                let length = random.usize(1..=width);
                let near_a_word = (1u128 << random.choice([31, 63, 64, 127]).unwrap_or(0)) - 1;
                match random.u8(..6) {
                    0 if width > 20 => format!("{sign}{}", near_a_word + random.u128(..3)),
                    1 => format!("{sign}{}.00", digits(random, length)),
                    _ => format!("{sign}{}", digits(random, length)),
                }
            }
            Count { most } => {
                let count = random.u32(..most) >> random.choice([0, 0, 3, 7]).unwrap_or(0);
                format!("{}{count}", if random.u8(..6) == 0 { sign } else { "" })
            }
        }
    }
}

/// A number below about `10^width` and not negative. Many put a result next to a cut.
fn real(random: &mut Rng, scale: usize, width: usize) -> String {
    const LANDMARKS: [&str; 4] = [
        "1.5707963267948966192313216916397514420985846996875529",
        "3.1415926535897932384626433832795028841971693993751058",
        "0.6931471805599453094172321214581765680755001343602552",
        "2.7182818284590452353602874713526624977572470936999595",
    ];
    let (small, zeros) = (random.u8(..10), "0".repeat(random.usize(..=2 * scale)));
    let (whole, places) = (random.usize(..=width), random.usize(1..=scale + 5));
    match random.u8(..8) {
        0 => format!("{small}"),
        1 => format!("{small}.{}", digits(random, 2)),
        2 => format!("{small}.{}", digits(random, scale + 1)),
        3 => format!(".{zeros}{small}"),
        4 => format!("1.{zeros}{small}"),
        5 => LANDMARKS[random.usize(..4)][..random.usize(3..54)].to_owned(),
        _ => format!("{}.{}", digits(random, whole), digits(random, places)),
    }
}

fn digits(random: &mut Rng, count: usize) -> String {
    (0..count).map(|_| random.digit(10)).collect()
}
