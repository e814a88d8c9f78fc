//! Colours of vectors that a conjugator keeps. They cost one pass through the space.

use std::collections::BTreeMap;

use super::multiplier::Multiplier;
use super::subspaces::{commutator_series, spin, vector_at};
use super::table::VectorSet;
use crate::linear::{Map, Space, Span, Vector};

/// How a vector lies under a group G.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour {
    /// The length of its orbit.
    pub length: usize,
    /// How many of the subspaces [V,G] ⊃ [V,G,G] ⊃ … hold it.
    depth: usize,
}

/// The vectors of one colour.
struct Cell {
    colour: Colour,
    size: usize,
    first: Vector,
}

/// The colour of every vector.
pub(super) struct Colours {
    space: Space,
    cells: Vec<Cell>,
    /// By the index of a vector. The different lengths at depth k sum to at most 2^(24−k), so cells are fewer than 2^15.
    cell_numbers: Vec<u16>,
}

impl Colours {
    pub fn new(space: &Space, generators: &[Map]) -> Self {
        let (mut cells, mut cell_numbers) = (Vec::new(), vec![0; space.size()]);
        let (mut seen, mut by_colour) = (VectorSet::new(), BTreeMap::new());
        let series = commutator_series(space, generators);
        let generators = Multiplier::all(space, generators);
        for index in 0..space.size() {
            // Cell 0 is that of zero. Its vectors are fixed, so none of them is met before its turn.
            if cell_numbers[index] != 0 {
                continue;
            }
            let first = vector_at(space, index);
            let orbit = seen.add_orbit(space, first, &generators);
            let colour =
                Colour { length: orbit.len(), depth: series.partition_point(|span| span.contains(space, first)) };
            let number = *by_colour.entry(colour).or_insert_with(|| {
                cells.push(Cell { colour, size: 0, first });
                cells.len() - 1
            });
            cells[number].size += orbit.len();
            orbit.iter().for_each(|&vector| cell_numbers[space.index(vector)] = number as u16);
        }
        Self { space: *space, cells, cell_numbers }
    }

    #[inline]
    fn cell(&self, vector: Vector) -> &Cell {
        &self.cells[usize::from(self.cell_numbers[self.space.index(vector)])]
    }

    #[inline]
    pub fn of(&self, vector: Vector) -> Colour {
        self.cell(vector).colour
    }

    /// How many vectors have this one's colour.
    pub fn frequency(&self, vector: Vector) -> usize {
        self.cell(vector).size
    }

    /// For each colour, the number of vectors that have it.
    pub fn histogram(&self) -> BTreeMap<Colour, usize> {
        self.cells.iter().map(|cell| (cell.colour, cell.size)).collect()
    }

    /// A basis whose vectors lie in short orbits, the shortest first.
    pub fn short_basis(&self, generators: &[Map]) -> Map {
        let space = &self.space;
        let by_length: BTreeMap<Colour, Vector> = self.cells.iter().map(|cell| (cell.colour, cell.first)).collect();
        let mut span = Span::zero(space);
        for seed in by_length.into_values().chain((0..space.dimension()).map(|axis| space.unit(axis))) {
            if span.extend(space, seed) {
                span = spin(space, span, generators);
            }
        }
        *span.basis()
    }
}
