//! A lexicographic product of Cayley graphs is a Cayley graph of the direct product of their groups.

use algebra::{Group, Perm};

use super::analyse;
use crate::graph::{Graph, image, members};
use crate::transversal::transversal;

/// The images of a block that holds vertex 0, each listed so that an automorphism carries the first list to it.
pub(super) fn copies(automorphisms: &Group, block: u64) -> Vec<Vec<u8>> {
    let (mut copies, mut covered) = (Vec::<Vec<u8>>::new(), 0);
    for step in transversal(automorphisms.generators(), 0) {
        if image(block, &step) & covered == 0 {
            covered |= image(block, &step);
            copies.push(members(block).map(|vertex| step.apply(vertex) as u8).collect());
        }
    }
    copies
}

/// Generators of a regular group, if the graph on one copy and the graph with the copies as vertices are both Cayley
/// graphs. Each vertex outside a copy must be joined alike to all of it.
pub(super) fn regular_generators(graph: &Graph, copies: &[Vec<u8>]) -> Option<Vec<Perm>> {
    let leaders: Vec<u8> = copies.iter().map(|copy| copy[0]).collect();
    let inner = analyse(&graph.induced(&copies[0])).regular_subgroup?;
    let outer = analyse(&graph.induced(&leaders)).regular_subgroup?;
    let size = inner.degree();
    let to_vertices = Perm::from_fn(graph.order, |point| copies[point / size][point % size].into());
    let lift = |on_copies: &Perm, within: &Perm| {
        Perm::from_fn(graph.order, |point| on_copies.apply(point / size) * size + within.apply(point % size))
            .conjugated_by(&to_vertices)
    };
    let inner = inner.generators().iter().map(|element| lift(&Perm::IDENTITY, element));
    Some(inner.chain(outer.generators().iter().map(|element| lift(element, &Perm::IDENTITY))).collect())
}
