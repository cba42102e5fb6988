//! Translates a bc program to dc text, prints that, and then runs it.
//!
//!     cargo run --example translate -- 'for (i = 1; i <= 3; i++) i^2'

use std::{env, io};

use bcdc::{Calculator, Error};

fn main() -> Result<(), Error> {
    let program = env::args().nth(1).unwrap_or_else(|| "scale = 5; sqrt(2)".to_owned());
    let mut text = Vec::new();
    Calculator::bc().translate(program, &mut text)?;
    println!("{}", String::from_utf8_lossy(&text));
    Calculator::dc().evaluate(text, io::stdout())?;
    Ok(())
}
