//! The imported T-numbers of one degree in a store: rows by number, and an index by fingerprint. `docs/store.md` has
//! the bytes.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::time::Duration;

use algebra::{Fingerprint, Order};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use store::Store;

use crate::resolve::ResolveError;

const ROWS_IN_A_RECORD: u32 = 1000;

/// The fingerprints with one first byte, in order, each with its T-number.
pub(super) type Bucket = Vec<([u8; 16], u32)>;

/// What is kept of one group.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Row {
    /// A hash of the generators that were read, so that a second import need not name them again.
    pub source: [u8; 8],
    pub fingerprint: [u8; 16],
    /// Both are 0 for a primitive group.
    block_size: u8,
    top: u32,
    exponents: Vec<u8>,
}

impl Row {
    pub fn new(source: [u8; 8], fingerprint: Fingerprint, signature: Option<(usize, u32)>, order: Order) -> Self {
        let (block_size, top) = signature.unwrap_or_default();
        let mut exponents = order.exponents().to_vec();
        while exponents.pop_if(|exponent| *exponent == 0).is_some() {}
        Self { source, fingerprint: fingerprint.0, block_size: block_size as u8, top, exponents }
    }

    pub fn signature(&self) -> Option<(usize, u32)> {
        (self.block_size > 0).then_some((self.block_size.into(), self.top))
    }

    pub fn order(&self) -> Order {
        Order::from_exponents(std::array::from_fn(|prime| self.exponents.get(prime).copied().unwrap_or(0)))
    }
}

pub(super) struct Shelf<'a> {
    store: &'a Store,
    pub degree: usize,
}

impl<'a> Shelf<'a> {
    pub fn new(store: &'a Store, degree: usize) -> Self {
        Self { store, degree }
    }

    /// The last T-number of the degree.
    pub fn count(&self) -> u32 {
        golden::known_count(self.degree).map_or(0, |count| count as u32)
    }

    pub fn has_index(&self) -> Result<bool, ResolveError> {
        Ok(!self.store.keys_starting_with(&self.name(), &self.key("index/"))?.is_empty())
    }

    pub fn bucket(&self, first_byte: u8) -> Result<Bucket, ResolveError> {
        self.get(&format!("index/{first_byte}"))?.ok_or(ResolveError::IncompleteImport(self.degree))
    }

    pub fn put_index(&self, numbers: &HashMap<[u8; 16], u32>) -> Result<(), ResolveError> {
        let mut buckets = vec![Bucket::new(); 256];
        numbers
            .iter()
            .for_each(|(&fingerprint, &number)| buckets[usize::from(fingerprint[0])].push((fingerprint, number)));
        for (first_byte, mut bucket) in buckets.into_iter().enumerate() {
            bucket.sort_unstable();
            self.put(&format!("index/{first_byte}"), &bucket, Duration::ZERO)?;
        }
        Ok(self.store.flush()?)
    }

    /// The row of each of these numbers, where there is one.
    pub fn rows(&self, numbers: RangeInclusive<u32>) -> Result<Vec<Option<Row>>, ResolveError> {
        let mut rows = Vec::new();
        for start in record_starts(&numbers) {
            let numbered = (start..).zip(self.record(start)?);
            rows.extend(numbered.filter(|(number, _)| numbers.contains(number)).map(|(_, row)| row));
        }
        Ok(rows)
    }

    /// Puts the rows of the numbers from `first` on, which took `time` to compute.
    pub fn put_rows(&self, first: u32, rows: &[Row], mut time: Duration) -> Result<(), ResolveError> {
        let numbers = first..=first + rows.len() as u32 - 1;
        for start in record_starts(&numbers) {
            let mut record = self.record(start)?;
            for (number, row) in (start..).zip(&mut record).filter(|(number, _)| numbers.contains(number)) {
                *row = Some(rows[(number - first) as usize].clone());
            }
            self.put(&format!("rows/{start}"), &record, std::mem::take(&mut time))?;
        }
        Ok(())
    }

    /// The number of each fingerprint that has a row.
    pub fn numbers(&self) -> Result<HashMap<[u8; 16], u32>, ResolveError> {
        let mut numbers = HashMap::new();
        for start in record_starts(&(1..=self.count())) {
            numbers.extend(
                (start..).zip(self.record(start)?).filter_map(|(number, row)| Some((row?.fingerprint, number))),
            );
        }
        Ok(numbers)
    }

    fn record(&self, start: u32) -> Result<Vec<Option<Row>>, ResolveError> {
        let mut rows: Vec<_> = self.get(&format!("rows/{start}"))?.unwrap_or_default();
        rows.resize(ROWS_IN_A_RECORD as usize, None);
        Ok(rows)
    }

    fn get<T: DeserializeOwned>(&self, key: &str) -> Result<Option<T>, ResolveError> {
        let (shelf, key) = (self.name(), self.key(key));
        let decoded = |bytes: Vec<u8>| {
            store::decode(&bytes).map(|(value, _)| value).ok_or_else(|| self.store.malformed(&shelf, &key))
        };
        Ok(self.store.get(&shelf, &key)?.map(decoded).transpose()?)
    }

    fn put(&self, key: &str, value: &impl Serialize, time: Duration) -> Result<(), ResolveError> {
        Ok(self.store.put(&self.name(), &self.key(key), store::encode(value), time)?)
    }

    fn name(&self) -> String {
        format!("numbers-{}", self.degree)
    }

    /// Fingerprints of another version mean nothing.
    fn key(&self, key: &str) -> String {
        format!("{}/{key}", Fingerprint::VERSION)
    }
}

fn record_starts(numbers: &RangeInclusive<u32>) -> impl Iterator<Item = u32> + use<> {
    let first = (numbers.start() - 1) / ROWS_IN_A_RECORD * ROWS_IN_A_RECORD + 1;
    (first..=*numbers.end()).step_by(ROWS_IN_A_RECORD as usize)
}
