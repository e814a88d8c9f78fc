//! The elusive groups of each degree, and that none of them is 2-closed.

use std::time::Duration;

use algebra::{Cancelled, Canonical, Forecast, Group, MAX_CENSUS_DEGREE, Monitor, canonical_form};
use catalogue::{Census, ListedGroup, Part, PartSummary, Property, cpu_timed, in_order};
use naming::Numbers;
use properties::{is_clearly_not_elusive, is_elusive, two_closure_element_outside};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::definition::{Definition, Engines, Request};
use crate::error::Error;
use crate::forecast::of_property;
use crate::part::Digest;
use crate::verdicts::{Check, Column, Recorder, Row};

/// Groups between two readings of the clock.
const BATCH: usize = 256;

pub static TABLE: Definition = Definition {
    name: "elusive",
    title: "Elusive groups",
    legend: Some("time of the tests, in CPU seconds"),
    range_of: "degree",
    limits: 2..=MAX_CENSUS_DEGREE,
    default_range: 2..=31,
    engines: Engines::OneWherePublished,
    columns: &[
        Column::new("degree", "degree", 6),
        Column::new("tested", "tested", 9),
        Column::new("count", "elusive", 7),
        Column::new("two_closed", "2-closed", 8),
        Column::seconds("seconds", "time", "CPU time of the tests"),
        Column::new("published", "published", 9),
    ],
    expect,
    verify,
};

/// What the tests found among one engine's groups.
#[derive(Default)]
struct Found {
    tested: PartSummary,
    elusive: Vec<Canonical>,
    cpu_time: Duration,
}

fn expect(request: &Request) -> Result<Forecast, Error> {
    let of = |&degree| {
        of_property(request.parts.of_degree(degree), Property::Elusive, request.engines_in(degree), request.setting)
    };
    request.range.iter().map(of).sum()
}

fn verify(request: &Request, report: &mut Recorder) -> Result<Option<String>, Error> {
    let censuses = request.censuses();
    let mut total = PartSummary::default();
    for &degree in request.range {
        let (mut found, mut is_whole) = (Vec::new(), true);
        for census in request.engines_in(degree).iter().map(|engine| &censuses[engine]) {
            let parts;
            (parts, is_whole) = request.share(request.parts.of_degree(degree).all_parts(census)?);
            let expected = golden::known_count(degree).filter(|_| is_whole);
            let expected = expected.unwrap_or_else(|| naming::estimated_sizes(&parts).iter().sum());
            request.setting.begin(format!("degree {degree}"), "groups", Some(expected));
            found.push(test_all(&parts, census, request.setting.monitor)?);
        }
        let mut row = row(degree, &found, &Numbers::new(request.setting.store.as_ref()))?
            .cell("engine", request.name_of_engines_in(degree));
        let of_the_whole = match golden::is_past_the_print(degree) {
            true => unpublished_checks(degree, &found),
            false => published_checks(degree, &found[0]),
        };
        row.checks.extend(of_the_whole.into_iter().map(|check| request.if_whole(is_whole, check)));
        report.add(row)?;
        found.iter().for_each(|found| total += found.tested);
    }
    let has_reuse = request.setting.store.is_some() && total.parts > 0;
    Ok(has_reuse.then(|| format!("Of {} parts, reused the groups of {}.", total.parts, total.reused_parts)))
}

fn test_all(parts: &[Part], census: &Census, monitor: &dyn Monitor) -> Result<Found, Error> {
    let mut all = Found::default();
    let add = |_: &Part, found: Found| {
        all.tested += found.tested;
        all.elusive.extend(found.elusive);
        all.cpu_time += found.cpu_time;
        Ok(())
    };
    in_order(parts, |part| test(part, census, monitor), size_of_val, add)?;
    all.elusive.sort_by_cached_key(|form| (naming::label_of(form), form.clone()));
    Ok(all)
}

fn test(part: &Part, census: &Census, monitor: &dyn Monitor) -> Result<Found, Error> {
    let groups = census.groups(part)?;
    let may_be_elusive = |listed: &ListedGroup| !is_clearly_not_elusive(listed.degree, &listed.generators);
    let test_batch = |start: usize| {
        monitor.check()?;
        let batch = (start..groups.len().min(start + BATCH)).map(|index| groups.get(index));
        Ok(cpu_timed(|| batch.filter(may_be_elusive).map(|listed| listed.group()).filter(is_elusive).collect()))
    };
    let batches = (0..groups.len()).into_par_iter().step_by(BATCH).map(test_batch);
    let (elusive, times): (Vec<Vec<Group>>, Vec<Duration>) = batches.collect::<Result<_, Cancelled>>()?;
    let elusive = elusive.par_iter().flatten().map(|group| canonical_form(group).canonical).collect();
    Ok(Found { tested: groups.summary(), elusive, cpu_time: times.iter().sum() })
}

/// The values, and the checks that hold for any share of the degree.
fn row(degree: usize, found: &[Found], numbers: &Numbers) -> Result<Row, Error> {
    let (mut names, mut witnesses, mut closed) = (Vec::new(), Vec::<Value>::new(), Vec::new());
    let labelled =
        found[0].elusive.iter().map(|form| Ok((numbers.label_of_transitive(degree, &form.fingerprint())?, form)));
    let mut labelled = labelled.collect::<Result<Vec<_>, Error>>()?;
    labelled.sort();
    for (label, form) in labelled {
        let name = label.map_or_else(|| form.fingerprint().to_string(), |label| label.to_string());
        match two_closure_element_outside(&form.group()) {
            Some(element) => witnesses.push(json!({"group": name, "in_two_closure": element.to_string()})),
            None => closed.push(format!("{name} is elusive and 2-closed")),
        }
        names.push(name);
    }
    let mut row = Row::new()
        .cell("degree", degree)
        .cell("tested", found[0].tested.groups)
        .cell("count", names.len())
        .cell("two_closed", closed.len())
        .cell("seconds", found.iter().map(|found| found.cpu_time).sum::<Duration>())
        .cell("published", golden::elusive_count(degree).map(|count| count.printed))
        .cell("elusive", names.clone())
        .cell("witnesses", witnesses)
        .check(Check::holds("no elusive group is 2-closed", closed));
    if let [a, b] = found {
        let [a, b] = [a, b].map(|found| Digest::from_iter(found.elusive.iter().map(Canonical::fingerprint)));
        row = row.check(Check::equal("the engines' fingerprints", &a.to_string(), &b.to_string()));
    }
    Ok(names.chunks(10).fold(row, |row, names| row.note(names.join(" "))))
}

fn published_checks(degree: usize, found: &Found) -> Vec<Check> {
    // A group without a T-number counts as number 0, which is in no published list.
    let number = |form| naming::label_of(form).map_or(0, |label| label.number);
    let elusive = match golden::elusive(degree) {
        Some(listed) => Check::published("T-numbers", &found.elusive.iter().map(number).collect(), Some(listed)),
        None => Check::published("elusive groups", &(found.elusive.len() as u64), golden::elusive_count(degree)),
    };
    // "None" says something only if every group was tested.
    vec![elusive, Check::published("groups tested", &found.tested.groups, golden::Sequence::Transitive.at(degree))]
}

fn unpublished_checks(degree: usize, found: &[Found]) -> Vec<Check> {
    let elusive = Vec::from_iter(found.iter().map(|found| found.elusive.len() as u64));
    let tested = Vec::from_iter(found.iter().map(|found| found.tested.groups));
    let mut checks =
        vec![Check::of_both_engines("elusive groups", &elusive), Check::of_both_engines("groups tested", &tested)];
    if let Some((properties, groups)) = golden::recorded_properties(degree).zip(golden::recorded_count(degree)) {
        checks.push(Check::recorded("recorded counts", &[elusive[0], tested[0]], &[properties.elusive, groups]));
    }
    checks
}
