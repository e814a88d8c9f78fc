//! A normaliser modulo its group, as a polycyclic generating sequence (pcgs) where the quotient is solvable.
//!
//! With a pcgs one pass gives a point's orbit and a pcgs for its stabiliser, with no stabiliser chain (Laue,
//! Neubüser and Schoenwaelder, *Algorithms for finite soluble groups and the SOGOS system*, 1984). That is how a child
//! inherits its normaliser from its parent.

use algebra::{Group, Perm};

/// No solvable group on 64 points has a longer derived series. Giving up too soon would only cost time.
const LONGEST_DERIVED_SERIES: usize = 10;

/// Elements that normalise a group. Each normalises what the group and the earlier ones generate.
#[derive(Default)]
pub(crate) struct Pcgs {
    pub(crate) elements: Vec<Perm>,
    /// The prime index by which each element enlarges the group.
    pub(crate) relative_orders: Vec<u8>,
    /// How many of the first elements are known to lie in the abelian layer where the group was found.
    pub(crate) within_layer: usize,
}

/// What one element of a pcgs does to a point: the position of its image in the orbit under the earlier elements, or
/// `None` if it leaves that orbit.
pub(crate) type ImagePosition = Option<u32>;

impl Pcgs {
    /// A pcgs for what `generators`, which normalise `group`, generate modulo it. `None` if that is insoluble.
    pub(crate) fn new(group: &Group, generators: &[Perm]) -> Option<Self> {
        let mut builder = PcgsBuilder { generators, reached: group.clone(), pcgs: Self::default() };
        generators.iter().try_for_each(|generator| builder.add_normal_closure(*generator, 0))?;
        Some(builder.pcgs)
    }

    /// Empty, with just the room for `extra` elements and the stabiliser that these positions give. Millions are kept.
    pub(crate) fn with_room_for(extra: usize, image_positions: &[ImagePosition]) -> Self {
        let length = extra + image_positions.iter().flatten().count();
        Self { elements: Vec::with_capacity(length), relative_orders: Vec::with_capacity(length), within_layer: 0 }
    }

    pub(crate) fn push(&mut self, element: Perm, prime: u8) {
        self.elements.push(element);
        self.relative_orders.push(prime);
    }

    /// Extends `orbit` from one point to that point's orbit. `image` applies the element of an index to a point, and
    /// `enter` records a point's position unless it has one, which it returns.
    ///
    /// An element of relative order p normalises the earlier ones. So it either keeps their orbit, which its first
    /// image shows, or its powers carry that to p − 1 disjoint copies.
    pub(crate) fn orbit<P: Copy>(
        &self,
        orbit: &mut Vec<P>,
        image: impl Fn(P, usize) -> P,
        mut enter: impl FnMut(P, u32) -> ImagePosition,
    ) -> Box<[ImagePosition]> {
        let extend_orbit = |(index, &prime): (usize, &u8)| {
            let length = orbit.len();
            for source in 0..length * usize::from(prime - 1) {
                let point = image(orbit[source], index);
                if let Some(position) = enter(point, orbit.len() as u32) {
                    return Some(position);
                }
                orbit.push(point);
            }
            None
        };
        self.relative_orders.iter().enumerate().map(extend_orbit).collect()
    }

    /// As [`Pcgs::orbit`], for points that have no table: one search for each element costs less than hashing them all.
    pub(crate) fn orbit_by_search<P: Eq>(
        &self,
        orbit: &mut Vec<P>,
        image: impl Fn(&P, usize) -> P,
    ) -> Box<[ImagePosition]> {
        let extend_orbit = |(index, &prime): (usize, &u8)| {
            let first = image(&orbit[0], index);
            if let Some(position) = orbit.iter().position(|point| *point == first) {
                return Some(position as u32);
            }
            let sources = 1..orbit.len() * usize::from(prime - 1);
            orbit.push(first);
            sources.for_each(|source| orbit.push(image(&orbit[source], index)));
            None
        };
        self.relative_orders.iter().enumerate().map(extend_orbit).collect()
    }

    /// A pcgs for a point's stabiliser, with its relative orders, from what [`Pcgs::orbit`] returned.
    pub(crate) fn stabiliser(&self, image_positions: &[ImagePosition]) -> impl Iterator<Item = (Perm, u8)> {
        let stabilising = move |(index, position): (usize, &ImagePosition)| {
            // An element that enlarged the orbit gives nothing. Any other is followed by the way back from its image.
            let element = match (*position)? {
                0 => self.elements[index],
                position => self.elements[index] * self.path_to(position, image_positions).inverse(),
            };
            Some((element, self.relative_orders[index]))
        };
        image_positions.iter().enumerate().filter_map(stabilising)
    }

    /// An element that takes an orbit's first point to the one at this position.
    ///
    /// The position's digits are the exponents of the elements that enlarged the orbit.
    fn path_to(&self, mut position: u32, image_positions: &[ImagePosition]) -> Perm {
        let mut path = Perm::IDENTITY;
        for index in (0..image_positions.len()).filter(|&index| image_positions[index].is_none()) {
            let prime = u32::from(self.relative_orders[index]);
            (0..position % prime).for_each(|_| path *= self.elements[index]);
            position /= prime;
        }
        path
    }
}

/// Sims's method for solvable groups (*Computing the order of a solvable permutation group*, 1990).
struct PcgsBuilder<'a> {
    generators: &'a [Perm],
    /// A normal subgroup: the group and the pcgs so far.
    reached: Group,
    pcgs: Pcgs,
}

impl PcgsBuilder<'_> {
    /// `depth` is a term of the derived series that holds the seed.
    fn add_normal_closure(&mut self, seed: Perm, depth: usize) -> Option<()> {
        while !self.reached.contains(&seed) {
            if depth >= LONGEST_DERIVED_SERIES {
                return None;
            }
            if let Some(commutator) = self.add_if_abelian(seed) {
                self.add_normal_closure(commutator, depth + 1)?;
            }
        }
        Some(())
    }

    /// Adds the seed's normal closure if that is abelian modulo the group reached, or returns a commutator outside it.
    fn add_if_abelian(&mut self, seed: Perm) -> Option<Perm> {
        let mut closure = self.reached.clone();
        let mut layer = Pcgs::default();
        let mut pending = vec![seed];
        while let Some(element) = pending.pop() {
            if closure.contains(&element) {
                continue;
            }
            let mut commutators = layer.elements.iter().map(|other| element.commutator(other));
            if let Some(commutator) = commutators.find(|commutator| !self.reached.contains(commutator)) {
                return Some(commutator);
            }
            let before = closure.order();
            closure.extend(&element);
            let index = closure.order() / before;
            // The cyclic factor of this order is refined by powers of the element, the smallest subgroup first.
            let mut exponent = index.to_u64().expect("the index divides the element's order");
            for prime in index.factors().flat_map(|(prime, count)| std::iter::repeat_n(prime as u8, count)) {
                exponent /= u64::from(prime);
                layer.push(element.pow(exponent), prime);
            }
            pending.extend(self.generators.iter().map(|generator| element.conjugated_by(generator)));
        }
        self.reached = closure;
        self.pcgs.elements.extend(layer.elements);
        self.pcgs.relative_orders.extend(layer.relative_orders);
        None
    }
}

#[cfg(test)]
mod tests {
    use algebra::{Order, wreath_product};

    use super::*;

    fn order(steps: impl Iterator<Item = u8>) -> Order {
        steps.map(|prime| Order::of(prime.into())).product()
    }

    #[test]
    fn a_pcgs_gives_each_point_its_orbit_and_stabiliser() {
        let group = wreath_product(&Group::symmetric(4), &Group::symmetric(3));
        let pcgs = Pcgs::new(&Group::trivial(12), group.generators()).unwrap();
        assert_eq!(order(pcgs.relative_orders.iter().copied()), group.order());
        for point in 0..12 {
            let (mut orbit, mut positions) = (vec![point], [None; 12]);
            positions[point] = Some(0);
            let enter = |point: usize, position| positions[point].or_else(|| positions[point].replace(position));
            let image_positions = pcgs.orbit(&mut orbit, |point, step| pcgs.elements[step].apply(point), enter);
            let (elements, relative_orders): (Vec<_>, Vec<_>) = pcgs.stabiliser(&image_positions).unzip();
            assert_eq!(orbit.len(), 12);
            let image = |&point: &usize, step: usize| pcgs.elements[step].apply(point);
            assert_eq!(pcgs.orbit_by_search(&mut vec![point], image), image_positions);
            assert_eq!(Group::new(12, &elements), group.stabiliser(point));
            assert_eq!(order(relative_orders.into_iter()), group.stabiliser(point).order());
        }
    }

    #[test]
    fn only_the_quotient_has_to_be_solvable() {
        let symmetric = Group::symmetric(6);
        assert!(Pcgs::new(&Group::trivial(6), symmetric.generators()).is_none());
        assert_eq!(Pcgs::new(&symmetric.derived_subgroup(), symmetric.generators()).unwrap().relative_orders, [2]);
    }
}
