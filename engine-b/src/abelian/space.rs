//! The layer (A/B)^m of a wreath product as a vector space, with A/B an elementary abelian section of the local group.

use algebra::{Perm, PointSet};

use crate::linear::{Field, Matrix, Subspace};
use crate::local::AbelianSection;
use crate::wreath::Blocks;

/// The layer. Each block has `rank` consecutive coordinates.
pub(crate) struct Space<'a, F: Field> {
    pub(super) field: F,
    pub(super) blocks: Blocks,
    pub(super) section: &'a AbelianSection,
    pub(super) dimension: usize,
    rank: usize,
    /// Elements for the multiples 1..p of each unit vector.
    multiples: Vec<Vec<Perm>>,
}

impl<'a, F: Field> Space<'a, F> {
    pub(crate) fn new(field: F, blocks: Blocks, section: &'a AbelianSection) -> Self {
        let units = (0..blocks.count).flat_map(|block| section.basis.iter().map(move |unit| blocks.embed(unit, block)));
        let multiples: Vec<_> =
            units.map(|unit| (1..field.prime()).map(|scalar| unit.pow(scalar.into())).collect()).collect();
        Self { field, blocks, section, dimension: multiples.len(), rank: section.basis.len(), multiples }
    }

    /// `perm` times an element of A^m with these coordinates.
    pub(super) fn shifted(&self, perm: &Perm, mut vector: F::Vector) -> Perm {
        let mut product = *perm;
        while let Some(position) = F::leading(&vector) {
            let scalar = F::entry(&vector, position);
            product *= self.multiples[position][usize::from(scalar) - 1];
            F::clear(&mut vector, position);
        }
        product
    }

    /// The coordinates of an element of A^m.
    pub(super) fn coordinates(&self, perm: &Perm) -> F::Vector {
        let mut vector = F::Vector::default();
        for block in 0..self.blocks.count {
            self.read_block(perm, block, &mut vector);
        }
        vector
    }

    #[inline]
    fn read_block(&self, perm: &Perm, block: usize, vector: &mut F::Vector) {
        let mut number = self.section.number(perm, block * self.blocks.size);
        for i in 0..self.rank - 1 {
            F::put(vector, block * self.rank + i, number % self.field.prime());
            number /= self.field.prime();
        }
        F::put(vector, (block + 1) * self.rank - 1, number);
    }

    /// The matrix of conjugation by `perm`.
    pub(super) fn matrix(&self, perm: &Perm) -> Matrix<F> {
        self.conjugation(perm, &perm.inverse())
    }

    /// The matrix by which `perm` acts on linear forms.
    pub(super) fn dual_matrix(&self, perm: &Perm) -> Matrix<F> {
        crate::linear::transpose::<F>(&self.conjugation(&perm.inverse(), perm))
    }

    fn conjugation(&self, perm: &Perm, inverse: &Perm) -> Matrix<F> {
        let mut matrix = vec![F::Vector::default(); self.dimension];
        for block in 0..self.blocks.count {
            for row in block * self.rank..(block + 1) * self.rank {
                let conjugate = *inverse * self.multiples[row][0] * *perm;
                self.read_block(&conjugate, self.blocks.image(perm, block), &mut matrix[row]);
            }
        }
        matrix
    }

    /// Whether a subspace projects onto the first block's coordinates.
    pub(super) fn covers_a_block(&self, subspace: &Subspace<F>) -> bool {
        subspace.basis().get(self.rank - 1).and_then(F::leading) == Some(self.rank - 1)
    }

    /// The other blocks on which each vector of a subspace is zero if it is zero on the first.
    pub(super) fn linked_blocks(&self, subspace: &Subspace<F>) -> PointSet {
        let zero_on_first = || subspace.basis().iter().filter(|vector| F::leading(vector) >= Some(self.rank));
        let is_zero_at = |position| zero_on_first().all(|vector| F::entry(vector, position) == 0);
        self.blocks
            .others()
            .iter()
            .filter(|block| (block * self.rank..(block + 1) * self.rank).all(is_zero_at))
            .collect()
    }
}
