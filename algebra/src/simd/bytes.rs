//! The operand of the lane operations.

/// One byte for each point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C, align(64))]
pub struct Bytes(pub [u8; 64]);

impl Bytes {
    /// All zeros.
    pub const ZERO: Self = Self([0; 64]);
}
