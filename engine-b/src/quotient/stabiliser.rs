//! Stabilisers in a normaliser, by the random Schreier–Sims method. Their order is known from the orbit, so the result
//! is exact.

use algebra::{Order, Perm, Rng};

use super::presentation::{IDENTITY, Level, inverse_letter};
use super::{Letter, Presentation};
use crate::orbit::Orbit;

/// So many products in a row must bring nothing new before another generator is taken. This keeps generators few.
const PATIENCE: usize = 3;

impl Presentation<'_> {
    /// Generators, modulo this group, of the stabiliser of an orbit's first point. The `symmetries` act on the orbit and
    /// normalise this group, which fixes every point and has the given index in the stabiliser.
    pub(crate) fn stabiliser(&self, symmetries: &[Perm], orbit: &Orbit, index: Order) -> Vec<Perm> {
        if orbit.len() == 1 && index != Order::ONE {
            return symmetries.to_vec();
        }
        self.generate(index, orbit.stabilising_elements(symmetries))
    }

    /// A short list that generates the same overgroup as `symmetries`, in which this group has the given index.
    pub(crate) fn few_symmetries(&self, symmetries: &[Perm], index: Order) -> Vec<Perm> {
        let single_point = Orbit::fixed_point(symmetries.len());
        let few = self.generate(index, single_point.stabilising_elements(symmetries));
        if few.len() < symmetries.len() { few } else { symmetries.to_vec() }
    }

    /// Draws elements until they generate, with this group, one in which it has this index. The chain's order is a lower
    /// bound, so reaching the index proves that they do. The index must be that of the group which they are drawn from.
    fn generate(&self, index: Order, mut random_element: impl FnMut(&mut Rng) -> Perm) -> Vec<Perm> {
        let mut generators = Vec::new();
        if index == Order::ONE {
            return generators;
        }
        let mut rng = Rng::new(0);
        let mut chain = GrowingChain::new(self);
        let target = chain.order * index;
        let mut product = Perm::IDENTITY;
        while chain.order != target {
            let element = random_element(&mut rng);
            if !chain.absorb(element) {
                continue;
            }
            generators.push(element);
            // Products fill the chain without adding to the generators.
            let mut failures = 0;
            while failures < PATIENCE && chain.order != target {
                product *= generators[rng.below(generators.len())];
                product *= generators[rng.below(generators.len())] * element;
                failures = if chain.absorb(product) { 0 } else { failures + 1 };
            }
        }
        generators
    }
}

/// A chain that starts as a presented group's and need not be complete. Its order is a lower bound.
struct GrowingChain<'a> {
    start: &'a Presentation<'a>,
    levels: Vec<Level>,
    values: Vec<Perm>,
    /// The strong generators added, each with its level.
    added: Vec<(usize, Perm)>,
    order: Order,
}

impl<'a> GrowingChain<'a> {
    fn new(start: &'a Presentation<'a>) -> Self {
        let mut values = Vec::with_capacity(start.values.len() + 64);
        values.extend_from_slice(&start.values);
        Self { start, levels: start.levels.clone(), values, added: Vec::new(), order: start.order() }
    }

    /// Returns whether the chain grew.
    fn absorb(&mut self, mut element: Perm) -> bool {
        for depth in 0..self.levels.len() {
            match self.levels[depth].representatives[self.start.base.image(depth, &element)] {
                Some(IDENTITY) => {}
                Some(letter) => element *= self.values[usize::from(inverse_letter(letter))],
                None => {
                    self.added.push((depth, element));
                    self.close_orbit(depth);
                    return true;
                }
            }
        }
        false
    }

    /// Extends a basic orbit under the strong generators that fix the earlier base points.
    fn close_orbit(&mut self, depth: usize) {
        let own = self.start.strong_generators[depth].iter().map(|&letter| &self.start.values[usize::from(letter)]);
        let generators = own.chain(self.added.iter().filter(|(level, _)| *level >= depth).map(|(_, perm)| perm));
        let level = &mut self.levels[depth];
        let mut orbit: Vec<Letter> = level.elements().collect();
        let old_length = orbit.len();
        let mut next = 0;
        while let Some(&representative) = orbit.get(next) {
            next += 1;
            for &generator in generators.clone() {
                let product = self.values[usize::from(representative)] * generator;
                let slot = &mut level.representatives[self.start.base.image(depth, &product)];
                if slot.is_none() {
                    let letter = Letter::try_from(self.values.len()).expect("a chain has few elements");
                    self.values.extend([product, product.inverse()]);
                    orbit.push(letter);
                    *slot = Some(letter);
                }
            }
        }
        self.order = self.order / Order::of(old_length) * Order::of(orbit.len());
    }
}
