//! The records on the shelf of one GL(n,q). One that makes no sense reads as missing, and is computed again.

use std::time::Duration;

use irreducible::field::{Element, Matrix, MatrixGroup};
use irreducible::{Batch, Class, GeneralLinear, Scope, Subgroup};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use store::{Store, StoreError};

use crate::Setting;

/// Changes with the layout of a record, with the certificates, and with the generators that stand for the classes.
const VERSION: u32 = 2;

/// A class's order, maximality, trace field, and the entries of each generator.
#[derive(Serialize, Deserialize)]
struct ClassRecord(u64, bool, usize, Vec<Vec<Element>>);

/// What the keys of a batch end with.
pub(super) fn name(batch: &Batch) -> String {
    blake3::hash(&batch.contents()).to_hex()[..32].to_owned()
}

fn list_key(scope: Scope, version: u32) -> String {
    format!("{}-{version}", if scope == Scope::All { "all" } else { "maximal" })
}

pub(super) struct Records<'a> {
    linear: &'a GeneralLinear,
    store: Option<Store>,
    shelf: String,
}

impl<'a> Records<'a> {
    pub fn new(linear: &'a GeneralLinear, setting: &Setting) -> Self {
        let shelf = format!("irreducible-{}-{}", linear.dimension(), linear.field().order());
        Self { linear, store: setting.store_for(&["algebra", "irreducible"]), shelf }
    }

    fn bytes(&self, key: &str) -> Result<Option<Vec<u8>>, StoreError> {
        self.store.as_ref().map_or(Ok(None), |store| store.get(&self.shelf, key))
    }

    fn get<T: DeserializeOwned>(&self, key: &str) -> Result<Option<T>, StoreError> {
        Ok(self.bytes(key)?.and_then(|bytes| Some(store::decode(&bytes)?.0)))
    }

    fn put<T: Serialize>(&self, key: &str, value: impl FnOnce() -> T, time: Duration) -> Result<(), StoreError> {
        self.store.as_ref().map_or(Ok(()), |store| store.put(&self.shelf, key, store::encode(&value()), time))
    }

    pub fn subgroups(&self, batch: &Batch) -> Result<Option<Vec<Subgroup>>, StoreError> {
        let records: Option<Vec<(u64, Box<[u8]>)>> = self.get(&format!("subgroups-{VERSION}/{}", name(batch)))?;
        let subgroup = |(order, certificate)| Some(Subgroup { order, certificate }).filter(|read| batch.admits(read));
        Ok(records.and_then(|records| records.into_iter().map(subgroup).collect()))
    }

    pub fn put_subgroups(&self, batch: &Batch, subgroups: &[Subgroup], time: Duration) -> Result<(), StoreError> {
        let records = || Vec::from_iter(subgroups.iter().map(|subgroup| (subgroup.order, &subgroup.certificate)));
        self.put(&format!("subgroups-{VERSION}/{}", name(batch)), records, time)
    }

    pub fn classes(&self, name: &str) -> Result<Option<Vec<Class>>, StoreError> {
        Ok(self.get(&format!("classes-{VERSION}/{name}"))?.and_then(|records| self.classes_in(records)))
    }

    pub fn put_classes(&self, name: &str, classes: &[Class], time: Duration) -> Result<(), StoreError> {
        let entries = |matrix: &Matrix| matrix.rows().flatten().copied().collect();
        let record = |Class { group, order, is_maximal, trace_field }: &Class| {
            ClassRecord(*order, *is_maximal, *trace_field, group.generators().iter().map(entries).collect())
        };
        self.put(&format!("classes-{VERSION}/{name}"), || Vec::from_iter(classes.iter().map(record)), time)
    }

    fn classes_in(&self, records: Vec<ClassRecord>) -> Option<Vec<Class>> {
        let (field, size) = (self.linear.field(), self.linear.dimension());
        let matrix = |entries: &Vec<Element>| {
            let fits = entries.len() == size * size && entries.iter().all(|&entry| (entry as usize) < field.order());
            fits.then(|| Matrix::from_fn(field, size, |i, j| entries[i * size + j]))
        };
        let class = |ClassRecord(order, is_maximal, trace_field, generators)| {
            let group = MatrixGroup::new(field, size, generators.iter().map(matrix).collect::<Option<_>>()?).ok()?;
            Some(Class { group, order, is_maximal, trace_field })
        };
        records.into_iter().map(class).collect()
    }

    /// A finished list, if all of it is there. Those of version 1 were stored in one piece.
    pub fn whole_list(&self, scope: Scope) -> Result<Option<Vec<Class>>, StoreError> {
        for (version, stored_scope) in [(VERSION, scope), (VERSION, Scope::All), (1, scope), (1, Scope::All)] {
            let key = list_key(stored_scope, version);
            let classes = if version == 1 {
                self.bytes(&key)?.and_then(|bytes| self.classes_in(serde_json::from_slice(&bytes).ok()?))
            } else {
                let Some(names) = self.get::<Vec<String>>(&key)? else { continue };
                let batches = names.iter().map(|name| self.classes(name)).collect::<Result<Option<Vec<_>>, _>>()?;
                batches.map(|batches| batches.into_iter().flatten().collect())
            };
            if let Some(mut classes) = classes {
                classes.retain(|class| class.is_maximal || scope == Scope::All);
                return Ok(Some(classes));
            }
        }
        Ok(None)
    }

    /// Notes that the batches of these names make up a list.
    pub fn put_whole_list(&self, scope: Scope, names: &[String]) -> Result<(), StoreError> {
        self.put(&list_key(scope, VERSION), || names, Duration::ZERO)
    }
}
