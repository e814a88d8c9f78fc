//! Permutations of up to 64 points.

mod arithmetic;

use crate::simd::Bytes;
use crate::{MAX_DEGREE, PointSet, Rng};

/// A permutation of the points `0..64`. One of smaller degree fixes the rest.
///
/// `a * b` applies `a` first. It picks the vector path on each call; hot loops use
/// [`Simd::product`](crate::simd::Simd::product).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Perm(pub(crate) Bytes);

/// Why a list of images or a cycle is no permutation. Messages count points from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotAPermutation {
    /// A point occurs twice.
    #[error("the point {} is repeated", .0 + 1)]
    Repeated(usize),
    /// A point is not below the degree.
    #[error("the point {} is not among the points 1 to {degree}", .point.saturating_add(1))]
    OutOfRange {
        /// The point.
        point: usize,
        /// The number of points.
        degree: usize,
    },
    /// The list is longer than [`MAX_DEGREE`].
    #[error("{0} points are more than the limit of {MAX_DEGREE}")]
    TooManyPoints(usize),
}

fn check_distinct(points: impl Iterator<Item = usize>, degree: usize) -> Result<(), NotAPermutation> {
    let mut seen = PointSet::EMPTY;
    for point in points {
        if point >= degree {
            return Err(NotAPermutation::OutOfRange { point, degree });
        } else if seen.contains(point) {
            return Err(NotAPermutation::Repeated(point));
        }
        seen.insert(point);
    }
    Ok(())
}

impl Perm {
    /// The permutation that fixes every point.
    pub const IDENTITY: Self = {
        let mut images = [0; 64];
        let mut point = 0;
        while point < 64 {
            images[point] = point as u8;
            point += 1;
        }
        Self(Bytes(images))
    };

    /// The permutation that sends `i` to `images[i]`. Fails unless those are `0..images.len()` in some order.
    pub fn from_images(images: &[u8]) -> Result<Self, NotAPermutation> {
        if images.len() > MAX_DEGREE {
            return Err(NotAPermutation::TooManyPoints(images.len()));
        }
        check_distinct(images.iter().map(|&image| usize::from(image)), images.len())?;
        Ok(Self::from_checked_images(images))
    }

    #[inline]
    pub(crate) fn from_checked_images(images: &[u8]) -> Self {
        let mut perm = Self::IDENTITY;
        perm.0.0[..images.len()].copy_from_slice(images);
        perm
    }

    /// The permutation of `0..degree` given by `image`, which must be a bijection; only debug builds check that.
    #[inline]
    pub fn from_fn(degree: usize, mut image: impl FnMut(usize) -> usize) -> Self {
        let mut perm = Self::IDENTITY;
        for (point, slot) in perm.0.0[..degree].iter_mut().enumerate() {
            *slot = image(point) as u8;
        }
        debug_assert_eq!(check_distinct((0..degree).map(|point| perm.apply(point)), degree), Ok(()));
        perm
    }

    /// The permutation with these 64 images, which must be a bijection; only debug builds check that.
    #[inline(always)]
    pub fn from_bytes(images: Bytes) -> Self {
        debug_assert_eq!(check_distinct(images.0.iter().map(|&image| usize::from(image)), MAX_DEGREE), Ok(()));
        Self(images)
    }

    /// One cycle. Fails if a point is repeated or not below 64.
    pub fn cycle(points: &[usize]) -> Result<Self, NotAPermutation> {
        check_distinct(points.iter().copied(), MAX_DEGREE)?;
        let mut perm = Self::IDENTITY;
        for (i, &point) in points.iter().enumerate() {
            perm.0.0[point] = points[(i + 1) % points.len()] as u8;
        }
        Ok(perm)
    }

    /// A uniformly random permutation of `0..degree`.
    pub fn random(degree: usize, rng: &mut Rng) -> Self {
        let mut perm = Self::IDENTITY;
        for point in 1..degree {
            perm.0.0.swap(point, rng.below(point + 1));
        }
        perm
    }

    /// The image of `point`.
    #[inline(always)]
    pub fn apply(&self, point: usize) -> usize {
        usize::from(self.0.0[point % 64] % 64)
    }

    /// The images of all 64 points.
    #[inline(always)]
    pub fn images(&self) -> &[u8; 64] {
        &self.0.0
    }

    /// The images as lanes, for [`Simd`](crate::simd::Simd).
    #[inline(always)]
    pub fn bytes(&self) -> &Bytes {
        &self.0
    }

    /// The image of a set.
    #[inline]
    pub fn image_of(&self, set: PointSet) -> PointSet {
        set.iter().map(|point| self.apply(point)).collect()
    }

    /// Whether every point is fixed.
    #[inline]
    pub fn is_identity(&self) -> bool {
        *self == Self::IDENTITY
    }

    /// The inverse.
    #[inline]
    pub fn inverse(&self) -> Self {
        let mut inverse = Bytes::ZERO;
        for point in 0..64 {
            inverse.0[self.apply(point)] = point as u8;
        }
        Self(inverse)
    }

    /// `other⁻¹ * self * other`: this permutation after the points are renamed by `other`.
    #[inline]
    pub fn conjugated_by(&self, other: &Self) -> Self {
        let mut conjugate = Bytes::ZERO;
        for point in 0..64 {
            conjugate.0[other.apply(point)] = other.0.0[self.apply(point)];
        }
        Self(conjugate)
    }
}

impl Default for Perm {
    fn default() -> Self {
        Self::IDENTITY
    }
}
