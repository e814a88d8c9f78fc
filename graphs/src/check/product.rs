//! A lexicographic product of Cayley graphs is a Cayley graph of the direct product of their groups.

use algebra::{Group, Perm};

use crate::graph::{image, members};
use crate::transversal::transversal;

/// The images of a block that holds vertex 0, each listed so that an automorphism carries the first list to it.
pub(super) fn copies(automorphisms: &Group, block: u64) -> Vec<Vec<u8>> {
    let mut copies: Vec<Vec<u8>> = Vec::new();
    let mut covered = 0;
    for step in transversal(automorphisms.generators(), 0) {
        if image(block, &step) & covered == 0 {
            covered |= image(block, &step);
            copies.push(members(block).map(|vertex| step.apply(vertex) as u8).collect());
        }
    }
    copies
}

/// Generators of the direct product of `inner`, which acts within each copy, and `outer`, which permutes the copies.
pub(super) fn direct_product(copies: &[Vec<u8>], inner: &Group, outer: &Group) -> Vec<Perm> {
    let size = inner.degree();
    let vertices = size * copies.len();
    // Point i·size + j stands for vertex j of copy i.
    let to_vertices = Perm::from_fn(vertices, |point| copies[point / size][point % size].into());
    let lift = |on_copies: &Perm, within: &Perm| {
        Perm::from_fn(vertices, |point| on_copies.apply(point / size) * size + within.apply(point % size))
            .conjugated_by(&to_vertices)
    };
    let inner = inner.generators().iter().map(|element| lift(&Perm::IDENTITY, element));
    inner.chain(outer.generators().iter().map(|element| lift(element, &Perm::IDENTITY))).collect()
}
