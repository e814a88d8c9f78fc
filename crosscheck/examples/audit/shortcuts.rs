//! Each engine against itself with its mathematical shortcuts turned off, by the fingerprints of each part.

use std::time::Duration;

use algebra::{Fingerprint, canonical_form};
use catalogue::{Census, CensusError, EngineChoice, Part, PartGroups, Sample, without_shortcuts};
use rayon::prelude::*;

use crate::Result;

/// A drawn part is passed over if it has more groups, or if an engine takes more CPU time on it.
const MOST_GROUPS: u64 = 2000;
const TIME_LIMIT: Duration = Duration::from_secs(20);

/// Compares all parts of a degree, or a sample of that many.
pub fn compare(degree: usize, sample: Option<usize>, seed: u64) -> Result<()> {
    let counter = Census::new(EngineChoice::B);
    let mut parts = counter.parts(degree)?;
    if let Some(size) = sample {
        parts = Sample::draw(&parts, size, seed).parts().to_vec();
    }
    let drawn = parts.len();
    if sample.is_some() {
        let sizes = parts.par_iter().map(|part| Ok(counter.count(part)?.groups)).collect::<Result<Vec<_>>>()?;
        parts = parts.into_iter().zip(sizes).filter(|&(_, size)| size <= MOST_GROUPS).map(|(part, _)| part).collect();
    }
    for engine in [EngineChoice::A, EngineChoice::B] {
        let plain = Census::with_engine("plain", without_shortcuts(engine)).time_limit(sample.map(|_| TIME_LIMIT));
        let compared = parts.par_iter().map(|part| compare_part(part, engine, &plain)).collect::<Result<Vec<_>>>()?;
        let sizes = Vec::from_iter(compared.into_iter().flatten());
        let (letter, groups) = (engine.letter(), sizes.iter().sum::<usize>());
        println!("degree {degree}, engine {letter}: the same {groups} groups in {} of {drawn} parts", sizes.len());
        if sizes.is_empty() {
            return Err("no part could be compared".into());
        }
    }
    Ok(())
}

/// The number of groups, or `None` past the time limit.
fn compare_part(part: &Part, engine: EngineChoice, plain: &Census) -> Result<Option<usize>> {
    let without = match plain.groups(part) {
        Err(CensusError::TimeLimit { .. }) => return Ok(None),
        groups => groups?,
    };
    let with = Census::new(engine).groups(part)?;
    if fingerprints(&with) != fingerprints(&without) || with.stabiliser_orders() != without.stabiliser_orders() {
        let (letter, with, without) = (engine.letter(), with.len(), without.len());
        return Err(format!("{part}: engine {letter} has {with} groups, and {without} others without shortcuts").into());
    }
    Ok(Some(with.len()))
}

fn fingerprints(groups: &PartGroups) -> Vec<Fingerprint> {
    let mut all: Vec<_> =
        groups.par_iter().map(|listed| canonical_form(&listed.group()).canonical.fingerprint()).collect();
    all.sort_unstable();
    all
}
