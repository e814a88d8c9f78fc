//! The degrees that the engine supports.

pub(crate) const LARGEST_DEGREE: usize = algebra::MAX_CENSUS_DEGREE;

const _: () = assert!(LARGEST_DEGREE <= 63, "the starting groups are listed only to degree 63");

pub(crate) const LARGEST_BLOCK: usize = LARGEST_DEGREE / 2;

pub(crate) fn assert_supported(degree: usize) {
    assert!((1..=LARGEST_DEGREE).contains(&degree), "degree {degree} is outside 1..={LARGEST_DEGREE}");
}
