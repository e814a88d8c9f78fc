//! Sorts two lists of groups into conjugacy classes.
//!
//! A class keeps the generators of its first group. Each later group comes with a permutation that carries the first
//! to it, which is confirmed, so no match rests on a hash.
//!
//! A group is named by its fingerprint if that is quick, and otherwise by the key of the guided form. Conjugate groups
//! can differ in this. So once a group comes with a key, each class of its shape gets a key too, once.

use std::collections::HashMap;
use std::sync::OnceLock;

use algebra::{Attempt, Fingerprint, Group, Order, Perm};
use conjugacy::{Key, guided_form, quick_attempt, quick_canonical_conjugate};
use notation::Label;
use rayon::prelude::*;

use super::identify::{Named, UncheckedAnswer, confirm};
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

/// What a group's class is looked up by.
enum Name {
    Fingerprint(Fingerprint),
    /// The canonical form passed its budget.
    Key(Key),
}

/// What conjugate groups share, whichever kind of name they get.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Shape {
    degree: usize,
    order: Order,
    invariant: u64,
}

/// A group with a canonical form. This is the costly step, and any thread may take it.
pub struct Placed {
    subject: Subject,
    line: u64,
    shape: Shape,
    name: Name,
    /// Carries the group to the conjugate that its name stands for.
    conjugator: Perm,
}

impl Placed {
    /// Computes a canonical form of a group that starts on this line of its text.
    pub fn new(subject: Subject, line: u64) -> Self {
        let attempt = quick_attempt(&subject.group);
        Self::after(attempt, subject, line)
    }

    fn after(attempt: Attempt, subject: Subject, line: u64) -> Self {
        let group = &subject.group;
        let shape = Shape { degree: group.degree(), order: group.order(), invariant: attempt.invariant };
        let (name, conjugator) = match attempt.form {
            Some(form) => (Name::Fingerprint(form.canonical.fingerprint()), form.conjugator),
            None => {
                let form = guided_form(group);
                (Name::Key(form.key), form.conjugator)
            }
        };
        Self { subject, line, shape, name, conjugator }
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
    /// The images under its conjugator to the class's reference: the canonical conjugate, or failing that the key's.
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
    /// Its fingerprint, unless the canonical form passed its budget on each of its groups.
    fingerprint: Option<Fingerprint>,
    /// Failing that, what a short search with the normaliser has found, once it has been asked for.
    late_fingerprint: OnceLock<Option<Fingerprint>>,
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

    /// Its fingerprint, unless that takes more than a fraction of a second. Only the first call can take so long.
    pub fn quick_fingerprint(&self) -> Option<Fingerprint> {
        let search = || quick_canonical_conjugate(&self.first_group()).map(|canonical| canonical.fingerprint());
        self.fingerprint.or_else(|| *self.late_fingerprint.get_or_init(search))
    }

    /// Its fingerprint, which is computed if it is not known. That takes as long as [`identify`](crate::identify).
    pub fn compute_fingerprint(&self) -> Fingerprint {
        self.quick_fingerprint().unwrap_or_else(|| Named::of(&self.first_group()).canonical.fingerprint())
    }

    fn generators(&self) -> Vec<Perm> {
        self.generators.chunks(self.degree).map(unpack).collect()
    }

    fn first_group(&self) -> Group {
        Group::with_order(self.degree, &self.generators(), self.order)
    }
}

fn unpack(images: &[u8]) -> Perm {
    Perm::from_fn(images.len(), |point| usize::from(images[point]))
}

/// The class of a key.
#[derive(Clone, Copy)]
struct Keyed {
    place: usize,
    /// Carries the key's conjugate to the class's reference.
    to_reference: Perm,
}

/// The intransitive classes of one shape.
enum Kin {
    /// All their groups came with fingerprints, so they need no keys yet. These are their places.
    Unkeyed(Vec<usize>),
    /// One group came with a key, so all the classes have keys.
    Keyed,
}

/// The classes of two lists, in order of first appearance.
#[derive(Default)]
pub struct ListComparison {
    classes: Vec<Class>,
    places: HashMap<Fingerprint, usize>,
    keys: HashMap<Key, Keyed>,
    kin: HashMap<Shape, Kin>,
    lengths: [u64; 2],
}

impl ListComparison {
    /// Appends a group to one of the lists.
    ///
    /// # Errors
    /// Only through a fault in the program.
    pub fn add(&mut self, side: Side, placed: Placed) -> Result<(), UncheckedAnswer> {
        let Placed { subject, line, shape, name, conjugator } = placed;
        let group = &subject.group;
        let (place, conjugator) = match name {
            Name::Fingerprint(fingerprint) => {
                (self.place_fingerprint(fingerprint, &conjugator, group, shape), conjugator)
            }
            Name::Key(key) => {
                let keyed = self.place_key(key, group, shape);
                (keyed.place, conjugator * keyed.to_reference)
            }
        };
        let class = &mut self.classes[place];
        if let Some(first) = class.members.first() {
            confirm(&class.generators(), class.order, &(unpack(&first.conjugator) * conjugator.inverse()), group)?;
        }
        self.lengths[side as usize] += 1;
        class.members.push(Member {
            side,
            number: self.lengths[side as usize],
            line,
            conjugator: conjugator.images()[..group.degree()].into(),
            points: if subject.has_natural_points() { Box::default() } else { subject.points[..].into() },
        });
        Ok(())
    }

    /// The class of a group that `conjugator` carries to its canonical conjugate, which is then the class's reference.
    fn place_fingerprint(&mut self, fingerprint: Fingerprint, conjugator: &Perm, group: &Group, shape: Shape) -> usize {
        if let Some(&place) = self.places.get(&fingerprint) {
            return place;
        }
        let place = if group.is_transitive() {
            let place = self.open_class(group);
            self.classes[place].label = label_of_transitive(group.degree(), &fingerprint);
            place
        } else if let Kin::Unkeyed(places) = self.kin.entry(shape).or_insert(Kin::Unkeyed(Vec::new())) {
            places.push(self.classes.len());
            self.open_class(group)
        } else {
            let form = guided_form(group);
            let place = self.place_key(form.key.clone(), group, shape).place;
            // The class is new or had no fingerprint, so until now its reference was the key's conjugate.
            let to_reference = form.conjugator.inverse() * *conjugator;
            for member in &mut self.classes[place].members {
                member.conjugator = (unpack(&member.conjugator) * to_reference).images()[..group.degree()].into();
            }
            self.keys.insert(form.key, Keyed { place, to_reference });
            place
        };
        self.classes[place].fingerprint = Some(fingerprint);
        self.places.insert(fingerprint, place);
        place
    }

    /// The class of a group with this key.
    fn place_key(&mut self, key: Key, group: &Group, shape: Shape) -> Keyed {
        if let Some(Kin::Unkeyed(places)) = self.kin.insert(shape, Kin::Keyed) {
            let classes = &self.classes;
            self.keys.par_extend(places.into_par_iter().map(|place| {
                let form = guided_form(&classes[place].first_group());
                let to_reference = form.conjugator.inverse() * unpack(&classes[place].members[0].conjugator);
                (form.key, Keyed { place, to_reference })
            }));
        }
        if let Some(keyed) = self.keys.get(&key) {
            return *keyed;
        }
        let keyed = Keyed { place: self.open_class(group), to_reference: Perm::IDENTITY };
        self.keys.insert(key, keyed);
        keyed
    }

    /// The place of a new class, whose first member will be this group.
    fn open_class(&mut self, group: &Group) -> usize {
        let degree = group.degree();
        self.classes.push(Class {
            degree,
            order: group.order(),
            fingerprint: None,
            late_fingerprint: OnceLock::new(),
            label: None,
            members: Vec::with_capacity(2),
            generators: group.generators().iter().flat_map(|perm| &perm.images()[..degree]).copied().collect(),
        });
        self.classes.len() - 1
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

#[cfg(test)]
mod tests {
    use algebra::{Rng, canonical_form};

    use super::*;

    /// A binary code of length 6 and dimension at most 3, relabelled. Many have one shape.
    fn small_code(rng: &mut Rng) -> Group {
        let word = |bits: u64| Perm::from_fn(12, |point| point ^ (bits >> (point / 2) & 1) as usize);
        Group::new(12, &[(); 3].map(|()| word(rng.next_u64()))).conjugated_by(&Perm::random(12, rng))
    }

    #[test]
    fn conjugates_on_both_sides_of_the_budget_are_matched() {
        let mut rng = Rng::new(0);
        let (mut mixed, mut nameless) = (0, 0);
        for _ in 0..10 {
            let groups: Vec<_> = (0..40).map(|_| (small_code(&mut rng), rng.below(2) == 0)).collect();
            let forms: Vec<_> = groups.iter().map(|(group, _)| canonical_form(group)).collect();
            let mut lists = ListComparison::default();
            for (line, (group, is_quick)) in (0..).zip(&groups) {
                let mut attempt = quick_attempt(group);
                attempt.form.take_if(|_| !is_quick);
                lists.add(Side::First, Placed::after(attempt, Subject::new(group.clone()), line)).unwrap();
            }
            for class in &lists.classes {
                let lines: Vec<_> = class.members.iter().map(|member| member.line as usize).collect();
                let canonical = &forms[lines[0]].canonical;
                assert_eq!(lines, Vec::from_iter((0..40).filter(|&line| forms[line].canonical == *canonical)));
                let quick = lines.iter().filter(|&&line| groups[line].1).count();
                assert_eq!(class.fingerprint, (quick > 0).then(|| canonical.fingerprint()));
                assert_eq!(class.quick_fingerprint(), Some(canonical.fingerprint()));
                assert_eq!(class.compute_fingerprint(), canonical.fingerprint());
                let reference = class.first_group().conjugated_by(&unpack(&class.members[0].conjugator));
                for (member, &line) in class.members.iter().zip(&lines) {
                    let (group, is_quick) = &groups[line];
                    assert_eq!(group.conjugated_by(&unpack(&member.conjugator)), reference);
                    assert!(!is_quick || unpack(&member.conjugator) == forms[line].conjugator);
                }
                mixed += usize::from(0 < quick && quick < lines.len());
                nameless += usize::from(quick == 0);
            }
        }
        assert!(mixed > 20 && nameless > 20, "{mixed} and {nameless}");
    }
}
