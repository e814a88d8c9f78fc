//! The family of a group P that contains the scalars Z: the classes of the groups G with GZ = P.
//!
//! They have the same invariant subspaces as P. Each is reached from P through maximal subgroups, every one of which
//! has fewer scalars than the group before it.

use rustc_hash::FxHashSet;

use crate::Class;
use crate::canonical::canonical_form;
use crate::field::MatrixGroup;
use crate::linear::{Ambient, Map};
use crate::solvable::{Derivations, Meeting, Polycyclic};

/// A group that is ready to give its generators and its maximal subgroups.
pub(super) struct Member {
    order: u64,
    derivations: Derivations,
    normalising: Vec<Map>,
}

impl Member {
    pub fn new(ambient: &Ambient, group: &Polycyclic, normalising: Vec<Map>) -> Self {
        Self { order: group.order(), derivations: Derivations::of(&ambient.space, group), normalising }
    }

    pub fn maximal_subgroups(&self, meeting: Meeting, scalar: &Map) -> Vec<Polycyclic> {
        self.derivations.maximal_subgroups(&self.normalising, meeting, scalar)
    }

    pub fn class(&self, ambient: &Ambient, is_maximal: bool) -> Class {
        let maps = self.derivations.fewest_generators();
        let generators = maps.iter().map(|map| ambient.unpack(map)).collect();
        let group = MatrixGroup::new(ambient.field, ambient.dimension, generators).expect("elements are invertible");
        Class { group, order: self.order, is_maximal, trace_field: ambient.trace_field(maps.into_iter()) }
    }
}

/// The classes of the family of `top`, which comes first.
pub(super) fn family(ambient: &Ambient, top: &Member, is_maximal: bool) -> Vec<Class> {
    let supplements = |member: &Member| {
        // The scalars of G have the same index in Z as G has in P.
        let scalars = ambient.space.power(&ambient.scalar, (top.order / member.order) as usize);
        member.maximal_subgroups(Meeting::Avoiding, &scalars)
    };
    let (mut classes, mut pending) = (vec![top.class(ambient, is_maximal)], supplements(top));
    let mut seen = FxHashSet::default();
    while let Some(group) = pending.pop() {
        let form = canonical_form(ambient, &group);
        if seen.insert(form.certificate) {
            let member = Member::new(ambient, &group, form.normalising);
            classes.push(member.class(ambient, false));
            pending.extend(supplements(&member));
        }
    }
    classes
}
