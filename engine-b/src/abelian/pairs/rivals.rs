//! The rival systems above one system of pairs of blocks.
//!
//! Write (b, e) for the points of block b, and a_j, b_j for the blocks of pair j. A rival joins (a_j, e) to
//! (b_j, e + y_j) for a *twist* y, and that is its block 2j + e. The group keeps it just if adding the two entries of
//! each pair in the generators' shifts gives the coboundary of y. So rivals come in twos, y and y + 1. All that
//! describes them is affine in the point of the cohomology. Vectors here have one entry for each pair.

use std::cmp::Ordering;

use algebra::{Canonical, Perm};

use super::pairing::Pairing;
use super::rewriting::coboundaries;
use super::ties::Tie;
use super::tops::NamedTop;
use crate::abelian::cohomology::{Cohomology, Extension};
use crate::linear::{AffineRows, Binary, Field, Matrix, Subspace, null_space};
use crate::quotient::Presentation;
use crate::wreath::MAX_SIDE;

/// A pairing on which a submodule M is constant, and whose kernel is no smaller than M.
pub(super) struct Rivalry<'a> {
    pairing: &'a Pairing,
    /// M on the pairs.
    submodule: Subspace<Binary>,
    /// The pairing's swaps modulo M.
    swaps: Vec<u32>,
    /// For a point: one obstruction for each generator, all zero if there are rivals; the first twist; and the shifts
    /// on that rival's blocks of the generators, and modulo M of the elements above the pairing's kernel.
    table: AffineRows<Binary>,
}

impl<'a> Rivalry<'a> {
    pub(super) fn all(
        pairings: &'a [Pairing],
        extension: &Extension<Binary>,
        cohomology: &Cohomology<Binary>,
    ) -> Vec<Self> {
        let basis = cohomology.submodule.basis();
        let competes = |pairing: &&Pairing| {
            pairing.swaps.len() >= basis.len() && basis.iter().all(|vector| Binary.apply(vector, &pairing.sums) == 0)
        };
        pairings.iter().filter(competes).map(|pairing| Self::new(pairing, extension, cohomology)).collect()
    }

    fn new(pairing: &'a Pairing, extension: &Extension<Binary>, cohomology: &Cohomology<Binary>) -> Self {
        let first = |vector: &u32| Binary.apply(vector, &pairing.first_entries);
        let submodule = Subspace::spanned_by(Binary, cohomology.submodule.basis().iter().map(first));
        let coboundaries = coboundaries(pairing.pairs.len(), &pairing.actions, &Subspace::zero(Binary));
        let count = pairing.actions.len();
        let (mut rows, mut values) = (Vec::new(), Vec::new());
        for point in std::iter::once(0).chain((0..cohomology.dimension).map(Binary::unit)) {
            let (shifts, start) = (extension.shifts(cohomology, &point), rows.len());
            rows.extend(shifts.iter().map(|shift| Binary.apply(shift, &pairing.sums)).chain([0]));
            coboundaries.reduce(&mut rows[start..]);
            let twist = rows[start + count];
            let on_rival = |(shift, crossing): (&u32, &u32)| {
                first(shift) ^ (crossing & (Binary.apply(shift, &pairing.sums) ^ twist))
            };
            rows.extend(shifts.iter().zip(&pairing.crossings).map(on_rival));
            extension.evaluate_at(cohomology, &point, &mut values);
            for ((involution, word), swap) in pairing.kernel.iter().zip(&pairing.swaps) {
                let shift = Presentation::value_between(involution, word, &Perm::IDENTITY, &values);
                rows.push(submodule.reduce(first(&extension.space.coordinates(&shift)) ^ (swap & twist)));
            }
        }
        let swaps: Vec<_> = pairing.swaps.iter().map(|&swap| submodule.reduce(swap)).collect();
        Self { pairing, submodule, table: AffineRows::through(Binary, 2 * count + 1 + swaps.len(), rows), swaps }
    }

    /// The rivals of a point's group, two or none. Leaves the table's value in `row`.
    #[inline]
    pub(super) fn rivals<'s>(&'s self, point: u32, row: &mut Vec<u32>) -> impl Iterator<Item = Rival<'s>> + use<'s> {
        self.table.evaluate(point, row);
        let is_obstructed = row[..self.pairing.actions.len()].iter().fold(0, |all, obstruction| all | obstruction) != 0;
        [0, !0].into_iter().filter(move |_| !is_obstructed).map(|flip| Rival { rivalry: self, flip })
    }
}

/// One of the two rivals above a pairing.
#[derive(Clone, Copy)]
pub(super) struct Rival<'a> {
    rivalry: &'a Rivalry<'a>,
    /// What is added to the first twist: all zeros or all ones.
    flip: u32,
}

impl Rival<'_> {
    /// The shifts modulo M of the elements above the pairing's kernel. The rival's kernel is where they vanish.
    #[inline]
    fn kernel_shifts(&self, row: &[u32]) -> impl Iterator<Item = u32> {
        let swaps = &self.rivalry.swaps;
        row[row.len() - swaps.len()..].iter().zip(swaps).map(|(shift, swap)| shift ^ (swap & self.flip))
    }

    /// Compares the order of the rival's kernel to that of M.
    #[inline]
    pub(super) fn compare_kernel(&self, row: &[u32]) -> Ordering {
        let rank_at_a_draw = self.rivalry.swaps.len() - self.rivalry.submodule.dimension();
        let (mut basis, mut rank) = ([0; MAX_SIDE / 2], 0);
        for shift in self.kernel_shifts(row) {
            basis[rank] = basis[..rank].iter().fold(shift, |rest: u32, &earlier| rest.min(rest ^ earlier));
            rank += usize::from(basis[rank] != 0);
            if rank > rank_at_a_draw {
                break;
            }
        }
        rank_at_a_draw.cmp(&rank)
    }

    /// Compares the rival's top to the standard one, of the same order. Fails with the answer unless they are conjugate.
    pub(super) fn compare_top(&self, point: u32, standard: &Canonical, row: &mut Vec<u32>) -> Result<Tie, Ordering> {
        let (Rivalry { pairing, submodule, table, .. }, count) = (self.rivalry, self.rivalry.pairing.actions.len());
        table.evaluate(point, row);
        let mut top_kernel = submodule.clone();
        top_kernel.extend(self.kernel_shifts(row));
        let shifts = row[count + 1..].iter().zip(&pairing.crossings);
        let mut reduced = Vec::with_capacity(count + 1);
        reduced.extend(shifts.map(|(shift, crossing)| top_kernel.reduce(shift ^ (crossing & self.flip))).chain([0]));
        coboundaries(pairing.pairs.len(), &pairing.actions, &top_kernel).reduce(&mut reduced);
        // The reduced shifts belong to the numbering in which the two blocks of these pairs change places.
        let renumbered = reduced.pop().expect("the place that was added");
        let (ordering, conjugator) = pairing.verdict(&NamedTop { kernel: top_kernel, shifts: reduced }, standard);
        if ordering != Ordering::Equal {
            return Err(ordering);
        }
        let twist = row[count] ^ self.flip;
        let mut images = [0; 2 * MAX_SIDE];
        for (j, pair) in pairing.pairs.iter().enumerate() {
            for (side, offset) in [renumbered, renumbered ^ twist].into_iter().enumerate() {
                for e in 0..2 {
                    let block = conjugator.apply(2 * j + ((e ^ (offset >> j) as usize) & 1));
                    images[2 * pair[side] + e] = 2 * block + side;
                }
            }
        }
        let blocks_of_pair = |j: usize| (1 << conjugator.apply(2 * j)) | (1 << conjugator.apply(2 * j + 1));
        let spread: Matrix<Binary> = (0..pairing.pairs.len()).map(blocks_of_pair).collect();
        let kernel = null_space(Binary, &self.kernel_shifts(row).collect::<Vec<_>>()).into_iter();
        let kernel = kernel.map(|sum| Binary.apply(&Binary.apply(&sum, &pairing.swaps), &spread));
        Ok(Tie {
            relabelling: Perm::from_fn(2 * standard.degree(), |point| images[point]),
            submodule: Subspace::spanned_by(Binary, kernel),
        })
    }
}
