//! Answers each line of standard input, within limits, as a chat bot might. Variables are kept from
//! line to line, and no line can hang the program.
//!
//!     printf 'x = 2^10\nwhile (1) {}\n9^9^9\nx / 3\n' | cargo run --example untrusted

use std::io;
use std::time::Duration;

use bcdc::{Calculator, Dialect, Limit};

fn main() -> io::Result<()> {
    let mut session = Calculator::bc()
        .dialect(Dialect::Modern)
        .limit(Limit::Digits, 10_000)
        .limit(Limit::Memory, 50_000_000)
        .time_limit(Duration::from_millis(500))
        .session(io::stdout());
    for line in io::stdin().lines() {
        match session.run(line?) {
            Ok(warnings) => warnings.iter().for_each(|warning| eprintln!("{warning:#}")),
            Err(error) => eprintln!("{error:#}"),
        }
    }
    Ok(())
}
