//! What all groups of one stage share: the root, and the layer as its module.

use std::sync::OnceLock;

use algebra::{Group, Order, Perm};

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
    /// The order of that normaliser modulo the root.
    normaliser_index: OnceLock<Order>,
}

/// The intersection of a group with the layer.
pub(super) struct Kernel<F: Field> {
    pub(super) submodule: Subspace<F>,
    /// They generate it as a module.
    pub(super) generators: Vec<F::Vector>,
    /// Whether several submodules above this one are preferred, so that conjugate groups can have different parents.
    pub(super) has_rival_parents: bool,
    /// Whether it projects onto the layer of each block. Then its groups keep the local group.
    covers_blocks: bool,
    /// Whether the kernel alone shows that its groups have no other minimal system with a signature as small.
    excludes_other_systems: bool,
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
        let units: Vec<_> = (0..dimension).map(|position| layer.lift(field, blocks, &field.unit(position))).collect();
        let matrix = |lift: &Perm| layer.matrix(field, blocks, &units, lift);
        let lattice = Lattice::new(Module { field, dimension, matrices: lifts.iter().map(matrix).collect() });

        Self {
            part,
            depth,
            layer,
            field,
            root,
            lifts,
            lattice,
            units,
            normaliser_matrices: OnceLock::new(),
            normaliser_index: OnceLock::new(),
        }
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

    /// What conjugation by a vector adds to the offsets.
    pub(super) fn coboundary(&self, vector: F::Vector) -> impl Iterator<Item = F::Vector> {
        let matrices = self.lattice.module().matrices.iter();
        matrices.map(move |matrix| self.field.subtract(vector, self.field.apply(vector, matrix)))
    }

    /// The orbit of a submodule under the root's normaliser.
    pub(super) fn orbit(&self, submodule: &Subspace<F>) -> Orbit<'a, Subspace<F>> {
        let normaliser = self.root.normaliser();
        let matrix = |element| self.layer.matrix(self.field, self.part.blocks, &self.units, element);
        let normaliser_matrices = self.normaliser_matrices.get_or_init(|| normaliser.iter().map(matrix).collect());
        Orbit::new(submodule.clone(), normaliser, |known, generator| known.image(&normaliser_matrices[generator]))
    }

    pub(super) fn normaliser_index(&self) -> Order {
        *self.normaliser_index.get_or_init(|| match self.root.pcgs() {
            Some(pcgs) => pcgs.relative_orders.iter().map(|&prime| Order::of(prime.into())).product(),
            None => {
                let generators = [self.root.generators(), self.root.normaliser()].concat();
                Group::new(self.part.blocks.degree(), &generators).order() / self.root.order()
            }
        })
    }

    pub(super) fn kernel(&self, submodule: Subspace<F>, has_rival_parents: bool) -> Kernel<F> {
        let rank = self.layer.rank;
        // The projection to the first block is onto just if all its positions are pivots.
        let covers_blocks = submodule.basis().nth(rank - 1).is_some_and(|vector| F::leading(&vector) == Some(rank - 1));
        // The kernel's stabiliser of a point fixes each point of any other minimal block through it. Translations that
        // are trivial on the first block keep that out of each block that they move.
        let moved = submodule
            .basis()
            .filter(|vector| F::leading(vector) >= Some(rank))
            .fold(0, |moved, vector| moved | F::support(&vector));
        let is_fixed = |block: &usize| moved >> (block * rank) & ((1 << rank) - 1) == 0;
        let fixed = (0..self.part.blocks.count).filter(is_fixed).collect();
        let excludes_other_systems = !self.part.is_last(self.depth)
            || submodule.dimension() > 0 && !self.part.allows_rival_system(self.order(&submodule), fixed);
        let generators = self.lattice.module().generators_of(&submodule);
        Kernel { submodule, generators, has_rival_parents, covers_blocks, excludes_other_systems }
    }

    /// The order of the groups with this submodule.
    fn order(&self, submodule: &Subspace<F>) -> Order {
        self.root.order() / Order::of(self.layer.prime.into()).pow(self.dimension() - submodule.dimension())
    }

    pub(super) fn moved_lifts(&self, offsets: &[F::Vector]) -> Vec<Perm> {
        self.lifts.iter().zip(offsets).map(|(lift, offset)| *lift * self.lift(offset)).collect()
    }

    /// The group with this kernel and these lifts, unless it has lost the local group.
    pub(super) fn member(&self, kernel: &Kernel<F>, mut generators: Vec<Perm>) -> Option<Member> {
        generators.extend(kernel.generators.iter().map(|vector| self.lift(vector)));
        generators.extend(self.part.generators_below(self.depth));
        let member = Member::new(self.part.blocks.degree(), generators, self.order(&kernel.submodule));
        (kernel.covers_blocks || self.part.keeps_local_group(member.group())).then_some(member)
    }

    /// The member with this kernel, unless it has a lesser signature.
    pub(super) fn admit(&self, kernel: &Kernel<F>, member: Member) -> Option<Member> {
        if kernel.excludes_other_systems { Some(member) } else { member.among_its_systems(self.part) }
    }
}
