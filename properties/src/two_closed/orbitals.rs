//! A group's orbits on ordered pairs of points.

use algebra::{Group, Perm, Rng};

pub(super) struct Orbitals {
    degree: usize,
    /// For each ordered pair, an odd number that stands for its orbit and for no other.
    weights: Vec<u64>,
}

impl Orbitals {
    pub fn of(group: &Group) -> Self {
        let degree = group.degree();
        let mut weights = vec![0; degree * degree];
        for start in group.orbits().into_iter().filter_map(|orbit| orbit.first()) {
            // The orbitals from one point are the orbits of its stabiliser.
            for suborbit in group.stabiliser(start).orbits() {
                let pair = (start * degree) as u64 + u64::from(suborbit.0.trailing_zeros());
                // A hash, then the orbital's first pair in 12 bits, which makes it unique, then a 1.
                let weight = scramble(pair + 1) << 13 | pair << 1 | 1;
                suborbit.iter().for_each(|point| weights[start * degree + point] = weight);
            }
            // The generators carry its row to the rest of its orbit.
            let mut pending = vec![start];
            while let Some(x) = pending.pop() {
                for perm in group.generators() {
                    let image = perm.apply(x);
                    if weights[image * degree] == 0 {
                        (0..degree).for_each(|y| weights[image * degree + perm.apply(y)] = weights[x * degree + y]);
                        pending.push(image);
                    }
                }
            }
        }
        Self { degree, weights }
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The weights of the pairs that start at `point`.
    pub fn row(&self, point: usize) -> &[u64] {
        &self.weights[point * self.degree..][..self.degree]
    }

    pub fn are_kept_by(&self, perm: &Perm) -> bool {
        // The orbital of (x, y) determines that of (y, x), so the pairs that start at a moved point are enough.
        perm.support().iter().all(|x| {
            let image_row = self.row(perm.apply(x));
            self.row(x).iter().enumerate().all(|(y, &weight)| weight == image_row[perm.apply(y)])
        })
    }
}

pub(super) fn scramble(value: u64) -> u64 {
    Rng::new(value).next_u64()
}
