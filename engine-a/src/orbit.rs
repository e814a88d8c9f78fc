//! The orbit of any kind of point under a list of permutations, and the point's stabiliser by Schreier's lemma.

use std::hash::Hash;

use algebra::{Group, Order, Perm};
use rustc_hash::FxHashMap;

pub(crate) struct Orbit<'a, P> {
    generators: &'a [Perm],
    /// The starting point comes first.
    pub(crate) points: Vec<P>,
    /// The position of each point's image under each generator, one point after another.
    edges: Vec<usize>,
    /// For each point but the first, the edge that reached it.
    tree: Vec<usize>,
}

impl<'a, P: Clone + Eq + Hash> Orbit<'a, P> {
    /// `image` applies the generator of a given index.
    pub(crate) fn new(start: P, generators: &'a [Perm], image: impl Fn(&P, usize) -> P) -> Self {
        let mut positions = FxHashMap::from_iter([(start.clone(), 0)]);
        let mut points = vec![start];
        let mut edges = Vec::new();
        let mut tree = Vec::new();
        let mut next = 0;
        while next < points.len() {
            for generator in 0..generators.len() {
                let position = positions.entry(image(&points[next], generator)).or_insert_with_key(|point| {
                    tree.push(edges.len());
                    points.push(point.clone());
                    tree.len()
                });
                edges.push(*position);
            }
            next += 1;
        }
        Self { generators, points, edges, tree }
    }

    /// An element that takes the starting point to the point at this position.
    pub(crate) fn path_to(&self, position: usize) -> Perm {
        position.checked_sub(1).map_or(Perm::IDENTITY, |later| self.path_along(self.tree[later]))
    }

    fn path_along(&self, edge: usize) -> Perm {
        self.path_to(edge / self.generators.len()) * self.generators[edge % self.generators.len()]
    }

    /// Generators of the starting point's stabiliser, modulo a normal subgroup that fixes every point.
    ///
    /// `index` is the order of the whole group modulo `normal`.
    pub(crate) fn stabiliser(&self, normal: &Group, index: Order) -> Vec<Perm> {
        if self.points.len() == 1 {
            return self.generators.to_vec();
        }
        let order = normal.order() * index / self.length();
        let mut span = normal.clone();
        let mut generators = Vec::new();
        // Long paths are the least likely to give the identity.
        let mut edges = self.edges.iter().enumerate().rev();
        while span.order() != order {
            let (edge, &end) = edges.next().expect("the Schreier generators generate the stabiliser");
            let element = self.path_along(edge) * self.path_to(end).inverse();
            if span.extend(&element) {
                generators.push(element);
            }
        }
        generators
    }

    pub(crate) fn length(&self) -> Order {
        Order::factorise(self.points.len() as u64).expect("the length of an orbit divides the group's order")
    }
}

#[cfg(test)]
mod tests {
    use algebra::{PointSet, wreath_product};

    use super::*;

    #[test]
    fn an_orbit_of_sets_has_its_paths_and_its_stabiliser() {
        let group = wreath_product(&Group::symmetric(2), &Group::symmetric(5));
        let base = group.normal_closure(&[Perm::cycle(&[0, 1]).unwrap()]);
        let (start, generators) = (PointSet::below(4), group.generators());
        let orbit = Orbit::new(start, generators, |&set, generator| generators[generator].image_of(set));
        assert_eq!(orbit.points.len(), 10);
        for (position, &set) in orbit.points.iter().enumerate() {
            assert_eq!(orbit.path_to(position).image_of(start), set);
        }
        let stabiliser = orbit.stabiliser(&base, Order::of(120));
        assert!(stabiliser.iter().all(|element| element.image_of(start) == start));
        assert_eq!(Group::new(10, &[base.generators(), &stabiliser].concat()).order(), Order::of(32 * 12));
    }
}
