//! What `census groups` is asked for: some degrees, or some labels.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::str::FromStr;

use transitive_census::{Census, Label};

use crate::cli::prelude::*;
use crate::cli::range::ends;

#[derive(Clone)]
pub enum Target {
    Degrees(Range),
    Labels(Labels),
}

/// `12T46`, `12T1..12T10` or `12T1..10`, or a comma-separated list of those.
#[derive(Clone)]
pub struct Labels(Vec<(usize, RangeInclusive<u32>)>);

impl FromStr for Target {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.trim_start().starts_with(|first: char| first.is_ascii_digit()) && text.contains(['T', 't']) {
            text.split(',').map(run_of_labels).collect::<Result<_, _>>().map(Labels).map(Self::Labels)
        } else {
            text.parse().map(Self::Degrees)
        }
    }
}

fn run_of_labels(text: &str) -> Result<(usize, RangeInclusive<u32>), String> {
    let label = |text: &str| text.trim().parse::<Label>().map_err(|error| error.to_string());
    let (first, last) = ends(text);
    let first = label(first)?;
    let is_a_number = !last.trim().is_empty() && last.trim().bytes().all(|byte| byte.is_ascii_digit());
    let last = if is_a_number { label(&format!("{}T{}", first.degree, last.trim())) } else { label(last) }?;
    if first.degree != last.degree {
        return Err(format!("{first} and {last} have different degrees; give a range for each, with a comma between"));
    }
    if first > last {
        return Err(format!("the range {first}..{last} is empty; write the smaller end first"));
    }
    Ok((first.degree, first.number..=last.number))
}

impl Labels {
    /// Each once, in the order given. Fails if one names no group.
    pub fn listed(&self, census: &Census) -> Result<Vec<Label>> {
        let (mut labels, mut seen) = (Vec::new(), HashSet::new());
        for &(degree, ref numbers) in &self.0 {
            [*numbers.start(), *numbers.end()]
                .into_iter()
                .try_for_each(|number| census.check_label(Label { degree, number }))?;
            labels.extend(numbers.clone().map(|number| Label { degree, number }).filter(|&label| seen.insert(label)));
        }
        Ok(labels)
    }
}
