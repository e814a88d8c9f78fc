//! Some of the groups of a part, for which the engine need not make the others.

use algebra::{Wanted, WantedOrders};
use store::Store;

use super::compute::Purpose;
use super::list::PartGroups;
use super::{Census, CensusError, RELEASE, record};
use crate::Part;

impl Census<'_> {
    /// The groups of a part whose order is wanted, and the others too if the store has the whole part.
    ///
    /// A store keeps them under `name`, which must stand for just these orders.
    pub fn groups_of_orders(&self, part: &Part, name: &str, orders: WantedOrders) -> Result<PartGroups, CensusError> {
        self.admit(part)?;
        if let Some(whole) = self.stored_whole(part)? {
            return Ok(whole);
        }
        let (shelf, key) = (record::shelf_of_orders(&self.name, part.degree()), format!("{}/{name}", part.key()));
        let compute = || self.compute(part, Some(Wanted { orders, only_minimal: false }), Purpose::Result);
        self.through(self.store.as_ref(), &shelf, &key, compute)
    }

    pub(super) fn stored_whole(&self, part: &Part) -> Result<Option<PartGroups>, CensusError> {
        self.store.as_ref().map_or(Ok(None), |store| self.reuse(store, part))
    }

    /// The list under a key. If there is none, it is computed and put there.
    pub(super) fn through(
        &self,
        store: Option<&Store>,
        shelf: &str,
        key: &str,
        compute: impl FnOnce() -> Result<PartGroups, CensusError>,
    ) -> Result<PartGroups, CensusError> {
        let Some(store) = store else { return compute() };
        if let Some(bytes) = store.get(shelf, key)? {
            return Ok(record::read(bytes).ok_or_else(|| store.malformed(shelf, key))?.0);
        }
        let groups = compute()?;
        groups.signed_for(store).put(shelf, key, record::write(&groups, &self.name, RELEASE), groups.cpu_time)?;
        Ok(groups)
    }
}
