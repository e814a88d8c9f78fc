//! A code over a prime field, as the stabiliser of some coordinates sees it.
//!
//! A coordinate is an orbit, and is called by its least point. The stabiliser fixes the given coordinates and those
//! that depend on them, and on all these together the code has a generator matrix [I | A]. Two of the given coordinates
//! are twins if their rows of A are proportional. Then swapping the two, with a scalar, is a symmetry of that code.

use algebra::{Group, MAX_DEGREE, PointSet};

use crate::code::{Word, cleared, monic};
use crate::layers::{moved_orbits, top_layer};

/// A basis of the code, reduced at some coordinates.
#[derive(Clone)]
pub(crate) struct ReducedBasis {
    prime: u8,
    /// Each row is the only one that is not 0 at its coordinate.
    pivot_rows: Vec<(usize, Word)>,
    /// A basis of the stabiliser.
    other_rows: Vec<Word>,
}

impl ReducedBasis {
    /// The basis with no coordinate fixed, if the group is cyclic of one prime order on each orbit that it moves.
    pub fn of(group: &Group) -> Option<Self> {
        let layer = top_layer(group)?;
        let prime = layer.code.span.prime;
        let is_code = layer.kernel.is_trivial() && moved_orbits(group).all(|orbit| orbit.len() == usize::from(prime));
        is_code.then(|| Self { prime, pivot_rows: Vec::new(), other_rows: layer.code.span.basis() })
    }

    /// Whether the fixed coordinates determine all others.
    pub fn is_complete(&self) -> bool {
        self.other_rows.is_empty()
    }

    pub fn fix(&mut self, coordinate: usize) {
        let Some(found) = self.other_rows.iter().position(|row| row[coordinate] != 0) else { return };
        let pivot_row = self.other_rows.swap_remove(found);
        for row in self.other_rows.iter_mut().chain(self.pivot_rows.iter_mut().map(|(_, row)| row)) {
            *row = cleared(*row, &pivot_row, coordinate, self.prime);
        }
        self.pivot_rows.push((coordinate, pivot_row));
    }

    /// For each coordinate, the set of its twins, itself included. Only those in `free` of one colour can be twins.
    pub fn twins(&self, free: PointSet, colour: impl Fn(usize) -> u8) -> [PointSet; MAX_DEGREE] {
        let outside = self.outside_a();
        let mut classes: Vec<((u8, Word), PointSet)> = Vec::new();
        for &(pivot, row) in self.pivot_rows.iter().filter(|&&(pivot, _)| free.contains(pivot)) {
            let row_of_a = std::array::from_fn(|place| if outside[place] == 0 { row[place] } else { 0 });
            let kind = (colour(pivot), monic(&row_of_a, self.prime));
            match classes.iter_mut().find(|(other, _)| *other == kind) {
                Some((_, class)) => class.insert(pivot),
                None => classes.push((kind, PointSet::single(pivot))),
            }
        }
        let mut twins = std::array::from_fn(PointSet::single);
        for (_, class) in classes {
            class.iter().for_each(|coordinate| twins[coordinate] = class);
        }
        twins
    }

    /// A word that is 0 just at the columns of A and at points that are no coordinates.
    fn outside_a(&self) -> Word {
        let mut outside: Word = [0; MAX_DEGREE];
        for row in &self.other_rows {
            outside = std::array::from_fn(|place| outside[place] | row[place]);
        }
        self.pivot_rows.iter().for_each(|&(pivot, _)| outside[pivot] = 1);
        outside
    }

    /// The code on the fixed coordinates, with their colours, in terms of the places on a path through the given ones.
    ///
    /// If two paths have one view, a map that keeps places and colours carries the one code to the other.
    pub fn view(&self, path: &[u8], coordinates: PointSet, colour: impl Fn(usize) -> u8) -> Vec<u8> {
        let place_of = |coordinate| path.iter().position(|&given| usize::from(given) == coordinate);
        let mut rows: Vec<_> = self.pivot_rows.iter().collect();
        rows.sort_by_cached_key(|&&(pivot, _)| place_of(pivot));
        let column = |coordinate: usize| -> Vec<u8> {
            let place = place_of(coordinate).map_or(u8::MAX, |place| place as u8);
            [place, colour(coordinate)].into_iter().chain(rows.iter().map(|(_, row)| row[coordinate])).collect()
        };
        let outside = self.outside_a();
        let mut columns: Vec<_> = coordinates.iter().filter(|&other| outside[other] == 0).map(column).collect();
        columns.sort_unstable();
        // The places of I are those that no column of A has.
        let mut view = vec![rows.len() as u8];
        view.extend(rows.iter().flat_map(|&&(pivot, ref row)| [colour(pivot), row[pivot]]));
        view.extend(columns.iter().flatten());
        view
    }
}
