//! A library whose statements and expressions seldom have the same form, as in written code.

use fastrand::Rng;

const FUNCTIONS: usize = 1000;

/// About 500 kB of definitions that are read and never run.
pub fn library() -> String {
    definitions("") + "1\n"
}

/// The same, with a call of each function that returns at once.
pub fn calls() -> String {
    let calls: String = (0..FUNCTIONS).map(|number| format!("z += f{number}(0, 0)\n")).collect();
    definitions("  if (x == 0) return (1)\n") + &calls + "z\n"
}

/// Each function begins with `start`.
fn definitions(start: &str) -> String {
    let random = &mut Rng::with_seed(0);
    let function = |number| {
        let body = statements(random, 2, 1);
        format!("define f{number}(x, y) {{\n  auto i, sum, t[]\n{start}{body}}}\n")
    };
    (0..FUNCTIONS).map(function).collect()
}

fn statements(random: &mut Rng, depth: u32, indent: usize) -> String {
    let count = random.usize(2..5);
    (0..count).map(|_| "  ".repeat(indent) + &statement(random, depth, indent) + "\n").collect()
}

fn statement(random: &mut Rng, depth: u32, indent: usize) -> String {
    let block = |random: &mut Rng| {
        format!("{{\n{}{}}}", statements(random, depth - 1, indent + 1), "  ".repeat(indent))
    };
    match random.u8(..if depth == 0 { 7 } else { 11 }) {
        0..=3 => {
            let operator = pick(random, &["=", "=", "+=", "-=", "*=", "/="]);
            format!("{} {operator} {}", place(random), expression(random, 3))
        }
        4 => format!("return ({})", expression(random, 2)),
        5 => format!("print \"value: \", {}, \"\\n\"", expression(random, 2)),
        6 => format!("if ({}) {} = {}", condition(random), place(random), expression(random, 2)),
        7 => format!("if ({}) {}", condition(random), block(random)),
        8 => format!("if ({}) {} else {}", condition(random), block(random), block(random)),
        9 => format!("while ({}) {}", condition(random), block(random)),
        _ => format!("for (i = 0; i < {}; i++) {}", expression(random, 1), block(random)),
    }
}

fn condition(random: &mut Rng) -> String {
    let relation = pick(random, &["<", "<=", ">", ">=", "==", "!="]);
    let first = format!("{} {relation} {}", expression(random, 1), expression(random, 1));
    match random.u8(..5) {
        0 => format!("{first} {} {}", pick(random, &["&&", "||"]), condition(random)),
        _ => first,
    }
}

fn expression(random: &mut Rng, depth: u32) -> String {
    let inner = |random: &mut Rng| expression(random, depth - 1);
    match random.u8(..if depth == 0 { 3 } else { 12 }) {
        0 => random.u32(..1000).to_string(),
        1 | 2 => place(random),
        3 => format!("({})", inner(random)),
        4 => format!("{}({})", pick(random, &["sqrt", "length", "scale", "-"]), inner(random)),
        5 => format!("f{}({}, {})", random.usize(..FUNCTIONS), inner(random), inner(random)),
        _ => {
            let operator = pick(random, &["+", "+", "-", "*", "*", "/", "%", "^"]);
            format!("{} {operator} {}", inner(random), inner(random))
        }
    }
}

fn place(random: &mut Rng) -> String {
    pick(random, &["x", "y", "i", "sum", "total", "t[i]", "t[i + 1]"]).into()
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}
