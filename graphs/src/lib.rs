//! Vertex-transitive graphs and digraphs, Cayley graphs and the CI property.
//!
//! Every vertex-transitive graph is a union of orbitals of a minimal transitive group. [`Enumeration`] takes those
//! groups and gives each graph once. [`edge_transitive_graphs`] takes single orbitals of the transitive groups.
//! [`CiTester`] decides which groups are CI, and [`analyse`] examines a given graph.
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
mod edge_transitive;
mod enumeration;
mod error;
mod forecast;
mod formats;
mod graph;
mod involutions;
mod labelling;
mod lattice;
mod minimal_group;
mod orbitals;
mod orderly;
mod regular_groups;
mod sieve;
mod small_valency;
mod suborbits;
mod theorems;
mod transversal;
mod varint;

pub use check::{Analysis, analyse};
pub use ci::{CiTester, CiVerdict, Section, SectionKind, Witness};
pub use edge_transitive::{EdgeTransitive, edge_transitive_graphs};
pub use enumeration::{Audit, Counts, Enumeration, Selection};
pub use error::{Error, MAX_ORDER};
pub use forecast::{expected_graphs, forecast};
pub use formats::{Format, ParseError, ParsedGraph, ReadError, read_graphs};
pub use graph::{Graph, MAX_VERTICES};
pub use minimal_group::{MinimalGroup, minimal_groups};
pub use regular_groups::groups_of_order;
pub use small_valency::{groups_for_valency, is_small_valency};

/// The crates whose code decides what this one stores.
pub const CRATES: &[&str] = &["algebra", "graphs"];
