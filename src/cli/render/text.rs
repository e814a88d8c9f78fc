//! A report as aligned text. Widths are fixed beforehand, since rows are printed as they finish.

use std::io::{self, Write};

use transitive_census::{Column, Report, Row, Section, Value, Verdict};

pub fn heading(out: &mut impl Write, section: &Section) -> io::Result<()> {
    let legend = section.legend.map(|legend| format!(" ({legend})")).unwrap_or_default();
    writeln!(out, "{}{legend}", section.title)?;
    line(out, section.columns, |column| column.heading.to_owned(), "verdict")
}

pub fn row(out: &mut impl Write, columns: &[Column], row: &Row) -> io::Result<()> {
    line(out, columns, |column| cell(row.value(column.key)), row.verdict().word())?;
    let unchecked: Vec<_> = row.checks.iter().filter(|check| check.verdict == Verdict::Unchecked).collect();
    for same_reason in unchecked.chunk_by(|first, second| first.details == second.details) {
        let names: Vec<_> = same_reason.iter().map(|check| check.name.as_str()).collect();
        writeln!(out, "    unchecked: {} ({})", names.join(", "), same_reason[0].details.join("; "))?;
    }
    for check in row.checks.iter().filter(|check| check.verdict != Verdict::Unchecked) {
        for detail in &check.details {
            writeln!(out, "    {}: {}: {detail}", check.verdict.word(), check.name)?;
        }
    }
    row.notes.iter().try_for_each(|note| writeln!(out, "    {note}"))
}

/// How many rows had each verdict.
pub fn tally(report: &Report) -> String {
    use Verdict::*;
    let counts =
        [Agreed, Erratum, EnginesAgree, PartlyChecked, Unchecked, Disagreed].into_iter().filter_map(|verdict| {
            let count = report.rows().filter(|row| row.verdict() == verdict).count();
            let words = match verdict {
                Erratum => "with a known erratum",
                EnginesAgree => "unpublished, where the engines agree",
                _ => verdict.word(),
            };
            (count > 0).then(|| format!("{count} {words}"))
        });
    let total = report.rows().count();
    format!("{total} {}: {}", if total == 1 { "row" } else { "rows" }, counts.collect::<Vec<_>>().join(", "))
}

fn line(out: &mut impl Write, columns: &[Column], text: impl Fn(&Column) -> String, last: &str) -> io::Result<()> {
    for column in columns {
        write!(out, "{:>width$}  ", text(column), width = column.width.max(column.heading.chars().count()))?;
    }
    writeln!(out, "{last}")
}

pub fn cell(value: &Value) -> String {
    match value {
        Value::Null => "-".to_owned(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "none".to_owned(),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join(","),
        _ => value.as_f64().filter(|_| value.is_f64()).map_or_else(|| value.to_string(), |real| format!("{real:.2}")),
    }
}
