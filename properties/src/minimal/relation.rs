//! Random elements that normalise a derangement of prime order, or that permute its cycles.
//!
//! In a large simple group, random elements generate everything. These generate a proper subgroup, often transitive.

use crate::elements::Elements;
use crate::elusive::random_derangement;
use algebra::{Group, Level, MAX_DEGREE, Perm, PointSet, Rng};

const AUTOMORPHISMS: usize = 5;
const NODES_PER_AUTOMORPHISM: usize = 400;

/// The derangement, followed by elements that keep one of its two structures.
pub(super) fn random_automorphisms(group: &Group, elements: &mut Elements) -> Option<Vec<Perm>> {
    let derangement = random_derangement(group.degree(), elements)?;
    let cycles = derangement.cycles();
    let prime = cycles[0].len();
    let base = cycles.concat();
    // The number of each point's cycle, and its place in that cycle.
    let mut places = [(0, 0); MAX_DEGREE];
    base.iter().enumerate().for_each(|(at, &point)| places[point] = (at / prime, at % prime));
    // The power of the derangement that sends x to y, if they share a cycle.
    let step = |x: usize, y: usize| (places[x].0 == places[y].0).then(|| (prime + places[y].1 - places[x].1) % prime);

    let rebased = group.with_base(&base);
    let mut levels = Vec::new();
    let mut moved_below = PointSet::EMPTY;
    for level in rebased.levels().rev() {
        levels.push((level, PointSet::below(group.degree()) - moved_below));
        level.cosets().iter().for_each(|coset| moved_below |= coset.forward.support());
    }
    levels.reverse();

    let rng = &mut elements.rng;
    let must_normalise = cycles.len() == 1 || rng.below(2) == 0;
    let mut found = vec![derangement];
    for _ in 0..AUTOMORPHISMS {
        // An element that conjugates the derangement to this power multiplies every step by it.
        let multiplier = 1 + rng.below(prime - 1);
        let keeps = |perm: &Perm, x: usize, y: usize| match (step(x, y), step(perm.apply(x), perm.apply(y))) {
            (Some(before), Some(after)) => !must_normalise || before * multiplier % prime == after,
            (before, after) => before == after,
        };
        let mut search = RandomBacktrack { keeps, rng, nodes: NODES_PER_AUTOMORPHISM };
        found.extend(search.descend(&levels, Perm::IDENTITY, PointSet::EMPTY));
    }
    Some(found)
}

/// Seeks an element that `keeps` every pair of points, in random order, and gives up after `nodes` nodes.
struct RandomBacktrack<'a, F> {
    keeps: F,
    rng: &'a mut Rng,
    nodes: usize,
}

impl<F: Fn(&Perm, usize, usize) -> bool> RandomBacktrack<'_, F> {
    /// Each level comes with the points whose images are settled once it is chosen.
    fn descend(&mut self, levels: &[(Level, PointSet)], element: Perm, checked: PointSet) -> Option<Perm> {
        let Some((&(level, settled), deeper)) = levels.split_first() else { return Some(element) };
        self.nodes = self.nodes.checked_sub(1)?;
        let (before, after) = level.cosets().split_at(self.rng.below(level.cosets().len()));
        after.iter().chain(before).find_map(|coset| {
            let element = coset.forward * element;
            let fits = (settled - checked).iter().all(|x| settled.iter().all(|y| (self.keeps)(&element, x, y)));
            if fits { self.descend(deeper, element, settled) } else { None }
        })
    }
}
