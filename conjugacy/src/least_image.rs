//! One image of a marking of the points under a group, the same for most markings of an orbit.
//!
//! Each step moves a marked point to the least point of its orbit, in all ways that remain, and passes to the stabiliser
//! of that point. The result is always an image of the marking. So equal results prove two markings equivalent, and
//! that is all a caller may rely on.

use std::collections::HashMap;

use algebra::simd::{Bytes, Simd};
use algebra::{Group, MAX_DEGREE, Perm, PointSet, with_simd};

/// More images than this are dropped, after which equivalent markings may get different results.
const MOST_IMAGES: usize = 2048;

/// A mark for each point, or 0 for none.
pub(crate) type Marking = [u8; MAX_DEGREE];

/// A group, and the stabilisers in it that have been needed.
pub(crate) struct LeastImages {
    group: Group,
    moved: PointSet,
    /// For each moved point, the least point of its orbit and an element that sends that to it.
    transversal: Vec<(usize, Perm)>,
    stabilisers: HashMap<usize, LeastImages>,
}

impl LeastImages {
    pub fn new(group: Group) -> Self {
        let mut moved = PointSet::EMPTY;
        let mut transversal = vec![(0, Perm::IDENTITY); group.degree()];
        for orbit in group.orbits().into_iter().filter(|orbit| orbit.len() > 1) {
            moved |= orbit;
            let rebased = group.with_base(&Vec::from_iter(orbit.first()));
            let level = rebased.levels().next().expect("the group moves the orbit");
            orbit.iter().for_each(|point| transversal[point] = (level.base_point(), level.coset(point).forward));
        }
        Self { group, moved, transversal, stabilisers: HashMap::new() }
    }

    pub fn image(&mut self, marking: Marking) -> Marking {
        self.least_of(vec![marking])
    }

    fn least_of(&mut self, mut images: Vec<Marking>) -> Marking {
        // The marks of the fixed points are final, so they can be compared now.
        let on_fixed: Vec<_> = with_simd!(simd => images.iter().map(|&image| simd.select(self.moved, &Bytes::ZERO, &Bytes(image)).0).collect());
        let least = on_fixed.iter().min();
        let mut fixed_parts = on_fixed.iter();
        images.retain(|_| fixed_parts.next() == least);
        let Some((mark, base)) = self.rarest_kind(&images) else { return images[0] };
        let mut next = Vec::new();
        for image in &images {
            for point in self.moved.iter().filter(|&point| image[point] == mark) {
                let (least, to_point) = &self.transversal[point];
                if *least == base && next.len() < MOST_IMAGES {
                    next.push(with_simd!(simd => simd.lookup(&Bytes(*image), to_point.bytes()).0));
                }
            }
        }
        self.stabilisers.entry(base).or_insert_with(|| Self::new(self.group.stabiliser(base))).least_of(next)
    }

    /// The mark and the orbit, by its least point, that occur together least often but at all.
    fn rarest_kind(&self, images: &[Marking]) -> Option<(u8, usize)> {
        let mut counts: Vec<(usize, (u8, usize))> = Vec::new();
        for image in images {
            for point in self.moved.iter().filter(|&point| image[point] != 0) {
                let kind = (image[point], self.transversal[point].0);
                match counts.iter_mut().find(|(_, counted)| *counted == kind) {
                    Some((count, _)) => *count += 1,
                    None => counts.push((1, kind)),
                }
            }
        }
        counts.into_iter().min().map(|(_, kind)| kind)
    }
}
