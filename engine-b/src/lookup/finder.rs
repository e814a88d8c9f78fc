//! One thread's way from a group down the records to its number.

use algebra::{Canonical, Finder, Found, Group, Order, Orders, Perm, canonical_conjugate};

use super::alignment::{Aligner, relabel};
use super::programs::Programs;
use crate::part::Part;
use crate::record::{Outcome, Record};
use crate::register::Numbering;
use crate::subject::{Chain, PassedLayers, Subject};

/// A finder, with what it remembers and its scratch space.
pub(super) struct Descent<'a> {
    part: Option<&'a Part<'a>>,
    numbering: &'a Numbering,
    programs: Programs<'a>,
    aligner: Aligner,
    generators: Vec<Perm>,
    passed: PassedLayers,
    /// The values of a program's letters.
    values: Vec<Perm>,
    row: Vec<u32>,
}

/// Where the layers lead.
enum End<'a> {
    Outcome(Outcome<'a>),
    /// The local group has a simple layer, so there is no record.
    Unrecorded,
}

impl<'a> Descent<'a> {
    pub(super) fn new(part: Option<&'a Part<'a>>, numbering: &'a Numbering) -> Self {
        Self {
            part,
            numbering,
            programs: Programs::default(),
            aligner: Aligner::default(),
            generators: Vec::new(),
            passed: PassedLayers::default(),
            values: Vec::new(),
            row: Vec::new(),
        }
    }

    /// The number of a group. If there is a conjugator, each relabelling on the way is multiplied into it.
    fn look_up(&mut self, generators: &[Perm], mut order: Order, conjugator: &mut Option<Perm>) -> Option<usize> {
        let part = self.part?;
        self.generators.clear();
        self.generators.extend_from_slice(generators);
        // Each further round starts from a block system of lesser name.
        loop {
            match self.descend(part, order, conjugator)? {
                End::Outcome(Outcome::Point { family, point }) => {
                    let (family, first_number) = self.numbering.family(family);
                    if let Some(rank) = family.rank(point) {
                        return Some(first_number + rank);
                    }
                    let relabelling = family.write_repeated(point, &mut self.row, &mut self.generators)?;
                    relabel(&mut self.generators, &relabelling);
                    append(conjugator, &relabelling);
                    order = family.order();
                }
                End::Outcome(Outcome::Stage(Record::Group(group))) => {
                    return Some(self.numbering.number_of_group(*group));
                }
                End::Outcome(Outcome::Stage(Record::Tied(form))) => return self.by_form(&form.0, &form.1, conjugator),
                End::Outcome(Outcome::Stage(Record::Layer(_))) => unreachable!("a descent passes all layers"),
                End::Unrecorded => {
                    let group = Group::new(part.blocks.degree(), &self.generators);
                    let is_known = |canonical: &Canonical| self.numbering.with_form(canonical).is_some();
                    let (canonical, to_form) = canonical_conjugate(&group, is_known);
                    return self.by_form(&canonical, &to_form, conjugator);
                }
            }
        }
    }

    fn by_form(&self, canonical: &Canonical, to_form: &Perm, conjugator: &mut Option<Perm>) -> Option<usize> {
        let (number, from_form) = self.numbering.with_form(canonical)?;
        append(conjugator, &(*to_form * *from_form));
        Some(number)
    }

    /// Takes the group of `self.generators`, with its standard system, through all layers.
    fn descend(&mut self, part: &'a Part<'a>, order: Order, conjugator: &mut Option<Perm>) -> Option<End<'a>> {
        let generators = &mut self.generators;
        let shared = self.programs.for_generators(part, generators)?;
        // With blocks of 2 the wreath product holds every group.
        let mut local = 0;
        if part.blocks.size > 2 {
            let relabelling;
            (local, relabelling) = self.aligner.align(part, generators)?;
            append(conjugator, &relabelling);
        }
        let Some(Record::Layer(first)) = part.wreath_products[local].slot.get() else { return Some(End::Unrecorded) };

        let guesses = &mut shared.guesses[local];
        // The dimension of a layer is at most half the degree.
        guesses.resize(part.blocks.degree() / 2 + 1, None);
        let top = shared.program.evaluate(generators, &mut self.values);
        let chain = Chain::new(&part.blocks, generators, top, &mut self.passed);
        let mut subject = Subject { chain, order, conjugator, guesses };
        let mut outcome = first.classify(&mut subject)?;
        subject.guesses = &mut [];
        while let Outcome::Stage(Record::Layer(next)) = outcome {
            outcome = next.classify(&mut subject)?;
        }
        Some(End::Outcome(outcome))
    }
}

fn append(conjugator: &mut Option<Perm>, relabelling: &Perm) {
    if let Some(conjugator) = conjugator {
        *conjugator *= *relabelling;
    }
}

impl Finder for Descent<'_> {
    fn group(&mut self, number: usize) -> (&[Perm], Orders) {
        let orders = self.numbering.write(number, &mut self.row, &mut self.generators);
        (&self.generators, orders)
    }

    fn find(&mut self, generators: &[Perm], order: Order) -> Option<Found> {
        let mut conjugator = Some(Perm::IDENTITY);
        let number = self.look_up(generators, order, &mut conjugator)?;
        Some(Found { number, conjugator: conjugator? })
    }

    fn number_of(&mut self, generators: &[Perm], order: Order) -> Option<usize> {
        self.look_up(generators, order, &mut None)
    }
}
