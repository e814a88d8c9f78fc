//! A stabiliser chain on the unit vectors, in which each term of a polycyclic sequence lengthens exactly one orbit.

use super::long_orbit::LongOrbit;
use super::polycyclic::{Generator, Polycyclic};
use crate::linear::{Map, Space};

/// A product of powers of terms: each letter is a term's number and its exponent.
pub(super) type Word = Vec<(usize, usize)>;

#[derive(Clone, Debug)]
pub(crate) struct Chain {
    space: Space,
    /// The orbit of each unit vector, unless the stabiliser of the earlier ones fixes it.
    orbits: Vec<Option<LongOrbit>>,
    pub generators: Vec<Generator>,
}

impl Chain {
    pub fn new(space: &Space) -> Self {
        Self { space: *space, orbits: vec![None; space.dimension()], generators: Vec::new() }
    }

    /// Divides a map by the transversals. If it lies outside the group, returns the axis at which it stuck.
    fn sift(&self, map: &mut Map, mut letter: impl FnMut(usize, usize)) -> Option<usize> {
        let space = &self.space;
        for (axis, orbit) in self.orbits.iter().enumerate() {
            if map[axis] != space.unit(axis) {
                let found = orbit.as_ref().and_then(|orbit| Some((orbit, orbit.position(space, map[axis])?)));
                let Some((orbit, position)) = found else { return Some(axis) };
                orbit.transversal.divide(space, map, position, &mut letter);
            }
        }
        None
    }

    pub fn contains(&self, map: &Map) -> bool {
        self.sift(&mut { *map }, |_, _| ()).is_none()
    }

    /// An element of the group as a word. It uses no later terms than it must.
    pub(super) fn word(&self, element: &Map) -> Word {
        let mut word = Word::new();
        let stuck = self.sift(&mut { *element }, |term, exponent| word.push((term, exponent)));
        assert!(stuck.is_none(), "the element lies outside the group");
        word.reverse();
        word
    }

    /// Appends a term, after dividing it by earlier ones, unless it lies in their group. Tells whether it did.
    pub fn push(&mut self, mut generator: Generator) -> bool {
        let Some(axis) = self.sift(&mut generator.map, |_, _| ()) else { return false };
        let orbit = self.orbits[axis].get_or_insert_with(|| LongOrbit::single(self.space.unit(axis)));
        orbit.lengthen(&self.space, self.generators.len(), &generator);
        self.generators.push(generator);
        true
    }
}

impl Chain {
    pub fn of(space: &Space, group: &Polycyclic) -> Self {
        let mut chain = Self::new(space);
        group.0.iter().for_each(|generator| _ = chain.push(*generator));
        chain
    }

    pub fn group(&self) -> Polycyclic {
        Polycyclic(self.generators.clone())
    }

    /// The derived subgroup.
    ///
    /// If a term t is added to the group H of the earlier terms, the derived subgroup grows by the image of the
    /// homomorphism s ↦ [s,t] from H to H/H′. So the commutators, taken in order, are again a polycyclic sequence.
    /// A term is not needed as s once it is the last letter of an element of H′.
    pub fn derived(&self) -> Self {
        let (space, mut derived) = (&self.space, Chain::new(&self.space));
        let mut inverses = vec![None; self.generators.len()];
        for factor in self.orbits.iter().flatten().flat_map(|orbit| &orbit.transversal.0) {
            inverses[factor.term] = Some(&factor.inverse);
        }
        let inverse = |term: usize| inverses[term].expect("each term lengthens an orbit");
        let mut needed: Vec<usize> = Vec::new();
        for (j, later) in self.generators.iter().enumerate() {
            let known = derived.generators.len();
            for (i, earlier) in needed.iter().map(|&i| (i, &self.generators[i])) {
                let product = space.product(&earlier.map, &later.map);
                if !space.is_product(&product, &later.map, &earlier.map) {
                    derived.push(Generator { map: space.sandwich(inverse(i), inverse(j), &product), ..*earlier });
                }
            }
            for commutator in &derived.generators[known..] {
                let mut last_letter = 0;
                self.sift(&mut { commutator.map }, |term, _| last_letter = last_letter.max(term));
                needed.retain(|&term| term != last_letter);
            }
            needed.push(j);
        }
        derived
    }
}
