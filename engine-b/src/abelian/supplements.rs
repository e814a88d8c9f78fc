//! The supplements that meet a layer in one submodule M, up to the stabiliser of M.

use std::sync::OnceLock;

use algebra::{Cancelled, Group, Order, Perm};

use super::orbits::{self, AffineMap};
use super::{Setting, SplitClass, for_each_chunk};
use crate::linear::{AffineRows, Field};
use crate::modules::Head;
use crate::stage::Stage;

/// Groups that are worth handing to another thread together.
const GRAIN: usize = 32;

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
    recipe: AffineRows<F>,
}

impl<'a, F: Field> Supplements<'a, F> {
    pub(super) fn new(setting: Setting<'a, F>, class: &'a SplitClass<F>) -> Self {
        let (Setting { step, extension, .. }, cohomology) = (setting, &*class.cohomology);
        let head = Head::new(step.space.dimension, &extension.action, &cohomology.submodule, &class.radical);
        let mut supplements = Self {
            setting,
            class,
            order: step.stage.order / step.space.order_of(step.space.dimension - cohomology.submodule.dimension()),
            index: step.stage.index / Order::of(class.orbit.len()),
            stabiliser: OnceLock::new(),
            maps: Vec::new(),
            recipe: extension.recipe(cohomology, &head),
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

    /// The least point and the length of each orbit. Each is one class of supplements.
    pub(super) fn orbits(&self) -> Vec<(F::Vector, usize)> {
        orbits::orbit_lengths(self.setting.step.space.field, self.class.cohomology.dimension, &self.maps)
    }

    /// The index of a supplement in its normaliser, from the length of its orbit.
    pub(super) fn index_in_normaliser(&self, length: usize) -> Order {
        self.index / Order::of(length) * self.setting.step.space.order_of(self.class.cohomology.fixed.len())
    }

    /// Overwrites `generators` with few for the supplement of a point. `row` is scratch space.
    #[inline]
    pub(super) fn write_generators(&self, point: F::Vector, row: &mut Vec<F::Vector>, generators: &mut Vec<Perm>) {
        let (space, above) = (self.setting.step.space, self.setting.extension.presentation.generators());
        self.recipe.evaluate(point, row);
        generators.clear();
        generators.extend(above.iter().zip(&*row).map(|(perm, &shift)| space.shifted(perm, shift)));
        self.head.complete(&row[above.len()..], |vector| generators.push(space.shifted(&Perm::IDENTITY, vector)));
    }

    /// Passes on one supplement of each class whose local group is the whole.
    pub(super) fn pass_on(&self) -> Result<(), Cancelled> {
        let (step, submodule) = (self.setting.step, &self.class.cohomology.submodule);
        let (covers_a_block, meeting) = (step.space.covers_a_block(submodule), step.space.meeting(submodule));
        for_each_chunk(&self.orbits(), GRAIN, &|chunk| {
            let (mut row, mut generators) = (Vec::new(), Vec::new());
            for &(point, length) in chunk {
                self.write_generators(point, &mut row, &mut generators);
                if covers_a_block || self.has_whole_local_group(&generators) {
                    (step.onward.visit)(&Stage {
                        generators: &generators,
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
        Group::with_order(step.space.blocks.size, &local, step.local_order).order() == step.local_order
    }
}
