//! One type for the translator's diagnostics and the engine's, and how it is shown.

use std::fmt;

use dc_engine::Form;

/// The characters of a long line that are shown before the fault, and from it on.
const SHOWN: usize = 50;

/// An error or a warning, with its place.
///
/// It displays as the commands print it at a terminal: the cause, the source line, a caret, and
/// the calls that led to it. With `{:#}` it displays on one line, as they print it elsewhere.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    level: Level,
    message: String,
    function: Option<String>,
    file: String,
    line: Option<u64>,
    /// The line's text before the fault, and from it on.
    before: String,
    after: String,
    /// The top-level line that called the function, as `file:line`.
    caller: Option<String>,
    /// The calls that led to an error, the innermost first, each as a line of the full form.
    calls: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Error,
    Warning,
    Hint,
}

impl Diagnostic {
    /// The cause, in words. The words may change from release to release.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The number of the source line, from 1, if it is known.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// Whether this is an error, and not a warning.
    pub fn is_error(&self) -> bool {
        self.level == Level::Error
    }

    pub(crate) fn of_translator(diagnostic: &bc_front::Diagnostic) -> Self {
        let level = match diagnostic.severity {
            bc_front::Severity::Error => Level::Error,
            bc_front::Severity::Warning => Level::Warning,
        };
        let (before, after) = excerpt(diagnostic.text, diagnostic.offset);
        let (message, file) = (diagnostic.problem.to_string(), diagnostic.file.to_owned());
        let line = Some(diagnostic.line);
        Self {
            level,
            message,
            function: None,
            file,
            line,
            before,
            after,
            caller: None,
            calls: Vec::new(),
        }
    }

    pub(crate) fn of_engine(report: &dc_engine::Report) -> Self {
        let level = match report.severity {
            dc_engine::Severity::Error => Level::Error,
            dc_engine::Severity::Warning => Level::Warning,
            dc_engine::Severity::Hint => Level::Hint,
        };
        let dc_engine::Place { file, line, text, offset } = report.place;
        let (before, after) = excerpt(text, offset);
        let (message, function) = (report.fault.to_string(), report.function.map(str::to_owned));
        let caller = report.caller.filter(|caller| (caller.file, caller.line) != (file, line));
        let caller = caller.map(|caller| place(caller.file, caller.line));
        let calls = report.calls.iter().flat_map(call_lines).collect();
        Self { level, message, function, file: file.to_owned(), line, before, after, caller, calls }
    }

    /// The text to print, with no last newline.
    pub(crate) fn render(&self, form: Form, colour: bool) -> String {
        let (label, code) = match self.level {
            Level::Error => ("error", 31),
            Level::Warning => ("warning", 33),
            Level::Hint => ("hint", 36),
        };
        let paint = |text: &str| {
            if colour { format!("\x1b[1;{code}m{text}\x1b[0m") } else { text.to_owned() }
        };
        let message = abridged(&self.message);
        // An interrupt can come in translated text that no source line answers for.
        if self.level == Level::Hint || self.file.is_empty() {
            return format!("{}: {message}", paint(label));
        }
        let (label, message) = match (message.strip_prefix("syntax error: "), &self.function) {
            (Some(cause), _) => ("syntax error".to_owned(), cause),
            (None, Some(function)) => (format!("{label} in {}()", abridged(function)), &*message),
            (None, None) => (label.to_owned(), &*message),
        };
        let Self { before, after, .. } = self;
        let head = format!("{}: {}: {message}", place(&self.file, self.line), paint(&label));
        let text = format!("{before}{after}");
        let text = Some(text.trim()).filter(|text| form == Form::Line && !text.is_empty());
        // The list of calls says where the outermost was made.
        let caller = self.caller.as_ref().filter(|_| form == Form::Line || self.calls.is_empty());
        let head = match (text, caller) {
            (Some(text), Some(caller)) => format!("{head} (in `{text}`, called from {caller})"),
            (Some(text), None) => format!("{head} (in `{text}`)"),
            (None, Some(caller)) => format!("{head} (called from {caller})"),
            (None, None) => head,
        };
        match form {
            Form::Line => head,
            Form::Full => {
                let padding = before.replace(|character| character != '\t', " ");
                let calls: String = self.calls.iter().flat_map(|call| ["\n    ", call]).collect();
                format!("{head}\n    {before}{after}\n    {padding}{}{calls}", paint("^"))
            }
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let form = if f.alternate() { Form::Line } else { Form::Full };
        f.write_str(&self.render(form, false))
    }
}

/// The line for one call, and then one for any calls that are left out.
fn call_lines(call: &dc_engine::Call) -> impl Iterator<Item = String> {
    let origin = call.place.map(|at| format!(", called from {}", place(at.file, at.line)));
    let line = format!("in {}{}", abridged(&call.text), origin.unwrap_or_default());
    let gap = match call.skipped {
        0 => None,
        1 => Some("... 1 more call".to_owned()),
        count => Some(format!("... {count} more calls")),
    };
    [line].into_iter().chain(gap)
}

fn place(file: &str, line: Option<u64>) -> String {
    let line = line.map(|line| format!(":{line}")).unwrap_or_default();
    printable(file.as_bytes()) + &line
}

/// The part of a line around `offset`, split there.
fn excerpt(text: &[u8], offset: usize) -> (String, String) {
    /// More bytes than the characters shown can take.
    const REACH: usize = 4 * SHOWN + 8;
    let (before, after) = text.split_at(offset.min(text.len()));
    let mut before = printable(&before[before.len().saturating_sub(REACH)..]);
    let mut after = printable(after[..after.len().min(REACH)].trim_ascii_end());
    if let Some((cut, _)) = before.char_indices().rev().nth(SHOWN) {
        before.replace_range(..cut, "...");
    }
    if let Some((cut, _)) = after.char_indices().nth(SHOWN) {
        after.replace_range(cut.., "...");
    }
    (before, after)
}

/// Source must not be able to drive the terminal.
pub(crate) fn printable(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    text.replace(|character: char| character.is_control() && character != '\t', "\u{FFFD}")
        .replace('\u{FEFF}', "")
}

/// A message can quote a name of any length.
fn abridged(text: &str) -> String {
    let cut = |word: &str| match word.char_indices().nth(4 * SHOWN) {
        Some((end, _)) => format!("{}...", &word[..end]),
        None => word.to_owned(),
    };
    printable(text.split(' ').map(cut).collect::<Vec<_>>().join(" ").as_bytes())
}
