//! How far the engine goes.

/// The greatest degree that the engine handles.
pub(crate) const MAX_DEGREE: usize = algebra::MAX_CENSUS_DEGREE;

const _: () = assert!(MAX_DEGREE <= 63, "`primitive/perfect.rs` has the perfect residuals only up to degree 63");
