//! The census regression, and the rules on which crate may see which.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use regex::Regex;
use serde_json::Value;

fn json_lines(command: &mut Command) -> Vec<Value> {
    let output = command.env_remove("CENSUS_STORE").output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{text}{}", String::from_utf8_lossy(&output.stderr));
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn both_engines_and_the_match_to_degree_23() {
    let rows = json_lines(Command::new(env!("CARGO_BIN_EXE_census")).args(["verify", "1..23", "--json"]));
    let summary = |row: &Value| {
        let keys =
            ["count_a", "count_b", "matched", "published", "primitive", "regular", "parts", "labelled", "digest"];
        let values = keys.map(|key| format!("{key} {}", row[key])).join(", ");
        let checks = row["checks"].as_array().unwrap().iter().map(|check| check["name"].as_str().unwrap());
        format!("degree {}: {values}\n  {}: {}\n", row["degree"], row["verdict"], checks.collect::<Vec<_>>().join(", "))
    };
    assert_eq!(rows.len(), 23);
    assert!(rows.iter().all(|row| row["verdict"] == "agreed"), "{rows:#?}");
    insta::assert_snapshot!("degrees_1_to_23", rows.iter().map(summary).collect::<String>().replace('"', ""));
}

/// For each crate of the workspace, by directory, those of the workspace that it names, in tests and builds too.
fn dependencies() -> BTreeMap<String, BTreeSet<String>> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR")).args(["metadata", "--no-deps", "--offline", "--format-version=1"]);
    let metadata = json_lines(&mut cargo).remove(0);
    let name = |item: &Value| item["name"].as_str().unwrap().trim_start_matches("census-").to_owned();
    let of_package = |package: &Value| {
        let local = package["dependencies"].as_array().unwrap().iter().filter(|item| item["path"].is_string());
        (name(package), local.map(name).collect())
    };
    metadata["packages"].as_array().unwrap().iter().map(of_package).collect()
}

#[test]
fn the_engines_see_only_algebra_and_nothing_that_constructs_sees_the_tables() {
    let may_see = BTreeMap::from([
        ("algebra", ""),
        ("golden", ""),
        ("python", "transitive-census"),
        ("conjugacy", "algebra"),
        ("properties", "algebra"),
        ("irreducible", "algebra"),
        ("notation", "algebra irreducible"),
        ("naming", "algebra catalogue conjugacy golden graphs notation store"),
        ("store", ""),
        ("engine-a", "algebra"),
        ("engine-b", "algebra irreducible"),
        ("catalogue", "algebra store irreducible properties engine-a engine-b"),
        ("graphs", "algebra store catalogue"),
        ("diagrams", "algebra catalogue"),
        ("crosscheck", "algebra store notation catalogue golden diagrams graphs irreducible naming properties"),
        (
            "transitive-census",
            "algebra irreducible properties engine-a catalogue graphs diagrams crosscheck golden naming notation store",
        ),
    ]);
    let dependencies = dependencies();
    assert!(dependencies.keys().eq(may_see.keys()), "a new crate needs a rule: {dependencies:?}");
    for (name, seen) in &dependencies {
        let allowed: Vec<_> = may_see[name.as_str()].split(' ').collect();
        let forbidden: Vec<_> = seen.iter().filter(|other| !allowed.contains(&other.as_str())).collect();
        assert!(forbidden.is_empty(), "{name} must not depend on {forbidden:?}");
    }
    assert!(dependencies["engine-a"].contains("algebra") && dependencies["engine-b"].contains("algebra"));
}

/// The Rust files below a directory, with their text.
fn sources(directory: &Path) -> Vec<(PathBuf, String)> {
    let of_entry = |path: PathBuf| match path.extension() {
        None => sources(&path),
        Some(extension) if extension == "rs" => vec![(path.clone(), fs::read_to_string(path).unwrap())],
        Some(_) => Vec::new(),
    };
    fs::read_dir(directory).unwrap().flat_map(|entry| of_entry(entry.unwrap().path())).collect()
}

#[test]
fn the_command_line_calls_only_the_public_library() {
    let internal = Vec::from_iter(dependencies().remove("transitive-census").unwrap()).join("|").replace('-', "_");
    let path_into_a_crate = Regex::new(&format!("(?m)(^|[^:a-z_])({internal})::")).unwrap();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let offenders = |directory: &str| {
        let mut files = sources(&source.join(directory));
        // Some commands have the names of crates, and only this file names the commands.
        files.retain(|(path, text)| !path.ends_with("cli/mod.rs") && path_into_a_crate.is_match(text));
        Vec::from_iter(files.into_iter().map(|(path, _)| path))
    };
    assert_eq!(offenders("cli"), [] as [PathBuf; 0]);
    assert!(!offenders("library").is_empty());
}
