//! Links the commands to glibc statically, where that works.
//!
//! Most runs of bc are one sum, and loading shared libraries is half the time of
//! such a run. A package cannot ask for `+crt-static` itself, so the libraries
//! that rustc names are shadowed by linker scripts that name their archives.
//! The program is not position-independent, since relocating it would add an eighth to that time.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs, io};

/// Set to anything, it keeps the usual dynamic linking.
const OPT_OUT: &str = "BCDC_DYNAMIC";

const SHADOWS: [(&str, &str); 3] = [
    ("libgcc_s.so", "INPUT(-l:libgcc_eh.a)"),
    ("libm.so", "INPUT(-l:libm.a)"),
    ("libc.so", "GROUP(-l:libc.a -l:libgcc.a -l:libgcc_eh.a)"),
];

/// Starts a thread, and calls into the math library.
const PROBE: &str =
    "fn main() { std::thread::spawn(|| std::hint::black_box(2f64).ln()).join().unwrap(); }";

pub fn prefer_static(out: &Path) -> io::Result<()> {
    println!("cargo::rerun-if-env-changed={OPT_OUT}");
    let variable = |name| env::var(name).unwrap_or_default();
    if variable("CARGO_CFG_TARGET_OS") == "windows" {
        // The main thread gets the stack that it has on Unix, where Windows would give it 1 MB.
        let is_msvc = variable("CARGO_CFG_TARGET_ENV") == "msvc";
        let option = if is_msvc { "/STACK:" } else { "-Wl,--stack," };
        println!("cargo::rustc-link-arg-bins={option}{}", 8 << 20);
    }
    // Flags of the user's own, such as a sanitizer's, may need the loader.
    let is_usual_build =
        variable("PROFILE") == "release" && variable("CARGO_ENCODED_RUSTFLAGS").is_empty();
    let is_native_glibc =
        variable("TARGET") == variable("HOST") && variable("TARGET").ends_with("-linux-gnu");
    if !is_usual_build
        || !is_native_glibc
        || env::var_os(OPT_OUT).is_some()
        || env::var_os("RUSTC_LINKER").is_some()
    {
        return Ok(());
    }
    let shadows = out.join("static");
    fs::create_dir_all(&shadows)?;
    for (name, script) in SHADOWS {
        fs::write(shadows.join(name), script)?;
    }
    let arguments =
        ["-static".to_owned(), "-no-pie".to_owned(), format!("-L{}", shadows.display())];

    let (source, probe) = (out.join("probe.rs"), out.join("probe"));
    fs::write(&source, PROBE)?;
    let mut compile = Command::new(variable("RUSTC"));
    compile
        .arg(source)
        .arg("-o")
        .arg(&probe)
        .args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    if succeeds(&mut compile) && succeeds(&mut Command::new(probe)) {
        arguments.iter().for_each(|argument| println!("cargo::rustc-link-arg-bins={argument}"));
    }
    Ok(())
}

fn succeeds(command: &mut Command) -> bool {
    command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .is_ok_and(|status| status.success())
}
