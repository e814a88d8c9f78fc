//! The rival systems above one system of pairs of blocks.
//!
//! Write (b, e) for the points of block b, and a_j, b_j for the blocks of pair j. A rival joins (a_j, e) to
//! (b_j, e + y_j) for a *twist* y, and that is its block 2j + e. The group keeps it just if adding the two entries of
//! each pair in the generators' shifts gives the coboundary of y. So rivals come in twos, y and y + 1. All that
//! describes them is affine in the point of the cohomology. Vectors here have one entry for each pair.

use std::cmp::Ordering;

use algebra::{Canonical, Perm, PointSet};

use super::coboundaries::Coboundaries;
use super::pairing::{KernelElement, Pairing, Verdict};
use super::rewriting::element;
use super::ties::Tie;
use super::tops::NamedTop;
use crate::abelian::cohomology::{Cohomology, Extension};
use crate::linear::{AffineRows, Binary, Field, Matrix, Subspace, null_space};
use crate::quotient::Presentation;
use crate::wreath::MAX_SIDE;

/// The rivals above one pairing, for all groups that meet the layer in one submodule M.
pub(super) struct RivalTable<'a> {
    pairing: &'a Pairing,
    /// M on the pairs.
    submodule: Subspace<Binary>,
    /// The pairs that each element of the basis of the pairing's kernel exchanges, modulo M.
    swaps: Vec<u32>,
    /// The [`Row`] of each point, with its fields one after the other.
    rows: AffineRows<Binary>,
}

/// What describes the rivals of one group. The shifts are those on the blocks of the rival with this twist.
#[derive(Clone, Copy)]
pub(super) struct Row<'r> {
    /// For each generator, the sums of its shift modulo coboundaries. There are rivals just if all are zero.
    obstructions: &'r [u32],
    twist: u32,
    generator_shifts: &'r [u32],
    /// Modulo M, for the group's elements above the basis of the pairing's kernel.
    kernel_shifts: &'r [u32],
}

impl<'a> RivalTable<'a> {
    /// The tables of the pairings on which M is constant, and whose kernel is no smaller than M. Above the others every
    /// rival has a smaller kernel than M, and so a larger top.
    pub(super) fn all(
        pairings: &'a [Pairing],
        extension: &Extension<Binary>,
        cohomology: &Cohomology<Binary>,
    ) -> Vec<Self> {
        let basis = cohomology.submodule.basis();
        let competes = |pairing: &&Pairing| {
            pairing.kernel.len() >= basis.len() && basis.iter().all(|vector| pairing.sums(vector) == 0)
        };
        pairings.iter().filter(competes).map(|pairing| Self::new(pairing, extension, cohomology)).collect()
    }

    fn new(pairing: &'a Pairing, extension: &Extension<Binary>, cohomology: &Cohomology<Binary>) -> Self {
        let on_pairs = cohomology.submodule.basis().iter().map(|vector| pairing.first_entries(vector));
        let submodule = Subspace::spanned_by(Binary, on_pairs);
        let coboundaries = Coboundaries::new(pairing.pairs.len(), &pairing.actions, &Subspace::zero(Binary));
        let mut rows = Vec::new();
        let mut obstructions = Vec::with_capacity(pairing.actions.len() + 1);
        let mut letter_values = Vec::new();
        // An affine function is known by its values at 0 and at the unit vectors.
        for point in std::iter::once(0).chain((0..cohomology.dimension).map(Binary::unit)) {
            let shifts = extension.shifts(cohomology, &point);
            obstructions.clear();
            obstructions.extend(shifts.iter().map(|shift| pairing.sums(shift)));
            let twist = coboundaries.reduce(&mut obstructions);
            rows.extend_from_slice(&obstructions);
            rows.push(twist);

            // At a crossed pair, (a_j, e) lands in the second block: the shift there counts, and so does the twist.
            rows.extend(
                shifts
                    .iter()
                    .zip(&pairing.crossings)
                    .map(|(shift, crossed)| pairing.first_entries(shift) ^ (crossed & (pairing.sums(shift) ^ twist))),
            );

            // These elements keep each pair, so if there is a rival their shifts have equal entries on it.
            extension.evaluate_at(cohomology, &point, &mut letter_values);
            for KernelElement { swapped, lift, word } in &pairing.kernel {
                // The lift is an involution, so this is the quotient of the group's element by it.
                let quotient = Presentation::value_between(lift, word, &Perm::IDENTITY, &letter_values);
                let shift = extension.space.coordinates(&quotient);
                rows.push(submodule.reduce(pairing.first_entries(&shift) ^ (swapped & twist)));
            }
        }
        let width = rows.len() / (1 + cohomology.dimension);
        let swaps = pairing.kernel.iter().map(|element| submodule.reduce(element.swapped)).collect();
        Self { pairing, submodule, swaps, rows: AffineRows::through(Binary, width, rows) }
    }

    /// The row of a point's group, which is written to `buffer`.
    #[inline(always)]
    pub(super) fn row<'r>(&self, point: u32, buffer: &'r mut Vec<u32>) -> Row<'r> {
        self.rows.evaluate(point, buffer);
        let generator_count = self.pairing.actions.len();
        let (obstructions, rest) = buffer.split_at(generator_count);
        let (&twist, rest) = rest.split_first().expect("a row has a twist");
        let (generator_shifts, kernel_shifts) = rest.split_at(generator_count);
        Row { obstructions, twist, generator_shifts, kernel_shifts }
    }

    /// The two rivals of a group whose row is not obstructed.
    #[inline]
    pub(super) fn rivals(&self) -> [Rival<'_>; 2] {
        [Rival { table: self, flip: 0 }, Rival { table: self, flip: !0 }]
    }
}

impl Row<'_> {
    /// Whether the group has no rival above the pairing.
    #[inline]
    pub(super) fn is_obstructed(&self) -> bool {
        self.obstructions.iter().fold(0, |all, obstruction| all | obstruction) != 0
    }
}

/// One of the two rivals above a pairing.
#[derive(Clone, Copy)]
pub(super) struct Rival<'a> {
    pub(super) table: &'a RivalTable<'a>,
    /// What is added to the row's twist: all zeros or all ones. It changes an element's shift at the pairs it crosses.
    flip: u32,
}

impl Rival<'_> {
    /// The matrix of the map that takes an element of the pairing's kernel to the shift, modulo M, of the group's
    /// elements above it. The rival's kernel is isomorphic to the kernel of that map.
    #[inline]
    fn kernel_shifts(&self, row: Row) -> impl Iterator<Item = u32> {
        row.kernel_shifts.iter().zip(&self.table.swaps).map(|(shift, swapped)| shift ^ (swapped & self.flip))
    }

    /// Compares the order of the rival's kernel to that of M.
    #[inline]
    pub(super) fn compare_kernel(&self, row: Row) -> Ordering {
        // By rank and nullity, the orders are equal at this rank.
        let rank_if_equal = self.table.swaps.len() - self.table.submodule.dimension();
        let mut basis = [0; MAX_SIDE / 2];
        let mut rank = 0;
        for shift in self.kernel_shifts(row) {
            // Adding a vector makes a number smaller just if it clears that vector's highest bit, which is its pivot.
            basis[rank] = basis[..rank].iter().fold(shift, |rest: u32, &earlier| rest.min(rest ^ earlier));
            rank += usize::from(basis[rank] != 0);
            if rank > rank_if_equal {
                break;
            }
        }
        rank_if_equal.cmp(&rank)
    }

    /// Compares the rival's top to the standard one, which must have the same order.
    pub(super) fn compare_top(&self, row: Row, standard: &Canonical) -> Verdict {
        let pairing = self.table.pairing;
        let mut top = self.top(row);
        let renumbered = top.reduce_shifts(pairing.pairs.len(), &pairing.actions);
        match pairing.verdict(&top, standard) {
            Verdict::Conjugate { conjugator } => {
                // The verdict is on the top with reduced shifts, in which the blocks above these pairs changed places.
                let renumbering = element(pairing.pairs.len(), &Perm::IDENTITY, renumbered);
                Verdict::Conjugate { conjugator: renumbering * conjugator }
            }
            unequal => unequal,
        }
    }

    /// The rival as a standard system, given a permutation of its blocks that carries its top to the standard one.
    pub(super) fn tie(&self, row: Row, conjugator: &Perm) -> Tie {
        Tie { relabelling: self.relabelling(row, conjugator), submodule: self.relabelled_kernel(row, conjugator) }
    }

    /// The action on the rival's blocks.
    fn top(&self, row: Row) -> NamedTop {
        // The elements that keep each pair are those above the pairing's kernel, M among them.
        let mut kernel = self.table.submodule.clone();
        kernel.extend(self.kernel_shifts(row));
        let crossings = &self.table.pairing.crossings;
        // The reduction of the shifts needs one more place.
        let mut shifts = Vec::with_capacity(crossings.len() + 1);
        shifts.extend(row.generator_shifts.iter().zip(crossings).map(|(shift, crossed)| shift ^ (crossed & self.flip)));
        NamedTop { kernel, shifts }
    }

    /// Carries the rival's blocks to the standard ones, as `conjugator` numbers them. A point in the second block of a
    /// pair becomes the second of its new block.
    fn relabelling(&self, row: Row, conjugator: &Perm) -> Perm {
        let pairs = &self.table.pairing.pairs;
        let twist = row.twist ^ self.flip;
        let mut images = [0; 2 * MAX_SIDE];
        for (j, &[first, second]) in pairs.iter().enumerate() {
            let y_j = usize::from(Binary::entry(&twist, j));
            for e in 0..2 {
                // The rival's block 2j + e is {(a_j, e), (b_j, e + y_j)}.
                let new_block = conjugator.apply(2 * j + e);
                images[2 * first + e] = 2 * new_block;
                images[2 * second + (e ^ y_j)] = 2 * new_block + 1;
            }
        }
        Perm::from_fn(4 * pairs.len(), |point| images[point])
    }

    /// The rival's kernel after the relabelling, as a submodule of the layer.
    fn relabelled_kernel(&self, row: Row, conjugator: &Perm) -> Subspace<Binary> {
        // An element of it that exchanges the blocks of pair j exchanges the points of both rival blocks above j.
        let new_blocks = |swapped: u32| {
            let above = |j| Binary::unit(conjugator.apply(2 * j)) | Binary::unit(conjugator.apply(2 * j + 1));
            PointSet(swapped.into()).iter().fold(0, |blocks, j| blocks | above(j))
        };
        let basis: Matrix<Binary> = self.table.pairing.kernel.iter().map(|element| element.swapped).collect();
        let combinations = null_space(Binary, &self.kernel_shifts(row).collect::<Vec<_>>());
        Subspace::spanned_by(Binary, combinations.iter().map(|sum| new_blocks(Binary.apply(sum, &basis))))
    }
}
