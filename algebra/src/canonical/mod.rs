//! The canonical conjugate of a permutation group, with the conjugating permutation and the normaliser.
//!
//! The search individualises points and refines a colouring, as nauty does for graphs (McKay and Piperno, *Practical
//! graph isomorphism II*, 2014). It carries a stabiliser chain along its path, branches on the orbits of the
//! stabiliser, and refines by the chain's cosets. Hashes guide it, but leaves are compared exactly.
//!
//! Any change to a choice or a hash here changes the canonical conjugates, and needs a new [`Fingerprint::VERSION`].
//! Only the count of work, the order in which nodes are refined and what is done for a [`Guide`] are free to change.

mod certificate;
mod form;
mod guide;
mod hash;
mod held;
mod key;
mod node;
mod orbits;
mod partition;
mod path;
mod pins;
mod refine;
mod search;
mod sweep;
mod tree;

use std::cell::RefCell;

pub use form::{Attempt, CanonicalForm};
pub use guide::Guide;
pub use key::{Canonical, Fingerprint};
pub use tree::SearchTree;

use crate::{Group, Perm, with_simd};

thread_local! {
    static SEARCH: RefCell<Box<search::LeastLeafSearch>> = RefCell::default();
}

/// The canonical form of a group under conjugation in the symmetric group of its degree.
///
/// # Cost
/// The search tree can be exponential in the degree, since the problem contains the equivalence of linear codes.
/// [`CanonicalForm::nodes`] measures it. A node takes polynomial time, except that one near the root may pass once
/// through all elements of the group, if there are at most 2²⁴.
pub fn canonical_form(group: &Group) -> CanonicalForm {
    canonical_form_with(group, &[], &[])
}

/// The result of [`canonical_form`], unless that takes more work than `budget`.
///
/// Work is a count of steps, each about as long as looking at one element of the group. It depends on the labelling and
/// the generators, and never on the machine.
pub fn canonical_form_within(group: &Group, budget: u64) -> Attempt {
    search_within(group, &[], &[], &|_| false, budget)
}

/// The canonical form under the permutations that keep each point's colour, helped by known normalising elements.
///
/// `colours` is empty or has an entry for each point, constant on the group's orbits; anything else panics. The
/// conjugator sorts the points by colour, and the normaliser is the one that keeps the colours. Each element of `known`
/// must lie in that normaliser, which only debug builds check. They shorten the search and leave `canonical` unchanged.
///
/// It can take exponential time, as [`canonical_form`] can.
pub fn canonical_form_with(group: &Group, colours: &[u32], known: &[Perm]) -> CanonicalForm {
    let keeps_colours = |perm: &Perm| colours.iter().enumerate().all(|(x, &colour)| colours[perm.apply(x)] == colour);
    assert!(colours.is_empty() || colours.len() == group.degree(), "each point needs one colour");
    assert!(group.generators().iter().all(keeps_colours), "the group must keep the colours");
    debug_assert!(known.iter().all(|perm| keeps_colours(perm) && group.is_normalised_by(perm)));
    run_search(group, colours, known, &|_| false)
}

/// The canonical conjugate and the conjugator, without the normaliser.
///
/// Most of a search goes into showing that its least leaf so far is the least. This one stops as soon as `is_known`
/// recognises that leaf. So `is_known` must accept nothing but canonical conjugates, and must compute none itself.
/// If it accepts nothing, the cost is that of [`canonical_form`].
pub fn canonical_conjugate(group: &Group, is_known: impl Fn(&Canonical) -> bool) -> (Canonical, Perm) {
    let form = run_search(group, &[], &[], &|certificate| is_known(&Canonical::new(group, certificate, &[])));
    (form.canonical, form.conjugator)
}

fn run_search(group: &Group, colours: &[u32], known: &[Perm], stop: search::Stop) -> CanonicalForm {
    search_within(group, colours, known, stop, u64::MAX).form.expect("no count exceeds the greatest")
}

fn search_within(group: &Group, colours: &[u32], known: &[Perm], stop: search::Stop, budget: u64) -> Attempt {
    SEARCH.with_borrow_mut(
        |search| with_simd!(simd on group.degree() => search.run(simd, group, colours, known, stop, budget)),
    )
}
