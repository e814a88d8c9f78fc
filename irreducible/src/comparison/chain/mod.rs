//! Stabiliser chains on vectors, for any matrix group. Each is proved complete, so orders and membership are exact.
//!
//! Time and memory are proportional to the number of vectors q^n, up to powers of its logarithm.

mod builder;
mod forest;
mod group;
mod level;
#[cfg(test)]
mod tests;
mod verify;

use num_bigint::BigUint;

use super::colours::Colours;
use super::random::RandomElements;
use crate::linear::{Map, Space};
use builder::Builder;
pub(super) use group::{BaseChange, Group};
pub(super) use level::Level;

/// A group with more generators than this starts from as many random elements.
const FEW_GENERATORS: usize = 3;

/// How many random elements in a row must sift before a proof is attempted, since a failed proof is dear.
const DRAWS_BEFORE_PROOF: usize = 24;

/// A group with a complete stabiliser chain.
pub(super) struct Chain {
    pub group: Group,
    space: Space,
    levels: Vec<Level>,
}

impl Chain {
    /// If the order is known, the chain is complete as soon as it shows that many elements.
    pub fn generated_by(space: &Space, generators: &[Map], order: Option<&BigUint>) -> Self {
        let few = match generators.len() {
            ..=FEW_GENERATORS => generators.to_vec(),
            _ => RandomElements::new(space, generators, 0).sample(FEW_GENERATORS),
        };
        let mut chain = Builder::new(space, &Colours::new(space, &few).short_basis(&few));
        for batch in std::iter::once(&few[..]).chain(generators.chunks(FEW_GENERATORS)) {
            let missing = Vec::from_iter(batch.iter().copied().filter(|map| !sifts(space, &chain.levels, map)));
            if !missing.is_empty() {
                chain.enlarge(0, &missing);
            }
        }
        match order {
            Some(order) => {
                while order_of(&chain.levels) < *order {
                    chain.settle(0, &[], DRAWS_BEFORE_PROOF);
                }
            }
            None if chain.levels.is_empty() => {}
            None => {
                chain.settle(0, &[], DRAWS_BEFORE_PROOF);
                while let Err((depth, witness)) = verify::verify(&chain) {
                    chain.settle(depth, &[*witness], DRAWS_BEFORE_PROOF);
                }
            }
        }
        Self { group: Group::at(&chain, 0), space: *space, levels: chain.levels }
    }

    pub fn contains(&self, map: &Map) -> bool {
        sifts(&self.space, &self.levels, map)
    }
}

fn generators_of(levels: &[Level]) -> &[Map] {
    levels.first().map_or(&[], Level::generators)
}

/// The product of the orbit lengths.
fn order_of(levels: &[Level]) -> BigUint {
    levels.iter().map(Level::length).product()
}

/// Whether a map is a product of elements of the transversals.
fn sifts(space: &Space, levels: &[Level], map: &Map) -> bool {
    let mut rest = *map;
    levels.iter().all(|level| level.divide(&mut rest).is_some()) && rest == space.identity()
}
