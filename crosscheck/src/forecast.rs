//! What a verification expects to take, before it starts.

use std::time::Duration;

use algebra::Forecast;
use catalogue::{EngineChoice, Property, Setting};
use naming::{Delivery, Selection};
use store::{Reuse, Store};

use crate::error::Error;
use crate::matching::Method;
use crate::{cost, lookup, part};

/// For a shorter run than this, to read the store would cost more than a better forecast is worth.
const WORTH_A_LOOK: Duration = Duration::from_secs(30);

/// One degree of a run.
pub struct Planned {
    pub selection: Selection,
    pub method: Method,
}

/// The cost of this run's share, without what the store has done already. `lists` is the number of engines.
pub fn forecast(degrees: &[Planned], lists: usize, recheck: bool, setting: &Setting) -> Result<Forecast, Error> {
    // A run of its own, so that no verdict is said to rest on what is read here.
    let store = setting.store.as_ref().filter(|store| !recheck && store.reuse() == Reuse::All);
    let store = store.map(|store| store.new_run(Reuse::All));
    let (mut time, mut bytes) = (Duration::ZERO, 0.0);
    for &Planned { ref selection, method } in degrees {
        let degree = selection.degree;
        for (block_size, parts, groups) in selection.recorded_sizes() {
            let from_nothing = Duration::from_micros(cost::microseconds(method, degree, block_size, parts, groups));
            let done = match &store {
                Some(store) if from_nothing > WORTH_A_LOOK && selection.top.is_none() => {
                    share_done(method, degree, block_size, store)?
                }
                _ => 0.0,
            };
            let left = (1.0 - done).max(0.0) / setting.shard.map_or(1, |shard| shard.count()) as f64;
            time += from_nothing.mul_f64(left);
            bytes += cost::stored_bytes(method, degree, lists as u64, parts, groups) as f64 * left;
        }
    }
    Ok(Forecast::new(time, setting.store.as_ref().map(|_| bytes as u64)))
}

/// About what share of a degree's groups with one block size the store has matched.
fn share_done(method: Method, degree: usize, block_size: usize, store: &Store) -> Result<f64, Error> {
    let mut pieces = golden::recorded_pieces(degree);
    let stored = match method {
        Method::Lookup => {
            pieces.retain(|piece| piece.block_size == block_size);
            lookup::stored_groups(degree, block_size, store)?
        }
        // These records do not name their parts, so all block sizes are taken to be equally far on.
        Method::Canonical => part::stored_groups(degree, store)?,
    };
    Ok(stored as f64 / pieces.iter().map(|piece| piece.groups).sum::<u64>() as f64)
}

/// The cost of finding the groups with a property among the selected ones, with each of these engines.
pub fn of_property(
    mut selection: Selection,
    property: Property,
    engines: &[EngineChoice],
    setting: &Setting,
) -> Result<Forecast, Error> {
    selection.filter.properties.push(property);
    engines.iter().map(|&engine| Ok(selection.forecast(Delivery::Count, engine, setting)?)).sum()
}
