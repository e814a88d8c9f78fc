//! Refinement of the colouring by pinned cosets, and by a sweep through a small group.
//!
//! Every value computed here is a sum over cosets, elements or orbits of terms that depend only on colours, so it does
//! not depend on the labelling or on the representatives that the chain happens to hold.

use super::partition::Partition;
use super::path::Path;
use crate::Perm;
use crate::chain::{Coset, Step, for_each_element};
use crate::simd::{Bytes, Simd};

pub fn knob(i: usize) -> usize {
    static K: std::sync::LazyLock<Vec<usize>> = std::sync::LazyLock::new(|| {
        std::env::var("KNOBS").unwrap_or("1,4096,1,0,0,0,0,0".into()).split(',').map(|x| x.parse().unwrap()).collect()
    });
    K[i]
}

#[inline(always)]
pub(super) fn stir(hash: u64, value: u64) -> u64 {
    let product = (hash ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}

/// A coset of a stage, on its way down the chain.
#[derive(Clone, Copy)]
struct Pinned {
    element: Coset,
    /// A hash of the colours that singled it out.
    salt: u32,
    /// Where it sends the base point of the level that it started from.
    point: u8,
}

/// What a round has learnt about each point.
struct Evidence {
    as_source: Bytes,
    as_target: Bytes,
    as_coset: Bytes,
    total: u64,
}

#[derive(Default)]
pub(super) struct Refiner {
    pinned: Vec<Pinned>,
    steps: Vec<Step>,
}

impl Refiner {
    /// One round of refinement by pinned cosets. Says whether a cell split, and stirs what it saw into `trace`.
    pub fn by_cosets<S: Simd>(&mut self, simd: S, path: &Path, partition: &mut Partition, trace: &mut u64) -> bool {
        simd.enter(
            #[inline(always)]
            || {
                let evidence = self.gather(simd, path, partition);
                *trace = stir(*trace, evidence.total);
                let first = partition.split(simd, &simd.mix(&evidence.as_source, &evidence.as_target, 1));
                partition.split(simd, &simd.mix(&evidence.as_coset, &evidence.as_target, 2)) | first
            },
        )
    }

    #[inline(always)]
    fn gather(&mut self, simd: impl Simd, path: &Path, partition: &Partition) -> Evidence {
        let tint = simd.mix(&partition.colour, &partition.colour, 0x51ed);
        let tint_at_home = simd.mix(&partition.colour, &partition.colour, 0xa7c3);
        let mut evidence = Evidence { as_source: Bytes::ZERO, as_target: Bytes::ZERO, as_coset: Bytes::ZERO, total: 0 };
        self.pinned.clear();
        for (at, level) in path.levels.iter().enumerate() {
            for (point, coset) in level.orbit.iter().zip(level.cosets(&path.cosets)) {
                let salt = (at as u32 + 1) << 8 | u32::from(partition.colour.0[point]);
                if point != level.base_point() {
                    self.pinned.push(Pinned { element: *coset, salt, point: point as u8 });
                }
            }
            // Every coset in the list is now a coset of stage `at + 1`.
            let orbits = &path.orbits[at + 1];
            let orbit_tint = orbits.sum(simd, &tint);
            evidence.as_source = simd.add(&evidence.as_source, &simd.mix(&orbit_tint, &tint, at as u16));
            let next = path.levels.get(at + 1);
            let mut kept = 0;
            for i in 0..self.pinned.len() {
                let Pinned { element, salt, point } = &self.pinned[i];
                if let Some(next) = next {
                    let source_at = simd.product(&partition.point_at, &element.inverse);
                    if let Some(position) = partition.first_alone(simd.preimage(next.orbit, &source_at)) {
                        let image = partition.point_at.apply(position);
                        self.pinned[kept] = Pinned {
                            element: next.coset(&path.cosets, element.inverse.apply(image)).then(simd, element),
                            salt: (salt ^ u32::from(partition.colour.0[image]) << 16)
                                .wrapping_mul(0x9e37_79b1)
                                .rotate_left(13),
                            point: *point,
                        };
                        kept += 1;
                        continue;
                    }
                }
                let stays = simd.equal(&simd.lookup(&orbits.label, &element.forward.0), &orbits.label);
                let seen = simd.select(
                    stays,
                    &simd.lookup(&tint_at_home, &element.forward.0),
                    &simd.lookup(&tint, &element.forward.0),
                );
                let salt = stir(u64::from(*salt), (at as u64) << 32);
                let value = simd.mix(&orbits.sum(simd, &seen), &orbit_tint, (salt >> 48) as u16);
                let whole = stir(salt, u64::from(simd.sum(&value)));
                let value = if knob(3) == 1 { simd.mix(&value, &orbit_tint, (whole >> 48) as u16) } else { value };
                evidence.as_source = simd.add(&evidence.as_source, &value);
                evidence.as_target = simd.add(&evidence.as_target, &simd.lookup(&value, &element.inverse.0));
                let slot = &mut evidence.as_coset.0[usize::from(point % 64)];
                *slot = slot.wrapping_add((whole >> 40) as u8);
                evidence.total = evidence.total.wrapping_add(whole);
            }
            self.pinned.truncate(kept);
        }
        evidence
    }

    /// One round of refinement by all elements of the group, if it is small enough.
    pub fn by_sweep<S: Simd>(&mut self, simd: S, path: &Path, partition: &mut Partition, trace: &mut u64) -> bool {
        self.steps.clear();
        self.steps.extend(path.levels.iter().chain(path.rest()));
        let order = self.steps.iter().fold(1usize, |order, step| order.saturating_mul(step.orbit.len()));
        if order > knob(1) {
            return false;
        }
        simd.enter(
            #[inline(always)]
            || {
                let colour = partition.colour;
                let tint = simd.mix(&colour, &colour, 0x51ed);
                let (fixed_once, fixed_twice) = (simd.splat(64), simd.splat(65));
                let (mut as_source, mut total) = (Bytes::ZERO, 0u64);
                for_each_element(
                    simd,
                    &self.steps,
                    &path.cosets,
                    #[inline(always)]
                    |element: &Perm| {
                        let square = simd.product(element, element);
                        let once = simd.select(simd.support(element), &simd.lookup(&colour, &element.0), &fixed_once);
                        let twice = simd.select(simd.support(&square), &simd.lookup(&colour, &square.0), &fixed_twice);
                        let value = simd.mix(&simd.add(&tint, &once), &twice, 3);
                        let whole = stir(1, u64::from(simd.sum(&value)));
                        as_source = simd.add(&as_source, &simd.mix(&value, &once, (whole >> 48) as u16));
                        total = total.wrapping_add(whole);
                    },
                );
                *trace = stir(*trace, total);
                partition.split(simd, &as_source)
            },
        )
    }
}
