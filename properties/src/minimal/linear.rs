//! Row vectors over a prime field, and the Meataxe.
//!
//! The test of irreducibility is that of Holt and Rees (*Testing modules for irreducibility*, 1994). In place of
//! factorising a characteristic polynomial, it takes the first θ^(p^e) − θ with a kernel.

use algebra::Rng;

pub(super) type Vector = Vec<u8>;
pub(super) type Matrix = Vec<Vector>;

/// The integers modulo a prime below 64.
#[derive(Clone, Copy)]
pub(super) struct Prime(pub u8);

/// Independent rows, each with a leading 1 in a column where the later ones have 0.
#[derive(Default)]
pub(super) struct Echelon(Vec<(usize, Vector)>);

impl Echelon {
    pub fn of(prime: Prime, rows: impl IntoIterator<Item = Vector>) -> Self {
        let mut echelon = Self::default();
        rows.into_iter().for_each(|row| echelon.add(prime, row));
        echelon
    }

    /// The rows, in the order of their leading ones.
    pub fn into_sorted_rows(mut self) -> Matrix {
        self.0.sort_unstable();
        self.0.into_iter().map(|(_, row)| row).collect()
    }

    pub fn has_pivot(&self, column: usize) -> bool {
        self.0.iter().any(|(pivot, _)| *pivot == column)
    }

    /// Adds a vector unless it is in the span.
    fn add(&mut self, prime: Prime, mut vector: Vector) {
        for (pivot, row) in &self.0 {
            let factor = (prime.0 - vector[*pivot]) % prime.0;
            prime.add_multiple(&mut vector, row, factor);
        }
        if let Some(pivot) = vector.iter().position(|&entry| entry != 0) {
            let inverse = (1..prime.0).find(|&x| u16::from(x) * u16::from(vector[pivot]) % u16::from(prime.0) == 1);
            let mut row = vec![0; vector.len()];
            prime.add_multiple(&mut row, &vector, inverse.expect("the modulus is prime"));
            self.0.push((pivot, row));
        }
    }
}

pub(super) fn identity(size: usize) -> Matrix {
    (0..size).map(|i| (0..size).map(|j| u8::from(i == j)).collect()).collect()
}

fn transposed(matrix: &Matrix) -> Matrix {
    (0..matrix[0].len()).map(|column| matrix.iter().map(|row| row[column]).collect()).collect()
}

impl Prime {
    fn add_multiple(self, sum: &mut [u8], row: &[u8], factor: u8) {
        let terms = sum.iter_mut().zip(row);
        match (self.0, factor) {
            (_, 0) => {}
            // Below p the subtraction wraps to something large, so the minimum is the sum modulo p.
            (p, 1) => terms.for_each(|(sum, entry)| *sum = (*sum + entry).min((*sum + entry).wrapping_sub(p))),
            (p, _) => terms.for_each(|(sum, &entry)| {
                *sum = ((u16::from(*sum) + u16::from(entry) * u16::from(factor)) % u16::from(p)) as u8;
            }),
        }
    }

    fn image(self, vector: &[u8], matrix: &Matrix) -> Vector {
        let mut image = vec![0; matrix[0].len()];
        vector.iter().zip(matrix).for_each(|(&factor, row)| self.add_multiple(&mut image, row, factor));
        image
    }

    pub fn product(self, left: &Matrix, right: &Matrix) -> Matrix {
        left.iter().map(|row| self.image(row, right)).collect()
    }

    pub fn difference(self, mut left: Matrix, right: &Matrix) -> Matrix {
        left.iter_mut().zip(right).for_each(|(left, right)| self.add_multiple(left, right, self.0 - 1));
        left
    }

    /// A basis of the vectors that the matrix sends to 0.
    pub fn kernel(self, matrix: &Matrix) -> Matrix {
        let width = matrix.first().map_or(0, Vec::len);
        // Reducing (M | I) leaves, beside each row of zeros, a combination of the rows of M that vanishes.
        let echelon =
            Echelon::of(self, matrix.iter().zip(identity(matrix.len())).map(|(row, unit)| [&row[..], &unit].concat()));
        echelon.0.into_iter().filter(|(pivot, _)| *pivot >= width).map(|(_, row)| row[width..].to_vec()).collect()
    }

    /// A basis of a proper non-zero submodule, unless the module is irreducible. There must be a generator.
    pub fn submodule(self, generators: &[Matrix], rng: &mut Rng) -> Option<Matrix> {
        let dimension = generators[0].len();
        if dimension == 1 {
            return None;
        }
        let mut words = [generators, &[identity(dimension)]].concat();
        loop {
            words.push(self.product(&words[rng.below(words.len())], &words[rng.below(words.len())]));
            let factors = self.random_vector(words.len(), rng);
            let rows = |i: usize| words.iter().map(|word| word[i].clone()).collect();
            let element: Matrix = (0..dimension).map(|i| self.image(&factors, &rows(i))).collect();

            let (singular, kernel, factor_degree) = self.first_singular_polynomial(&element);
            let span = self.spin(self.image(&self.random_vector(kernel.len(), rng), &kernel), generators);
            if (1..dimension).contains(&span.len()) {
                return Some(span);
            }
            // Norton's criterion. A kernel of dimension e is irreducible under θ, so a proper submodule that met it
            // would hold the vector. One that misses it is annihilated by the kernel of the transpose.
            if span.len() == dimension && kernel.len() == factor_degree {
                let dual: Vec<_> = generators.iter().map(transposed).collect();
                let span = self.spin(self.kernel(&transposed(&singular)).swap_remove(0), &dual);
                return (span.len() < dimension).then(|| self.kernel(&transposed(&span)));
            }
        }
    }

    /// θ^(p^e) − θ for the least e that makes it singular, its kernel, and e.
    fn first_singular_polynomial(self, element: &Matrix) -> (Matrix, Matrix, usize) {
        let mut power = element.clone();
        let mut degree = 0;
        loop {
            power = self.pth_power(&power);
            degree += 1;
            let value = self.difference(power.clone(), element);
            let kernel = self.kernel(&value);
            if !kernel.is_empty() {
                return (value, kernel, degree);
            }
        }
    }

    fn pth_power(self, matrix: &Matrix) -> Matrix {
        (1..self.0).fold(matrix.clone(), |product, _| self.product(&product, matrix))
    }

    fn random_vector(self, length: usize, rng: &mut Rng) -> Vector {
        (0..length).map(|_| rng.below(self.0.into()) as u8).collect()
    }

    /// A basis of the least submodule that holds the vector.
    fn spin(self, vector: Vector, generators: &[Matrix]) -> Matrix {
        let mut span = Echelon::of(self, [vector]);
        let mut next = 0;
        while let Some((_, row)) = span.0.get(next).cloned() {
            generators.iter().for_each(|matrix| span.add(self, self.image(&row, matrix)));
            next += 1;
        }
        span.0.into_iter().map(|(_, row)| row).collect()
    }
}
