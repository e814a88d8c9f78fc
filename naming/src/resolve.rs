//! From a label to its group. The index holds no generators, so the one part that holds the group is computed.

use std::collections::HashMap;
use std::sync::Arc;

use algebra::{Cancelled, Canonical, Signature, canonical_form};
use catalogue::{Census, CensusError, Filter, OrderRange, Part, PartGroups};
use notation::Label;
use rayon::prelude::*;
use store::StoreError;

use super::imported::{Address, Numbers};
use super::numbers::LabelError;

/// Why a label gave no group.
#[derive(Debug, thiserror::Error)]
pub enum ResolveError {
    /// It names none.
    #[error(transparent)]
    Label(#[from] LabelError),
    /// Its part could not be computed.
    #[error(transparent)]
    Census(#[from] CensusError),
    /// The census and the index disagree.
    #[error("{0} is not in the part that the index of T-numbers gives for it; `census verify {degree}` shows why", degree = .0.degree)]
    Missing(Label),
    /// The store has some T-numbers of its degree, but not this one.
    #[error("{0} is not available: the file that has it was missing or damaged when `census numbers import` ran")]
    NotImported(Label),
    /// The store has lost a piece of the index of this degree.
    #[error("the store has lost some T-numbers of degree {0}; run `census numbers import` again")]
    IncompleteImport(usize),
}

impl From<StoreError> for ResolveError {
    fn from(error: StoreError) -> Self {
        Self::Census(error.into())
    }
}

impl From<Cancelled> for ResolveError {
    fn from(cancelled: Cancelled) -> Self {
        Self::Census(cancelled.into())
    }
}

/// Finds the groups of many labels, and computes each part only once.
#[derive(Default)]
pub struct Resolver {
    known: HashMap<Label, (Arc<PartGroups>, usize)>,
}

impl Resolver {
    /// The group with this label.
    ///
    /// # Errors
    /// If there is none, or the computation is cancelled.
    pub fn group_of(&mut self, label: Label, numbers: &Numbers, census: &Census) -> Result<Canonical, ResolveError> {
        if !self.known.contains_key(&label) {
            self.name_those_near(label, numbers, census)?;
        }
        let (groups, place) = self.known.get(&label).ok_or(ResolveError::Missing(label))?;
        Ok(canonical_form(&groups.get(*place).group()).canonical)
    }

    /// Names the groups of the label's part, or if its order is known, those of that order.
    fn name_those_near(&mut self, label: Label, numbers: &Numbers, census: &Census) -> Result<(), ResolveError> {
        let (degree, Address { signature, order }) = (label.degree, numbers.address(label)?);
        let part = match signature {
            None => Part::primitive(degree),
            Some((block_size, number)) => {
                let top = self.group_of(Label { degree: degree / block_size, number }, numbers, census)?;
                Part::imprimitive(Signature { block_size, top })
            }
        };
        let orders = order.map(|order| OrderRange::new(order.to_biguint()..=order.to_biguint()));
        let filter = Filter { orders: orders.unwrap_or_default(), ..Filter::default() };
        let filter = filter.for_part(&part).ok_or(ResolveError::Missing(label))?;
        let groups = Arc::new(filter.candidates(census)?);
        let near = groups.par_iter().enumerate().filter(|(_, listed)| filter.admits(&listed.generators, listed.order));
        let labels = near.map(|(place, listed)| {
            let fingerprint = canonical_form(&listed.group()).canonical.fingerprint();
            Ok(numbers.label_of_transitive(degree, &fingerprint)?.map(|label| (label, (Arc::clone(&groups), place))))
        });
        self.known.extend(labels.collect::<Result<Vec<_>, ResolveError>>()?.into_iter().flatten());
        Ok(())
    }
}

/// The group with this built-in label. Only its part is computed, and those that hold its top group, and so on down.
///
/// # Errors
/// If there is none, or the computation is cancelled.
pub fn group_of(label: Label, census: &Census) -> Result<Canonical, ResolveError> {
    Resolver::default().group_of(label, &Numbers::default(), census)
}
