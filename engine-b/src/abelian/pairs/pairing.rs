//! A system of pairs of blocks, with all that does not depend on the group above the top group.

use std::cmp::Ordering;
use std::sync::{Mutex, OnceLock};

use algebra::{BlockSystem, Canonical, Group, Perm, PointSet};
use rustc_hash::FxHashMap;

use super::tops::{NamedTop, Tops};
use crate::linear::{Binary, Field, Matrix, Subspace};
use crate::lock::UNPOISONED;
use crate::quotient::{Letter, Presentation};
use crate::wreath::Blocks;

/// What the canonical form of a rival's top says.
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    /// The rival gives a lesser signature than the standard system.
    Lesser,
    /// The conjugator carries the rival's top to the standard one.
    Conjugate {
        conjugator: Perm,
    },
    Greater,
}

/// An element of the top group that keeps each pair.
pub(super) struct KernelElement {
    /// The pairs whose blocks it exchanges.
    pub(super) swapped: u32,
    /// The element of 2 wr H above it that has no shift.
    pub(super) lift: Perm,
    pub(super) word: Vec<Letter>,
}

/// A block system of the top group with blocks of 2. A set of pairs is a vector with one entry for each pair.
pub(super) struct Pairing {
    /// The first and the second block of each pair.
    pub(super) pairs: Vec<[usize; 2]>,
    first_entries: Matrix<Binary>,
    sums: Matrix<Binary>,
    /// How each generator permutes the pairs.
    pub(super) actions: Vec<Perm>,
    /// For each generator, the pairs whose second block it reaches from a first one.
    pub(super) crossings: Vec<u32>,
    /// A basis of the top group's kernel on the pairs, which is elementary abelian.
    pub(super) kernel: Vec<KernelElement>,
    /// The rivals' tops met so far, by name.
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
        pairings.filter(|pairing| !pairing.kernel.is_empty()).collect()
    }

    fn new(top: &Group, system: &BlockSystem, blocks: &Blocks, presentation: &Presentation) -> Self {
        let ends = |pair: &PointSet| [pair.0.trailing_zeros() as usize, pair.0.ilog2() as usize];
        let pairs: Vec<_> = system.blocks().iter().map(ends).collect();
        let is_first = |block| pairs[system.block_of(block)][0] == block;
        let sums: Vec<u32> = (0..blocks.count).map(|block| 1 << system.block_of(block)).collect();
        let first_entries = (0..blocks.count).map(|block| if is_first(block) { sums[block] } else { 0 }).collect();
        let pairs_of = |set: &mut dyn Iterator<Item = usize>| set.fold(0, |vector, block| vector | sums[block]);

        let mut actions = Vec::new();
        let mut crossings = Vec::new();
        for generator in presentation.generators() {
            let image_of_first = |j: usize| blocks.image(generator, pairs[j][0]);
            actions.push(Perm::from_fn(pairs.len(), |j| system.block_of(image_of_first(j))));
            crossings.push(pairs_of(&mut (0..pairs.len()).map(image_of_first).filter(|&block| !is_first(block))));
        }

        let mut span = Subspace::zero(Binary);
        let mut kernel = Vec::new();
        for element in system.kernel(top).strong_generators() {
            let swapped = pairs_of(&mut element.support().iter());
            if span.insert(swapped) {
                let lift = blocks.assemble(&element, |_| Perm::IDENTITY);
                kernel.push(KernelElement { swapped, lift, word: presentation.word_for(&lift) });
            }
        }
        Self {
            pairs,
            first_entries,
            sums,
            actions,
            crossings,
            kernel,
            verdicts: Mutex::default(),
            tops: OnceLock::new(),
        }
    }

    /// The entries of a vector of the layer at the first block of each pair.
    pub(super) fn first_entries(&self, vector: &u32) -> u32 {
        Binary.apply(vector, &self.first_entries)
    }

    /// The sum of the two entries of a vector of the layer at each pair.
    pub(super) fn sums(&self, vector: &u32) -> u32 {
        Binary.apply(vector, &self.sums)
    }

    /// Compares a rival's top to the standard one, which must be the same in every call.
    pub(super) fn verdict(&self, top: &NamedTop, standard: &Canonical) -> Verdict {
        let name = top.name();
        if let Some(&known) = self.verdicts.lock().expect(UNPOISONED).get(&name) {
            return known;
        }
        let tops = self.tops.get_or_init(|| Tops::above(&Group::new(self.pairs.len(), &self.actions)));
        let (canonical, conjugator) = tops.canonical(top);
        let verdict = match (*canonical).cmp(standard) {
            Ordering::Less => Verdict::Lesser,
            Ordering::Equal => Verdict::Conjugate { conjugator },
            Ordering::Greater => Verdict::Greater,
        };
        self.verdicts.lock().expect(UNPOISONED).insert(name, verdict);
        verdict
    }
}
