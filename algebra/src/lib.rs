//! Permutations on up to 64 points, stabiliser chains, block systems and the canonical form.
//!
//! Groups act on the right, so `a * b` applies `a` first. Points count from 0 here and from 1 in all text.
//!
//! ```
//! use algebra::{Group, Perm, canonical_form};
//!
//! let square = Group::new(4, &[Perm::from_images(&[1, 2, 3, 0])?, Perm::from_images(&[2, 1, 0, 3])?]);
//! let relabelled = square.conjugated_by(&Perm::from_images(&[1, 0, 2, 3])?);
//! assert_eq!(square.order().to_string(), "8");
//! assert_eq!(canonical_form(&square).canonical, canonical_form(&relabelled).canonical);
//! # Ok::<(), algebra::NotAPermutation>(())
//! ```

mod blocks;
mod canonical;
mod chain;
mod engine;
mod group;
mod lookup;
mod monitor;
mod order;
mod perm;
mod point_set;
mod rng;
mod signature;
pub mod simd;
mod wreath;

pub use blocks::BlockSystem;
pub use canonical::{
    Attempt, Canonical, CanonicalForm, Fingerprint, Guide, SearchTree, canonical_conjugate, canonical_form,
    canonical_form_with, canonical_form_within,
};
pub use chain::{Coset, Level};
pub use engine::{Engine, MAX_CENSUS_DEGREE, Sink, StabiliserOrders, Wanted, WantedOrders};
pub use group::Group;
pub use lookup::{Finder, Found, LookupEngine, NormaliserEngine, NormaliserSink, Orders, PartIndex};
pub use monitor::{Cancelled, Forecast, Monitor, Stage, Unwatched};
pub use order::Order;
pub use perm::{NotAPermutation, Perm};
pub use point_set::PointSet;
pub use rng::Rng;
pub use signature::Signature;
pub use wreath::wreath_product;

/// The most points that a permutation can move.
pub const MAX_DEGREE: usize = 64;
