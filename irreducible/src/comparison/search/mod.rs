//! The backtrack search for a conjugator x from one group to another group H of the same order.
//!
//! As in Lemma 3.1 of Eick and Höfling, x is determined by the images h = x⁻¹gx of a few elements g and the image of one
//! vector, since these spin a basis. The [`Plan`] fixes the elements and the basis b(0), b(1), … in the first group. The
//! search chooses c(j) = b(j)x one by one. Write H(j) for the stabiliser of the first j of them. An element h that is
//! known on those is a coset H(j)·t, so c(j)h lies in the orbit of c(j) under H(j), moved by t.
//!
//! With x, also xs is a conjugator for each s in H(j), and it agrees with all choices so far. So c(j) need only run
//! through one vector of each orbit of H(j). If one element spins the whole basis, the leaves are thus about as many as
//! the vectors that b(0) may go to. Each further element multiplies the cases that are left by up to the order of the
//! stabiliser that it comes from, and each further seed by up to q^n.

mod plan;

use std::rc::Rc;

use algebra::Rng;

use super::chain::{BaseChange, Chain, Group, Level};
use super::colours::{Colour, Colours};
use super::multiplier::Multiplier;
use super::subspaces::{fixes, independent_span, vector_at};
use super::table::VectorSet;
use crate::linear::{Ambient, Map, Space, Vector, intertwiners, restrict};
use plan::{Plan, Step};
pub(super) use plan::{Seeds, Tactics};

/// An orbit of at most this length is counted before a change of base is spent on it.
const SHORT_ORBIT: usize = 256;

/// The work of an inverse or a few products, roughly. The unit of work is about one image of a vector.
const MATRIX_WORK: usize = 100;

/// How many random elements of the centraliser are tried as symmetries.
const CENTRALISER_DRAWS: usize = 8;

/// How many random solutions of the linear equations are tried, before the search goes on to the next seed.
const SOLUTION_DRAWS: usize = 100;

/// A group with what the search knows of it.
pub(super) struct Side<'a> {
    chain: &'a Chain,
    pub colours: Colours,
}

impl<'a> Side<'a> {
    pub fn new(space: &Space, chain: &'a Chain) -> Self {
        Self { chain, colours: Colours::new(space, &chain.group.generators) }
    }
}

/// The search has done all the work that it was allowed.
#[derive(Debug)]
pub(super) struct OutOfWork;

/// A conjugator, or the proof by exhaustion that there is none.
type Outcome = Result<Option<Map>, OutOfWork>;

/// The colours of a vector under the group, and perhaps under the first stabiliser.
type ColourPair = (Colour, Option<Colour>);

#[inline]
fn colour_pair(vector: Vector, colours: &Colours, finer: Option<&Colours>) -> ColourPair {
    (colours.of(vector), finer.map(|finer| finer.of(vector)))
}

/// Searches for a conjugator between two groups of the same order, with at most so much `work` if that is given.
pub(super) fn search(ambient: &Ambient, from: &Side, to: &Side, tactics: Tactics, work: Option<usize>) -> Outcome {
    let space = &ambient.space;
    let plan = Plan::new(ambient, &from.chain.group, &from.colours, tactics);
    let commuting = [&to.chain.group.generators[..], &[ambient.scalar]].concat();
    let mut search = Search {
        space,
        plan: &plan,
        generators: &from.chain.group.generators,
        target: to,
        centraliser: intertwiners(space, &commuting, &commuting),
        images: Space::ZERO,
        stabilisers: vec![to.chain.group.clone(); plan.small_depth() + 1],
        orbits: vec![None; plan.small_depth()],
        small_stabiliser: if plan.small_depth() == 0 { to.chain.group.elements().into() } else { Rc::default() },
        finer_colours: None,
        cosets: vec![vec![Space::ZERO; plan.small_depth() + 1]; plan.elements.len()],
        // The scalar is its own image, and the others are overwritten before they are read.
        elements: vec![ambient.scalar; plan.elements.len()],
        work_left: work,
        rng: Rng::new(0),
    };
    search.run(0)
}

/// The state at a node. Each entry is written by one step and read by later ones, so nothing is ever undone.
struct Search<'a> {
    space: &'a Space,
    plan: &'a Plan,
    /// The generators of the first group.
    generators: &'a [Map],
    target: &'a Side<'a>,
    /// A basis of the algebra that commutes with H and the scalars.
    centraliser: Vec<Map>,
    /// The vectors c(j).
    images: Map,
    /// The groups H(j), until one is small.
    stabilisers: Vec<Group>,
    /// The orbit of c(j) under H(j), unless it is fixed.
    orbits: Vec<Option<Rc<Level>>>,
    /// The elements of the last H(j).
    small_stabiliser: Rc<[Map]>,
    /// The colours under H(1), if the plan uses them.
    finer_colours: Option<Colours>,
    /// For each element h and each j, a map t with h in H(j)·t.
    cosets: Vec<Vec<Map>>,
    /// The elements h, once they are known entirely.
    elements: Vec<Map>,
    work_left: Option<usize>,
    rng: Rng,
}

impl Search<'_> {
    fn spend(&mut self, work: usize) -> Result<(), OutOfWork> {
        self.work_left = self.work_left.map(|left| left.checked_sub(work).ok_or(OutOfWork)).transpose()?;
        Ok(())
    }

    /// Follows the plan from the step `first` to its end.
    fn run(&mut self, first: usize) -> Outcome {
        let (space, plan) = (self.space, self.plan);
        for (position, &step) in plan.steps.iter().enumerate().skip(first) {
            self.spend(2)?;
            let is_possible = match step {
                Step::Seed { new } => return self.choose_seed(new, position + 1),
                Step::Complete { element } => return self.choose_element(element, position + 1),
                Step::Solve { count } => {
                    let solutions = self.solutions(count)?;
                    // If one solution is invertible, the others are its multiples by the centraliser.
                    if solutions.len() != self.centraliser.len() {
                        return Ok(None);
                    }
                    for _ in 0..SOLUTION_DRAWS {
                        self.spend(MATRIX_WORK + solutions.len() * space.dimension())?;
                        let x = random_sum(space, Space::ZERO, &solutions, &mut self.rng);
                        if self.is_conjugator(&x) {
                            return Ok(Some(x));
                        }
                    }
                    true
                }
                Step::Introduce { element, depth, known } => {
                    self.spend(MATRIX_WORK)?;
                    self.cosets[element][depth] = space.identity();
                    independent_span(space, &self.images[..known]).is_some()
                }
                Step::Extend { element, from, new } => match self.determined_image(element, from) {
                    Some(image) => self.place(new, image)?,
                    None => return self.choose_image(element, from, new, position + 1),
                },
                Step::Relate { element, from, coordinates } => {
                    let image = space.image(coordinates, &self.images);
                    match self.determined_image(element, from) {
                        Some(determined) => determined == image,
                        None => {
                            self.spend(2 * MATRIX_WORK)?;
                            let vector = space.image(image, &space.inverse(&self.cosets[element][from]));
                            self.narrow(element, from, vector)
                        }
                    }
                }
            };
            if !is_possible {
                return Ok(None);
            }
        }
        self.spend(3 * MATRIX_WORK)?;
        Ok(Some(space.product(plan.basis.coordinates(), &self.images)).filter(|x| self.is_conjugator(x)))
    }

    /// Whether a map is a conjugator. The orders are equal, so inclusion is enough.
    fn is_conjugator(&self, x: &Map) -> bool {
        let space = self.space;
        independent_span(space, &x[..space.dimension()]).is_some_and(|rows| {
            self.generators.iter().all(|map| self.target.chain.contains(&space.sandwich(rows.coordinates(), map, x)))
        })
    }

    /// The maps x with g·x = x·h for each of the first `count` elements: the set C of Lemma 3.1.
    fn solutions(&mut self, count: usize) -> Result<Vec<Map>, OutOfWork> {
        self.spend(self.space.dimension().pow(4))?;
        Ok(intertwiners(self.space, &self.plan.elements[..count], &self.elements[..count]))
    }

    /// The image of c(`from`) under an element, if only one is possible. Its coset then stays as it is.
    fn determined_image(&mut self, element: usize, from: usize) -> Option<Vector> {
        let is_whole = from >= self.plan.small_depth() || self.plan.is_scalar(element);
        let map = if is_whole {
            &self.elements[element]
        } else if self.orbits[from].is_none() {
            self.cosets[element][from + 1] = self.cosets[element][from];
            &self.cosets[element][from]
        } else {
            return None;
        };
        Some(self.space.image(self.images[from], map))
    }

    /// Narrows the coset H(`from`)·t of an element to the part that takes c(`from`) to `vector`·t, if there is one.
    fn narrow(&mut self, element: usize, from: usize, vector: Vector) -> bool {
        let Some(transversal) = self.orbits[from].as_ref().and_then(|orbit| orbit.transversal(vector)) else {
            return false;
        };
        self.cosets[element][from + 1] = self.space.product(&transversal, &self.cosets[element][from]);
        true
    }

    /// Makes `vector` the image c(`new`), and tells whether H(`new`) moves it as far as the first group moves b(`new`).
    fn place(&mut self, new: usize, vector: Vector) -> Result<bool, OutOfWork> {
        self.images[new] = vector;
        let Some(&length) = self.plan.orbit_lengths.get(new) else { return Ok(true) };
        let group = &self.stabilisers[new];
        if fixes(self.space, &group.generators, vector) != (length == 1) {
            return Ok(false);
        }
        if length == 1 {
            (self.orbits[new], self.stabilisers[new + 1]) = (None, group.clone());
        } else {
            let BaseChange { orbit, stabiliser, work } = group.change_base(vector);
            self.spend(work)?;
            if orbit.length() != length {
                return Ok(false);
            }
            (self.orbits[new], self.stabilisers[new + 1]) = (Some(Rc::new(orbit)), stabiliser);
        }
        if new + 1 == self.plan.small_depth() {
            self.small_stabiliser = self.stabilisers[new + 1].elements().into();
        }
        if let (0, Some(expected)) = (new, &self.plan.finer_colours) {
            self.spend(self.space.size())?;
            let finer_colours = self.finer_colours.insert(Colours::new(self.space, &self.stabilisers[1].generators));
            return Ok(finer_colours.histogram() == expected.histogram());
        }
        Ok(true)
    }

    /// Whether `vector` and its combinations with the earlier images have the colours that c(`new`) must give.
    fn has_colours(&mut self, new: usize, vector: Vector) -> bool {
        self.images[new] = vector;
        let finer = self.finer_colours.as_ref().filter(|_| new > 0);
        let found = |coordinates| colour_pair(self.space.image(coordinates, &self.images), &self.target.colours, finer);
        self.plan.probes[new].iter().all(|probe| found(probe.coordinates) == probe.colours)
    }

    /// Generators of H(`new`), or none beyond the end of the chain.
    fn symmetries(&self, new: usize) -> Vec<Multiplier> {
        Multiplier::all(self.space, self.stabilisers.get(new).map_or(&[], |group| &group.generators))
    }

    /// Whether the orbit of `vector` under H(`new`) may have the right length, as far as a short count shows.
    fn has_length(&self, new: usize, vector: Vector, symmetries: &[Multiplier]) -> bool {
        self.plan.orbit_lengths.get(new).is_none_or(|&length| {
            let limit = length.min(SHORT_ORBIT);
            let count = VectorSet::new().add_part_of_orbit(self.space, vector, symmetries, limit).len();
            if length <= SHORT_ORBIT { count == length } else { count > SHORT_ORBIT }
        })
    }

    /// Tries each possible c(`new`) = c(`from`)·h, up to H(`new`).
    fn choose_image(&mut self, element: usize, from: usize, new: usize, next_step: usize) -> Outcome {
        let (space, symmetries) = (self.space, self.symmetries(new));
        let orbit = self.orbits[from].clone().expect("the image is not determined");
        let mut tried = VectorSet::new();
        for vector in orbit.vectors() {
            self.spend(8)?;
            let image = space.image(vector, &self.cosets[element][from]);
            if tried.contains(space, image) || !self.has_colours(new, image) {
                continue;
            }
            self.spend(MATRIX_WORK)?;
            if self.has_length(new, image, &symmetries)
                && self.place(new, image)?
                && self.narrow(element, from, vector)
                && let Some(conjugator) = self.run(next_step)?
            {
                return Ok(Some(conjugator));
            }
            if !symmetries.is_empty() {
                self.spend(symmetries.len() * tried.add_orbit(space, image, &symmetries).len())?;
            }
        }
        Ok(None)
    }

    /// Tries each element of a coset of the small stabiliser.
    fn choose_element(&mut self, element: usize, next_step: usize) -> Outcome {
        for first in self.small_stabiliser.clone().iter() {
            self.spend(self.space.dimension())?;
            self.elements[element] = self.space.product(first, &self.cosets[element][self.plan.small_depth()]);
            if let Some(conjugator) = self.run(next_step)? {
                return Ok(Some(conjugator));
            }
        }
        Ok(None)
    }

    /// Tries each vector as c(`new`), up to H(`new`) and the centraliser.
    fn choose_seed(&mut self, new: usize, next_step: usize) -> Outcome {
        let space = self.space;
        let Some(span) = independent_span(space, &self.images[..new]) else { return Ok(None) };
        self.spend(MATRIX_WORK * (CENTRALISER_DRAWS + self.centraliser.len()))?;
        let mut symmetries = self.symmetries(new);
        let from_chain = symmetries.len();
        symmetries.extend(Multiplier::all(space, &self.central_symmetries(new)));
        let mut tried = VectorSet::new();
        for seed in (1..space.size()).map(|index| vector_at(space, index)) {
            self.spend(4)?;
            if tried.contains(space, seed) || !self.has_colours(new, seed) || span.contains(space, seed) {
                continue;
            }
            if self.has_length(new, seed, &symmetries[..from_chain])
                && self.place(new, seed)?
                && let Some(conjugator) = self.run(next_step)?
            {
                return Ok(Some(conjugator));
            }
            self.spend(symmetries.len() * tried.add_orbit(space, seed, &symmetries).len())?;
        }
        Ok(None)
    }

    /// Some invertible maps that commute with H and fix the first `known` images. They turn conjugators into others
    /// that agree with all choices so far.
    fn central_symmetries(&mut self, known: usize) -> Vec<Map> {
        let space = self.space;
        let mut killing = self.centraliser.clone();
        for &image in &self.images[..known] {
            restrict(space, &mut killing, |map| space.image(image, map));
        }
        let draws = (0..CENTRALISER_DRAWS).map(|_| random_sum(space, space.identity(), &killing, &mut self.rng));
        draws.filter(|map| *map != space.identity() && space.is_invertible(map)).collect()
    }
}

/// `first` plus a random combination of the maps.
fn random_sum(space: &Space, first: Map, maps: &[Map], rng: &mut Rng) -> Map {
    maps.iter().fold(first, |sum, map| space.add_map(&sum, rng.below(space.prime() as usize) as u64, map))
}
