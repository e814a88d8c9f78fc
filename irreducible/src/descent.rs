//! Eick and Höfling's Algorithm 1: from the candidates down through irreducible maximal subgroups.
//!
//! Groups are taken by decreasing order, so all the groups above a class have been expanded when its turn comes, and
//! it is maximal just if none of them had it as a subgroup. Those of one order are expanded in parallel and their
//! subgroups are recorded in a fixed order, which makes the result independent of the threads.

use std::collections::BTreeMap;

use crate::field::MatrixGroup;
use algebra::{Cancelled, Monitor};
use rayon::prelude::*;

use super::Class;
use super::candidates::candidates;
use super::canonical::{Certificate, canonical_form};
use super::linear::{Ambient, Map};
use super::solvable::{Derivations, Polycyclic};

/// How many groups are expanded between two merges. It bounds the memory that duplicates take.
const BATCH: usize = 128;

/// Which classes are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Every solvable irreducible group.
    All,
    /// Those that lie in no larger solvable group.
    Maximal,
}

/// Whether a descent may use rayon. One that other code waits for under a lock must not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Threads {
    One,
    All,
}

impl Threads {
    fn map<T: Sync, R: Send>(self, items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
        if self == Self::All {
            items.par_iter().with_max_len(1).map(work).collect()
        } else {
            items.iter().map(work).collect()
        }
    }
}

/// A class that waits for its turn, written in its canonical basis.
struct Pending {
    group: Polycyclic,
    normalising: Vec<Map>,
    is_maximal: bool,
}

type Queue = BTreeMap<(u64, Certificate), Pending>;

/// The irreducible candidates.
pub(super) fn top_groups(ambient: &Ambient, threads: Threads) -> Vec<Polycyclic> {
    let mut tops = candidates(ambient);
    tops.retain(|maps| ambient.is_irreducible(maps.iter().copied()));
    threads.map(&tops, |maps| Polycyclic::generated_by(&ambient.space, maps).expect("the candidates are solvable"))
}

/// The classes by increasing order.
pub(super) fn descend(
    ambient: &Ambient,
    scope: Scope,
    threads: Threads,
    monitor: &dyn Monitor,
) -> Result<Vec<Class>, Cancelled> {
    let tops = top_groups(ambient, threads);
    let mut queue: Queue = threads.map(&tops, |top| classify(ambient, top.clone(), true)).into_iter().collect();
    let mut classes = Vec::new();
    while let Some(((order, _), _)) = queue.last_key_value() {
        let order = *order;
        let batch: Vec<Pending> =
            std::iter::from_fn(|| queue.last_entry().filter(|last| last.key().0 == order).map(|last| last.remove()))
                .take(BATCH)
                .collect();
        // A subgroup matters only if, by Lagrange's theorem, it could hold a group that is still to be decided.
        let undecided: Vec<u64> = match scope {
            Scope::All => vec![1],
            Scope::Maximal => queue.iter().filter(|(_, top)| top.is_maximal).map(|((order, _), _)| *order).collect(),
        };
        let is_wanted = |group: &Polycyclic| undecided.iter().any(|&order| group.order().is_multiple_of(order));
        for expansion in threads.map(&batch, |pending| monitor.check().map(|()| expand(ambient, pending, is_wanted))) {
            let (class, subgroups) = expansion?;
            // This overwrites a candidate of the same class, and so records that it is not maximal.
            queue.extend(subgroups);
            if class.is_maximal || scope == Scope::All {
                classes.push(class);
                monitor.advance(1);
            }
        }
    }
    classes.reverse();
    Ok(classes)
}

fn classify(ambient: &Ambient, group: Polycyclic, is_maximal: bool) -> ((u64, Certificate), Pending) {
    let space = &ambient.space;
    let form = canonical_form(ambient, &group);
    let (basis, inverse) = (form.basis.basis(), form.basis.coordinates());
    let normalising = form.normalising.iter().map(|map| space.sandwich(basis, map, inverse)).collect();
    (
        (group.order(), form.certificate),
        Pending { group: group.in_basis(space, basis, inverse), normalising, is_maximal },
    )
}

/// The finished class, and its irreducible maximal subgroups.
fn expand(ambient: &Ambient, pending: &Pending, is_wanted: impl Fn(&Polycyclic) -> bool) -> (Class, Queue) {
    let derivations = Derivations::of(&ambient.space, &pending.group);
    let subgroups = derivations.maximal_subgroups(&pending.normalising).into_iter();
    let irreducible = subgroups.filter(|group| is_wanted(group) && ambient.is_irreducible(group.maps()));
    let generators = derivations.fewest_generators().iter().map(|map| ambient.unpack(map)).collect();
    let group = MatrixGroup::new(ambient.field, ambient.dimension, generators).expect("elements are invertible");
    let trace_field = ambient.trace_field(pending.group.maps());
    let class = Class { group, order: pending.group.order(), is_maximal: pending.is_maximal, trace_field };
    (class, irreducible.map(|group| classify(ambient, group, false)).collect())
}
