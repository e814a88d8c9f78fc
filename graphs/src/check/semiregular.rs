//! A solvable group in which only the identity fixes a vertex, built up in normal steps of prime index.

use algebra::Perm;

use crate::graph::MAX_VERTICES;

pub(super) struct Semiregular {
    /// Each group of the series is a prefix, and each coset of it in the next is the coset before times a generator.
    pub(super) elements: Vec<Perm>,
    /// The position of each generator, which is the order of the group before it.
    pub(super) steps: Vec<usize>,
    /// An element's position, by its image of vertex 0.
    positions: [u8; MAX_VERTICES],
}

impl Semiregular {
    pub(super) fn trivial() -> Self {
        Self { elements: vec![Perm::IDENTITY], steps: Vec::new(), positions: [0; MAX_VERTICES] }
    }

    /// Adds an element that normalises the group and has order `prime` modulo it.
    pub(super) fn extended(&self, generator: Perm, prime: usize) -> Self {
        let (mut elements, mut positions) = (self.elements.clone(), self.positions);
        for position in self.order()..self.order() * prime {
            elements.push(elements[position - self.order()] * generator);
            positions[elements[position].apply(0)] = position as u8;
        }
        Self { elements, steps: [&self.steps[..], &[self.order()]].concat(), positions }
    }

    pub(super) fn order(&self) -> usize {
        self.elements.len()
    }

    pub(super) fn generators(&self) -> Vec<Perm> {
        self.steps.iter().map(|&step| self.elements[step]).collect()
    }

    /// The product of two elements, all given by their positions.
    pub(super) fn product(&self, left: usize, right: usize) -> usize {
        self.positions[self.elements[right].apply(self.elements[left].apply(0))].into()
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
