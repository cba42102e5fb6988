//! The `-l` library, translated from `lib/` as the build script does it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use bc_front::{Library, compile_library};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../lib");

pub static LIBRARY: LazyLock<&Library> = LazyLock::new(|| {
    let paths = sources(Path::new(FOLDER));
    let read = |path| fs::read_to_string(path).expect("the library is text");
    let texts: Vec<_> = paths.iter().map(read).collect();
    let names = paths.iter().map(|path| path.to_str().expect("its path is text"));
    let files: Vec<_> = names.zip(texts.iter().map(String::as_str)).collect();
    compile_library(&files).expect("the library is bc")
});

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("the library can be listed");
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|extension| extension == "bc"))
        .collect()
}
