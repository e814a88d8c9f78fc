//! Conjugacy and normalisers for the groups of one submodule N, without canonical forms.
//!
//! Those groups are the complements of V/N in the root. Their classes under the layer form an affine space, on which
//! the stabiliser of N in the root's normaliser acts. Two groups are conjugate just if they lie in one orbit, and a
//! group's normaliser comes from its stabiliser. Only the orbits of the groups in hand are listed, never the space.

use std::sync::Arc;

use algebra::{Group, Order, Perm, Rng};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::complements::Section;
use super::conjugation::Conjugation;
use super::family::{AffineMap, Family, affine_maps};
use super::level::Run;
use super::presentation::Presentation;
use super::relators::Relators;
use super::stage::Stage;
use crate::cache::Cache;
use crate::known_order::group_of_order;
use crate::linear::{Field, Subspace};
use crate::member::KnownNormaliser;
use crate::orbit::Orbit;
use crate::pcgs::{ImagePosition, Pcgs};

/// With fewer groups than this, their canonical forms cost less than setting up the action.
const FEWEST_GROUPS: usize = 6;

/// An orbit that may be longer than this may cost more than a canonical form.
const LONGEST_ORBIT: u64 = 1 << 16;

/// Equal for two groups of one level just if they are conjugate.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Label<F: Field> {
    /// Which orbit of submodules holds the group's.
    action: usize,
    /// Of the group's orbit in that action.
    least_point: F::Vector,
}

/// The action on the groups of one submodule, which stands for its whole orbit.
struct Action<F: Field> {
    number: usize,
    section: Arc<Section<F>>,
    origin: Vec<F::Vector>,
    /// The submodule's stabiliser modulo the root, with its order.
    stabiliser: Stabiliser,
    order: Order,
    maps: Vec<AffineMap<F>>,
    /// The least point and length of each orbit met. Only an insoluble stabiliser has orbits that are dear enough to keep.
    least_points: Cache<F::Vector, (F::Vector, usize)>,
}

enum Stabiliser {
    Solvable(Pcgs),
    Insoluble(Vec<Perm>),
}

impl Stabiliser {
    fn generators(&self) -> &[Perm] {
        match self {
            Self::Solvable(pcgs) => &pcgs.elements,
            Self::Insoluble(generators) => generators,
        }
    }
}

pub(super) struct Classifier<'a, F: Field> {
    stage: &'a Stage<'a, F>,
    presentation: &'a Presentation,
    action: Arc<Action<F>>,
    /// Carries this classifier's submodule to that of the action.
    transport: Conjugation,
}

/// A classifier for each submodule of a level where one pays.
///
/// Conjugate submodules all get one, or none does.
pub(super) fn classifiers<'a, F: Field>(
    stage: &'a Stage<F>,
    relators: &'a Relators<F>,
    level: &[Run<F>],
) -> FxHashMap<Subspace<F>, Classifier<'a, F>> {
    let orbits = crowded_orbits(stage, level);
    if orbits.is_empty() {
        return FxHashMap::default();
    }
    let presentation = &relators.presentation;
    let action = |(number, crowded): (usize, &CrowdedOrbit<F>)| Action::new(stage, relators, number, &crowded.orbit);
    let actions: Vec<_> = orbits.par_iter().enumerate().map(action).collect();
    let mut classifiers = FxHashMap::default();
    for (CrowdedOrbit { orbit, occupied }, action) in orbits.iter().zip(actions) {
        let Some(action) = action.map(Arc::new) else { continue };
        for &position in occupied {
            let transport = Conjugation::new(stage, presentation, &orbit.path_to(position).inverse());
            let classifier = Classifier { stage, presentation, action: action.clone(), transport };
            classifiers.insert(orbit.points[position].clone(), classifier);
        }
    }
    classifiers
}

/// An orbit of submodules that have, between them, at least [`FEWEST_GROUPS`] nodes that inherit no normaliser.
struct CrowdedOrbit<'a, F: Field> {
    orbit: Orbit<'a, Subspace<F>>,
    /// The positions of the submodules that have such a node.
    occupied: Vec<usize>,
}

fn crowded_orbits<'a, F: Field>(stage: &'a Stage<F>, level: &[Run<F>]) -> Vec<CrowdedOrbit<'a, F>> {
    let counts = level.iter().map(|run| (run.submodule(), run.count_without_normaliser()));
    let counts: Vec<_> = counts.filter(|&(_, count)| count > 0).collect();
    if counts.iter().map(|(_, count)| count).sum::<usize>() < FEWEST_GROUPS {
        return Vec::new();
    }
    // The number of nodes of each submodule whose orbit is still to be listed.
    let mut pending: FxHashMap<_, _> = counts.iter().copied().collect();
    let mut crowded = Vec::new();
    for (submodule, _) in counts {
        if !pending.contains_key(submodule) {
            continue;
        }
        let orbit = stage.orbit(submodule);
        let mut occupied = Vec::new();
        let mut node_count = 0;
        for (position, submodule) in orbit.points.iter().enumerate() {
            if let Some(count) = pending.remove(submodule) {
                occupied.push(position);
                node_count += count;
            }
        }
        if node_count >= FEWEST_GROUPS {
            crowded.push(CrowdedOrbit { orbit, occupied });
        }
    }
    crowded
}

/// Whether a vector holds a class's coordinates, and no orbit of a group of this order exceeds [`LONGEST_ORBIT`].
fn has_short_orbits<F: Field>(field: F, cohomology_dimension: usize, order: Order) -> bool {
    let class_count = u64::from(field.prime()).checked_pow(cohomology_dimension as u32);
    // An orbit is no longer than the space, nor than the group.
    let is_short = |bound: Option<u64>| bound.is_some_and(|bound| bound <= LONGEST_ORBIT);
    cohomology_dimension <= F::CAPACITY && (is_short(class_count) || is_short(order.to_u64()))
}

impl<F: Field> Action<F> {
    /// The action for the first submodule of an orbit, unless it is too large.
    fn new(stage: &Stage<F>, relators: &Relators<F>, number: usize, orbit: &Orbit<Subspace<F>>) -> Option<Self> {
        let layer = Subspace::full(stage.field, stage.dimension());
        let section = Arc::new(Section::new(stage, relators, &layer, stage.kernel(orbit.points[0].clone(), false)));
        let root = stage.root.group();
        let index = stage.root.normaliser_index();
        let order = index / orbit.length();
        if !has_short_orbits(stage.field, section.cohomology_dimension(), order) {
            return None;
        }
        let generators = orbit.stabiliser(root, index);
        let stabiliser = match Pcgs::new(root, &generators) {
            Some(pcgs) => Stabiliser::Solvable(pcgs),
            None => Stabiliser::Insoluble(few_generators_modulo(root, &generators, order)),
        };
        let unmoved = vec![F::Vector::default(); stage.lifts.len()];
        let origin = section.solve(&relators.values(&unmoved), &unmoved).expect("a group has this submodule");
        let families = [Family { section: &section, origin }];
        let maps = affine_maps(stage, &relators.presentation, &families, &[], stabiliser.generators()).swap_remove(0);
        let [Family { origin, .. }] = families;
        Some(Self { number, section, origin, stabiliser, order, maps, least_points: Cache::default() })
    }
}

/// A few random elements that do the work of `generators`, which enlarge `normal` by the factor `index`.
fn few_generators_modulo(normal: &Group, generators: &[Perm], index: Order) -> Vec<Perm> {
    let whole = group_of_order(normal.degree(), &[normal.generators(), generators].concat(), normal.order() * index);
    let mut span = normal.clone();
    let mut rng = Rng::new(0);
    while span.order() != whole.order() {
        span.extend(&whole.random_element(&mut rng));
    }
    span.generators()[normal.generators().len()..].to_vec()
}

impl<F: Field> Classifier<'_, F> {
    /// The label of the group with these offsets, and the order of its normaliser modulo the group.
    pub(super) fn label_and_normaliser_index(&self, offsets: &[F::Vector]) -> (Label<F>, Order) {
        let class = self.class(&self.transported(offsets));
        let least = |orbit: &[F::Vector]| orbit.iter().copied().fold(class, Ord::min);
        let (least_point, length) = match &self.action.stabiliser {
            Stabiliser::Solvable(pcgs) => {
                let (orbit, _) = self.orbit_under_pcgs(pcgs, class);
                (least(&orbit), orbit.len())
            }
            Stabiliser::Insoluble(generators) => self.action.least_points.get(&class).unwrap_or_else(|| {
                let orbit = self.orbit(generators, class).points;
                let summary = (least(&orbit), orbit.len());
                self.action.least_points.keep(orbit.into_iter().map(|point| (point, summary)));
                summary
            }),
        };
        let index = self.action.section.normaliser_index(self.action.order, length);
        (Label { action: self.action.number, least_point }, index)
    }

    /// The whole normaliser of the group with these offsets.
    ///
    /// Modulo the group it is the fixed vectors of V/N, extended by the stabiliser of the group's class. Both are found
    /// for the conjugate that has the action's submodule, and carried back.
    pub(super) fn normaliser(&self, offsets: &[F::Vector]) -> KnownNormaliser {
        let Self { stage, presentation, action, transport } = self;
        let offsets = self.transported(offsets);
        let class = self.class(&offsets);
        let fixed = action.section.fixed_vectors.iter().map(|vector| transport.preimage(&stage.lift(vector)));
        let mut correct = action.section.corrector(stage, presentation, &offsets);
        let mut normalising = |element| transport.preimage(&correct(element));
        match &action.stabiliser {
            Stabiliser::Solvable(pcgs) => {
                let (_, image_positions) = self.orbit_under_pcgs(pcgs, class);
                let mut normaliser = Pcgs::with_room_for(fixed.len(), &image_positions);
                normaliser.within_layer = fixed.len();
                fixed.for_each(|element| normaliser.push(element, stage.layer.prime));
                for (element, prime) in pcgs.stabiliser(&image_positions) {
                    normaliser.push(normalising(element), prime);
                }
                KnownNormaliser::Pcgs(Arc::new(normaliser))
            }
            Stabiliser::Insoluble(generators) => {
                let stabiliser = self.orbit(generators, class).stabiliser(stage.root.group(), action.order);
                KnownNormaliser::Generators(fixed.chain(stabiliser.into_iter().map(normalising)).collect())
            }
        }
    }

    /// The offsets of the conjugate that has the action's submodule.
    fn transported(&self, offsets: &[F::Vector]) -> Vec<F::Vector> {
        if self.transport.is_identity() {
            return offsets.to_vec();
        }
        let mut values = Vec::new();
        let mut image = Vec::new();
        self.presentation.run(&self.stage.moved_lifts(offsets), &mut values);
        self.transport.image(self.stage, &values, &mut image);
        self.action.section.lower.submodule.reduce_all(&mut image);
        image
    }

    /// The coordinates of a transported group in the affine space.
    fn class(&self, offsets: &[F::Vector]) -> F::Vector {
        self.action.section.coordinates(&self.action.origin, &mut offsets.to_vec())
    }

    fn orbit<'g>(&self, generators: &'g [Perm], class: F::Vector) -> Orbit<'g, F::Vector> {
        Orbit::new(class, generators, |&class, generator| self.action.maps[generator].apply(self.stage.field, class))
    }

    fn orbit_under_pcgs(&self, pcgs: &Pcgs, class: F::Vector) -> (Vec<F::Vector>, Box<[ImagePosition]>) {
        let mut orbit = Vec::with_capacity(64);
        orbit.push(class);
        let image_positions =
            pcgs.orbit_by_search(&mut orbit, |&class, step| self.action.maps[step].apply(self.stage.field, class));
        (orbit, image_positions)
    }
}
