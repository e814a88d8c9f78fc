//! The bridge to `canonaut`, a port of nauty. It serves any graph, vertex-transitive or not.

use std::cell::RefCell;

use algebra::Perm;
use canonaut::structs::{CanonautManager, DenseGraph};

use crate::graph::{Graph, members};

thread_local! {
    /// canonaut reports automorphisms to a plain function, which can reach no other state.
    static REPORTED: RefCell<Vec<Vec<u32>>> = const { RefCell::new(Vec::new()) };
}

/// The vertices in canonical order. Isomorphisms must preserve `colours`, if there are any.
pub(crate) fn canonical_labelling(graph: &Graph, colours: Option<&[u16]>) -> Vec<u8> {
    let mut dense = to_dense(graph, graph.order, !graph.is_symmetric() || graph.has_loops());
    if let Some(colours) = colours {
        dense.set_colors(colours.iter().map(|&colour| colour.into()).collect());
    }
    let mut manager = CanonautManager::new(graph.order).with_canonization();
    manager.canonize_graph(&dense);
    manager.labeling().iter().map(|&vertex| vertex as u8).collect()
}

/// A permutation that carries one graph onto the other.
pub(crate) fn isomorphism(from: &Graph, to: &Graph) -> Option<Perm> {
    let [source, target] = [from, to].map(|graph| {
        let labelling = canonical_labelling(graph, None);
        Perm::from_fn(graph.order, |position| labelling[position].into())
    });
    Some(source.inverse() * target).filter(|map| from.maps_onto(to, map))
}

/// Generators of the group of automorphisms that commute with each of `centralised`.
pub(crate) fn automorphisms(graph: &Graph, centralised: &[Perm]) -> Vec<Perm> {
    // nauty refines digraphs poorly, so arcs are drawn as edges between coloured copies of the vertex set. Each copy
    // of a vertex is tied to the original.
    let order = graph.order;
    let is_plain = graph.is_symmetric() && !graph.has_loops();
    let arc_layers = if is_plain { 0 } else { 2 };
    let layers = 1 + arc_layers + 2 * centralised.len();
    let mut dense = if is_plain { to_dense(graph, layers * order, false) } else { DenseGraph::new(layers * order) };
    for vertex in 0..order {
        (1..layers).for_each(|layer| dense.add_edge(vertex, layer * order + vertex));
        if !is_plain {
            members(graph.rows[vertex]).for_each(|to| dense.add_edge(order + vertex, 2 * order + to));
        }
        for (layer, perm) in (1 + arc_layers..).step_by(2).zip(centralised) {
            dense.add_edge(layer * order + vertex, (layer + 1) * order + perm.apply(vertex));
        }
    }
    dense.set_colors((0..layers * order).map(|vertex| (vertex / order) as u32).collect());
    // Unless it is also asked for a canonical form, canonaut 1.0.0 stops after the first automorphism.
    CanonautManager::new(layers * order)
        .with_canonization()
        .with_automorphism_callback(|_, images, _, _, _, _| REPORTED.with_borrow_mut(|all| all.push(images.to_vec())))
        .canonize_graph(&dense);
    REPORTED.take().iter().map(|images| Perm::from_fn(order, |vertex| images[vertex] as usize)).collect()
}

/// The graph, with isolated vertices added to make `size`.
fn to_dense(graph: &Graph, size: usize, directed: bool) -> DenseGraph {
    let mut dense = if directed { DenseGraph::new_directed(size) } else { DenseGraph::new(size) };
    for (from, row) in graph.rows().iter().enumerate() {
        for to in members(*row) {
            if directed {
                dense.add_arc(from, to);
            } else if from < to {
                dense.add_edge(from, to);
            }
        }
    }
    dense
}
