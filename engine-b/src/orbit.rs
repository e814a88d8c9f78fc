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

/// A point of an orbit, and a generator to apply to it.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) point: usize,
    pub(crate) generator: usize,
}

/// The orbit algorithm. The caller keeps the points, and says where each edge leads before it asks for the next.
pub(crate) struct OrbitBuilder {
    orbit: Orbit,
    next: Edge,
}

impl OrbitBuilder {
    /// Starts with the point 0.
    pub(crate) fn new(generator_count: usize) -> Self {
        let orbit = Orbit { generator_count, edges: Vec::new(), tree: Vec::new() };
        Self { orbit, next: Edge { point: 0, generator: 0 } }
    }

    /// The next edge to follow, until the orbit is closed.
    #[inline]
    pub(crate) fn next_edge(&self) -> Option<Edge> {
        (self.next.point < self.orbit.len() && self.orbit.generator_count > 0).then_some(self.next)
    }

    /// The edge leads to a point that has its number already.
    #[inline]
    pub(crate) fn leads_to(&mut self, point: u32) {
        self.orbit.edges.push(point);
        self.next.generator += 1;
        if self.next.generator == self.orbit.generator_count {
            self.next = Edge { point: self.next.point + 1, generator: 0 };
        }
    }

    /// The edge leads to a point that has not been met. Returns its number.
    #[inline]
    pub(crate) fn leads_to_new_point(&mut self) -> u32 {
        let number = |count: usize| u32::try_from(count).expect("an orbit can be numbered in 32 bits");
        let point = number(self.orbit.len());
        self.orbit.tree.push(number(self.orbit.edges.len()));
        self.leads_to(point);
        point
    }

    pub(crate) fn finish(self) -> Orbit {
        self.orbit
    }
}

impl Orbit {
    /// The orbit of a point that all generators fix.
    pub(crate) fn fixed_point(generator_count: usize) -> Self {
        Self { generator_count, edges: vec![0; generator_count], tree: Vec::new() }
    }

    /// A copy that serves only for routes.
    pub(crate) fn without_edges(&self) -> Self {
        Self { generator_count: self.generator_count, edges: Vec::new(), tree: self.tree.clone() }
    }

    pub(crate) fn len(&self) -> usize {
        self.tree.len() + 1
    }

    /// An endless supply of elements that fix the first point, from a random walk. In the long run they generate its
    /// stabiliser, since the walk takes every edge.
    pub(crate) fn stabilising_elements(&self, generators: &[Perm]) -> impl FnMut(&mut Rng) -> Perm {
        // `walk` carries the first point to `point`.
        let mut point = 0;
        let mut walk = Perm::IDENTITY;
        move |rng| {
            // The number of steps varies, so that the walk is not confined to words of one parity.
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
