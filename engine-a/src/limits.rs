//! The degrees that the engine supports.

pub(crate) const LARGEST_DEGREE: usize = 48;

const _: () = assert!(LARGEST_DEGREE <= 48, "the starting groups are listed, and the layers fit, only to degree 48");

pub(crate) const LARGEST_BLOCK: usize = LARGEST_DEGREE / 2;

pub(crate) fn assert_supported(degree: usize) {
    assert!((1..=LARGEST_DEGREE).contains(&degree), "degree {degree} is outside 1..={LARGEST_DEGREE}");
}
