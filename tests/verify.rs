//! What `census verify` and `census report` say of where their groups came from.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use serde_json::Value;
use tempfile::tempdir;

const CENSUS: &str = env!("CARGO_BIN_EXE_census");

/// The status, the output and the messages.
fn run(call: &str, input: &str, directory: &Path) -> (i32, String, String) {
    let mut command = Command::new(CENSUS);
    command.args(call.split_whitespace()).env_remove("CENSUS_STORE").current_dir(directory).write_stdin(input);
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[track_caller]
fn output(call: &str, directory: &Path) -> String {
    let (status, out, errors) = run(call, "", directory);
    assert_eq!(status, 0, "census {call}\n{out}{errors}");
    out
}

fn against(options: &str, list: &str) -> (i32, String) {
    let (status, out, errors) = run(&format!("verify {options} --against -"), list, Path::new("."));
    (status, out + &errors)
}

/// The transitive groups of degree 4, on generators that neither engine gives.
const DEGREE_4: [&str; 5] = ["(1,4,2,3)", "(1,3)(2,4),(1,4)(2,3)", "(1,3,4,2),(2,3)", "Alt(4)", "Sym(4)"];

#[test]
fn a_whole_list_agrees_in_any_notation() {
    for format in ["gap", "magma", "sage", "json"] {
        let list = output(&format!("groups 8..9 --engine a --format {format}"), Path::new("."));
        let (status, out) = against("", &list);
        assert!(status == 0 && out.contains("given") && out.ends_with("2 rows: 2 agreed\n"), "{out}");
    }
    let (status, out) = against("4 --json", &DEGREE_4.join("\n"));
    let row: Value = serde_json::from_str(&out).unwrap();
    assert!(status == 0 && row["against"] == true && row["count_a"] == 5 && row["matched"] == 5, "{out}");
}

#[test]
fn each_fault_of_a_given_list_is_named() {
    let whole = DEGREE_4.join("\n");
    for (list, cause) in [
        (DEGREE_4[1..].join("\n"), "has no conjugate"),
        (format!("{whole}\n(1,2,3,4)"), "line 6"),
        (format!("{}\n(1,2,3,4),(1,3)", DEGREE_4[1..].join("\n")), "line 5"),
        (format!("{whole}\n(1,2)(3,4)"), "is not transitive"),
        (format!("{whole}\n(1,2,3)"), "has degree 3, which is not being verified"),
    ] {
        let (status, out) = against("4", &list);
        assert!(status == 1 && out.contains("DISAGREED") && out.contains(cause), "{list}\n{out}");
    }
}

#[test]
fn a_list_that_cannot_be_checked_is_refused() {
    for (options, list, cause) in [
        ("4", "", "holds no group"),
        ("4", "(1,2,3,4)\n(1,2,2)", "line 2"),
        ("5", "(1,2,3,4)", "no group of the degrees to verify"),
        ("", "Sym(64)", "degree 64 is not available"),
        ("4 --engine a", "(1,2,3,4)", "takes the place of engine A's"),
        ("4 --table minimal", "(1,2,3,4)", "only against the table of transitive groups"),
    ] {
        let (status, out) = against(options, list);
        assert!(status == 2 && out.contains(cause), "{options}: {out}");
    }
}

#[test]
fn a_stored_check_never_vouches_for_a_given_list() {
    let directory = tempdir().unwrap();
    let verify = |list: &[&str]| run("verify 4 --store store --against -", &list.join("\n"), directory.path()).0;
    output("verify 4 --store store", directory.path());
    assert_eq!([verify(&DEGREE_4), verify(&DEGREE_4[1..]), verify(&DEGREE_4)], [0, 1, 0]);
    assert!(output("verify 4 --store store --recheck", directory.path()).ends_with("1 row: 1 agreed\n"));
}

#[test]
fn a_table_that_runs_fewer_engines_than_were_asked_for_says_so() {
    let verify = |options: &str| output(&format!("verify 4 {options}"), Path::new("."));
    for table in ["minimal", "elusive", "graphs", "diagrams"] {
        assert!(verify(&format!("--table {table} --engine both")).contains("Only engine B ran"), "{table}");
        assert!(!verify(&format!("--table {table} --engine a")).contains(" ran"), "{table}");
    }
    for table in ["ci", "irreducible"] {
        assert!(verify(&format!("--table {table}")).contains("Neither engine ran"), "{table}");
    }
    assert!(!verify("").contains(" ran"));
    assert!(verify("--table minimal --engine A --json").contains(r#""engine":"a""#));
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() { copy(&entry.path(), &target) } else { _ = fs::copy(entry.path(), target).unwrap() }
    }
}

#[test]
fn what_other_code_stored_is_said_to_be_so_until_it_is_recomputed() {
    const REMARK: &str = "Other code than this build";
    let directory = tempdir().unwrap();
    copy(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/release-0.1.0/store"),
        &directory.path().join("store"),
    );
    for (table, number) in [("transitive", 10), ("minimal", 10), ("graphs", 10), ("ci", 8), ("irreducible", 25)] {
        let verify = |options: &str| {
            output(&format!("verify {number} --table {table} --store store {options}"), directory.path())
        };
        let before = verify("");
        assert!(before.contains(REMARK) && before.contains("by release 0.1.0"), "{before}");
        assert!(verify("--json").contains(r#""other_code":[{"code":"release 0.1.0""#), "{table}");
        if table == "transitive" {
            assert!(verify("--recheck").contains(REMARK));
            assert!(verify("--recompute").contains("reused 0 from engine A (0 groups), 0 from engine B"));
            assert!(verify("").contains("(45 groups)"));
        }
        for options in ["--recompute", ""] {
            assert!(!verify(options).contains(REMARK), "{table} {options}");
        }
    }
    assert!(output("store check store", directory.path()).contains("No file is damaged"));
}

#[test]
fn a_report_says_each_correction_once_with_its_credit_and_gives_times_their_units() {
    let page = output("report 8,16 --table ci --output -", Path::new("."));
    for once in ["is missing", "so they are not minimal", "each give a perfect matching"] {
        assert_eq!(page.matches(once).count(), 1, "{once}");
    }
    assert!(!page.contains("This is not new"));

    let page = output("report 7..8 --table minimal --output -", Path::new("."));
    assert_eq!(page.matches("TransGrp already lists").count(), 1);
    assert!(page.contains(">Minimal transitive groups</h2>") && !page.contains("in CPU seconds"));
    assert!(page.contains("s</td>") && !page.contains(">0.00<"));
}

#[test]
#[cfg(unix)]
fn a_full_disk_leaves_no_part_of_a_report_and_keeps_the_earlier_one() {
    let directory = tempdir().unwrap();
    let files = || fs::read_dir(&directory).unwrap().map(|entry| fs::read(entry.unwrap().path()).unwrap());
    let fail_to_write = || {
        // Beyond the limit on a file's size, a write fails half done, as it does on a full disk.
        let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" report 3 --table transitive --output page.html";
        let mut limited = Command::new("sh");
        let output = limited.args(["-c", script, CENSUS]).env_remove("CENSUS_STORE").current_dir(&directory).output();
        assert!(String::from_utf8(output.unwrap().stderr).unwrap().contains("cannot write page.html"));
    };
    fail_to_write();
    assert_eq!(files().count(), 0);
    output("report 2 --table transitive --output page.html", directory.path());
    let earlier = Vec::from_iter(files());
    fail_to_write();
    assert!(earlier.len() == 1 && files().eq(earlier));
}
