//! `census serve`: its answers, its refusals, and how it ends.

mod common;

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use common::{census, json, output};
use transitive_census::{Cycles, PermutationGroup};

/// It takes minutes.
const LONG_JOB: &str = "count degree=48";

struct Server {
    child: Child,
    lines: Lines<BufReader<ChildStdout>>,
}

impl Server {
    fn new() -> Self {
        Self::start(&mut census("serve"))
    }

    fn start(command: &mut Command) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut server = Self { lines: BufReader::new(child.stdout.take().unwrap()).lines(), child };
        assert_eq!(server.line(), concat!("census-serve 1 ", env!("CARGO_PKG_VERSION")));
        server
    }

    fn send(&mut self, bytes: impl AsRef<[u8]>) {
        self.child.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    fn line(&mut self) -> String {
        self.lines.next().unwrap().unwrap()
    }

    /// The words after `ok`.
    #[track_caller]
    fn ask(&mut self, request: &str) -> String {
        self.send(format!("17 {request}\n"));
        let line = self.line();
        line.strip_prefix("17 ok").unwrap_or_else(|| panic!("{request}: {line}")).trim_start().to_owned()
    }

    fn groups(&mut self, skipped: usize, most: usize, selection: &str) -> Vec<String> {
        self.ask(&format!("groups {skipped} {most} {selection}")).split_terminator(';').map(str::to_owned).collect()
    }

    fn whole_list(&mut self, selection: &str) -> Vec<String> {
        let mut list = Vec::new();
        loop {
            let batch = self.groups(list.len(), 7, selection);
            assert!(batch.len() <= 7);
            if batch.is_empty() {
                return list;
            }
            list.extend(batch);
        }
    }

    /// The lines that are left, and the exit status.
    fn end(&mut self) -> (Vec<String>, Option<i32>) {
        (self.lines.by_ref().map(Result::unwrap).collect(), self.child.wait().unwrap().code())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn images(word: &str) -> Vec<u32> {
    word.split(',').map(|image| image.parse().unwrap()).collect()
}

fn group(words: &str) -> PermutationGroup {
    let generators = Vec::from_iter(words.split(' ').map(images));
    PermutationGroup::from_images(generators[0].len(), &generators).unwrap()
}

#[test]
fn given_groups_get_their_names_conjugators_and_normalisers() {
    let mut server = Server::new();
    assert_eq!(server.ask("identify 2,3,4,1 3,2,1,4"), "8 3 1-dbe8723e4cfcbd2ae98b850428d444ec");
    assert!(server.ask("identify 2,1,3,4 1,2,4,3").starts_with("4 - 1-"));

    let x = images(&server.ask("conjugator 2,3,4,1 to 3,4,2,1"));
    assert!(group("3,4,2,1").contains(&Cycles(vec![x])).unwrap(), "it carries (1,2,3,4) to the cycle of its images");
    assert_eq!(server.ask("conjugator 2,3,4,1 to 2,1,4,3 3,4,1,2"), "-");
    assert_eq!(server.ask("conjugator 2,1 to 2,3,1"), "-");

    let answer = server.ask("normaliser 2,3,4,5,1");
    let normaliser = group(answer.strip_prefix("20 ").unwrap());
    assert_eq!(normaliser.order(), 20u32.into());
    assert!(normaliser.contains(&Cycles(vec![vec![2, 3, 5, 4]])).unwrap());
    assert_eq!(server.ask("normaliser 1"), "1 1");
}

#[test]
fn lists_and_counts_are_those_of_census_groups() {
    let mut server = Server::new();
    for (selection, flags) in [
        ("degree=1", "1"),
        ("degree=8", "8"),
        ("degree=8 sort=true even=true", "8 --sort --even"),
        ("degree=12 order=..24 abelian=false nilpotent=false", "12 --order ..24 --not abelian --not nilpotent"),
        ("degree=12 order=100.. block-size=3 solvable=true", "12 --order 100.. --block-size 3 --solvable"),
        ("degree=9 transitivity=2 sort=false", "9 --transitivity 2"),
        ("degree=8 minimal=true regular=true", "8 --minimal --regular"),
        ("degree=12 elusive=true primitive=false", "12 --elusive --not primitive"),
        ("degree=6 two-closed=true", "6 --two-closed"),
        ("degree=49 top=7T1 order=49..343", "49 --top 7T1 --order 49..343"),
    ] {
        let (list, expected) = (server.whole_list(selection), json(&output(&format!("groups {flags} --json"))));
        assert!(!list.is_empty() && list.len() == expected.len(), "{selection}");
        assert_eq!(server.ask(&format!("count {selection}")), list.len().to_string());
        for (text, expected) in list.iter().zip(expected) {
            let [order, number, fingerprint, generators] = Vec::from_iter(text.splitn(4, ' '))[..] else { panic!() };
            assert_eq!([order, fingerprint], [&expected["order"], &expected["fingerprint"]]);
            assert_eq!(number, expected["label"].as_str().map_or("-", |label| label.split_once('T').unwrap().1));
            assert_eq!(group(generators).identify().fingerprint.to_string(), fingerprint);
        }
    }
    assert_eq!(server.ask("group 8T37"), server.groups(36, 1, "degree=8 sort=true")[0]);
}

#[test]
fn any_place_of_any_list_may_be_asked_for_in_any_order() {
    let mut server = Server::new();
    let selections = Vec::from_iter((1..=12).map(|least| format!("degree=6 order={least}..")));
    let lists = Vec::from_iter(selections.iter().map(|selection| server.whole_list(selection)));
    for place in [0, 1, 2, 2, 9, 3, 15, 16, 40] {
        for (selection, list) in selections.iter().zip(&lists) {
            assert_eq!(server.groups(place, 1, selection).first(), list.get(place), "{selection}, {place}");
        }
    }
    assert_eq!(server.ask("groups 0 0 degree=48 sort=true"), "");
}

#[test]
fn a_bad_request_gets_one_line_that_names_the_cause() {
    let mut server = Server::new();
    let too_many_points = format!("identify {}", Vec::from_iter((1..=65).map(|point| point.to_string())).join(","));
    let too_long = format!("identify {}", "1 ".repeat(9 << 20));
    for (request, cause) in [
        ("", "the verbs are"),
        ("quit", "the verbs are"),
        ("identify", "needs a generator"),
        ("identify 2,2", "occurs twice"),
        ("identify 0,1", "not one of the points"),
        ("identify 2,1 2,3,1", "has length 3"),
        ("identify 2,,1", "is not a number"),
        ("identify +2,1", "is not a number"),
        ("identify 99999999999,1", "too large"),
        (&too_many_points, "degree 65"),
        (&too_long, "longer than"),
        ("conjugator 2,1", "two groups"),
        ("conjugator 2,1 to", "needs a generator"),
        ("group 7T8", "7T1 to 7T7"),
        ("group 48T1", "not available"),
        ("group 4T1 4T2", "one label"),
        ("groups 0", "how many"),
        ("groups 0 0 degree=12 top=6T17", "6T1 to 6T16"),
        ("count", "starts with degree"),
        ("count degree=64", "1 to 63"),
        ("count degree=0", "1 to 63"),
        ("count degree=4 even", "KEY=VALUE"),
        ("count degree=4 even=yes", "truth value"),
        ("count degree=4 odd=true", "`odd` is not a key"),
        ("count degree=4 order=4", "range A..B"),
        ("count degree=4 order=1..4 order=8..9", "twice"),
    ] {
        server.send(format!("5 {request}\n"));
        let line = server.line();
        assert!(line.starts_with("5 error ") && line.contains(cause), "{request:.50}: {line}");
    }
    server.send(b"\n \r\nidentify 2,1\n6 count degree=\xff\x00\x1b\n");
    assert!(server.line().starts_with("- error a request starts with a number"));
    assert_eq!(server.line(), "6 error `\u{fffd}  ` is not a number");
    for empty in ["order=9..2", "order=0..0", "block-size=0", "block-size=3", "top=3T1", "transitivity=99999999999"] {
        assert_eq!(server.ask(&format!("count degree=4 {empty}")), "0", "{empty}");
        assert_eq!(server.ask(&format!("groups 0 9 degree=4 {empty}")), "", "{empty}");
    }
}

#[test]
fn a_client_may_write_more_than_the_pipes_hold_before_it_reads() {
    let mut server = Server::new();
    let tags = 1000..6000;
    server.send(String::from_iter(tags.clone().map(|tag| format!("{tag} identify 2,3,4,1 3,2,1,4\n"))));
    for tag in tags {
        assert!(server.line().starts_with(&format!("{tag} ok 8 3 ")));
    }
}

#[test]
fn the_store_is_used() {
    let directory = tempfile::tempdir().unwrap();
    let mut server = Server::start(census("serve").env("CENSUS_STORE", directory.path()));
    assert_eq!(server.whole_list("degree=6").len(), 16);
    assert!(directory.path().join("groups-b-6").exists());
}

#[test]
fn the_end_of_the_input_ends_it_even_in_a_long_job() {
    let mut idle = Server::new();
    idle.child.stdin.take();
    assert_eq!(idle.end(), (Vec::new(), Some(0)));

    let mut busy = Server::new();
    busy.send(format!("1 {LONG_JOB}\n"));
    busy.child.stdin.take();
    assert_eq!(busy.end(), (Vec::new(), Some(130)));
}

#[test]
fn a_request_that_nobody_waits_for_is_given_up() {
    let mut server = Server::start(&mut census("serve --patience 1"));
    server.send(format!("1 {LONG_JOB}\n"));
    assert_eq!(server.end(), (vec!["- unattended".to_owned()], Some(130)));
}
