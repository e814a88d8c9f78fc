//! The classes of one GL(n,q): from the store, or else computed and stored.

use std::time::{Duration, Instant};

use algebra::Forecast;
use irreducible::field::{Element, Matrix, MatrixGroup};
use irreducible::{Class, GeneralLinear, Scope};
use serde::{Deserialize, Serialize};

use crate::{CensusError, Setting};

/// Changes with the layout of a record, and with the groups or generators that stand for the classes.
const VERSION: u32 = 1;

/// A class's order, maximality, trace field, and the entries of each generator.
#[derive(Serialize, Deserialize)]
struct Record(u64, bool, usize, Vec<Vec<Element>>);

/// The classes by increasing order. The number `expected` is only passed on to the monitor.
pub fn irreducible_classes(
    linear: &GeneralLinear,
    scope: Scope,
    expected: Option<u64>,
    setting: &Setting,
) -> Result<Vec<Class>, CensusError> {
    let (n, q) = (linear.dimension(), linear.field().order());
    let store = setting.store_for(&["algebra", "irreducible"]);
    let shelf = format!("irreducible-{n}-{q}");
    let key = |scope| format!("{}-{VERSION}", if scope == Scope::All { "all" } else { "maximal" });
    if let Some(store) = &store {
        for stored_scope in [scope, Scope::All] {
            if let Some(mut classes) = store.get(&shelf, &key(stored_scope))?.and_then(|bytes| decode(linear, &bytes)) {
                classes.retain(|class| class.is_maximal || scope == Scope::All);
                return Ok(classes);
            }
        }
    }
    let start = Instant::now();
    if let Some(classes) = expected {
        let mut forecast = Forecast::in_one_piece(descent_time(q.pow(n as u32), classes));
        forecast.items = Some((classes, "groups"));
        setting.monitor.expect(&forecast);
    }
    setting.begin(format!("GL({n},{q})"), "groups", expected);
    let classes = linear.solvable_irreducible_groups(scope, setting.monitor)?;
    if let Some(store) = store {
        store.put(&shelf, &key(scope), encode(&classes), start.elapsed())?;
    }
    Ok(classes)
}

/// A rough fit: the cost of a group grows with the number of vectors.
fn descent_time(vectors: usize, classes: u64) -> Duration {
    Duration::from_secs_f64(classes as f64 * (0.5e-3 + 0.3e-6 * vectors as f64))
}

fn encode(classes: &[Class]) -> Vec<u8> {
    let entries = |matrix: &Matrix| matrix.rows().flatten().copied().collect();
    let record = |class: &Class| {
        Record(class.order, class.is_maximal, class.trace_field, class.group.generators().iter().map(entries).collect())
    };
    serde_json::to_vec(&classes.iter().map(record).collect::<Vec<_>>()).expect("numbers and lists have a JSON form")
}

/// `None` if the bytes are no list of subgroups of `linear`, which is then computed again.
fn decode(linear: &GeneralLinear, bytes: &[u8]) -> Option<Vec<Class>> {
    let (field, size) = (linear.field(), linear.dimension());
    let matrix = |entries: &Vec<Element>| {
        let fits = entries.len() == size * size && entries.iter().all(|&entry| (entry as usize) < field.order());
        fits.then(|| Matrix::from_fn(field, size, |i, j| entries[i * size + j]))
    };
    let class = |Record(order, is_maximal, trace_field, generators)| {
        let group = MatrixGroup::new(field, size, generators.iter().map(matrix).collect::<Option<_>>()?).ok()?;
        Some(Class { group, order, is_maximal, trace_field })
    };
    serde_json::from_slice::<Vec<Record>>(bytes).ok()?.into_iter().map(class).collect()
}
