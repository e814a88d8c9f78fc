//! The rival systems above one system of pairs of blocks.
//!
//! Write (b, e) for the points of block b, and a_j, b_j for the blocks of pair j. A rival joins (a_j, e) to
//! (b_j, e + y_j) for a *twist* y, and that is its block 2j + e. The group keeps it just if adding the two entries of
//! each pair in the generators' shifts gives the coboundary of y. So rivals come in twos, y and y + 1. All that
//! describes them is affine in the point of the cohomology. Vectors here have one entry for each pair.

use std::cmp::Ordering;
use std::sync::{Mutex, OnceLock};

use algebra::{BlockSystem, Canonical, Group, Perm, PointSet};
use rustc_hash::FxHashMap;

use super::rewriting::coboundaries;
use super::ties::Tie;
use super::tops::{NamedTop, Tops};
use crate::UNPOISONED;
use crate::abelian::cohomology::{Cohomology, Extension};
use crate::linear::{AffineRows, Binary, Field, Matrix, Subspace, null_space};
use crate::quotient::{Letter, Presentation};
use crate::wreath::{Blocks, MAX_SIDE};

/// How a rival's top compares with the standard one, and a relabelling to its canonical conjugate.
type Verdict = (Ordering, Perm);

/// A block system of the top group with blocks of 2.
pub(super) struct Pairing {
    pairs: Vec<[usize; 2]>,
    /// Take a vector of the layer to its entries at the first block of each pair, and to the sums over the pairs.
    first_entries: Matrix<Binary>,
    sums: Matrix<Binary>,
    /// How each generator permutes the pairs, and the pairs whose first block it reaches from a second one.
    actions: Vec<Perm>,
    crossings: Vec<u32>,
    /// A basis of the top group's kernel on the pairs: the pairs that each element swaps, the element and its word.
    swaps: Vec<u32>,
    kernel: Vec<(Perm, Vec<Letter>)>,
    /// The rivals' tops met so far, by their kernel on the pairs and their reduced shifts.
    verdicts: Mutex<FxHashMap<Box<[u32]>, Verdict>>,
    tops: OnceLock<Tops>,
}

impl Pairing {
    /// Those on which the top group is not faithful. The others have no rival with a kernel.
    pub(super) fn all(top: &Group, blocks: &Blocks, presentation: &Presentation) -> Vec<Self> {
        let systems = top.minimal_blocks().into_iter().filter(|block| block.len() == 2);
        // A top group of degree 2 is primitive, but its two points are a pair.
        let systems = systems.chain((top.degree() == 2).then(|| PointSet::below(2)));
        let pairings = systems.map(|pair| Self::new(top, &BlockSystem::from_block(top, pair), blocks, presentation));
        pairings.filter(|pairing| !pairing.swaps.is_empty()).collect()
    }

    fn new(top: &Group, system: &BlockSystem, blocks: &Blocks, presentation: &Presentation) -> Self {
        let ends = |pair: &PointSet| [pair.0.trailing_zeros() as usize, pair.0.ilog2() as usize];
        let pairs: Vec<_> = system.blocks().iter().map(ends).collect();
        let is_first = |block| pairs[system.block_of(block)][0] == block;
        let sums: Vec<u32> = (0..blocks.count).map(|block| 1 << system.block_of(block)).collect();
        let first_entries = (0..blocks.count).map(|block| if is_first(block) { sums[block] } else { 0 }).collect();
        let pairs_of = |set: &mut dyn Iterator<Item = usize>| set.fold(0, |vector, block| vector | sums[block]);
        let (mut actions, mut crossings) = (Vec::new(), Vec::new());
        for generator in presentation.generators() {
            let images = || pairs.iter().map(|pair| blocks.image(generator, pair[0]));
            actions.push(Perm::from_fn(pairs.len(), |j| system.block_of(blocks.image(generator, pairs[j][0]))));
            crossings.push(pairs_of(&mut images().filter(|&block| !is_first(block))));
        }
        let (mut span, mut swaps, mut kernel) = (Subspace::zero(Binary), Vec::new(), Vec::new());
        for element in system.kernel(top).strong_generators() {
            let swapped = pairs_of(&mut element.support().iter());
            if span.insert(swapped) {
                let lifted = blocks.assemble(&element, |_| Perm::IDENTITY);
                swaps.push(swapped);
                kernel.push((lifted, presentation.word_for(&lifted)));
            }
        }
        Self {
            pairs,
            first_entries,
            sums,
            actions,
            crossings,
            swaps,
            kernel,
            verdicts: Mutex::default(),
            tops: OnceLock::new(),
        }
    }

    /// Compares a rival's top to the standard one.
    fn verdict(&self, top: &NamedTop, standard: &Canonical) -> Verdict {
        let key = top.name();
        if let Some(&known) = self.verdicts.lock().expect(UNPOISONED).get(&key) {
            return known;
        }
        let tops = self.tops.get_or_init(|| Tops::above(&Group::new(self.pairs.len(), &self.actions)));
        let (canonical, conjugator) = tops.canonical(top);
        let verdict = ((*canonical).cmp(standard), conjugator);
        self.verdicts.lock().expect(UNPOISONED).insert(key, verdict);
        verdict
    }
}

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
