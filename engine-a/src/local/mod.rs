//! A local group, cut into layers by a characteristic series.
//!
//! The series is the derived series, refined until the abelian factors are elementary. A perfect term is one non-abelian
//! layer, under which an affine group has the translations and perhaps a centre of the linear part.

mod abelian;
mod automorphisms;
mod cosets;
mod linear_quotient;
mod pairs;
mod simple;
mod simplicity;
mod socle;
mod translations;

use std::sync::OnceLock;

use algebra::{Group, Perm};

use crate::known_order::with_few_generators;
use crate::limits::LARGEST_BLOCK;
use crate::primitive::{primitive_groups, translations};
use linear_quotient::LinearQuotient;
use translations::Translations;

pub(crate) use abelian::AbelianLayer;
pub(crate) use automorphisms::GeneratingPair;
pub(crate) use simple::SimpleLayer;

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
                let layer;
                (layer, lower) = perfect_layer(group, &upper, socle.as_ref());
                Factor::Simple(layer)
            };
            upper = with_few_generators(&lower);
            layers.push(Layer { factor, below: upper.generators().to_vec() });
        }
        Self { group, layers }
    }
}

/// The layer at the top of a perfect term, and the next term. `socle` is the translations of an affine group.
fn perfect_layer(local: &Group, upper: &Group, socle: Option<&Group>) -> (SimpleLayer, Group) {
    let Some(socle) = socle else { return (SimpleLayer::new(upper, local, None), Group::trivial(local.degree())) };
    let linear = upper.stabiliser(0);
    let quotient = LinearQuotient::new(&linear, Translations::new(socle));
    let mut lower = socle.clone();
    for central in quotient.centre.generators() {
        lower.extend(central);
    }
    let layer = if quotient.centre.is_trivial() { linear } else { quotient.image_of_group(&linear) };
    assert!(layer.order() * lower.order() == upper.order(), "a layer must act faithfully on its centre's orbits");
    (SimpleLayer::new(&layer, &quotient.image_of_group(local), Some(quotient)), lower)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use algebra::Order;

    use super::*;

    /// The order of each non-abelian layer, with that of its outer automorphism group. Alternating groups are left out.
    fn non_abelian_layers(block_size: usize) -> Vec<(u64, usize)> {
        let layers = local_groups(block_size).iter().flat_map(|local| &local.layers);
        let summary = |layer: &Layer| match &layer.factor {
            Factor::Simple(layer) if layer.group.order() * Order::of(2) != Order::factorial(block_size) => {
                Some((layer.group.order().to_u64().unwrap(), layer.outer.len()))
            }
            _ => None,
        };
        layers.filter_map(summary).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// From the Atlas of Finite Groups. The outer automorphism group of A5 × A5 is C2 wr C2.
    #[test]
    fn the_large_blocks_have_the_known_outer_automorphism_groups() {
        assert_eq!(non_abelian_layers(22), [(443_520, 2)]);
        assert_eq!(non_abelian_layers(23), [(10_200_960, 1)]);
        assert_eq!(non_abelian_layers(24), [(6072, 2), (244_823_040, 1)]);
        assert_eq!(non_abelian_layers(25), [(60, 2), (3600, 8)]);
        assert_eq!(non_abelian_layers(26), [(7800, 4)]);
        assert_eq!(non_abelian_layers(27), [(5616, 2), (25_920, 2)]);
        assert_eq!(non_abelian_layers(28), [(168, 2), (504, 3), (6048, 2), (9828, 6), (20_160, 2), (1_451_520, 1)]);
        assert_eq!(non_abelian_layers(30), [(12_180, 2)]);
        assert_eq!(non_abelian_layers(31), [(372_000, 2), (9_999_360, 2)]);
    }
}
