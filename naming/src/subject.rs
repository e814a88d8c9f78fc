//! A group as a user gave it, with the names of its points, and permutations in terms of those names.

use std::fmt;

use algebra::{Group, Perm, PointSet};

/// A group and what its points are called.
#[derive(Clone, Debug)]
pub struct Subject {
    /// The group, on the points `0..degree`.
    pub group: Group,
    /// The name of each point: from 1, and increasing.
    pub points: Vec<u32>,
    /// Whether its text numbered the points from 0, so that each name is one more than it was there.
    pub counted_from_zero: bool,
}

impl Subject {
    /// A group whose points are called 1 to its degree.
    pub fn new(group: Group) -> Self {
        Self { points: (1..=group.degree() as u32).collect(), counted_from_zero: false, group }
    }

    /// Whether the points are called 1 to the degree.
    pub fn has_natural_points(&self) -> bool {
        self.points.last().is_none_or(|&last| last as usize == self.points.len())
    }

    /// The orbits, in order of their least points.
    pub fn orbits(&self) -> Vec<Vec<u32>> {
        self.named(&self.group.orbits())
    }

    /// The minimal block systems, smallest blocks first. There is none if the group is primitive or intransitive.
    pub fn minimal_block_systems(&self) -> Vec<Vec<Vec<u32>>> {
        self.group.minimal_block_systems().iter().map(|system| self.named(system.blocks())).collect()
    }

    /// Sets of points, by their names.
    pub fn named(&self, sets: &[PointSet]) -> Vec<Vec<u32>> {
        sets.iter().map(|set| set.iter().map(|point| self.points[point]).collect()).collect()
    }
}

/// A permutation of named points: disjoint cycles, each from its least point, in the order of those points.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cycles(pub Vec<Vec<u32>>);

impl Cycles {
    /// The permutation that sends `from[i]` to `to[perm(i)]`. Both lists increase, and have one length.
    ///
    /// A name that only `to` has is sent back to the start of its chain, which closes that into a cycle.
    pub fn carrying(from: &[u32], perm: &Perm, to: &[u32]) -> Self {
        let chain_starts = (0..from.len()).filter(|&point| to.binary_search(&from[point]).is_err());
        let (mut cycles, mut done) = (Vec::new(), PointSet(0));
        for start in chain_starts.chain(0..from.len()) {
            let mut cycle = vec![from[start]];
            let mut next = Some(start);
            while let Some(point) = next.filter(|&point| !done.contains(point)) {
                done.insert(point);
                let image = to[perm.apply(point)];
                cycle.extend((image != cycle[0]).then_some(image));
                next = from.binary_search(&image).ok();
            }
            if cycle.len() > 1 {
                let least = (0..cycle.len()).min_by_key(|&place| cycle[place]).unwrap_or(0);
                cycle.rotate_left(least);
                cycles.push(cycle);
            }
        }
        cycles.sort_unstable();
        Self(cycles)
    }

    /// The image of the point with this name.
    pub fn apply(&self, name: u32) -> u32 {
        let after = |cycle: &Vec<u32>| Some(cycle[(cycle.iter().position(|&point| point == name)? + 1) % cycle.len()]);
        self.0.iter().find_map(after).unwrap_or(name)
    }
}

/// `(1,2)(3,4)`, or `()` for the identity.
impl fmt::Display for Cycles {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return formatter.write_str("()");
        }
        for cycle in &self.0 {
            for (place, point) in cycle.iter().enumerate() {
                write!(formatter, "{}{point}", if place == 0 { '(' } else { ',' })?;
            }
            formatter.write_str(")")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use algebra::Rng;

    use super::*;

    #[test]
    fn cycles_are_disjoint_and_carry_each_name_to_its_image() {
        for seed in 0..500 {
            let mut rng = Rng::new(seed);
            let degree = 1 + rng.below(8);
            let mut names = || -> Vec<u32> {
                Perm::random(12, &mut rng)
                    .image_of(PointSet::below(degree))
                    .iter()
                    .map(|point| point as u32 + 1)
                    .collect()
            };
            let (from, to) = (names(), names());
            let perm = Perm::random(degree, &mut rng);
            let cycles = Cycles::carrying(&from, &perm, &to);
            assert!((0..degree).all(|point| cycles.apply(from[point]) == to[perm.apply(point)]), "seed {seed}");
            let mut named = cycles.0.concat();
            named.sort_unstable();
            assert!(named.windows(2).all(|pair| pair[0] < pair[1]), "seed {seed}");
        }
    }
}
