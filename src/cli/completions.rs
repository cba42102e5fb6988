//! The scripts by which shells complete our options.

use std::fmt::Write;

use clap_complete::Shell;

use super::conventions::Conventions;
use super::options::row::{Action, Row};
use super::options::{table, usage};

/// `PROGRAM`, `CASES` and `OPTIONS` are filled in. What gets no reply is completed as a file.
const BASH: &str = r#"_bcdc_PROGRAM() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} words
    # bash splits --dialect=bsd into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    case $option in
CASES        *) [[ $word == -* ]] || return 0; words='OPTIONS' ;;
    esac
    compopt +o default 2> /dev/null
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _bcdc_PROGRAM PROGRAM
"#;

pub fn script(shell: Shell, conventions: &'static Conventions) -> Vec<u8> {
    // clap's script for bash cannot complete a value that follows `=`.
    if shell == Shell::Bash {
        return for_bash(conventions).into();
    }
    let mut script = Vec::new();
    let mut command = usage::command(conventions);
    clap_complete::generate(shell, &mut command, conventions.program, &mut script);
    script
}

fn for_bash(conventions: &Conventions) -> String {
    let spellings = |row: &Row| {
        let short = row.letters(conventions).chars().map(|letter| format!("-{letter}"));
        short.chain([format!("--{}", row.name)]).collect::<Vec<_>>()
    };
    let rows = table::rows(conventions.language);
    let mut cases = String::new();
    for row in rows.clone().filter(|row| row.takes_value()) {
        let reply = match row.action {
            Action::Path(_) => "return 0".to_owned(),
            Action::Choice(names, _) => {
                format!("words='{}'", names(conventions.language).join(" "))
            }
            _ => "words=".to_owned(),
        };
        _ = writeln!(cases, "        {}) {reply} ;;", spellings(row).join(" | "));
    }
    let options = rows.flat_map(spellings).collect::<Vec<_>>().join(" ");
    BASH.replace("PROGRAM", conventions.program)
        .replace("CASES", &cases)
        .replace("OPTIONS", &options)
}
