//! What the page says, as plain text for the template to lay out.

use anyhow::Result;
use serde::Serialize;
use serde_json::Value;

use super::plots::{self, Plot};
use crate::cli::range::Range;
use crate::cli::report::{Check, Row, Section, Verdict, text};
use crate::cli::tables::{TABLES, Table};

#[derive(Serialize)]
pub struct Page {
    tally: String,
    has_disagreed: bool,
    tables: Vec<ShownTable>,
    /// The titles of the tables that have no row.
    left_out: Vec<&'static str>,
    disagreements: Vec<PlacedCheck>,
    errata: Vec<PlacedCheck>,
    plots: Vec<Plot>,
    machine: Vec<(&'static str, String)>,
}

#[derive(Serialize)]
struct ShownTable {
    name: &'static str,
    title: &'static str,
    range: String,
    /// What the table could have covered besides.
    rest: Option<String>,
    /// Each check that passed, with its number of rows.
    passed: Vec<(String, usize)>,
    /// Each check that was not made, with the reason and the rows.
    unchecked: Vec<String>,
    headings: Vec<&'static str>,
    rows: Vec<ShownRow>,
    remarks: Vec<String>,
}

#[derive(Serialize)]
struct ShownRow {
    cells: Vec<String>,
    verdict: Verdict,
    word: &'static str,
    checks: Vec<ShownCheck>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct ShownCheck {
    name: String,
    word: &'static str,
    computed: String,
    expected: String,
    source: &'static str,
    details: Vec<String>,
}

#[derive(Serialize)]
struct PlacedCheck {
    place: String,
    check: ShownCheck,
    notes: Vec<String>,
}

impl Page {
    /// There is a section for each of the `planned` tables.
    pub fn new(
        planned: &[(&Table, Vec<usize>)],
        sections: &[Section],
        machine: Vec<(&'static str, String)>,
    ) -> Result<Self> {
        let run = planned.iter().zip(sections).filter(|(_, section)| !section.rows.is_empty());
        let tables: Vec<_> = run.map(|((table, range), section)| ShownTable::new(table, range, section)).collect();
        let left_out = TABLES.iter().filter(|table| tables.iter().all(|shown| shown.name != table.name));
        let transitive = sections.iter().find(|section| section.name == TABLES[0].name);
        let disagreements = checks_with(Verdict::Disagreed, sections);
        Ok(Self {
            tally: text::tally(sections),
            has_disagreed: !disagreements.is_empty(),
            left_out: left_out.map(|table| table.title).collect(),
            tables,
            disagreements,
            errata: checks_with(Verdict::Erratum, sections),
            plots: plots::all(transitive.map_or(&[], |section| &section.rows))?,
            machine,
        })
    }
}

impl ShownTable {
    fn new(table: &Table, range: &[usize], section: &Section) -> Self {
        let checks = || section.rows.iter().flat_map(|row| row.checks.iter().map(move |check| (row, check)));
        let passed = checks().filter(|(_, check)| matches!(check.verdict, Verdict::Agreed | Verdict::Erratum));
        let passed = grouped(passed.map(|(_, check)| (check.name.clone(), ())));
        let unchecked = checks().filter(|(_, check)| check.verdict == Verdict::Unchecked);
        let unchecked =
            grouped(unchecked.map(|(row, check)| (format!("{}: {}", check.name, check.details.join("; ")), row)));
        let rest: Range = table.limits.clone().filter(|number| range.binary_search(number).is_err()).collect();
        Self {
            name: table.name,
            title: table.title,
            range: format!("{} {}", table.range_of, range.iter().copied().collect::<Range>()),
            rest: rest.iter().next().map(|_| format!("{} {rest}", table.range_of)),
            passed: passed.into_iter().map(|(name, rows)| (name, rows.len())).collect(),
            unchecked: unchecked
                .into_iter()
                .map(|(what, rows)| format!("{what} ({})", rows_named(section, &rows)))
                .collect(),
            headings: section.columns.iter().map(|column| column.heading).collect(),
            rows: section.rows.iter().map(|row| ShownRow::new(section, row)).collect(),
            remarks: section.remarks.clone(),
        }
    }
}

impl ShownRow {
    fn new(section: &Section, row: &Row) -> Self {
        Self {
            cells: section.columns.iter().map(|column| text::cell(row.value(column.key))).collect(),
            verdict: row.verdict(),
            word: row.verdict().word(),
            checks: row.checks.iter().map(ShownCheck::new).collect(),
            notes: row.notes.clone(),
        }
    }
}

impl ShownCheck {
    fn new(check: &Check) -> Self {
        let shown = |value: &Option<Value>| value.as_ref().map(text::cell).unwrap_or_default();
        Self {
            name: check.name.clone(),
            word: check.verdict.word(),
            computed: shown(&check.computed),
            expected: shown(&check.expected),
            source: check.source.unwrap_or_default(),
            details: check.details.clone(),
        }
    }
}

fn checks_with(verdict: Verdict, sections: &[Section]) -> Vec<PlacedCheck> {
    let mut placed = Vec::new();
    for section in sections {
        for row in &section.rows {
            placed.extend(row.checks.iter().filter(|check| check.verdict == verdict).map(|check| PlacedCheck {
                place: format!("{}, {}", section.title, rows_named(section, &[row])),
                check: ShownCheck::new(check),
                notes: row.notes.clone(),
            }));
        }
    }
    placed
}

/// Such as "degree 8, 12", or "n/q 2/3, 2/5" where the first column alone does not tell the rows apart.
fn rows_named(section: &Section, rows: &[&Row]) -> String {
    let is_one_key = grouped(section.rows.iter().map(|row| (text::cell(row.value(section.columns[0].key)), ()))).len()
        == section.rows.len();
    let columns = &section.columns[..if is_one_key { 1 } else { 2 }];
    let name =
        |row: &&Row| columns.iter().map(|column| text::cell(row.value(column.key))).collect::<Vec<_>>().join("/");
    let heading = columns.iter().map(|column| column.heading).collect::<Vec<_>>().join("/");
    format!("{heading} {}", rows.iter().map(name).collect::<Vec<_>>().join(", "))
}

/// The values under each key, with the keys in order of first appearance.
fn grouped<T>(pairs: impl Iterator<Item = (String, T)>) -> Vec<(String, Vec<T>)> {
    let mut groups: Vec<(String, Vec<T>)> = Vec::new();
    for (key, value) in pairs {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, values)) => values.push(value),
            None => groups.push((key, vec![value])),
        }
    }
    groups
}
