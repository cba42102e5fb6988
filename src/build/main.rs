//! Translates `lib/` into a table that is compiled into bc, and links for a quick start.

#[path = "../library/files.rs"]
mod files;
mod linking;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use files::FILES;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=lib");
    let texts = FILES.iter().map(|name| fs::read_to_string(format!("lib/{name}")));
    // A checkout on Windows may have changed the ends of the lines.
    let texts: Vec<_> =
        texts.map(|text| Ok(text?.replace('\r', ""))).collect::<std::io::Result<_>>()?;
    let files: Vec<_> = FILES.iter().copied().zip(texts.iter().map(String::as_str)).collect();
    let (text, starts, index) = bc_front::compile_library(&files)?.parts();

    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("library.rs"), format!("Library::new({text:?}, &{starts:?}, &{index:?})"))?;
    fs::write(out.join("files.rs"), format!("&{files:?}"))?;
    Ok(linking::prefer_static(&out)?)
}
