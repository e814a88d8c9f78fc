//! `census verify`, `census groups` and what all commands share, as a user's script meets them.

mod common;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use common::{census, json, output, run};

fn counts(call: &str) -> Vec<usize> {
    let counts = output(&format!("groups {call} --count"));
    let counts: Vec<usize> = counts.lines().map(|line| line.split_once('\t').unwrap().1.parse().unwrap()).collect();
    assert_eq!(output(&format!("groups {call}")).lines().count(), counts.iter().sum::<usize>(), "{call}");
    counts
}

fn labels(call: &str) -> Vec<String> {
    let groups = json(&output(&format!("groups {call} --format json")));
    let mut labels: Vec<_> = groups.iter().map(|group| group["label"].as_str().unwrap().to_owned()).collect();
    labels.sort_by_key(|label| (label.len(), label.clone()));
    labels
}

#[test]
fn a_bad_call_gives_status_2_and_names_its_cause() {
    for (call, cause) in [
        ("", "Usage"),
        ("frobnicate", "frobnicate"),
        ("groups", "RANGE|LABEL"),
        ("groups 0", "degree 0 is not available: the range is 1 to 63"),
        ("groups 2..64 --count", "degree 64 is not available"),
        ("groups 5..2", "smaller end first"),
        ("groups twelve", "'twelve' is not a range"),
        ("groups 7T8", "7T7"),
        ("groups 4T0", "4T5"),
        ("groups 32T1", "not available"),
        ("groups 4 --engine both", "possible values: a, b"),
        ("groups 4 --format maple", "maple"),
        ("groups 4 --order 0", "positive whole number"),
        ("groups 4 --order 2^3", "positive whole number"),
        ("groups 12 --block-size 5", "--block-size 5 divides none"),
        ("groups 12 --block-size 1", "at least 2 points"),
        ("groups 12 --top 5T1", "proper multiple of 5"),
        ("groups 12 --top 12T1", "proper multiple of 12"),
        ("groups 12 --top 6T1 --block-size 3", "give degree 18"),
        ("groups 12 --top 6T17", "6T16"),
        ("groups 4 --threads 0", "--threads"),
        ("groups 4 --shard 0/2", "--shard needs a store"),
        ("groups 4 --shard 2/2", "2/2"),
        ("groups 4 --store Cargo.toml", "Cargo.toml"),
        ("verify 64", "degree 64 is not available"),
        ("verify 64 --table all", "degree 64 is not available"),
        ("verify 4 --table sporadic", "transitive"),
        ("report 4", "--output"),
        ("report 4 --output no/such/page.html", "cannot write no/such/page.html"),
        ("report 4 --output src", "cannot write src"),
        ("completions csh", "bash"),
    ] {
        let run = run(&mut census(call));
        assert_eq!((run.status, run.out.as_str()), (2, ""), "census {call}");
        assert!(run.errors.contains(cause), "census {call}: {}", run.errors);
    }
    let run = run(census("groups 4").env("CENSUS_SIMD", "mmx"));
    assert!(run.status == 2 && run.errors.contains("CENSUS_SIMD") && run.errors.contains("mmx"), "{}", run.errors);
}

#[test]
fn a_count_is_the_degree_a_tab_and_the_number() {
    for engine in ["a", "b"] {
        assert_eq!(
            output(&format!("groups 12,1..4,8-9 --count --engine {engine}")),
            "1\t1\n2\t1\n3\t2\n4\t5\n8\t50\n9\t34\n12\t301\n"
        );
    }
}

#[test]
fn the_list_is_the_same_bytes_for_any_engine_threads_and_vector_path() {
    let call = "groups 1..12 --format json";
    let expected = output(&format!("{call} --engine a --threads 1"));
    assert_eq!(output(&format!("{call} --engine b --threads 3")), expected);
    assert_eq!(run(census(call).env("CENSUS_SIMD", "portable")).out, expected);
    let generators = json(&expected).into_iter().map(|group| group["generators"].as_array().unwrap().len());
    assert!(generators.max() <= Some(4));
}

/// The expected values are those of GAP's library.
#[test]
fn the_filters_select_what_they_name() {
    assert_eq!(counts("2..12 --primitive"), [1, 2, 2, 5, 4, 7, 7, 11, 9, 8, 6]);
    assert_eq!(counts("2..12 --regular"), [1, 1, 2, 1, 2, 1, 5, 2, 2, 1, 5]);
    assert_eq!(counts("2..12 --solvable"), [1, 2, 5, 3, 12, 4, 45, 30, 24, 4, 265]);
    assert_eq!(counts("2..12 --minimal"), [1, 1, 2, 1, 4, 1, 6, 2, 6, 1, 17]);
    assert_eq!(counts("2..12 --two-closed"), [1, 2, 4, 3, 8, 4, 21, 12, 13, 4, 59]);
    assert_eq!(labels("12 --elusive"), ["12T46", "12T47", "12T84", "12T181", "12T272"]);
    assert_eq!(labels("6 --order 24"), ["6T6", "6T7", "6T8"]);
    assert_eq!(labels("8 --primitive --solvable"), ["8T25", "8T36"]);
    assert_eq!(counts("23 --order 25852016738884976640000"), [1]);
    assert_eq!(counts("6 --order 67"), [0]);
}

#[test]
fn the_signatures_share_out_a_degree() {
    let by_block_size = [2, 3, 4, 6, 12].map(|size| counts(&format!("12 --block-size {size}"))[0]);
    assert_eq!(by_block_size.iter().sum::<usize>(), 301);
    let by_top = (1..=5).map(|number| counts(&format!("12 --top 4T{number}"))[0]);
    assert_eq!(by_top.sum::<usize>(), by_block_size[1]);
    assert_eq!(labels("4..5 --top 2T1"), ["4T1", "4T2", "4T3"]);
}

#[test]
fn a_label_prints_its_line_of_the_list() {
    let line = output("groups 12t46 --format json");
    assert!(line.contains("\"order\":\"72\"") && line.contains("\"label\":\"12T46\""), "{line}");
    assert!(output("groups 12 --format json").contains(&line));
    assert_eq!(output("groups 12T46 --primitive --count"), "12\t0\n");
    assert_eq!(labels("1T1"), ["1T1"]);
}

#[test]
fn one_engine_alone_is_never_shown_as_agreed() {
    let text = output("verify 8 --engine a");
    assert!(text.contains("unchecked: match, double count") && !text.contains("agreed"), "{text}");
    let row = &json(&output("verify 8 --engine b --json"))[0];
    assert!(row["verdict"] == "partly_checked" && row["count_b"] == 50, "{row}");
    assert!(row["count_a"].is_null() && row["matched"].is_null(), "{row}");
}

#[test]
fn shards_leave_the_count_unchecked_and_the_last_run_reuses_their_work() {
    let store = tempfile::tempdir().unwrap();
    let verify = |options: &str| {
        let run = run(census(&format!("verify 12 --json {options}")).env("CENSUS_STORE", store.path()));
        assert!(run.status == 0 && run.errors.contains("reused"), "{}{}", run.out, run.errors);
        json(&run.out).remove(0)
    };
    let shards = ["--shard 0/2", "--shard 1/2"].map(verify);
    assert!(shards.iter().all(|row| row["verdict"] == "partly_checked"), "{shards:?}");
    assert_eq!(shards.iter().map(|row| row["matched"].as_u64().unwrap()).sum::<u64>(), 301);

    let (resumed, rechecked) = (verify(""), verify("--recheck"));
    for row in [&resumed, &rechecked] {
        assert!(row["verdict"] == "agreed" && row["matched"] == 301, "{row}");
        assert!(row["reused_parts_a"] == row["parts"] && row["reused_parts_b"] == row["parts"], "{row}");
    }
    assert!(resumed["reused_checks"] == resumed["parts"] && rechecked["reused_checks"] == 0);
    assert_eq!((&resumed["digest"], &resumed["labelled"]), (&rechecked["digest"], &rechecked["labelled"]));
}

#[test]
fn a_report_has_the_rows_the_errata_and_the_plots_and_a_bad_call_keeps_the_old_one() {
    let directory = tempfile::tempdir().unwrap();
    let report = |range| run(census(&format!("report {range} --output page.html")).current_dir(&directory)).status;
    assert_eq!((report("64"), directory.path().read_dir().unwrap().count()), (2, 0));
    assert_eq!((report("8"), report("64")), (0, 2));
    let page = std::fs::read_to_string(directory.path().join("page.html")).unwrap();
    for text in ["No check failed", "<td>50</td>", "not run: degree 1..7, 9..63", "witness: (1,5)(3,7)", "Vector path"]
    {
        assert!(page.contains(text), "{text}");
    }
    assert_eq!(page.matches("<svg").count(), 2);

    let page = output("report 1..4 --table transitive --engine b --output -");
    assert!(page.starts_with("<!DOCTYPE html>") && page.contains("match: only one engine ran (degree 1, 2, 3, 4)"));
    assert_eq!(page.matches("<svg").count(), 1);
}

#[test]
fn every_command_has_examples_in_its_help_and_a_completion() {
    let help = output("--help");
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|&name| name != "help").collect();
    assert!(commands.contains(&"verify") && commands.contains(&"report"), "{help}");
    let scripts = ["bash", "zsh", "fish"].map(|shell| output(&format!("completions {shell}")));
    for command in commands {
        let help = output(&format!("{command} --help"));
        let examples = help.split_once("Example").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("census {command}")), "{help}");
        assert!(scripts.iter().all(|script| script.contains(command)), "{command}");
    }
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_and_ctrl_c_end_a_long_run_quietly() {
    let start = |call| {
        let mut child = census(call).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut out = BufReader::new(child.stdout.take().unwrap());
        assert!(out.read_line(&mut String::new()).unwrap() > 0);
        (child, out)
    };
    let end = |child: std::process::Child| {
        let output = child.wait_with_output().unwrap();
        let errors = String::from_utf8(output.stderr).unwrap();
        let is_forecast = |line: &&str| line.starts_with("census: this should take about");
        assert_eq!(errors.lines().find(|line| !is_forecast(line)), None);
        output.status.code()
    };
    // Each pipe closes as the reader is dropped. A verification that is cut short must not say "yes".
    let (child, _) = start("groups 2..32");
    assert_eq!(end(child), Some(0));
    let (child, _) = start("verify 2..32");
    assert_eq!(end(child), Some(141));

    let (child, _open) = start("verify 2,32");
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    assert_eq!(end(child), Some(130));
}
