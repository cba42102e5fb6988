//! The functions that have been defined. The first call of each finds it here,
//! compiles it, and caches it for the calls that follow.

use std::ptr;
use std::rc::Rc;

use crate::code::{Call, Code, FunctionId, Shape, Signature};
use crate::compile::{Compiler, Syntax};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::store::footprint::Footprint;
use crate::store::names::Names;

#[derive(Default)]
pub(crate) struct Definitions {
    /// By their numbers in `names`.
    functions: Vec<Function>,
    pub names: Names,
    pub shapes: Names,
}

/// What a name means as a function.
#[derive(Default)]
struct Function {
    /// One for each list of arguments that it takes.
    forms: Vec<Form>,
    /// For whoever calls it while it has none.
    advice: String,
}

struct Form {
    signature: Rc<Signature>,
    body: Body,
}

enum Body {
    /// The line that defines it, and how that was read.
    Written {
        source: Rc<Vec<u8>>,
        file: Option<Rc<str>>,
        syntax: Syntax,
    },
    Compiled(Rc<Code>),
}

impl Definitions {
    pub fn count_memory(&self, footprint: &mut Footprint) {
        footprint.list(&self.functions);
        for form in self.functions.iter().flat_map(|function| &function.forms) {
            footprint.block(size_of::<Form>() + size_of::<Signature>());
            match &form.body {
                Body::Written { source, .. } => footprint.text(source),
                Body::Compiled(code) => footprint.code(code),
            }
        }
    }
}

impl Form {
    /// `f(x,a[])`
    fn written(&self) -> &str {
        let source = match &self.body {
            Body::Written { source, .. } => source,
            Body::Compiled(code) => &code.source,
        };
        str::from_utf8(&source[self.signature.written.clone()]).unwrap_or_default()
    }
}

impl<H: Host> Machine<H> {
    /// The signature of each function, as it was written: `f(x,a[])`.
    pub fn functions(&self) -> Vec<&str> {
        self.definitions
            .functions
            .iter()
            .flat_map(|function| &function.forms)
            .map(Form::written)
            .collect()
    }

    /// The function of that name, which is about to change.
    fn function_to_change(&mut self, id: FunctionId) -> &mut Function {
        self.install(id, None);
        let index = id.0 as usize;
        self.definitions
            .functions
            .resize_with(self.definitions.functions.len().max(index + 1), Function::default);
        &mut self.definitions.functions[index]
    }

    pub(crate) fn define(&mut self, code: &Rc<Code>, index: u32, overloads: bool) {
        let signature = Rc::clone(&code.definitions[index as usize]);
        let body = match code.awaits_call {
            // The source is copied, so that the line's buffer can be reused.
            true => Body::Written {
                source: Rc::new(code.source.to_vec()),
                file: code.notes.file.clone(),
                syntax: self.syntax,
            },
            false => Body::Compiled(Rc::clone(code)),
        };
        let forms = &mut self.function_to_change(signature.function).forms;
        forms.retain(|form| overloads && form.signature.shape != signature.shape);
        forms.reserve_exact(1);
        forms.push(Form { signature, body });
    }

    pub(crate) fn undefine(&mut self, id: FunctionId, advice: String) {
        *self.function_to_change(id) = Function { forms: Vec::new(), advice };
    }

    pub(crate) fn undefine_all(&mut self) {
        (0..self.definitions.functions.len() as u32)
            .for_each(|id| self.undefine(FunctionId(id), String::new()));
    }

    pub(crate) fn is_defined(&self, id: FunctionId) -> bool {
        self.definitions
            .functions
            .get(id.0 as usize)
            .is_some_and(|function| !function.forms.is_empty())
    }

    /// Makes ready the form that a call asks for, or says what is wrong with the call.
    #[cold]
    pub(crate) fn prepare_call(&mut self, call: &Call) -> Step {
        let id = call.function.0 as usize;
        let forms = self.definitions.functions.get(id).map_or(&[][..], |function| &function.forms);
        let Some(index) = forms.iter().position(|form| form.signature.shape == call.shape) else {
            return Err(self.wrong_call(call, forms).into());
        };
        let needed = call.numbers;
        if self.stack.len() < needed {
            return Err(Fault::StackTooShort { needed, held: self.stack.len() }.into());
        }
        let (code, signature) = match &forms[index].body {
            Body::Compiled(code) => (Rc::clone(code), Rc::clone(&forms[index].signature)),
            Body::Written { source, file, syntax } => {
                let (source, file, syntax) = (Rc::clone(source), file.clone(), *syntax);
                let mut symbols = self.symbols();
                symbols.syntax = syntax;
                let mut code = Compiler::compile_function(&source, &mut symbols);
                code.notes.file = file;
                let signature = Rc::clone(&code.definitions[0]);
                (Rc::new(code), signature)
            }
        };
        self.definitions.functions[id].forms[index] =
            Form { signature: Rc::clone(&signature), body: Body::Compiled(Rc::clone(&code)) };
        self.install(call.function, Some((code, signature)));
        Ok(())
    }

    /// Has later calls run `fused`, if `plain` is still the body of one of the function's forms.
    pub(super) fn replace_body(&mut self, id: FunctionId, plain: &Code, fused: Rc<Code>) {
        let mut forms = self.definitions.functions[id.0 as usize].forms.iter_mut();
        let is_plain =
            |body: &Body| matches!(body, Body::Compiled(code) if ptr::eq(&**code, plain));
        if let Some(form) = forms.find(|form| is_plain(&form.body)) {
            *form =
                Form { signature: Rc::clone(&fused.definitions[0]), body: Body::Compiled(fused) };
            self.install(id, None);
        }
    }

    fn wrong_call(&self, call: &Call, forms: &[Form]) -> Fault {
        let function = self.definitions.names.name(call.function.0).to_owned();
        if forms.is_empty() {
            let advice = self.definitions.functions.get(call.function.0 as usize);
            let advice = advice.map(|function| function.advice.clone()).unwrap_or_default();
            return Fault::UndefinedFunction { function, advice };
        }
        let kinds = |shape: Shape| self.definitions.shapes.name(shape.0).as_bytes();
        let shown = |form: &Form| form.written().replace(',', ", ");
        let given = kinds(call.shape);
        for form in forms {
            let wanted = kinds(form.signature.shape);
            if wanted.len() == given.len()
                && let Some(index) = wanted.iter().zip(given).position(|(a, b)| a != b)
            {
                let wants_array = wanted[index] == Shape::ARRAY;
                return Fault::ArgumentKind { form: shown(form), position: index + 1, wants_array };
            }
        }
        let mut forms: Vec<_> =
            forms.iter().map(|form| (kinds(form.signature.shape).len(), shown(form))).collect();
        forms.sort();
        Fault::ArgumentCount { forms, given: given.len() }
    }
}
