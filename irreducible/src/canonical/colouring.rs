//! Colours for the orbits of a group on all vectors, which do not depend on the basis.

use super::hash::mix;
use crate::linear::{Space, Vector};
use crate::solvable::Polycyclic;

const UNSEEN: u32 = u32::MAX;

pub(super) struct Colouring {
    /// The number of each vector's orbit, by the vector's index.
    orbit_of: Vec<u32>,
    /// All vectors, orbit after orbit, and where each orbit begins and the last ends.
    vectors: Vec<Vector>,
    bounds: Vec<usize>,
    colours: Vec<u64>,
}

impl Colouring {
    pub fn new(space: &Space, group: &Polycyclic) -> Self {
        let mut orbit_of = vec![UNSEEN; space.size()];
        let mut vectors = Vec::with_capacity(space.size());
        let mut bounds = vec![0];
        for index in 0..space.size() {
            if orbit_of[index] == UNSEEN {
                let number = bounds.len() as u32 - 1;
                let claim = |vector| std::mem::replace(&mut orbit_of[space.index(vector)], number) == UNSEEN;
                group.flood(space, space.vector(index), &mut vectors, claim);
                bounds.push(vectors.len());
            }
        }
        // At first an orbit has the colour of its length, and the zero vector, which comes first, has one of its own.
        let colours = bounds.windows(2).map(|pair| mix(pair[0].min(1) as u64, (pair[1] - pair[0]) as u64)).collect();
        let mut colouring = Self { orbit_of, vectors, bounds, colours };
        if colouring.smallest_class().len() > 1 {
            colouring.refine(space);
        }
        colouring
    }

    fn orbit(&self, number: usize) -> &[Vector] {
        &self.vectors[self.bounds[number]..self.bounds[number + 1]]
    }

    #[inline]
    pub fn colour(&self, space: &Space, vector: Vector) -> u64 {
        self.colours[self.orbit_of[space.index(vector)] as usize]
    }

    /// Colours each orbit by the orbits of v + w, where v is one of its vectors and w runs through it.
    fn refine(&mut self, space: &Space) {
        let mut tally = vec![0; self.colours.len()];
        let edges: Vec<_> =
            (0..self.colours.len()).map(|number| self.orbits_of_sums(space, number, &mut tally)).collect();
        for _ in 0..2 {
            let mut next = self.colours.clone();
            for (source, met) in edges.iter().enumerate() {
                for &(target, weight) in met {
                    next[source] = next[source].wrapping_add(mix(self.colours[target], weight));
                    next[target] = next[target].wrapping_add(mix(!self.colours[source], weight));
                }
            }
            self.colours = next;
        }
    }

    /// The orbits that hold some v + w, each with a weight: twice the number of such w, plus one for the orbit itself.
    /// The group is transitive on the orbit, so the choice of v does not matter. `tally` is zero before and after.
    fn orbits_of_sums(&self, space: &Space, number: usize, tally: &mut [u64]) -> Vec<(usize, u64)> {
        let orbit = self.orbit(number);
        let mut met = Vec::new();
        for &vector in orbit {
            let target = self.orbit_of[space.index(space.add(orbit[0], vector))] as usize;
            if tally[target] == 0 {
                met.push((target, 0));
            }
            tally[target] += 2;
        }
        for (target, weight) in &mut met {
            *weight = std::mem::take(&mut tally[*target]) + u64::from(*target == number);
        }
        met
    }

    /// The orbits of the colour that has the fewest non-zero vectors.
    pub fn smallest_class(&self) -> Vec<&[Vector]> {
        let mut orbits: Vec<(u64, &[Vector])> =
            (1..self.colours.len()).map(|i| (self.colours[i], self.orbit(i))).collect();
        orbits.sort_by_key(|&(colour, orbit)| (orbit.len(), colour));
        let classes = orbits.chunk_by(|a, b| a.0 == b.0 && a.1.len() == b.1.len());
        let smallest = classes.min_by_key(|class| class.len() * class[0].1.len()).expect("some vector is not zero");
        smallest.iter().map(|&(_, orbit)| orbit).collect()
    }
}
