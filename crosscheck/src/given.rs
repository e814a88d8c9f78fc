//! Someone else's list of transitive groups, sorted into the parts of the census.

use std::collections::{BTreeMap, BTreeSet};

use algebra::{Cancelled, Group};
use catalogue::{Part, Setting};
use rayon::prelude::*;

use crate::part::GivenGroup;

/// The groups that are sorted together, which bounds the signatures that are held at once.
const BATCH: usize = 1 << 14;

/// A list to check in the place of engine A's.
#[derive(Clone, Debug, Default)]
pub struct GivenList(Vec<GivenGroup>);

/// The groups of one degree in a [`GivenList`].
#[derive(Default)]
pub(crate) struct GivenDegree<'a> {
    pub by_part: BTreeMap<Part, Vec<&'a GivenGroup>>,
    pub intransitive: Vec<&'a GivenGroup>,
}

impl GivenList {
    /// Appends a group. `line` is where it starts, if it was read from a text.
    pub fn push(&mut self, group: &Group, line: Option<u64>) {
        self.0.push(GivenGroup::new(group, self.0.len() + 1, line));
    }

    pub(crate) fn degrees(&self) -> BTreeSet<usize> {
        self.0.iter().map(GivenGroup::degree).collect()
    }

    /// The groups whose degrees are not among these, which ascend.
    pub(crate) fn outside(&self, degrees: &[usize]) -> Vec<&GivenGroup> {
        self.0.iter().filter(|group| degrees.binary_search(&group.degree()).is_err()).collect()
    }

    pub(crate) fn of_degree(&self, degree: usize, setting: &Setting) -> Result<GivenDegree<'_>, Cancelled> {
        let groups = Vec::from_iter(self.0.iter().filter(|group| group.degree() == degree));
        setting.begin(format!("degree {degree}"), "given groups sorted", Some(groups.len() as u64));
        let part_of = |group: &&GivenGroup| setting.monitor.check().map(|()| Part::of(&group.listed().group()));
        let mut sorted = GivenDegree::default();
        for batch in groups.chunks(BATCH) {
            let parts: Vec<_> = batch.par_iter().map(part_of).collect::<Result<_, _>>()?;
            for (&group, part) in batch.iter().zip(parts) {
                match part {
                    Some(part) => sorted.by_part.entry(part).or_default().push(group),
                    None => sorted.intransitive.push(group),
                }
            }
            setting.monitor.advance(batch.len() as u64);
        }
        Ok(sorted)
    }
}
