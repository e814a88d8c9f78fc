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
pub(super) struct ExtensionType {
    pub(super) prime: usize,
    /// g^p must be among this many first elements of H.
    pub(super) powers: usize,
    /// Whether it is to be normal in a transitive group, so that its orbits look alike from all vertices.
    pub(super) is_normal: bool,
}

pub(super) struct Extensions<'a> {
    pub(super) group: &'a Semiregular,
    pub(super) wanted: ExtensionType,
    pub(super) vertices: usize,
    pub(super) colours: &'a PairColours,
    pub(super) visit: &'a mut dyn FnMut(Perm) -> Found,
}

/// What is settled about g while its cycles on the orbits of H are chosen.
#[derive(Clone, Copy)]
struct Cycles<'a> {
    /// For each element h, the position of g⁻¹hg.
    action: &'a [usize],
    closed: Option<Closed>,
    /// The open cycle leads from `start` to `end`, and holds the vertices `open`.
    start: usize,
    end: usize,
    open: u64,
}

/// What the first cycle to close settles for all others.
#[derive(Clone, Copy)]
struct Closed {
    /// The position of g^p.
    power: usize,
    /// That cycle as seen from vertex 0.
    view: u32,
}

impl Extensions<'_> {
    /// Visits a generator for each extension, up to the symmetry of `partial`, which must centralise H.
    pub(super) fn search(&mut self, mut partial: Partial) -> Found {
        // Multiplying g by an element of H gives the same extension.
        let targets = partial.choices(0, !self.group.orbit(0), &self.group.generators());
        members(targets).find_map(|target| self.choose_action(&partial.with([(0, target)])?, &[0]))
    }

    /// Extends the action of g from one group of H's series to the next. `known` is its action on the first.
    fn choose_action(&mut self, partial: &Partial, known: &[usize]) -> Found {
        let group = self.group;
        let end = partial.element.apply(0);
        // The next generator comes straight after the elements that are known.
        let generator = known.len();
        if generator == group.order() {
            let cycles = Cycles { action: known, closed: None, start: 0, end, open: group.orbit(0) | group.orbit(end) };
            return self.choose_cycles(partial.clone(), cycles);
        }
        // As hg = g(g⁻¹hg), g sends the image of 0 under h to the image of `end` under the conjugate of h.
        let possible = partial.images(group.elements[generator].apply(0));
        let is_possible = |conjugate: &usize| possible >> group.elements[*conjugate].apply(end) & 1 == 1;
        // Commuting comes first, since it is always consistent.
        let conjugates = (generator..group.order()).chain(1..generator);
        conjugates.filter(is_possible).find_map(|conjugate| {
            let action = group.extended_homomorphism(known, conjugate)?;
            let pair = |h: usize| (group.elements[h].apply(0), group.elements[action[h]].apply(end));
            self.choose_action(&partial.with((generator..action.len()).map(pair))?, &action)
        })
    }

    /// Lengthens the open cycle until it has p orbits, and then closes it.
    fn choose_cycles(&mut self, mut partial: Partial, cycles: Cycles) -> Found {
        let is_full = cycles.open.count_ones() as usize >= self.wanted.prime * self.group.order();
        if is_full {
            return self.close_cycle(&partial, cycles);
        }
        let unused = !(partial.domain | cycles.open);
        members(partial.choices(cycles.end, unused, &[])).find_map(|end| {
            let longer = Cycles { end, open: cycles.open | self.group.orbit(end), ..cycles };
            self.choose_cycles(self.with_end_sent_to(&partial, &cycles, end)?, longer)
        })
    }

    /// Sends the end of the open cycle to the image of its start under g^p, and opens the next cycle if there is one.
    fn close_cycle(&mut self, partial: &Partial, cycles: Cycles) -> Found {
        let group = self.group;
        // The cycle is an orbit of the extension. If that is normal in a transitive group, its orbits are blocks.
        let view = |from| if self.wanted.is_normal { self.colours.view(from, cycles.open) } else { 0 };
        let first_view = cycles.closed.map_or_else(|| view(0), |closed| closed.view);
        if members(cycles.open).any(|from| view(from) != first_view) {
            return None;
        }
        let powers = match cycles.closed {
            Some(closed) => vec![closed.power],
            None => (0..self.wanted.powers).filter(|&power| self.can_be_power(cycles.action, power)).collect(),
        };
        powers.into_iter().find_map(|power| {
            let partial = self.with_end_sent_to(partial, &cycles, group.elements[power].apply(cycles.start))?;
            let Some(start) = members(first(self.vertices) & !partial.domain).next() else {
                return (self.visit)(partial.element);
            };
            let closed = Some(Closed { power, view: first_view });
            self.choose_cycles(partial, Cycles { closed, start, end: start, open: group.orbit(start), ..cycles })
        })
    }

    /// Settles g on the last orbit of the open cycle: if it sends x to y, it sends x^h to y^(g⁻¹hg).
    fn with_end_sent_to(&self, partial: &Partial, cycles: &Cycles, target: usize) -> Option<Partial> {
        let elements = &self.group.elements;
        let sources = elements.iter().map(|element| element.apply(cycles.end));
        let targets = cycles.action.iter().map(|&conjugate| elements[conjugate].apply(target));
        partial.with(sources.zip(targets))
    }

    /// Hölder's conditions: g fixes g^p, and acts p times as that does once.
    fn can_be_power(&self, action: &[usize], power: usize) -> bool {
        let group = self.group;
        let repeated = |h: usize| (0..self.wanted.prime).fold(h, |h, _| action[h]);
        action[power] == power
            && group.generator_positions.iter().all(|&h| group.product(power, repeated(h)) == group.product(h, power))
    }
}
