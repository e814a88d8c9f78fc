//! Vertex-transitive graphs and digraphs, Cayley graphs and the CI property.
//!
//! Every vertex-transitive graph is a union of orbitals of a minimal transitive group. [`Enumeration`] takes those
//! groups and gives each graph once. [`CiTester`] decides which groups are CI, and [`analyse`] examines a given graph.
//!
//! ```
//! use graphs::{Enumeration, Selection, groups_of_order};
//!
//! let cayley_graphs = Enumeration::new(10, false, groups_of_order(10)?);
//! assert_eq!(cayley_graphs.count(&Selection::default())?, 20);
//! # Ok::<(), graphs::Error>(())
//! ```

mod check;
mod ci;
mod enumeration;
mod formats;
mod graph;
mod labelling;
mod lattice;
mod minimal_group;
mod orbitals;
mod orderly;
mod regular_groups;
mod sieve;
mod transversal;
mod varint;

pub use check::{Analysis, analyse};
pub use ci::{CiTester, CiVerdict, Section, SectionKind, Witness};
pub use enumeration::{Counts, Enumeration, Selection};
pub use formats::{Format, ParseError, ParsedGraph, Reader};
pub use graph::{Graph, MAX_VERTICES};
pub use minimal_group::{MinimalGroup, minimal_groups};
pub use regular_groups::groups_of_order;

/// The largest order for which graphs and groups are constructed.
pub const MAX_ORDER: usize = algebra::MAX_CENSUS_DEGREE;

/// The crates whose code decides what this one stores.
pub const CRATES: &[&str] = &["algebra", "graphs"];

/// Why a computation stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The order is 0 or above [`MAX_ORDER`].
    #[error("order {0} is not available: the orders are 1 to {MAX_ORDER}")]
    Order(usize),
    /// The CI property was asked of a group that is not regular.
    #[error("the CI property needs a regular group")]
    NotRegular,
    /// The monitor asked to stop.
    #[error(transparent)]
    Cancelled(#[from] algebra::Cancelled),
    /// The transitive groups could not be computed.
    #[error(transparent)]
    Groups(#[from] catalogue::CensusError),
    /// The store could not be read or written.
    #[error(transparent)]
    Store(#[from] store::StoreError),
    /// A record in the store passed its checksum and still makes no sense.
    #[error("the stored record \"{0}\" is malformed")]
    Malformed(String),
    /// Two ways to one result disagree. This is a fault in the program.
    #[error("internal error: {0}; please report this")]
    Inconsistent(&'static str),
    /// The graphs could not be written.
    #[error(transparent)]
    Output(#[from] std::io::Error),
}

fn check_order(order: usize) -> Result<(), Error> {
    if (1..=MAX_ORDER).contains(&order) { Ok(()) } else { Err(Error::Order(order)) }
}
