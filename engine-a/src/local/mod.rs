//! A local group, cut into layers by a characteristic series.
//!
//! The series is the derived series, refined until the abelian factors are elementary. In degrees up to 24 a perfect
//! primitive group is simple, or a simple group on top of the translations, so there is at most one other layer.

mod abelian;
mod cosets;
mod pairs;
mod simple;
mod socle;
mod translations;

use std::sync::OnceLock;

use algebra::{Group, Perm};

use crate::known_order::with_few_generators;
use crate::limits::LARGEST_BLOCK;
use crate::primitive::{primitive_groups, translations};
use translations::Translations;

pub(crate) use abelian::AbelianLayer;
pub(crate) use simple::{GeneratingPair, SimpleLayer};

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
        // Only an affine group has the translations as a normal subgroup.
        let socle = translations(group.degree()).filter(is_normal);
        let translations = socle.as_ref().map(Translations::new);
        let mut layers = Vec::new();
        let mut upper = group.clone();
        while !upper.is_trivial() {
            let mut lower = upper.derived_subgroup();
            let least_prime_above_derived = (upper.order() / lower.order()).factors().next();
            let factor = if let Some((prime, _)) = least_prime_above_derived {
                // With the p-th powers, the derived subgroup leaves the largest elementary abelian p-quotient.
                for generator in upper.generators() {
                    lower.extend(&generator.pow(prime as u64));
                }
                // An abelian last term is the socle. If it is the whole group, there is no linear part above it.
                let is_proper_socle = lower.is_trivial() && !layers.is_empty();
                let translations = translations.clone().filter(|_| is_proper_socle);
                Factor::Abelian(AbelianLayer::new(group, &upper, &lower, prime, translations))
            } else {
                // A perfect term is simple, or else affine with a simple stabiliser of the origin.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::LARGEST_DEGREE;
    use abelian::ActionAbove;

    #[test]
    fn every_layer_up_to_degree_48_fits_its_vectors_and_permutations() {
        for size in 2..=LARGEST_DEGREE / 2 {
            let count = LARGEST_DEGREE / size;
            for layer in local_groups(size).iter().flat_map(|local| &local.layers) {
                let Factor::Abelian(layer) = &layer.factor else { continue };
                assert!(layer.rank * count <= if layer.prime == 2 { 24 } else { 16 }, "blocks of {size}");
                if let ActionAbove::Cosets { degree, .. } = layer.above {
                    assert!(degree * count <= algebra::MAX_DEGREE, "blocks of {size}");
                }
            }
        }
    }
}
