//! Local action diagrams, which classify the (P)-closed groups that act on trees (Reid and Smith): their isomorphisms,
//! scopos and pictures, and their census for a regular tree, both constructed and counted.
//!
//! Vertices, arcs and points count from 0 here and from 1 in all text.
//!
//! ```
//! use algebra::Unwatched;
//! use catalogue::{Census, EngineChoice};
//! use diagrams::{Listing, SubgroupClasses, burnside_count};
//!
//! let classes = SubgroupClasses::new(4, &Census::new(EngineChoice::B), &Unwatched)?;
//! assert_eq!(classes.as_slice().len(), 11);
//! assert_eq!(Listing::new(&classes, 2).count(&Unwatched)?, 200);
//! assert_eq!(burnside_count(&classes, 2, &Unwatched)?, 200u8.into());
//! # Ok::<(), catalogue::CensusError>(())
//! ```

mod burnside;
mod canonical;
mod diagram;
mod isomorphism;
mod json;
mod listing;
mod local_group;
mod pictures;
mod read;
mod scopos;
mod subgroups;
mod topology;

pub use burnside::{Size, burnside_count};
pub use diagram::{Arc, Diagram, InvalidDiagram};
pub use isomorphism::Isomorphism;
pub use listing::{Listing, MAX_VERTICES};
pub use local_group::LocalGroup;
pub use read::{ReadError, read_diagrams};
pub use scopos::{Action, Scopos};
pub use subgroups::{MAX_DEGREE, SubgroupClass, SubgroupClasses};
