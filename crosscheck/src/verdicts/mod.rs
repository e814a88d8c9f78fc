//! The result of a verification: tables of rows with verdicts, printed as they finish and kept for other renderings.

mod check;
mod row;
#[path = "../../../src/cli/render/text.rs"]
pub mod text;

use std::io::Write;

use anyhow::Result;
use serde::Serialize;

use super::Status;
use super::output::{Output, warn};
pub use check::{Check, Verdict};
pub use row::Row;

#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// The key of its cells, in a row and in JSON.
    pub key: &'static str,
    pub heading: &'static str,
    pub width: usize,
}

impl Column {
    pub const fn new(key: &'static str, heading: &'static str, width: usize) -> Self {
        Self { key, heading, width }
    }
}

/// One table's results.
#[derive(Debug)]
pub struct Section {
    pub name: &'static str,
    pub title: &'static str,
    pub columns: &'static [Column],
    pub rows: Vec<Row>,
    pub remarks: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    /// One object a row. Remarks go to standard error.
    Json,
    /// Nothing is printed.
    Silent,
}

pub struct Report {
    pub sections: Vec<Section>,
    style: Style,
    out: Output,
}

impl Report {
    pub fn new(style: Style) -> Self {
        Self { sections: Vec::new(), style, out: Output::verdict() }
    }

    /// Starts a table. Its heading is printed with its first row.
    pub fn begin(&mut self, name: &'static str, title: &'static str, columns: &'static [Column]) {
        self.sections.push(Section { name, title, columns, rows: Vec::new(), remarks: Vec::new() });
    }

    /// Adds a row to the current table, and prints it at once.
    pub fn add(&mut self, row: Row) -> Result<()> {
        #[derive(Serialize)]
        struct Line<'a> {
            table: &'a str,
            #[serde(flatten)]
            row: &'a Row,
        }

        let (section, earlier) = self.sections.split_last_mut().expect("a table has begun");
        match self.style {
            Style::Json => writeln!(self.out, "{}", serde_json::to_string(&Line { table: section.name, row: &row })?)?,
            Style::Silent => {}
            Style::Text => {
                if section.rows.is_empty() {
                    if earlier.iter().any(|section| !section.rows.is_empty()) {
                        writeln!(self.out)?;
                    }
                    text::heading(&mut self.out, section)?;
                }
                text::row(&mut self.out, section.columns, &row)?;
            }
        }
        section.rows.push(row);
        Ok(self.out.flush()?)
    }

    /// Adds a line under the current table.
    pub fn remark(&mut self, remark: impl Into<String>) -> Result<()> {
        let remark = remark.into();
        match self.style {
            Style::Json => warn(&remark),
            Style::Silent => {}
            Style::Text => writeln!(self.out, "{remark}")?,
        }
        self.sections.last_mut().expect("a table has begun").remarks.push(remark);
        Ok(self.out.flush()?)
    }

    /// Prints the tally. The status is "no" if any row disagreed, and a report with no row is an error.
    pub fn finish(&mut self) -> Result<Status> {
        let mut rows = self.sections.iter().flat_map(|section| &section.rows).peekable();
        anyhow::ensure!(rows.peek().is_some(), "there is nothing to verify in that range");
        let passed = rows.all(|row| row.verdict() != Verdict::Disagreed);
        if self.style == Style::Text {
            writeln!(self.out, "\n{}", text::tally(&self.sections))?;
        }
        self.out.flush()?;
        Ok(passed.into())
    }
}
