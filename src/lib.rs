//! A census of small symmetry, and the harness that checks it: transitive permutation groups, vertex-transitive
//! [graphs], solvable irreducible [matrix groups](matrices) and local action [diagrams].
//!
//! The command `census` is a thin caller of this library. A [`PermutationGroup`] answers questions about one group. A
//! [`Census`] makes lists and [verifies](Census::verify) tables, with a choice of engine, a store, and a [`Monitor`]
//! for progress and cancellation. Points count from 1, and groups act on the right. Long calls use the current [rayon]
//! thread pool.
//!
//! ```
//! use transitive_census::PermutationGroup;
//!
//! let square: PermutationGroup = "Group([ (1,2,3,4), (1,3) ])".parse()?;
//! assert_eq!(square.identify().label.unwrap().to_string(), "4T3");
//!
//! let other: PermutationGroup = "PermutationGroup< 4 | (1,3,2,4), (1,2) >".parse()?;
//! let x = square.conjugator_to(&other).unwrap();
//! // The diagonal {1, 3} of the one square goes to a diagonal of the other.
//! assert!([3, 7].contains(&(x.apply(1) + x.apply(3))));
//!
//! assert!(transitive_census::verify(2..=8)?.agreed());
//! # Ok::<(), transitive_census::Error>(())
//! ```

mod library;

pub use algebra::{Cancelled, Fingerprint, Forecast, MAX_CENSUS_DEGREE, MAX_DEGREE, Monitor, Stage};
pub use catalogue::{NotAShard, Property, ShelfReport, StoreReport};
pub use crosscheck::{Check, Column, Correction, Event, Matching, OutOfRange, Report, Row, Section, Table, Verdict};
pub use library::census::{Census, Engine, Shard, check_store, force_vector_path, vector_path};
pub use library::comparison::{Classified, Comparison, Finding, ListComparison, Match, Place, compare};
pub use library::description::{
    BlockSystem, CYCLE_TYPE_COUNT_LIMIT, CYCLE_TYPE_ORDER_LIMIT, CompositionFactor, CycleType, Description,
    RelatedGroup,
};
pub use library::error::{Error, PermutationError, RequestError, StoreError};
pub use library::group::{Identification, PermutationGroup};
pub use library::listing::{RawGroup, transitive_groups};
pub use library::numbers::{Representative, transitive_group};
pub use library::reading::{Entry, check_label, read_groups};
pub use library::selection::GroupSelection;
pub use library::verification::{Sampling, Verification, verify};
pub use library::{diagrams, graphs, matrices};
pub use naming::{Cycles, Delivery, Imported, LabelError, Side};
pub use notation::{Format, Input, Label, NotALabel, Position, ReadError, ReadOptions};
pub use num_bigint::BigUint;
pub use serde_json::Value;
pub use store::Damage;

/// Runs the examples of the manual's page as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
