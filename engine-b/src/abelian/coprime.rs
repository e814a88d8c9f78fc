//! The translations V of an affine local group, for a group that meets the layer just above them.
//!
//! That intersection is normal, has order prime to p and fixes no vector, so every V/M has trivial cohomology. The
//! generators fix the first point of each block, so they already give the one class of complements.
//!
//! By Clifford's theory V is a direct sum over sets of blocks that share no constituent under the intersection. The
//! submodules of V are then those of the first summand under its stabiliser, and that summand is usually tiny.

use algebra::{Cancelled, Order, Perm, PointSet};

use super::space::Space;
use super::step::AbelianLift;
use crate::linear::{Field, Matrix, Subspace, is_scalar, transpose};
use crate::modules::{Head, Lattice, Module, SubmoduleClass};
use crate::stage::{Meeting, Stage};
use crate::wreath::MAX_SIDE;

impl<F: Field> AbelianLift<'_, F> {
    /// Passes on one supplement of each class. `blocks` are those of the first summand.
    pub(crate) fn run_coprime(&self, blocks: PointSet) -> Result<(), Cancelled> {
        if blocks.len() == 1 {
            // The local group is primitive, so it acts irreducibly on the translations of one block.
            return self.pass_on(&[F::unit(0)], Order::ONE, 1, PointSet::EMPTY);
        }
        let (field, dimension) = (self.space.field, blocks.len() * self.space.rank);
        let summand = Summand::new(self.space, blocks, self.stage.generators);
        let action = summand.matrices(&summand.routes, self.stage.generators);
        let mut lattice = Lattice::new(Module::dual_of(field, dimension, &action), (), || {
            summand.matrices(&[Perm::IDENTITY], &(self.stage.symmetries)()).iter().map(|m| transpose::<F>(m)).collect()
        });
        // The zero submodule would leave the group intransitive.
        for codimension in 0..dimension {
            for SubmoduleClass { submodule: annihilator, orbit, .. } in lattice.take(codimension).0 {
                let radical = lattice.cover(&annihilator, &()).annihilator(dimension);
                let submodule = annihilator.annihilator(dimension);
                let head = Head::new(dimension, &action, &submodule, &radical);
                let vectors: Vec<_> = head.completion(&[]).map(|v| summand.embed(&v)).collect();
                let embedded = Subspace::spanned_by(field, submodule.basis().iter().map(|v| summand.embed(v)));
                let index = self.space.order_of(codimension * summand.routes.len());
                self.pass_on(&vectors, index, orbit.len(), self.space.linked_blocks(&embedded) & blocks)?;
            }
        }
        Ok(())
    }

    /// Passes on the supplement for the submodule that the vectors generate, of this index and with so many conjugates.
    fn pass_on(
        &self,
        vectors: &[F::Vector],
        index: Order,
        conjugates: usize,
        linked: PointSet,
    ) -> Result<(), Cancelled> {
        let translations = vectors.iter().map(|&vector| self.space.shifted(&Perm::IDENTITY, vector));
        (self.onward.visit)(&Stage {
            generators: &self.stage.generators.iter().copied().chain(translations).collect::<Vec<_>>(),
            order: self.stage.order / index,
            symmetries: &Vec::new,
            index: self.stage.index / Order::of(conjugates),
            meeting: Meeting { summand: None, linked_blocks: linked },
        })
    }
}

/// The translations on some blocks, whose images under the group partition the blocks.
struct Summand<'a, F: Field> {
    space: &'a Space<'a, F>,
    blocks: PointSet,
    /// Elements of the group that carry these blocks to each of their images, and the inverses.
    routes: Vec<Perm>,
    returns: Vec<Perm>,
    /// The route that leads to each block.
    route_of: [u8; MAX_SIDE],
}

impl<'a, F: Field> Summand<'a, F> {
    fn new(space: &'a Space<'a, F>, blocks: PointSet, generators: &[Perm]) -> Self {
        let (mut routes, mut route_of, mut reached) = (vec![Perm::IDENTITY], [0; MAX_SIDE], blocks);
        for next in 0..space.blocks.count / blocks.len() {
            for generator in generators {
                if !reached.contains(space.blocks.image(generator, space.blocks.image(&routes[next], 0))) {
                    let route = routes[next] * *generator;
                    for block in blocks.iter().map(|block| space.blocks.image(&route, block)) {
                        reached.insert(block);
                        route_of[block] = routes.len() as u8;
                    }
                    routes.push(route);
                }
            }
        }
        Self { space, blocks, returns: routes.iter().map(Perm::inverse).collect(), routes, route_of }
    }

    /// The distinct matrices, up to scalars, of a route followed by an element and by the way back.
    fn matrices(&self, routes: &[Perm], elements: &[Perm]) -> Vec<Matrix<F>> {
        let (field, blocks, rank) = (self.space.field, &self.space.blocks, self.space.rank);
        let (mut found, mut matrix): (Vec<Matrix<F>>, _) = (Vec::new(), Vec::new());
        for (route, element) in routes.iter().flat_map(|route| elements.iter().map(move |element| (route, element))) {
            let back = &self.returns[usize::from(self.route_of[blocks.image(element, blocks.image(route, 0))])];
            matrix.clear();
            for block in self.blocks {
                // A translation is known by where it sends the first point of its block.
                for unit in &self.space.section.basis {
                    let point = back.apply(element.apply(route.apply(block * blocks.size + unit.apply(0))));
                    let (target, mut row) = (blocks.block_of(point), F::Vector::default());
                    let number = self.space.section.translation_to(point - target * blocks.size);
                    self.space.put_number(&mut row, self.blocks.rank(target) * rank, number);
                    matrix.push(row);
                }
            }
            let scale = field.reciprocal(F::entry(&matrix[0], F::leading(&matrix[0]).expect("an invertible matrix")));
            if scale != 1 {
                matrix.iter_mut().for_each(|row| *row = field.scale(*row, scale));
            }
            if !found.contains(&matrix) && !is_scalar(field, &matrix) {
                found.push(matrix.clone());
            }
        }
        found
    }

    /// A vector of the summand as one of the whole layer.
    fn embed(&self, vector: &F::Vector) -> F::Vector {
        let (rank, mut embedded) = (self.space.rank, F::Vector::default());
        for (own, position) in self.blocks.iter().flat_map(|block| block * rank..(block + 1) * rank).enumerate() {
            F::put(&mut embedded, position, F::entry(vector, own));
        }
        embedded
    }
}
