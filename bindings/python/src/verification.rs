//! Verifying tables. A report travels as JSON, since its rows are those of `census verify --json`.

use std::ops::ControlFlow;
use std::time::Duration;

use pyo3::prelude::*;
use serde_json::{Value, json};
use transitive_census::{Matching, Report, Sampling, Section, Table, Verification};

use crate::cli::render::text;
use crate::error::{Outcome, bad_input, choose};
use crate::group::Group;
use crate::job::Job;
use crate::listing::parts_of;
use crate::runner::Runner;

fn matching(name: &str) -> Outcome<Matching> {
    choose("match", name, &[("auto", Matching::Auto), ("canonical", Matching::Canonical), ("lookup", Matching::Lookup)])
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request {
    table: String,
    matching: String,
    block_size: Option<usize>,
    top: Option<String>,
    against: Option<Vec<Group>>,
    recheck: bool,
    recompute: bool,
}

/// `numbers` may have no end: it is read only as far as the first that the table lacks.
#[pyfunction]
pub fn verify(runner: &Runner, numbers: Option<Bound<PyAny>>, request: Request) -> Outcome<Job> {
    let tables = Vec::from_iter(Table::ALL.iter().map(|&table| (table.name(), Some(table))).chain([("all", None)]));
    let table = choose("table", &request.table, &tables)?;
    let mut verification = table.map_or_else(Verification::all_tables, Verification::new);
    let (limits, mut range) = (table.unwrap_or(Table::Transitive).limits(), Vec::new());
    if let Some(numbers) = numbers {
        for number in numbers.try_iter()? {
            range.push(number?.extract()?);
            if !range.last().is_some_and(|number| limits.contains(number)) {
                break;
            }
        }
        verification = verification.range(range.iter().copied());
    }
    range.retain(|number| limits.contains(number));
    let top = parts_of(&range, request.block_size, request.top.as_deref())?;
    verification = top.into_iter().fold(verification, Verification::top);
    verification = request.block_size.into_iter().fold(verification, Verification::block_size);
    verification = verification.matching(matching(&request.matching)?);
    verification = verification.recheck(request.recheck).recompute(request.recompute);
    runner.call(move |census| {
        if let Some(groups) = request.against {
            verification = verification.against(groups.iter().map(|group| group.built().clone()));
        }
        to_json(&census.verify(&verification)?)
    })
}

#[pyfunction]
pub fn sample(runner: &Runner, degree: usize, parts: usize, seed: u64, limit: Option<f64>, how: &str) -> Outcome<Job> {
    let limit = limit.map(Duration::try_from_secs_f64).transpose();
    let limit = limit.map_err(|_| bad_input("a time limit is a number of seconds, and not negative"))?;
    let sampling = Sampling::new(degree).parts(parts).seed(seed).time_limit(limit).matching(matching(how)?);
    runner.call(move |census| to_json(&census.sample(&sampling, |_| ControlFlow::Continue(()))?))
}

fn to_json(report: &Report) -> Outcome<String> {
    let sections = report.sections.iter().map(section).collect::<Outcome<Vec<_>>>()?;
    let (verdict, agreed, tally) = (report.verdict(), report.agreed(), text::tally(report));
    Ok(json!({"sections": sections, "verdict": verdict, "agreed": agreed, "tally": tally}).to_string())
}

/// `shown` and `text` are the cells and the whole table as the command prints them.
fn section(section: &Section) -> Outcome<Value> {
    let mut printed = Vec::new();
    text::heading(&mut printed, section)?;
    section.rows.iter().try_for_each(|row| text::row(&mut printed, section.columns, row))?;
    let shown = section.rows.iter().map(|row| {
        let cells = section.columns.iter().map(|column| text::cell(row.value(column.key)));
        Vec::from_iter(cells.chain([row.verdict().word().to_owned()]))
    });
    Ok(json!({
        "name": section.name,
        "title": section.title,
        "legend": section.legend,
        "remarks": section.remarks,
        "rows": section.rows,
        "headings": Vec::from_iter(section.columns.iter().map(|column| column.heading).chain(["verdict"])),
        "shown": Vec::from_iter(shown),
        "text": String::from_utf8_lossy(&printed),
    }))
}
