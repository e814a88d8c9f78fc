//! The standard basis of the first group, as a list of steps that the search repeats in the second.
//!
//! K(j) is the stabiliser of the first j vectors of the basis b(0), b(1), ….

use algebra::Rng;

use super::{ColourPair, colour_pair};
use crate::comparison::chain::Group;
use crate::comparison::colours::Colours;
use crate::comparison::random::RandomElements;
use crate::comparison::subspaces::{fixes, keeps, spin, vector_at};
use crate::linear::{Ambient, Map, Space, Span, Vector};

/// How many random elements compete to spin the largest subspace.
const CONTESTANTS: usize = 100;

/// How many combinations of a new basis vector with the earlier ones have their colours compared.
const PROBES: usize = 16;

/// Which vectors start a new part of the basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::comparison) enum Seeds {
    /// Those with the fewest possible images.
    Rare,
    /// Those with the longest orbits, so that few are needed.
    Generic,
}

/// Choices that change the time of a search, and never its answer.
#[derive(Clone, Copy, Debug)]
pub(in crate::comparison) struct Tactics {
    pub seeds: Seeds,
    /// A stabiliser of at most this order is small: its elements are listed, which is quicker than a further chain.
    pub small_order: usize,
}

/// One step. Elements are numbered in the order of their introduction.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    /// The basis vector `new` is no image of an earlier one.
    Seed { new: usize },
    /// An element of K(`depth`) comes into use, when the basis has `known` vectors.
    Introduce { element: usize, depth: usize, known: usize },
    /// The element takes the basis vector `from` to the basis vector `new`.
    Extend { element: usize, from: usize, new: usize },
    /// The element takes the basis vector `from` to this combination of those so far.
    Relate { element: usize, from: usize, coordinates: Vector },
    /// The element is known up to the small stabiliser, and must now be known entirely.
    Complete { element: usize },
    /// The first `count` elements are known entirely and generate the group, so linear algebra may finish the search.
    Solve { count: usize },
}

/// A combination of basis vectors, with its colours.
pub(super) struct Probe {
    pub coordinates: Vector,
    pub colours: ColourPair,
}

/// What the search needs to know of the first group.
pub(super) struct Plan {
    pub steps: Vec<Step>,
    pub basis: Span,
    pub elements: Vec<Map>,
    /// Whether element 0 is the scalar Z(q), as it is unless the field is prime.
    has_scalar: bool,
    /// The length of the orbit of b(j) under K(j), for each j until K(j) is small.
    pub orbit_lengths: Vec<usize>,
    /// For each basis vector, combinations that end with it.
    pub probes: Vec<Vec<Probe>>,
    /// The colours under K(1), if they are worth their cost.
    pub finer_colours: Option<Colours>,
}

/// An element that spins the basis.
struct Spinner {
    map: Map,
    /// The first basis vector that it has not been applied to.
    next: usize,
    /// Whether the search will know all of its image by now.
    is_complete: bool,
}

struct Planner<'a> {
    space: &'a Space,
    tactics: Tactics,
    steps: Vec<Step>,
    basis: Span,
    spinners: Vec<Spinner>,
    /// K(0), K(1), …, until one is small.
    stabilisers: Vec<Group>,
    orbit_lengths: Vec<usize>,
    rng: Rng,
}

impl Plan {
    pub fn new(ambient: &Ambient, group: &Group, colours: &Colours, tactics: Tactics) -> Self {
        let space = &ambient.space;
        let has_scalar = ambient.field.degree() > 1;
        let scalar = has_scalar.then_some(Spinner { map: ambient.scalar, next: 0, is_complete: true });
        let mut planner = Planner {
            space,
            tactics,
            steps: Vec::new(),
            basis: Span::zero(space),
            spinners: Vec::from_iter(scalar),
            stabilisers: vec![group.clone()],
            orbit_lengths: Vec::new(),
            rng: Rng::new(0),
        };
        while !planner.basis.is_all(space) {
            if !planner.introduce_mover() {
                planner.introduce_generators();
                planner.seed(colours);
            }
            planner.spin();
        }
        let Planner { steps, basis, spinners, stabilisers, orbit_lengths, mut rng, .. } = planner;
        // They cost a pass through the space for each orbit that b(0) may go to, so those must be few.
        let is_long = orbit_lengths.len() > 1 && 64 * orbit_lengths[0] >= space.size();
        let finer_colours = is_long.then(|| Colours::new(space, &stabilisers[1].generators));
        let probes_for = |last| {
            let finer = finer_colours.as_ref().filter(|_| last > 0);
            let probe = |coordinates| Probe {
                coordinates,
                colours: colour_pair(space.image(coordinates, basis.basis()), colours, finer),
            };
            combinations(space, last, &mut rng).into_iter().map(probe).collect()
        };
        let probes = (0..space.dimension()).map(probes_for).collect();
        let elements = spinners.iter().map(|spinner| spinner.map).collect();
        Self { steps, basis, elements, has_scalar, orbit_lengths, probes, finer_colours }
    }

    pub fn is_scalar(&self, element: usize) -> bool {
        self.has_scalar && element == 0
    }

    /// The least j for which K(j) is small.
    pub fn small_depth(&self) -> usize {
        self.orbit_lengths.len()
    }
}

/// Coordinates of the basis vector `last` alone, and then with random multiples of the earlier ones.
fn combinations(space: &Space, last: usize, rng: &mut Rng) -> Vec<Vector> {
    let earlier = (space.prime() as usize).pow(last as u32);
    let ranks =
        (0..PROBES.min(earlier)).map(|rank| if rank == 0 || earlier <= PROBES { rank } else { rng.below(earlier) });
    ranks.map(|rank| space.vector(earlier + rank)).collect()
}

impl Planner<'_> {
    fn seed(&mut self, colours: &Colours) {
        let space = self.space;
        let outside =
            (1..space.size()).map(|index| vector_at(space, index)).filter(|&v| !self.basis.contains(space, v));
        let seed = match self.tactics.seeds {
            Seeds::Rare => outside.min_by_key(|&vector| colours.frequency(vector)),
            Seeds::Generic => outside.max_by_key(|&vector| colours.of(vector).length),
        };
        self.steps.push(Step::Seed { new: self.basis.dimension() });
        self.add_to_basis(seed.expect("the basis is not complete"));
    }

    fn add_to_basis(&mut self, vector: Vector) {
        self.basis.extend(self.space, vector);
        let stabiliser = self.stabilisers.last().expect("K(0) is there");
        if stabiliser.order > self.tactics.small_order.into() {
            let (length, below) = if fixes(self.space, &stabiliser.generators, vector) {
                (1, stabiliser.clone())
            } else {
                let change = stabiliser.change_base(vector);
                (change.orbit.length(), change.stabiliser)
            };
            self.orbit_lengths.push(length);
            self.stabilisers.push(below);
        }
    }

    /// Introduces an element that moves the span, unless the group keeps it. The deeper its stabiliser, the fewer its
    /// possible images, and the more it spins, the fewer elements follow.
    fn introduce_mover(&mut self) -> bool {
        let space = self.space;
        let moves_span = |map: &Map| !keeps(space, map, &self.basis);
        let Some(depth) = self.stabilisers.iter().rposition(|group| group.generators.iter().any(moves_span)) else {
            return false;
        };
        let generators = &self.stabilisers[depth].generators;
        let mut random = RandomElements::new(space, generators, self.rng.next_u64());
        let mut best = (0, Space::ZERO);
        for element in (0..CONTESTANTS).map(|_| random.draw()).chain(generators.iter().copied()) {
            let maps = self.spinners.iter().map(|spinner| &spinner.map).chain([&element]);
            let dimension = spin(space, self.basis.clone(), maps).dimension();
            if dimension > best.0 {
                best = (dimension, element);
            }
            if dimension == space.dimension() {
                break;
            }
        }
        self.introduce(best.1, depth);
        true
    }

    /// On a submodule the generators have forced images, which test it before the next seed multiplies the cases.
    fn introduce_generators(&mut self) {
        if self.basis.dimension() == 0 {
            return;
        }
        for generator in self.stabilisers[0].generators.clone() {
            if self.spinners.iter().all(|spinner| spinner.map != generator) {
                self.introduce(generator, 0);
            }
        }
        self.spin();
        let is_solved = self.steps.iter().any(|step| matches!(step, Step::Solve { .. }));
        if !is_solved && self.spinners.iter().all(|spinner| spinner.is_complete) {
            self.steps.push(Step::Solve { count: self.spinners.len() });
        }
    }

    fn introduce(&mut self, map: Map, depth: usize) {
        self.steps.push(Step::Introduce { element: self.spinners.len(), depth, known: self.basis.dimension() });
        self.spinners.push(Spinner { map, next: depth, is_complete: false });
    }

    /// Applies each element to each basis vector, always taking the step with the fewest cases.
    fn spin(&mut self) {
        loop {
            let waiting =
                (0..self.spinners.len()).filter(|&element| self.spinners[element].next < self.basis.dimension());
            let Some(element) = waiting.min_by_key(|&element| self.cases(&self.spinners[element])) else { return };
            let Spinner { map, next: from, is_complete } = self.spinners[element];
            if !is_complete && from == self.orbit_lengths.len() {
                self.steps.push(Step::Complete { element });
                self.spinners[element].is_complete = true;
                continue;
            }
            self.spinners[element].next += 1;
            let image = self.space.image(self.basis.basis()[from], &map);
            if self.basis.contains(self.space, image) {
                let coordinates = self.space.image(image, self.basis.coordinates());
                self.steps.push(Step::Relate { element, from, coordinates });
            } else {
                self.steps.push(Step::Extend { element, from, new: self.basis.dimension() });
                self.add_to_basis(image);
            }
        }
    }

    /// A bound on the number of cases in the next step of an element, or 0 if the step is only a test.
    fn cases(&self, spinner: &Spinner) -> usize {
        let is_relation =
            self.basis.contains(self.space, self.space.image(self.basis.basis()[spinner.next], &spinner.map));
        match self.orbit_lengths.get(spinner.next) {
            None if !spinner.is_complete => self.tactics.small_order,
            _ if is_relation => 0,
            Some(&length) if !spinner.is_complete => length,
            _ => 1,
        }
    }
}
