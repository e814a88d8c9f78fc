//! The store under each fault that it promises to survive, through the command line.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::tempdir;

const CENSUS: &str = env!("CARGO_BIN_EXE_census");

fn census(call: &str, store: &Path) -> Command {
    let mut command = Command::new(CENSUS);
    command.args(call.split_whitespace()).env("CENSUS_STORE", store);
    command
}

/// The status, the output and the messages.
fn run(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[track_caller]
fn output(call: &str, store: &Path) -> String {
    let (status, out, errors) = run(&mut census(call, store));
    assert_eq!(status, 0, "census {call}\n{out}{errors}");
    out
}

fn without_store(call: &str) -> String {
    output(call, Path::new(""))
}

fn check(store: &Path) -> (i32, String, String) {
    run(census("store check", Path::new("")).arg(store))
}

#[track_caller]
fn assert_sound(store: &Path) {
    let (status, out, errors) = check(store);
    assert!(status == 0 && out.contains("No file is damaged"), "{out}{errors}");
}

/// Verifies a range, and gives the number of parts and how many of them both engines reused.
#[track_caller]
fn verify(range: &str, store: &Path) -> (u64, u64) {
    let rows = json(&output(&format!("verify {range} --json"), store));
    assert!(rows.iter().all(|row| row["verdict"] == "agreed"), "{rows:?}");
    let sum = |key| rows.iter().map(|row| row[key].as_u64().unwrap()).sum::<u64>();
    (sum("parts"), sum("reused_parts_a").min(sum("reused_parts_b")))
}

fn json(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn files(directory: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect();
    files.sort();
    files
}

fn contents(directory: &Path) -> Vec<(Vec<u8>, PathBuf)> {
    files(directory).into_iter().map(|path| (fs::read(&path).unwrap(), path)).collect()
}

#[test]
fn a_second_run_reuses_everything_and_the_store_is_small() {
    let store = tempdir().unwrap();
    let (parts, reused) = verify("16", store.path());
    assert_eq!((reused, verify("16", store.path())), (0, (parts, parts)));
    for shelf in ["groups-a-16", "groups-b-16"] {
        let files = contents(&store.path().join(shelf));
        assert!(files.len() <= 2 && files.iter().map(|(bytes, _)| bytes.len()).sum::<usize>() <= 64 * 1954);
    }
    let (_, report, _) = check(store.path());
    let line = report.lines().find(|line| line.starts_with("groups-a-16")).unwrap();
    assert!(line.contains(" 1954 ") && line.ends_with(env!("CARGO_PKG_VERSION")), "{line}");
}

#[cfg(unix)]
#[test]
fn a_run_goes_on_after_ctrl_c_and_after_kill_9() {
    for (signal, status) in [("-INT", Some(130)), ("-KILL", None)] {
        let store = tempdir().unwrap();
        let mut child = census("verify 12,15,32 --json", store.path()).stdout(Stdio::piped()).spawn().unwrap();
        let mut rows = BufReader::new(child.stdout.take().unwrap()).lines();
        assert_eq!(rows.by_ref().take(2).count(), 2);
        let kill = format!("kill {signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().code(), status);
        assert_sound(store.path());
        let (parts, reused) = verify("12,15", store.path());
        assert_eq!(reused, parts);
        assert_eq!(output("groups 16 --count", store.path()), "16\t1954\n");
    }
}

#[cfg(unix)]
#[test]
fn a_full_disk_is_named_and_costs_nothing_that_was_stored() {
    let store = tempdir().unwrap();
    verify("2..9", store.path());
    // Beyond the limit on a file's size, a write fails half done, as it does on a full disk.
    let mut limited = Command::new("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -f 8; exec \"$0\" verify 2..16", CENSUS]);
    let (status, _, errors) = run(limited.env("CENSUS_STORE", store.path()));
    assert!(status == 2 && errors.contains(&format!("cannot write {}", store.path().display())), "{errors}");
    assert_sound(store.path());
    assert!(files(store.path()).iter().all(|path| path.extension().is_none_or(|extension| extension == "pack")));
    let (parts, reused) = verify("2..9", store.path());
    assert_eq!(reused, parts);
    verify("2..16", store.path());
}

#[test]
fn a_damaged_file_is_named_never_counted_and_recomputed() {
    let store = tempdir().unwrap();
    verify("12", store.path());
    let groups = without_store("groups 12");
    let faults: [fn(&mut Vec<u8>); 6] = [
        |bytes| bytes[9] ^= 1,
        |bytes| bytes[70] ^= 1,
        |bytes| *bytes.last_mut().unwrap() ^= 0x80,
        |bytes| bytes.truncate(bytes.len() * 3 / 4),
        |bytes| bytes.fill(0),
        Vec::clear,
    ];
    for fault in faults {
        let (mut bytes, path) =
            contents(&store.path().join("groups-b-12")).into_iter().max_by_key(|file| file.0.len()).unwrap();
        fault(&mut bytes);
        fs::write(&path, bytes).unwrap();
        let before = contents(store.path());
        let (status, report, errors) = check(store.path());
        assert!(status == 2 && errors.contains(path.to_str().unwrap()), "{errors}");
        assert!(!report.lines().any(|line| line.starts_with("groups-b-12") && line.contains(" 301 ")), "{report}");
        assert_eq!(contents(store.path()), before);

        let (parts, reused) = verify("12", store.path());
        assert!(reused < parts);
        assert_sound(store.path());
        assert_eq!(output("groups 12", store.path()), groups);
    }
}

#[test]
fn a_newer_format_is_refused_and_left_alone() {
    let store = tempdir().unwrap();
    verify("6", store.path());
    fs::write(store.path().join("FORMAT"), "transitive-census store, format 2\n").unwrap();
    let before = contents(store.path());
    for (status, _, errors) in [check(store.path()), run(&mut census("verify 8", store.path()))] {
        assert!(status == 2 && errors.contains("format 2, newer than format 1"), "{errors}");
    }
    assert_eq!(contents(store.path()), before);
}

#[test]
fn what_is_no_store_is_refused() {
    let directory = tempdir().unwrap();
    let file = directory.path().join("notes.txt");
    fs::write(&file, "text").unwrap();
    let missing = directory.path().join("missing");
    let refusals = [check(directory.path()), check(&file), check(&missing), run(&mut census("verify 4", &file))];
    for (status, _, errors) in refusals {
        assert!(status == 2 && errors.contains(directory.path().to_str().unwrap()), "{errors}");
    }
    assert_eq!(files(directory.path()), [file]);
}

#[test]
fn processes_share_a_store() {
    let store = tempdir().unwrap();
    std::thread::scope(|scope| (0..3).for_each(|_| _ = scope.spawn(|| verify("2..15", store.path()))));
    assert_sound(store.path());
    let (parts, reused) = verify("2..15", store.path());
    assert_eq!(reused, parts);
}

#[test]
fn three_shards_give_the_same_bytes_as_one_run() {
    let (store, call) = (tempdir().unwrap(), "groups 12,14,15 --format json");
    let whole = without_store(call);
    let shares = [0, 1, 2].map(|index| output(&format!("{call} --shard {index}/3"), store.path()));
    assert!(shares.iter().all(|share| !share.is_empty()));
    let sorted = |text: &str| {
        let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
        lines.sort();
        lines
    };
    assert_eq!(sorted(&shares.concat()), sorted(&whole));
    let before = contents(store.path());
    assert_eq!(output(call, store.path()), whole);
    assert_eq!(contents(store.path()), before, "the shards left nothing to compute");
}

/// Release 0.1.0 wrote it, and every later release must read it. Never write it again.
#[test]
fn a_store_of_format_1_opens_whole() {
    let (fixture, store) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/store-format-1"), tempdir().unwrap());
    for (bytes, path) in contents(&fixture) {
        let copy = store.path().join(path.strip_prefix(&fixture).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::write(copy, bytes).unwrap();
    }
    assert_sound(store.path());
    let rows = json(&output("verify 12 --json --recheck", store.path()));
    assert_eq!((&rows[0]["count_a"], &rows[0]["matched"]), (&301.into(), &301.into()));
    assert_eq!((&rows[0]["reused_parts_a"], &rows[0]["reused_parts_b"]), (&rows[0]["parts"], &rows[0]["parts"]));
    assert_eq!(json(&output("verify 12 --json --table minimal", store.path()))[0]["count"], 17);
}

#[test]
fn a_sample_covers_every_block_size_and_a_whole_one_is_exact() {
    let rows = json(&without_store("sample 12 --parts 1 --json"));
    let drawn: Vec<_> = rows.iter().map(|row| format!("{} {}", row["block_size"], row["drawn"])).collect();
    assert_eq!(drawn, ["12 1", "2 2", "3 2", "4 2", "6 1", "\"all\" 8"]);
    assert!(rows.iter().all(|row| row["verdict"] == "agreed"));
    let whole = json(&without_store("sample 12 --json")).pop().unwrap();
    assert_eq!((&whole["matched"], &whole["standard_error"]), (&301.into(), &0.0.into()));
    assert_eq!(whole["estimated_groups"].as_f64().unwrap().round(), 301.0);
}

#[test]
fn a_part_over_the_time_limit_is_not_shown_as_agreed() {
    let whole = json(&without_store("sample 16 --time-limit 0.000001 --json")).pop().unwrap();
    assert!(whole["finished"].as_u64() < whole["drawn"].as_u64() && whole["verdict"] != "agreed", "{whole}");
}

#[test]
fn the_minimal_and_elusive_tables_hold_and_minimal_groups_are_kept() {
    let store = tempdir().unwrap();
    let minimal = json(&output("verify 2..22 --table minimal --json", store.path()));
    let verdict = |row: &Value| if row["degree"] == 8 { "erratum" } else { "agreed" };
    assert!(minimal.len() == 21 && minimal.iter().all(|row| row["verdict"] == verdict(row)), "{minimal:?}");
    let elusive = json(&output("verify 2..22 --table elusive --json", store.path()));
    assert!(elusive.len() == 21 && elusive.iter().all(|row| row["verdict"] == "agreed"), "{elusive:?}");
    assert_eq!(elusive[10]["elusive"], serde_json::json!(["12T46", "12T47", "12T84", "12T181", "12T272"]));

    fs::remove_dir_all(store.path().join("groups-b-22")).unwrap();
    assert_eq!(json(&output("verify 22 --table minimal --json", store.path()))[0]["count"], 6);
    assert!(!store.path().join("groups-b-22").exists());
}

#[test]
fn an_engine_named_by_a_capital_is_the_one_that_runs() {
    // Both engines print the same bytes, so only the shelves tell which ran.
    for command in ["groups", "graphs"] {
        let store = tempdir().unwrap();
        output(&format!("{command} 6 --count --engine A"), store.path());
        let (_, shelves, _) = check(store.path());
        assert!(shelves.contains("groups-a-") && !shelves.contains("groups-b-"), "{command}: {shelves}");
    }
}
