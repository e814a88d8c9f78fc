//! Colourings of the points, refined by the orbitals.
//!
//! Each step depends only on colours and orbitals, so an automorphism that carries one colouring to another carries
//! their refinements alike. Colours are hashes, and a collision only leaves two points together.

use algebra::{MAX_DEGREE, Perm, PointSet};

use super::orbitals::{Orbitals, scramble};

const POSITION_BITS: u32 = u8::BITS;

#[derive(Clone)]
pub(super) struct Colouring {
    /// For each point, a hash above the position where its cell starts in a list of all the points. No two cells have
    /// one position, so no collision can join them.
    colours: [u64; MAX_DEGREE],
    /// The cells of two or more points.
    cells: Vec<PointSet>,
}

impl Colouring {
    /// The orbits on points, which are the orbitals on the diagonal.
    pub fn by_orbits(orbitals: &Orbitals) -> Self {
        let mut colours = [0; MAX_DEGREE];
        for (point, colour) in colours[..orbitals.degree()].iter_mut().enumerate() {
            *colour = orbitals.row(point)[point] << POSITION_BITS;
        }
        let mut colouring = Self { colours, cells: vec![PointSet::below(orbitals.degree())] };
        colouring.split_cells();
        colouring
    }

    /// Gives `point` a cell of its own, and refines until no cell splits.
    pub fn individualised(&self, point: usize, orbitals: &Orbitals) -> Self {
        let mut refined = self.clone();
        refined.colours[point] ^= 1 << POSITION_BITS;
        refined.split_cells();
        // Only a cell that has just split can tell two points of another apart.
        let mut sources = PointSet::single(point);
        while !sources.is_empty() {
            let before = refined.colours;
            for source in sources {
                let factor = scramble(before[source]) << POSITION_BITS;
                for (colour, weight) in refined.colours.iter_mut().zip(orbitals.row(source)) {
                    *colour = colour.wrapping_add(weight.wrapping_mul(factor));
                }
            }
            sources = refined.split_cells();
        }
        refined
    }

    /// Cuts each cell into parts in the order of their colours, and returns the points of those that fell apart.
    fn split_cells(&mut self) -> PointSet {
        let mut split = PointSet::EMPTY;
        for cell in std::mem::replace(&mut self.cells, Vec::with_capacity(MAX_DEGREE / 2)) {
            let mut rest = cell;
            while let Some(least) = rest.iter().map(|point| self.colours[point]).min() {
                let part = self.coloured(least, rest);
                let earlier = (cell - rest).len() as u64;
                part.iter().for_each(|point| self.colours[point] += earlier);
                rest -= part;
                self.cells.extend((part.len() > 1).then_some(part));
                if part != cell {
                    split |= part;
                }
            }
        }
        split
    }

    fn coloured(&self, colour: u64, among: PointSet) -> PointSet {
        PointSet(among.iter().fold(0, |bits, point| bits | u64::from(self.colours[point] == colour) << point))
    }

    /// A smallest cell, and its first point.
    pub fn cell_to_split(&self) -> Option<(usize, PointSet)> {
        let cell = *self.cells.iter().min_by_key(|cell| (cell.len(), cell.first()))?;
        Some((cell.first()?, cell))
    }

    /// The points of this colouring's cells that have the colour of `point` in `other`.
    pub fn like(&self, other: &Self, point: usize) -> PointSet {
        self.coloured(other.colours[point], self.cells.iter().fold(PointSet::EMPTY, |union, &cell| union | cell))
    }

    /// A permutation that carries this colouring to `other`, if there is one. It fixes each point that it can.
    pub fn carrier_to(&self, other: &Self, degree: usize) -> Option<Perm> {
        let mut carrier = *Perm::IDENTITY.bytes();
        let moved: PointSet = (0..degree).filter(|&point| self.colours[point] != other.colours[point]).collect();
        let mut unused = moved;
        for point in moved {
            let image = unused.iter().find(|&image| other.colours[image] == self.colours[point])?;
            unused -= PointSet::single(image);
            carrier.0[point] = image as u8;
        }
        Some(Perm::from_bytes(carrier))
    }
}
