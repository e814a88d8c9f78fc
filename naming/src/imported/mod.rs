//! T-numbers wherever they come from: the index in `golden`, or one that was imported into a store.

mod files;
mod import;
mod records;

use std::collections::HashMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use algebra::{Fingerprint, Order};
use notation::Label;
use store::{Reuse, Store};

use crate::numbers::{LabelError, check_label, entry_of, has_t_numbers, label_of_transitive};
use crate::resolve::ResolveError;
pub use files::{DataFiles, LAST_IMPORTED_DEGREE};
pub use import::Imported;
use records::{Bucket, Shelf};

/// Where in the census the group of a label lies.
pub(crate) struct Address {
    /// The block size and the T-number of the top group; `None` for a primitive group.
    pub signature: Option<(usize, u32)>,
    pub order: Option<Order>,
}

/// The T-numbers that come with the program, and those in a store. Its clones share what they have read.
#[derive(Clone, Default)]
pub struct Numbers {
    store: Option<Store>,
    /// By the degree and the first byte of the fingerprint. A degree that was not imported has empty ones.
    buckets: Arc<Mutex<HashMap<(usize, u8), Bucket>>>,
}

impl Numbers {
    /// Reads nothing yet.
    pub fn new(store: Option<&Store>) -> Self {
        Self { store: store.map(|store| store.new_run(Reuse::All)), ..Self::default() }
    }

    /// Whether a degree has T-numbers that only an import can give.
    pub fn needs_import(degree: usize) -> bool {
        (1..=LAST_IMPORTED_DEGREE).contains(&degree) && !has_t_numbers(degree)
    }

    /// Whether any group of the degree has a T-number here.
    pub fn has_degree(&self, degree: usize) -> Result<bool, ResolveError> {
        Ok(has_t_numbers(degree) || self.shelf(degree).map_or(Ok(false), |shelf| shelf.has_index())?)
    }

    /// The label of a group that the caller knows to be transitive.
    pub fn label_of_transitive(&self, degree: usize, fingerprint: &Fingerprint) -> Result<Option<Label>, ResolveError> {
        if has_t_numbers(degree) {
            Ok(label_of_transitive(degree, fingerprint))
        } else {
            self.imported_label(degree, fingerprint)
        }
    }

    /// The label that the store has for any group. It holds whole fingerprints, so it is exact.
    pub fn imported_label(&self, degree: usize, fingerprint: &Fingerprint) -> Result<Option<Label>, ResolveError> {
        let Some(shelf) = self.shelf(degree) else { return Ok(None) };
        let (mut buckets, first_byte) = (self.buckets(), fingerprint.0[0]);
        let bucket = match buckets.entry((degree, first_byte)) {
            Occupied(known) => known.into_mut(),
            Vacant(place) => place.insert(if shelf.has_index()? { shelf.bucket(first_byte)? } else { Bucket::new() }),
        };
        let found = bucket.binary_search_by_key(&fingerprint.0, |&(bytes, _)| bytes);
        Ok(found.ok().map(|index| Label { degree, number: bucket[index].1 }))
    }

    /// Checks that a label names a group.
    pub fn check(&self, label: Label) -> Result<(), ResolveError> {
        if Self::needs_import(label.degree) { self.address(label).map(drop) } else { Ok(check_label(label)?) }
    }

    pub(crate) fn address(&self, label: Label) -> Result<Address, ResolveError> {
        let Some(shelf) = self.shelf(label.degree).filter(|_| Self::needs_import(label.degree)) else {
            return Ok(Address { signature: entry_of(label)?.signature, order: None });
        };
        if !shelf.has_index()? {
            return Err(LabelError::Degree(label).into());
        }
        if !(1..=shelf.count()).contains(&label.number) {
            return Err(LabelError::Number { label, count: shelf.count() }.into());
        }
        let row = shelf.rows(label.number..=label.number)?.pop().flatten().ok_or(ResolveError::NotImported(label))?;
        Ok(Address { signature: row.signature(), order: Some(row.order()) })
    }

    fn shelf(&self, degree: usize) -> Option<Shelf<'_>> {
        self.store
            .as_ref()
            .filter(|_| (1..=LAST_IMPORTED_DEGREE).contains(&degree))
            .map(|store| Shelf::new(store, degree))
    }

    fn buckets(&self) -> MutexGuard<'_, HashMap<(usize, u8), Bucket>> {
        self.buckets.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
