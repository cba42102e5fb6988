//! Records each of the lowering's operations. Those that other dcs cannot be given have been
//! refused by the checker; in a library routine they become an error when they run.

use std::mem;

use super::Classic;
use super::code::{Definition, LAST, Local, Op, Setting};
use super::table::Feature;
use crate::lex::block::Name;
use crate::lex::numbers::Literal;
use crate::lex::tokens::Offset;
use crate::lower::emitter::{Callee, Declaration, Emitter, Exit, Operation, Variable};
use crate::parse::builtins::Builtin;
use crate::parse::tree::{LocalKind, Operator, Relation, Writing};

impl Classic {
    /// ( -- 0 ): an error.
    fn failure(&mut self) {
        self.digit("0");
        self.builder.push(Op::Fail);
    }
}

impl Emitter for Classic {
    /// A dc may limit the depth of macros to 100.
    const MOST_NESTED_PARTS: usize = 50;

    fn begin_statement(&mut self, _: Offset) {
        self.open_statements += 1;
        self.builder.push(Op::Statement);
    }

    fn end_statement(&mut self) {
        self.open_statements -= 1;
        if self.open_statements == 0 {
            self.send_statement();
        }
    }

    fn locate(&mut self, _: Offset) {}

    fn number(&mut self, literal: &Literal, is_negative: bool, _: Offset) {
        self.builder.push(Op::Number { digits: Name(&literal.text).to_string(), is_negative });
    }

    fn digit(&mut self, digit: &'static str) {
        self.builder.push(Op::Number { digits: digit.into(), is_negative: false });
    }

    fn string(&mut self, _: &[u8]) {
        self.failure();
    }

    fn load(&mut self, variable: Variable) {
        match place(variable) {
            Some(Place::Variable(name)) => self.builder.push(Op::Load(name)),
            Some(Place::Setting(setting)) => self.builder.push(Op::Get(setting)),
            None => self.failure(),
        }
    }

    fn load_if_set(&mut self, _: Name, _: Offset) {
        self.failure();
    }

    fn is_set(&mut self, _: Name) {
        self.failure();
    }

    fn store(&mut self, variable: Variable, _: Offset) {
        match place(variable) {
            Some(Place::Variable(name)) => self.builder.push(Op::Store(name)),
            Some(Place::Setting(setting)) => self.builder.push(Op::Set(setting)),
            None => [Op::Fail, Op::Discard].into_iter().for_each(|op| self.builder.push(op)),
        }
    }

    fn load_element(&mut self, array: Name, _: Offset) {
        self.builder.push(Op::LoadElement(array_name(array)));
    }

    fn store_element(&mut self, array: Name, _: Offset) {
        self.builder.push(Op::StoreElement(array_name(array)));
    }

    fn duplicate(&mut self) {
        self.builder.push(Op::Duplicate);
    }

    fn swap(&mut self) {
        self.builder.swap();
    }

    fn rotate(&mut self) {
        self.builder.push(Op::Rotate);
    }

    fn discard(&mut self) {
        self.builder.push(Op::Discard);
    }

    fn arithmetic(&mut self, operator: Operator, _: Offset) {
        self.builder.push(Op::Arithmetic(operator));
    }

    fn sum(&mut self, operator: Operator) {
        self.builder.push(Op::Arithmetic(operator));
    }

    fn test(&mut self, relation: Relation) {
        self.builder.push(Op::Test(relation));
    }

    fn operation(&mut self, operation: Operation, _: Offset) {
        // No string can be a value here.
        if operation != Operation::RequireNumber {
            self.builder.push(Op::Operation(operation));
        }
    }

    fn builtin(&mut self, builtin: Builtin, _: Offset) {
        self.builder.push(Op::Builtin(builtin));
    }

    fn builtin_of_array(&mut self, _: Builtin, _: Name) {
        self.failure();
    }

    fn open_then(&mut self, relation: Relation) {
        self.builder.open_then(relation);
    }

    fn open_else(&mut self) {
        self.builder.open_else();
    }

    fn close_conditional(&mut self) {
        self.builder.close_conditional(self.script.row.has(Feature::Else));
    }

    fn open_loop(&mut self) {
        self.builder.open_loop();
    }

    fn loop_while(&mut self, relation: Relation) {
        self.builder.loop_while(relation);
    }

    fn open_step(&mut self) {
        self.builder.end_iteration();
    }

    fn close_loop(&mut self) {
        self.builder.close_loop();
    }

    fn exit(&mut self, exit: Exit) {
        self.builder.exit(exit);
    }

    fn write(&mut self, writing: Writing, _: bool) {
        self.builder.push(Op::Write(writing));
    }

    fn text(&mut self, bytes: &[u8]) {
        self.builder.push(Op::Text(bytes.into()));
    }

    fn space(&mut self) {
        self.builder.push(Op::Space);
    }

    fn shell(&mut self, _: &[u8], _: Offset) {}

    fn raise(&mut self, _: &str) {
        self.failure();
    }

    fn refuse(&mut self, _: &str) {
        self.builder.push(Op::Fail);
    }

    /// Another dc has no status to give it.
    fn syntax_error(&mut self) {}

    /// `call` passes the arrays, last, since the other arguments may change them.
    fn pass_array(&mut self, _: Name) {}

    fn call<'n>(
        &mut self,
        callee: Callee,
        arguments: impl Iterator<Item = Option<Name<'n>>>,
        _: Offset,
    ) {
        let arguments: Vec<_> = arguments.collect();
        for &array in arguments.iter().flatten() {
            self.builder.push(Op::PassArray(array_name(array)));
        }
        let signature = signature(callee, arguments.iter().map(Option::is_some));
        self.builder.push(Op::Call { signature, may_halt: !matches!(callee, Callee::Library(_)) });
    }

    fn define(
        &mut self,
        callee: Callee,
        parameters: &[Declaration],
        _: Offset,
        body: impl FnOnce(&mut Self),
    ) {
        self.send_statement();
        // The function's statements are one unit, so none of them may count as outermost.
        self.open_statements += 1;
        body(self);
        self.open_statements -= 1;
        let mut in_passing_order: Vec<_> = parameters.iter().map(local).collect();
        in_passing_order.sort_by_key(|parameter| parameter.kind != LocalKind::Number);
        let definition = Definition {
            unit: self.builder.finish(),
            parameters: in_passing_order,
            autos: mem::take(&mut self.autos),
            keeps_scale: mem::take(&mut self.keeps_scale),
            is_library: matches!(callee, Callee::Library(_)),
        };
        if let Callee::Program(name) = callee {
            self.undefine(name, "");
        }
        let kinds = parameters.iter().map(|parameter| parameter.kind != LocalKind::Number);
        self.send_definition(signature(callee, kinds), definition);
    }

    fn autos(&mut self, autos: &[Declaration], _: Offset) {
        self.autos.extend(autos.iter().map(local));
    }

    fn keep_scale(&mut self) {
        self.keeps_scale = true;
    }

    fn undefine(&mut self, name: Name, _: &str) {
        self.functions.undefine(name.as_str());
    }
}

enum Place {
    Variable(String),
    Setting(Setting),
}

fn place(variable: Variable) -> Option<Place> {
    Some(match variable {
        Variable::Named(name) => Place::Variable(name.to_string()),
        Variable::Last => Place::Variable(LAST.into()),
        Variable::History => Place::Variable("bc.history".into()),
        Variable::Scale => Place::Setting(Setting::Scale),
        Variable::InputBase => Place::Setting(Setting::InputBase),
        Variable::OutputBase => Place::Setting(Setting::OutputBase),
        _ => return None,
    })
}

fn array_name(array: Name) -> String {
    format!("{array}[]")
}

fn local(&Declaration { name, kind }: &Declaration) -> Local {
    Local {
        name: if kind == LocalKind::Number { name.to_string() } else { array_name(name) },
        kind,
    }
}

/// `f(na)`, for a function of a number and an array. A call with other arguments finds no function.
fn signature(callee: Callee, is_array: impl Iterator<Item = bool>) -> String {
    let kinds: String = is_array.map(|is_array| if is_array { 'a' } else { 'n' }).collect();
    match callee {
        Callee::Program(name) | Callee::Overload(name) => format!("{name}({kinds})"),
        Callee::Library(name) => format!("lib.{name}({kinds})"),
    }
}
