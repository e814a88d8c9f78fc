//! Some groups of one level of the descent, and what is computed from them.

use algebra::{Cancelled, Monitor};

use super::family::{Member, family};
use super::threads::Threads;
use crate::Class;
use crate::canonical::{Certificate, canonical_form, certificate, decode};
use crate::linear::Ambient;
use crate::solvable::{Meeting, Polycyclic};

/// A class of irreducible groups that contain the scalars, as one level hands it to a later one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Subgroup {
    /// The order of its groups.
    pub order: u64,
    /// Its generators in the canonical basis, packed.
    pub certificate: Box<[u8]>,
}

impl Subgroup {
    pub(super) fn of(ambient: &Ambient, group: &Polycyclic) -> Self {
        Self { order: group.order(), certificate: certificate(ambient, group) }
    }
}

/// A piece of work whose results depend on its [contents](Batch::contents) alone.
pub struct Batch {
    pub(super) ambient: Ambient,
    pub(super) threads: Threads,
    /// If only the maximal groups are wanted, the orders of the candidates on later levels that may still be maximal.
    pub(super) undecided: Option<Vec<u64>>,
    /// The classes, each with whether it is maximal.
    pub(super) members: Vec<(Certificate, bool)>,
}

impl Batch {
    /// The number of groups that it starts from.
    pub fn size(&self) -> usize {
        self.members.len()
    }

    /// Bytes that differ for any two batches of one GL(n,q).
    pub fn contents(&self) -> Vec<u8> {
        let mut bytes = format!("{:?}", self.undecided).into_bytes();
        for (certificate, is_maximal) in &self.members {
            bytes.extend((2 * certificate.len() as u32 + u32::from(*is_maximal)).to_le_bytes());
            bytes.extend(certificate);
        }
        bytes
    }

    /// Whether a stored subgroup can be one of this GL(n,q): its certificate has invertible matrices of that size.
    pub fn admits(&self, subgroup: &Subgroup) -> bool {
        let space = &self.ambient.space;
        let generators = decode(&self.ambient, &subgroup.certificate);
        subgroup.order > 0 && generators.is_some_and(|maps| maps.iter().all(|map| space.is_invertible(map)))
    }

    /// The subgroups for later levels, and the classes that the batch gives to the list. The monitor counts those.
    pub fn expand(&self, monitor: &dyn Monitor) -> Result<(Vec<Subgroup>, Vec<Class>), Cancelled> {
        let expansions = self.for_each_member(monitor, |member, is_maximal| {
            let classes = self.classes_of(member, is_maximal);
            monitor.advance(classes.len() as u64);
            (self.subgroups_of(member), classes)
        })?;
        let (subgroups, classes): (Vec<_>, Vec<_>) = expansions.into_iter().unzip();
        Ok((distinct(subgroups), classes.into_iter().flatten().collect()))
    }

    /// The first half of [`Batch::expand`].
    pub fn subgroups(&self, monitor: &dyn Monitor) -> Result<Vec<Subgroup>, Cancelled> {
        self.for_each_member(monitor, |member, _| self.subgroups_of(member)).map(distinct)
    }

    /// The second half of [`Batch::expand`].
    pub fn classes(&self, monitor: &dyn Monitor) -> Result<Vec<Class>, Cancelled> {
        let families = self.for_each_member(monitor, |member, is_maximal| {
            let classes = self.classes_of(member, is_maximal);
            monitor.advance(classes.len() as u64);
            classes
        })?;
        Ok(families.into_iter().flatten().collect())
    }

    fn for_each_member<R: Send>(
        &self,
        monitor: &dyn Monitor,
        work: impl Fn(&Member, bool) -> R + Sync,
    ) -> Result<Vec<R>, Cancelled> {
        let ambient = &self.ambient;
        let results = self.threads.map(&self.members, |(certificate, is_maximal)| {
            monitor.check()?;
            let generators = decode(ambient, certificate).expect("a certificate holds matrices");
            let group = Polycyclic::generated_by(&ambient.space, &generators).expect("a subgroup is solvable");
            let form = canonical_form(ambient, &group);
            // The group is in a new basis and has new generators, so this tests that the form is canonical.
            assert!(form.certificate == *certificate, "a group has two certificates");
            Ok(work(&Member::new(ambient, &group, form.normalising), *is_maximal))
        });
        results.into_iter().collect()
    }

    fn classes_of(&self, member: &Member, is_maximal: bool) -> Vec<Class> {
        match self.undecided {
            None => family(&self.ambient, member, is_maximal),
            Some(_) => Vec::from_iter(is_maximal.then(|| member.class(&self.ambient, true))),
        }
    }

    /// The irreducible maximal subgroups that contain the scalars.
    fn subgroups_of(&self, member: &Member) -> Vec<Subgroup> {
        let ambient = &self.ambient;
        let matters = |order: u64| {
            self.undecided.as_ref().is_none_or(|orders| orders.iter().any(|&other| order.is_multiple_of(other)))
        };
        let subgroups = member.maximal_subgroups(Meeting::Containing, &ambient.scalar).into_iter();
        let wanted = subgroups.filter(|group| matters(group.order()) && ambient.is_irreducible(group.maps()));
        wanted.map(|group| Subgroup::of(ambient, &group)).collect()
    }
}

fn distinct(lists: Vec<Vec<Subgroup>>) -> Vec<Subgroup> {
    let mut subgroups: Vec<Subgroup> = lists.into_iter().flatten().collect();
    subgroups.sort_unstable();
    subgroups.dedup();
    subgroups
}
