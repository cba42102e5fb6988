//! Reads what the comments in `lib/` declare. `docs/internals/library.md` lists the tags.

use std::collections::BTreeMap;

const TAGS: [&str; 7] = ["Name", "Like", "Kernel", "Editions", "Title", "Mistaken for", "Language"];

/// One `define` of a file, and the comment above it.
pub struct Declaration<'a> {
    pub name: &'a str,
    pub parameters: &'a str,
    pub is_void: bool,
    /// From `define` to the closing brace.
    pub source: &'a str,
    /// The comment's first paragraph, on one line.
    pub description: String,
    /// Its own tags, and those of its file that it does not replace.
    tags: BTreeMap<&'a str, &'a str>,
}

impl<'a> Declaration<'a> {
    pub fn tag(&self, tag: &str) -> Option<&'a str> {
        self.tags.get(tag).copied()
    }

    pub fn has_kernel(&self) -> bool {
        self.tag("Kernel").is_some()
    }

    pub fn is_in_common_language(&self) -> bool {
        self.tag("Language").is_none()
    }
}

/// The functions of a file. It opens with a comment of its own, and each function has one.
pub fn declarations(file: &str) -> Result<Vec<Declaration<'_>>, String> {
    let (heading, mut rest) = comment(file)?;
    let mut declarations = Vec::new();
    while !rest.trim().is_empty() {
        let (Comment { description, tags }, after) = comment(rest)?;
        let source;
        (source, rest) = after.split_at(after.find("\n}\n").ok_or_else(|| lacks("}", after))? + 3);
        let (name, parameters) = head(source).ok_or_else(|| lacks("define", source))?;
        declarations.push(Declaration {
            name: name.trim_start_matches("void "),
            parameters,
            is_void: name.starts_with("void "),
            source,
            description,
            tags: heading.tags.clone().into_iter().chain(tags).collect(),
        });
    }
    Ok(declarations)
}

struct Comment<'a> {
    description: String,
    tags: BTreeMap<&'a str, &'a str>,
}

/// The comment that `text` starts with, and the lines after it.
fn comment(text: &str) -> Result<(Comment<'_>, &str), String> {
    let parts = text.trim_start().strip_prefix("/*").and_then(|rest| rest.split_once("*/\n"));
    let (body, rest) = parts.ok_or_else(|| lacks("a comment", text))?;
    let lines = body.lines().map(|line| line.trim().trim_start_matches('*').trim_start());
    let tag = |line| str::split_once(line, ": ").filter(|(tag, _)| TAGS.contains(tag));
    let prose = lines.clone().skip_while(|line| line.is_empty());
    let paragraph: Vec<_> =
        prose.take_while(|line| !line.is_empty() && tag(line).is_none()).collect();
    Ok((Comment { description: paragraph.join(" "), tags: lines.filter_map(tag).collect() }, rest))
}

/// What stands before the parentheses of a definition, and what stands in them.
fn head(source: &str) -> Option<(&str, &str)> {
    let (name, rest) = source.strip_prefix("define ")?.split_once('(')?;
    Some((name, rest.split_once(')')?.0))
}

fn lacks(wanted: &str, text: &str) -> String {
    format!("expected {wanted} at: {}", text.trim_start().lines().next().unwrap_or_default())
}
