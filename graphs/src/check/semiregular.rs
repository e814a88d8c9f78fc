//! A solvable group in which only the identity fixes a vertex, built up in normal steps of prime index.

use algebra::Perm;

use crate::graph::MAX_VERTICES;

pub(super) struct Semiregular {
    /// Each group of the series is a prefix, and each coset of it in the next is the coset before times a generator.
    pub(super) elements: Vec<Perm>,
    /// The position of each generator, which is the order of the group before it.
    pub(super) generator_positions: Vec<usize>,
    /// An element's position, by its image of vertex 0.
    positions: [u8; MAX_VERTICES],
}

impl Semiregular {
    pub(super) fn trivial() -> Self {
        Self { elements: vec![Perm::IDENTITY], generator_positions: Vec::new(), positions: [0; MAX_VERTICES] }
    }

    /// Adds an element that normalises the group and has order `prime` modulo it.
    pub(super) fn extended(&self, generator: Perm, prime: usize) -> Self {
        let mut elements = self.elements.clone();
        let mut positions = self.positions;
        for position in self.order()..self.order() * prime {
            elements.push(elements[position - self.order()] * generator);
            positions[elements[position].apply(0)] = position as u8;
        }
        Self { elements, generator_positions: [&self.generator_positions[..], &[self.order()]].concat(), positions }
    }

    pub(super) fn order(&self) -> usize {
        self.elements.len()
    }

    pub(super) fn generators(&self) -> Vec<Perm> {
        self.generator_positions.iter().map(|&position| self.elements[position]).collect()
    }

    /// The product of two elements, all given by their positions.
    pub(super) fn product(&self, left: usize, right: usize) -> usize {
        self.positions[self.elements[right].apply(self.elements[left].apply(0))].into()
    }

    /// Extends a homomorphism into the group from one term of the series to the next, if it can send the next generator
    /// to `image`. A homomorphism is given by the position of each element's image.
    pub(super) fn extended_homomorphism(&self, known: &[usize], image: usize) -> Option<Vec<usize>> {
        let generator = known.len();
        let size = self.generator_positions.iter().copied().find(|&next| next > generator).unwrap_or(self.order());
        let mut map = known.to_vec();
        for position in generator..size {
            // This element is the one a coset earlier, times the generator.
            map.push(self.product(map[position - generator], image));
        }
        // A map that respects multiplication by each generator respects all products.
        let respects = |by: usize| (0..size).all(|h| map[self.product(h, by)] == self.product(map[h], map[by]));
        let is_homomorphism = self.generator_positions.iter().all(|&by| by > generator || respects(by));
        is_homomorphism.then_some(map)
    }

    pub(super) fn orbit(&self, vertex: usize) -> u64 {
        self.elements.iter().fold(0, |orbit, element| orbit | 1 << element.apply(vertex))
    }

    /// Equal for equal groups, however they were built.
    pub(super) fn key(&self) -> Vec<Perm> {
        let mut elements = self.elements.clone();
        elements.sort_unstable_by_key(|element| element.apply(0));
        elements
    }
}
