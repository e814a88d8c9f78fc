//! A seeded random sample of a degree's parts, and estimates for the whole degree.
//!
//! The sample is stratified by block size. Each stratum gets two parts, the fewest that show a variance. The rest
//! go to the strata in proportion to the square roots of their sizes, which favours the small strata, where single
//! parts can be costly. The estimate and its standard error are the usual ones for sampling without replacement.

use algebra::Rng;

use crate::Part;

/// Some of the parts of a degree, from every block size.
pub struct Sample {
    parts: Vec<Part>,
    /// For each block size: the number of all its parts, and how many of them were drawn.
    strata: Vec<(usize, usize)>,
}

/// An estimated sum over all parts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The estimate, which is unbiased.
    pub total: f64,
    /// Its standard error. If a few parts hold most of the sum, a small sample understates this.
    pub standard_error: f64,
}

impl Sample {
    /// Draws `size` of the `parts`, which must be in order; more if there are too many block sizes for two of each,
    /// and all if there are no more. With one seed, a larger sample contains a smaller one.
    pub fn draw(parts: &[Part], size: usize, seed: u64) -> Sample {
        let by_block_size: Vec<&[Part]> = parts.chunk_by(|a, b| a.block_size() == b.block_size()).collect();
        let mut strata: Vec<_> = by_block_size.iter().map(|parts| (parts.len(), parts.len().min(2))).collect();
        for _ in strata.iter().map(|&(_, drawn)| drawn).sum()..size.min(parts.len()) {
            let open = strata.iter_mut().filter(|(all, drawn)| drawn < all);
            let neediest = open.min_by(|a, b| (a.1 * a.1 * b.0).cmp(&(b.1 * b.1 * a.0)));
            neediest.expect("some part is not drawn yet").1 += 1;
        }

        let (mut seeds, mut chosen) = (Rng::new(seed), Vec::new());
        for (parts, &(_, drawn)) in by_block_size.iter().zip(&strata) {
            let (mut rng, mut rest) = (Rng::new(seeds.next_u64()), parts.to_vec());
            chosen.extend((0..drawn).map(|_| rest.swap_remove(rng.below(rest.len()))));
        }
        chosen.sort();
        Sample { parts: chosen, strata }
    }

    /// The parts that were drawn, in order.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// Estimates the sum of `value` over all parts from its values on the sample.
    pub fn estimate(&self, value: impl Fn(&Part) -> f64) -> Estimate {
        let (mut parts, mut total, mut variance) = (self.parts.iter(), 0.0, 0.0);
        for &(all, drawn) in &self.strata {
            let values: Vec<f64> = parts.by_ref().take(drawn).map(&value).collect();
            let (all, drawn) = (all as f64, drawn as f64);
            let mean = values.iter().sum::<f64>() / drawn;
            total += all * mean;
            if drawn < all {
                let spread = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (drawn - 1.0);
                variance += all * (all - drawn) * spread / drawn;
            }
        }
        Estimate { total, standard_error: variance.sqrt() }
    }
}
