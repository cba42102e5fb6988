//! The native target: classic dc wherever that is exact, and the engine's extensions where it is not.

pub mod bytes;
pub mod guard;
pub mod header;
pub mod page;
pub mod spellings;

use self::page::Page;
use self::spellings::{Home, Spelling};
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::rules::Rules;
use crate::lex::block::Name;
use crate::lex::numbers::Literal;
use crate::lex::tokens::Offset;
use crate::library::catalogue::Routine;
use crate::lower::emitter::{Callee, Declaration, Emitter, Exit, Operation, Variable};
use crate::options::Options;
use crate::parse::builtins::Builtin;
use crate::parse::tree::{LocalKind, Operator, Relation, Writing};

/// The register of a variable named `_`, since register `_` takes what is discarded.
const UNDERSCORE: Name = Name::of("bc._");

pub struct Native<'a> {
    pub page: Page<'a>,
    options: &'a Options,
    rules: &'static Rules,
    /// Whether a constant here may be read in a base other than ten, and draw a warning.
    base_may_vary: bool,
}

impl<'a> Native<'a> {
    #[inline]
    pub fn new(page: Page<'a>, options: &'a Options, base_may_vary: bool) -> Self {
        Self { page, options, rules: options.dialect.rules(), base_may_vary }
    }

    /// A command and its register: `lx` for `x`, and `l{total}` for `total`.
    #[inline(always)]
    fn register(&mut self, command: u8, name: Name) {
        let name = match *name.0 {
            [b'_'] => UNDERSCORE,
            [letter] => return self.page.attach([command, letter]),
            _ => name,
        };
        self.page.attach([command, b'{']);
        self.page.attach(name.0);
        self.page.push(b'}');
    }

    fn braced(&mut self, name: Name, suffix: &str) {
        self.page.push(b'{');
        self.page.attach(name.0);
        self.page.attach(suffix);
        self.page.push(b'}');
    }

    /// `a[]` has a register of its own, since `S` would hide the array of `a`.
    fn array_command(&mut self, command: u8, array: Name, at: Offset) {
        self.page.mark(at);
        self.page.attach([command, b'{']);
        self.page.attach(array.0);
        self.page.attach("[]}");
    }

    #[inline(always)]
    fn spell(&mut self, spelling: Spelling, at: Offset) {
        let (Spelling::Plain(command) | Spelling::Marked(command)) = spelling;
        if let Spelling::Marked(_) = spelling {
            self.page.mark(at);
        }
        match *command.as_bytes() {
            [sign] if !sign.is_ascii_alphabetic() => self.page.push(sign),
            [b'@', ..] => self.page.word(command),
            _ => self.page.command(command),
        }
    }

    /// `@call{f(_,a[])}`, where `entry` writes each thing between the commas.
    fn signature<T>(
        &mut self,
        word: &str,
        callee: Callee,
        entries: impl Iterator<Item = T>,
        entry: fn(&mut Page, T),
    ) {
        self.page.word(word);
        let (Callee::Program(name) | Callee::Overload(name) | Callee::Library(name)) = callee;
        self.page.attach(if let Callee::Library(_) = callee { "{lib." } else { "{" });
        self.page.attach(name.0);
        self.page.push(b'(');
        self.list(entries, entry);
        self.page.attach(")}");
    }

    fn list<T>(&mut self, entries: impl Iterator<Item = T>, entry: fn(&mut Page, T)) {
        for (index, item) in entries.enumerate() {
            if index > 0 {
                self.page.push(b',');
            }
            entry(&mut self.page, item);
        }
    }
}

impl Emitter for Native<'_> {
    const HAS_KERNELS: bool = true;

    #[inline(always)]
    fn begin_statement(&mut self, at: Offset) {
        self.locate(at);
    }

    fn end_statement(&mut self) {}

    #[inline(always)]
    fn locate(&mut self, at: Offset) {
        self.page.locate(at);
        // Where a value may be a string any command can fail, and where it may be a real any can warn.
        if self.rules.constructs.contains(Construct::StringValue)
            || self.rules.has(Behaviour::RoundsResults)
        {
            self.page.require_note();
        }
    }

    /// Digits above F, exponents and prefixes are not dc's, so such a number goes in quotes: `'2.5e-3'`.
    #[inline(always)]
    fn number(&mut self, literal: &Literal, negative: bool, at: Offset) {
        /// A longer constant may well pass the limit on digits.
        const SAFE_LENGTH: usize = 1000;
        let Literal { ref text, largest } = *literal;
        if text.len() > 1 && (self.base_may_vary || largest > b'9') || text.len() > SAFE_LENGTH {
            self.page.locate(at);
            self.page.require_note();
        }
        self.page.space();
        if largest > b'F' {
            self.page.push(b'\'');
        }
        if negative {
            self.page.push(b'_');
        }
        self.page.attach(text);
        if largest > b'F' {
            self.page.push(b'\'');
        }
    }

    #[inline]
    fn digit(&mut self, digit: &'static str) {
        self.page.word(digit);
    }

    fn string(&mut self, bytes: &[u8]) {
        if bytes.iter().any(|byte| byte.is_ascii_control() || b"[]\\".contains(byte)) {
            return self.page.word(header::quoted(bytes));
        }
        self.page.word("[");
        self.page.attach(bytes);
        self.page.push(b']');
    }

    #[inline(always)]
    fn load(&mut self, variable: Variable) {
        match spellings::home(variable) {
            Home::Register(name) => {
                self.page.space();
                self.register(b'l', name);
            }
            Home::Parameter { get, .. } => self.page.word(get),
        }
    }

    fn load_if_set(&mut self, name: Name, at: Offset) {
        self.spell(Spelling::Marked("@load"), at);
        self.braced(name, "");
    }

    fn is_set(&mut self, name: Name) {
        self.page.word("@isset");
        self.braced(name, "");
    }

    #[inline(always)]
    fn store(&mut self, variable: Variable, at: Offset) {
        match spellings::home(variable) {
            Home::Register(name) => {
                self.page.space_before_letter();
                self.register(b's', name);
            }
            Home::Parameter { set, .. } => self.spell(set, at),
        }
    }

    fn load_element(&mut self, array: Name, at: Offset) {
        self.array_command(b';', array, at);
    }

    fn store_element(&mut self, array: Name, at: Offset) {
        self.array_command(b':', array, at);
    }

    fn duplicate(&mut self) {
        self.page.command("d");
    }

    fn swap(&mut self) {
        self.page.command("r");
    }

    fn rotate(&mut self) {
        self.page.word("3R");
    }

    /// Not `s.`, which holds `last`.
    fn discard(&mut self) {
        self.page.command("s_");
    }

    #[inline(always)]
    fn arithmetic(&mut self, operator: Operator, at: Offset) {
        self.spell(spellings::of_operator(operator), at);
    }

    #[inline]
    fn sum(&mut self, operator: Operator) {
        self.page.push(if operator == Operator::Add { b'+' } else { b'-' });
    }

    fn test(&mut self, relation: Relation) {
        self.page.command(spellings::of_test(relation));
    }

    fn operation(&mut self, operation: Operation, at: Offset) {
        self.spell(spellings::of_operation(operation), at);
    }

    fn builtin(&mut self, builtin: Builtin, at: Offset) {
        if builtin == Builtin::Read && self.rules.has(Behaviour::ReadsExpressions) {
            self.string(self.options.reply_language().as_bytes());
        }
        self.spell(spellings::of_builtin(builtin, self.rules), at);
    }

    fn builtin_of_array(&mut self, builtin: Builtin, array: Name) {
        self.spell(spellings::of_builtin(builtin, self.rules), 0);
        self.braced(array, "[]");
    }

    fn open_then(&mut self, relation: Relation) {
        self.page.attach(spellings::of_conditional(relation));
        self.page.open();
    }

    fn open_else(&mut self) {
        self.page.attach("]e[");
    }

    fn close_conditional(&mut self) {
        self.page.close();
    }

    fn open_loop(&mut self) {
        self.page.require_note();
        self.page.word("@loop");
        self.page.open();
    }

    fn loop_while(&mut self, relation: Relation) {
        self.page.attach(spellings::of_conditional(relation.negated()));
        self.page.attach("[@break]");
    }

    fn open_step(&mut self) {
        self.page.attach("][");
    }

    fn close_loop(&mut self) {
        self.page.close();
    }

    fn exit(&mut self, exit: Exit) {
        self.page.word(match exit {
            Exit::Break => "@break",
            Exit::Continue => "@continue",
            Exit::Return => "@return",
            Exit::Halt => "@halt",
        });
    }

    #[inline(always)]
    fn write(&mut self, writing: Writing, may_be_string: bool) {
        match (writing, may_be_string) {
            (Writing::Line, false) => self.page.command("ps."),
            (Writing::Inline, false) => self.page.command("dns."),
            (Writing::Line, true) => self.page.word("@show"),
            (Writing::Inline, true) => self.page.word("@print"),
            (Writing::Bytes, _) => self.page.command("P"),
        }
    }

    fn text(&mut self, bytes: &[u8]) {
        self.string(bytes);
        self.page.push(b'P');
    }

    fn space(&mut self) {
        self.page.word("@space");
    }

    fn shell(&mut self, command: &[u8], at: Offset) {
        self.string(command);
        self.spell(Spelling::Marked("@shell"), at);
    }

    fn raise(&mut self, message: &str) {
        self.string(message.as_bytes());
        self.page.word("@error");
    }

    fn refuse(&mut self, message: &str) {
        self.string(message.as_bytes());
        self.page.word("@refuse");
    }

    fn syntax_error(&mut self) {
        self.page.word("2 @fail");
    }

    fn pass_array(&mut self, _: Name) {}

    fn call<'n>(
        &mut self,
        callee: Callee,
        arguments: impl Iterator<Item = Option<Name<'n>>>,
        at: Offset,
    ) {
        if let Callee::Library(name) = callee
            && let Some(kernel) =
                self.options.library.defined(name.as_str()).and_then(Routine::kernel)
        {
            return self.page.word(kernel);
        }
        self.page.mark(at);
        self.signature("@call", callee, arguments, |page, array| match array {
            Some(name) => declare(page, &Declaration { name, kind: LocalKind::Array }),
            None => page.push(b'_'),
        });
    }

    fn define(
        &mut self,
        callee: Callee,
        parameters: &[Declaration],
        at: Offset,
        body: impl FnOnce(&mut Self),
    ) {
        self.page.locate(at);
        let word = if let Callee::Overload(_) = callee { "@overload" } else { "@define" };
        self.signature(word, callee, parameters.iter(), declare);
        self.page.open();
        let outside = std::mem::replace(&mut self.base_may_vary, true);
        body(self);
        self.base_may_vary = outside;
        self.page.close();
    }

    fn autos(&mut self, autos: &[Declaration], at: Offset) {
        self.page.locate(at);
        self.page.word("@auto{");
        self.list(autos.iter(), declare);
        self.page.push(b'}');
    }

    fn keep_scale(&mut self) {
        self.page.word("@keep");
    }

    fn undefine(&mut self, name: Name, advice: &str) {
        self.string(advice.as_bytes());
        self.page.word("@undefine");
        self.braced(name, "");
    }
}

/// `x`, `a[]` or `*a[]`
fn declare(page: &mut Page, local: &Declaration) {
    if local.kind == LocalKind::ArrayReference {
        page.push(b'*');
    }
    let is_underscore = local.kind == LocalKind::Number && local.name.0 == b"_";
    page.attach(if is_underscore { UNDERSCORE.0 } else { local.name.0 });
    if local.kind != LocalKind::Number {
        page.attach("[]");
    }
}
