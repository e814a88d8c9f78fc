//! The randomised Schreier–Sims method.
//!
//! The generators of each level lie in the group of the level above and fix its base vector. So the product of the orbit
//! lengths never exceeds the order of the group, and it equals the order just if the chain is complete.

use algebra::Rng;
use num_bigint::BigUint;

use super::level::Level;
use super::{generators_of, order_of, sifts};
use crate::comparison::random::RandomElements;
use crate::comparison::subspaces::{commuting_space, fixed_space, keeps};
use crate::linear::{Map, Space, Span, Vector};

/// After this many random elements that teach it nothing, a level is taken to be complete for the time being.
const QUIET_DRAWS: usize = 6;

/// A chain that may not be complete yet.
pub(super) struct Builder {
    pub space: Space,
    /// The basis that base vectors are taken from.
    pub preferred: Map,
    pub levels: Vec<Level>,
    /// The order of the group, if it is known.
    order: Option<BigUint>,
    /// About how many images of vectors have been computed.
    pub work: usize,
    rng: Rng,
}

impl Builder {
    pub fn new(space: &Space, preferred: &Map) -> Self {
        Self { space: *space, preferred: *preferred, levels: Vec::new(), order: None, work: 0, rng: Rng::new(0) }
    }

    /// Builds the complete chain of a group of known order, from the vector `base` and a subspace that the group fixes.
    pub fn reach_order(&mut self, generators: &[Map], order: BigUint, base: Vector, fixed: Span) {
        self.levels = vec![self.level(generators, base, fixed)];
        self.order = Some(order);
        while !self.has_reached_order() {
            self.settle(0, generators, QUIET_DRAWS);
        }
    }

    fn level(&mut self, generators: &[Map], base: Vector, fixed: Span) -> Level {
        let level = Level::new(&self.space, generators, base, fixed);
        self.work += generators.len() * (level.cosets.len() + 20 * self.space.dimension());
        level
    }

    fn has_reached_order(&self) -> bool {
        self.order.as_ref().is_some_and(|order| order_of(&self.levels) == *order)
    }

    /// Enlarges the group at `depth` by elements of the group above it that fix its base vector.
    pub fn enlarge(&mut self, depth: usize, elements: &[Map]) {
        let space = &self.space;
        let generators = [generators_of(&self.levels[depth..]), elements].concat();
        let fixed = fixed_space(space, &generators);
        let base = self.levels.get(depth).map_or_else(|| self.new_base(&generators, &fixed), |level| level.base);
        let level = self.level(&generators, base, fixed);
        match self.levels.get_mut(depth) {
            Some(old) => *old = level,
            None => self.levels.push(level),
        }
        self.settle(depth, elements, QUIET_DRAWS);
    }

    /// A vector that the generators move. A submodule on which they commute comes first: it takes field automorphisms
    /// out of the group at little cost, and the levels below then fix all of it.
    fn new_base(&self, generators: &[Map], fixed: &Span) -> Vector {
        let space = &self.space;
        let abelian = commuting_space(space, &RandomElements::new(space, generators, 0).sample(5));
        let is_submodule = !abelian.is_all(space) && generators.iter().all(|map| keeps(space, map, &abelian));
        let first = if is_submodule { &abelian.basis()[..] } else { &[] };
        *first.iter().chain(&self.preferred).find(|&&v| !fixed.contains(space, v)).expect("an element moves the basis")
    }

    /// How many generators the level at `depth` is given at once. Each time, its tree is built anew.
    fn batch(&self, depth: usize) -> usize {
        match self.levels.get(depth) {
            Some(level) => 1 + level.generators().len() / 4,
            // A stabiliser seldom needs fewer than its group.
            None => self.levels[depth - 1].generators().len().max(2),
        }
    }

    /// Learns from these elements of the group at `depth`, and then from random ones until `patience` in a row sift.
    pub fn settle(&mut self, depth: usize, elements: &[Map], patience: usize) {
        if self.has_reached_order() {
            return;
        }
        let mut random = RandomElements::new(&self.space, self.levels[depth].generators(), self.rng.next_u64());
        let mut draws = elements.iter().copied().chain(std::iter::repeat_with(|| random.draw()));
        let mut draws_left = elements.len() + patience;
        while !self.has_reached_order() {
            let (mut missing, batch) = (Vec::new(), self.batch(depth + 1));
            while draws_left > 0 && missing.len() < batch {
                draws_left -= 1;
                self.work += 6 * self.space.dimension() * (self.levels.len() - depth);
                match self.levels[depth].divide_or_learn(draws.next().expect("the draws never end")) {
                    Some(rest) if sifts(&self.space, &self.levels[depth + 1..], &rest) => continue,
                    Some(rest) => missing.push(rest),
                    None => {}
                }
                draws_left = draws_left.max(patience);
            }
            if missing.is_empty() {
                return;
            }
            self.enlarge(depth + 1, &missing);
        }
    }
}
