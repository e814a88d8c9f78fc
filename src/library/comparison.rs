//! Two lists of groups, matched by conjugacy.

use naming::{Class, Cycles, ListComparison, Member, Placed, Side};
use rayon::prelude::*;

use super::{PermutationGroup, checked};

/// The groups whose canonical forms are computed together, which bounds the copies that are held.
const BATCH: usize = 4096;

/// Two conjugate groups, by their indices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The index of the one.
    pub from: usize,
    /// The index of the other.
    pub to: usize,
    /// Carries the one to the other. It has been checked.
    pub conjugator: Cycles,
}

/// How two lists stand to each other. The first group of a class in a list stands for that class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The classes that both have: from the first list to the second.
    pub matched: Vec<Match>,
    /// The classes that the second list lacks, by index in the first.
    pub only_in_first: Vec<usize>,
    /// The classes that the first list lacks, by index in the second.
    pub only_in_second: Vec<usize>,
    /// From a group of the first list to each later one that is conjugate to it.
    pub repeated_in_first: Vec<Match>,
    /// The same for the second list.
    pub repeated_in_second: Vec<Match>,
}

impl Comparison {
    /// Whether each group of either list is conjugate to exactly one of the other.
    pub fn is_one_to_one(&self) -> bool {
        self.only_in_first.is_empty()
            && self.only_in_second.is_empty()
            && self.repeated_in_first.is_empty()
            && self.repeated_in_second.is_empty()
    }
}

/// Matches two lists by conjugacy, in time linear in their lengths.
///
/// ```
/// # use transitive_census::{PermutationGroup, compare};
/// let list = |texts: &[&str]| -> Vec<PermutationGroup> { texts.iter().map(|text| text.parse().unwrap()).collect() };
/// let found = compare(&list(&["(1,2,3)", "(1,2)", "(2,3)"]), &list(&["(1,2,3,4)", "(1,3,2)"]));
/// assert_eq!((found.matched[0].from, found.matched[0].to), (0, 1));
/// assert_eq!((found.repeated_in_first[0].from, found.repeated_in_first[0].to), (1, 2));
/// assert!(!found.is_one_to_one());
/// assert_eq!((found.only_in_first, found.only_in_second), (vec![1], vec![0]));
/// ```
pub fn compare(first: &[PermutationGroup], second: &[PermutationGroup]) -> Comparison {
    let mut lists = ListComparison::default();
    for (side, groups) in [(Side::First, first), (Side::Second, second)] {
        for batch in groups.chunks(BATCH) {
            let placed: Vec<_> = batch.par_iter().map(|group| Placed::new(group.0.clone(), 0)).collect();
            placed.into_iter().for_each(|placed| checked(lists.add(side, placed)));
        }
    }
    let index = |member: &Member| member.number as usize - 1;
    let matched = |(_, from, to): (&Class, &Member, &Member)| Match {
        from: index(from),
        to: index(to),
        conjugator: from.conjugator_to(to),
    };
    let only_in = |side| lists.only_in(side).map(|(_, member)| index(member)).collect();
    Comparison {
        matched: lists.pairs().map(matched).collect(),
        only_in_first: only_in(Side::First),
        only_in_second: only_in(Side::Second),
        repeated_in_first: lists.repeats_in(Side::First).map(matched).collect(),
        repeated_in_second: lists.repeats_in(Side::Second).map(matched).collect(),
    }
}
