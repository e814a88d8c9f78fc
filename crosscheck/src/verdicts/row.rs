//! A row of a verification: the values to show, and the checks behind its verdict.

use std::time::Duration;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use super::check::{Check, Verdict};

/// One degree or order of a table. It serialises as its line of `census verify --json`, without the key `table`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The values, each under its key.
    pub cells: Vec<(&'static str, Value)>,
    /// The checks behind the verdict, those that could not be made included.
    pub checks: Vec<Check>,
    /// Further lines for the reader.
    pub notes: Vec<String>,
}

impl Row {
    pub(crate) fn new() -> Self {
        Self { cells: Vec::new(), checks: Vec::new(), notes: Vec::new() }
    }

    /// Adds a value. One whose key is no column of the table shows only in JSON.
    pub(crate) fn cell(mut self, key: &'static str, value: impl Cell) -> Self {
        self.cells.push((key, value.into_value()));
        self
    }

    pub(crate) fn check(mut self, check: Check) -> Self {
        self.checks.push(check);
        self
    }

    /// Adds a line to print under the row.
    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// If its verdict rests on the two engines, says so and names the checks that passed against other people's values.
    pub(crate) fn naming_outside_checks(self) -> Self {
        if self.verdict() != Verdict::EnginesAgree {
            return self;
        }
        let outside = self.checks.iter().filter(|check| check.is_confirmed_from_outside());
        let names = Vec::from_iter(outside.map(|check| check.name.clone()));
        let listed = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
        let mut row = self.cell("outside_checks", names);
        row.notes.insert(0, format!("no published table has this degree; outside checks passed: {listed}"));
        row
    }

    /// The value under a key. It is null if it was not computed, or if there is no such key.
    pub fn value(&self, key: &str) -> &Value {
        self.cells.iter().find(|(name, _)| *name == key).map_or(&Value::Null, |(_, value)| value)
    }

    /// The verdict of its checks together.
    pub fn verdict(&self) -> Verdict {
        Verdict::of_all(self.checks.iter().map(|check| check.verdict))
    }
}

impl Serialize for Row {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (key, value) in &self.cells {
            map.serialize_entry(key, value)?;
        }
        map.serialize_entry("verdict", &self.verdict())?;
        map.serialize_entry("checks", &self.checks)?;
        if !self.notes.is_empty() {
            map.serialize_entry("notes", &self.notes)?;
        }
        map.end()
    }
}

/// What a cell can hold. A duration becomes seconds, and `None` a dash.
pub(crate) trait Cell {
    fn into_value(self) -> Value;
}

macro_rules! plain_cells {
    ($($type:ty),*) => {$(
        impl Cell for $type {
            fn into_value(self) -> Value {
                self.into()
            }
        }
    )*};
}

plain_cells!(u32, u64, usize, f64, bool, &str, String, Value);

impl Cell for Duration {
    fn into_value(self) -> Value {
        (self.as_micros() as f64 / 1e6).into()
    }
}

impl<T: Cell> Cell for Option<T> {
    fn into_value(self) -> Value {
        self.map_or(Value::Null, Cell::into_value)
    }
}

impl<T: Cell> Cell for Vec<T> {
    fn into_value(self) -> Value {
        self.into_iter().map(Cell::into_value).collect()
    }
}
