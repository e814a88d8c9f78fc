//! Names for permutation groups on up to 64 points, their conjugacy, and the transitive groups of degree up to 48.
//!
//! These are the calls behind `census identify`, `conjugate`, `compare` and `groups`. Points count from 1, and groups
//! act on the right. Long calls use the current [rayon] thread pool.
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
//! # Ok::<(), transitive_census::Error>(())
//! ```

mod library;

pub use algebra::Fingerprint;
pub use library::{
    Comparison, Error, Identification, Match, PermutationGroup, compare, read_groups, transitive_group,
    transitive_groups,
};
pub use naming::{Cycles, LabelError};
pub use notation::{Format, Label, NotALabel, Position, ReadError};
pub use num_bigint::BigUint;

/// Runs the examples of the manual's page as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
