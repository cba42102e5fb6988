//! Lowers statements and definitions.

use super::Lowering;
use super::calls::void_flag;
use super::conditions::Terms;
use super::emitter::{Declaration, Emitter, Exit, Operation, Variable};
use crate::lex::block::Name;
use crate::lex::escapes::unescaped;
use crate::lex::tokens::Offset;
use crate::parse::arena::List;
use crate::parse::tree::{
    Argument, Branch, Definition, Expression, Local, Loop, Statement, StatementKind,
};

impl<'a, E: Emitter> Lowering<'a, E> {
    #[inline]
    pub fn statements(&mut self, list: List<Statement>) {
        self.tree.statements[list].iter().for_each(|statement| self.statement(statement));
    }

    /// Leaves on the stack the value of each statement, which is an expression or a string.
    pub fn values(&mut self, list: List<Statement>) {
        for &Statement { at, kind } in &self.tree.statements[list] {
            match kind {
                StatementKind::Write(_, value) | StatementKind::Evaluate(value) => {
                    self.value(value)
                }
                _ => self.out.string(&self.block.string(at)),
            }
        }
    }

    /// | bc | dc |
    /// |---|---|
    /// | `x` | `lx ps.` |
    /// | `print x` | `lx dns.` |
    /// | `"text"` | `[text]P` |
    /// | `return x` | `lx @return` |
    fn statement(&mut self, &Statement { at: token, kind }: &Statement) {
        let (block, tree, at) = (self.block, self.tree, self.block.start(token));
        match kind {
            StatementKind::Sequence(list) => return self.statements(list),
            StatementKind::Definition(index) => {
                return self.definition(&tree.definitions[index as usize], at);
            }
            _ => self.out.begin_statement(at),
        }
        match kind {
            StatementKind::Write(writing, value) => {
                self.value(value);
                self.out.write(writing, self.has_string_values() && self.may_be_string(value));
            }
            StatementKind::Evaluate(expression) => self.effect(expression),
            StatementKind::UnsureCall(call) => self.unsure_call(call),
            StatementKind::Text => self.out.text(&block.string(token)),
            StatementKind::EscapedText => {
                self.out.text(&unescaped(block.string(token), self.rules.escapes))
            }
            StatementKind::Newline => self.out.text(b"\n"),
            StatementKind::Space => self.out.space(),
            StatementKind::If(list) => match &tree.branches[list] {
                branches if branches.len() > E::MOST_NESTED_PARTS => {
                    self.flat_conditional(branches)
                }
                branches => self.conditional(branches),
            },
            StatementKind::Loop(index) => self.repeat(&tree.loops[index as usize]),
            StatementKind::Break => self.out.exit(Exit::Break),
            StatementKind::Continue => self.out.exit(Exit::Continue),
            StatementKind::Return(value) => {
                match value {
                    Some(value) => self.value(value),
                    None => self.out.digit("0"),
                }
                self.out.exit(Exit::Return);
            }
            StatementKind::Halt => self.out.exit(Exit::Halt),
            StatementKind::Exit(status) => {
                self.value(status);
                self.out.operation(Operation::Exit, at);
            }
            StatementKind::Printf(arguments) => self.printf(&tree.arguments[arguments], at),
            StatementKind::Shell => self.out.shell(block.command(token), at),
            StatementKind::Sequence(_) | StatementKind::Definition(_) => {}
        }
        self.out.end_statement();
    }

    /// `printf("%d", x)` → `lx [%d] @printf`
    fn printf(&mut self, arguments: &[Argument], at: Offset) {
        for argument in arguments[1..].iter().chain(&arguments[..1]) {
            let Argument::Value(value) = *argument else { unreachable!("printf takes no array") };
            match self.tree.expression(value) {
                Expression::String(format) => {
                    self.out.string(&unescaped(self.block.string(format), self.rules.escapes))
                }
                _ => self.value(value),
            }
        }
        self.out.operation(Operation::Printf, at);
    }

    /// `define f(x) { auto y; S }` → `@define{f(x)}[@auto{y} S 0 @return]`
    fn definition(&mut self, definition: &Definition, at: Offset) {
        let source = self.source;
        let (block, tree) = (self.block, self.tree);
        let (parameters, autos) =
            (self.declarations(definition.parameters), self.declarations(definition.autos));
        self.out.define(
            source.author.callee(block.name(definition.name)),
            &parameters,
            at,
            |out| {
                if let Some(first) = tree.locals[definition.autos].first() {
                    out.autos(&autos, block.start(first.name));
                }
                let mut lowering = Lowering::new(out, source);
                lowering.statements(definition.body);
                let last = tree.statements[definition.body].last();
                if !matches!(last, Some(Statement { kind: StatementKind::Return(_), .. })) {
                    lowering.statement(&Statement {
                        at: definition.end,
                        kind: StatementKind::Return(None),
                    });
                }
            },
        );
        if let Some(is_void) = definition.announces_void {
            self.out.digit(if is_void { "1" } else { "0" });
            self.out.store(Variable::Named(Name::of(&void_flag(block.name(definition.name)))), at);
        }
    }

    fn declarations(&self, locals: List<Local>) -> Vec<Declaration<'a>> {
        let declare =
            |local: &Local| Declaration { name: self.block.name(local.name), kind: local.kind };
        self.tree.locals[locals].iter().map(declare).collect()
    }

    /// `if (a < b) S else T` → `la lb>[S]e[T]`
    ///
    /// `if (a && b) S` → `la 0!=[lb 0!=[S]]`
    fn conditional(&mut self, branches: &[Branch]) {
        let mut open = 0;
        for (index, branch) in branches.iter().enumerate() {
            let has_else = index + 1 < branches.len();
            if let Some(condition) = branch.condition {
                self.out.locate(self.block.start(branch.at));
                let most = if has_else { 1 } else { E::MOST_NESTED_PARTS };
                for terms in self.conjuncts(condition, most) {
                    let relation = self.comparison(terms);
                    self.out.open_then(relation);
                    open += 1;
                }
            }
            self.statement(&branch.body);
            if has_else {
                self.out.open_else();
            }
        }
        (0..open).for_each(|_| self.out.close_conditional());
    }

    /// The branches stand side by side, and each leaves 0 if it or an earlier one has been taken.
    ///
    /// `if (a) S else if (b) T else U` → `1 0!=[la 0!=[S 0]e[1]]e[0] 0!=[lb 0!=[T 0]e[1]]e[0] 0!=[U]`
    fn flat_conditional(&mut self, branches: &[Branch]) {
        self.out.digit("1");
        self.open_unless_zero();
        for branch in branches {
            let Some(condition) = branch.condition else {
                self.statement(&branch.body);
                break;
            };
            let relation = self.comparison(Terms::of(self.tree, condition));
            self.out.open_then(relation);
            self.statement(&branch.body);
            self.out.digit("0");
            for value_of_else in ["1", "0"] {
                self.out.open_else();
                self.out.digit(value_of_else);
                self.out.close_conditional();
            }
            self.open_unless_zero();
        }
        self.out.close_conditional();
    }

    /// `for (; a < b; E) S` → `@loop[la lb!>[@break] S][E]`
    fn repeat(&mut self, repeated: &Loop) {
        self.out.open_loop();
        if let Some(condition) = repeated.condition {
            for terms in self.conjuncts(condition, E::MOST_NESTED_PARTS) {
                let relation = self.comparison(terms);
                self.out.loop_while(relation);
            }
        }
        self.statement(&repeated.body);
        if let Some(step) = &repeated.step {
            self.out.open_step();
            self.statement(step);
        }
        self.out.close_loop();
    }
}
