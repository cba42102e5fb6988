//! Passes numbers into a formula and takes the result back, with no text pasted together.
//!
//!     cargo run --example invoice -- 19.99 3

use std::{env, io};

use bcdc::{Calculator, Error, Number};

fn main() -> Result<(), Error> {
    let mut arguments = env::args().skip(1);
    let price: Number = arguments.next().as_deref().unwrap_or("19.99").parse()?;
    let count: Number = arguments.next().as_deref().unwrap_or("3").parse()?;

    let mut session = Calculator::bc().math_library().session(io::sink());
    session.run("define with_tax(net, percent) { return round(net * (1 + percent / 100), 2) }")?;
    session.set("price", &price)?;
    session.set("count", &count)?;
    let total = session.value("with_tax(price * count, 7.7)")?;
    println!("{count} at {price} make {total} with tax, which is {} cents", total.units());
    Ok(())
}
