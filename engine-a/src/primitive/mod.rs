//! The primitive groups of degree up to 63.
//!
//! Each lies in an interval between a normal subgroup and a group with a small solvable quotient. An insoluble group
//! lies between its perfect residual and the normaliser of that; a solvable one between the translations and a maximal
//! solvable affine group. The ends come from the literature; everything between them is enumerated.

mod actions;
mod affine;
mod galois;
mod geometry;
mod hoffman_singleton;
mod perfect;

use std::sync::OnceLock;

use algebra::{Group, canonical_form};
use rustc_hash::FxHashSet;

use crate::known_order::with_few_generators;
use crate::limits::LARGEST_DEGREE;
use crate::quotient::SmallQuotient;

pub(crate) use affine::translations;

/// One primitive group of each class, on few generators. An affine group contains [`translations`].
pub(crate) fn primitive_groups(degree: usize) -> &'static [Group] {
    static GROUPS: [OnceLock<Vec<Group>>; LARGEST_DEGREE + 1] = [const { OnceLock::new() }; LARGEST_DEGREE + 1];
    GROUPS[degree].get_or_init(|| if degree == 1 { vec![Group::trivial(1)] } else { construct(degree) })
}

fn construct(degree: usize) -> Vec<Group> {
    let mut candidates = Vec::new();
    if let Some(translations) = translations(degree) {
        for maximal in affine::maximal_solvable_groups(&translations) {
            candidates.extend(groups_between(&translations, &maximal));
        }
    }
    for perfect in perfect::perfect_groups(degree) {
        candidates.extend(groups_between(&perfect, &canonical_form(&perfect).normaliser(&perfect)));
    }
    let mut seen = FxHashSet::default();
    candidates.retain(|group| group.is_primitive() && seen.insert(canonical_form(group).canonical));
    candidates.iter().map(with_few_generators).collect()
}

/// The preimages of all subgroups of the quotient, at the cost of [`SmallQuotient::subgroups`].
fn groups_between(normal: &Group, group: &Group) -> Vec<Group> {
    let quotient = SmallQuotient::new(group, normal);
    let preimage = |generators: &[usize]| {
        let mut preimage = normal.clone();
        for &coset in generators {
            preimage.extend(&quotient.representatives[coset]);
        }
        preimage
    };
    quotient.subgroups().iter().map(|subgroup| preimage(&subgroup.generators)).collect()
}
