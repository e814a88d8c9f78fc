//! Sorts two lists of groups into conjugacy classes.
//!
//! A class keeps the generators of its first group. Each later group comes with a permutation that carries the first
//! to it, which is confirmed, so no match rests on a hash.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use algebra::{Fingerprint, Order, Perm, canonical_form};
use notation::Label;

use super::identify::{UncheckedAnswer, confirm};
use super::numbers::label_of_transitive;
use super::subject::{Cycles, Subject};

/// One of the two lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    First,
    /// The second.
    Second,
}

/// A group with its canonical form. This is the costly step, and any thread may take it.
pub struct Placed {
    subject: Subject,
    line: u64,
    fingerprint: Fingerprint,
    conjugator: Perm,
}

impl Placed {
    /// Computes the canonical form of a group that starts on this line of its text.
    pub fn new(subject: Subject, line: u64) -> Self {
        let form = canonical_form(&subject.group);
        Self { subject, line, fingerprint: form.canonical.fingerprint(), conjugator: form.conjugator }
    }
}

/// A group of one list.
pub struct Member {
    /// The list.
    pub side: Side,
    /// Its place in the list, from 1.
    pub number: u64,
    /// The line that it starts on.
    pub line: u64,
    /// The images under its conjugator to the canonical conjugate.
    conjugator: Box<[u8]>,
    /// The names of its points; empty for 1 to the degree.
    points: Box<[u32]>,
}

impl Member {
    /// The permutation that carries this group to another of its class.
    pub fn conjugator_to(&self, other: &Self) -> Cycles {
        Cycles::carrying(
            &self.points(),
            &(unpack(&self.conjugator) * unpack(&other.conjugator).inverse()),
            &other.points(),
        )
    }

    fn points(&self) -> Vec<u32> {
        if self.points.is_empty() { (1..=self.conjugator.len() as u32).collect() } else { self.points.to_vec() }
    }
}

/// A conjugacy class that occurs in either list.
pub struct Class {
    /// The number of points.
    pub degree: usize,
    /// The order of its groups.
    pub order: Order,
    /// Its fingerprint.
    pub fingerprint: Fingerprint,
    /// Its label, if it has one.
    pub label: Option<Label>,
    members: Vec<Member>,
    /// The images under the generators of the first member.
    generators: Box<[u8]>,
}

impl Class {
    /// Its groups in one list, in order.
    pub fn members(&self, side: Side) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(move |member| member.side == side)
    }
}

fn unpack(images: &[u8]) -> Perm {
    Perm::from_fn(images.len(), |point| usize::from(images[point]))
}

/// The classes of two lists, in order of first appearance.
#[derive(Default)]
pub struct ListComparison {
    classes: Vec<Class>,
    places: HashMap<Fingerprint, usize>,
    lengths: [u64; 2],
}

impl ListComparison {
    /// Appends a group to one of the lists.
    ///
    /// # Errors
    /// Only through a fault in the program.
    pub fn add(&mut self, side: Side, placed: Placed) -> Result<(), UncheckedAnswer> {
        let Placed { subject, line, fingerprint, conjugator } = placed;
        let (group, degree) = (&subject.group, subject.group.degree());
        self.lengths[side as usize] += 1;
        let member = Member {
            side,
            number: self.lengths[side as usize],
            line,
            conjugator: conjugator.images()[..degree].into(),
            points: if subject.has_natural_points() { Box::default() } else { subject.points[..].into() },
        };
        match self.places.entry(fingerprint) {
            Entry::Occupied(place) => {
                let class = &mut self.classes[*place.get()];
                let generators: Vec<Perm> = class.generators.chunks(class.degree).map(unpack).collect();
                confirm(
                    &generators,
                    class.order,
                    &(unpack(&class.members[0].conjugator) * conjugator.inverse()),
                    group,
                )?;
                class.members.push(member);
            }
            Entry::Vacant(place) => {
                place.insert(self.classes.len());
                let mut members = Vec::with_capacity(2);
                members.push(member);
                self.classes.push(Class {
                    degree,
                    order: group.order(),
                    fingerprint,
                    label: group.is_transitive().then(|| label_of_transitive(degree, &fingerprint)).flatten(),
                    members,
                    generators: group.generators().iter().flat_map(|perm| &perm.images()[..degree]).copied().collect(),
                });
            }
        }
        Ok(())
    }

    /// The number of groups in one list.
    pub fn length(&self, side: Side) -> u64 {
        self.lengths[side as usize]
    }

    /// The classes that both lists have, each with its first group in either.
    pub fn pairs(&self) -> impl Iterator<Item = (&Class, &Member, &Member)> {
        let classes = self.classes.iter();
        classes
            .filter_map(|class| Some((class, class.members(Side::First).next()?, class.members(Side::Second).next()?)))
    }

    /// The classes that only this list has, each with its first group.
    pub fn only_in(&self, side: Side) -> impl Iterator<Item = (&Class, &Member)> {
        let classes = self.classes.iter().filter(move |class| class.members.iter().all(|member| member.side == side));
        classes.map(|class| (class, &class.members[0]))
    }

    /// The groups of this list that are conjugate to an earlier one of it: the class, that earlier one, and the repeat.
    pub fn repeats_in(&self, side: Side) -> impl Iterator<Item = (&Class, &Member, &Member)> {
        self.classes.iter().flat_map(move |class| {
            let mut members = class.members(side);
            let first = members.next();
            members.filter_map(move |repeat| Some((class, first?, repeat)))
        })
    }

    /// Whether each group of either list is conjugate to exactly one of the other.
    pub fn is_one_to_one(&self) -> bool {
        self.lengths == [self.pairs().count() as u64; 2]
    }
}
