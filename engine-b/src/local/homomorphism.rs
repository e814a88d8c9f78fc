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
        let on_both = |(generator, image)| side_by_side(generator, source_degree, image, degree);
        let graph = Group::new(degree, &source.generators().iter().zip(images).map(on_both).collect::<Vec<_>>());
        // The graph is that of a map just if it projects to the source without a kernel.
        (graph.order() == source.order())
            .then(|| Self { source_degree, graph: graph.with_base(&(0..source_degree).collect::<Vec<_>>()) })
    }

    /// The image of an element of the source.
    pub(crate) fn apply(&self, element: &Perm) -> Perm {
        // Sifting (x, 1) through the graph leaves (1, f(x)⁻¹).
        let inverse = residue(&self.graph, element).expect("an element of the source");
        on_second_side(&inverse, self.source_degree, self.graph.degree()).inverse()
    }
}

/// Acts as `first` on the points before `split`, and as `second` on those from there to `degree`.
pub(super) fn side_by_side(first: &Perm, split: usize, second: &Perm, degree: usize) -> Perm {
    assert!(degree <= algebra::MAX_DEGREE, "the graph of a homomorphism needs {degree} points, which are too many");
    Perm::from_fn(degree, |point| match point.checked_sub(split) {
        None => first.apply(point),
        Some(point) => split + second.apply(point),
    })
}

/// The `second` of [`side_by_side`].
pub(super) fn on_second_side(perm: &Perm, split: usize, degree: usize) -> Perm {
    Perm::from_fn(degree - split, |point| perm.apply(split + point) - split)
}

/// `perm` times the inverse of the group's element with the same base images, if there is such an element.
pub(super) fn residue(group: &Group, perm: &Perm) -> Option<Perm> {
    group.levels().try_fold(*perm, |rest, level| {
        let image = rest.apply(level.base_point());
        level.orbit().contains(image).then(|| rest * level.coset(image).inverse)
    })
}
