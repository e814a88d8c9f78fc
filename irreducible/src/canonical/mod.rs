//! A canonical form for irreducible solvable subgroups of GL(n,q) under conjugacy. It replaces Eick and Höfling's
//! Algorithms 2 and 3, and needs neither abstract isomorphisms nor automorphism groups.
//!
//! The search chooses a basis b1, b2, … in one orbit on vectors, as nauty chooses a labelling. Each new vector is the
//! image of an earlier one under an element of the group that is known only on b1 … bj, so a path spells a few
//! elements and their standard basis together. An image that may lie in the span so far is taken to be the least such,
//! and its coordinates join the node's trace. Only the best traces are followed, and only one vector from each orbit of
//! the stabiliser of the basis so far. Two leaves with one certificate give an element of the normaliser, which prunes.

mod cell;
mod certificate;
mod colouring;
mod hash;

use std::cmp::Ordering;

use cell::{Cell, Choice};
pub(super) use certificate::Certificate;
use certificate::Level;
use colouring::Colouring;
use hash::mix;
use rustc_hash::FxHashMap;

use super::linear::{Ambient, Map, Span, Vector};
use super::solvable::Polycyclic;

/// The most elements that are spun for one choice. It covers the field automorphisms in ΓL(1,2^16).
const MOST_LOOKED_AHEAD: u64 = 16;

/// What the search finds out about a group.
pub(super) struct CanonicalForm {
    /// Two groups have the same one just if they are conjugate in GL(n,q).
    pub certificate: Certificate,
    /// Conjugate groups are equal when each is written in its own such basis.
    pub basis: Span,
    /// With the group and the scalars, these generate its normaliser.
    pub normalising: Vec<Map>,
}

/// Time and memory are at least q^n, since all vectors are coloured. The tree has depth n, and a node can have a child
/// for each vector of an orbit.
pub(super) fn canonical_form(ambient: &Ambient, group: &Polycyclic) -> CanonicalForm {
    let colouring = Colouring::new(&ambient.space, group);
    let mut search = BasisSearch {
        ambient,
        group,
        colouring: &colouring,
        levels: Vec::new(),
        best_trace: Vec::new(),
        leaves: FxHashMap::default(),
        symmetries: vec![ambient.scalar],
    };
    let starts = colouring.smallest_class().into_iter().map(|orbit| (0, orbit[0]));
    search.branch(Cell::new(&ambient.space, group, starts, |_| 0), &Span::zero(&ambient.space), &[], None);
    let (certificate, basis) = search.leaves.into_iter().min_by(|a, b| a.0.cmp(&b.0)).expect("some leaf is reached");
    CanonicalForm { certificate, basis, normalising: search.symmetries.split_off(1) }
}

/// An element of the group of which only the images of the first `known` basis vectors are settled.
#[derive(Clone, Copy)]
struct Partial {
    element: Map,
    known: usize,
}

struct BasisSearch<'a> {
    ambient: &'a Ambient,
    group: &'a Polycyclic,
    colouring: &'a Colouring,
    levels: Vec<Level>,
    best_trace: Vec<u64>,
    /// A basis for each certificate met under the best trace.
    leaves: FxHashMap<Certificate, Span>,
    symmetries: Vec<Map>,
}

impl BasisSearch<'_> {
    fn base(&self) -> impl Iterator<Item = Vector> {
        self.levels.iter().map(|level| level.orbit.points()[0])
    }

    /// Tries the choices of a cell as the next image of the partial element `moving`, or as the first vector.
    /// Returns the depth at which the search goes on.
    fn branch(&mut self, mut cell: Cell, span: &Span, partials: &[Partial], moving: Option<usize>) -> usize {
        let space = &self.ambient.space;
        let depth = self.levels.len();
        // How many of the symmetries the cell has been told about.
        let mut merged = 0;
        for i in 0..cell.choices.len() {
            let choice = cell.choices[i];
            if i > 0 {
                for symmetry in &self.symmetries[merged..] {
                    if self.base().all(|vector| space.image(vector, symmetry) == vector) {
                        cell.merge(space, symmetry);
                    }
                }
                merged = self.symmetries.len();
                if !cell.is_first(&choice) {
                    continue;
                }
            }
            let mut partials = partials.to_vec();
            if let Some(moving) = moving {
                self.settle(&mut partials[moving], choice.position);
            }
            let resume = self.visit(&choice, span.clone(), partials);
            self.levels.pop();
            if resume < depth {
                return resume;
            }
        }
        depth
    }

    /// Appends a vector to the basis and explores the node that results. The caller pops the new level.
    fn visit(&mut self, choice: &Choice, mut span: Span, mut partials: Vec<Partial>) -> usize {
        let space = &self.ambient.space;
        let depth = self.levels.len();
        self.ambient.extend(&mut span, choice.vector);
        let (orbit, stabiliser) = self.stabiliser().stabiliser(space, choice.vector);
        self.levels.push(Level { orbit, stabiliser });
        let trace = partials.iter_mut().fold(choice.colour, |trace, partial| self.advance(partial, &span, trace));
        match self.best_trace.get(depth).map_or(Ordering::Less, |best| trace.cmp(best)) {
            Ordering::Greater => return depth,
            Ordering::Equal => {}
            Ordering::Less => {
                self.best_trace.truncate(depth);
                self.best_trace.push(trace);
                self.leaves.clear();
            }
        }
        if span.is_all(space) {
            return self.leaf(span);
        }
        // If each element so far is settled on the span, it keeps it. By irreducibility some new one does not.
        let moving = self.with_fewest_images(&partials).unwrap_or_else(|| {
            partials.push(Partial { element: space.identity(), known: 0 });
            partials.len() - 1
        });
        let outside = self.images(&partials[moving]).filter(|&(_, image)| !span.contains(space, image));
        let mut cell = Cell::new(space, self.stabiliser(), outside, |vector| self.colour(vector));
        self.look_ahead(&mut cell, &span, &partials[moving]);
        self.branch(cell, &span, &partials, Some(moving))
    }

    /// Of the partial elements that leave a basis vector open, the first with the fewest images for it.
    fn with_fewest_images(&self, partials: &[Partial]) -> Option<usize> {
        let images = |partial: &Partial| Some(self.levels.get(partial.known)?.orbit.points().len());
        let open = partials.iter().enumerate().filter_map(|(i, partial)| Some((images(partial)?, i)));
        open.min().map(|(_, i)| i)
    }

    /// Where a choice leaves few elements open, colours it by how each of them would spin the span. Without this, a
    /// group with long orbits and small stabilisers, such as ΓL(1,q^n), ties on thousands of paths.
    fn look_ahead(&self, cell: &mut Cell, span: &Span, partial: &Partial) {
        let space = &self.ambient.space;
        let level = &self.levels[partial.known];
        if cell.choices.len() <= 2 || level.stabiliser.order() > MOST_LOOKED_AHEAD {
            return;
        }
        let open = level.stabiliser.elements(space);
        cell.refine(|position| {
            let coset = level.orbit.transversal_times(space, position, &partial.element);
            let spin = |first| self.spin(span.clone(), |vector| space.image(space.image(vector, first), &coset));
            open.iter().map(spin).fold(0, u64::wrapping_add)
        });
    }

    /// A hash of the matrix of an element on the least invariant subspace that contains the span.
    fn spin(&self, mut span: Span, element: impl Fn(Vector) -> Vector) -> u64 {
        let space = &self.ambient.space;
        let mut hash = 0;
        let mut next = 0;
        while next < span.dimension() {
            let image = element(span.basis()[next]);
            if span.contains(space, image) {
                hash = mix(mix(hash, next as u64), space.image(image, span.coordinates()));
            } else {
                self.ambient.extend(&mut span, image);
            }
            // The span is held over the prime field, with this many vectors for each one over GF(q).
            next += self.ambient.field.degree() as usize;
        }
        hash
    }

    fn stabiliser(&self) -> &Polycyclic {
        self.levels.last().map_or(self.group, |level| &level.stabiliser)
    }

    /// The possible images of the first basis vector that a partial element leaves open.
    fn images(&self, partial: &Partial) -> impl Iterator<Item = (usize, Vector)> {
        let points = self.levels[partial.known].orbit.points();
        points.iter().map(|&point| self.ambient.space.image(point, &partial.element)).enumerate()
    }

    /// Decides on one of [`BasisSearch::images`].
    fn settle(&self, partial: &mut Partial, position: usize) {
        partial.element =
            self.levels[partial.known].orbit.transversal_times(&self.ambient.space, position, &partial.element);
        partial.known += 1;
    }

    /// Settles images for as long as they can lie in the span, and folds their coordinates into the trace.
    fn advance(&self, partial: &mut Partial, span: &Span, mut trace: u64) -> u64 {
        let space = &self.ambient.space;
        while partial.known < self.levels.len() {
            let inside = self.images(partial).filter(|&(_, image)| span.contains(space, image));
            let least = inside.map(|(position, image)| (space.image(image, span.coordinates()), position)).min();
            let Some((coordinates, position)) = least else { break };
            trace = mix(trace, coordinates);
            self.settle(partial, position);
        }
        mix(trace, 0)
    }

    /// The colours of the vector plus each basis vector, and plus the sums of the first few.
    fn colour(&self, vector: Vector) -> u64 {
        let space = &self.ambient.space;
        let mut hash = 0;
        let mut sum = vector;
        for base in self.base() {
            sum = space.add(sum, base);
            hash = mix(hash, self.colouring.colour(space, space.add(vector, base)));
            hash = mix(hash, self.colouring.colour(space, sum));
        }
        hash
    }

    /// Records a basis. If an earlier one gave the same group, returns to where the two paths part.
    fn leaf(&mut self, basis: Span) -> usize {
        let space = &self.ambient.space;
        let certificate = certificate::certificate(space, &self.levels, &basis);
        let Some(earlier) = self.leaves.get(&certificate) else {
            self.leaves.insert(certificate, basis);
            return self.levels.len();
        };
        let symmetry = space.product(earlier.coordinates(), basis.basis());
        self.symmetries.push(symmetry);
        self.base().take_while(|&vector| space.image(vector, &symmetry) == vector).count()
    }
}
