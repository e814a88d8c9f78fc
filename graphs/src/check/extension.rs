//! The automorphisms g that extend a semiregular group H to one in which H is normal of prime index p.
//!
//! First g is chosen on the orbit of vertex 0, which settles how it acts on H. From then on one image determines g on
//! a whole orbit of H, and every p orbits close into a cycle, where g^p must be one and the same element of H.

use algebra::{Group, Perm, Rng};

use super::partial::Partial;
use super::semiregular::Semiregular;
use crate::graph::{MAX_VERTICES, first, members};
use crate::transversal::transversal;

/// The generators of a regular group, once one is found. That ends the search.
pub(super) type Found = Option<Vec<Perm>>;

/// A number for each pair of vertices, which automorphisms preserve.
pub(super) struct PairColours(Vec<[u32; MAX_VERTICES]>);

impl PairColours {
    pub(super) fn new(automorphisms: &Group) -> Self {
        let (mut rows, mut rng) = (vec![[0; MAX_VERTICES]; automorphisms.degree()], Rng::new(0));
        let steps = transversal(automorphisms.generators(), 0);
        for suborbit in automorphisms.stabiliser(0).orbits() {
            let colour = rng.next_u64() as u32;
            for (row, step) in rows.iter_mut().zip(&steps) {
                suborbit.iter().for_each(|vertex| row[step.apply(vertex)] = colour);
            }
        }
        Self(rows)
    }

    /// An invariant of a set as seen from a vertex.
    fn view(&self, from: usize, set: u64) -> u32 {
        members(set).fold(0, |sum, to| sum.wrapping_add(self.0[from][to]))
    }
}

pub(super) struct Extensions<'a> {
    pub(super) group: &'a Semiregular,
    pub(super) prime: usize,
    pub(super) vertices: usize,
    /// Given if the extension is to be normal in a transitive group, so that its orbits look alike from all vertices.
    pub(super) colours: Option<&'a PairColours>,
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
        if (cycles.open.count_ones() as usize) < self.prime * group.order() {
            return members(partial.choices(cycles.end, !(partial.domain | cycles.open), &[])).find_map(|end| {
                self.choose_cycles(
                    sent_to(&partial, end)?,
                    Cycles { end, open: cycles.open | group.orbit(end), ..cycles },
                )
            });
        }
        let view = |from| self.colours.map_or(0, |colours| colours.view(from, cycles.open));
        let (powers, first_view) = match cycles.closed {
            Some((power, first_view)) => (vec![power], first_view),
            None => ((0..group.order()).filter(|&power| self.can_be_power(cycles.action, power)).collect(), view(0)),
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
        let repeated = |h: usize| (0..self.prime).fold(h, |h, _| action[h]);
        action[power] == power
            && group.steps.iter().all(|&h| group.product(power, repeated(h)) == group.product(h, power))
    }
}
