//! An orbit as its Schreier graph, which is all that its stabiliser is computed from.

use algebra::{Perm, Rng};

/// The action of some generators on one orbit. Points are numbered as they are found, breadth first.
pub(crate) struct Orbit {
    generator_count: usize,
    /// The image of point `i` under generator `j`, at `i * generator_count + j`.
    edges: Vec<u32>,
    /// For each point but the first, the edge by which it was found.
    tree: Vec<u32>,
}

impl Orbit {
    /// Explores an orbit. `image(point, generator, unused)` gives the number of an image, and gives the number `unused`
    /// to one that it has not met before.
    pub(crate) fn explore(generator_count: usize, mut image: impl FnMut(usize, usize, u32) -> u32) -> Self {
        let (mut edges, mut tree) = (Vec::new(), Vec::new());
        let mut point = 0;
        while point <= tree.len() {
            for generator in 0..generator_count {
                let unused = tree.len() as u32 + 1;
                let target = image(point, generator, unused);
                if target == unused {
                    tree.push(edges.len() as u32);
                }
                edges.push(target);
            }
            point += 1;
        }
        Self { generator_count, edges, tree }
    }

    pub(crate) fn len(&self) -> usize {
        self.tree.len() + 1
    }

    /// An endless supply of elements that fix the first point, from a random walk. In the long run they generate its
    /// stabiliser, since the walk takes every edge.
    pub(crate) fn stabilising_elements(&self, generators: &[Perm]) -> impl FnMut(&mut Rng) -> Perm {
        let (mut point, mut walk) = (0, Perm::IDENTITY);
        move |rng| {
            for _ in 0..generators.len() + 2 + rng.below(2) {
                let generator = rng.below(generators.len());
                walk *= generators[generator];
                point = self.edges[point * self.generator_count + generator] as usize;
            }
            walk * self.route_to(point, generators).inverse()
        }
    }

    /// An element that carries the first point to this one.
    pub(crate) fn route_to(&self, mut point: usize, generators: &[Perm]) -> Perm {
        let mut route = Perm::IDENTITY;
        while point != 0 {
            let edge = self.tree[point - 1] as usize;
            route = generators[edge % self.generator_count] * route;
            point = edge / self.generator_count;
        }
        route
    }
}
