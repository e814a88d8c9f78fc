//! Why a part could not be had.

use std::time::Duration;

use algebra::{Cancelled, MAX_CENSUS_DEGREE};

use crate::Part;
use store::StoreError;

/// Why the census stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CensusError {
    /// The monitor asked for it.
    #[error("interrupted")]
    Cancelled,
    /// A part passed the limit on CPU time.
    #[error("{part} takes more than {limit:?} of CPU time")]
    TimeLimit {
        /// The part.
        part: Part,
        /// The limit.
        limit: Duration,
    },
    /// The engines do not reach this degree.
    #[error("degree {0} is not available: the census has degrees 1 to {MAX_CENSUS_DEGREE}")]
    Degree(usize),
    /// The signature is that of no group.
    #[error("{0} is no part: blocks need two or more points, and the top must be transitive on two or more blocks")]
    NoSuchPart(Part),
    /// An engine gave a group that is not on the standard blocks with the part's top.
    #[error("engine {engine} gave a group outside its part ({part}): {generators}")]
    Engine {
        /// The engine's name.
        engine: String,
        /// The part.
        part: Part,
        /// The group's generators.
        generators: String,
    },
    /// The store failed.
    #[error(transparent)]
    Store(#[from] StoreError),
}

impl From<Cancelled> for CensusError {
    fn from(_: Cancelled) -> Self {
        CensusError::Cancelled
    }
}
