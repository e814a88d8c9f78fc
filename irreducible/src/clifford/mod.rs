//! A few lines that an irreducible solvable group singles out, found by Clifford theory.
//!
//! A line here is a subspace with the structure of a field K of which it is one copy. Everything is defined by the group
//! alone, up to the group's own action. So a matrix that carries one group to another carries the orbits of these lines
//! to the other's. No more is needed for the canonical form to be right; the theory only keeps the orbits few and short.

mod block;
mod component;
mod eigenlines;

use crate::linear::{Ambient, Span, Vector};
use crate::solvable::Polycyclic;
use block::Block;

/// The space as K^N, on which the group permutes some blocks of coordinates and is semilinear on each.
pub(super) struct Decomposition {
    /// K^N.
    pub extended: Ambient,
    /// Its axes, as vectors of GF(q)^n.
    pub basis: Span,
    /// The group in that basis.
    pub group: Polycyclic,
    /// A vector on one line of each orbit that the group singles out.
    pub lines: Vec<Vector>,
}

pub(super) fn decompose(ambient: &Ambient, group: &Polycyclic) -> Decomposition {
    let space = &ambient.space;
    let (block, symplectic) = Block::smallest(ambient, group);
    let size = block.ambient.space.dimension();
    let mut basis = Span::zero(space);
    block.basis[..size].iter().for_each(|&vector| _ = basis.extend(space, vector));
    // The images of the block are independent, so one vector tells whether an image is new.
    let mut next = 0;
    while !basis.is_all(space) {
        for term in group.terms() {
            if basis.extend(space, space.image(basis.basis()[next], &term.map)) {
                (next + 1..next + size).for_each(|i| _ = basis.extend(space, space.image(basis.basis()[i], &term.map)));
            }
        }
        next += size;
    }
    let lines = eigenlines::of(&block, &symplectic).into_iter().map(|line| space.adopt(&block.ambient.space, line));
    Decomposition {
        extended: Ambient::new(block.ambient.field, space.dimension() / block.ambient.degree()),
        group: group.image(|_, map| Some(space.sandwich(basis.basis(), map, basis.coordinates()))),
        lines: lines.collect(),
        basis,
    }
}
