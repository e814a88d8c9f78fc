//! `verify --table transitive`: a row for each degree, from the checks of its parts.

use algebra::Fingerprint;
use catalogue::EngineChoice;
use crosscheck::Digest;
use golden::Sequence;

use crate::cli::matching::{Matcher, Outcome};
use crate::cli::prelude::*;
use crate::cli::tables::{Check, Column, Report, Request, Row, Table};

pub const TABLE: Table = Table {
    name: "transitive",
    title: "Transitive groups",
    range_of: "degree",
    limits: 1..=48,
    default_range: "2..31",
    columns: &[
        Column::new("degree", "degree", 6),
        Column::new("count_a", "engine A", 9),
        Column::new("seconds_a", "CPU s", 8),
        Column::new("count_b", "engine B", 9),
        Column::new("seconds_b", "CPU s", 8),
        Column::new("matched", "matched", 9),
        Column::new("seconds_check", "CPU s", 8),
        Column::new("published", "published", 9),
    ],
    verify,
};

fn verify(request: &Request, report: &mut Report) -> Result<()> {
    let bars = Matcher::bars(request.engines);
    let matcher = Matcher::new(request, &bars)?;
    let mut total = Outcome::default();
    for &degree in &request.range {
        let (parts, same_tops) = matcher.parts(degree)?;
        let whole = parts.len();
        let parts = match request.context.shard() {
            Some(shard) => shard.select(parts),
            None => parts,
        };
        let is_whole = parts.len() == whole;
        matcher.announce(degree, Sequence::Transitive.at(degree).filter(|_| is_whole).map(|count| count.printed));
        let mut outcome = matcher.check_all(&parts)?;
        let fingerprints = std::mem::take(&mut outcome.fingerprints);
        let mut row = cells(degree, &outcome, request.engines);
        row.checks = outcome.checks(request.engines);
        row.checks.extend(same_tops);
        row.checks.extend(whole_degree_checks(degree, &outcome, fingerprints, request.engines).into_iter().map(
            |check| {
                if is_whole { check } else { Check::unchecked(&check.name, "this shard has only some of the parts") }
            },
        ));
        report.add(row)?;
        total += outcome;
    }
    if request.context.store()?.is_some() && !request.range.is_empty() {
        report.remark(reuse(&total, request.engines))?;
    }
    Ok(())
}

fn cells(degree: usize, outcome: &Outcome, engines: &[EngineChoice]) -> Row {
    let [a, b] = [EngineChoice::A, EngineChoice::B].map(|engine| engines.contains(&engine).then(|| outcome.of(engine)));
    let findings = &outcome.findings;
    Row::new()
        .cell("degree", degree)
        .cell("count_a", a.map(|a| a.groups))
        .cell("seconds_a", a.map(|a| a.cpu_time))
        .cell("count_b", b.map(|b| b.groups))
        .cell("seconds_b", b.map(|b| b.cpu_time))
        .cell("matched", a.and(b).map(|_| findings.matched))
        .cell("seconds_check", findings.cpu_time)
        .cell("published", Sequence::Transitive.at(degree).map(|count| count.printed))
        .cell("primitive", findings.primitive)
        .cell("regular", findings.regular)
        .cell("labelled", findings.labelled.to_string())
        .cell("digest", findings.digest.to_string())
        .cell("parts", outcome.parts)
        .cell("reused_parts_a", a.map(|a| a.reused_parts))
        .cell("reused_parts_b", b.map(|b| b.reused_parts))
        .cell("reused_checks", outcome.reused_checks)
}

/// The checks that need every part of the degree. One for which no reference exists in this degree is left out.
fn whole_degree_checks(
    degree: usize,
    outcome: &Outcome,
    fingerprints: Vec<Fingerprint>,
    engines: &[EngineChoice],
) -> Vec<Check> {
    let findings = &outcome.findings;
    let mut checks = Vec::new();
    for &engine in engines {
        let name = format!("engine {}'s count", engine.name().to_uppercase());
        checks.push(Check::published(&name, &outcome.of(engine).groups, Sequence::Transitive.at(degree)));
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
        let (name, summary) = (engine.name().to_uppercase(), total.of(engine));
        format!("{} from engine {name} ({} groups)", summary.reused_parts, summary.reused_groups)
    });
    let lists = lists.collect::<Vec<_>>().join(", ");
    format!("Of {} parts, reused {lists}, and the checks of {}.", total.parts, total.reused_checks)
}
