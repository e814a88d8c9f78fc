//! A stabiliser chain on the unit vectors, in which each term of a polycyclic sequence lengthens exactly one orbit.

use super::orbit::Orbit;
use super::polycyclic::Generator;
use crate::linear::{Map, Space};

/// A product of powers of terms: each letter is a term's number and its exponent.
pub(super) type Word = Vec<(usize, usize)>;

#[derive(Clone, Debug)]
pub(super) struct Chain {
    space: Space,
    orbits: Vec<Orbit>,
    pub generators: Vec<Generator>,
}

impl Chain {
    pub fn new(space: &Space) -> Self {
        let orbits = (0..space.dimension()).map(|axis| Orbit::single(space.unit(axis))).collect();
        Self { space: *space, orbits, generators: Vec::new() }
    }

    /// Divides a map by the transversals. If it lies outside the group, returns where it stuck and what was left.
    fn sift(&self, map: &Map, mut letter: impl FnMut(usize, usize)) -> Option<(usize, Map)> {
        let mut rest = *map;
        for (axis, orbit) in self.orbits.iter().enumerate() {
            match orbit.position(rest[axis]) {
                Some(0) => {}
                Some(position) => rest = orbit.divide(&self.space, &rest, position, &mut letter),
                None => return Some((axis, rest)),
            }
        }
        None
    }

    pub fn contains(&self, map: &Map) -> bool {
        self.sift(map, |_, _| ()).is_none()
    }

    /// An element of the group as a word. It uses no later terms than it must.
    pub fn word(&self, element: &Map) -> Word {
        let mut word = Word::new();
        let stuck = self.sift(element, |term, exponent| word.push((term, exponent)));
        assert!(stuck.is_none(), "the element lies outside the group");
        word.reverse();
        word
    }

    /// Appends a term, after dividing it by earlier ones.
    pub fn push(&mut self, generator: Generator) {
        let (axis, map) = self.sift(&generator.map, |_, _| ()).expect("a new term lies outside the group");
        let (space, generator) = (&self.space, Generator { map, ..generator });
        self.orbits[axis].lengthen(space, self.generators.len(), &generator, |vector| space.image(vector, &map));
        self.generators.push(generator);
    }
}
