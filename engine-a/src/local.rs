//! A local group, cut into layers by a characteristic series.
//!
//! The series is the derived series, refined until the abelian factors are elementary. In degrees up to 24 a perfect
//! primitive group is simple, or a simple group on top of the translations, so there is at most one other layer.

use std::sync::OnceLock;

use algebra::{Group, Perm};

use crate::LARGEST_DEGREE;
use crate::abelian::AbelianLayer;
use crate::primitive::{primitive_groups, translations, with_few_generators};
use crate::simple::SimpleLayer;

const LARGEST_BLOCK: usize = LARGEST_DEGREE / 2;

pub(crate) struct LocalGroup {
    pub(crate) group: &'static Group,
    /// From the top down.
    pub(crate) layers: Vec<Layer>,
}

pub(crate) struct Layer {
    pub(crate) factor: Factor,
    /// Generators of the next term of the series. There are none under the last layer.
    pub(crate) below: Vec<Perm>,
}

pub(crate) enum Factor {
    Abelian(AbelianLayer),
    Simple(SimpleLayer),
}

/// The translations of an affine group.
#[derive(Clone)]
pub(crate) struct Translations {
    /// For each point, the translation that takes it to the origin.
    to_origin: Vec<Perm>,
}

impl Translations {
    fn new(group: &Group) -> Self {
        let mut to_origin = vec![Perm::IDENTITY; group.degree()];
        group.for_each_element(|translation| to_origin[translation.apply(0)] = translation.inverse());
        Self { to_origin }
    }

    /// The element that fixes the origin and differs from `affine` by a translation.
    #[inline]
    pub(crate) fn linear_part(&self, affine: &Perm) -> Perm {
        *affine * self.to_origin[affine.apply(0)]
    }
}

/// The local groups for one block size.
pub(crate) fn local_groups(block_size: usize) -> &'static [LocalGroup] {
    static GROUPS: [OnceLock<Vec<LocalGroup>>; LARGEST_BLOCK + 1] = [const { OnceLock::new() }; LARGEST_BLOCK + 1];
    GROUPS[block_size].get_or_init(|| primitive_groups(block_size).iter().map(LocalGroup::new).collect())
}

impl LocalGroup {
    fn new(group: &'static Group) -> Self {
        let is_normal = |normal: &Group| {
            group.contains_group(normal) && group.generators().iter().all(|g| normal.is_normalised_by(g))
        };
        let socle = translations(group.degree()).filter(is_normal);
        let translations = socle.as_ref().map(Translations::new);
        let mut layers = Vec::new();
        let mut upper = group.clone();
        while !upper.is_trivial() {
            let mut lower = upper.derived_subgroup();
            let factor = if let Some((prime, _)) = (upper.order() / lower.order()).factors().next() {
                for generator in upper.generators() {
                    lower.extend(&generator.pow(prime as u64));
                }
                let linear = translations.clone().filter(|_| lower.is_trivial() && !layers.is_empty());
                Factor::Abelian(AbelianLayer::new(group, &upper, &lower, prime, linear))
            } else {
                lower = socle.clone().unwrap_or_else(|| Group::trivial(group.degree()));
                let simple = if socle.is_some() { upper.stabiliser(0) } else { upper };
                Factor::Simple(SimpleLayer::new(&simple, translations.clone()))
            };
            upper = with_few_generators(&lower);
            layers.push(Layer { factor, below: upper.generators().to_vec() });
        }
        Self { group, layers }
    }
}
