//! The number of minimal transitive groups of each degree.

use std::time::Duration;

use algebra::{Fingerprint, Forecast, MAX_CENSUS_DEGREE, Order, canonical_form};
use catalogue::{Census, Part, PartSummary, Property, in_order};
use golden::Sequence;
use rayon::prelude::*;

use super::definition::{Definition, Engines, Request};
use crate::error::Error;
use crate::forecast::of_property;
use crate::part::Digest;
use crate::verdicts::{Check, Column, Recorder, Row};

pub static TABLE: Definition = Definition {
    name: "minimal",
    title: "Minimal transitive groups",
    legend: Some("time of the tests, in CPU seconds"),
    range_of: "degree",
    limits: 2..=MAX_CENSUS_DEGREE,
    default_range: 2..=31,
    engines: Engines::OneWherePublished,
    columns: &[
        Column::new("degree", "degree", 6),
        Column::new("count", "computed", 9),
        Column::seconds("seconds", "time", "CPU time of the tests"),
        Column::new("published", "published", 9),
    ],
    expect,
    verify,
};

/// One engine's minimal groups in this run's share of a degree.
#[derive(Default)]
struct Found {
    summary: PartSummary,
    is_whole: bool,
    regular: u64,
    /// Only where two engines' groups are to be compared.
    fingerprints: Vec<Fingerprint>,
}

fn expect(request: &Request) -> Result<Forecast, Error> {
    let of = |&degree| {
        of_property(request.parts.of_degree(degree), Property::Minimal, request.engines_in(degree), request.setting)
    };
    request.range.iter().map(of).sum()
}

fn verify(request: &Request, report: &mut Recorder) -> Result<Option<String>, Error> {
    let censuses = request.censuses();
    let mut total = PartSummary::default();
    for &degree in request.range {
        let of_engine = |engine| find(degree, &censuses[engine], request);
        let found = request.engines_in(degree).iter().map(of_engine).collect::<Result<Vec<_>, _>>()?;
        report.add(row(degree, &found, request))?;
        found.iter().for_each(|found| total += found.summary);
    }
    let has_reuse = request.setting.store.is_some() && total.parts > 0;
    Ok(has_reuse.then(|| format!("Of {} parts, reused the minimal groups of {}.", total.parts, total.reused_parts)))
}

fn find(degree: usize, census: &Census, request: &Request) -> Result<Found, Error> {
    request.setting.begin(format!("degree {degree}, finding the parts"), "parts", None);
    let mut parts = request.parts.of_degree(degree).all_parts(census)?;
    parts.retain(Part::may_hold_minimal_groups);
    let (parts, is_whole) = request.share(parts);
    request.setting.begin(format!("degree {degree}"), "parts", Some(parts.len() as u64));
    let is_compared = request.engines_in(degree).len() > 1;
    let of_part = |part: &Part| -> Result<Found, Error> {
        let groups = census.minimal_groups(part)?;
        let compared = groups.par_iter().filter(|_| is_compared);
        let fingerprints = compared.map(|listed| canonical_form(&listed.group()).canonical.fingerprint()).collect();
        let regular = groups.order_counts().find(|&(order, _)| order == Order::of(degree));
        Ok(Found { summary: groups.summary(), is_whole, regular: regular.map_or(0, |(_, count)| count), fingerprints })
    };
    let mut all = Found { is_whole, ..Found::default() };
    in_order(&parts, of_part, size_of_val, |_, found| {
        all.summary += found.summary;
        all.regular += found.regular;
        request.setting.monitor.advance(1);
        all.fingerprints.extend(found.fingerprints);
        Ok(())
    })?;
    Ok(all)
}

fn row(degree: usize, found: &[Found], request: &Request) -> Row {
    let (count, published) = (found[0].summary.groups, Sequence::Minimal.at(degree));
    let mut row = Row::new()
        .cell("degree", degree)
        .cell("count", count)
        .cell("seconds", found.iter().map(|found| found.summary.cpu_time).sum::<Duration>())
        .cell("published", published.as_ref().map(|count| count.printed))
        .cell("engine", request.name_of_engines_in(degree));
    let of_the_whole = if golden::is_past_the_print(degree) {
        let counts = Vec::from_iter(found.iter().map(|found| found.summary.groups));
        let recorded = golden::recorded_properties(degree).map(|recorded| recorded.minimal);
        let mut checks = vec![Check::of_both_engines("minimal groups", &counts)];
        checks.extend(recorded.map(|recorded| Check::recorded("recorded count", &count, &recorded)));
        // A regular group is minimal.
        checks.push(Check::published("regular groups", &found[0].regular, Sequence::Regular.at(degree)));
        checks
    } else {
        vec![Check::published("minimal groups", &count, published)]
    };
    if let [a, b] = found {
        let [a, b] = [a, b].map(|found| Digest::from_iter(found.fingerprints.iter().copied()).to_string());
        row = row.check(Check::equal("the engines' fingerprints", &a, &b));
    }
    row.checks.extend(of_the_whole.into_iter().map(|check| request.if_whole(found[0].is_whole, check)));
    row
}
