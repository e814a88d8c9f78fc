//! The transitive groups: by selection, by T-number, and the import of T-numbers.

use std::ops::Bound::{Included, Unbounded};
use std::path::PathBuf;

use pyo3::prelude::*;
use transitive_census::{BigUint, Error, Label, Representative, check_label};

use crate::error::{Outcome, bad_input};
use crate::group::{Group, property};
use crate::job::Job;
use crate::runner::Runner;

#[pyclass(frozen, module = "transitive_census._native")]
pub struct GroupSelection(transitive_census::GroupSelection);

/// Refuses a block size and a top that fit none of the degrees, whose count of 0 would hide a slip.
pub fn parts_of(degrees: &[usize], block_size: Option<usize>, top: Option<&str>) -> Outcome<Option<Label>> {
    let top = top.map(|text| text.parse::<Label>().map_err(bad_input)).transpose()?;
    top.map(check_label).transpose()?;
    if degrees.is_empty() || degrees.iter().any(|&degree| selection(degree, block_size, top).fits_degree()) {
        return Ok(top);
    }
    let wanted = [block_size.map(|size| format!("blocks of size {size}")), top.map(|top| format!("the top {top}"))];
    let which = if let [degree] = degrees { format!("degree {degree}") } else { "those degrees".to_owned() };
    Err(bad_input(format!("no group of {which} has {}", Vec::from_iter(wanted.into_iter().flatten()).join(" and "))))
}

fn selection(degree: usize, block_size: Option<usize>, top: Option<Label>) -> transitive_census::GroupSelection {
    let selection = transitive_census::GroupSelection::new(degree);
    let selection = block_size.into_iter().fold(selection, |selection, size| selection.block_size(size));
    top.into_iter().fold(selection, |selection, top| selection.top(top))
}

/// The group, its label and its fingerprint.
fn named(found: Representative) -> (Group, Option<String>, String) {
    (found.group.into(), found.label.map(|label| label.to_string()), found.fingerprint.to_string())
}

#[pymethods]
impl GroupSelection {
    /// `orders` are the least and the greatest. Each property is one that a group must have, or else must lack.
    #[new]
    fn new(
        degree: usize,
        orders: (Option<BigUint>, Option<BigUint>),
        transitivity: usize,
        properties: Vec<(String, bool)>,
        block_size: Option<usize>,
        top: Option<&str>,
    ) -> Outcome<Self> {
        let top = parts_of(&[degree], block_size, top)?;
        let orders = (orders.0.map_or(Unbounded, Included), orders.1.map_or(Unbounded, Included));
        let mut wanted = selection(degree, block_size, top).orders(orders).transitivity(transitivity);
        for (name, is_wanted) in properties {
            wanted = if is_wanted { wanted.with(property(&name)?) } else { wanted.without(property(&name)?) };
        }
        Ok(Self(wanted))
    }

    fn count(&self, runner: &Runner) -> Outcome<Job> {
        let selection = self.0.clone();
        runner.call(move |census| Ok(census.count_groups(&selection)?))
    }

    fn named(&self, runner: &Runner, sort: bool) -> Outcome<Job> {
        let selection = if sort { self.0.clone().sorted() } else { self.0.clone() };
        runner.list(move |census, results| Ok(census.for_each_group(&selection, |found| results.send(named(found)))?))
    }

    fn raw(&self, runner: &Runner) -> Outcome<Job> {
        let selection = self.0.clone();
        runner.list(move |census, results| {
            Ok(census.for_each_raw_group(&selection, |group| results.send(Group::from(group)))?)
        })
    }
}

#[pyfunction]
pub fn labelled_group(runner: &Runner, label: &str) -> Outcome<Job> {
    let label = label.parse().map_err(bad_input)?;
    runner.list(move |census, results| {
        let found = census.labelled_groups(vec![label])?.collect::<Result<Vec<_>, Error>>()?;
        results.send_all(found.into_iter().map(|found| Ok(named(found))))
    })
}

#[derive(IntoPyObject)]
struct Imported {
    degree: usize,
    groups: u32,
    numbered: u32,
    is_built_in: bool,
    faults: Vec<(PathBuf, String)>,
}

#[pyfunction]
pub fn import_numbers(runner: &Runner, directory: PathBuf, degrees: Option<Vec<usize>>) -> Outcome<Job> {
    runner.call(move |census| {
        let is_wanted = |degree| degrees.as_ref().is_none_or(|degrees| degrees.contains(&degree));
        let plain = |one: transitive_census::Imported| Imported {
            degree: one.degree,
            groups: one.groups,
            numbered: one.numbered,
            is_built_in: one.is_built_in,
            faults: one.faults,
        };
        Ok(Vec::from_iter(census.import_numbers(&directory, is_wanted)?.into_iter().map(plain)))
    })
}
