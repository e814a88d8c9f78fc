//! The reader of the tables in `data/`: comment lines, a header, and rows of tab-separated cells.
//!
//! The tables are compiled in and a test reads every cell, so a malformed one is a bug and panics.

#[derive(Clone, Copy)]
pub(crate) struct Tsv {
    pub text: &'static str,
    /// How many of the leading columns name a row.
    pub key_columns: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Row {
    header: &'static str,
    line: &'static str,
}

impl Tsv {
    pub fn rows(self) -> impl Iterator<Item = Row> {
        let mut lines = self.text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        let header = lines.next().expect("a table has a header");
        lines.map(move |line| Row { header, line })
    }

    pub fn key_of(self, row: Row) -> Vec<usize> {
        row.line.split('\t').take(self.key_columns).map(|cell| cell.parse().expect("a key is a number")).collect()
    }

    pub fn row(self, key: &[usize]) -> Option<Row> {
        self.rows().find(|&row| self.key_of(row) == key)
    }
}

impl Row {
    /// The cell in that column, unless it is empty.
    pub fn cell(self, column: &str) -> Option<&'static str> {
        let position = self.header.split('\t').position(|name| name == column).expect("the column exists");
        self.line.split('\t').nth(position).filter(|cell| !cell.is_empty())
    }
}

/// A value that fills one cell.
pub(crate) trait FromCell {
    fn from_cell(cell: &str) -> Self;
}

impl FromCell for u64 {
    fn from_cell(cell: &str) -> Self {
        cell.parse().expect("the cell is a number")
    }
}

impl FromCell for Vec<u32> {
    fn from_cell(cell: &str) -> Self {
        cell.split_whitespace().map(|number| number.parse().expect("the cell is a list of numbers")).collect()
    }
}
