//! Reads a `.cases` file. The first word of a line says what the line is.

use regex_lite::RegexBuilder;

use super::{Action, Case, CommandLine, Expectation, Name, Skip};
use crate::peers::Peer;
use crate::product::Calculator;

/// The cases in `text`, or what is wrong with it and where.
pub fn cases(file: &str, text: &str) -> Result<Vec<Case>, String> {
    let mut default_command = None;
    let mut default_skips = Vec::new();
    let mut drafts: Vec<Draft> = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let locate = |error| format!("{file}:{number}: {error}");
        if let Some(title) = line.strip_prefix("## ") {
            drafts.push(Draft {
                name: Name { file: file.into(), line: number, title: title.into() },
                command: default_command.clone(),
                skips: default_skips.clone(),
                ..Draft::default()
            });
        } else if let Some(draft) = drafts.last_mut() {
            draft.add(line).map_err(locate)?;
        } else if let Some(words) = line.strip_prefix("@ ") {
            default_command = Some(command_line(words).map_err(locate)?);
        } else if let Some(words) = line.strip_prefix("~ ") {
            default_skips.extend(skips(words).map_err(locate)?);
        }
    }
    drafts.into_iter().map(Draft::finish).collect()
}

#[derive(Default)]
struct Draft {
    name: Name,
    command: Option<CommandLine>,
    program: String,
    script: String,
    expected: Expectation,
    skips: Vec<Skip>,
}

impl Draft {
    fn add(&mut self, line: &str) -> Result<(), String> {
        let (marker, rest) = line.split_once(' ').unwrap_or((line, ""));
        let expected = &mut self.expected;
        match marker {
            "@" => self.command = Some(command_line(rest)?),
            "<" => push_line(&mut self.program, rest),
            "$" => push_line(&mut self.script, rest),
            "=" => push_line(&mut expected.stdout, rest),
            "2>" => push_line(&mut expected.stderr, rest),
            "!" => {
                let pattern = RegexBuilder::new(rest).case_insensitive(true).build();
                expected.stderr_patterns.push(pattern.map_err(|error| error.to_string())?);
            }
            "?" => expected.status = rest.parse().map_err(|_| "`?` takes an exit status")?,
            "~" => self.skips.extend(skips(rest)?),
            _ => push_line(&mut expected.stdout, line),
        }
        Ok(())
    }

    fn finish(self) -> Result<Case, String> {
        let Draft { name, command, program, script, expected, skips } = self;
        if !expected.stderr.is_empty() && !expected.stderr_patterns.is_empty() {
            return Err(format!("{name}: give standard error with `!` or `2>`, not both"));
        }
        let action = match (command, program.is_empty(), script.is_empty()) {
            (_, true, false) => Action::Shell { script },
            (Some(command), false, true) => Action::Program { command, text: program },
            _ => {
                return Err(format!("{name}: a case needs `$` lines, or `@` and `<` lines"));
            }
        };
        Ok(Case { name, action, expected, skips })
    }
}

fn push_line(text: &mut String, line: &str) {
    text.extend([line, "\n"]);
}

/// `BC_LINE_LENGTH=0 bc -l`
fn command_line(line: &str) -> Result<CommandLine, String> {
    let mut words = line.split_whitespace().peekable();
    let mut environment = Vec::new();
    while let Some((name, value)) = words.peek().and_then(|word| word.split_once('=')) {
        environment.push((name.into(), value.into()));
        words.next();
    }
    let calculator = match words.next() {
        Some("bc") => Calculator::Bc,
        Some("dc") => Calculator::Dc,
        _ => return Err("`@` takes bc or dc".into()),
    };
    let options = words.map(String::from).collect();
    Ok(CommandLine { environment, calculator, options })
}

/// `not portable: reason`, or `not busybox howard: reason`
fn skips(line: &str) -> Result<Vec<Skip>, String> {
    let (names, _reason) = line
        .strip_prefix("not ")
        .and_then(|rest| rest.split_once(": "))
        .ok_or("`~` takes `not NAME…: reason`")?;
    let skip = |name| match Peer::named(name) {
        Some(peer) => Ok(Skip::PortableOn(peer)),
        None if name == "portable" => Ok(Skip::Portable),
        None => Err(format!("`{name}` is neither `portable` nor a peer")),
    };
    names.split_whitespace().map(skip).collect()
}
