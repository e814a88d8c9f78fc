//! The translations V of an affine local group, for a group that meets the layer just above them.
//!
//! That intersection is normal, and has order prime to p. On each block it induces a non-trivial normal subgroup of an
//! irreducible group, so it fixes no vector, in V or by Maschke's theorem in any V/M. So every V/M has trivial
//! cohomology. The generators keep the set of the blocks' first points, so they give the one class of complements.
//!
//! By Clifford's theory V is a direct sum over sets of blocks that share no constituent under the intersection. The
//! submodules of V are then those of the first summand under its stabiliser, and that summand is usually tiny.

use algebra::{Cancelled, Order, Perm, PointSet};

use super::coprime_classifier::CoprimeRecord;
use super::reach::Reach;
use super::space::Space;
use super::step::AbelianLift;
use crate::linear::{Field, Matrix, Subspace, is_scalar, transpose};
use crate::modules::{Head, Lattice, Module, SubmoduleClass};
use crate::record::{Record, Slot};
use crate::stage::{Meeting, Stage};
use crate::wreath::MAX_SIDE;

impl<F: Field> AbelianLift<'_, F> {
    /// Passes on one supplement of each class. `blocks` are those of the first summand.
    ///
    /// It lists all submodules of that summand, which can be exponentially many in its dimension.
    pub(crate) fn run_coprime(&self, blocks: PointSet) -> Result<(), Cancelled> {
        assert!(
            self.stage.generators.iter().all(|generator| self.space.blocks.keeps_first_points(generator)),
            "the generators must lie in a complement to the translations"
        );
        if blocks.len() == 1 {
            if !self.admits_codimension(0) {
                return Ok(());
            }
            // The local group is primitive, so it acts irreducibly on the translations of one block.
            return self.pass_on(&[F::unit(0)], Order::ONE, 1, PointSet::EMPTY, self.stage.slot);
        }
        let summand = Summand::new(self.space, blocks, self.stage.generators);
        let dimension = summand.dimension();
        // By Schreier's lemma these generate the action of the summand's stabiliser.
        let action = summand.matrices(&summand.routes, self.stage.generators, |_, _| ());
        // The zero submodule would leave the group intransitive.
        let is_wanted =
            |candidate| candidate > 0 && self.admits_codimension((dimension - candidate) * summand.routes.len());
        if self.demand.only_minimal {
            // The complement is transitive together with any submodule but zero, so only a simple one will do.
            let dimensions = (0..=dimension).filter(|&candidate| is_wanted(candidate)).collect();
            return self.walk_up(&summand, &action, dimensions, 0);
        }
        let Reach { from_above, from_below } = Reach::new(dimension, is_wanted);
        self.walk_down(&summand, &action, from_above)?;
        from_below.iter().last().map_or(Ok(()), |greatest| self.walk_up(&summand, &action, from_below, greatest - 1))
    }

    /// Passes on the supplements for the summand's submodules of these dimensions, from the whole summand down.
    fn walk_down(&self, summand: &Summand<F>, action: &[Matrix<F>], dimensions: PointSet) -> Result<(), Cancelled> {
        let Some(least) = dimensions.first() else { return Ok(()) };
        let (field, dimension) = (self.space.field, summand.dimension());
        let mut symmetries = Vec::new();
        let mut lattice = Lattice::new(Module::dual_of(field, dimension, action), (), || {
            // The group is transitive on the summands, so each symmetry has a multiple that keeps the first.
            let matrices = summand.matrices(&[Perm::IDENTITY], &(self.stage.symmetries)(), |route, element| {
                symmetries.extend(self.stage.slot.map(|_| *element * *summand.way_back(route, element)));
            });
            matrices.iter().map(|m| transpose::<F>(m)).collect()
        });
        let mut ranks = Vec::new();
        for codimension in 0..=dimension - least {
            let (annihilators, directory) = lattice.take(codimension);
            let mut records = Vec::new();
            for SubmoduleClass { submodule: annihilator, orbit, .. } in annihilators {
                let radical = lattice.cover(&annihilator, &()).annihilator(dimension);
                if !dimensions.contains(dimension - codimension) {
                    self.onward.monitor.check()?;
                    continue;
                }
                let submodule = annihilator.annihilator(dimension);
                let head = Head::new(dimension, action, &submodule, &radical);
                let slot = self.stage.slot.map(|_| Slot::new());
                self.pass_on_submodule(summand, &submodule, &head, orbit.len(), slot.as_ref())?;
                records.extend(slot.map(|slot| (orbit.without_edges(), slot.into_inner())));
            }
            ranks.extend(self.stage.slot.map(|_| (directory, records)));
        }
        if let Some(slot) = self.stage.slot {
            let record = CoprimeRecord {
                space: self.space.clone(),
                blocks: summand.blocks,
                action: self.stage.generators.iter().map(|generator| self.space.matrix(generator)).collect(),
                // The transpose of an element's matrix moves annihilators as its inverse moves submodules.
                symmetries: symmetries.iter().map(Perm::inverse).collect(),
                ranks,
            };
            slot.get_or_init(|| Record::Layer(Box::new(record)));
        }
        Ok(())
    }

    /// Passes on the supplements for the summand's submodules of these dimensions that have a maximal submodule of
    /// dimension at most `last_covered`.
    fn walk_up(
        &self,
        summand: &Summand<F>,
        action: &[Matrix<F>],
        dimensions: PointSet,
        last_covered: usize,
    ) -> Result<(), Cancelled> {
        let (field, ambient) = (self.space.field, summand.dimension());
        let symmetries = || summand.matrices(&[Perm::IDENTITY], &(self.stage.symmetries)(), |_, _| ());
        let mut lattice = Lattice::new(Module::new(field, ambient, action), (), symmetries);
        for dimension in 0..=ambient {
            for SubmoduleClass { submodule, orbit, .. } in lattice.take(dimension).0 {
                self.onward.monitor.check()?;
                if dimension <= last_covered {
                    lattice.cover(&submodule, &());
                }
                if dimensions.contains(dimension) {
                    // The submodule is small, so it serves as its own head.
                    let head = Head::new(ambient, action, &submodule, &Subspace::zero(field));
                    self.pass_on_submodule(summand, &submodule, &head, orbit.len(), None)?;
                }
            }
        }
        Ok(())
    }

    /// Passes on the supplement for a submodule of the summand that has so many conjugates.
    fn pass_on_submodule(
        &self,
        summand: &Summand<F>,
        submodule: &Subspace<F>,
        head: &Head<F>,
        conjugates: usize,
        slot: Option<&Slot>,
    ) -> Result<(), Cancelled> {
        let vectors: Vec<_> = head.completion(&[]).map(|v| summand.embed(&v)).collect();
        let embedded = Subspace::spanned_by(self.space.field, submodule.basis().iter().map(|v| summand.embed(v)));
        let index = self.space.order_of((summand.dimension() - submodule.dimension()) * summand.routes.len());
        let linked = self.space.linked_blocks(&embedded) & summand.blocks;
        self.pass_on(&vectors, index, conjugates, linked, slot)
    }

    /// Passes on the supplement for the submodule that the vectors generate, of this index and with so many conjugates.
    fn pass_on(
        &self,
        vectors: &[F::Vector],
        index: Order,
        conjugates: usize,
        linked: PointSet,
        slot: Option<&Slot>,
    ) -> Result<(), Cancelled> {
        let translations = vectors.iter().map(|&vector| self.space.shifted(&Perm::IDENTITY, vector));
        (self.onward.visit)(&Stage {
            generators: &self.stage.generators.iter().copied().chain(translations).collect::<Vec<_>>(),
            order: self.stage.order / index,
            // This is the last layer, after which the symmetries are only a hint.
            symmetries: &Vec::new,
            index: self.stage.index / Order::of(conjugates),
            meeting: Meeting { summand: None, linked_blocks: linked },
            slot,
        })
    }
}

/// The translations on some blocks, whose images under the group partition the blocks.
struct Summand<'a, F: Field> {
    space: &'a Space<F>,
    blocks: PointSet,
    /// Elements of the group that carry these blocks to each of their images, and the inverses.
    routes: Vec<Perm>,
    returns: Vec<Perm>,
    /// The route that leads to each block.
    route_of: [u8; MAX_SIDE],
}

impl<'a, F: Field> Summand<'a, F> {
    fn new(space: &'a Space<F>, blocks: PointSet, generators: &[Perm]) -> Self {
        let mut routes = vec![Perm::IDENTITY];
        let mut route_of = [0; MAX_SIDE];
        let mut reached = blocks;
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

    fn dimension(&self) -> usize {
        self.blocks.len() * self.space.rank
    }

    /// The distinct matrices of a route followed by an element and by the way back. Scalars keep every subspace, so
    /// matrices count up to scalars, and scalar ones are left out. `kept` sees the route and the element of each.
    fn matrices(&self, routes: &[Perm], elements: &[Perm], mut kept: impl FnMut(&Perm, &Perm)) -> Vec<Matrix<F>> {
        let field = self.space.field;
        let mut found: Vec<Matrix<F>> = Vec::new();
        let mut matrix = Vec::new();
        for route in routes {
            for element in elements {
                self.write_matrix(route, element, &mut matrix);
                let first_entry = F::entry(&matrix[0], F::leading(&matrix[0]).expect("an invertible matrix"));
                if first_entry != 1 {
                    let scale = field.reciprocal(first_entry);
                    matrix.iter_mut().for_each(|row| *row = field.scale(*row, scale));
                }
                if !found.contains(&matrix) && !is_scalar(field, &matrix) {
                    found.push(matrix.clone());
                    kept(route, element);
                }
            }
        }
        found
    }

    /// The element that returns to the first summand after a route and an element.
    #[inline]
    fn way_back(&self, route: &Perm, element: &Perm) -> &Perm {
        let blocks = &self.space.blocks;
        &self.returns[usize::from(self.route_of[blocks.image(element, blocks.image(route, 0))])]
    }

    /// Overwrites `matrix` with that of a route followed by an element and by the way back.
    #[inline]
    fn write_matrix(&self, route: &Perm, element: &Perm, matrix: &mut Matrix<F>) {
        let Space { blocks, section, rank, .. } = self.space;
        let back = self.way_back(route, element);
        matrix.clear();
        for block in self.blocks {
            // A translation is known by where it sends the first point of its block.
            for unit in &section.basis {
                let point = back.apply(element.apply(route.apply(block * blocks.size + unit.apply(0))));
                let target = blocks.block_of(point);
                let number = section.translation_to(point - target * blocks.size);
                let mut row = F::Vector::default();
                self.space.put_number(&mut row, self.blocks.rank(target) * rank, number);
                matrix.push(row);
            }
        }
    }

    /// A vector of the summand as one of the whole layer.
    fn embed(&self, vector: &F::Vector) -> F::Vector {
        let rank = self.space.rank;
        let mut embedded = F::Vector::default();
        for (own, position) in self.blocks.iter().flat_map(|block| block * rank..(block + 1) * rank).enumerate() {
            F::put(&mut embedded, position, F::entry(vector, own));
        }
        embedded
    }
}
