//! Names each group of TransGrp's files, and keeps the names in a store. A file is taken whole or not at all.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use algebra::{Fingerprint, Forecast, Group, Monitor, Perm, Signature, Stage, canonical_form};
use catalogue::in_order;
use num_bigint::BigUint;
use rayon::prelude::*;

use super::Numbers;
use super::files::{DataFile, DataFiles, Run};
use super::records::{Row, Shelf};
use crate::forecast::canonical_form_time;
use crate::numbers::{has_t_numbers, label_of, label_of_transitive};
use crate::resolve::ResolveError;

/// A row, and its place in the index.
const STORED_BYTES_FOR_A_GROUP: u64 = 55;

/// What an import did in one degree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Imported {
    /// The degree.
    pub degree: usize,
    /// How many groups it has.
    pub groups: u32,
    /// How many of those have their T-numbers in the store now, from this import or an earlier one.
    pub numbered: u32,
    /// Whether the program has these T-numbers anyway. Each imported one has then been held against its own.
    pub is_built_in: bool,
    /// Each file that is missing or damaged, with what is wrong. Nothing of it was taken.
    pub faults: Vec<(PathBuf, String)>,
}

/// The rows of a file's groups, from the number `first` on.
struct Named {
    first: u32,
    rows: Vec<Row>,
    /// Whether the store has them all.
    is_stored: bool,
    time: Duration,
}

/// A fault of one file, which ends no import.
type OrFault<T> = Result<T, String>;

impl Numbers {
    /// What [`Numbers::import`] expects to take.
    pub fn forecast_import(&self, files: &DataFiles) -> Result<Forecast, ResolveError> {
        let Some(shelf) = self.shelf(files.degree) else { return Ok(Forecast::default()) };
        let groups = u64::from(shelf.count()).min(5000 * files.paths.len() as u64);
        let new = groups.saturating_sub(shelf.numbers()?.len() as u64);
        let time = canonical_form_time(files.degree).mul_f64(0.8 * new as f64 + 0.1 * groups as f64);
        let mut forecast = Forecast::new(time, Some(new * STORED_BYTES_FOR_A_GROUP));
        forecast.items = Some((groups, "groups"));
        Ok(forecast)
    }

    /// Reads the files into the store. `None` if there is no store.
    pub fn import(&self, files: &DataFiles, monitor: &dyn Monitor) -> Result<Option<Imported>, ResolveError> {
        let Some(shelf) = self.shelf(files.degree) else { return Ok(None) };
        let (degree, count) = (files.degree, shelf.count());
        monitor.begin(&Stage::new(format!("degree {degree}"), "groups", Some(count.into())));
        let (mut faults, mut numbers, mut is_read) = (Vec::new(), shelf.numbers()?, vec![false; count as usize]);
        let orders = stated_orders(files, count).unwrap_or_else(|fault| {
            faults.push((files.path(""), fault));
            None
        });
        let name = |path: &&PathBuf| name_groups(path, orders.as_deref(), &shelf, monitor);
        let keep = |&path: &&PathBuf, named: OrFault<Option<Named>>| {
            match named.and_then(|named| named.map(|named| without_repeats(named, &numbers, degree)).transpose()) {
                Err(fault) => faults.push((path.clone(), format!("is damaged: {fault}"))),
                Ok(None) => {}
                Ok(Some(named)) => {
                    is_read[named.first as usize - 1..][..named.rows.len()].fill(true);
                    store_rows(&named, &shelf, &mut numbers)?;
                }
            }
            Ok(())
        };
        in_order(&Vec::from_iter(files.paths.values()), name, |_| 0, keep)?;
        if !numbers.is_empty() {
            shelf.put_index(&numbers)?;
            self.buckets().clear();
        }

        let unread = (1..=count).filter(|&number| !is_read[number as usize - 1]);
        let mut named = BTreeSet::new();
        faults.retain(|(path, _)| named.insert(path.clone()));
        // A file has at least 300 places, so these numbers meet each run that is lacking.
        for number in unread.filter(|&number| number % 100 == 1 || is_read[number as usize - 2]) {
            let path = files.path_of_number(number);
            if named.insert(path.clone()) {
                let fault = if path.exists() {
                    format!("is damaged: it lacks {degree}T{number}")
                } else {
                    "is missing".to_owned()
                };
                faults.push((path, fault));
            }
        }
        let is_built_in = has_t_numbers(degree);
        Ok(Some(Imported { degree, groups: count, numbered: numbers.len() as u32, is_built_in, faults }))
    }
}

/// The orders that the degree's first file gives to its groups.
fn stated_orders(files: &DataFiles, count: u32) -> OrFault<Option<Vec<BigUint>>> {
    let path = files.path("");
    if !path.exists() {
        return Err("is missing".to_owned());
    }
    match DataFile::read(&path, files.degree).and_then(|file| file.orders()) {
        Ok(Some(orders)) if orders.len() != count as usize => {
            Err(format!("it has {} orders for {count} groups", orders.len()))
        }
        orders => orders,
    }
    .map_err(|fault| format!("is damaged: {fault}"))
}

fn name_groups(
    path: &Path,
    orders: Option<&[BigUint]>,
    shelf: &Shelf,
    monitor: &dyn Monitor,
) -> Result<OrFault<Option<Named>>, ResolveError> {
    monitor.check()?;
    let (degree, start) = (shelf.degree, Instant::now());
    let Run { first, generators } = match DataFile::read(path, degree).and_then(|file| file.run(shelf.count())) {
        Ok(Some(run)) => run,
        other => return Ok(other.map(|_| None)),
    };
    let stored = shelf.rows(first..=first + generators.len() as u32 - 1)?;
    let name = |(index, (generators, stored)): (usize, (&Vec<Perm>, &Option<Row>))| {
        monitor.check()?;
        monitor.advance(1);
        let (number, source) = (first + index as u32, hash(generators));
        let row = stored.clone().filter(|row| row.source == source).or_else(|| row_of(degree, generators, source));
        let row = row.ok_or_else(|| "is not transitive".to_owned());
        let row = row.and_then(|row| checked(row, degree, number, orders.map(|orders| &orders[number as usize - 1])));
        Ok(row.map_err(|fault| format!("its group for {degree}T{number} {fault}")))
    };
    let rows = generators.par_iter().zip(&stored).enumerate().map(name).collect::<Result<Vec<_>, ResolveError>>()?;
    Ok(rows.into_iter().collect::<OrFault<Vec<_>>>().map(|rows| {
        let is_stored =
            rows.iter().zip(&stored).all(|(row, old)| old.as_ref().is_some_and(|old| old.source == row.source));
        Some(Named { first, rows, is_stored, time: start.elapsed() })
    }))
}

fn hash(generators: &[Perm]) -> [u8; 8] {
    let hash = blake3::hash(&generators.iter().flat_map(|perm| *perm.images()).collect::<Vec<_>>());
    std::array::from_fn(|index| hash.as_bytes()[index])
}

/// `None` if the group is intransitive.
fn row_of(degree: usize, generators: &[Perm], source: [u8; 8]) -> Option<Row> {
    let group = Some(Group::new(degree, generators)).filter(Group::is_transitive)?;
    let numbered = |(Signature { block_size, top }, _)| {
        (block_size, label_of(&top).expect("a top has at most 23 points, and so a T-number").number)
    };
    let fingerprint = canonical_form(&group).canonical.fingerprint();
    Some(Row::new(source, fingerprint, Signature::of(&group).map(numbered), group.order()))
}

fn checked(row: Row, degree: usize, number: u32, stated_order: Option<&BigUint>) -> OrFault<Row> {
    if let Some(stated) = stated_order.filter(|&stated| *stated != row.order().to_biguint()) {
        return Err(format!("has order {}, but TRANSSIZES gives {stated}", row.order()));
    }
    match label_of_transitive(degree, &Fingerprint(row.fingerprint)) {
        Some(label) if label.number != number => Err(format!("is {label}")),
        _ => Ok(row),
    }
}

/// Fails if one class would have two numbers.
fn without_repeats(named: Named, numbers: &HashMap<[u8; 16], u32>, degree: usize) -> OrFault<Named> {
    let (mut seen, own) = (HashSet::new(), named.first..named.first + named.rows.len() as u32);
    for (number, row) in own.clone().zip(&named.rows) {
        let within = || own.clone().zip(&named.rows).find(|(_, other)| other.fingerprint == row.fingerprint);
        let twin = match seen.insert(row.fingerprint) {
            true => numbers.get(&row.fingerprint).copied().filter(|other| !own.contains(other)),
            false => within().map(|(other, _)| other),
        };
        if let Some(twin) = twin {
            return Err(format!("its group for {degree}T{number} is conjugate to that for {degree}T{twin}"));
        }
    }
    Ok(named)
}

fn store_rows(named: &Named, shelf: &Shelf, numbers: &mut HashMap<[u8; 16], u32>) -> Result<(), ResolveError> {
    if named.is_stored {
        return Ok(());
    }
    let own = named.first..=named.first + named.rows.len() as u32 - 1;
    shelf.rows(own.clone())?.iter().flatten().for_each(|replaced| _ = numbers.remove(&replaced.fingerprint));
    numbers.extend(named.rows.iter().map(|row| row.fingerprint).zip(own));
    shelf.put_rows(named.first, &named.rows, named.time)
}
