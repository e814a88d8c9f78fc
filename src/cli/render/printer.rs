//! Prints a verification while it runs.

use std::ops::ControlFlow;

use serde::Serialize;
use transitive_census::{Error, Event, Report, Row, Verdict};

use super::text;
use crate::cli::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    /// One object a row. Remarks go to standard error.
    Json,
    /// Nothing is printed.
    Silent,
}

struct Printer {
    style: Style,
    out: Output,
    has_printed_a_row: bool,
}

#[derive(Serialize)]
struct JsonLine<'a> {
    table: &'a str,
    #[serde(flatten)]
    row: &'a Row,
}

/// Calls `verify` with a listener that prints, and ends with the tally. The status is "no" if any row disagreed.
pub fn print_as_finished(
    style: Style,
    context: &Context,
    verify: impl FnOnce(&mut dyn FnMut(Event) -> ControlFlow<()>) -> Result<Report, Error>,
) -> Result<(Report, Status)> {
    let mut printer = Printer { style, out: Output::verdict(), has_printed_a_row: false };
    let mut printed = Ok(());
    let report = verify(&mut |event| {
        context.tell_of_repairs();
        printed = printer.print(event);
        if printed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    // A failed write is the cause of the cancellation that follows it.
    printed?;
    let report = report?;
    if style == Style::Text && printer.has_printed_a_row {
        writeln!(printer.out, "\n{}", text::tally(&report))?;
        printer.out.flush()?;
    }
    let status = Status::from(report.verdict() != Verdict::Disagreed);
    Ok((report, status))
}

impl Printer {
    fn print(&mut self, event: Event) -> Result<()> {
        match (event, self.style) {
            (Event::Row(section, row), Style::Text) => {
                if section.rows.len() == 1 {
                    if self.has_printed_a_row {
                        writeln!(self.out)?;
                    }
                    text::heading(&mut self.out, section)?;
                }
                text::row(&mut self.out, section.columns, row)?;
                self.has_printed_a_row = true;
            }
            (Event::Row(section, row), Style::Json) => {
                writeln!(self.out, "{}", serde_json::to_string(&JsonLine { table: section.name, row })?)?;
            }
            (Event::Remark(_, remark), Style::Text) => writeln!(self.out, "{remark}")?,
            (Event::Remark(_, remark), Style::Json) => warn(remark),
            _ => {}
        }
        Ok(self.out.flush()?)
    }
}
