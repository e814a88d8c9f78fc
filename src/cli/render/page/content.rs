//! What the page says, as plain text for the template to lay out.

use anyhow::Result;
use serde::Serialize;
use transitive_census::{Check, Column, Report, Row, Section, Table, Value, Verdict};

use super::errata::{self, Erratum};
use super::plots::{self, Plot};
use super::rows::{checks_with, grouped, rows_named};
use crate::cli::range::Range;
use crate::cli::render::text;

#[derive(Serialize)]
pub struct Page {
    tally: String,
    tables: Vec<ShownTable>,
    /// The titles of the tables that have no row.
    left_out: Vec<&'static str>,
    /// Each failed check: where it is, and what it found.
    disagreements: Vec<(String, Vec<String>)>,
    errata: Vec<Erratum>,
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
    /// An erratum has none here, but a link to its entry.
    details: Vec<String>,
    is_erratum: bool,
}

impl Page {
    pub fn new(report: &Report, machine: Vec<(&'static str, String)>) -> Result<Self> {
        let section_of = |table: Table| {
            report.sections.iter().find(|section| section.name == table.name() && !section.rows.is_empty())
        };
        let all_tables = || Table::ALL.iter().copied();
        let failed = checks_with(Verdict::Disagreed, report);
        Ok(Self {
            tally: text::tally(report),
            tables: all_tables().filter_map(|table| Some(ShownTable::new(table, section_of(table)?))).collect(),
            left_out: all_tables().filter(|&table| section_of(table).is_none()).map(Table::title).collect(),
            disagreements: failed.into_iter().map(|(place, _, check)| (place, check.details.clone())).collect(),
            errata: errata::all(report),
            plots: plots::all(section_of(Table::Transitive).map_or(&[], |section| &section.rows))?,
            machine,
        })
    }
}

impl ShownTable {
    fn new(table: Table, section: &Section) -> Self {
        let checks = || section.rows.iter().flat_map(|row| row.checks.iter().map(move |check| (row, check)));
        let passed = checks().filter(|(_, check)| check.verdict.has_passed());
        let passed = grouped(passed.map(|(_, check)| (check.name.clone(), ())));
        let unchecked = checks().filter(|(_, check)| check.verdict == Verdict::Unchecked);
        let unchecked =
            grouped(unchecked.map(|(row, check)| (format!("{}: {}", check.name, check.details.join("; ")), row)));
        let rest: Range = table.limits().filter(|number| section.range.binary_search(number).is_err()).collect();
        let has_a_time = |column: &Column| section.rows.iter().any(|row| row.value(column.key).as_f64() > Some(0.0));
        let columns =
            Vec::from_iter(section.columns.iter().filter(|column| column.time.is_none() || has_a_time(column)));
        Self {
            name: section.name,
            title: section.title,
            range: format!("{} {}", table.range_of(), section.range.iter().copied().collect::<Range>()),
            rest: rest.iter().next().map(|_| format!("{} {rest}", table.range_of())),
            passed: passed.into_iter().map(|(name, rows)| (name, rows.len())).collect(),
            unchecked: unchecked
                .into_iter()
                .map(|(what, rows)| format!("{what} ({})", rows_named(section, &rows)))
                .collect(),
            headings: columns.iter().map(|column| column.time.unwrap_or(column.heading)).collect(),
            rows: section.rows.iter().map(|row| ShownRow::new(&columns, row)).collect(),
            remarks: section.remarks.clone(),
        }
    }
}

impl ShownRow {
    fn new(columns: &[&Column], row: &Row) -> Self {
        let cell = |column: &&Column| {
            let value = row.value(column.key);
            column.time.and(value.as_f64()).map_or_else(|| text::cell(value), time)
        };
        let is_among_errata = row.checks.iter().any(|check| check.verdict == Verdict::Erratum);
        Self {
            cells: columns.iter().map(cell).collect(),
            verdict: row.verdict(),
            word: row.verdict().word(),
            checks: row.checks.iter().map(ShownCheck::new).collect(),
            notes: if is_among_errata { Vec::new() } else { row.notes.clone() },
        }
    }
}

impl ShownCheck {
    fn new(check: &Check) -> Self {
        let shown = |value: &Option<Value>| value.as_ref().map(text::cell).unwrap_or_default();
        let is_erratum = check.verdict == Verdict::Erratum;
        Self {
            name: check.name.clone(),
            word: check.verdict.word(),
            computed: shown(&check.computed),
            expected: shown(&check.expected),
            source: check.source.unwrap_or_default(),
            details: if is_erratum { Vec::new() } else { check.details.clone() },
            is_erratum,
        }
    }
}

/// Two or three digits and a unit.
fn time(seconds: f64) -> String {
    match seconds {
        9.95.. => format!("{seconds:.0} s"),
        0.9995.. => format!("{seconds:.1} s"),
        0.0009995.. => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{:.0} µs", seconds * 1e6),
    }
}
