//! Grouping and naming the rows of a section.

use transitive_census::{Check, Report, Row, Section, Verdict};

use crate::cli::render::text;

/// Each check with this verdict, with its row and the words for where that is.
pub fn checks_with(verdict: Verdict, report: &Report) -> Vec<(String, &Row, &Check)> {
    let mut placed = Vec::new();
    for section in &report.sections {
        for row in &section.rows {
            let place = |check: &Check| format!("{}, {}: {}", section.title, rows_named(section, &[row]), check.name);
            let checks = row.checks.iter().filter(|check| check.verdict == verdict);
            placed.extend(checks.map(|check| (place(check), row, check)));
        }
    }
    placed
}

/// Such as "degree 8, 12", or "n/q 2/3, 2/5" where the first column alone does not tell the rows apart.
pub fn rows_named(section: &Section, rows: &[&Row]) -> String {
    let is_one_key = grouped(section.rows.iter().map(|row| (text::cell(row.value(section.columns[0].key)), ()))).len()
        == section.rows.len();
    let columns = &section.columns[..if is_one_key { 1 } else { 2 }];
    let name =
        |row: &&Row| columns.iter().map(|column| text::cell(row.value(column.key))).collect::<Vec<_>>().join("/");
    let heading = columns.iter().map(|column| column.heading).collect::<Vec<_>>().join("/");
    format!("{heading} {}", rows.iter().map(name).collect::<Vec<_>>().join(", "))
}

/// The values under each key, with the keys in order of first appearance.
pub fn grouped<T>(pairs: impl Iterator<Item = (String, T)>) -> Vec<(String, Vec<T>)> {
    let mut groups: Vec<(String, Vec<T>)> = Vec::new();
    for (key, value) in pairs {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, values)) => values.push(value),
            None => groups.push((key, vec![value])),
        }
    }
    groups
}
