//! `census sample`: both engines on a random sample of a degree's parts, and from it the cost of the whole degree.

use std::collections::BTreeMap;
use std::time::Duration;

use catalogue::{CensusError, EngineChoice, Part, PartGroups, PartSummary, Sample, in_order};

use super::matching::{Matcher, Outcome};
use super::prelude::*;
use super::report::{Check, Column, Report, Row, Style};
use super::tables::Request;

const ENGINES: &[EngineChoice] = &[EngineChoice::A, EngineChoice::B];

const EXAMPLES: &str = "\
Examples:
  census sample 24 --parts 20
  census sample 48 --store census-store --time-limit 60";

const COLUMNS: &[Column] = &[
    Column::new("block_size", "block size", 10),
    Column::new("all_parts", "parts", 6),
    Column::new("drawn", "drawn", 6),
    Column::new("finished", "finished", 8),
    Column::new("seconds_a", "time A", 8),
    Column::new("seconds_b", "time B", 8),
    Column::new("matched", "matched", 9),
    Column::new("seconds_check", "time", 8),
];

/// Match both engines on a random sample of a degree's parts, and estimate the whole degree's time and disk
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The degree
    #[arg(value_parser = clap::value_parser!(u8).range(1..=48))]
    degree: u8,

    /// How many parts to draw. Each block size gets at least two, if it has them
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u32).range(1..))]
    parts: u32,

    /// The seed of the draw. With one seed, a larger sample contains a smaller one
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Give up on a part that takes an engine more CPU time, and report it as unchecked
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,

    /// Print one JSON object for each block size, and one with the estimates
    #[arg(long)]
    json: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}

/// What one part cost. An engine that gave up has no summary, and then nothing was checked.
#[derive(Default)]
struct Cost {
    a: Option<PartSummary>,
    b: Option<PartSummary>,
    check: Duration,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let degree = usize::from(arguments.degree);
    let bars = Matcher::bars(ENGINES);
    let mut matcher = Matcher::new(&Request { range: vec![degree], engines: ENGINES, recheck: false, context }, &bars)?;
    let limited = matcher.censuses.drain(..).map(|(engine, census)| (engine, census.time_limit(arguments.time_limit)));
    matcher.censuses = limited.collect();
    let (all, mut same_tops) = matcher.parts(degree)?;
    let sample = Sample::draw(&all, arguments.parts as usize, arguments.seed);
    let drawn = context.shard().map_or_else(|| sample.parts().to_vec(), |shard| shard.select(sample.parts().to_vec()));

    let mut report = Report::new(if arguments.json { Style::Json } else { Style::Text });
    report.begin("sample", "A random sample of the parts (times in CPU seconds)", COLUMNS);
    let (mut costs, mut total) = (BTreeMap::new(), Outcome::default());
    for parts in drawn.chunk_by(|first, second| first.block_size() == second.block_size()) {
        let (mut outcome, mut given_up) = (Outcome::default(), Vec::new());
        let add = |part: &Part, (cost, checked): (Cost, Outcome)| {
            if cost.a.is_none() {
                let engine = cost.b.map_or("B".to_owned(), |b| format!("A, where B has {} groups", b.groups));
                given_up.push(Check::unchecked(&part.to_string(), format!("over the time limit in engine {engine}")));
            }
            costs.insert(part.clone(), cost);
            outcome += checked;
            Ok(())
        };
        in_order(parts, |part| measure(part, &matcher), size_of_val, add)?;
        context.finish()?;
        let block_size = parts[0].block_size();
        let population = all.iter().filter(|part| part.block_size() == block_size).count();
        let mut row = cells(Row::new().cell("block_size", block_size), population, parts.len(), &outcome);
        row.checks = outcome.checks(ENGINES).into_iter().chain(same_tops.take()).chain(given_up).collect();
        report.add(row)?;
        total += outcome;
    }

    if drawn.len() < sample.parts().len() {
        if drawn.is_empty() {
            warn("this shard has none of the sample's parts");
            return Ok(Status::Yes);
        }
        report.remark("The estimates need the whole sample: run this again without --shard.")?;
        return report.finish();
    }
    let row = cells(Row::new().cell("block_size", "all"), all.len(), drawn.len(), &total);
    let mut row = with_estimates(row, degree, &sample, &costs);
    row.checks = total.checks(ENGINES);
    if total.parts < drawn.len() as u64 {
        let reason = "the estimates leave out what passed the time limit";
        row.checks.push(Check::unchecked(&format!("{} of the parts", drawn.len() as u64 - total.parts), reason));
    }
    report.add(row)?;
    report.finish()
}

/// Runs engine B first: it is the faster, so a hopeless part is given up soonest and a large one is still counted.
fn measure(part: &Part, matcher: &Matcher) -> Result<(Cost, Outcome)> {
    let within_limit = |engine: EngineChoice| -> Result<Option<PartGroups>> {
        match matcher.censuses[engine as usize].1.groups(part) {
            Err(CensusError::TimeLimit { .. }) => Ok(None),
            other => Ok(Some(other?)),
        }
    };
    let Some(b) = within_limit(EngineChoice::B)? else { return Ok(Default::default()) };
    let mut cost = Cost { b: Some(b.summary()), ..Cost::default() };
    let Some(a) = within_limit(EngineChoice::A)? else { return Ok((cost, Outcome::default())) };
    cost.a = Some(a.summary());
    let mut outcome = matcher.check_lists(part, &[a, b])?;
    (outcome.fingerprints, cost.check) = (Vec::new(), outcome.findings.cpu_time);
    Ok((cost, outcome))
}

fn cells(row: Row, population: usize, drawn: usize, outcome: &Outcome) -> Row {
    row.cell("all_parts", population)
        .cell("drawn", drawn)
        .cell("finished", outcome.parts)
        .cell("seconds_a", outcome.of(EngineChoice::A).cpu_time)
        .cell("seconds_b", outcome.of(EngineChoice::B).cpu_time)
        .cell("matched", outcome.findings.matched)
        .cell("seconds_check", outcome.findings.cpu_time)
}

/// A few parts hold most groups, so a sample tells the cost of a group far better than their number. Each estimate is
/// therefore the weighted cost of a group, times the published number of groups.
fn with_estimates(mut row: Row, degree: usize, sample: &Sample, costs: &BTreeMap<Part, Cost>) -> Row {
    let groups = sample.estimate(|part| costs[part].b.map_or(0.0, |b| b.groups as f64));
    let published = golden::Sequence::Transitive.at(degree).map(|count| count.printed);
    let whole = published.map_or(groups.total, |count| count as f64);
    row = row.cell("estimated_groups", groups.total).cell("standard_error", groups.standard_error).note(format!(
        "groups: the sample suggests {:.0} ± {:.0}; the estimates below are for {whole:.0}",
        groups.total, groups.standard_error
    ));

    // Each gives a part's cost and the list that it was measured on.
    type Measure = fn(&Cost) -> Option<(f64, PartSummary)>;
    let per_group = |measure: Measure| {
        let sum =
            |pick: fn((f64, PartSummary)) -> f64| sample.estimate(|part| measure(&costs[part]).map_or(0.0, pick)).total;
        Some(sum(|(cost, _)| cost) / sum(|(_, list)| list.groups as f64)).filter(|ratio| ratio.is_finite())
    };
    let times: [(_, _, Measure); 3] = [
        ("seconds_estimated_a", "engine A", |cost| cost.a.map(|a| (a.cpu_time.as_secs_f64(), a))),
        ("seconds_estimated_b", "engine B", |cost| cost.b.map(|b| (b.cpu_time.as_secs_f64(), b))),
        ("seconds_estimated_check", "the checks", |cost| cost.a.map(|a| (cost.check.as_secs_f64(), a))),
    ];
    for (key, name, measure) in times {
        let seconds = per_group(measure);
        row = row.cell(key, seconds.map(|seconds| seconds * whole));
        row.notes.extend(
            seconds.map(|seconds| {
                format!("{name}: {:.0} µs a group, {} in all", seconds * 1e6, cpu_time(seconds * whole))
            }),
        );
    }
    let sizes: [(_, _, Measure); 2] = [
        ("estimated_bytes_a", "engine A's list", |cost| cost.a.map(|a| (a.stored_bytes as f64, a))),
        ("estimated_bytes_b", "engine B's list", |cost| cost.b.map(|b| (b.stored_bytes as f64, b))),
    ];
    for (key, name, measure) in sizes {
        let bytes = per_group(measure);
        row = row.cell(key, bytes.map(|bytes| (bytes * whole) as u64));
        row.notes.extend(
            bytes.map(|bytes| format!("{name}: {bytes:.1} bytes a group, {:.1} MB in all", bytes * whole / 1e6)),
        );
    }
    row
}

fn cpu_time(seconds: f64) -> String {
    if seconds < 3600.0 { format!("{seconds:.1} CPU seconds") } else { format!("{:.1} CPU hours", seconds / 3600.0) }
}
