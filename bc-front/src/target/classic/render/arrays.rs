//! Arrays. Each is a dc array, until the program needs the heap of `runtime.dc`.
//!
//! Any later block may pass an array, or hide it under a local one. Where the dc can neither copy an
//! array nor tell its length, each store therefore keeps a bound on the indexes in use.

use super::Renderer;
use crate::parse::tree::{LocalKind, Operator, Relation};
use crate::target::classic::code::{Local, Op};
use crate::target::classic::script::Script;
use crate::target::classic::script::homes::First;
use crate::target::classic::script::text::Text;
use crate::target::classic::table::{Fault, Feature, Row};
use crate::target::classic::values::Value;

/// The highest index that all of the dcs which copy arrays can read.
const HIGHEST_CLASSIC_INDEX: &str = "2047";

const LONGEST_LOOK_AHEAD: usize = 16;

impl Renderer<'_> {
    /// ( index -- n ): `;A`. `rest` is what follows in the body.
    pub(super) fn load_element(&mut self, array: &str, index: Value, rest: &[Op]) {
        if self.premises.facts.arrays_on_heap {
            self.load_handle(array);
            return self.put("@get");
        }
        self.make_integer(index);
        self.array_command(";", array);
        let is_safe = immediate_consumer(rest).is_some_and(|consumer| {
            !(self.may_have(Fault::ElementsCannotBeDuplicated) && may_duplicate(consumer))
        });
        if !is_safe {
            self.script.copy_element(&mut self.text);
        }
    }

    /// ( n index -- ): `:A`, or with the bound in register `a`, `[dsa]s0 … dla<0:A`
    pub(super) fn store_element(&mut self, array: &str, index: Value) {
        if self.premises.facts.arrays_on_heap {
            self.load_handle(array);
            return self.put("@put");
        }
        self.make_integer(index);
        if index.constant != Some(0) && self.needs_bound(array) {
            let bound = prepared_bound(self.script, array);
            let raise = self.apart(|renderer| {
                renderer.put("d");
                renderer.script.store(&bound, &mut renderer.text);
            });
            self.put("d");
            self.script.load(&bound, &mut self.text);
            self.branch(Relation::Greater, raise);
        }
        self.array_command(":", array);
    }

    /// The argument is a handle, or a copy on the stack, or elements on the runtime's stack.
    pub(super) fn pass_array(&mut self, array: &str) {
        if self.premises.facts.arrays_on_heap {
            return self.load_handle(array);
        }
        if !self.has(Feature::CopiesArrays) {
            load_bound(self.script, array, &mut self.text);
            self.put("[");
            self.array_command(";", array);
            return self.put("] @save");
        }
        // The oldest dcs make a corrupt copy of an array that has never been stored in.
        if self.script.row.array_registers().is_some()
            && self.is_first_global(First::ArrayArgument, array)
        {
            let touch = self.apart(|renderer| {
                for command in [";", ":"] {
                    renderer.put("0");
                    renderer.array_command(command, array);
                }
            });
            self.script.send_statement(&touch);
        }
        self.array_command("l", array);
    }

    /// Hides what the array's name held, and adds to `exit` the text that uncovers it.
    pub(super) fn bind_array(&mut self, local: &Local, is_parameter: bool, exit: &mut Text) {
        let array = local.name.as_str();
        if self.premises.facts.arrays_on_heap {
            let is_own = local.kind == LocalKind::Array;
            if is_own {
                self.put(if is_parameter { "@copy" } else { "@new" });
            }
            self.script.bind(array, &mut self.text, exit);
            return self.script.spell(if is_own { "@free" } else { "" }, exit);
        }
        let is_copy = is_parameter && self.has(Feature::CopiesArrays);
        if self.has(Feature::HidesArrays) {
            if !is_copy {
                // The oldest dcs take the bytes of this value for the array's first elements.
                self.put(if self.script.row.array_registers().is_some() { "[]" } else { "0" });
            }
            self.script.push_and_pop(self.script.array(array), &mut self.text, exit);
        } else {
            self.whole_array(array, "@hide");
            *exit = self.apart(|renderer| renderer.whole_array(array, "@restore"));
        }
        if is_parameter && !is_copy {
            let store = self.apart(|renderer| renderer.store_element(array, Value::COUNT));
            self.text.push_macro(&store);
            self.put("@fill");
        }
    }

    /// `la[:A][;A]`, and a call of the routine that takes those.
    fn whole_array(&mut self, array: &str, routine: &str) {
        // What a start-up file left there would show through an array that is only emptied.
        if self.script.is_first(First::Array, array) {
            self.script.clear_array(self.script.array(array));
        }
        load_bound(self.script, array, &mut self.text);
        for command in [":", ";"] {
            self.put("[");
            self.array_command(command, array);
            self.put("]");
        }
        self.put(routine);
    }

    /// A function's own array that `S` has made is never looked through, unless it is passed.
    fn needs_bound(&self, array: &str) -> bool {
        let is_private = self.has(Feature::HidesArrays)
            && self.locals.contains(array)
            && !self.premises.facts.passed.contains(array);
        keeps_bounds(self.script.row) && !is_private
    }

    fn array_command(&mut self, command: &str, array: &str) {
        let register = self.script.array(array);
        if self.is_first_global(First::Array, array) {
            self.script.clear_array(register);
        }
        self.script.command(command, register, &mut self.text);
    }

    /// ( -- h ). On the heap, an array's name is a variable that holds its handle.
    fn load_handle(&mut self, array: &str) {
        if !self.locals.contains(array) {
            create_on_heap(self.script, array);
        }
        self.script.load(array, &mut self.text);
    }
}

/// Sends the text that copies each global array to the heap. No function is running then.
pub fn move_arrays_to_heap(script: &mut Script) {
    for array in script.global_arrays() {
        create_on_heap(script, &array);
        let mut text = Text::default();
        text.push("[");
        script.command(";", script.array(&array), &mut text);
        script.spell("]s{read}", &mut text);
        load_bound(script, &array, &mut text);
        script.spell("[l{element} l{cursor}", &mut text);
        script.load(&array, &mut text);
        script.spell("@put] @scan", &mut text);
        script.send_line(&text);
    }
}

/// Sends the text that gives a global array its handle, unless it has one.
fn create_on_heap(script: &mut Script, array: &str) {
    if script.is_first(First::Variable, array) {
        let mut text = Text::default();
        script.spell("@new", &mut text);
        script.store(array, &mut text);
        script.send_statement(&text);
    }
}

fn keeps_bounds(row: Row) -> bool {
    !row.has(Feature::CopiesArrays) && !row.has(Feature::ArrayLength)
}

/// The name of the variable that holds an array's bound. It only grows, so local arrays share it.
fn prepared_bound(script: &mut Script, array: &str) -> String {
    let name = format!("{array} bound");
    if script.is_first(First::Variable, &name) {
        script.clear_variable(&name);
    }
    name
}

/// ( -- n ): no element above this index has been stored in.
fn load_bound(script: &mut Script, array: &str, text: &mut Text) {
    if keeps_bounds(script.row) {
        let bound = prepared_bound(script, array);
        script.load(&bound, text);
    } else if script.row.has(Feature::ArrayLength) {
        script.command("Y", script.array(array), text);
        script.spell("1-", text);
    } else {
        script.spell(HIGHEST_CLASSIC_INDEX, text);
    }
}

/// The operation that takes the value on top of the stack, if it does so before any could store.
fn immediate_consumer(rest: &[Op]) -> Option<&Op> {
    let mut above = 0;
    for op in rest.iter().take(LONGEST_LOOK_AHEAD) {
        match (op.pure_operands(), op) {
            (Some(operands), _) if operands > above => return Some(op),
            (Some(operands), _) => above = above - operands + 1,
            (_, Op::Store(_) | Op::Set(_) | Op::Write(_)) if above == 0 => return Some(op),
            (_, Op::If { .. } | Op::While(_) | Op::Repeat(Some(_))) if above < 2 => {
                return Some(op);
            }
            _ => return None,
        }
    }
    None
}

/// Whether an operation's text may use `d` on an operand.
fn may_duplicate(op: &Op) -> bool {
    match op {
        Op::Arithmetic(operator) => !matches!(operator, Operator::Divide | Operator::Remainder),
        _ => matches!(op, Op::Operation(_) | Op::Builtin(_) | Op::Set(_) | Op::Write(_)),
    }
}
