//! The workloads that are made rather than stored: long texts, as another program would write them.

use fastrand::Rng;

/// One-liners that differ only in their numbers.
pub fn lines(count: usize) -> String {
    let line = |n: usize| {
        let (price, cents, extra, share) = (1000 + n / 100, n % 100, n * 7 % 97, 2 + n % 17);
        format!("scale=4; ({price}.{cents:02} + {extra}) * 1.075 / {share}\n")
    };
    (0..count).map(line).collect()
}

/// One-liners that differ in their operators and names too, so that few are alike.
pub fn formulas() -> String {
    each(100_000, |random, _| formula(random, 3) + "\n")
}

fn formula(random: &mut Rng, depth: u32) -> String {
    match (depth, random.u8(..3)) {
        (0, 0) => random.lowercase().into(),
        (0, _) => random.u32(..10_000).to_string(),
        (_, 0) => format!("({})", formula(random, depth - 1)),
        _ => {
            let operator = ['+', '-', '*'][random.usize(..3)];
            format!("{} {operator} {}", formula(random, depth - 1), formula(random, depth - 1))
        }
    }
}

/// `v4711=90210`, over 5,000 names. The last line shows that they were kept.
pub fn assignments() -> String {
    each(150_000, |random, _| format!("v{}={}\n", random.u32(..5000), random.u32(..100_000)))
        + "v0+v2500+v4999\n"
}

/// Numbers of eight hexadecimal digits, one to a line.
pub fn hex_lines() -> String {
    "ibase=16\n".to_owned() + &each(150_000, |random, _| format!("{:08X}\n", random.u32(..)))
}

/// A million numbers on one line, as `paste -sd+` joins them.
pub fn long_sum() -> String {
    each(999_999, |_, n| format!("{}+", n + 1)) + "1000000\n"
}

/// A million products on one line, such as prices by quantities.
pub fn long_products() -> String {
    each(1_000_000, |random, _| format!("{}*{}+", random.u32(1..1000), random.u32(1..100))) + "0\n"
}

/// Two hundred numbers of 20,000 digits, each printed with 1 added.
pub fn long_numbers() -> String {
    each(200, |random, _| (0..20_000).map(|_| random.digit(10)).collect::<String>() + "+1\n")
}

/// Six hundred functions of nine lines, and one call.
pub fn big_library() -> String {
    each(600, function) + "func599(20, 3)\n"
}

fn function(random: &mut Rng, n: usize) -> String {
    let mut term = || {
        let operands = ["x", "y", "i", "sum", &random.u32(1..1000).to_string()].map(String::from);
        let (left, right) = (&operands[random.usize(..5)], &operands[random.usize(..5)]);
        format!("{left} {} {right}", ['+', '-', '*'][random.usize(..3)])
    };
    let [first, even, odd, last] = [term(), term(), term(), term()];
    let (period, bound) = (random.u32(2..9), random.u32(1000..100_000));
    format!(
        "define func{n}(x, y) {{
  auto i, sum
  sum = {first}
  for (i = 0; i < x; i++) {{
    if (i % {period} == 0) sum += {even} else sum -= ({odd}) / 2
    while (sum > {bound} || sum < -{bound}) sum /= {period}
  }}
  return ({last} + sum)
}}
"
    )
}

fn each(count: usize, piece: impl Fn(&mut Rng, usize) -> String) -> String {
    let mut random = Rng::with_seed(0);
    (0..count).map(|n| piece(&mut random, n)).collect()
}
