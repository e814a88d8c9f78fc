//! The layer (A/B)^m of a wreath product as a vector space, with A/B an elementary abelian section of the local group.

use algebra::simd::{Bytes, Simd};
use algebra::{Order, Perm, PointSet, with_simd};

use crate::linear::{Field, Matrix, Subspace};
use crate::local::AbelianSection;
use crate::stage::Meeting;
use crate::wreath::{Blocks, MAX_SIDE};

/// The most elements that are tabulated for one run of coordinates.
const TABLE_SIZE: usize = 64;

/// Exchanges the points of each block of 2.
const SWAPS: Bytes = {
    let (mut images, mut point) = ([0; 64], 0);
    while point < 64 {
        images[point] = point as u8 ^ 1;
        point += 1;
    }
    Bytes(images)
};

/// The layer. Each block has `rank` consecutive coordinates.
pub(crate) struct Space<F: Field> {
    pub(super) field: F,
    pub(super) blocks: Blocks,
    pub(super) section: &'static AbelianSection,
    pub(super) dimension: usize,
    pub(super) rank: usize,
    /// An element for each unit vector.
    units: Vec<Perm>,
    /// The coordinates are split into runs of this length.
    run_length: usize,
    /// For each run, an element for each number that its entries can form.
    tables: Vec<Vec<Perm>>,
}

impl<F: Field> Space<F> {
    pub(crate) fn new(field: F, blocks: Blocks, section: &'static AbelianSection) -> Self {
        let on_block = |block| section.basis.iter().map(move |unit| blocks.embed(unit, block));
        let units: Vec<_> = (0..blocks.count).flat_map(on_block).collect();
        assert!(
            units.len() <= F::MAX_DIMENSION.min(MAX_SIDE),
            "a layer of dimension {} does not fit in a vector",
            units.len()
        );
        let run_length = TABLE_SIZE.ilog(field.prime().into()) as usize;
        let table = |run: &[Perm]| {
            let mut elements = vec![Perm::IDENTITY];
            for &unit in run {
                for earlier in 0..elements.len() * usize::from(field.prime() - 1) {
                    elements.push(elements[earlier] * unit);
                }
            }
            elements
        };
        let tables = units.chunks(run_length).map(table).collect();
        Self { field, blocks, section, dimension: units.len(), rank: section.basis.len(), units, run_length, tables }
    }

    /// The order of a subspace of this dimension.
    pub(super) fn order_of(&self, dimension: usize) -> Order {
        let mut exponents = Order::of(self.field.prime().into()).exponents();
        exponents.iter_mut().for_each(|exponent| *exponent *= dimension as u8);
        Order::from_exponents(exponents)
    }

    /// `perm` times an element of A^m with these coordinates.
    #[inline]
    pub(super) fn shifted(&self, perm: &Perm, vector: F::Vector) -> Perm {
        with_simd!(simd => self.shifted_on(simd, perm, vector))
    }

    /// As [`Self::shifted`], on a vector path that is already chosen.
    #[inline(always)]
    pub(super) fn shifted_on(&self, simd: impl Simd, perm: &Perm, vector: F::Vector) -> Perm {
        if self.blocks.size == 2 {
            let moved = PointSet(doubled_bits(self.field.number(&vector)));
            return simd.product(perm, &Perm::from_bytes(simd.select(moved, &SWAPS, Perm::IDENTITY.bytes())));
        }
        let mut product = *perm;
        let mut start = 0;
        for table in &self.tables {
            let number = self.field.digits(&vector, start, self.run_length.min(self.dimension - start));
            product = simd.product(&product, &table[number]);
            start += self.run_length;
        }
        product
    }

    /// The coordinates of an element of A^m.
    pub(super) fn coordinates(&self, perm: &Perm) -> F::Vector {
        let mut moved = perm.support();
        if self.blocks.size == 2 {
            return self.field.numbered(even_bits(moved.0));
        }
        let mut vector = F::Vector::default();
        while let Some(point) = moved.first() {
            let block = self.blocks.block_of(point);
            self.read_block(perm, block, &mut vector);
            moved -= PointSet::below((block + 1) * self.blocks.size);
        }
        vector
    }

    /// The coordinates of an element of A^m times any translations that lie below the layer.
    #[inline(always)]
    pub(super) fn coordinates_modulo_translations(&self, simd: impl Simd, perm: &Perm) -> F::Vector {
        if self.blocks.size == 2 {
            return self.field.numbered(even_bits(simd.support(perm).0));
        } else if !self.section.is_above_translations() {
            return self.translation_part(perm);
        }
        let mut vector = F::Vector::default();
        for block in 0..self.blocks.count {
            let number = self.section.number_modulo_translations(perm, block * self.blocks.size);
            self.put_number(&mut vector, block * self.rank, number);
        }
        vector
    }

    /// The t such that `perm` is an element that keeps the blocks' first points, times t. The layer must be the
    /// translations.
    pub(super) fn translation_part(&self, perm: &Perm) -> F::Vector {
        let mut vector = F::Vector::default();
        for block in 0..self.blocks.count {
            let point = perm.apply(block * self.blocks.size);
            let target = self.blocks.block_of(point);
            let number = self.section.translation_to(point - target * self.blocks.size);
            self.put_number(&mut vector, target * self.rank, number);
        }
        vector
    }

    #[inline]
    fn read_block(&self, perm: &Perm, block: usize, vector: &mut F::Vector) {
        self.put_number(vector, block * self.rank, self.section.number(perm, block * self.blocks.size));
    }

    /// Writes the coordinates of the section's element with this number from `start` on.
    #[inline]
    pub(super) fn put_number(&self, vector: &mut F::Vector, start: usize, mut number: u8) {
        for i in 0..self.rank - 1 {
            F::put(vector, start + i, number % self.field.prime());
            number /= self.field.prime();
        }
        F::put(vector, start + self.rank - 1, number);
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
        for (i, (row, &unit)) in matrix.iter_mut().zip(&self.units).enumerate() {
            self.read_block(&(*inverse * unit * *perm), self.blocks.image(perm, i / self.rank), row);
        }
        matrix
    }

    /// Whether a subspace projects onto the first block's coordinates.
    pub(super) fn covers_a_block(&self, subspace: &Subspace<F>) -> bool {
        // It does just if the first `rank` pivots are the first `rank` columns.
        subspace.basis().get(self.rank - 1).and_then(F::leading) == Some(self.rank - 1)
    }

    /// What the next step needs to know of a submodule.
    pub(super) fn meeting(&self, submodule: &Subspace<F>) -> Meeting {
        let linked_blocks = self.linked_blocks(submodule);
        // In a section of prime order, all constituents on a block have that block's kernel. So only linked blocks can
        // share one.
        let sharing = if self.rank == 1 { linked_blocks } else { self.blocks.others() };
        Meeting { summand: (submodule.dimension() > 0).then(|| sharing | PointSet::single(0)), linked_blocks }
    }

    /// The other blocks on which each vector of a subspace is zero if it is zero on the first.
    pub(super) fn linked_blocks(&self, subspace: &Subspace<F>) -> PointSet {
        // In an echelon basis, these span the vectors that are zero on the first block.
        let zero_on_first = || subspace.basis().iter().filter(|vector| F::leading(vector) >= Some(self.rank));
        let is_zero_at = |position| zero_on_first().all(|vector| F::entry(vector, position) == 0);
        self.blocks
            .others()
            .iter()
            .filter(|block| (block * self.rank..(block + 1) * self.rank).all(is_zero_at))
            .collect()
    }
}

/// Alternating runs of 1, 2, 4, … ones and zeros.
const RUNS: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0xffff_ffff,
];

/// Each of the low 32 bits twice.
#[inline]
fn doubled_bits(bits: usize) -> u64 {
    // Each round halves the runs and moves them apart, until bit i is at 2i. The factor 3 copies it to 2i + 1.
    3 * (0..5).rev().fold(bits as u64, |word, round| (word | (word << (1 << round))) & RUNS[round])
}

/// The bits in even positions, moved together.
#[inline(always)]
fn even_bits(word: u64) -> usize {
    // Each round joins neighbouring runs.
    (0..5).fold(word & RUNS[0], |bits, round| (bits | (bits >> (1 << round))) & RUNS[round + 1]) as usize
}
