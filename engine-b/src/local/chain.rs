//! Stabiliser chains on one block, which read a label off an element's component without forming the component.

use algebra::{Group, Perm};

use crate::wreath::MAX_SIDE;

struct LabelledLevel {
    point: usize,
    /// For each point of the basic orbit, an element that sends it to `point`.
    inverses: Vec<Perm>,
    labels: [u8; MAX_SIDE],
}

/// A chain for a group K on the points of a block, with a label for each point at each level.
pub(crate) struct LocalChain {
    levels: Vec<LabelledLevel>,
    /// The levels at which not all labels that can occur are the same.
    varying: Vec<usize>,
}

impl LocalChain {
    /// A chain for a normal subgroup K of `ambient`, labelled by orbits. An element of `ambient` that has the labels of
    /// the identity at all levels before one has its coset's next invariant there, and lies in K if it has them all.
    pub(crate) fn of_cosets(ambient: &Group, normal: &Group) -> Self {
        let mut chain = Self { levels: Vec::new(), varying: Vec::new() };
        let mut stabiliser = normal.clone();
        for level in ambient.levels() {
            let point = level.base_point();
            let mut labels = [0; MAX_SIDE];
            for (label, orbit) in stabiliser.orbits().into_iter().enumerate() {
                orbit.iter().for_each(|member| labels[member] = label as u8);
            }
            let mut inverses = vec![Perm::IDENTITY; ambient.degree()];
            if let Some(own) = stabiliser.with_base(&[point]).levels().next().filter(|own| own.base_point() == point) {
                own.orbit().iter().for_each(|image| inverses[image] = own.coset(image).inverse);
            }
            chain.push(LabelledLevel { point, inverses, labels }, stabiliser.orbit(point) != level.orbit());
            stabiliser = stabiliser.stabiliser(point);
        }
        chain
    }

    /// The group's own chain, with each point labelled by a function of its coset representative.
    pub(crate) fn labelled(group: &Group, label: impl Fn(&Perm) -> u8) -> Self {
        let mut chain = Self { levels: Vec::new(), varying: Vec::new() };
        for level in group.levels() {
            let mut inverses = vec![Perm::IDENTITY; group.degree()];
            let mut labels = [0; MAX_SIDE];
            for image in level.orbit() {
                inverses[image] = level.coset(image).inverse;
                labels[image] = label(&level.coset(image).forward);
            }
            chain.push(LabelledLevel { point: level.base_point(), inverses, labels }, labels != [0; MAX_SIDE]);
        }
        chain
    }

    fn push(&mut self, level: LabelledLevel, label_varies: bool) {
        self.varying.extend(label_varies.then_some(self.levels.len()));
        self.levels.push(level);
    }

    pub(crate) fn varying_levels(&self) -> &[usize] {
        &self.varying
    }

    /// Sifts the component of `perm` on the block that starts at `offset`, which it must fix, through the levels up to
    /// `last`. Folds the labels met.
    #[inline(always)]
    pub(crate) fn fold_labels(&self, perm: &Perm, offset: usize, last: usize, fold: impl Fn(u8, u8) -> u8) -> u8 {
        let first = perm.apply(offset + self.levels[0].point) - offset;
        let label = self.levels[0].labels[first];
        // Two levels are enough for most local groups, and need no loop.
        match last {
            0 => label,
            1 => {
                let second = self.levels[0].inverses[first].apply(perm.apply(offset + self.levels[1].point) - offset);
                fold(label, self.levels[1].labels[second])
            }
            _ => self.fold_many_labels(perm, offset, last, fold),
        }
    }

    fn fold_many_labels(&self, perm: &Perm, offset: usize, last: usize, fold: impl Fn(u8, u8) -> u8) -> u8 {
        let first = perm.apply(offset + self.levels[0].point) - offset;
        let mut folded = self.levels[0].labels[first];
        let mut images = [first as u8; MAX_SIDE];
        for (depth, level) in self.levels[..=last].iter().enumerate().skip(1) {
            // Only this base point is traced through the earlier levels' inverses, so no product is formed.
            let mut image = perm.apply(offset + level.point) - offset;
            for (earlier, &earlier_image) in self.levels[..depth].iter().zip(&images) {
                image = earlier.inverses[usize::from(earlier_image)].apply(image);
            }
            images[depth] = image as u8;
            folded = fold(folded, level.labels[image]);
        }
        folded
    }
}
