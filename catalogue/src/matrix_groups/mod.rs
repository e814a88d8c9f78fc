//! The classes of one GL(n,q), through the store.
//!
//! The store keeps two records for each batch of the descent: its subgroups, which the next levels need, and its classes.
//! A shard has some batches of each level. It needs the subgroups of the others too, and computes those that it does not
//! find. So shards that run side by side share the work, and one that runs alone still ends.

mod records;

use std::time::{Duration, Instant};

use algebra::Forecast;
use irreducible::{Batch, Class, Descent, GeneralLinear, Scope, Subgroup};
use rayon::prelude::*;
use records::Records;

use crate::{CensusError, Setting};

/// The classes by increasing order, or a shard's share of them. The number `expected` is only passed on to the monitor.
pub fn irreducible_classes(
    linear: &GeneralLinear,
    scope: Scope,
    expected: Option<u64>,
    setting: &Setting,
) -> Result<Vec<Class>, CensusError> {
    let records = Records::new(linear, setting);
    let stored = if setting.shard.is_none() { records.whole_list(scope)? } else { None };
    let mut classes = match stored {
        Some(classes) => classes,
        None => {
            if let Some(classes) = expected {
                setting.monitor.expect(&forecast_of_irreducible_classes(linear, classes, setting));
            }
            let title = format!("GL({},{})", linear.dimension(), linear.field().order());
            setting.begin(title, "groups", expected.filter(|_| setting.shard.is_none()));
            descend(linear, scope, &records, setting)?
        }
    };
    classes.sort_by_key(|class| class.order);
    Ok(classes)
}

/// What a list of this many classes takes. It is a rough fit: the cost of a class grows with the size of its matrices.
pub fn forecast_of_irreducible_classes(linear: &GeneralLinear, classes: u64, setting: &Setting) -> Forecast {
    let entries = (linear.dimension().pow(2) * linear.field().degree() as usize) as u64;
    let stored_bytes = setting.store.as_ref().map(|_| classes * 6 * entries);
    let mut forecast = Forecast::new(Duration::from_micros(classes * 20 * entries), stored_bytes);
    forecast.items = Some((classes, "groups"));
    forecast
}

fn descend(
    linear: &GeneralLinear,
    scope: Scope,
    records: &Records,
    setting: &Setting,
) -> Result<Vec<Class>, CensusError> {
    let mut descent = Descent::new(linear, scope);
    let (mut classes, mut names) = (Vec::new(), Vec::new());
    while let Some(level) = descent.next_level() {
        let numbers = Vec::from_iter(0..level.len());
        let own = match setting.shard {
            Some(shard) => shard.select_by_cost(numbers, names.len(), |&number| level[number].size() as u64),
            None => numbers,
        };
        let expansions = own.par_iter().with_max_len(1).map(|&number| expansion(&level[number], records, setting));
        for (subgroups, found) in expansions.collect::<Result<Vec<_>, _>>()? {
            descent.add(subgroups);
            classes.extend(found);
        }
        if own.len() < level.len() {
            setting.flush()?;
            // Their owners go forwards, so the last ones are the least likely to be in hand.
            let others = Vec::from_iter((0..level.len()).rev().filter(|number| !own.contains(number)));
            let lists = others.par_iter().with_max_len(1).map(|&number| subgroups(&level[number], records, setting));
            lists.collect::<Result<Vec<_>, _>>()?.into_iter().for_each(|subgroups| descent.add(subgroups));
        }
        names.extend(level.iter().map(records::name));
    }
    if setting.shard.is_none() {
        records.put_whole_list(scope, &names)?;
    }
    Ok(classes)
}

/// Both results of a batch. Only what the store lacks is computed.
fn expansion(batch: &Batch, records: &Records, setting: &Setting) -> Result<(Vec<Subgroup>, Vec<Class>), CensusError> {
    let (name, start) = (records::name(batch), Instant::now());
    if let Some(classes) = records.classes(&name)? {
        setting.monitor.advance(classes.len() as u64);
        return Ok((subgroups(batch, records, setting)?, classes));
    }
    let (subgroups, classes) = match records.subgroups(batch)? {
        Some(subgroups) => (subgroups, batch.classes(setting.monitor)?),
        None => {
            let (subgroups, classes) = batch.expand(setting.monitor)?;
            records.put_subgroups(batch, &subgroups, Duration::ZERO)?;
            (subgroups, classes)
        }
    };
    records.put_classes(&name, &classes, start.elapsed())?;
    Ok((subgroups, classes))
}

fn subgroups(batch: &Batch, records: &Records, setting: &Setting) -> Result<Vec<Subgroup>, CensusError> {
    if let Some(subgroups) = records.subgroups(batch)? {
        return Ok(subgroups);
    }
    let start = Instant::now();
    let subgroups = batch.subgroups(setting.monitor)?;
    records.put_subgroups(batch, &subgroups, start.elapsed())?;
    Ok(subgroups)
}
