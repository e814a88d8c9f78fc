//! Pictures of a diagram, for Graphviz and for TikZ.
//!
//! Both show each vertex with its generators, and each arc with its number and its orbit. An arc and its reverse run
//! side by side in one colour. A self-reverse arc is a black loop with two heads. The arcs of a scopo are dashed.

mod dot;
mod tikz;

use crate::diagram::Diagram;

/// Dark enough to read as text, and distinct.
const PALETTE: [[u8; 3]; 8] = [
    [0, 94, 184],
    [213, 74, 0],
    [0, 135, 90],
    [170, 50, 150],
    [150, 110, 0],
    [0, 150, 180],
    [200, 20, 60],
    [100, 70, 200],
];

/// An arc with its reverse, which may be itself.
struct Edge {
    /// It starts at the lesser vertex.
    arc: usize,
    reverse: usize,
    colour: [u8; 3],
}

/// The edges, with those between the same two vertices next to each other.
fn edges(diagram: &Diagram) -> Vec<Edge> {
    let place = |arc: usize| (diagram.arcs[arc].origin, arc);
    let mut arcs: Vec<_> = (0..diagram.arcs.len()).filter(|&a| place(a) <= place(diagram.arcs[a].reverse)).collect();
    arcs.sort_by_key(|&arc| (diagram.arcs[arc].origin, diagram.terminus(arc)));
    let mut colours = PALETTE.into_iter().cycle();
    let edge = |arc: usize| {
        let reverse = diagram.arcs[arc].reverse;
        Edge { arc, reverse, colour: if reverse == arc { None } else { colours.next() }.unwrap_or_default() }
    };
    arcs.into_iter().map(edge).collect()
}
