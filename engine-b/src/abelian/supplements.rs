//! The supplements that meet a layer in one submodule M, up to the stabiliser of M.

use std::sync::{Arc, OnceLock};

use algebra::{Cancelled, Group, Order, Perm};

use super::chunks::for_each_chunk;
use super::classifier::{ClassRecord, Ends};
use super::cohomology::{Cohomology, Extension};
use super::orbits::{self, AffineMap, OrbitList, SchreierVector};
use super::splitting::SplitPoints;
use super::step::AbelianLift;
use super::writer::GeneratorTable;
use crate::linear::{Field, Subspace};
use crate::modules::{Head, Place};
use crate::orbit::Orbit;
use crate::record::Slot;
use crate::stage::Stage;

/// Groups that are worth handing to another thread together.
const GRAIN: usize = 32;

/// A class of submodules that have complements.
pub(super) struct SplitClass<F: Field> {
    /// Its number among the classes of its dimension.
    pub(super) number: usize,
    pub(super) cohomology: Arc<Cohomology<F>>,
    /// The intersection of the maximal submodules of the representative.
    pub(super) radical: Subspace<F>,
    pub(super) orbit: Orbit,
}

/// Finds the class of a submodule, if the walk has reached it.
pub(super) type PlaceOf<'a, F> = &'a (dyn Fn(&Subspace<F>) -> Option<Place> + Sync);

/// What the classes of submodules of one dimension share.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a, F: Field> {
    pub(super) step: &'a AbelianLift<'a, F>,
    pub(super) extension: &'a Extension<'a, F>,
    /// The generators of the extension's presentation.
    pub(super) above: &'a Arc<[Perm]>,
    /// Generators of the normaliser, which act on the classes' orbits.
    pub(super) symmetries: &'a [Perm],
    pub(super) place_of: PlaceOf<'a, F>,
}

/// The supplements for one submodule. Each point of the cohomology gives one.
pub(super) struct Supplements<'a, F: Field> {
    pub(super) setting: Setting<'a, F>,
    pub(super) class: &'a SplitClass<F>,
    /// The points that are passed over. They are a union of orbits.
    unwanted: SplitPoints<F>,
    /// The order of each supplement.
    pub(super) order: Order,
    /// The index of the group above in the stabiliser of M.
    index: Order,
    /// Generators of that stabiliser, once they are needed.
    stabiliser: OnceLock<Vec<Perm>>,
    /// How they act on the points.
    pub(super) maps: Vec<AffineMap<F>>,
    pub(super) table: Arc<GeneratorTable<F>>,
}

impl<'a, F: Field> Supplements<'a, F> {
    pub(super) fn new(setting: Setting<'a, F>, class: &'a SplitClass<F>, unwanted: SplitPoints<F>) -> Self {
        let Setting { step, extension, .. } = setting;
        let cohomology = &*class.cohomology;
        let head = Head::new(step.space.dimension, &extension.action, &cohomology.submodule, &class.radical);
        let mut supplements = Self {
            setting,
            class,
            unwanted,
            order: step.stage.order / step.space.order_of(step.space.dimension - cohomology.submodule.dimension()),
            index: step.stage.index / Order::of(class.orbit.len()),
            stabiliser: OnceLock::new(),
            maps: Vec::new(),
            table: Arc::new(GeneratorTable {
                space: step.space.clone(),
                above: setting.above.clone(),
                rows: extension.generator_table(cohomology, &head),
                head,
            }),
        };
        if cohomology.dimension > 0 {
            supplements.maps = extension.affine_maps(cohomology, supplements.stabiliser());
        }
        supplements
    }

    fn stabiliser(&self) -> &[Perm] {
        let Setting { extension, symmetries, .. } = self.setting;
        self.stabiliser.get_or_init(|| extension.presentation.stabiliser(symmetries, &self.class.orbit, self.index))
    }

    /// The orbits on the wanted points, each of which is one class of supplements, and the routes in them if the stage is
    /// recorded. It visits all of H¹.
    pub(super) fn orbits(&self) -> (OrbitList<F>, Option<SchreierVector<F>>) {
        let field = self.setting.step.space.field;
        let dimension = self.class.cohomology.dimension;
        if self.setting.step.stage.slot.is_none() {
            let mut orbits = orbits::orbit_lengths(field, dimension, &self.maps);
            if !self.unwanted.is_empty() {
                orbits.retain(|&(point, _)| !self.unwanted.contains(point));
            }
            return (orbits, None);
        }
        let (orbits, routes) = orbits::orbits_with_routes(field, dimension, &self.maps);
        (orbits, Some(routes))
    }

    /// What a lookup needs of this class of submodules.
    pub(super) fn record(&self, routes: SchreierVector<F>, ends: Ends) -> ClassRecord<F> {
        ClassRecord {
            orbit: self.class.orbit.without_edges(),
            locator: self.setting.extension.locator(&self.class.cohomology),
            table: self.table.clone(),
            routes,
            stabiliser_inverses: (0..self.maps.len()).map(|map| self.stabiliser()[map].inverse()).collect(),
            ends,
        }
    }

    /// The index of a supplement in its normaliser, from the length of its orbit.
    pub(super) fn index_in_normaliser(&self, length: usize) -> Order {
        // The normaliser covers the point's stabiliser, and meets V/M in the fixed vectors.
        self.index / Order::of(length) * self.setting.step.space.order_of(self.class.cohomology.fixed.len())
    }

    /// Passes on one supplement of each class whose local group is the whole.
    pub(super) fn pass_on(&self) -> Result<Option<ClassRecord<F>>, Cancelled> {
        let step = self.setting.step;
        let submodule = &self.class.cohomology.submodule;
        // The local group is whole modulo the section. If M covers the section, no group needs a test.
        let covers_a_block = step.shortcuts.covered_block && step.space.covers_a_block(submodule);
        let meeting = step.space.meeting(submodule);
        let (orbits, routes) = self.orbits();
        let slots: Vec<Slot> = routes.iter().flat_map(|_| &orbits).map(|_| Slot::new()).collect();
        for_each_chunk(&orbits, GRAIN, &|start, chunk| {
            let mut writer = self.table.writer();
            for (number, &(point, length)) in (start..).zip(chunk) {
                let generators = if step.shortcuts.head_generators {
                    writer.generators(point)
                } else {
                    &self.generators_with_basis(point)
                };
                if covers_a_block || self.has_whole_local_group(generators) {
                    (step.onward.visit)(&Stage {
                        generators,
                        order: self.order,
                        symmetries: &|| self.symmetries(point, length),
                        index: self.index_in_normaliser(length),
                        meeting,
                        slot: slots.get(number),
                    })?;
                }
            }
            Ok(())
        })?;
        let recorded = orbits.iter().zip(slots);
        let records =
            recorded.filter_map(|((point, _), slot)| Some((step.space.field.number(point), slot.into_inner()?)));
        Ok(routes.map(|routes| self.record(routes, Ends::Stages(records.collect()))))
    }

    /// The shifted generators of a point's supplement, and a basis of M.
    fn generators_with_basis(&self, point: F::Vector) -> Vec<Perm> {
        let Setting { step, extension, above, .. } = self.setting;
        let cohomology = &self.class.cohomology;
        let shifted = above.iter().zip(extension.shifts(cohomology, &point));
        let basis = cohomology.submodule.basis().iter().map(|&vector| (&Perm::IDENTITY, vector));
        shifted.chain(basis).map(|(perm, vector)| step.space.shifted(perm, vector)).collect()
    }

    /// Generators of the normaliser of a point's supplement, modulo that supplement.
    fn symmetries(&self, point: F::Vector, length: usize) -> Vec<Perm> {
        let extension = self.setting.extension;
        let fixing = if length == 1 {
            self.stabiliser().to_vec()
        } else {
            let (orbit, _) = orbits::orbit_of(extension.space.field, point, &self.maps);
            extension.presentation.stabiliser(self.stabiliser(), &orbit, self.index / Order::of(length))
        };
        extension.normaliser(&self.class.cohomology, &point, &fixing)
    }

    fn has_whole_local_group(&self, generators: &[Perm]) -> bool {
        let step = self.setting.step;
        let mut local = step.space.blocks.local_generators(generators);
        local.extend_from_slice(&step.space.section.below);
        // These lie in L, so its order is a true bound and the order found is exact.
        Group::with_order(step.space.blocks.size, &local, step.local_order).order() == step.local_order
    }
}
