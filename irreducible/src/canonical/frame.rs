//! A projective frame that is chosen point by point, and the names that it gives to points.
//!
//! The space is the direct sum of the *summands*, each spanned by as few lines as leave every line inside one of them.
//! A chosen line either is the next axis, or lies in the span of the axes and *links* some: it fixes their ratios. A
//! point has a name once its line lies in the span of linked axes. The name is its coordinates and its twist, so it
//! depends on nothing but the chosen points. At the end each summand has a basis, up to one scalar.

use super::hash::mix;
use super::monomial::{Lines, Point};
use crate::field::{Element, Field};

pub(super) type Name = u32;

/// The name of a point that has none yet. It comes after all others.
pub(super) const UNNAMED: Name = Name::MAX;

/// The columns in a set of them.
fn members(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let column = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(column)
    })
}

/// A column of the coordinates.
#[derive(Clone, Copy)]
struct Column {
    /// The columns of its summand.
    summand: u32,
    /// The columns that it is linked with. It is empty until the column's axis is chosen.
    linked: u32,
    /// How many axes were chosen before it, and its line.
    rank: u32,
    line: usize,
    /// The first point that was chosen in its summand.
    anchor: Option<Point>,
}

#[derive(Clone)]
pub(super) struct Frame {
    field: &'static Field,
    columns: Vec<Column>,
    chosen: u32,
    /// A row for the vector of each line, in a basis that starts with the axes so far.
    coordinates: Vec<Element>,
    /// The columns in which each row is not zero.
    supports: Vec<u32>,
    pub names: Vec<Name>,
}

impl Frame {
    pub fn empty(lines: &Lines) -> Self {
        let extended = &lines.decomposition.extended;
        let row = |&vector| (0..extended.dimension).map(move |column| extended.entry(vector, column));
        let column = |column: usize| Column { summand: 1u32 << column, linked: 0, rank: 0, line: 0, anchor: None };
        let mut frame = Self {
            field: extended.field,
            columns: (0..extended.dimension).map(column).collect(),
            chosen: 0,
            coordinates: lines.vectors.iter().flat_map(row).collect(),
            supports: vec![0; lines.vectors.len()],
            names: vec![UNNAMED; lines.points()],
        };
        (0..lines.vectors.len()).for_each(|line| frame.update_support(line));
        // In a basis of lines, the supports of the other lines connect each summand.
        let mut exchanged = 0;
        for line in 0..lines.vectors.len() {
            if let Some(column) = members(frame.supports[line] & !exchanged).next() {
                frame.exchange(column, line);
                exchanged |= 1 << column;
            }
        }
        for &support in &frame.supports {
            let joined = members(support).fold(0, |joined, column| joined | frame.columns[column].summand);
            members(joined).for_each(|column| frame.columns[column].summand = joined);
        }
        frame
    }

    fn row(&self, line: usize) -> &[Element] {
        &self.coordinates[line * self.columns.len()..][..self.columns.len()]
    }

    fn update_support(&mut self, line: usize) {
        self.supports[line] = self.row(line).iter().rev().fold(0, |set, &entry| set << 1 | u32::from(entry != 0));
    }

    /// Makes the vector of a line the basis vector of a column in its support.
    fn exchange(&mut self, column: usize, line: usize) {
        if self.supports[line] == 1 << column && self.row(line)[column] == 1 {
            return;
        }
        let (field, width, pivot, support) =
            (self.field, self.columns.len(), self.row(line).to_vec(), self.supports[line]);
        let reciprocal = field.inverse(pivot[column]);
        for other in 0..self.supports.len() {
            if self.supports[other] >> column & 1 == 1 {
                let row = &mut self.coordinates[other * width..][..width];
                let multiple = field.mul(row[column], reciprocal);
                let negated = field.neg(multiple);
                members(support).for_each(|j| row[j] = field.add(row[j], field.mul(negated, pivot[j])));
                row[column] = multiple;
                self.update_support(other);
            }
        }
    }

    /// Of some chosen columns, the one that was chosen first.
    fn first(&self, columns: u32) -> usize {
        members(columns).min_by_key(|&column| self.columns[column].rank).expect("there are columns")
    }

    /// Any column of a line's summand.
    fn column_of(&self, line: usize) -> &Column {
        &self.columns[self.supports[line].trailing_zeros() as usize]
    }

    /// Chooses a point that has no name.
    pub fn choose(&mut self, lines: &Lines, point: Point) {
        let line = point / lines.twists();
        let summand = self.column_of(line).summand;
        members(summand).for_each(|column| _ = self.columns[column].anchor.get_or_insert(point));
        let linked = match members(self.supports[line] & !self.chosen).next() {
            Some(column) => {
                self.exchange(column, line);
                (self.columns[column].rank, self.columns[column].line) = (self.chosen.count_ones(), line);
                self.chosen |= 1 << column;
                1 << column
            }
            None => self.link(line),
        };
        members(linked).for_each(|column| self.columns[column].linked = linked);
        for line in 0..self.supports.len() {
            if self.supports[line] & !linked == 0 && self.names[line * lines.twists()] == UNNAMED {
                self.name(lines, line);
            }
        }
    }

    /// Scales each set of linked axes so that a line has the same coordinate on the first that it meets of each.
    /// Returns their union.
    fn link(&mut self, line: usize) -> u32 {
        let (field, support, lead) = (self.field, self.supports[line], self.first(self.supports[line]));
        let mut linked = self.columns[lead].linked;
        while support & !linked != 0 {
            let column = self.first(support & !linked);
            let ratio = field.mul(self.row(line)[lead], field.inverse(self.row(line)[column]));
            for row in self.coordinates.chunks_mut(self.columns.len()) {
                members(self.columns[column].linked).for_each(|j| row[j] = field.mul(row[j], ratio));
            }
            linked |= self.columns[column].linked;
        }
        linked
    }

    fn log(&self, line: usize, column: usize) -> u32 {
        self.field.log(self.row(line)[column]).expect("the column is in the support") as u32
    }

    fn name(&mut self, lines: &Lines, line: usize) {
        let twists = lines.twists();
        let twist = self.anchor(lines, line * twists) % twists;
        let lead = self.log(line, self.first(self.supports[line]));
        let digit = |column| {
            let log = lines.untwisted(lines.difference(self.log(line, column), lead), twist);
            (1 + log) * (lines.units + 1).pow(self.columns[column].rank)
        };
        let projective: Name = members(self.supports[line]).map(digit).sum();
        for (relative, absolute) in (twist..twists).chain(0..twist).enumerate() {
            self.names[line * twists + absolute] = projective * twists as Name + relative as Name;
        }
    }

    pub fn is_complete(&self) -> bool {
        self.columns.iter().all(|column| column.linked == column.summand)
    }

    /// What the choices so far say of a point that has no name.
    pub fn colour(&self, lines: &Lines, point: Point) -> u64 {
        let line = point / lines.twists();
        let Some(anchor) = self.column_of(line).anchor else { return 0 };
        let is_spanned = self.supports[line] & !self.chosen == 0;
        let axes: u64 = members(self.supports[line]).map(|column| 1 << self.columns[column].rank).sum();
        let twist = (point + lines.twists() - anchor % lines.twists()) % lines.twists();
        mix(mix(self.names[anchor].into(), twist as u64), if is_spanned { axes } else { 0 })
    }

    /// The first point that was chosen in a point's summand.
    pub fn anchor(&self, lines: &Lines, point: Point) -> Point {
        self.column_of(point / lines.twists()).anchor.expect("the summand has been entered")
    }

    /// The axes of a complete frame in order, each with the twist of its anchor.
    pub fn axes(&self, lines: &Lines) -> Vec<Point> {
        let mut axes = vec![0; self.columns.len()];
        for column in &self.columns {
            let twist = column.anchor.expect("the frame is complete") % lines.twists();
            axes[column.rank as usize] = column.line * lines.twists() + twist;
        }
        axes
    }

    /// The logarithm of a named point's vector to that whose first coordinate in the frame is 1.
    pub fn offset(&self, lines: &Lines, point: Point) -> u32 {
        let line = point / lines.twists();
        lines.untwisted(self.log(line, self.first(self.supports[line])), point % lines.twists())
    }
}
