//! Subgroups of 2 wr K by the shifts of generators of K, and how those change with the generators and the labels.

use algebra::{Group, Perm};

use crate::abelian::Space;
use crate::abelian::derivatives::Derivatives;
use crate::linear::{Binary, Field, Matrix, Subspace};
use crate::local::{Layer, LocalGroup, Section};
use crate::quotient::{Base, Presentation};
use crate::wreath::Blocks;

/// The element that permutes `count` pairs by `action`, and then swaps those in `shift`.
pub(super) fn element(count: usize, action: &Perm, shift: u32) -> Perm {
    Perm::from_fn(2 * count, |block| {
        let pair = action.apply(block / 2);
        2 * pair + ((block ^ (shift >> pair) as usize) & 1)
    })
}

/// A relabelling of the pairs, with generators for the relabelled K.
pub(super) struct Rewriting {
    pub(super) relabelling: Perm,
    /// The relabelling, on vectors.
    matrix: Matrix<Binary>,
    /// For each new generator, the old ones that its shift depends on, each with the matrix by which it does.
    terms: Vec<Vec<(usize, Matrix<Binary>)>>,
}

impl Rewriting {
    /// From the generators of `group` to `targets`, which each of the relabellings must make into elements of it.
    pub(super) fn all(group: &Group, relabellings: &[Perm], targets: &[Perm]) -> Vec<Self> {
        let Layer { section: Section::Abelian(section), cosets } = &LocalGroup::all(2)[0].layers[0] else {
            unreachable!("the group of order 2 is abelian")
        };
        let count = group.degree();
        let blocks = Blocks::new(2, count);
        let space = Space::new(Binary, blocks, section);
        let base = Base::new(blocks, group, cosets);
        let lifts: Vec<_> = group.generators().iter().map(|action| element(count, action, 0)).collect();
        let presentation = Presentation::new(&base, &lifts);
        let derivatives = Derivatives::new(&space, &presentation);
        // The presentation leaves out redundant generators.
        let number = |used| lifts.iter().position(|lift| lift == used).expect("one of the generators");

        let mut scratch = Vec::new();
        let mut rewritings = Vec::with_capacity(relabellings.len());
        for &relabelling in relabellings {
            let matrix: Matrix<Binary> = (0..count).map(|pair| 1 << relabelling.apply(pair)).collect();
            let relabelled = |rows: &[u32]| rows.iter().map(|row| Binary.apply(row, &matrix)).collect();
            let mut terms = Vec::with_capacity(targets.len());
            for &target in targets {
                // The lifts have no shifts, so a word's shift is linear in the generators', by its Fox derivatives.
                let word = presentation.word_for(&element(count, &(relabelling * target * relabelling.inverse()), 0));
                let mut changes = Vec::new();
                derivatives.append(&word, &mut scratch, &mut changes);
                let matrices = changes.chunks(count).map(relabelled);
                terms.push(presentation.generators().iter().map(number).zip(matrices).collect());
            }
            rewritings.push(Self { relabelling, matrix, terms });
        }
        rewritings
    }

    /// A top's kernel on the pairs, relabelled.
    pub(super) fn kernel(&self, kernel: &Subspace<Binary>) -> Subspace<Binary> {
        Subspace::spanned_by(Binary, kernel.basis().iter().map(|vector| Binary.apply(vector, &self.matrix)))
    }

    /// The new shifts, which like the old ones count modulo the kernel.
    pub(super) fn shifts(&self, shifts: &[u32]) -> Vec<u32> {
        let add = |sum, (old, matrix): &(usize, Matrix<Binary>)| sum ^ Binary.apply(&shifts[*old], matrix);
        self.terms.iter().map(|terms| terms.iter().fold(0, add)).collect()
    }
}
