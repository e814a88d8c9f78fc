//! The graphs that a transitive group preserves: the unions of its orbitals (Holt and Royle, section 5).
//!
//! An atom is an orbital other than the diagonal, joined with its reverse if the graphs are undirected. The normaliser
//! permutes the atoms, and subsets in one orbit give isomorphic graphs.

use algebra::{Group, Perm};

use crate::graph::{Graph, MAX_VERTICES, first, image, members};
use crate::lattice::Lattice;
use crate::minimal_group::MinimalGroup;
use crate::orderly::{Subsets, base_order};
use crate::transversal::{orbit, transversal};

pub(crate) struct Orbitals {
    order: usize,
    /// The adjacency matrices of the atoms, one after another, each padded to whole vectors.
    matrices: Vec<u64>,
    /// The unions of atoms, up to the normaliser. An atom's weight is its valency.
    pub(crate) unions: Subsets,
    /// The subgroups, if the group is regular.
    pub(crate) lattice: Option<Lattice>,
}

/// The atoms of a group, each as the neighbours of vertex 0, and the normaliser's action on them.
pub(crate) struct Atoms {
    neighbourhoods: Vec<u64>,
    pub(crate) action: Group,
}

impl Atoms {
    pub(crate) fn new(group: &MinimalGroup, directed: bool) -> Self {
        let stabiliser = group.group().stabiliser(0);
        let steps = transversal(group.generators(), 0);
        let mut neighbourhoods = Vec::new();
        let mut left = first(group.degree()) & !1;
        while let Some(vertex) = members(left).next() {
            let mut atom = 1 << vertex;
            if !directed {
                // If t sends 0 to v, then t⁻¹ carries the reverse arc (v, 0) to (0, 0^(t⁻¹)).
                atom |= 1 << steps[vertex].inverse().apply(0);
            }
            let atom = orbit(stabiliser.generators(), atom);
            neighbourhoods.push(atom);
            left &= !atom;
        }
        let unordered = Self::with_action(neighbourhoods, group);
        let highest_first = base_order(unordered.neighbourhoods.len(), &unordered.action);
        Self::with_action(highest_first.iter().rev().map(|&atom| unordered.neighbourhoods[atom]).collect(), group)
    }

    fn with_action(neighbourhoods: Vec<u64>, group: &MinimalGroup) -> Self {
        let atom_with =
            |vertices| neighbourhoods.iter().position(|&atom| atom == vertices).expect("atoms are permuted");
        let on_atoms = |element: &Perm| {
            Perm::from_fn(neighbourhoods.len(), |atom| atom_with(image(neighbourhoods[atom], element)))
        };
        let generators: Vec<_> = group.symmetries().iter().map(on_atoms).collect();
        Self { action: Group::new(neighbourhoods.len().max(1), &generators), neighbourhoods }
    }

    pub(crate) fn valencies(&self) -> Vec<usize> {
        self.neighbourhoods.iter().map(|atom| atom.count_ones() as usize).collect()
    }
}

const WORDS_IN_VECTOR: usize = 8;

impl Orbitals {
    pub(crate) fn new(group: &MinimalGroup, atoms: &Atoms) -> Self {
        let order = group.degree();
        let stride = order.next_multiple_of(WORDS_IN_VECTOR);
        let mut matrices = vec![0; stride * atoms.neighbourhoods.len()];
        for step in transversal(group.generators(), 0) {
            for (matrix, &atom) in matrices.chunks_mut(stride).zip(&atoms.neighbourhoods) {
                matrix[step.apply(0)] = image(atom, &step);
            }
        }
        let lattice = group.is_regular().then(|| Lattice::new(group.generators()));
        Self { order, matrices, unions: Subsets::new(atoms.valencies(), &atoms.action), lattice }
    }

    pub(crate) fn builder(&self) -> Builder<'_> {
        Builder { orbitals: self, graph: Graph::empty(self.order), atoms: 0 }
    }
}

/// Builds one union after another. Neighbours in the search differ in few atoms, so only those are toggled.
pub(crate) struct Builder<'a> {
    graph: Graph,
    orbitals: &'a Orbitals,
    atoms: u64,
}

impl Builder<'_> {
    #[inline(always)]
    pub(crate) fn union(&mut self, atoms: u64) -> &Graph {
        let stride = self.graph.order.next_multiple_of(WORDS_IN_VECTOR).min(MAX_VERTICES);
        for atom in members(atoms ^ self.atoms) {
            let (matrix, _) = self.orbitals.matrices[atom * stride..][..stride].as_chunks::<WORDS_IN_VECTOR>();
            for (rows, arcs) in self.graph.rows.as_chunks_mut::<WORDS_IN_VECTOR>().0.iter_mut().zip(matrix) {
                *rows = std::array::from_fn(|lane| rows[lane] ^ arcs[lane]);
            }
        }
        self.atoms = atoms;
        &self.graph
    }
}
