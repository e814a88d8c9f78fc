//! 2-closed groups: those that hold every permutation which preserves each of their orbits on ordered pairs.
//!
//! Going up a stabiliser chain, the search looks for an automorphism of the orbitals that takes a base point out of its
//! basic orbit. It individualises and refines, and checks each candidate against the orbitals themselves.

mod colouring;
mod linked_blocks;
mod orbitals;

use algebra::{Group, Order, Perm, PointSet};

use crate::transitivity;
use colouring::Colouring;
use orbitals::Orbitals;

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
/// takes a point stabiliser, and up to n rounds of refinement of up to n² steps each.
pub fn two_closure_element_outside(group: &Group) -> Option<Perm> {
    let orbitals = Orbitals::of(group);
    orbitals.element_outside(group, &Colouring::by_orbits(&orbitals))
}

/// The largest group with the same orbits on ordered pairs of points.
///
/// It can take exponential time, as [`two_closure_element_outside`] can.
pub fn two_closure(group: &Group) -> Group {
    if transitivity(group) >= 2 {
        return Group::symmetric(group.degree());
    }
    let orbitals = Orbitals::of(group);
    orbitals.automorphisms(group.clone(), &Colouring::by_orbits(&orbitals))
}

impl Orbitals {
    /// An automorphism that keeps `colouring` and is not in `stabiliser`, which is the group's subgroup that keeps it.
    fn element_outside(&self, stabiliser: &Group, colouring: &Colouring) -> Option<Perm> {
        let (point, cell) = colouring.cell_to_split()?;
        let refined = colouring.individualised(point, self);
        // One that keeps `point` in its orbit is, times an element of `stabiliser`, one that fixes it.
        self.element_outside(&stabiliser.stabiliser(point), &refined)
            .or_else(|| self.try_images(&refined, colouring, cell - stabiliser.orbit(point), stabiliser))
    }

    /// All the automorphisms that keep `colouring`, given a group of some.
    fn automorphisms(&self, known: Group, colouring: &Colouring) -> Group {
        let Some((point, cell)) = colouring.cell_to_split() else { return known };
        let refined = colouring.individualised(point, self);
        let deeper = self.automorphisms(known.stabiliser(point), &refined);
        // A group of automorphisms that holds `deeper` has it as the stabiliser of `point`, which gives its order.
        let generated = |generators: &[Perm]| {
            let orbit = PointSet::single(point).closure(generators);
            Group::with_order(self.degree(), generators, deeper.order() * Order::of(orbit.len()))
        };
        let missing: Vec<_> = deeper.generators().iter().filter(|perm| !known.contains(perm)).copied().collect();
        let mut group = if missing.is_empty() { known } else { generated(&[known.generators(), &missing].concat()) };
        let mut untried = cell - group.orbit(point);
        while let Some(image) = untried.first() {
            if let Some(found) = self.try_images(&refined, colouring, PointSet::single(image), &group) {
                group = generated(&[group.generators(), &[found]].concat());
            }
            untried -= group.orbit(image);
        }
        group
    }

    /// An automorphism that carries `from` to `to` with one of `images` individualised. `symmetry` keeps `to`.
    fn try_images(&self, from: &Colouring, to: &Colouring, mut images: PointSet, symmetry: &Group) -> Option<Perm> {
        while let Some(image) = images.first() {
            images -= symmetry.orbit(image);
            let to = to.individualised(image, self);
            let Some(carrier) = from.carrier_to(&to, self.degree()) else { continue };
            // Where no cell is left it is the only candidate, and before that it is often right.
            if self.are_kept_by(&carrier) {
                return Some(carrier);
            }
            let found = from.cell_to_split().and_then(|(point, _)| {
                let refined = from.individualised(point, self);
                self.try_images(&refined, &to, to.like(from, point), &symmetry.stabiliser(image))
            });
            if found.is_some() {
                return found;
            }
        }
        None
    }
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
