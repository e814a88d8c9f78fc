//! Both engines and the whole cross-check on a random sample of a degree's parts, and from it the cost of the degree.

mod estimates;

use std::collections::BTreeMap;
use std::time::Duration;

use algebra::{Forecast, MAX_CENSUS_DEGREE};
use catalogue::EngineChoice::{self, A, B};
use catalogue::{Census, CensusError, Part, PartGroups, Sample, Setting, in_order};

use crate::cost;
use crate::degree::Matcher;
use crate::error::Error;
use crate::lookup::Slice;
use crate::matching::{Matching, Method};
use crate::outcome::{Outcome, Source};
use crate::tables::PartSelection;
use crate::verdicts::{Check, Column, Listener, Recorder, Report, Row, Section};
use estimates::{Cost, with_estimates};

const SOURCES: &[Source] = &[Source::Engine(A), Source::Engine(B)];

const COLUMNS: &[Column] = &[
    Column::new("block_size", "block size", 10),
    Column::new("all_parts", "parts", 6),
    Column::new("drawn", "drawn", 6),
    Column::new("finished", "finished", 8),
    Column::seconds("seconds_a", "time A", "CPU time of engine A"),
    Column::seconds("seconds_b", "time B", "CPU time of engine B"),
    Column::new("matched", "matched", 9),
    Column::seconds("seconds_check", "time", "CPU time of the checks"),
];

/// What to draw.
#[derive(Clone, Debug)]
pub struct SamplePlan {
    /// The degree.
    pub degree: usize,
    /// How many parts. Each block size gets at least two, if it has them.
    pub parts: usize,
    /// The seed of the draw.
    pub seed: u64,
    /// A part that takes an engine more CPU time is given up, and reported as unchecked.
    pub time_limit: Option<Duration>,
    /// How the lists are matched.
    pub matching: Matching,
}

/// What some drawn parts gave.
#[derive(Default)]
struct Measured {
    outcome: Outcome,
    costs: BTreeMap<Part, Cost>,
}

/// A row for each block size, and one with the estimates. A shard has only rows for its own parts, and may have none.
pub fn sample(plan: &SamplePlan, setting: &Setting, listener: Listener) -> Result<Report, Error> {
    Error::unless_within("degree", plan.degree, 1..=MAX_CENSUS_DEGREE)?;
    let matcher = Matcher::new(&[A, B], setting, false, plan.time_limit);
    let method = plan.matching.method(plan.degree, true);
    let (all, mut same_tops) = matcher.parts(&PartSelection::default().of_degree(plan.degree), None)?;
    let sample = Sample::draw(&all, plan.parts, plan.seed);
    let drawn = naming::share(sample.parts().to_vec(), setting);
    setting.monitor.expect(&forecast(&all, &drawn, method, plan, setting));
    setting.begin(
        format!("degree {}", plan.degree),
        if method == Method::Lookup { "groups matched" } else { "groups checked" },
        Some(expected_progress(&all, &drawn, method)),
    );

    let mut recorder = Recorder::new(setting, listener);
    recorder.begin(empty_section(plan.degree));
    let mut total = Measured::default();
    for parts in drawn.chunk_by(|first, second| first.block_size() == second.block_size()) {
        let block_size = parts[0].block_size();
        let population = all.iter().filter(|part| part.block_size() == block_size).count();
        let measured = measure_all(parts, |part| match method {
            Method::Canonical => measure_by_forms(part, &matcher),
            Method::Lookup => measure_by_lookup(part, &matcher, plan, setting),
        })?;
        let mut row = measured.row(Row::new().cell("block_size", block_size), method, population);
        row.checks.extend(same_tops.take().into_iter().chain(measured.given_up()));
        recorder.add(row)?;
        total.outcome += measured.outcome;
        total.costs.extend(measured.costs);
    }

    if drawn.len() == sample.parts().len() {
        let mut row = total.row(Row::new().cell("block_size", "all"), method, all.len());
        let unfinished = total.given_up().count();
        if unfinished > 0 {
            let reason = "the estimates leave out what passed the time limit";
            row.checks.push(Check::unchecked(&format!("{unfinished} of the parts"), reason));
        }
        recorder.add(with_estimates(row, plan.degree, &sample, &total.costs))?;
    } else if !drawn.is_empty() {
        recorder.remark("The estimates need the whole sample: run this again without --shard.")?;
    }
    recorder.remark_on_other_code()?;
    Ok(recorder.report)
}

/// About how many groups each drawn part has.
fn sizes<'a>(all: &'a [Part], drawn: &'a [Part]) -> impl Iterator<Item = (&'a Part, u64)> {
    let sizes = naming::estimated_sizes(all);
    drawn.iter().map(move |part| (part, all.binary_search(part).map_or(0, |index| sizes[index])))
}

/// The match by canonical forms counts each engine's groups.
fn expected_progress(all: &[Part], drawn: &[Part], method: Method) -> u64 {
    sizes(all, drawn).map(|(_, groups)| groups).sum::<u64>() * if method == Method::Lookup { 1 } else { 2 }
}

fn forecast(all: &[Part], drawn: &[Part], method: Method, plan: &SamplePlan, setting: &Setting) -> Forecast {
    let of_part = |(part, groups): (&Part, u64)| {
        let time = Duration::from_micros(cost::microseconds(method, plan.degree, part.block_size(), 1, groups));
        let bytes = setting.store.as_ref().map(|_| cost::stored_bytes(method, plan.degree, 2, 1, groups));
        let mut forecast = Forecast::new(time, bytes);
        forecast.items = Some((groups, "groups"));
        forecast.is_upper_bound = plan.time_limit.is_some() || setting.store.is_some();
        forecast
    };
    sizes(all, drawn).map(of_part).sum()
}

fn empty_section(degree: usize) -> Section {
    Section {
        name: "sample",
        title: "A random sample of the parts",
        legend: Some("times in CPU seconds"),
        range: vec![degree],
        columns: COLUMNS,
        rows: Vec::new(),
        remarks: Vec::new(),
    }
}

fn measure_all(
    parts: &[Part],
    measure: impl Fn(&Part) -> Result<(Cost, Outcome), Error> + Sync,
) -> Result<Measured, Error> {
    let mut measured = Measured::default();
    let add = |part: &Part, (cost, outcome)| {
        measured.costs.insert(part.clone(), cost);
        measured.outcome += outcome;
        Ok(())
    };
    in_order(parts, measure, size_of_val, add)?;
    Ok(measured)
}

/// Runs engine B first: it is the faster, so a hopeless part is given up soonest and a large one is still counted.
fn measure_by_forms(part: &Part, matcher: &Matcher) -> Result<(Cost, Outcome), Error> {
    let within_limit = |engine: EngineChoice| -> Result<Option<PartGroups>, Error> {
        match matcher.census(engine).groups(part) {
            Err(CensusError::TimeLimit { .. }) => Ok(None),
            other => Ok(Some(other?)),
        }
    };
    let Some(b) = within_limit(B)? else { return Ok(Default::default()) };
    let mut cost = Cost { b: Some(b.summary()), ..Cost::default() };
    let Some(a) = within_limit(A)? else { return Ok((cost, Outcome::default())) };
    cost.a = Some(a.summary());
    let mut outcome = matcher.check_lists(part, None, &[(A, a), (B, b)])?;
    cost.check = outcome.findings.cpu_time;
    // Only a whole degree is held against the T-numbers.
    outcome.fingerprints = Vec::new();
    Ok((cost, outcome))
}

fn measure_by_lookup(
    part: &Part,
    matcher: &Matcher,
    plan: &SamplePlan,
    setting: &Setting,
) -> Result<(Cost, Outcome), Error> {
    match matcher.lookup.check(part, &[Slice::WHOLE]) {
        Ok(outcome) => {
            Ok((Cost { a: Some(outcome.of(A)), b: Some(outcome.of(B)), check: outcome.findings.cpu_time }, outcome))
        }
        // A part that engine A gave up is still counted, if engine B can.
        Err(Error::Census(CensusError::TimeLimit { .. })) => {
            match Census::new(B).monitor(setting.monitor).without_progress().time_limit(plan.time_limit).groups(part) {
                Err(CensusError::TimeLimit { .. }) => Ok(Default::default()),
                b => Ok((Cost { b: Some(b?.summary()), ..Cost::default() }, Outcome::default())),
            }
        }
        Err(error) => Err(error),
    }
}

impl Measured {
    /// Adds the values and the checks of the drawn parts, which stand for `population` parts.
    fn row(&self, start: Row, method: Method, population: usize) -> Row {
        let outcome = &self.outcome;
        let row = start
            .cell("all_parts", population)
            .cell("drawn", self.costs.len())
            .cell("finished", outcome.parts)
            .cell("seconds_a", outcome.of(A).cpu_time)
            .cell("seconds_b", outcome.of(B).cpu_time)
            .cell("matched", outcome.findings.matched)
            .cell("seconds_check", outcome.findings.cpu_time)
            .cell("match", method.name());
        Row { checks: outcome.checks(method, SOURCES, Vec::new()), ..row }
    }

    /// An unmade check for each part that passed the time limit.
    fn given_up(&self) -> impl Iterator<Item = Check> {
        self.costs.iter().filter(|(_, cost)| cost.a.is_none()).map(|(part, cost)| {
            let engine = cost.b.map_or("B".to_owned(), |b| format!("A, where B has {} groups", b.groups));
            Check::unchecked(&part.to_string(), format!("over the time limit in engine {engine}"))
        })
    }
}
