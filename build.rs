//! Hashes the source of each crate whose results are stored, so that a store can say which code made a record.
//!
//! A published package has no such directories. Its crates are those of its release, and are known by that alone.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const CRATES: [&str; 8] =
    ["algebra", "irreducible", "engine-a", "engine-b", "properties", "catalogue", "graphs", "crosscheck"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let mut hashes = Vec::new();
    for name in CRATES {
        let source = Path::new(name).join("src");
        if source.is_dir() {
            println!("cargo::rerun-if-changed={}", source.display());
            hashes.push((name, hash(&source)?));
        }
    }
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(output.join("source_hashes.rs"), format!("&{hashes:?}"))
}

/// The names and contents of the Rust files below a directory, whatever the system's line ends.
fn hash(directory: &Path) -> io::Result<String> {
    let mut paths = fs::read_dir(directory)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    let mut hasher = blake3::Hasher::new();
    for path in paths {
        let contents = if path.is_dir() {
            hash(&path)?
        } else if path.is_file() && path.extension().is_some_and(|extension| extension == "rs") {
            fs::read_to_string(&path)?.replace("\r\n", "\n")
        } else {
            continue;
        };
        hasher.update(format!("{}\0{contents}\0", path.file_name().unwrap_or_default().to_string_lossy()).as_bytes());
    }
    Ok(hasher.finalize().to_hex()[..12].to_owned())
}
