//! 2-closed groups: those that hold every permutation which preserves each of their orbits on ordered pairs.
//!
//! Going up a stabiliser chain, the search looks for an automorphism of the orbitals that takes a base point out of its
//! basic orbit. It individualises and refines. Colours are hashes, whose collisions cost time only: leaves are checked.

mod linked_blocks;

use algebra::{Group, MAX_DEGREE, Order, Perm, PointSet};

use crate::transitivity;

pub use linked_blocks::is_clearly_not_two_closed;

/// Whether no larger group has the same orbits on ordered pairs of points.
///
/// It can take exponential time, as [`two_closure_element_outside`] can.
pub fn is_two_closed(group: &Group) -> bool {
    two_closure_element_outside(group).is_none()
}

/// A permutation that preserves each orbit on ordered pairs and is not in the group, if there is one.
///
/// # Cost
/// This is a search for automorphisms of a coloured digraph, and its tree can be exponential in the degree n. Each node
/// takes a point stabiliser, and up to n rounds of refinement of n² steps each.
pub fn two_closure_element_outside(group: &Group) -> Option<Perm> {
    let orbitals = Orbitals::of(group);
    orbitals.element_outside(group, &orbitals.orbit_colours())
}

/// The largest group with the same orbits on ordered pairs of points.
///
/// It can take exponential time, as [`two_closure_element_outside`] can.
pub fn two_closure(group: &Group) -> Group {
    if transitivity(group) >= 2 {
        return Group::symmetric(group.degree());
    }
    let orbitals = Orbitals::of(group);
    orbitals.automorphisms(group.clone(), &orbitals.orbit_colours())
}

/// For each point, a hash above a mark. The marks number the points that were individualised, so that no collision can
/// join one of those to a cell.
type Colours = [u64; MAX_DEGREE];

const MARK_BITS: u32 = u8::BITS;
const MARK: u64 = u8::MAX as u64;

struct Orbitals {
    degree: usize,
    /// For each ordered pair, an odd number that stands for its orbit and for no other.
    weights: Vec<u64>,
}

impl Orbitals {
    fn of(group: &Group) -> Self {
        let degree = group.degree();
        let mut weights = vec![0; degree * degree];
        let mut pending = Vec::new();
        for pair in 0..weights.len() {
            if weights[pair] == 0 {
                // A hash, then the orbital's first pair in 12 bits, which makes it unique, then a 1.
                let weight = scramble(pair as u64 + 1) << 13 | (pair as u64) << 1 | 1;
                weights[pair] = weight;
                pending.push((pair / degree, pair % degree));
                while let Some((x, y)) = pending.pop() {
                    for (x, y) in group.generators().iter().map(|perm| (perm.apply(x), perm.apply(y))) {
                        if std::mem::replace(&mut weights[x * degree + y], weight) == 0 {
                            pending.push((x, y));
                        }
                    }
                }
            }
        }
        Self { degree, weights }
    }

    fn weight(&self, x: usize, y: usize) -> u64 {
        self.weights[x * self.degree + y]
    }

    /// The orbitals on the diagonal are the orbits on points.
    fn orbit_colours(&self) -> Colours {
        std::array::from_fn(|point| if point < self.degree { self.weight(point, point) << MARK_BITS } else { 0 })
    }

    /// All the automorphisms that keep `colours`, given a group of some.
    fn automorphisms(&self, known: Group, colours: &Colours) -> Group {
        let Some((point, cell)) = self.cell_to_split(colours) else { return known };
        let refined = self.individualised(colours, point);
        let deeper = self.automorphisms(known.stabiliser(point), &refined);
        // A group of automorphisms that holds `deeper` has it as the stabiliser of `point`, which gives its order.
        let generated = |generators: &[Perm]| {
            let orbit = PointSet::single(point).closure(generators);
            Group::with_order(self.degree, generators, deeper.order() * Order::of(orbit.len()))
        };
        let missing: Vec<_> = deeper.generators().iter().filter(|perm| !known.contains(perm)).copied().collect();
        let mut group = if missing.is_empty() { known } else { generated(&[known.generators(), &missing].concat()) };
        let mut untried = cell - group.orbit(point);
        while let Some(image) = untried.first() {
            if let Some(found) = self.try_images(&refined, colours, PointSet::single(image), &group) {
                group = generated(&[group.generators(), &[found]].concat());
            }
            untried -= group.orbit(image);
        }
        group
    }

    /// An automorphism that keeps `colours` and is not in `stabiliser`, which is the group's subgroup that keeps them.
    fn element_outside(&self, stabiliser: &Group, colours: &Colours) -> Option<Perm> {
        let (point, cell) = self.cell_to_split(colours)?;
        let deeper = stabiliser.stabiliser(point);
        let refined = self.individualised(colours, point);
        // One that keeps `point` in its orbit is, times an element of `stabiliser`, one that fixes it.
        self.element_outside(&deeper, &refined)
            .or_else(|| self.try_images(&refined, colours, cell - stabiliser.orbit(point), stabiliser))
    }

    /// An automorphism that carries `from` to `to` with one of `images` individualised. `symmetry` keeps `to`.
    fn try_images(&self, from: &Colours, to: &Colours, mut images: PointSet, symmetry: &Group) -> Option<Perm> {
        while let Some(image) = images.first() {
            images -= symmetry.orbit(image);
            let to = self.individualised(to, image);
            if self.sorted(from) != self.sorted(&to) {
                continue;
            }
            let found = match self.cell_to_split(from) {
                None => self.automorphism(from, &to),
                Some((point, _)) => {
                    let images = self.cell(&to, from[point]);
                    self.try_images(&self.individualised(from, point), &to, images, &symmetry.stabiliser(image))
                }
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// The permutation between two colourings with the same distinct colours, if it is an automorphism.
    fn automorphism(&self, from: &Colours, to: &Colours) -> Option<Perm> {
        let perm = Perm::from_fn(self.degree, |point| self.cell(to, from[point]).0.trailing_zeros() as usize);
        let keeps = |x| (0..self.degree).all(|y| self.weight(x, y) == self.weight(perm.apply(x), perm.apply(y)));
        (0..self.degree).all(keeps).then_some(perm)
    }

    /// Gives `point` the next mark, and refines until no cell splits.
    fn individualised(&self, colours: &Colours, point: usize) -> Colours {
        let mut marks = colours.map(|colour| colour as u8);
        marks[point] = marks.iter().max().map_or(0, |last| last + 1);
        let mut colours: Colours = std::array::from_fn(|x| colours[x] & !MARK | u64::from(marks[x]));
        let mut cells = 0;
        loop {
            let scrambled = colours.map(scramble);
            for (x, row) in self.weights.chunks(self.degree).enumerate() {
                let terms = row.iter().zip(&scrambled).map(|(weight, colour)| weight.wrapping_mul(*colour));
                colours[x] = scramble(terms.fold(colours[x], u64::wrapping_add)) << MARK_BITS | u64::from(marks[x]);
            }
            let count = self.sorted(&colours)[..self.degree].chunk_by(u64::eq).count();
            if count <= cells || count == self.degree {
                return colours;
            }
            cells = count;
        }
    }

    /// A smallest cell of two or more points, and its first point.
    fn cell_to_split(&self, colours: &Colours) -> Option<(usize, PointSet)> {
        let cells = (0..self.degree).map(|point| (point, self.cell(colours, colours[point])));
        cells.filter(|(_, cell)| cell.len() > 1).min_by_key(|(_, cell)| cell.len())
    }

    fn cell(&self, colours: &Colours, colour: u64) -> PointSet {
        PointSet((0..self.degree).fold(0, |bits, point| bits | u64::from(colours[point] == colour) << point))
    }

    fn sorted(&self, colours: &Colours) -> Colours {
        let mut sorted = *colours;
        sorted[..self.degree].sort_unstable();
        sorted
    }
}

fn scramble(value: u64) -> u64 {
    algebra::Rng::new(value).next_u64()
}

#[cfg(test)]
mod tests {
    use super::super::tests::small_groups;
    use super::*;

    #[test]
    fn the_answer_agrees_with_a_look_at_every_permutation() {
        let mut closed = [0; 2];
        for group in small_groups(600, 5_040).filter(|group| group.degree() <= 6) {
            let pairs = || (0..group.degree()).flat_map(|x| (0..group.degree()).map(move |y| (x, y)));
            let mut reachable = std::collections::HashSet::new();
            group.for_each_element(|perm| reachable.extend(pairs().map(|(x, y)| (x, y, perm.apply(x), perm.apply(y)))));
            let is_witness = |perm: &Perm| {
                !group.contains(perm) && pairs().all(|(x, y)| reachable.contains(&(x, y, perm.apply(x), perm.apply(y))))
            };
            let mut closure = group.clone();
            Group::symmetric(group.degree()).for_each_element(|perm| _ = is_witness(perm) && closure.extend(perm));
            assert_eq!(two_closure(&group), closure, "{group:?}");
            let expected = closure == group;
            assert_eq!(is_two_closed(&group), expected, "{group:?}");
            assert!(two_closure_element_outside(&group).is_none_or(|perm| is_witness(&perm)));
            closed[usize::from(expected)] += 1;
        }
        assert!(closed.iter().all(|&count| count > 10), "{closed:?}");
    }

    #[test]
    fn the_closure_is_where_adding_witnesses_ends() {
        for group in small_groups(600, u64::MAX) {
            let mut expected = group.clone();
            while let Some(outside) = two_closure_element_outside(&expected) {
                expected.extend(&outside);
            }
            assert_eq!(two_closure(&group), expected, "{group:?}");
        }
    }
}
