//! Completes a name, and finds the call that the cursor is in.

use std::collections::BTreeMap;

use bc_front::Highlight;
use rustyline::completion::Pair;

use super::syntax::Syntax;

/// Something that is defined.
pub struct Word {
    /// What completion writes: `total`, `sqrt(` or `a[`.
    pub text: String,
    /// What a list shows: `sqrt(x)`.
    pub form: String,
}

impl Word {
    pub fn plain(name: &str) -> Self {
        Self { text: name.to_owned(), form: name.to_owned() }
    }

    /// A function or an array, from a form such as `f(x, y)` or `a[]`.
    pub fn with_bracket(form: &str) -> Self {
        let end = form.find(['(', '[']).map_or(form.len(), |at| at + 1);
        Self { text: form[..end].to_owned(), form: form.to_owned() }
    }
}

/// The forms of each word. A function may have several.
#[derive(Default)]
pub struct Vocabulary(BTreeMap<String, Vec<String>>);

impl Vocabulary {
    pub fn new(words: Vec<Word>) -> Self {
        let mut forms = BTreeMap::<_, Vec<_>>::new();
        words.into_iter().for_each(|word| forms.entry(word.text).or_default().push(word.form));
        Self(forms)
    }

    /// Where the name at the cursor starts, and what it may become.
    pub fn complete(&self, line: &str, cursor: usize) -> (usize, Vec<Pair>) {
        let before = line[..cursor].trim_end_matches(is_name_part);
        let start = before.strip_suffix('@').unwrap_or(before).len();
        let prefix = &line[start..cursor];
        // With nothing to complete, a tab indents, as it does in pasted text.
        if !prefix.starts_with(|character: char| character.is_ascii_lowercase() || character == '@')
        {
            return (cursor, vec![Pair { display: String::new(), replacement: "\t".to_owned() }]);
        }
        let wants_name_alone = before.trim() == "help" || line[cursor..].starts_with(['(', '[']);
        let candidate = |(text, forms): (&String, &Vec<String>)| {
            let replacement = match &forms[..] {
                _ if wants_name_alone => text.trim_end_matches(['(', '[']),
                [form] if form.ends_with("()") => form,
                _ => text,
            };
            Pair { display: forms.join(" "), replacement: replacement.to_owned() }
        };
        let fitting =
            self.0.range(prefix.to_owned()..).take_while(|(text, _)| text.starts_with(prefix));
        (start, fitting.map(candidate).collect())
    }

    /// The forms of the innermost function whose call is open at the end of `text`.
    pub fn open_call(&self, syntax: Syntax, text: &str) -> Option<&[String]> {
        let (mut open, mut name) = (Vec::new(), "");
        for (span, kind) in syntax.tokens(text) {
            let token = &text[span];
            match token {
                "(" => open.push(name),
                ")" => _ = open.pop(),
                _ => {}
            }
            name = if matches!(kind, Highlight::Name | Highlight::Keyword) { token } else { "" };
        }
        open.into_iter().rev().find_map(|name| Some(&self.0.get(&format!("{name}("))?[..]))
    }
}

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}
