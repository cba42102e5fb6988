//! Random bc programs: some functions, then statements that use them.

mod bases;
mod bsd;
mod expression;
mod function;
mod statement;
mod subset;
mod syntax;

use super::Program;
use super::dice::Dice;
use function::{Function, Returns};
pub use subset::Subset;

/// Loops count in these, one per level of nesting, and nothing else assigns to them.
const COUNTERS: [&str; 3] = ["i", "j", "m"];
/// A variable that only ever steps up from zero, so `a[k++]` is always a valid element.
const CURSOR: &str = "k";

pub fn program(seed: u64, subset: Subset) -> Program {
    // Text for other dcs takes other forms once arrays are shared, or once registers run short.
    let [shares_arrays, is_crowded] =
        [2, 3].map(|turn| subset.is_for_other_dcs() && seed % 4 == turn);
    let mut generator = Generator {
        shares_arrays: shares_arrays || subset.has_array_references(),
        dice: Dice::new(seed),
        subset,
        functions: Vec::new(),
        context: Context::default(),
    };
    let mut lines = generator.first_values();
    if is_crowded {
        // Dice of its own leave the rest of the program as it is without these names.
        let mut dice = Dice::new(seed);
        let (place, count) = (dice.roll(0..=8), dice.pick(&[10, 20, 30, 190, 240]));
        lines.insert(
            place as usize,
            (0..count).map(|number| format!("unused{number} = 1;")).collect(),
        );
    }
    let mut options = Vec::new();
    if subset == Subset::Bsd {
        options = bsd::options(&mut generator.dice);
        lines.push(bsd::PRELUDE.into());
    }
    for name in subset.functions().iter().take(generator.dice.roll(0..=4) as usize) {
        lines.push(generator.definition(name));
    }
    for _ in 0..generator.dice.roll(4..=12) {
        generator.context = Context::default();
        lines.push(generator.statement(3));
    }
    lines.extend(subset.variables().iter().map(|name| name.to_string()));
    lines.extend(subset.arrays().iter().map(|name| format!("{name}[0]; {name}[1]; {name}[2]")));
    Program { options, ..Program::new(lines.join("\n") + "\n") }
}

struct Generator {
    dice: Dice,
    subset: Subset,
    shares_arrays: bool,
    /// Those defined so far. A function calls only these and itself.
    functions: Vec<Function>,
    context: Context,
}

/// Where in the program the text being made will stand.
#[derive(Default)]
struct Context {
    /// How the enclosing function returns, if there is one.
    returns: Option<Returns>,
    /// The most passes of each enclosing loop, outermost first.
    loops: Vec<u32>,
    /// The most statements that this function or top-level statement runs, so far.
    steps: u32,
    operands: Operands,
}

/// Howard's bc reads a bare variable only when its operator runs, so `x + x++` is not ours. A
/// statement for it therefore has bare variables, or operands with effects, and never both.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Operands {
    #[default]
    Any,
    WithoutEffects,
    NeverBare,
}

impl Context {
    fn passes(&self) -> u32 {
        self.loops.iter().product()
    }

    fn counters(&self) -> &'static [&'static str] {
        &COUNTERS[..self.loops.len()]
    }
}

impl Generator {
    fn first_values(&mut self) -> Vec<String> {
        let variables = self.subset.variables().iter().map(|name| name.to_string());
        let elements = self.subset.arrays().iter().map(|name| format!("{name}[1]"));
        let mut lines: Vec<_> = variables
            .chain(elements)
            .map(|place| format!("{place} = {}", self.constant().text))
            .collect();
        lines.push(self.scale_change());
        lines
    }
}
