//! Homomorphisms between small permutation groups, held as their graphs.

use algebra::{Group, Perm};

/// A homomorphism. Its graph acts on the source's points followed by the target's, with its base among the former.
pub(crate) struct Homomorphism {
    source_degree: usize,
    graph: Group,
}

impl Homomorphism {
    /// The homomorphism that sends the generators of `source` to `images`, if there is one.
    pub(crate) fn new(source: &Group, target_degree: usize, images: &[Perm]) -> Option<Self> {
        let source_degree = source.degree();
        let degree = source_degree + target_degree;
        let side_by_side = |(generator, image): (&Perm, &Perm)| {
            Perm::from_fn(degree, |point| match point.checked_sub(source_degree) {
                None => generator.apply(point),
                Some(point) => source_degree + image.apply(point),
            })
        };
        let graph = Group::new(degree, &source.generators().iter().zip(images).map(side_by_side).collect::<Vec<_>>());
        // The graph is that of a map just if it projects to the source without a kernel.
        (graph.order() == source.order())
            .then(|| Self { source_degree, graph: graph.with_base(&(0..source_degree).collect::<Vec<_>>()) })
    }

    /// The image of an element of the source.
    pub(crate) fn apply(&self, element: &Perm) -> Perm {
        // Sifting (x, 1) through the graph leaves (1, f(x)⁻¹).
        let inverse = residue(&self.graph, element).expect("an element of the source");
        let shift = self.source_degree;
        Perm::from_fn(self.graph.degree() - shift, |point| inverse.apply(shift + point) - shift).inverse()
    }
}

/// `perm` times the inverse of the group's element with the same base images, if there is such an element.
pub(super) fn residue(group: &Group, perm: &Perm) -> Option<Perm> {
    group.levels().try_fold(*perm, |rest, level| {
        let image = rest.apply(level.base_point());
        level.orbit().contains(image).then(|| rest * level.coset(image).inverse)
    })
}
