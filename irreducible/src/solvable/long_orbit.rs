//! The orbit of a vector under a polycyclic sequence, of which only about the square root is stored.
//!
//! It is Shanks's method for a product of cyclic factors. The first points are the baby steps. A vector is looked up by
//! dividing it by the later factors, in every way, until it lands among them.

use rustc_hash::FxHashMap;

use super::orbit::Transversal;
use super::polycyclic::Generator;
use crate::linear::{Map, Space, Vector};

/// Up to this many points are searched in turn, with no table.
const SHORT: usize = 32;

/// The stored points are this many times the square root of the length, since an orbit is searched often.
const BABY_STEPS_PER_ROOT: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct LongOrbit {
    pub transversal: Transversal<Map>,
    /// The first points: all that the factors before `split` reach, times the first few powers of that one.
    points: Vec<Vector>,
    positions: FxHashMap<Vector, u32>,
    split: usize,
    /// The inverse of the first power of the factor `split` that is left out.
    giant_step: Option<Box<Map>>,
}

impl LongOrbit {
    pub fn single(point: Vector) -> Self {
        let (transversal, positions) = (Transversal(Vec::new()), FxHashMap::default());
        Self { transversal, points: vec![point], positions, split: 0, giant_step: None }
    }

    /// Adds the images under a term that normalises the earlier ones and leaves their orbit.
    pub fn lengthen(&mut self, space: &Space, term: usize, generator: &Generator) {
        self.transversal.push(space, term, generator);
        let wanted = BABY_STEPS_PER_ROOT * self.transversal.length().isqrt() + SHORT;
        self.giant_step = None;
        while let Some(factor) = self.transversal.0.get(self.split) {
            let powers = (wanted / factor.stride).clamp(1, factor.prime);
            for position in self.points.len()..powers * factor.stride {
                self.points.push(space.image(self.points[position - factor.stride], &factor.map));
            }
            if powers < factor.prime {
                self.giant_step = Some(Box::new(space.power(&factor.inverse, powers)));
                break;
            }
            self.split += 1;
        }
        if self.points.len() > SHORT {
            let known = self.positions.len();
            self.positions.extend(self.points[known..].iter().copied().zip(known as u32..));
        }
    }

    #[inline]
    pub fn position(&self, space: &Space, vector: Vector) -> Option<usize> {
        match &self.giant_step {
            Some(giant_step) if vector != self.points[0] => {
                self.search(space, vector, self.transversal.0.len() - 1, giant_step)
            }
            _ => self.stored_position(vector),
        }
    }

    #[inline]
    fn stored_position(&self, vector: Vector) -> Option<usize> {
        if self.points.len() <= SHORT {
            self.points.iter().position(|&known| known == vector)
        } else {
            self.positions.get(&vector).map(|&position| position as usize)
        }
    }

    /// The position in the orbit under the factors up to `last`.
    fn search(&self, space: &Space, mut vector: Vector, last: usize, giant_step: &Map) -> Option<usize> {
        let factor = &self.transversal.0[last];
        let is_split = last == self.split;
        let (step, stride) = if is_split { (giant_step, self.points.len()) } else { (&factor.inverse, factor.stride) };
        let mut skipped = 0;
        while skipped < factor.stride * factor.prime {
            let found =
                if is_split { self.stored_position(vector) } else { self.search(space, vector, last - 1, giant_step) };
            if let Some(position) = found {
                return Some(skipped + position);
            }
            (vector, skipped) = (space.image(vector, step), skipped + stride);
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Field;
    use crate::linear::Ambient;
    use crate::solvable::Polycyclic;

    /// The units of GF(2^13) are one prime factor, and those of GF(127²) many. Their subgroups miss some vectors.
    #[test]
    fn each_point_has_the_position_that_it_has_in_the_whole_list() {
        for (order, index) in [(1 << 13, 1), (127 * 127, 1), (127 * 127, 3)] {
            let Ambient { space, scalar, .. } = Ambient::new(Field::of_order(order).unwrap(), 1);
            let group = Polycyclic::generated_by(&space, &[space.power(&scalar, index)]).unwrap();
            let mut orbit = LongOrbit::single(1);
            group.terms().iter().enumerate().for_each(|(term, generator)| orbit.lengthen(&space, term, generator));
            let (whole, _) = group.stabiliser(&space, 1, |&vector, map| space.image(vector, map));
            assert!(orbit.points.len() < whole.points.len() / 4);
            let positions: FxHashMap<Vector, usize> = whole.points.into_iter().zip(0..).collect();
            for vector in (0..order).map(|number| space.vector(number)) {
                assert_eq!(orbit.position(&space, vector), positions.get(&vector).copied());
            }
        }
    }
}
