//! Subspaces in reduced echelon form, so that equal subspaces are equal values.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::field::{Field, positions};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Subspace<F: Field> {
    field: F,
    pivots: u32,
    /// The basis vector of each pivot, and zero elsewhere.
    rows: F::Square,
}

impl<F: Field> Subspace<F> {
    pub(crate) fn zero(field: F) -> Self {
        Self { field, pivots: 0, rows: F::Square::default() }
    }

    pub(crate) fn full(field: F, dimension: usize) -> Self {
        Self::zero(field).with((0..dimension).map(|i| field.unit(i)))
    }

    /// The span of this subspace and some vectors.
    pub(crate) fn with(&self, vectors: impl IntoIterator<Item = F::Vector>) -> Self {
        let mut span = self.clone();
        for vector in vectors {
            span.insert(vector);
        }
        span
    }

    pub(crate) fn dimension(&self) -> usize {
        self.pivots.count_ones() as usize
    }

    /// A hash that does not depend on how many rows the field stores, since it decides which generators a group gets.
    pub(crate) fn stable_hash(&self) -> u64 {
        let first_rows: [_; 24] = std::array::from_fn(|i| self.rows.as_ref().get(i).copied().unwrap_or_default());
        FxBuildHasher.hash_one((self.field, self.pivots, first_rows))
    }

    /// The leading positions of the basis vectors, in increasing order.
    pub(crate) fn pivots(&self) -> impl Iterator<Item = usize> {
        positions(self.pivots)
    }

    pub(crate) fn basis(&self) -> impl Iterator<Item = F::Vector> {
        positions(self.pivots).map(|pivot| self.rows.as_ref()[pivot])
    }

    /// The positions below `dimension` that hold no pivot.
    pub(crate) fn free_positions(&self, dimension: usize) -> impl Iterator<Item = usize> {
        positions(!self.pivots & ((1 << dimension) - 1))
    }

    /// A basis of this subspace modulo a smaller one, reduced by the smaller one.
    pub(crate) fn basis_above(&self, smaller: &Self) -> impl Iterator<Item = F::Vector> {
        positions(self.pivots & !smaller.pivots).map(|pivot| self.rows.as_ref()[pivot])
    }

    /// The coordinates of a member, modulo `smaller`, on [`Subspace::basis_above`].
    pub(super) fn coordinates_above(&self, smaller: &Self, vector: F::Vector) -> F::Vector {
        let reduced = smaller.reduce(vector);
        let mut coordinates = F::Vector::default();
        for (i, pivot) in positions(self.pivots & !smaller.pivots).enumerate() {
            self.field.write(&mut coordinates, i, F::entry(&reduced, pivot));
        }
        coordinates
    }

    /// The representative of a coset that is zero at every pivot.
    #[inline]
    pub(crate) fn reduce(&self, vector: F::Vector) -> F::Vector {
        self.field.subtract(vector, self.field.combine(vector, F::support(&vector) & self.pivots, self.rows.as_ref()))
    }

    /// Reduces many vectors, a pivot at a time so that the compiler can work on several at once.
    #[inline(always)]
    pub(crate) fn reduce_all(&self, vectors: &mut [F::Vector]) {
        let field = self.field;
        for pivot in positions(self.pivots) {
            let row = field.scale(field.negative(1), self.rows.as_ref()[pivot]);
            vectors.iter_mut().for_each(|vector| *vector = field.add_multiple(*vector, F::entry(vector, pivot), row));
        }
    }

    #[inline]
    pub(crate) fn contains(&self, vector: F::Vector) -> bool {
        self.reduce(vector) == F::Vector::default()
    }

    /// Adds a vector, and says whether the subspace grew.
    pub(crate) fn insert(&mut self, vector: F::Vector) -> bool {
        let field = self.field;
        let reduced = self.reduce(vector);
        let Some(pivot) = F::leading(&reduced) else { return false };
        let row = field.scale(field.reciprocal(F::entry(&reduced, pivot)), reduced);
        for earlier in positions(self.pivots & ((1 << pivot) - 1)) {
            let other = &mut self.rows.as_mut()[earlier];
            *other = field.add_multiple(*other, field.negative(F::entry(other, pivot)), row);
        }
        self.rows.as_mut()[pivot] = row;
        self.pivots |= 1 << pivot;
        true
    }

    /// The image under an invertible matrix. Mostly that is this subspace again, which is quicker to test.
    pub(crate) fn image(&self, matrix: &[F::Vector]) -> Self {
        let images = || self.basis().map(|vector| self.field.apply(vector, matrix));
        if images().all(|image| self.contains(image)) { self.clone() } else { Self::zero(self.field).with(images()) }
    }

    /// The vectors of the whole space, of the given dimension, whose dot product with every member is zero.
    pub(crate) fn annihilator(&self, dimension: usize) -> Self {
        let field = self.field;
        Self::zero(field).with(self.free_positions(dimension).map(|column| {
            let mut vector = field.unit(column);
            for pivot in positions(self.pivots & ((1 << column) - 1)) {
                field.write(&mut vector, pivot, field.negative(F::entry(&self.rows.as_ref()[pivot], column)));
            }
            vector
        }))
    }

    /// Visits each of the pᵈ members once, in the order of a modular Gray code: one addition a member.
    #[inline]
    pub(crate) fn for_each(&self, mut visit: impl FnMut(F::Vector)) {
        let prime = u32::from(self.field.prime());
        let basis: Vec<_> = self.basis().collect();
        let size = prime.checked_pow(basis.len() as u32).expect("a subspace that is listed has under 2³² vectors");
        let mut vector = F::Vector::default();
        visit(vector);
        for mut count in 1..size {
            // The digit that changes is the number of times that p divides the count.
            let mut digit = 0;
            if prime == 2 {
                digit = count.trailing_zeros() as usize;
            } else {
                while count % prime == 0 {
                    count /= prime;
                    digit += 1;
                }
            }
            vector = self.field.add(vector, basis[digit]);
            visit(vector);
        }
    }
}
