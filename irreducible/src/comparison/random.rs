//! Random elements of a group by product replacement. They decide how long a computation takes, never its result.

use algebra::Rng;

use crate::linear::{Map, Space};

/// The least number of elements that are multiplied with each other.
const SLOTS: usize = 5;

/// A seeded stream of elements of a group.
pub(super) struct RandomElements {
    space: Space,
    slots: Vec<Map>,
    latest: Map,
    rng: Rng,
}

impl RandomElements {
    pub fn new(space: &Space, generators: &[Map], seed: u64) -> Self {
        let mut slots = generators.to_vec();
        slots.resize(SLOTS.max(generators.len()), space.identity());
        let mut elements = Self { space: *space, slots, latest: space.identity(), rng: Rng::new(seed) };
        for _ in 0..4 * elements.slots.len() {
            elements.draw();
        }
        elements
    }

    pub fn draw(&mut self) -> Map {
        let count = self.slots.len();
        let slot = self.rng.below(count);
        let other = (slot + 1 + self.rng.below(count - 1)) % count;
        self.slots[slot] = self.space.product(&self.slots[slot], &self.slots[other]);
        self.latest = self.space.product(&self.latest, &self.slots[slot]);
        self.latest
    }

    pub fn sample(&mut self, count: usize) -> Vec<Map> {
        (0..count).map(|_| self.draw()).collect()
    }
}
