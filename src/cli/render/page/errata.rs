//! The corrections that a run met, each said once.

use serde::Serialize;
use transitive_census::{Report, Value, Verdict};

use super::rows::{checks_with, grouped};
use crate::cli::render::text;

/// The printed values that one witness shows to be wrong.
#[derive(Serialize)]
pub struct Erratum {
    witness: String,
    values: Vec<WrongValue>,
}

#[derive(Serialize)]
struct WrongValue {
    place: String,
    computed: String,
    printed: String,
    source: &'static str,
    reason: &'static str,
    credit: Option<&'static str>,
    notes: Vec<String>,
}

pub fn all(report: &Report) -> Vec<Erratum> {
    let shown = |value: &Option<Value>| value.as_ref().map(text::cell).unwrap_or_default();
    let values = checks_with(Verdict::Erratum, report).into_iter().filter_map(|(place, row, check)| {
        let correction = check.correction?;
        let value = WrongValue {
            place,
            computed: shown(&check.computed),
            printed: shown(&check.expected),
            source: check.source.unwrap_or_default(),
            reason: correction.reason,
            credit: correction.credit,
            notes: row.notes.clone(),
        };
        Some((correction.witness.to_owned(), value))
    });
    grouped(values).into_iter().map(|(witness, values)| Erratum { witness, values }).collect()
}
