//! How far the engine goes.

/// The greatest degree that the engine handles.
pub(crate) const MAX_DEGREE: usize = 48;

const _: () = assert!(MAX_DEGREE <= 48, "`primitive/perfect.rs` has the perfect residuals only up to degree 48");
