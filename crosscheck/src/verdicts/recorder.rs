//! Builds a report, and shows each row to a listener as soon as it is finished and stored.

use std::collections::BTreeMap;
use std::mem;
use std::ops::ControlFlow;

use algebra::Cancelled;
use catalogue::Setting;
use serde_json::json;
use store::{Maker, Store};

use super::report::{Report, Section};
use super::row::Row;
use crate::error::Error;

/// Something that has just been added to a report.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A row, which is now the last of this section.
    Row(&'a Section, &'a Row),
    /// A remark on this section.
    Remark(&'a Section, &'a str),
}

/// Hears of each event, and may stop the run.
pub type Listener<'a> = &'a mut dyn FnMut(Event) -> ControlFlow<()>;

pub struct Recorder<'a> {
    pub report: Report,
    setting: &'a Setting<'a>,
    listener: Listener<'a>,
    /// The stored records behind the rows of the current section that other code made.
    other_makers: BTreeMap<Maker, u64>,
}

impl<'a> Recorder<'a> {
    pub fn new(setting: &'a Setting<'a>, listener: Listener<'a>) -> Self {
        Self { report: Report::default(), setting, listener, other_makers: BTreeMap::new() }
    }

    pub fn begin(&mut self, section: Section) {
        self.report.sections.push(section);
    }

    pub fn section(&self) -> &Section {
        self.report.sections.last().expect("a section has begun")
    }

    /// Adds a row. Whatever was read from the store since the last one is taken to stand behind it.
    pub fn add(&mut self, row: Row) -> Result<(), Error> {
        let mut row = row.naming_outside_checks();
        self.setting.flush()?;
        let others = self.setting.store.as_ref().map(Store::take_other_makers).unwrap_or_default();
        if !others.is_empty() {
            let entry = |(maker, records)| json!({"code": name_of(maker), "records": records});
            row = row.cell("other_code", Vec::from_iter(others.iter().map(entry)));
        }
        others.into_iter().for_each(|(maker, records)| *self.other_makers.entry(maker).or_default() += records);
        let section = self.report.sections.last_mut().expect("a section has begun");
        section.rows.push(row);
        go_on((self.listener)(Event::Row(section, &section.rows[section.rows.len() - 1])))
    }

    pub fn remark(&mut self, remark: impl Into<String>) -> Result<(), Error> {
        let section = self.report.sections.last_mut().expect("a section has begun");
        section.remarks.push(remark.into());
        go_on((self.listener)(Event::Remark(section, &section.remarks[section.remarks.len() - 1])))
    }

    /// Says so if the section's verdicts are about what other code made.
    pub fn remark_on_other_code(&mut self) -> Result<(), Error> {
        let others = mem::take(&mut self.other_makers);
        if others.is_empty() {
            return Ok(());
        }
        let others = Vec::from_iter(others.iter().map(|(maker, records)| format!("{records} by {}", name_of(maker))));
        self.remark(format!(
            "Other code than this build made stored records behind these verdicts: {}. \
             `verify --recompute` makes them again with this build.",
            others.join("; ")
        ))
    }
}

fn name_of(maker: &Maker) -> &str {
    maker.as_deref().unwrap_or("release 0.1.0")
}

fn go_on(answer: ControlFlow<()>) -> Result<(), Error> {
    if answer.is_break() { Err(Cancelled.into()) } else { Ok(()) }
}
