//! Stabiliser chains on vectors, for any matrix group. Each is proved complete, so orders and membership are exact.
//!
//! Time and memory are proportional to the number of vectors q^n, up to powers of its logarithm.

mod builder;
mod forest;
mod level;
#[cfg(test)]
mod tests;
mod verify;

use std::borrow::Borrow;
use std::rc::Rc;

use num_bigint::BigUint;

use super::colours::Colours;
use super::random::RandomElements;
use super::subspaces::fixed_space;
use crate::linear::{Map, Space, Vector};
use builder::Builder;
pub(super) use level::Level;

/// A group with more generators than this starts from as many random elements.
const FEW_GENERATORS: usize = 3;

/// How many random elements in a row must sift before a proof is attempted, since a failed proof is dear.
const DRAWS_BEFORE_PROOF: usize = 24;

/// A group with a complete stabiliser chain.
#[derive(Clone)]
pub(super) struct Chain {
    space: Space,
    /// The basis that base vectors are taken from.
    preferred: Map,
    levels: Vec<Rc<Level>>,
}

/// A chain that starts from a given vector.
pub(super) struct BaseChange {
    pub orbit: Level,
    pub stabiliser: Chain,
    /// About how many images of vectors it took.
    pub work: usize,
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
        Self { space: chain.space, preferred: chain.preferred, levels: chain.levels.into_iter().map(Rc::new).collect() }
    }

    pub fn order(&self) -> BigUint {
        order_of(&self.levels)
    }

    /// A few generators. The trivial group has none.
    pub fn generators(&self) -> &[Map] {
        self.levels.first().map_or(&[], |level| level.generators())
    }

    pub fn contains(&self, map: &Map) -> bool {
        sifts(&self.space, &self.levels, map)
    }

    /// The orbit of a vector, and its stabiliser. The order is known, so the new chain needs no proof.
    pub fn change_base(&self, vector: Vector) -> BaseChange {
        let (space, generators) = (&self.space, self.generators());
        let mut chain = Builder::new(space, &self.preferred);
        chain.reach_order(generators, self.order(), vector, fixed_space(space, generators));
        let stabiliser = Self { levels: chain.levels.drain(1..).map(Rc::new).collect(), ..*self };
        BaseChange { orbit: chain.levels.remove(0), stabiliser, work: chain.work }
    }

    /// All elements, for a small group.
    pub fn elements(&self) -> Vec<Map> {
        self.levels.iter().rev().fold(vec![self.space.identity()], |below, level| {
            let transversal = level.vectors().map(|vector| level.transversal(vector).expect("it lies in the orbit"));
            transversal.flat_map(|last| below.iter().map(move |first| self.space.product(first, &last))).collect()
        })
    }
}

/// The product of the orbit lengths.
fn order_of(levels: &[impl Borrow<Level>]) -> BigUint {
    levels.iter().map(|level| level.borrow().length()).product()
}

/// Whether a map is a product of elements of the transversals.
fn sifts(space: &Space, levels: &[impl Borrow<Level>], map: &Map) -> bool {
    let mut rest = *map;
    levels.iter().all(|level| level.borrow().divide(&mut rest).is_some()) && rest == space.identity()
}
