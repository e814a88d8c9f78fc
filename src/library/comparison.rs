//! Two lists of groups, matched by conjugacy.

use algebra::{Fingerprint, Stage};
use naming::{Class, Cycles, Member, Placed, Side};
use notation::Label;
use num_bigint::BigUint;
use rayon::prelude::*;

use super::census::Census;
use super::error::{Error, checked};
use super::group::PermutationGroup;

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
    Census::new().compare(first, second).expect("only a monitor can stop a comparison")
}

impl Census {
    /// As [`compare`], with progress.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the monitor asks for that.
    pub fn compare(&self, first: &[PermutationGroup], second: &[PermutationGroup]) -> Result<Comparison, Error> {
        self.watcher().begin(&Stage::new("comparing", "groups", Some((first.len() + second.len()) as u64)));
        let mut lists = ListComparison::default();
        for (side, groups) in [(Side::First, first), (Side::Second, second)] {
            for batch in groups.chunks(BATCH) {
                self.watcher().check()?;
                let classified: Vec<_> = batch.par_iter().cloned().map(Classified::new).collect();
                classified.into_iter().for_each(|group| lists.add(side, group));
                self.watcher().advance(batch.len() as u64);
            }
        }
        let lists = lists.0;
        let index = |member: &Member| member.number as usize - 1;
        let matched = |(_, from, to): (&Class, &Member, &Member)| Match {
            from: index(from),
            to: index(to),
            conjugator: from.conjugator_to(to),
        };
        let only_in = |side| lists.only_in(side).map(|(_, member)| index(member)).collect();
        Ok(Comparison {
            matched: lists.pairs().map(matched).collect(),
            only_in_first: only_in(Side::First),
            only_in_second: only_in(Side::Second),
            repeated_in_first: lists.repeats_in(Side::First).map(matched).collect(),
            repeated_in_second: lists.repeats_in(Side::Second).map(matched).collect(),
        })
    }
}

/// A group with its conjugacy class. Making one is the costly step of a comparison, and any thread may take it.
pub struct Classified(Placed);

impl Classified {
    /// Finds the class.
    pub fn new(group: PermutationGroup) -> Self {
        Self(Placed::new(group.subject, group.line.unwrap_or(0)))
    }
}

/// As [`compare`], for lists too long to hold. It keeps a few hundred bytes for each group.
///
/// ```
/// use transitive_census::{Classified, ListComparison, Side};
///
/// let mut lists = ListComparison::default();
/// lists.add(Side::First, Classified::new("(1,2,3)".parse()?));
/// lists.add(Side::Second, Classified::new("(4,5,6)".parse()?));
/// assert!(lists.is_one_to_one());
/// assert_eq!(lists.matched().next().unwrap().label().unwrap().to_string(), "3T1");
/// # Ok::<(), transitive_census::Error>(())
/// ```
#[derive(Default)]
pub struct ListComparison(naming::ListComparison);

/// A group of one list, and the group that it is conjugate to, if there is one.
#[derive(Clone, Copy)]
pub struct Finding<'a> {
    class: &'a Class,
    group: &'a Member,
    partner: Option<&'a Member>,
}

/// Where a group stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Its list.
    pub side: Side,
    /// Its number in that list, from 1.
    pub number: u64,
    /// The line that it starts on, if it was read from a text.
    pub line: Option<u64>,
}

impl ListComparison {
    /// Appends a group to one of the lists.
    pub fn add(&mut self, side: Side, group: Classified) {
        checked(self.0.add(side, group.0));
    }

    /// The number of groups in one list.
    pub fn length(&self, side: Side) -> u64 {
        self.0.length(side)
    }

    /// The classes that both lists have: the first group of each in the first list, with that in the second.
    pub fn matched(&self) -> impl Iterator<Item = Finding<'_>> {
        self.0.pairs().map(Finding::of_pair)
    }

    /// The classes that only this list has: the first group of each.
    pub fn only_in(&self, side: Side) -> impl Iterator<Item = Finding<'_>> {
        self.0.only_in(side).map(|(class, group)| Finding { class, group, partner: None })
    }

    /// The first group of a class in this list, with each later one that is conjugate to it.
    pub fn repeated_in(&self, side: Side) -> impl Iterator<Item = Finding<'_>> {
        self.0.repeats_in(side).map(Finding::of_pair)
    }

    /// Whether each group of either list is conjugate to exactly one of the other.
    pub fn is_one_to_one(&self) -> bool {
        self.0.is_one_to_one()
    }
}

impl<'a> Finding<'a> {
    fn of_pair((class, group, partner): (&'a Class, &'a Member, &'a Member)) -> Self {
        Self { class, group, partner: Some(partner) }
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.class.degree
    }

    /// The order of the group.
    pub fn order(&self) -> BigUint {
        self.class.order.to_biguint()
    }

    /// The fingerprint of its class. If the comparison has not found it, this costs as much as to identify the group.
    pub fn fingerprint(&self) -> Fingerprint {
        self.class.compute_fingerprint()
    }

    /// The same, unless it takes more than a fraction of a second, as it can for a group that resembles a code.
    pub fn quick_fingerprint(&self) -> Option<Fingerprint> {
        self.class.quick_fingerprint()
    }

    /// Its T-number, if it has one here.
    pub fn label(&self) -> Option<Label> {
        self.class.label
    }

    /// Where it stands.
    pub fn place(&self) -> Place {
        Place::of(self.group)
    }

    /// Where the conjugate group stands, and a checked permutation that carries this one to it.
    pub fn partner(&self) -> Option<(Place, Cycles)> {
        self.partner.map(|partner| (Place::of(partner), self.group.conjugator_to(partner)))
    }
}

impl Place {
    fn of(member: &Member) -> Self {
        Self { side: member.side, number: member.number, line: Some(member.line).filter(|&line| line > 0) }
    }
}
