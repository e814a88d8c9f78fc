//! The pinned cosets: cosets of the stages that the colours have singled out. They stay pinned at all nodes below.
//!
//! Each is pinned and taken down the chain without regard to the others, so their order means nothing. They are kept
//! by stage, since those of one stage go through the same steps and the processor can overlap them.

use std::ops::Range;

use super::hash::stir;
use super::partition::Partition;
use super::path::Path;
use crate::chain::Coset;
use crate::simd::{Bytes, Simd};
use crate::{MAX_DEGREE, PointSet};

/// An element g of a pinned coset Sg.
pub(super) struct Representative {
    pub element: Coset,
    /// For each point, the label of the orbit O of S whose image Og holds it. That depends on the coset alone.
    pub source_orbit: Bytes,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Pinned {
    /// Its place in `Pins::representatives`.
    representative: u32,
    /// A hash of the colours that singled it out.
    pub salt: u32,
    /// Where it sends the base point of the level that it started from.
    pub point: u8,
}

/// Where the pinned cosets of one node stand in `Pins::pinned`.
#[derive(Clone, Copy)]
struct Layout {
    from: usize,
    /// The number of levels of the path whose cosets are pinned, and so the last stage.
    levels: usize,
    /// For each stage up to the last, the number of cosets at that stage or an earlier one. Stage 0 has none.
    ends: [u16; MAX_DEGREE],
}

impl Layout {
    #[inline(always)]
    fn end_of(&self, stage: usize) -> usize {
        self.from + usize::from(self.ends[stage])
    }

    #[inline(always)]
    fn range_of(&self, stage: usize) -> Range<usize> {
        self.end_of(stage.saturating_sub(1))..self.end_of(stage)
    }
}

/// Stands for the pinned cosets of one node, until [`Pins::return_to`] drops them.
#[derive(Clone, Copy, Default)]
pub(super) struct PinsOfNode(usize);

/// The heights of the stacks, to return to.
#[derive(Clone, Copy)]
pub(super) struct PinMark {
    layouts: usize,
    pinned: usize,
    representatives: usize,
}

/// Stacks that hold the pinned cosets of the present node, and of the nodes that the search will come back to.
#[derive(Default)]
pub(super) struct Pins {
    layouts: Vec<Layout>,
    pinned: Vec<Pinned>,
    /// None is ever changed, so nodes can share them.
    representatives: Vec<Representative>,
    present: PinsOfNode,
    /// Whether the present node still has its parent's cosets. Once it has its own, they are on top of the stacks.
    is_shared: bool,
    /// Scratch space: the cosets that leave a stage, with the positions of the images of its basic orbit.
    descending: Vec<(Pinned, PointSet)>,
}

impl Pins {
    /// Goes to the root, which has none.
    pub fn start(&mut self) {
        self.return_to(PinMark { layouts: 0, pinned: 0, representatives: 0 });
        self.layouts.push(Layout { from: 0, levels: 0, ends: [0; MAX_DEGREE] });
        self.inherit(PinsOfNode(0));
    }

    #[inline(always)]
    pub fn present(&self) -> PinsOfNode {
        self.present
    }

    /// Goes to a new node, which starts with its parent's pinned cosets.
    #[inline(always)]
    pub fn inherit(&mut self, parent: PinsOfNode) {
        self.present = parent;
        self.is_shared = true;
    }

    #[inline(always)]
    pub fn mark(&self) -> PinMark {
        PinMark { layouts: self.layouts.len(), pinned: self.pinned.len(), representatives: self.representatives.len() }
    }

    /// Drops all that was pinned since the mark. There is no present node until [`Self::inherit`].
    #[inline(always)]
    pub fn return_to(&mut self, mark: PinMark) {
        self.layouts.truncate(mark.layouts);
        self.pinned.truncate(mark.pinned);
        self.representatives.truncate(mark.representatives);
    }

    #[inline(always)]
    fn layout(&self) -> &Layout {
        &self.layouts[self.present.0]
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        usize::from(self.layout().ends[self.layout().levels])
    }

    /// The number of representatives that are stored for all nodes together.
    #[inline(always)]
    pub fn stored(&self) -> usize {
        self.representatives.len()
    }

    /// The first stage that holds a pinned coset.
    pub fn first_stage(&self) -> Option<usize> {
        self.layout().ends[..=self.layout().levels].iter().position(|&end| end > 0)
    }

    #[inline(always)]
    pub fn of_stage(&self, stage: usize) -> &[Pinned] {
        &self.pinned[self.layout().range_of(stage)]
    }

    #[inline(always)]
    pub fn representative(&self, pinned: &Pinned) -> &Representative {
        &self.representatives[pinned.representative as usize]
    }

    /// Pins each non-trivial coset of the path's new levels, and takes all pinned cosets as far down as they go.
    #[inline(always)]
    pub fn update(&mut self, simd: impl Simd, path: &Path, partition: &Partition) {
        if std::mem::take(&mut self.is_shared) {
            let parent = *self.layout();
            self.present = PinsOfNode(self.layouts.len());
            self.layouts.push(Layout { from: self.pinned.len(), ..parent });
            self.pinned.extend_from_within(parent.from..parent.end_of(parent.levels));
        }
        for stage in 0..path.levels.len() {
            self.descend(simd, path, partition, stage);
            if stage == self.layout().levels {
                self.pin_level(simd, path, stage);
            }
        }
    }

    #[inline(always)]
    fn pin_level(&mut self, simd: impl Simd, path: &Path, at: usize) {
        let level = path.levels[at];
        for point in level.orbit - PointSet::single(level.base_point()) {
            let element = *level.coset(&path.cosets, point);
            let representative = self.representatives.len() as u32;
            let source_orbit = simd.lookup(&path.orbits[at + 1].label, &element.inverse.0);
            self.representatives.push(Representative { element, source_orbit });
            self.pinned.push(Pinned { representative, salt: (at as u32) << 8, point: point as u8 });
        }
        let layout = &mut self.layouts[self.present.0];
        layout.levels = at + 1;
        layout.ends[at + 1] = (self.pinned.len() - layout.from) as u16;
    }

    /// Takes to the next stage each coset under which some image of the basic orbit has a colour that is unique among
    /// those images.
    #[inline(always)]
    fn descend(&mut self, simd: impl Simd, path: &Path, partition: &Partition, stage: usize) {
        let level = path.levels[stage];
        let layout = &mut self.layouts[self.present.0];
        let pinned = &mut self.pinned[layout.range_of(stage)];
        if pinned.is_empty() {
            return;
        }
        // The basic orbit is an orbit of the stage.
        let basic_orbit = simd.splat(path.orbits[stage].label.0[level.base_point()]);
        let partition = *partition;
        if self.descending.len() < pinned.len() {
            self.descending.resize(pinned.len(), Default::default());
        }
        let descending = &mut self.descending[..pinned.len()];
        let mut staying = 0;
        for at in 0..pinned.len() {
            let one = pinned[at];
            let source_orbit = &self.representatives[one.representative as usize].source_orbit;
            let positions_of_images = simd.equal(&simd.lookup(source_orbit, &partition.point_at.0), &basic_orbit);
            // It is written to both lists and counted in one, since a branch here could not be predicted.
            pinned[staying] = one;
            descending[at - staying] = (one, positions_of_images);
            staying += usize::from(!partition.has_one_alone(positions_of_images));
        }
        let next_label = path.orbits[stage + 1].label;
        // The places behind those that stay adjoin the next stage.
        for (place, &(one, positions_of_images)) in pinned[staying..].iter_mut().zip(&*descending) {
            let element = &self.representatives[one.representative as usize].element;
            let position = partition.first_alone(positions_of_images).expect("only such cosets descend");
            let image = partition.point_at.apply(position);
            // The elements that send the base point to `image` are one coset of the next stage.
            let element = level.coset(&path.cosets, element.inverse.apply(image)).then(simd, element);
            let source_orbit = simd.lookup(&next_label, &element.inverse.0);
            let salt = (stir(u64::from(one.salt), u64::from(partition.colour.0[image])) >> 32) as u32;
            *place = Pinned { representative: self.representatives.len() as u32, salt, point: one.point };
            self.representatives.push(Representative { element, source_orbit });
        }
        layout.ends[stage] -= (pinned.len() - staying) as u16;
    }
}
