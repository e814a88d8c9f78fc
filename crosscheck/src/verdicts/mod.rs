//! The result of a verification, as values: sections of rows, each with its checks and their verdicts.

mod check;
mod recorder;
mod report;
mod row;

pub use check::{Check, Correction, Verdict};
pub use recorder::{Event, Listener, Recorder};
pub use report::{Column, Report, Section};
pub use row::Row;
