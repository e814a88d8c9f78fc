//! The degrees that the engine supports.

/// The largest degree for which the starting groups are listed and the layers fit their vectors.
pub(crate) const LARGEST_DEGREE: usize = 48;

pub(crate) const LARGEST_BLOCK: usize = LARGEST_DEGREE / 2;

pub(crate) fn assert_supported(degree: usize) {
    assert!((1..=LARGEST_DEGREE).contains(&degree), "degree {degree} is outside 1..={LARGEST_DEGREE}");
}
