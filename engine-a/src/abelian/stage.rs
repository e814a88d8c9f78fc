//! What all groups of one stage share: the root, and the layer as its module.

use std::sync::OnceLock;

use algebra::{Order, Perm, PointSet};

use crate::linear::{Field, Lattice, Module, Subspace};
use crate::local::AbelianLayer;
use crate::member::Member;
use crate::orbit::Orbit;
use crate::part::Part;

pub(super) struct Stage<'a, F: Field> {
    pub(super) part: &'a Part<'a>,
    pub(super) depth: usize,
    pub(super) layer: &'a AbelianLayer,
    pub(super) field: F,
    pub(super) root: &'a Member,
    /// Elements that generate the root modulo the layer.
    pub(super) lifts: Vec<Perm>,
    pub(super) lattice: Lattice<F>,
    /// An element of the base group for each unit vector.
    pub(super) units: Vec<Perm>,
    /// The matrices of the root's normaliser.
    normaliser_matrices: OnceLock<Vec<Vec<F::Vector>>>,
}

/// The intersection of a group with the layer.
pub(super) struct Kernel<F: Field> {
    pub(super) submodule: Subspace<F>,
    /// They generate it as a module.
    pub(super) generators: Vec<F::Vector>,
    /// Their lifts and the generators of all under the layer, once a group has needed them.
    elements: OnceLock<Vec<Perm>>,
    /// The order of the groups with this kernel.
    group_order: Order,
    /// Whether several submodules above this one are preferred, so that conjugate groups can have different parents.
    pub(super) has_rival_parents: bool,
    /// Whether it projects onto the layer of each block. Then its groups keep the local group.
    covers_blocks: bool,
    /// Whether the kernel alone shows that its groups have no other minimal system with a signature as small.
    pub(super) excludes_other_systems: bool,
}

impl<'a, F: Field> Stage<'a, F> {
    pub(super) fn new(
        part: &'a Part<'a>,
        depth: usize,
        layer: &'a AbelianLayer,
        field: F,
        root: &'a Member,
        lifts: Vec<Perm>,
    ) -> Self {
        let blocks = part.blocks;
        let dimension = layer.rank * blocks.count;
        assert!(dimension <= F::MAX_DIMENSION, "a layer of dimension {dimension} is too long for {field:?}");
        let units: Vec<_> = (0..dimension).map(|position| layer.lift(field, blocks, &field.unit(position))).collect();
        let matrix = |lift: &Perm| layer.matrix(field, blocks, &units, lift);
        let module = Module { field, dimension, matrices: lifts.iter().map(matrix).collect() };
        let lattice = if part.takes_shortcuts { Lattice::new(module) } else { Lattice::without_induction(module) };

        Self { part, depth, layer, field, root, lifts, lattice, units, normaliser_matrices: OnceLock::new() }
    }

    pub(super) fn dimension(&self) -> usize {
        self.lattice.module().dimension
    }

    pub(super) fn lift(&self, vector: &F::Vector) -> Perm {
        self.layer.lift(self.field, self.part.blocks, vector)
    }

    pub(super) fn vector(&self, element: &Perm) -> F::Vector {
        self.layer.vector(self.field, self.part.blocks, element)
    }

    /// What conjugation by a vector v adds to the offsets: v⁻¹gv = g · (v − vᵍ) for each lift g.
    pub(super) fn coboundary(&self, vector: F::Vector) -> impl Iterator<Item = F::Vector> {
        let matrices = self.lattice.module().matrices.iter();
        matrices.map(move |matrix| self.field.subtract(vector, self.field.apply(vector, matrix)))
    }

    /// The orbit of a submodule under the root's normaliser.
    ///
    /// It is listed in full, and its length can be exponential in the layer's dimension.
    pub(super) fn orbit(&self, submodule: &Subspace<F>) -> Orbit<'a, Subspace<F>> {
        let normaliser = self.root.normaliser();
        let matrix = |element| self.layer.matrix(self.field, self.part.blocks, &self.units, element);
        let normaliser_matrices = self.normaliser_matrices.get_or_init(|| normaliser.iter().map(matrix).collect());
        Orbit::new(submodule.clone(), normaliser, |known, generator| known.image(&normaliser_matrices[generator]))
    }

    pub(super) fn kernel(&self, submodule: Subspace<F>, has_rival_parents: bool) -> Kernel<F> {
        Kernel {
            generators: self.lattice.module().generators_of(&submodule),
            elements: OnceLock::new(),
            group_order: self.order(submodule.dimension()),
            has_rival_parents,
            covers_blocks: self.part.takes_shortcuts && self.covers_first_block(&submodule),
            excludes_other_systems: self.part.takes_shortcuts && self.excludes_other_systems(&submodule),
            submodule,
        }
    }

    /// Whether a submodule projects onto the layer of the first block, and so by transitivity onto that of each.
    fn covers_first_block(&self, submodule: &Subspace<F>) -> bool {
        // In echelon form the projection's dimension is the number of pivots in that block.
        let block_dimension = self.layer.rank;
        submodule.pivots().take_while(|&pivot| pivot < block_dimension).count() == block_dimension
    }

    /// Whether no group with this submodule has another minimal system with a signature as small.
    fn excludes_other_systems(&self, submodule: &Subspace<F>) -> bool {
        if !self.part.is_last(self.depth) {
            return true;
        }
        if submodule.dimension() == 0 {
            // The kernel on the blocks may be trivial, and then another system need not map onto one of the top group.
            return false;
        }
        // Another minimal block through the point 0 has at most one point in each standard block. So an element of the
        // kernel that fixes 0 fixes all its points, and a translation fixes no point of a block that it moves.
        let within = self.blocks_fixed_with_the_first(submodule);
        !self.part.other_systems.may_exist(self.order(submodule.dimension()), within)
    }

    /// The blocks on which every vector of the submodule is zero that is zero on the first block.
    fn blocks_fixed_with_the_first(&self, submodule: &Subspace<F>) -> PointSet {
        let block_dimension = self.layer.rank;
        let positions_of = |block: usize| ((1 << block_dimension) - 1) << (block * block_dimension);
        // In echelon form, the basis vectors that are zero on the first block span all such vectors.
        let supports = submodule.basis().map(|vector| F::support(&vector));
        let moved = supports.filter(|support| support & positions_of(0) == 0).fold(0, |all, support| all | support);
        (0..self.part.blocks.count).filter(|&block| moved & positions_of(block) == 0).collect()
    }

    /// The order of the groups whose submodule has this dimension.
    pub(super) fn order(&self, dimension: usize) -> Order {
        self.root.order() / Order::of(self.layer.prime.into()).pow(self.dimension() - dimension)
    }

    /// Each lift times its offset. With a kernel, these generate a group of the stage.
    pub(super) fn moved_lifts(&self, offsets: &[F::Vector]) -> Vec<Perm> {
        self.each_moved_lift(offsets).collect()
    }

    pub(super) fn each_moved_lift(&self, offsets: &[F::Vector]) -> impl Iterator<Item = Perm> {
        self.lifts.iter().zip(offsets).map(|(lift, offset)| *lift * self.lift(offset))
    }

    /// The group with this kernel and these lifts, unless it has lost the local group.
    pub(super) fn member(&self, kernel: &Kernel<F>, lifts: impl Iterator<Item = Perm>) -> Option<Member> {
        let below = self.part.generators_below(self.depth).iter().copied();
        let elements = kernel
            .elements
            .get_or_init(|| kernel.generators.iter().map(|vector| self.lift(vector)).chain(below).collect());
        let generators = lifts.chain(elements.iter().copied()).collect();
        let member = Member::new(self.part.blocks.degree(), generators, kernel.group_order);
        (kernel.covers_blocks || self.part.keeps_local_group(member.group())).then_some(member)
    }

    /// The member with this kernel, unless it has a lesser signature.
    pub(super) fn admit(&self, kernel: &Kernel<F>, member: Member) -> Option<Member> {
        if kernel.excludes_other_systems { Some(member) } else { member.among_its_systems(self.part) }
    }
}
