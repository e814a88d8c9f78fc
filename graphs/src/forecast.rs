//! What the graphs of an order are expected to take. The figures are fitted to those of `docs/performance.md`, and are
//! rough. No result depends on them.

use std::time::Duration;

use algebra::Forecast;
use store::Store;

use crate::enumeration::{Selection, Wanted, is_stored, wanted_valencies};
use crate::orbitals::Atoms;
use crate::{Error, Format, groups_of_order};

/// Smaller orders take a few seconds at most.
const FIRST_LONG_ORDER: [usize; 2] = [32, 25];

/// To find one graph and tell it from the others. Groups with many subgroups have many graphs that need a labelling.
pub(crate) fn seconds_for_a_graph(order: usize) -> f64 {
    0.3e-6 * 1.75f64.powi(order.trailing_zeros() as i32)
}

/// The cost of the selected graphs, without that of the groups. They are counted, or written in a format.
///
/// # Errors
/// An order outside 1 to 48, or a store that cannot be read.
pub fn forecast(
    order: usize,
    directed: bool,
    selection: &Selection,
    format: Option<Format>,
    store: Option<&Store>,
) -> Result<Forecast, Error> {
    if order < FIRST_LONG_ORDER[usize::from(directed)] {
        return Ok(Forecast::default());
    }
    let by_valency = cayley_sets(order, directed)?;
    let (mut searched, mut selected, mut edges) = (0.0, 0.0, 0.0);
    for wanted in wanted_valencies(order, selection) {
        let graphs = by_valency[wanted.valency];
        if !store.map_or(Ok(false), |store| is_stored(store, order, directed, wanted.valency))? {
            searched += graphs;
        }
        for (valency, is_wanted) in [(wanted.valency, wanted.graphs), (order - 1 - wanted.valency, wanted.complements)]
        {
            // Few vertex-transitive graphs are not Cayley graphs.
            let graphs = if is_wanted { graphs } else { 0.0 } * if selection.non_cayley { 0.001 } else { 1.0 };
            selected += graphs;
            edges += graphs * (order * valency) as f64 / if directed { 1.0 } else { 2.0 };
        }
    }
    let bytes = match format {
        None => 0.0,
        Some(Format::Graph6) => selected * (order * order / if directed { 6 } else { 12 } + 3) as f64,
        Some(Format::Sparse6) => 1.2 * edges,
        Some(Format::Dot) => 8.0 * edges,
    };
    // In a power of 2 the minimal groups are thousands, and nearly every graph comes from several.
    let repeats = if order.is_power_of_two() && !directed { 40.0 } else { 1.0 };
    let seconds = searched * repeats * seconds_for_a_graph(order) + 1.5e-9 * bytes;
    let mut forecast = Forecast::new(Duration::from_secs_f64(seconds), store.map(|_| 2 * searched as u64));
    forecast.output_bytes = bytes as u64;
    forecast.items = Some((selected.max(searched) as u64, if directed { "digraphs" } else { "graphs" }));
    Ok(forecast)
}

/// About how many graphs are selected, unless they are few or only those that are not Cayley graphs.
///
/// # Errors
/// An order outside 1 to 48.
pub fn expected_graphs(order: usize, directed: bool, selection: &Selection) -> Result<Option<u64>, Error> {
    if order < FIRST_LONG_ORDER[usize::from(directed)] || selection.non_cayley {
        return Ok(None);
    }
    let by_valency = cayley_sets(order, directed)?;
    let of_part =
        |wanted: Wanted| by_valency[wanted.valency] * f64::from(u8::from(wanted.graphs) + u8::from(wanted.complements));
    Ok(Some(wanted_valencies(order, selection).into_iter().map(of_part).sum::<f64>().ceil() as u64))
}

/// About how many classes of connection sets each valency has, over all groups. Most sets have no symmetry.
fn cayley_sets(order: usize, directed: bool) -> Result<Vec<f64>, Error> {
    let mut all = vec![0.0; order];
    for group in groups_of_order(order)? {
        let atoms = Atoms::new(&group, directed);
        let mut sets = vec![0.0; order];
        sets[0] = 1.0 / atoms.action.order().to_u64().unwrap_or(u64::MAX) as f64;
        for valency in atoms.valencies() {
            (valency..order).rev().for_each(|sum| sets[sum] += sets[sum - valency]);
        }
        all.iter_mut().zip(sets).for_each(|(all, sets)| *all += sets);
    }
    Ok(all)
}
