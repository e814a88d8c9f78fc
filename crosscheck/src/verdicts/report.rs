//! Rows under their headings.

use super::check::Verdict;
use super::row::Row;

/// One of the values that a section shows for each row.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Column {
    /// The key of its values, in a row and in JSON.
    pub key: &'static str,
    /// A short heading.
    pub heading: &'static str,
    /// The characters that its values need.
    pub width: usize,
    /// If its values are seconds: what they measure, such as "CPU time".
    pub time: Option<&'static str>,
}

impl Column {
    pub(crate) const fn new(key: &'static str, heading: &'static str, width: usize) -> Self {
        Self { key, heading, width, time: None }
    }

    pub(crate) const fn seconds(key: &'static str, heading: &'static str, measured: &'static str) -> Self {
        Self { key, heading, width: 8, time: Some(measured) }
    }
}

/// One table's results.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Section {
    /// The table's name, such as `transitive`.
    pub name: &'static str,
    /// Its title.
    pub title: &'static str,
    /// What the short headings leave unsaid.
    pub legend: Option<&'static str>,
    /// The degrees or orders that were asked for, ascending.
    pub range: Vec<usize>,
    /// The values to show. A row may have more.
    pub columns: &'static [Column],
    /// The rows, in order.
    pub rows: Vec<Row>,
    /// What holds for the table as a whole: which engines ran, and what came from the store.
    pub remarks: Vec<String>,
}

/// The result of a verification.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// One for each table that was asked for.
    pub sections: Vec<Section>,
}

impl Report {
    /// The rows of all sections.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.sections.iter().flat_map(|section| &section.rows)
    }

    /// The verdict of all rows together.
    pub fn verdict(&self) -> Verdict {
        Verdict::of_all(self.rows().map(Row::verdict))
    }

    /// Whether every check was made and passed. A value that equals a recorded correction passes, and so does an
    /// unpublished one that both engines give. [`Report::verdict`] tells those from agreement with the print.
    pub fn agreed(&self) -> bool {
        self.verdict().has_passed()
    }
}
