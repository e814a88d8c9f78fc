//! Subgroups of (Z/M)^k, as the lattices between M·Z^k and Z^k, in Hermite's form.

/// A triangular basis. Each diagonal entry divides M, and all others are taken modulo M.
#[derive(Clone)]
pub(super) struct Lattice {
    modulus: u32,
    /// ⌊2^64 / M⌋, near enough, for Barrett's reduction.
    reciprocal: u64,
    width: usize,
    entries: Vec<u32>,
}

impl Lattice {
    /// The trivial subgroup.
    pub fn new(modulus: u32, width: usize) -> Self {
        let mut entries = vec![0; width * width];
        entries.iter_mut().step_by(width + 1).for_each(|diagonal| *diagonal = modulus);
        Self { modulus, reciprocal: u64::MAX / u64::from(modulus), width, entries }
    }

    /// `a·x + b·y` modulo M.
    #[inline]
    fn combination(&self, a: u32, x: u32, b: u32, y: u32) -> u32 {
        let sum = u64::from(a) * u64::from(x) + u64::from(b) * u64::from(y);
        let quotient = ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (sum - quotient * u64::from(self.modulus)) as u32;
        rest.min(rest.wrapping_sub(self.modulus))
    }

    fn rows(&self) -> impl Iterator<Item = (usize, &[u32])> {
        self.entries.chunks(self.width).enumerate()
    }

    /// The rows that are not zero modulo M.
    pub fn generators(&self) -> impl Iterator<Item = &[u32]> {
        self.rows().filter(|(i, row)| row[*i] < self.modulus).map(|(_, row)| row)
    }

    /// Unit vectors that generate the quotient by the subgroup, end to end.
    pub fn quotient_generators(&self) -> Vec<u32> {
        let needed = self.rows().filter(|(i, row)| row[*i] > 1);
        needed.flat_map(|(i, _)| (0..self.width).map(move |j| u32::from(i == j))).collect()
    }

    /// For a group of pairs that contains the [square](Lattice::square) of `part`: generators of those that start with
    /// zero, modulo `part`. They are given by their second halves, end to end.
    pub fn second_halves_beyond(&self, part: &Self) -> Vec<u32> {
        let rows = self.rows().skip(part.width).zip(part.rows());
        let beyond = rows.filter(|((i, row), (j, known))| row[*i] < known[*j]);
        beyond.flat_map(|((_, row), _)| &row[part.width..]).copied().collect()
    }

    /// Subtracts the multiple of a row that leaves the least entry in its column.
    #[inline]
    fn reduce_by(&self, vector: &mut [u32], column: usize) {
        let row = &self.entries[column * self.width..][column..self.width];
        if vector[column] >= row[0] {
            let negated = self.modulus - vector[column] / row[0];
            vector[column..].iter_mut().zip(row).for_each(|(x, &y)| *x = self.combination(1, *x, negated, y));
        }
    }

    /// Replaces a vector by one of its coset whose first `columns` entries are least.
    pub fn reduce(&self, vector: &mut [u32], columns: usize) {
        (0..columns).for_each(|column| self.reduce_by(vector, column));
    }

    /// Adds a generator, and uses it up. Tells whether the subgroup grew.
    pub fn insert(&mut self, vector: &mut [u32]) -> bool {
        let mut has_grown = false;
        for column in 0..self.width {
            self.reduce_by(vector, column);
            if vector[column] != 0 {
                // A change of basis of determinant 1 leaves the greatest common divisor in the row, and 0 in the vector.
                let diagonal = self.entries[column * (self.width + 1)];
                let (divisor, [a, b]) = bezout(diagonal, vector[column], self.modulus);
                let [c, d] = [self.modulus - vector[column] / divisor, diagonal / divisor];
                for (place, y) in (column * self.width..).zip(vector.iter_mut()).skip(column) {
                    let x = self.entries[place];
                    (self.entries[place], *y) = (self.combination(a, x, b, *y), self.combination(c, x, d, *y));
                }
                has_grown = true;
            }
        }
        has_grown
    }

    /// Makes the basis depend on the subgroup alone.
    pub fn normalise(&mut self) {
        let mut row = vec![0; self.width];
        for i in 0..self.width {
            row.copy_from_slice(&self.entries[i * self.width..][..self.width]);
            (i + 1..self.width).for_each(|column| self.reduce_by(&mut row, column));
            self.entries[i * self.width..][..self.width].copy_from_slice(&row);
        }
    }

    /// The direct product with itself.
    pub fn square(&self) -> Self {
        let (width, mut entries) = (2 * self.width, vec![0; 4 * self.entries.len()]);
        for (i, row) in self.rows() {
            for corner in [0, self.width] {
                entries[(corner + i) * width + corner..][..self.width].copy_from_slice(row);
            }
        }
        Self { width, entries, ..*self }
    }
}

/// The greatest common divisor of x and y, and a and b modulo `modulus` with which it is a·x + b·y.
fn bezout(x: u32, y: u32, modulus: u32) -> (u32, [u32; 2]) {
    let (mut last, mut next) = ([x as i32, 1, 0], [y as i32, 0, 1]);
    while next[0] != 0 {
        let quotient = last[0] / next[0];
        (last, next) = (next, [0, 1, 2].map(|i| last[i] - quotient * next[i]));
    }
    (
        last[0] as u32,
        [last[1], last[2]].map(|factor| (if factor < 0 { factor + modulus as i32 } else { factor }) as u32),
    )
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use algebra::Rng;

    use super::*;

    #[test]
    fn reduction_gives_the_least_element_of_each_coset() {
        let mut rng = Rng::new(1);
        for modulus in [1, 2, 8, 12, 18].repeat(20) {
            let mut random = || [(); 3].map(|()| (rng.below(modulus) * (1 + rng.below(3)) % modulus) as u32);
            let sum = |x: [u32; 3], y: [u32; 3]| [0, 1, 2].map(|i| (x[i] + y[i]) % modulus as u32);
            let (mut lattice, mut subgroup) = (Lattice::new(modulus as u32, 3), BTreeSet::from([[0; 3]]));
            for generator in [random(), random()] {
                assert_eq!(lattice.insert(&mut { generator }), !subgroup.contains(&generator));
                for _ in 0..modulus {
                    subgroup.extend(subgroup.clone().into_iter().map(|element| sum(element, generator)));
                }
            }
            let mut vector = random();
            let least = subgroup.iter().map(|&element| sum(element, vector)).min();
            lattice.reduce(&mut vector, 3);
            assert_eq!(Some(vector), least);
        }
    }
}
