//! What stands in for the published count of a degree that no table reaches.

use algebra::{Order, canonical_form};
use catalogue::{Census, EngineChoice, Part};

use super::definition::Request;
use crate::error::Error;
use crate::outcome::{Outcome, Source};
use crate::part::Digest;
use crate::verdicts::Check;

/// The engines against each other, against our earlier count, and against what GAP's libraries say of the degree.
pub fn checks(degree: usize, outcome: &Outcome, sources: &[Source], request: &Request) -> Result<Vec<Check>, Error> {
    let counts = Vec::from_iter(request.engines.iter().map(|&engine| outcome.of(engine).groups));
    let first = outcome.tally(sources[0]);
    let mut checks = vec![Check::of_both_engines("count", &counts)];
    let recorded = golden::recorded_count(degree);
    checks.extend(recorded.map(|recorded| Check::recorded("recorded count", &first.summary.groups, &recorded)));
    checks.push(primitive_fingerprints(degree, request.engine(), request)?);
    if let Some(counted) = golden::counts_by_small_order(degree) {
        let of_order = |stabiliser| first.orders.get(&(Order::of(degree) * Order::of(stabiliser))).copied();
        let found = Vec::from_iter((1..=counted.printed.len()).map(|stabiliser| of_order(stabiliser).unwrap_or(0)));
        checks.push(Check::published(&format!("counts by order up to {}n", found.len()), &found, Some(counted)));
    }
    Ok(checks)
}

/// One engine's are enough, since the match has paired them with the other list's.
fn primitive_fingerprints(degree: usize, engine: EngineChoice, request: &Request) -> Result<Check, Error> {
    let name = "fingerprints of the primitive groups";
    let Some(library) = golden::primitive_digest(degree).filter(|digest| Digest::is_comparable(digest.printed)) else {
        return Ok(Check::unchecked(name, "GAP's were not recorded under this version of the canonical form"));
    };
    let census = Census::new(engine).monitor(request.setting.monitor).without_progress();
    let groups = census.groups(&Part::primitive(degree))?;
    let digest = Digest::from_iter(groups.iter().map(|listed| canonical_form(&listed.group()).canonical.fingerprint()));
    Ok(Check::published(name, &digest.to_string(), Some(library.map(str::to_owned))))
}
