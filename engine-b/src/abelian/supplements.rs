//! The supplements that meet a layer in one submodule M, up to the stabiliser of M.

use std::sync::{Arc, OnceLock};

use algebra::{Cancelled, Group, Order, Perm, with_simd};

use super::chunks::for_each_chunk;
use super::cohomology::{Cohomology, Extension};
use super::orbits::{self, AffineMap};
use super::step::AbelianLift;
use crate::linear::{AffineRows, Field, Subspace};
use crate::modules::{Directory, Head};
use crate::orbit::Orbit;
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

/// What the classes of submodules of one dimension share.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a, F: Field> {
    pub(super) step: &'a AbelianLift<'a, F>,
    pub(super) extension: &'a Extension<'a, F>,
    /// Generators of the normaliser, which act on the classes' orbits.
    pub(super) symmetries: &'a [Perm],
    /// Finds the class of an annihilator.
    pub(super) directory: &'a Directory<F>,
}

/// The supplements for one submodule. Each point of the cohomology gives one.
pub(super) struct Supplements<'a, F: Field> {
    pub(super) setting: Setting<'a, F>,
    pub(super) class: &'a SplitClass<F>,
    /// The order of each supplement.
    pub(super) order: Order,
    /// The index of the group above in the stabiliser of M.
    index: Order,
    /// Generators of that stabiliser, once they are needed.
    stabiliser: OnceLock<Vec<Perm>>,
    /// How they act on the points.
    pub(super) maps: Vec<AffineMap<F>>,
    head: Head<F>,
    /// For a point, the shifts of the generators and then vectors of the head that the shifted generators generate.
    generator_table: AffineRows<F>,
}

/// Writes few generators for one supplement after another. Neighbouring points differ in few entries, so it keeps the
/// table's row for the last.
pub(super) struct Writer<'a, F: Field> {
    supplements: &'a Supplements<'a, F>,
    point: F::Vector,
    row: Vec<F::Vector>,
    generators: Vec<Perm>,
}

impl<F: Field> Writer<'_, F> {
    pub(super) fn generators(&mut self, point: F::Vector) -> &[Perm] {
        let Supplements { setting, head, generator_table, .. } = self.supplements;
        let space = setting.step.space;
        let above = setting.extension.presentation.generators();
        let difference = space.field.subtract(point, self.point);
        self.point = point;
        self.generators.clear();
        with_simd!(simd => {
            generator_table.advance(difference, &mut self.row);
            let (shifts, relator_values) = self.row.split_at(above.len());
            for (perm, &shift) in above.iter().zip(shifts) {
                self.generators.push(space.shifted_on(simd, perm, shift));
            }
            for vector in head.completion(relator_values) {
                self.generators.push(space.shifted_on(simd, &Perm::IDENTITY, vector));
            }
        });
        &self.generators
    }
}

impl<'a, F: Field> Supplements<'a, F> {
    pub(super) fn new(setting: Setting<'a, F>, class: &'a SplitClass<F>) -> Self {
        let Setting { step, extension, .. } = setting;
        let cohomology = &*class.cohomology;
        let head = Head::new(step.space.dimension, &extension.action, &cohomology.submodule, &class.radical);
        let mut supplements = Self {
            setting,
            class,
            order: step.stage.order / step.space.order_of(step.space.dimension - cohomology.submodule.dimension()),
            index: step.stage.index / Order::of(class.orbit.len()),
            stabiliser: OnceLock::new(),
            maps: Vec::new(),
            generator_table: extension.generator_table(cohomology, &head),
            head,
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

    /// The least point and the length of each orbit. Each is one class of supplements. It visits all of H¹.
    pub(super) fn orbits(&self) -> Vec<(F::Vector, usize)> {
        orbits::orbit_lengths(self.setting.step.space.field, self.class.cohomology.dimension, &self.maps)
    }

    /// The index of a supplement in its normaliser, from the length of its orbit.
    pub(super) fn index_in_normaliser(&self, length: usize) -> Order {
        // The normaliser covers the point's stabiliser, and meets V/M in the fixed vectors.
        self.index / Order::of(length) * self.setting.step.space.order_of(self.class.cohomology.fixed.len())
    }

    pub(super) fn writer(&self) -> Writer<'_, F> {
        let point = F::Vector::default();
        let mut row = Vec::new();
        self.generator_table.evaluate(point, &mut row);
        let most = self.setting.extension.presentation.generators().len() + self.head.generator_count();
        Writer { supplements: self, point, row, generators: Vec::with_capacity(most) }
    }

    /// Passes on one supplement of each class whose local group is the whole.
    pub(super) fn pass_on(&self) -> Result<(), Cancelled> {
        let step = self.setting.step;
        let submodule = &self.class.cohomology.submodule;
        // The local group is whole modulo the section. If M covers the section, no group needs a test.
        let covers_a_block = step.space.covers_a_block(submodule);
        let meeting = step.space.meeting(submodule);
        for_each_chunk(&self.orbits(), GRAIN, &|chunk| {
            let mut writer = self.writer();
            for &(point, length) in chunk {
                let generators = writer.generators(point);
                if covers_a_block || self.has_whole_local_group(generators) {
                    (step.onward.visit)(&Stage {
                        generators,
                        order: self.order,
                        symmetries: &|| self.symmetries(point, length),
                        index: self.index_in_normaliser(length),
                        meeting,
                    })?;
                }
            }
            Ok(())
        })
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
