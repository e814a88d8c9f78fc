//! The orbit of one vector b under a group that fixes a subspace W pointwise.
//!
//! The stabiliser of the coset b + W acts on it by translations, which form a subspace T of W. So the orbit is a union
//! of cosets of T, one in each coset of W that it meets, and a tree on V/W and a basis of T describe it. All levels of
//! GL(n,2) together thus store 2^(n+1) points, and not n·2^n.

use super::forest::Forest;
use crate::comparison::multiplier::Multiplier;
use crate::comparison::subspaces::vector_at;
use crate::linear::{Map, Space, Span, Vector};

/// An orbit with its transversal. The orbit of the coset is complete from the start, and T is learnt.
pub(in crate::comparison) struct Level {
    space: Space,
    pub(super) base: Vector,
    /// The subspace W.
    pub(super) fixed: Span,
    pub(super) tree: Forest,
    pub(super) cosets: Vec<Vector>,
    /// The subspace T.
    shifts: Span,
    /// For each vector t of its basis, an element that carries b to b + t.
    pub(super) shifters: Vec<Map>,
    prepared_shifters: Vec<Multiplier>,
}

impl Level {
    pub(super) fn new(space: &Space, generators: &[Map], base: Vector, fixed: Span) -> Self {
        let mut tree = Forest::new(space, generators, &fixed);
        let cosets = tree.grow(tree.point(base));
        Self {
            space: *space,
            base,
            fixed,
            tree,
            cosets,
            shifts: Span::zero(space),
            shifters: Vec::new(),
            prepared_shifters: Vec::new(),
        }
    }

    pub(super) fn generators(&self) -> &[Map] {
        self.tree.generators()
    }

    /// The number of translations.
    pub(super) fn shift_count(&self) -> usize {
        (self.space.prime() as usize).pow(self.shifters.len() as u32)
    }

    /// The number of vectors in the orbit.
    pub fn length(&self) -> usize {
        self.cosets.len() * self.shift_count()
    }

    /// The vectors of the orbit.
    pub fn vectors(&self) -> impl Iterator<Item = Vector> {
        let space = &self.space;
        self.cosets.iter().flat_map(move |&coset| {
            let first = self.first_vector(coset);
            (0..self.shift_count())
                .map(move |rank| space.add(first, space.image(vector_at(space, rank), self.shifts.basis())))
        })
    }

    /// An element that carries b to `vector`, if that lies in the orbit.
    pub fn transversal(&self, vector: Vector) -> Option<Map> {
        let (space, coset) = (&self.space, self.tree.point(vector));
        let first = self.tree.contains(coset).then(|| self.first_vector(coset))?;
        // The path fixes W, so the shift may come before it.
        let mut element = space.identity();
        self.shift(&mut element, space.sub(vector, first))?;
        self.tree.carry(&mut element[..space.dimension()], coset);
        Some(element)
    }

    /// The image of b under the path of a coset.
    fn first_vector(&self, coset: Vector) -> Vector {
        let mut vector = [self.base];
        self.tree.carry(&mut vector, coset);
        vector[0]
    }

    /// Multiplies `map` by an element of the group, such that it fixes b. `None` if it takes b out of the orbit.
    pub(super) fn divide(&self, map: &mut Map) -> Option<()> {
        let space = &self.space;
        self.tree.divide(map, self.tree.point(space.image(self.base, map)))?;
        self.shift(map, space.sub(self.base, space.image(self.base, map)))
    }

    /// The same for an element of the group. If it shows a new translation, it is kept for that, and nothing is left.
    pub(super) fn divide_or_learn(&mut self, mut element: Map) -> Option<Map> {
        let space = &self.space;
        let coset = self.tree.point(space.image(self.base, &element));
        self.tree.divide(&mut element, coset).expect("the orbit of the coset is complete");
        if self.shifts.extend(space, space.sub(space.image(self.base, &element), self.base)) {
            self.shifters.push(element);
            self.prepared_shifters.push(Multiplier::new(space, &element));
            return None;
        }
        self.divide(&mut element).map(|()| element)
    }

    /// Multiplies `map` by an element that translates b + W by `shift`. `None` unless that lies in T.
    fn shift(&self, map: &mut Map, shift: Vector) -> Option<()> {
        let space = &self.space;
        if shift == 0 {
            return Some(());
        }
        let coordinates = self.shifts.contains(space, shift).then(|| space.image(shift, self.shifts.coordinates()))?;
        for (axis, shifter) in self.shifters.iter().enumerate() {
            match space.entry(coordinates, axis) {
                0 => {}
                1 => self.prepared_shifters[axis].apply(space, &mut map[..space.dimension()]),
                exponent => *map = space.times_power(map, shifter, exponent as usize),
            }
        }
        Some(())
    }
}
