//! From a label to its group. The index holds no generators, so the one part that holds the group is computed.

use std::collections::HashMap;
use std::sync::Arc;

use algebra::{Canonical, Signature, canonical_form};
use catalogue::{Census, CensusError, Part, PartGroups};
use notation::Label;
use rayon::prelude::*;

use super::numbers::{LabelError, entry_of, label_of};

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
    pub fn group_of(&mut self, label: Label, census: &Census) -> Result<Canonical, ResolveError> {
        if !self.known.contains_key(&label) {
            let groups = Arc::new(self.part_holding(label, census)?);
            let labels: Vec<_> =
                groups.par_iter().map(|listed| label_of(&canonical_form(&listed.group()).canonical)).collect();
            let places = labels.into_iter().enumerate();
            self.known.extend(places.filter_map(|(place, label)| Some((label?, (Arc::clone(&groups), place)))));
        }
        let (groups, place) = self.known.get(&label).ok_or(ResolveError::Missing(label))?;
        Ok(canonical_form(&groups.get(*place).group()).canonical)
    }

    fn part_holding(&mut self, label: Label, census: &Census) -> Result<PartGroups, ResolveError> {
        let part = match entry_of(label)?.signature {
            None => Part::primitive(label.degree),
            Some((block_size, number)) => {
                let top = self.group_of(Label { degree: label.degree / block_size, number }, census)?;
                Part::imprimitive(Signature { block_size, top })
            }
        };
        Ok(census.groups(&part)?)
    }
}

/// The group with this label. Only its part is computed, and those that hold its top group, and so on down.
///
/// # Errors
/// If there is none, or the computation is cancelled.
pub fn group_of(label: Label, census: &Census) -> Result<Canonical, ResolveError> {
    Resolver::default().group_of(label, census)
}
