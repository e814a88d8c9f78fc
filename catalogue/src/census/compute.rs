//! Runs an engine on one part, and meters it.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

use algebra::{Order, Perm, Sink, StabiliserOrders, Wanted};

use super::list::{PartGroups, PartSummary, Unsorted};
use super::packing::Packing;
use super::watch::Watch;
use super::{Census, CensusError};
use crate::Part;
use crate::lock::locked;

/// Why a part is wanted. One that only supplies tops or candidates shows no progress and has no time limit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Result,
    Means,
}

impl Census<'_> {
    /// Gives the sink the groups of a part as the engine makes them: all, or the wanted ones. The store has no share.
    pub fn for_each_group(&self, part: &Part, wanted: Option<Wanted>, sink: Sink) -> Result<(), CensusError> {
        self.admit(part)?;
        self.run_engine(part, wanted, Purpose::Result, sink).map(drop)
    }

    pub(super) fn compute(
        &self,
        part: &Part,
        wanted: Option<Wanted>,
        purpose: Purpose,
    ) -> Result<PartGroups, CensusError> {
        let (packing, groups, misfit) = (Packing::of(part), Mutex::new(Unsorted::new()), OnceLock::new());
        let sink = |generators: &[Perm], order: Order| match packing.pack(generators) {
            Some(packed) => locked(&groups).entry(order).or_default().push(packed),
            None => _ = misfit.set(format!("{generators:?}")),
        };
        let (stabiliser_orders, cpu_time) = self.run_engine(part, wanted, purpose, &sink)?;
        if let Some(generators) = misfit.into_inner() {
            return Err(CensusError::Engine { engine: self.name.clone(), part: part.clone(), generators });
        }
        let mut groups = PartGroups::sorted(packing, std::mem::take(&mut locked(&groups)));
        (groups.stabiliser_orders, groups.cpu_time) = (stabiliser_orders, cpu_time);
        Ok(groups)
    }

    pub(super) fn compute_count(&self, part: &Part) -> Result<PartSummary, CensusError> {
        let count = AtomicU64::new(0);
        let (_, cpu_time) = self.run_engine(part, None, Purpose::Result, &|_, _| _ = count.fetch_add(1, Relaxed))?;
        Ok(PartSummary { groups: count.into_inner(), parts: 1, cpu_time, ..PartSummary::default() })
    }

    fn run_engine(
        &self,
        part: &Part,
        wanted: Option<Wanted>,
        purpose: Purpose,
        sink: Sink,
    ) -> Result<(Option<StabiliserOrders>, Duration), CensusError> {
        let limit = self.time_limit.filter(|_| purpose == Purpose::Result);
        let reports_groups = self.reports_groups && purpose == Purpose::Result;
        let watch = Watch::new(self.monitor, limit).reporting_groups(reports_groups);
        let sink = |generators: &[Perm], order: Order| {
            watch.claim();
            sink(generators, order);
        };
        let if_wanted = |generators: &[Perm], order: Order| {
            if wanted.is_none_or(|wanted| (wanted.orders)(order)) {
                sink(generators, order);
            }
        };
        let stabiliser_orders = watch.run(part, || match (part.signature(), wanted) {
            (None, _) => self.engine.primitive_groups(part.degree(), &if_wanted, &watch).map(|()| None),
            (Some(signature), None) => self.engine.imprimitive_groups(signature, &sink, &watch).map(Some),
            (Some(signature), Some(wanted)) => {
                self.engine.wanted_groups(signature, wanted, &sink, &watch).map(|()| None)
            }
        })?;
        Ok((stabiliser_orders, watch.elapsed()))
    }
}
