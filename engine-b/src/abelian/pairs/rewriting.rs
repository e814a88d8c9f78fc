//! Subgroups of 2 wr K by the shifts of generators of K, and how those change with the generators and the labels.

use algebra::{Group, Perm};

use crate::abelian::Space;
use crate::abelian::derivatives::Derivatives;
use crate::linear::{Binary, Echelon, Field, Matrix, Subspace};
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

/// The coboundaries modulo a submodule, each followed by its vector.
pub(super) fn coboundaries(count: usize, actions: &[Perm], submodule: &Subspace<Binary>) -> Echelon<Binary> {
    let mut frame = Echelon::new(Binary, actions.len(), actions.len() + 1);
    let mut row = Vec::with_capacity(actions.len() + 1);
    for j in submodule.free_columns(count) {
        row.clear();
        row.extend(actions.iter().map(|action| submodule.reduce((1 << j) ^ (1 << action.apply(j)))));
        row.push(1 << j);
        frame.insert(&mut row);
    }
    frame
}

/// A relabelling of the pairs, with generators for the relabelled K.
pub(super) struct Rewriting {
    pub(super) relabelling: Perm,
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
        let (count, blocks) = (group.degree(), Blocks::new(2, group.degree()));
        let (space, base) = (Space::new(Binary, blocks, section), Base::new(blocks, group, cosets));
        let lifts: Vec<_> = group.generators().iter().map(|action| element(count, action, 0)).collect();
        let presentation = Presentation::new(&base, &lifts);
        let (derivatives, mut scratch) = (Derivatives::new(&space, &presentation), Vec::new());
        let number = |used| lifts.iter().position(|lift| lift == used).expect("one of the generators");
        let rewriting = |&relabelling: &Perm| {
            let matrix: Matrix<Binary> = (0..count).map(|pair| 1 << relabelling.apply(pair)).collect();
            let terms = targets.iter().map(|&target| {
                let word = presentation.word_for(&element(count, &(relabelling * target * relabelling.inverse()), 0));
                let mut changes = Vec::new();
                derivatives.append(&word, &mut scratch, &mut changes);
                let relabelled = |rows: &[u32]| rows.iter().map(|row| Binary.apply(row, &matrix)).collect();
                presentation.generators().iter().map(number).zip(changes.chunks(count).map(relabelled)).collect()
            });
            Self { relabelling, terms: terms.collect(), matrix }
        };
        relabellings.iter().map(rewriting).collect()
    }

    pub(super) fn kernel(&self, kernel: &Subspace<Binary>) -> Subspace<Binary> {
        Subspace::spanned_by(Binary, kernel.basis().iter().map(|vector| Binary.apply(vector, &self.matrix)))
    }

    /// The new shifts, which like the old ones count modulo the kernel.
    pub(super) fn shifts(&self, shifts: &[u32]) -> Vec<u32> {
        let add = |sum, (old, matrix): &(usize, Matrix<Binary>)| sum ^ Binary.apply(&shifts[*old], matrix);
        self.terms.iter().map(|terms| terms.iter().fold(0, add)).collect()
    }
}
