//! The two promises, held against release 0.1.0: programs written for it keep working, and its stores open whole.
//!
//! Its binary printed and stored what `tests/data/release-0.1.0` holds. No other binary may write those files.

mod api;
mod matrix_groups;
mod transcript;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use matrix_groups::{has_the_released_classes, lists_representatives};
use regex::Regex;
use tempfile::TempDir;
use transcript::{Transcript, comparable_output, run};

const CENSUS: &str = env!("CARGO_BIN_EXE_census");

fn recorded(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/release-0.1.0").join(name)
}

/// Each file below a directory, by its path from there.
fn contents(directory: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    let mut files = Vec::new();
    for entry in fs::read_dir(directory).unwrap().map(Result::unwrap) {
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_dir() {
            files.extend(contents(&entry.path()).into_iter().map(|(path, bytes)| (name.join(path), bytes)));
        } else {
            files.push((name, fs::read(entry.path()).unwrap()));
        }
    }
    files.sort();
    files
}

fn copy(from: &Path, to: &Path) {
    for (path, bytes) in contents(from) {
        fs::create_dir_all(to.join(&path).parent().unwrap()).unwrap();
        fs::write(to.join(path), bytes).unwrap();
    }
}

fn with_inputs() -> TempDir {
    let directory = tempfile::tempdir().unwrap();
    copy(&recorded("inputs"), directory.path());
    directory
}

fn with_store() -> TempDir {
    let directory = tempfile::tempdir().unwrap();
    copy(&recorded("store"), &directory.path().join("store"));
    directory
}

fn assert_as_recorded(name: &str, directory: &Path) {
    let transcript = Transcript::read(&recorded(name));
    let differences = transcript.0.iter().filter_map(|(call, released)| {
        let now = comparable_output(CENSUS, call, directory);
        let is_kept =
            now == *released || lists_representatives(call) && has_the_released_classes(CENSUS, call, released);
        (!is_kept).then(|| format!("$ {call}\nreleased:\n{released}now:\n{now}"))
    });
    let differences: Vec<_> = differences.collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

/// The long flags that a help page or a completion script names.
fn flags(binary: &str, call: &str) -> BTreeSet<String> {
    let output = run(binary, call, Path::new("."));
    assert!(output.status.success(), "{call}");
    let text = String::from_utf8(output.stdout).unwrap();
    let flag = Regex::new(r"(?-u)(?:--| -l )([a-z][a-z-]*)").unwrap();
    flag.captures_iter(&text).map(|found| format!("--{}", &found[1])).collect()
}

#[test]
fn every_command_prints_what_it_did() {
    assert_as_recorded("commands.txt", with_inputs().path());
}

#[test]
fn every_flag_is_still_offered() {
    for (call, released) in Transcript::read(&recorded("flags.txt")).0 {
        let now = flags(CENSUS, &call);
        let lost: Vec<_> = released.split_whitespace().filter(|&flag| !now.contains(flag)).collect();
        assert!(lost.is_empty(), "{call}: {lost:?}");
    }
}

#[test]
fn every_kind_of_shelf_is_read_and_nothing_is_computed_again() {
    let directory = with_store();
    assert_as_recorded("with-store.txt", directory.path());
    // Whatever is computed is also stored. The shelves of checks are left out, since one call asks for them again.
    let lists = |store: &Path| {
        let mut files = contents(store);
        files.retain(|(path, _)| !path.to_string_lossy().starts_with("checks-"));
        files
    };
    assert!(lists(&directory.path().join("store")) == lists(&recorded("store")));
}

#[test]
#[ignore = "writes the transcripts from the binary of commit 253684d, which RELEASED_CENSUS names"]
fn record() {
    let binary = std::env::var("RELEASED_CENSUS").expect("RELEASED_CENSUS is set");
    assert_eq!(run(&binary, "--version", Path::new(".")).stdout, b"census 0.1.0\n");
    for (name, directory) in [("commands.txt", with_inputs()), ("with-store.txt", with_store())] {
        Transcript::rewrite(&recorded(name), |call| comparable_output(&binary, call, directory.path()));
    }
    Transcript::rewrite(&recorded("flags.txt"), |call| Vec::from_iter(flags(&binary, call)).join(" ") + "\n");
}
