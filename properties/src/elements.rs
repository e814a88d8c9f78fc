//! Random elements of a group that is known only by generators, by product replacement with an accumulator.

use algebra::{Perm, Rng};

pub(super) struct Elements {
    pool: Vec<Perm>,
    last: Perm,
    pub rng: Rng,
}

impl Elements {
    pub fn new(generators: &[Perm]) -> Self {
        let mut pool = generators.to_vec();
        pool.resize(generators.len().max(3) + 1, Perm::IDENTITY);
        let last = generators.iter().fold(Perm::IDENTITY, |product, &generator| product * generator);
        Self { pool, last, rng: Rng::new(0) }
    }

    pub fn draw(&mut self) -> Perm {
        for _ in 0..3 {
            let (i, j) = (self.rng.below(self.pool.len()), self.rng.below(self.pool.len() - 1));
            self.pool[i] = self.pool[i] * self.pool[j + usize::from(j >= i)];
            self.last *= self.pool[i];
        }
        self.last
    }
}
