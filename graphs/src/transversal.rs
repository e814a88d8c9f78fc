//! Orbits and transversals from generators alone.

use algebra::{Perm, PointSet};

/// The union of the orbits of `points`.
pub(crate) fn orbit(generators: &[Perm], points: u64) -> u64 {
    PointSet(points).closure(generators).0
}

/// One element for each image of `base`, in the order of those images.
pub(crate) fn transversal(generators: &[Perm], base: usize) -> Vec<Perm> {
    let (mut steps, mut reached, mut next) = (vec![Perm::IDENTITY], 1u64 << base, 0);
    while let Some(&step) = steps.get(next) {
        next += 1;
        for &generator in generators {
            let point = generator.apply(step.apply(base));
            if reached >> point & 1 == 0 {
                reached |= 1 << point;
                steps.push(step * generator);
            }
        }
    }
    steps.sort_by_key(|step| step.apply(base));
    steps
}
