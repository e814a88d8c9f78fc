//! A group of known order, without the tables of its chain.

use num_bigint::BigUint;

use super::builder::Builder;
use super::level::Level;
use super::{generators_of, order_of};
use crate::comparison::subspaces::fixed_space;
use crate::linear::{Map, Space, Vector};

/// A few generators and the order, from which any chain can be built without a further proof.
#[derive(Clone)]
pub(in crate::comparison) struct Group {
    space: Space,
    /// The basis that base vectors are taken from.
    preferred: Map,
    /// The trivial group has none.
    pub generators: Vec<Map>,
    pub order: BigUint,
}

/// The orbit of a vector and its stabiliser.
pub(in crate::comparison) struct BaseChange {
    pub orbit: Level,
    pub stabiliser: Group,
    /// About how many images of vectors it took.
    pub work: usize,
}

impl Group {
    /// The group at `depth` in a complete chain.
    pub(super) fn at(chain: &Builder, depth: usize) -> Self {
        let (space, preferred, levels) = (chain.space, chain.preferred, &chain.levels[depth..]);
        Self { space, preferred, generators: generators_of(levels).to_vec(), order: order_of(levels) }
    }

    pub fn change_base(&self, vector: Vector) -> BaseChange {
        let mut chain = Builder::new(&self.space, &self.preferred);
        chain.reach_order(&self.generators, self.order.clone(), vector, fixed_space(&self.space, &self.generators));
        BaseChange { stabiliser: Self::at(&chain, 1), orbit: chain.levels.swap_remove(0), work: chain.work }
    }

    /// All elements, for a small group.
    pub fn elements(&self) -> Vec<Map> {
        let (mut elements, mut next) = (vec![self.space.identity()], 0);
        while self.order > elements.len().into() {
            for generator in &self.generators {
                let product = self.space.product(&elements[next], generator);
                if !elements.contains(&product) {
                    elements.push(product);
                }
            }
            next += 1;
        }
        elements
    }
}
