//! A file of calls, each with what it printed, in the form that two runs can be compared in.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use std::sync::LazyLock;

use regex::{Captures, Regex};

/// What later releases add to a verification: whole lines, and items in JSON. Nothing else may differ.
const ADDITIONS: &[&str] = &[
    r"(?m)^(census: )?(Only engine B ran|Neither engine ran|Other code than this build).*\n",
    r"(?m)^    erratum: [^:]*: not new: .*\n",
    r#","not new: [^"]*""#,
    r#","match":"canonical""#,
    r#",\{"name":"(cycle index|arc-transitive graphs)","verdict":"agreed",[^}]*\}"#,
    r#","other_code":\[[^\]]*\]"#,
];

/// What they add to `diagrams check`.
const DIAGRAM_ADDITIONS: &str =
    r#"(?m)^  (discrete|uniscalar|unimodular): (yes|no)\n|,"(discrete|uniscalar|unimodular)":(true|false)"#;

/// What they add to `graphs check --json`.
const GRAPH_ADDITIONS: &str = r#","(edge|arc)_transitive":(true|false)"#;

/// The census has grown, and an error names its range. Each pair is the text now and as released.
const RAISED_LIMITS: &[(&str, &str)] = &[
    ("degree 0 is not available: the range is 1 to 63", "degree 0 is not available: the range is 1 to 48"),
    ("order 0 is not available: the range is 1 to 63", "order 0 is not available: the range is 1 to 48"),
];

/// The table of matrix groups has gained the row of GL(2,16), and this call counts it.
const WIDENED_TABLE: &str = "verify 2..27,256 --table irreducible";
const ADDED_ROW: &str = r#"(?m)^( 2   16     256 .* agreed|\{"table":"irreducible","n":2,"q":16,.*)\n"#;

/// Longer output is kept as its first line and a hash.
const MOST_BYTES: usize = 3000;

/// A call is a line `$ ARGUMENTS`, and the lines after it are its output.
pub struct Transcript(pub Vec<(String, String)>);

impl Transcript {
    pub fn read(path: &Path) -> Self {
        let mut calls: Vec<(String, String)> = Vec::new();
        for line in fs::read_to_string(path).unwrap().lines() {
            match line.strip_prefix("$ ") {
                Some(call) => calls.push((call.to_owned(), String::new())),
                None => calls.last_mut().unwrap().1.extend([line, "\n"]),
            }
        }
        assert!(!calls.is_empty());
        Self(calls)
    }

    pub fn rewrite(path: &Path, output_of: impl Fn(&str) -> String) {
        let entries = Self::read(path).0.into_iter().map(|(call, _)| format!("$ {call}\n{}", output_of(&call)));
        fs::write(path, String::from_iter(entries)).unwrap();
    }
}

pub fn run(binary: &str, call: &str, directory: &Path) -> Output {
    let mut command = Command::new(binary);
    command.args(call.split(' ')).current_dir(directory).env_remove("CENSUS_STORE").env_remove("CENSUS_SIMD");
    command.output().unwrap()
}

/// Standard output, then standard error after `! `, then the exit status after `? `.
pub fn comparable_output(binary: &str, call: &str, directory: &Path) -> String {
    let output = run(binary, call, directory);
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| {
        let text = String::from_utf8(bytes).unwrap();
        let text = match call.starts_with(WIDENED_TABLE) {
            true => Regex::new(ADDED_ROW).unwrap().replace(&text, "").replace("10 rows: 10 agreed", "9 rows: 9 agreed"),
            false => text,
        };
        match call.split(' ').next() {
            Some("verify" | "sample") => without_times(&without_additions(&text)),
            Some("diagrams") => Regex::new(DIAGRAM_ADDITIONS).unwrap().replace_all(&text, "").into_owned(),
            Some("graphs") => Regex::new(GRAPH_ADDITIONS).unwrap().replace_all(&text, "").into_owned(),
            Some("report") => rows_of_page(&text),
            _ => text,
        }
    });
    let errors = RAISED_LIMITS.iter().fold(errors, |errors, (now, released)| errors.replace(now, released));
    let errors = String::from_iter(errors.lines().map(|line| format!("! {line}\n")));
    format!("{}{errors}? {}\n", shortened(out), output.status.code().unwrap())
}

fn without_additions(text: &str) -> String {
    static ADDED: LazyLock<Regex> = LazyLock::new(|| Regex::new(&ADDITIONS.join("|")).unwrap());
    ADDED.replace_all(text, "").into_owned()
}

fn without_times(text: &str) -> String {
    static TIMES: LazyLock<[Regex; 3]> = LazyLock::new(|| {
        [r"  +[0-9]+\.[0-9][0-9](?-u:\b)", r#"("seconds[a-z_]*":)[0-9][0-9.e-]*"#, r"[0-9]+ µs a group, .* in all"]
            .map(|pattern| Regex::new(pattern).unwrap())
    });
    let [in_column, in_json, estimated] = &*TIMES;
    let text = in_column.replace_all(text, |time: &Captures| format!("{:>1$}", "#", time[0].len()));
    estimated.replace_all(&in_json.replace_all(&text, "$1#"), "#").into_owned()
}

/// The page is for people, and its layout is not promised. Its verdicts and whole numbers are.
fn rows_of_page(page: &str) -> String {
    let row = Regex::new(r#"(?s)<tr class="row">(.*?)<summary class="([a-z_]+)""#).unwrap();
    let count = Regex::new("<td>([0-9,]+)</td>").unwrap();
    let line = |row: Captures| {
        let counts = count.captures_iter(&row[1]).map(|count| format!("{} ", &count[1]));
        format!("{}{}\n", String::from_iter(counts), &row[2])
    };
    row.captures_iter(page).map(line).collect()
}

fn shortened(text: String) -> String {
    if text.len() <= MOST_BYTES {
        return text;
    }
    format!(
        "{}\n… {} lines, BLAKE3 {}\n",
        text.lines().next().unwrap(),
        text.lines().count(),
        blake3::hash(text.as_bytes())
    )
}
