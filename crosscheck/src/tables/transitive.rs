//! The transitive groups: a row for each degree, from the checks of its parts and those of the whole.

use algebra::{Fingerprint, Forecast, MAX_CENSUS_DEGREE};
use catalogue::{Census, EngineChoice, Part};
use golden::Sequence;

use super::definition::{Definition, Engines, Request};
use super::{orders, recorded, unpublished};
use crate::degree::Matcher;
use crate::error::Error;
use crate::forecast::{Planned, forecast};
use crate::given::{GivenDegree, GivenList};
use crate::matching::Method;
use crate::outcome::{Outcome, Source};
use crate::part::{Digest, GivenGroup, first_few};
use crate::share::{self, Task};
use crate::verdicts::{Check, Column, Recorder, Row};

pub static TABLE: Definition = Definition {
    name: "transitive",
    title: "Transitive groups",
    legend: None,
    range_of: "degree",
    limits: 1..=MAX_CENSUS_DEGREE,
    default_range: 2..=31,
    engines: Engines::Both,
    columns: &columns("engine A"),
    expect,
    verify,
};

/// A given list stands in the place of engine A's, and under its keys.
pub static GIVEN_COLUMNS: &[Column] = &columns("given");

const fn columns(first_list: &'static str) -> [Column; 8] {
    [
        Column::new("degree", "degree", 6),
        Column::new("count_a", first_list, 9),
        Column::seconds("seconds_a", "CPU s", "CPU time"),
        Column::new("count_b", "engine B", 9),
        Column::seconds("seconds_b", "CPU s", "CPU time"),
        Column::new("matched", "matched", 9),
        Column::seconds("seconds_check", "CPU s", "CPU time"),
        Column::new("published", "published", 9),
    ]
}

fn planned(request: &Request) -> Vec<Planned> {
    let planned = |&degree: &usize| Planned {
        selection: request.parts.of_degree(degree),
        method: request.matching.method(degree, request.engines.len() > 1),
    };
    request.range.iter().map(planned).collect()
}

fn expect(request: &Request) -> Result<Forecast, Error> {
    forecast(&planned(request), request.engines.len(), request.recheck, request.setting)
}

fn verify(request: &Request, report: &mut Recorder) -> Result<Option<String>, Error> {
    let Request { setting, engines, recheck, .. } = *request;
    let degrees = planned(request);
    let matcher = Matcher::new(engines, setting, recheck, None);
    let (mut by_forms, mut by_lookup) = (Outcome::default(), Outcome::default());
    for planned in &degrees {
        let (row, outcome) = verify_degree(request, &matcher, planned)?;
        report.add(row)?;
        *(if planned.method == Method::Lookup { &mut by_lookup } else { &mut by_forms }) += outcome;
    }
    Ok(setting.store.as_ref().map(|_| reuse(&by_forms, &by_lookup, engines)))
}

fn verify_degree(request: &Request, matcher: &Matcher, planned: &Planned) -> Result<(Row, Outcome), Error> {
    let (setting, method, degree) = (request.setting, planned.method, planned.selection.degree);
    let engines = request.engines.iter().map(|&engine| Source::Engine(engine));
    let sources = Vec::from_iter(request.given.map(|_| Source::Given).into_iter().chain(engines));
    let given = request.given.map(|list| list.of_degree(degree, setting)).transpose()?;
    let (parts, same_tops) = matcher.parts(&planned.selection, given.as_ref())?;
    let tasks = share::tasks(&parts, method, setting)?;
    begin_matching(request, planned, &tasks, sources.len())?;
    let by_block_size = matcher.check_all(method, &tasks, given.as_ref())?;

    let has_all_with = |block_size| {
        let is_of_size = |part: &Part| part.block_size() == block_size;
        let done = tasks.iter().filter(|task| is_of_size(&task.part) && task.is_whole()).count();
        request.parts.top.is_none() && done > 0 && done == parts.iter().filter(|part| is_of_size(part)).count()
    };
    let is_whole = request.parts.is_all() && tasks.len() == parts.len() && tasks.iter().all(Task::is_whole);
    let pieces = (method == Method::Lookup)
        .then(|| (recorded::cell(&by_block_size), recorded::checks(degree, &by_block_size, has_all_with)));
    let mut outcome = Outcome::default();
    by_block_size.into_values().for_each(|of_size| outcome += of_size);

    let strays = request.given.zip(given).map(|(list, given)| strays(list, &given, degree, request.range));
    let mut of_the_whole = published_checks(degree, &outcome, &sources);
    if golden::is_past_the_print(degree) {
        of_the_whole.extend(unpublished::checks(degree, &outcome, &sources, request)?);
    }
    if method == Method::Canonical {
        of_the_whole.extend(fingerprint_checks(degree, std::mem::take(&mut outcome.fingerprints), &outcome));
    }
    let mut row = cells(degree, method, &outcome, &sources);
    row.checks = outcome.checks(method, &sources, strays.unwrap_or_default());
    row.checks.extend(same_tops);
    row.checks.extend(of_the_whole.into_iter().map(|check| request.if_whole(is_whole, check)));
    if let Some((cell, checks)) = pieces {
        row = row.cell("by_block_size", cell);
        row.checks.extend(checks);
    }
    Ok((row, outcome))
}

/// Tells the monitor how many groups to expect. A shard has only an estimate of its own.
fn begin_matching(request: &Request, planned: &Planned, tasks: &[Task], lists: usize) -> Result<(), Error> {
    let setting = request.setting;
    let groups = match (planned.selection.expected_groups(), tasks) {
        _ if setting.shard.is_some() => Some(tasks.iter().map(|task| task.groups).sum()),
        // A part without a recorded size is not large, and engine B counts it in a moment.
        (None, [task]) if request.engine() == EngineChoice::B => {
            Some(Census::new(EngineChoice::B).monitor(setting.monitor).without_progress().count(&task.part)?.groups)
        }
        (groups, _) => groups,
    };
    let title = format!("degree {}", planned.selection.degree);
    match planned.method {
        Method::Canonical => setting.begin(title, "groups checked", groups.map(|groups| groups * lists as u64)),
        Method::Lookup => setting.begin(title, "groups matched", groups),
    }
    Ok(())
}

/// The given groups that lie in no part. Those of a degree outside the range count against its first row.
fn strays(list: &GivenList, given: &GivenDegree, degree: usize, range: &[usize]) -> Vec<String> {
    let outside = if degree == range[0] { list.outside(range) } else { Vec::new() };
    let count = outside.len() + given.intransitive.len();
    let outside =
        outside.iter().map(|group| (group, format!("has degree {}, which is not being verified", group.degree())));
    let intransitive = given.intransitive.iter().map(|group| (group, "is not transitive".to_owned()));
    let line = |(group, fault): (&&GivenGroup, String)| format!("the given list's group {} {fault}", group.describe());
    first_few(outside.chain(intransitive).map(line), count)
}

fn cells(degree: usize, method: Method, outcome: &Outcome, sources: &[Source]) -> Row {
    let summary = |source| sources.contains(&source).then(|| outcome.tally(source).summary);
    let [given, a, b] = [Source::Given, Source::Engine(EngineChoice::A), Source::Engine(EngineChoice::B)].map(summary);
    let findings = &outcome.findings;
    let row = Row::new()
        .cell("degree", degree)
        .cell("count_a", a.or(given).map(|first| first.groups))
        .cell("seconds_a", a.map(|a| a.cpu_time))
        .cell("count_b", b.map(|b| b.groups))
        .cell("seconds_b", b.map(|b| b.cpu_time))
        .cell("matched", (sources.len() > 1).then_some(findings.matched))
        .cell("seconds_check", findings.cpu_time)
        .cell("published", Sequence::Transitive.at(degree).map(|count| count.printed))
        .cell("primitive", findings.primitive)
        .cell("regular", findings.regular)
        .cell("labelled", findings.labelled.to_string())
        .cell("digest", (method == Method::Canonical).then(|| findings.digest.to_string()))
        .cell("parts", outcome.parts)
        .cell("reused_parts_a", a.map(|a| a.reused_parts))
        .cell("reused_parts_b", b.map(|b| b.reused_parts))
        .cell("reused_checks", outcome.reused_checks)
        .cell("match", method.name());
    match method {
        Method::Lookup => {
            row.cell("sampled", findings.sampled).cell("orders_digest", findings.orders_digest.to_string())
        }
        Method::Canonical if given.is_some() => row.cell("against", true),
        Method::Canonical => row,
    }
}

/// A whole degree against the print. A check for which no reference exists in this degree is left out.
fn published_checks(degree: usize, outcome: &Outcome, sources: &[Source]) -> Vec<Check> {
    let findings = &outcome.findings;
    let mut checks = Vec::new();
    for &source in sources.iter().filter(|_| !golden::is_past_the_print(degree)) {
        let (name, tally) = (source.name(), outcome.tally(source));
        let published = Sequence::Transitive.at(degree);
        checks.push(Check::published(&format!("{name}'s count"), &tally.summary.groups, published));
        checks.extend(orders::checks(&name, degree, &tally.orders));
    }
    checks.push(Check::published("primitive groups", &findings.primitive, Sequence::Primitive.at(degree)));
    checks.push(Check::published("regular groups", &findings.regular, Sequence::Regular.at(degree)));
    if let Some(published) = Sequence::LabelledTransitive.at(degree) {
        let sum = findings.labelled.to_string();
        checks.push(Check::published("sum of n!/|N(G)|", &sum, Some(published.map(|sum| sum.to_string()))));
    }
    checks
}

/// A whole degree against the T-numbers and the recorded digest, where it has those.
fn fingerprint_checks(degree: usize, fingerprints: Vec<Fingerprint>, outcome: &Outcome) -> Vec<Check> {
    let (findings, mut checks) = (&outcome.findings, Vec::new());
    if let Some(numbering) = naming::check_numbering(degree, fingerprints) {
        checks.push(Check::holds("T-numbers", numbering.err().map(|error| error.to_string()).into_iter().collect()));
    }
    if let Some(recorded) = golden::recorded_digest(degree) {
        let name = "digest of fingerprints";
        checks.push(if Digest::is_comparable(recorded) {
            Check::recorded(name, &findings.digest.to_string().as_str(), &recorded)
        } else {
            Check::unchecked(name, "ours was recorded under another version of the canonical form")
        });
    }
    checks
}

fn reuse(by_forms: &Outcome, by_lookup: &Outcome, engines: &[EngineChoice]) -> String {
    let mut sentences = Vec::new();
    if by_forms.parts > 0 || by_lookup.parts == 0 {
        let lists = engines.iter().map(|&engine| {
            let (name, summary) = (engine.letter(), by_forms.of(engine));
            format!("{} from engine {name} ({} groups)", summary.reused_parts, summary.reused_groups)
        });
        let (parts, lists, checks) = (by_forms.parts, Vec::from_iter(lists).join(", "), by_forms.reused_checks);
        sentences.push(format!("Of {parts} parts, reused {lists}, and the checks of {checks}."));
    }
    if by_lookup.parts > 0 {
        let (parts, checks, groups) =
            (by_lookup.parts, by_lookup.reused_checks, by_lookup.of(EngineChoice::A).reused_groups);
        sentences
            .push(format!("Of {parts} parts matched by lookup, reused the verdicts of {checks} ({groups} groups)."));
    }
    sentences.join(" ")
}
