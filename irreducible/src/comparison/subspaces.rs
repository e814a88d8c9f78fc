//! The subspaces that a set of maps fixes or keeps.

use crate::linear::{Map, Space, Span, Vector, restrict};

pub(super) fn fixes(space: &Space, maps: &[Map], vector: Vector) -> bool {
    maps.iter().all(|map| space.image(vector, map) == vector)
}

/// The vectors that every map fixes.
pub(super) fn fixed_space(space: &Space, maps: &[Map]) -> Span {
    let mut basis: Vec<[Vector; 1]> = (0..space.dimension()).map(|axis| [space.unit(axis)]).collect();
    for map in maps {
        restrict(space, &mut basis, |&[vector]| space.sub(space.image(vector, map), vector));
    }
    span_of(space, basis.as_flattened())
}

pub(super) fn span_of(space: &Space, vectors: &[Vector]) -> Span {
    let mut span = Span::zero(space);
    for &vector in vectors {
        span.extend(space, vector);
    }
    span
}

/// The span of the vectors, unless they are dependent.
pub(super) fn independent_span(space: &Space, vectors: &[Vector]) -> Option<Span> {
    let mut span = Span::zero(space);
    vectors.iter().all(|&vector| span.extend(space, vector)).then_some(span)
}

/// The least subspace that holds `span` and that the maps keep. Its basis consists of images of the basis of `span`.
pub(super) fn spin<'a>(space: &Space, mut span: Span, maps: impl IntoIterator<Item = &'a Map> + Clone) -> Span {
    let mut next = 0;
    while next < span.dimension() && !span.is_all(space) {
        for map in maps.clone() {
            span.extend(space, space.image(span.basis()[next], map));
        }
        next += 1;
    }
    span
}

/// A projection whose kernel is `span`. It sends each coset to one of its vectors.
pub(super) fn projection_along(space: &Space, span: &Span) -> Map {
    space.map_from(|axis| space.sub(space.unit(axis), space.image(span.coordinates()[axis], span.basis())))
}

/// The proper subspaces in the series V ⊇ [V,G] ⊇ [V,G,G] ⊇ …, where [U,G] is spanned by the vectors u·g − u.
pub(super) fn commutator_series(space: &Space, generators: &[Map]) -> Vec<Span> {
    let next = |term: &Span| {
        let moves = term.basis().iter().flat_map(|&u| generators.iter().map(move |g| space.sub(space.image(u, g), u)));
        Some(span_of(space, &Vec::from_iter(moves))).filter(|next| next.dimension() < term.dimension())
    };
    std::iter::successors(Some(span_of(space, &space.identity())), next).skip(1).collect()
}

/// The vectors on which each two neighbours among the maps commute.
pub(super) fn commuting_space(space: &Space, maps: &[Map]) -> Span {
    let mut basis: Vec<[Vector; 1]> = (0..space.dimension()).map(|axis| [space.unit(axis)]).collect();
    for pair in maps.windows(2) {
        let twice = |vector, first: usize| space.image(space.image(vector, &pair[first]), &pair[1 - first]);
        restrict(space, &mut basis, |&[vector]| space.sub(twice(vector, 0), twice(vector, 1)));
    }
    span_of(space, basis.as_flattened())
}

pub(super) fn keeps(space: &Space, map: &Map, span: &Span) -> bool {
    span.basis()[..span.dimension()].iter().all(|&vector| span.contains(space, space.image(vector, map)))
}

/// [`Space::vector`], without its divisions over GF(2).
#[inline]
pub(super) fn vector_at(space: &Space, index: usize) -> Vector {
    if space.prime() == 2 { index as Vector } else { space.vector(index) }
}
