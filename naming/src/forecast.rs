//! What a list of transitive groups is expected to take, from the recorded sizes of the parts. The figures are fitted to
//! those of `docs/performance.md`, and are rough. No result depends on them.

use std::collections::BTreeMap;
use std::time::Duration;

use algebra::Forecast;
use catalogue::{CensusError, EngineChoice, Filter, Property, Setting};
use notation::Label;
use num_bigint::BigUint;

use crate::selection::Selection;

/// For a shorter run than this, to read the store would cost more than a better forecast is worth.
const WORTH_A_LOOK: Duration = Duration::from_secs(30);

/// What is done with the selected groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// They are counted.
    Count,
    /// They are written on the engine's generators.
    Raw,
    /// They are written as canonical conjugates.
    Canonical,
}

/// To find a transitive group's canonical conjugate and few generators for it.
pub(crate) fn canonical_form_time(degree: usize) -> Duration {
    Duration::from_secs_f64(20e-6 + 1e-3 * (degree.min(48) as f64 / 48.0).powi(4))
}

impl Selection {
    /// The cost of this run's share, without what the store has done already.
    pub fn forecast(
        &self,
        delivery: Delivery,
        engine: EngineChoice,
        setting: &Setting,
    ) -> Result<Forecast, CensusError> {
        let (degree, filter) = (self.degree, &self.filter);
        let shards = setting.shard.map_or(1, |shard| shard.count()) as f64;
        let (mut engine_seconds, mut candidates, mut all_parts) = (0.0, 0.0, 0.0);
        for (block_size, parts, groups) in self.recorded_sizes() {
            if filter.may_have_block_size(degree, block_size) {
                let made = groups as f64 * share_made(filter, degree);
                let entered = parts as f64 * share_made(filter, degree).powf(0.25);
                engine_seconds +=
                    (entered * part_seconds(degree) + made * group_seconds(engine, degree, block_size)) / shards;
                if filter.needs(Property::Minimal) {
                    // The tests of the groups that the engine keeps, which are stored with them.
                    engine_seconds += parts as f64 * 1e-3 * (degree as f64 / 48.0).powi(6) / shards;
                }
                candidates += made / shards;
            }
            all_parts += parts as f64;
        }
        let is_stored = setting.store.is_some() && delivery != Delivery::Raw;
        let mut left = 1.0;
        if is_stored && engine_seconds > WORTH_A_LOOK.as_secs_f64() && self.top.is_none() {
            let stored = setting.census(engine).stored_parts(degree, filter.needs(Property::Minimal))?;
            left = (1.0 - stored as f64 / all_parts).max(0.0);
        }

        let selected = candidates * share_passing(filter);
        let (seconds_to_write, bytes) = match delivery {
            Delivery::Count => (0.0, 0.0),
            Delivery::Raw => (4e-8 * degree as f64, 12.0 * degree as f64),
            Delivery::Canonical => (canonical_form_time(degree).as_secs_f64(), 13.0 * degree as f64),
        };
        let seconds = engine_seconds * left + candidates * test_seconds(filter, degree) + selected * seconds_to_write;
        let stored_bytes = is_stored.then_some((candidates * left * degree as f64 / 2.0) as u64);
        let mut forecast = Forecast::new(Duration::from_secs_f64(seconds), stored_bytes);
        forecast.output_bytes = (selected * bytes) as u64;
        forecast.is_upper_bound = filter.prunes() || !filter.properties.is_empty() || !filter.lacking.is_empty();
        forecast.items = (!filter.needs(Property::Minimal)).then_some((candidates.round() as u64, "groups"));
        Ok(forecast)
    }
}

/// The cost of finding the groups with these labels, and writing them. Each costs the naming of its part.
pub fn forecast_labels(labels: &[Label], engine: EngineChoice, setting: &Setting) -> Result<Forecast, CensusError> {
    // About the size of the part that a group of a large degree lies in.
    const GROUPS_NEAR_A_LABEL: f64 = 2000.0;

    let mut counts = BTreeMap::new();
    labels.iter().for_each(|label| *counts.entry(label.degree).or_insert(0u64) += 1);
    let of_degree = |(degree, count): (usize, u64)| {
        let selection = Selection { degree, block_size: None, top: None, filter: Filter::default() };
        let whole = selection.forecast(Delivery::Canonical, engine, setting)?;
        let share = count as f64 / selection.expected_groups().unwrap_or(1) as f64;
        let mut forecast =
            Forecast::in_one_piece(whole.cpu_time.mul_f64((share * GROUPS_NEAR_A_LABEL).min(1.0) + share));
        forecast.output_bytes = (whole.output_bytes as f64 * share) as u64;
        (forecast.items, forecast.is_upper_bound) = (Some((count, "groups")), true);
        Ok(forecast)
    };
    counts.into_iter().map(of_degree).sum()
}

fn part_seconds(degree: usize) -> f64 {
    1.2e-3 * (degree as f64 / 48.0).powi(3)
}

fn group_seconds(engine: EngineChoice, degree: usize, block_size: usize) -> f64 {
    let with_larger_blocks = (degree as f64 / 48.0).powi(3);
    match (engine, block_size) {
        (EngineChoice::B, 2) => 0.7e-6,
        (EngineChoice::A, 2) => 3.5e-6,
        (EngineChoice::B, _) => 13e-6 * with_larger_blocks,
        (EngineChoice::A, _) => 30e-6 * with_larger_blocks,
    }
}

/// For each candidate.
fn test_seconds(filter: &Filter, degree: usize) -> f64 {
    let of = |property: &Property| match property {
        Property::TwoClosed => 8e-6,
        Property::Minimal => 10e-6,
        Property::Elusive => 3e-6,
        Property::Even => 0.3e-6,
        _ => 0.0,
    };
    filter.properties.iter().chain(&filter.lacking).map(of).sum::<f64>() * degree as f64 / 48.0
}

/// The share of a degree's groups that the engine must make.
fn share_made(filter: &Filter, degree: usize) -> f64 {
    // In the large degrees, log₂ of a stabiliser's order is about log-logistic, with its median at a third of the degree.
    let share_below = |order: &BigUint, margin: f64| {
        let order = u128::try_from(order).map_or(order.bits() as f64, |order| (order as f64).log2());
        let bits = (order - (degree as f64).log2() + margin).max(0.0);
        1.0 / (1.0 + (degree as f64 / 3.2 / bits).powi(6))
    };
    let by_order = filter.orders.most.as_ref().map_or(1.0, |most| share_below(most, 0.5))
        - share_below(&filter.orders.least, -0.5);
    let by_property = if filter.needs_regular() || filter.needs(Property::Nilpotent) && !degree.is_power_of_two() {
        0.001
    } else if filter.needs(Property::Minimal) {
        0.005
    } else {
        1.0
    };
    by_order.clamp(0.0, by_property)
}

/// The share of those that pass. Few groups are minimal, elusive or 2-closed, and few lack the common properties.
fn share_passing(filter: &Filter) -> f64 {
    let is_rare = [Property::Minimal, Property::Elusive, Property::TwoClosed].iter().any(|&rare| filter.needs(rare));
    if is_rare || filter.lacks(Property::Solvable) { 0.01 } else { 1.0 }
}
