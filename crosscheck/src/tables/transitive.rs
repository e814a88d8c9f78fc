//! The transitive groups: a row for each degree, from the checks of its parts and those of the whole.

use algebra::{Fingerprint, MAX_CENSUS_DEGREE};
use catalogue::EngineChoice;
use golden::Sequence;

use super::definition::{Definition, Engines, Request, if_whole};
use super::orders;
use crate::degree::{Matcher, Outcome, Source};
use crate::error::Error;
use crate::given::{GivenDegree, GivenList};
use crate::part::{Digest, GivenGroup, first_few};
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

fn verify(request: &Request, report: &mut Recorder) -> Result<Option<String>, Error> {
    let setting = request.setting;
    let matcher = Matcher::new(request.engines, setting, request.recheck);
    let engines = request.engines.iter().map(|&engine| Source::Engine(engine));
    let sources = Vec::from_iter(request.given.map(|_| Source::Given).into_iter().chain(engines));
    let mut total = Outcome::default();
    for &degree in request.range {
        let given = request.given.map(|list| list.of_degree(degree, setting)).transpose()?;
        let (parts, same_tops) = matcher.parts(degree, given.as_ref())?;
        let (parts, is_whole) = request.share(parts);
        let expected = Sequence::Transitive.at(degree).filter(|_| is_whole);
        let in_all_lists = expected.map(|count| count.printed * sources.len() as u64);
        setting.begin(format!("degree {degree}"), "groups checked", in_all_lists);
        let mut outcome = matcher.check_all(&parts, given.as_ref())?;

        let strays = request.given.zip(given).map(|(list, given)| strays(list, &given, degree, request.range));
        let fingerprints = std::mem::take(&mut outcome.fingerprints);
        let of_the_whole = whole_degree_checks(degree, &outcome, fingerprints, &sources);
        let mut row = cells(degree, &outcome, &sources);
        row.checks = outcome.checks(&sources, strays.unwrap_or_default());
        row.checks.extend(same_tops);
        row.checks.extend(of_the_whole.into_iter().map(|check| if_whole(is_whole, check)));
        report.add(row)?;
        total += outcome;
    }
    Ok(setting.store.as_ref().map(|_| reuse(&total, request.engines)))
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

fn cells(degree: usize, outcome: &Outcome, sources: &[Source]) -> Row {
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
        .cell("digest", findings.digest.to_string())
        .cell("parts", outcome.parts)
        .cell("reused_parts_a", a.map(|a| a.reused_parts))
        .cell("reused_parts_b", b.map(|b| b.reused_parts))
        .cell("reused_checks", outcome.reused_checks);
    if given.is_some() { row.cell("against", true) } else { row }
}

/// The checks that need every part of the degree. One for which no reference exists in this degree is left out.
fn whole_degree_checks(
    degree: usize,
    outcome: &Outcome,
    fingerprints: Vec<Fingerprint>,
    sources: &[Source],
) -> Vec<Check> {
    let findings = &outcome.findings;
    let mut checks = Vec::new();
    for &source in sources {
        let (name, tally) = (source.name(), outcome.tally(source));
        checks.push(Check::published(
            &format!("{name}'s count"),
            &tally.summary.groups,
            Sequence::Transitive.at(degree),
        ));
        checks.extend(orders::checks(&name, degree, &tally.orders));
    }
    checks.push(Check::published("primitive groups", &findings.primitive, Sequence::Primitive.at(degree)));
    checks.push(Check::published("regular groups", &findings.regular, Sequence::Regular.at(degree)));
    if let Some(published) = Sequence::LabelledTransitive.at(degree) {
        let sum = findings.labelled.to_string();
        checks.push(Check::published("sum of n!/|N(G)|", &sum, Some(published.map(|sum| sum.to_string()))));
    }
    if let Some(numbering) = naming::check_numbering(degree, fingerprints) {
        checks.push(Check::holds("T-numbers", numbering.err().map(|error| error.to_string()).into_iter().collect()));
    }
    if let Some(recorded) = golden::recorded_digest(degree) {
        let name = "digest of fingerprints";
        checks.push(if Digest::is_comparable(recorded) {
            let source = Some("our own earlier result, not a published one");
            Check { source, ..Check::equal(name, &findings.digest.to_string().as_str(), &recorded) }
        } else {
            Check::unchecked(name, "ours was recorded under another version of the canonical form")
        });
    }
    checks
}

fn reuse(total: &Outcome, engines: &[EngineChoice]) -> String {
    let lists = engines.iter().map(|&engine| {
        let (name, summary) = (engine.letter(), total.of(engine));
        format!("{} from engine {name} ({} groups)", summary.reused_parts, summary.reused_groups)
    });
    let lists = lists.collect::<Vec<_>>().join(", ");
    format!("Of {} parts, reused {lists}, and the checks of {}.", total.parts, total.reused_checks)
}
