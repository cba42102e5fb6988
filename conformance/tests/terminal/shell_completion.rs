//! The completion of our options, in a real bash that has loaded bash-completion.

use std::path::Path;

use conformance::peers::announce;
use conformance::process::End;
use conformance::pty::Pty;

use crate::Home;

const BASH_COMPLETION: &str = "/usr/share/bash-completion/bash_completion";

/// bash-completion reads `~/.bash_completion` last. The manual gives this line for it.
const OWN_FILE: &str = "complete -r bc\n";

#[test]
fn bash_completes_options_values_and_files() {
    if !Path::new(BASH_COMPLETION).exists() {
        return announce("SKIPPED: bash-completion is not installed");
    }
    let home = Home::new();
    assert_eq!(home.bc().arg("--install-extras=.local").run("").end, End::SUCCESS);
    home.write(".bash_completion", OWN_FILE);
    home.write("program.bc", "");
    // These stand-ins show the words that the completed line gives.
    let stand_ins = r#"bc() { echo "<$*>"; }; dc() { echo "<$*>"; }"#;
    home.write("rc", format!("PS1='ready> '; . {BASH_COMPLETION}; {stand_ins}"));
    let mut bash = Pty::start(&home.shell("exec bash --noprofile --rcfile rc -i"));
    for (typed, words) in [
        ("bc --dialect=so\t", "--dialect=solaris"),
        ("bc --dialect mk\t", "--dialect mks"),
        ("bc --on-error=\ts\t", "--on-error=stop"),
        ("bc --max-mem\t", "--max-memory"),
        ("bc -l pro\t", "-l program.bc"),
        ("bc --file=pro\t", "--file=program.bc"),
        ("bc --scale pro\t", "--scale pro"),
        ("dc --dialect=gnu-\t", "--dialect=gnu-1.5"),
        ("dc --tra\t", "--trace"),
    ] {
        bash.expect("ready> ");
        bash.press(format!("{typed}\r"));
        bash.expect(&format!("<{words}>"));
    }
}
