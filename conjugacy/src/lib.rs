//! Conjugacy and normalisers of permutation groups that resemble linear codes.
//!
//! The canonical form of `algebra` learns about a code only from the coordinates that it has fixed, so it may try most
//! sequences of them. [`guided_form`] is a second canonical form, whose search also refines by words of low weight in
//! the group's codes. It has no fingerprint, so nothing that is stored or printed depends on its choices.
//!
//! ```
//! use algebra::{Group, Perm};
//! use conjugacy::guided_form;
//!
//! let code = Group::new(6, &[Perm::from_images(&[1, 0, 3, 2])?, Perm::from_images(&[0, 1, 3, 2, 5, 4])?]);
//! let relabelled = code.conjugated_by(&Perm::cycle(&[1, 2])?);
//! assert_eq!(guided_form(&code).key, guided_form(&relabelled).key);
//! assert_eq!(guided_form(&code).normaliser.order().to_string(), "48");
//! # Ok::<(), algebra::NotAPermutation>(())
//! ```

mod code;
mod forms;
mod hash;
mod hypergraph;
mod layers;
mod least_image;
mod search;
mod ties;
mod twins;

pub use forms::{
    GuidedForm, Key, canonical_conjugate_knowing, guided_form, normaliser, normaliser_order, quick_attempt,
    quick_canonical_conjugate,
};
