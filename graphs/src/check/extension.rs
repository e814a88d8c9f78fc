//! The automorphisms g that extend a semiregular group H to one in which H is normal of prime index p.
//!
//! First g is chosen on the orbit of vertex 0, which settles how it acts on H. From then on one image determines g on
//! a whole orbit of H, and every p orbits close into a cycle, where g^p must be one and the same element of H.

use algebra::Perm;

use super::colours::PairColours;
use super::partial::Partial;
use super::semiregular::Semiregular;
use crate::graph::{first, members};

/// The generators of a regular group, once one is found. That ends the search.
pub(super) type Found = Option<Vec<Perm>>;

/// What is asked of an extension.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) prime: usize,
    /// g^p must be among this many first elements of H.
    pub(super) powers: usize,
    /// Whether it is to be normal in a transitive group, so that its orbits look alike from all vertices.
    pub(super) is_normal: bool,
}

pub(super) struct Extensions<'a> {
    pub(super) group: &'a Semiregular,
    pub(super) step: Step,
    pub(super) vertices: usize,
    pub(super) colours: &'a PairColours,
    pub(super) visit: &'a mut dyn FnMut(Perm) -> Found,
}

/// What is settled about g while its cycles on the orbits of H are chosen.
#[derive(Clone, Copy)]
struct Cycles<'a> {
    /// For each element h, the position of g⁻¹hg.
    action: &'a [usize],
    /// Once a cycle has closed: the position of g^p, and that cycle as seen from vertex 0.
    closed: Option<(usize, u32)>,
    /// The open cycle leads from `start` to `end`, and holds the vertices `open`.
    start: usize,
    end: usize,
    open: u64,
}

impl Extensions<'_> {
    /// Visits a generator for each extension, up to the symmetry of `partial`, which must centralise H.
    pub(super) fn search(&mut self, mut partial: Partial) -> Found {
        // Multiplying g by an element of H gives the same extension.
        let targets = partial.choices(0, !self.group.orbit(0), &self.group.generators());
        members(targets).find_map(|target| self.choose_action(&partial.with([(0, target)])?, &[0]))
    }

    /// Extends the action of g from one group of H's series to the next.
    fn choose_action(&mut self, partial: &Partial, known: &[usize]) -> Found {
        let (group, end, step) = (self.group, partial.element.apply(0), known.len());
        if step == group.order() {
            let cycles = Cycles { action: known, closed: None, start: 0, end, open: group.orbit(0) | group.orbit(end) };
            return self.choose_cycles(partial.clone(), cycles);
        }
        let size = group.steps.iter().copied().find(|&next| next > step).unwrap_or(group.order());
        let possible = partial.images(group.elements[step].apply(0));
        // Commuting comes first, since it is always consistent.
        let conjugates = (step..group.order()).chain(1..step);
        conjugates.filter(|&conjugate| possible >> group.elements[conjugate].apply(end) & 1 == 1).find_map(
            |conjugate| {
                let mut action = known.to_vec();
                (step..size).for_each(|position| action.push(group.product(action[position - step], conjugate)));
                let respects =
                    |by| (0..size).all(|h| action[group.product(h, by)] == group.product(action[h], action[by]));
                if !group.steps.iter().all(|&generator| generator > step || respects(generator)) {
                    return None;
                }
                let pairs = (step..size).map(|h| (group.elements[h].apply(0), group.elements[action[h]].apply(end)));
                self.choose_action(&partial.with(pairs)?, &action)
            },
        )
    }

    fn choose_cycles(&mut self, mut partial: Partial, cycles: Cycles) -> Found {
        let group = self.group;
        let sent_to = |partial: &Partial, target: usize| {
            let conjugates = cycles.action.iter().map(|&conjugate| group.elements[conjugate].apply(target));
            partial.with(group.elements.iter().map(|element| element.apply(cycles.end)).zip(conjugates))
        };
        if (cycles.open.count_ones() as usize) < self.step.prime * group.order() {
            return members(partial.choices(cycles.end, !(partial.domain | cycles.open), &[])).find_map(|end| {
                self.choose_cycles(
                    sent_to(&partial, end)?,
                    Cycles { end, open: cycles.open | group.orbit(end), ..cycles },
                )
            });
        }
        let view = |from| if self.step.is_normal { self.colours.view(from, cycles.open) } else { 0 };
        let (powers, first_view) = match cycles.closed {
            Some((power, first_view)) => (vec![power], first_view),
            None => ((0..self.step.powers).filter(|&power| self.can_be_power(cycles.action, power)).collect(), view(0)),
        };
        if members(cycles.open).any(|from| view(from) != first_view) {
            return None;
        }
        powers.into_iter().find_map(|power| {
            let partial = sent_to(&partial, group.elements[power].apply(cycles.start))?;
            let Some(start) = members(first(self.vertices) & !partial.domain).next() else {
                return (self.visit)(partial.element);
            };
            let closed = Some((power, first_view));
            self.choose_cycles(partial, Cycles { closed, start, end: start, open: group.orbit(start), ..cycles })
        })
    }

    /// Hölder's conditions: g fixes g^p, and acts p times as that does once.
    fn can_be_power(&self, action: &[usize], power: usize) -> bool {
        let group = self.group;
        let repeated = |h: usize| (0..self.step.prime).fold(h, |h, _| action[h]);
        action[power] == power
            && group.steps.iter().all(|&h| group.product(power, repeated(h)) == group.product(h, power))
    }
}
