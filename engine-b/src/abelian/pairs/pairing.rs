//! A system of pairs of blocks, with all that does not depend on the group above the top group.

use std::cmp::Ordering;
use std::sync::{Mutex, OnceLock};

use algebra::{BlockSystem, Canonical, Group, Perm, PointSet};
use rustc_hash::FxHashMap;

use super::tops::{NamedTop, Tops};
use crate::UNPOISONED;
use crate::linear::{Binary, Matrix, Subspace};
use crate::quotient::{Letter, Presentation};
use crate::wreath::Blocks;

/// How a rival's top compares with the standard one, and a relabelling to its canonical conjugate.
type Verdict = (Ordering, Perm);

/// A block system of the top group with blocks of 2.
pub(super) struct Pairing {
    pub(super) pairs: Vec<[usize; 2]>,
    /// Take a vector of the layer to its entries at the first block of each pair, and to the sums over the pairs.
    pub(super) first_entries: Matrix<Binary>,
    pub(super) sums: Matrix<Binary>,
    /// How each generator permutes the pairs, and the pairs whose first block it reaches from a second one.
    pub(super) actions: Vec<Perm>,
    pub(super) crossings: Vec<u32>,
    /// A basis of the top group's kernel on the pairs: the pairs that each element swaps, the element and its word.
    pub(super) swaps: Vec<u32>,
    pub(super) kernel: Vec<(Perm, Vec<Letter>)>,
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
    pub(super) fn verdict(&self, top: &NamedTop, standard: &Canonical) -> Verdict {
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
