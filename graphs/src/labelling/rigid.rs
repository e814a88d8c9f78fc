//! A quick proof that a Cayley graph has no automorphisms beyond its group, as most have not.
//!
//! Each vertex gets a colour that the stabiliser of vertex 0 must preserve, so a vertex with a colour of its own is
//! fixed. The fixed vertices form a block, which is a subgroup, so it is enough to find some that generate the group.
//! A collision of colours can only make the proof fail.

use algebra::PointSet;
use algebra::simd::{Bytes, Simd};

use crate::graph::{Graph, first, members};
use crate::lattice::Lattice;

/// A round tells about two bits of each vertex, so few colours are unique before this one.
const FIRST_TESTED_ROUND: u16 = 3;
const ROUNDS: u16 = 8;

/// True only if the regular group with this lattice is the whole automorphism group of its Cayley graph.
#[inline(always)]
pub(crate) fn is_proved_rigid(simd: impl Simd, graph: &Graph, lattice: &Lattice) -> bool {
    let vertices = first(graph.order);
    // A set that the stabiliser of 0 preserves: first the neighbours of 0, and then the lower half of the colours.
    let mut marked = graph.rows[0];
    let mut fixed = lattice.trivial();
    let mut colours = simd.select(PointSet(marked), &simd.splat(1), &Bytes::ZERO);
    for round in 0..ROUNDS {
        let mut marked_neighbours = Bytes::ZERO;
        for (count, row) in marked_neighbours.0.iter_mut().zip(graph.rows()) {
            *count = (row & marked).count_ones() as u8;
        }
        colours = simd.mix(&colours, &marked_neighbours, round.wrapping_mul(0x3c6f));
        marked = simd.less(&colours, &simd.splat(128)).0;
        if round < FIRST_TESTED_ROUND {
            continue;
        }
        let mut untested = vertices & !fixed.points;
        while let Some(vertex) = members(untested).next() {
            let alike = simd.equal(&colours, &simd.splat(colours.0[vertex])).0 & vertices;
            if alike == 1 << vertex {
                fixed = lattice.join(fixed, vertex);
            }
            untested &= !(alike | fixed.points);
        }
        if fixed.points == vertices {
            return true;
        }
    }
    false
}
