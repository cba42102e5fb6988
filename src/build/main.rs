//! Translates `lib/` into a table that is compiled into bc, and links for a quick start.

mod linking;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// The files of `lib/`, in the order in which the manual lists their functions.
const FILES: [&str; 16] = [
    "math.bc",
    "names.bc",
    "trigonometry.bc",
    "hyperbolic.bc",
    "logarithms.bc",
    "powers.bc",
    "rounding.bc",
    "integers.bc",
    "bits.bc",
    "bsd/reals.bc",
    "bsd/rounding.bc",
    "bsd/integers.bc",
    "bsd/bits.bc",
    "bsd/printing.bc",
    "bsd/random.bc",
    "bsd/builtins.bc",
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=lib");
    let texts = FILES.iter().map(|name| fs::read_to_string(format!("lib/{name}")));
    // A checkout on Windows may have changed the ends of the lines.
    let texts: Vec<_> =
        texts.map(|text| Ok(text?.replace('\r', ""))).collect::<std::io::Result<_>>()?;
    let files: Vec<_> = FILES.into_iter().zip(texts.iter().map(String::as_str)).collect();
    let (text, starts, index) = bc_front::compile_library(&files)?.parts();

    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("library.rs"), format!("Library::new({text:?}, &{starts:?}, &{index:?})"))?;
    fs::write(out.join("files.rs"), format!("&{files:?}"))?;
    Ok(linking::prefer_static(&out)?)
}
