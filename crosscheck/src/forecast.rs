//! What a verification of the transitive groups expects to take, before it starts.

use std::time::Duration;

use algebra::Forecast;
use catalogue::Setting;
use golden::RecordedPiece;
use naming::Selection;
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

/// The numbers of parts and groups that an earlier run found for each selected block size. None for a single top.
fn recorded_pieces(selection: &Selection) -> Vec<RecordedPiece> {
    let mut pieces = golden::recorded_pieces(selection.degree);
    pieces.retain(|piece| selection.top.is_none() && selection.block_size.is_none_or(|size| size == piece.block_size));
    pieces
}

/// The number of selected groups, where it is known beforehand.
pub fn expected_groups(selection: &Selection) -> Option<u64> {
    match selection.top {
        Some(top) => golden::largest_parts(selection.degree).get(&(top.degree, top.number)).copied(),
        None if selection.block_size.is_none() => golden::known_count(selection.degree),
        None => recorded_pieces(selection).first().map(|piece| piece.groups),
    }
}

/// The cost of this run's share, without what the store has done already. `lists` is the number of engines.
pub fn forecast(degrees: &[Planned], lists: usize, recheck: bool, setting: &Setting) -> Result<Forecast, Error> {
    // A run of its own, so that no verdict is said to rest on what is read here.
    let store = setting.store.as_ref().filter(|store| !recheck && store.reuse() == Reuse::All);
    let store = store.map(|store| store.new_run(Reuse::All));
    let (mut time, mut bytes) = (Duration::ZERO, 0.0);
    for &Planned { ref selection, method } in degrees {
        let degree = selection.degree;
        for (block_size, parts, groups) in sizes(selection) {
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

/// Each selected block size, with its numbers of parts and of groups.
fn sizes(selection: &Selection) -> Vec<(usize, u64, u64)> {
    match selection.top {
        Some(top) => {
            Vec::from_iter(expected_groups(selection).map(|groups| (selection.degree / top.degree, 1, groups)))
        }
        None => recorded_pieces(selection).iter().map(|piece| (piece.block_size, piece.parts, piece.groups)).collect(),
    }
}
