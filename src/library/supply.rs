//! Computes the groups that a text gives by their numbers: labels such as 12T46, and `SmallGroup(8,3)`.

use std::collections::HashMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use algebra::{Canonical, Group, MAX_CENSUS_DEGREE};
use graphs::MinimalGroup;
use naming::Resolver;
use notation::{Catalogue, Label, Numbered};
use store::Reuse;

use super::census::Census;
use super::error::{Error, Internal};

/// What has been computed, and may be needed again.
#[derive(Default)]
struct Known {
    resolver: Resolver,
    small_groups: HashMap<usize, Vec<(u32, MinimalGroup)>>,
}

#[derive(Clone)]
pub(super) struct Supply {
    pub census: Census,
    known: Arc<Mutex<Known>>,
}

impl Supply {
    pub fn new(census: &Census) -> Self {
        Self { census: census.clone(), known: Arc::default() }
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn labelled(&self, label: Label) -> Result<Canonical, Error> {
        self.census.check_label(label)?;
        let (setting, numbers) = (self.census.setting(Reuse::All)?, self.census.numbers(label.degree)?);
        let census = setting.census(self.census.listing_engine()).without_progress();
        self.known().resolver.group_of(label, &numbers, &census).map_err(Internal::public)
    }

    fn small(&self, order: usize, number: u32) -> Result<Group, String> {
        if !(1..=MAX_CENSUS_DEGREE).contains(&order) {
            return Err(format!("SmallGroup is known here for the orders 1 to {MAX_CENSUS_DEGREE}"));
        }
        let mut known = self.known();
        let groups = match known.small_groups.entry(order) {
            Occupied(groups) => groups.into_mut(),
            Vacant(place) => place.insert(naming::numbered_groups(order, None).map_err(|error| error.to_string())?),
        };
        let found = groups.iter().find(|(its_number, _)| *its_number == number).map(|(_, group)| group.group().clone());
        found.ok_or_else(|| format!("the groups of order {order} have the numbers 1 to {}", groups.len()))
    }

    pub fn catalogue(&self) -> Catalogue {
        let supply = self.clone();
        Arc::new(move |numbered| match numbered {
            Numbered::Transitive(label) => {
                supply.labelled(label).map(|found| found.group()).map_err(|error| error.to_string())
            }
            Numbered::Small { order, number } => supply.small(order, number),
        })
    }
}
