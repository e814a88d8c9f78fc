//! Refinement of the colouring by pinned cosets.
//!
//! Every value computed here is a sum over cosets or orbits of terms that depend only on colours, so it does
//! not depend on the labelling or on the representatives that the chain happens to hold.

use super::partition::Partition;
use super::path::Path;
use crate::PointSet;
use crate::chain::{Coset, StoredLevel};
use crate::simd::{Bytes, Simd};

/// Colours are hashed before they are summed, since small numbers have equal sums too often.
pub(super) const COLOUR_SALT: u16 = 0x51ed;
/// For the colour of an image that lies in the orbit which it came from.
const WITHIN_ORBIT_SALT: u16 = 0xa7c3;

/// Folds a value into a hash.
#[inline(always)]
pub(super) fn stir(hash: u64, value: u64) -> u64 {
    let product = (hash ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}

/// A coset of a stage that the colours have singled out. It stays pinned at all nodes below.
#[derive(Clone, Copy)]
struct Pinned {
    element: Coset,
    /// A hash of the colours that singled it out.
    salt: u32,
    stage: u8,
    /// Where it sends the base point of the level that it started from.
    point: u8,
}

impl Pinned {
    /// Goes down the chain while some image of the next basic orbit has a colour that is unique among those images.
    #[inline(always)]
    fn descend(&mut self, simd: impl Simd, path: &Path, partition: &Partition) {
        while let Some(next) = path.levels.get(usize::from(self.stage)) {
            let source_at = simd.product(&partition.point_at, &self.element.inverse);
            let positions_of_images = simd.preimage(next.orbit, &source_at);
            let Some(position) = partition.first_alone(positions_of_images) else { return };
            let image = partition.point_at.apply(position);
            // The elements that send the next base point to `image` are one coset of the next stage.
            let source = self.element.inverse.apply(image);
            self.element = next.coset(&path.cosets, source).then(simd, &self.element);
            self.salt = (stir(u64::from(self.salt), u64::from(partition.colour.0[image])) >> 32) as u32;
            self.stage += 1;
        }
    }
}

/// What a round has learnt about each point.
struct Evidence {
    /// From the orbits that hold it.
    as_source: Bytes,
    /// From the orbits whose images hold it.
    as_target: Bytes,
    /// From the cosets that send their level's base point to it.
    as_coset: Bytes,
    /// From all cosets, for the trace.
    total: u64,
}

/// The pinned cosets of a node: those from `from` on, for the first `levels` levels of the path.
#[derive(Clone, Copy, Default)]
pub(super) struct Pins {
    from: usize,
    levels: usize,
}

#[derive(Default)]
pub(super) struct Refiner {
    pinned: Vec<Pinned>,
    pins: Pins,
    /// By stage, the sum of the hashed colours over each point's orbit.
    orbit_hashes: Vec<Bytes>,
}

impl Refiner {
    pub fn start(&mut self) {
        self.pinned.clear();
        self.pins = Pins::default();
    }

    /// Works on a copy of the pinned cosets until [`Self::restore`].
    #[inline(always)]
    pub fn save(&mut self) -> Pins {
        let saved = self.pins;
        self.pins.from = self.pinned.len();
        self.pinned.extend_from_within(saved.from..);
        saved
    }

    #[inline(always)]
    pub fn restore(&mut self, saved: Pins) {
        self.pinned.truncate(self.pins.from);
        self.pins = saved;
    }

    #[inline(always)]
    pub fn pinned_count(&self) -> usize {
        self.pinned.len() - self.pins.from
    }

    /// The first level of the path that some pinned coset could not pass, for want of a unique colour.
    pub fn first_blocked_level<'a>(&self, path: &'a Path) -> Option<&'a StoredLevel> {
        path.levels.get(usize::from(self.pinned[self.pins.from..].iter().map(|pinned| pinned.stage).min()?))
    }

    /// One round of refinement by pinned cosets. Says whether a cell split, and stirs what it saw into `trace`.
    pub fn by_cosets<S: Simd>(&mut self, simd: S, path: &Path, partition: &mut Partition, trace: &mut u64) -> bool {
        simd.enter(
            #[inline(always)]
            || {
                self.pin(simd, path, partition);
                let evidence = self.gather(simd, path, partition);
                *trace = stir(*trace, evidence.total);
                let first = partition.split(simd, &simd.mix(&evidence.as_source, &evidence.as_target, 1));
                partition.split(simd, &simd.mix(&evidence.as_coset, &evidence.as_target, 2)) | first
            },
        )
    }

    /// Pins each non-trivial coset of the path's new levels, and takes all pinned cosets as far down as they go.
    #[inline(always)]
    fn pin(&mut self, simd: impl Simd, path: &Path, partition: &Partition) {
        for (at, level) in path.levels.iter().enumerate().skip(self.pins.levels) {
            for point in level.orbit - PointSet::single(level.base_point()) {
                let element = *level.coset(&path.cosets, point);
                self.pinned.push(Pinned { element, salt: (at as u32) << 8, stage: at as u8 + 1, point: point as u8 });
            }
        }
        self.pins.levels = path.levels.len();
        for pinned in &mut self.pinned[self.pins.from..] {
            pinned.descend(simd, path, partition);
        }
    }

    /// For each pinned coset and each orbit of its stage, hashes the colours in the orbit with those in its image.
    #[inline(always)]
    fn gather(&mut self, simd: impl Simd, path: &Path, partition: &Partition) -> Evidence {
        let hash = simd.mix(&partition.colour, &partition.colour, COLOUR_SALT);
        let hash_within_orbit = simd.mix(&partition.colour, &partition.colour, WITHIN_ORBIT_SALT);
        let mut as_source = Bytes::ZERO;
        let mut as_target = Bytes::ZERO;
        let mut as_coset = Bytes::ZERO;
        let mut total = 0u64;
        self.orbit_hashes.clear();
        for (stage, orbits) in path.orbits[..=path.levels.len()].iter().enumerate() {
            let orbit_hash = orbits.sum(simd, &hash);
            as_source = simd.add(&as_source, &simd.mix(&orbit_hash, &hash, stage as u16));
            self.orbit_hashes.push(orbit_hash);
        }
        for &Pinned { element: Coset { forward, inverse }, salt, stage, point } in &self.pinned[self.pins.from..] {
            let stage = usize::from(stage);
            let point = usize::from(point % 64);
            let orbits = &path.orbits[stage];
            // All elements of the coset Sg give an orbit O of S the same image Og. So a sum over O may depend on the
            // colour of each image, and on whether that lies in O.
            let stays = simd.equal(&simd.lookup(&orbits.label, &forward.0), &orbits.label);
            let of_image =
                simd.select(stays, &simd.lookup(&hash_within_orbit, &forward.0), &simd.lookup(&hash, &forward.0));
            let salt = stir(u64::from(salt), u64::from(partition.colour.0[point]) << 32);
            let of_orbit = simd.mix(&orbits.sum(simd, &of_image), &self.orbit_hashes[stage], (salt >> 48) as u16);
            let of_coset = stir(salt, u64::from(partition.sum(simd, &of_orbit)));
            // Sums, so that the order of the pinned cosets does not matter.
            as_source = simd.add(&as_source, &of_orbit);
            as_target = simd.add(&as_target, &simd.lookup(&of_orbit, &inverse.0));
            as_coset.0[point] = as_coset.0[point].wrapping_add((of_coset >> 40) as u8);
            total = total.wrapping_add(of_coset);
        }
        Evidence { as_source, as_target, as_coset, total }
    }
}
