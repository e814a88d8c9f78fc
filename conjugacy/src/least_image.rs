//! One image of a marking of the points under a group, the same for most markings of an orbit.
//!
//! Each step moves a marked point to the least point of its orbit, in all ways that remain, and passes to the
//! stabiliser of that point. The result is always an image of the marking. So equal results prove two markings
//! equivalent, and that is all a caller may rely on.

use std::collections::HashMap;

use algebra::simd::{Bytes, Simd};
use algebra::{Group, MAX_DEGREE, Perm, PointSet, with_simd};

use crate::hash::hash_all;

/// More images than this are dropped, after which equivalent markings may get different results.
const MOST_IMAGES: usize = 4096;

/// A mark for each point, or 0 for none.
pub(crate) type Marking = [u8; MAX_DEGREE];

/// A group, and the stabilisers in it that have been needed.
pub(crate) struct LeastImages {
    group: Group,
    moved: PointSet,
    /// For each moved point, the least point of its orbit and an element that sends that to it.
    transversal: Vec<(usize, Perm)>,
    /// For each point, itself and those with which it forms a transposition in the first group.
    clones: Vec<PointSet>,
    stabilisers: HashMap<usize, LeastImages>,
    /// The images and marks that have been looked at. Each takes about as long as a step of the search tree.
    work: u64,
}

impl LeastImages {
    pub fn new(group: Group) -> Self {
        let swaps = |x, y| x == y || Perm::cycle(&[x, y]).is_ok_and(|swap| group.contains(&swap));
        let clones = (0..group.degree()).map(|x| group.orbit(x).iter().filter(|&y| swaps(x, y)).collect()).collect();
        Self::with_clones(group, clones)
    }

    fn with_clones(group: Group, clones: Vec<PointSet>) -> Self {
        let mut moved = PointSet::EMPTY;
        let mut transversal = vec![(0, Perm::IDENTITY); group.degree()];
        for orbit in group.orbits().into_iter().filter(|orbit| orbit.len() > 1) {
            moved |= orbit;
            let rebased = group.with_base(&Vec::from_iter(orbit.first()));
            let level = rebased.levels().next().expect("the group moves the orbit");
            orbit.iter().for_each(|point| transversal[point] = (level.base_point(), level.coset(point).forward));
        }
        Self { group, moved, transversal, clones, stabilisers: HashMap::new(), work: 0 }
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn image(&mut self, marking: &Marking) -> Marking {
        pulled_back(marking, &self.sources(marking)[0])
    }

    /// A subgroup that keeps the marking: what the ways to its image show of its stabiliser.
    pub fn symmetries(&mut self, marking: &Marking) -> Group {
        let sources = self.sources(marking);
        let mut symmetries = Group::trivial(self.group.degree());
        for source in sources.iter().filter(|source| pulled_back(marking, source) == pulled_back(marking, &sources[0]))
        {
            symmetries.extend(&(sources[0].inverse() * *source));
        }
        symmetries
    }

    /// Elements that pull the marking back to the chosen image, or to one with the same hashes.
    fn sources(&mut self, marking: &Marking) -> Vec<Perm> {
        let mut stage = &mut *self;
        let (mut sources, mut work) = (vec![Perm::IDENTITY], 0);
        loop {
            work += sources.len() as u64;
            stage.keep_rarest_on_fixed_points(marking, &mut sources);
            work += (sources.len() * stage.moved.len()) as u64;
            let Some((mark, base)) = stage.rarest_kind(marking, &sources) else { break };
            let orbit = stage.group.orbit(base);
            let mut next = Vec::with_capacity(sources.len() * orbit.len());
            with_simd!(simd => for source in &sources {
                let marked = simd.equal(&simd.lookup(&Bytes(*marking), source.bytes()), &simd.splat(mark));
                let mut choices = marked & orbit;
                while let Some(point) = choices.first() {
                    // Clones with one mark would lead to the same images.
                    choices -= stage.clones[point];
                    next.push(simd.product(&stage.transversal[point].1, source));
                }
            });
            next.truncate(MOST_IMAGES);
            sources = next;
            stage = stage
                .stabilisers
                .entry(base)
                .or_insert_with(|| Self::with_clones(stage.group.stabiliser(base), stage.clones.clone()));
        }
        self.work += work;
        sources
    }

    /// The marks on the fixed points are final, so the images can be told apart by them now.
    fn keep_rarest_on_fixed_points(&self, marking: &Marking, sources: &mut Vec<Perm>) {
        let mut hashes = Vec::with_capacity(sources.len());
        with_simd!(simd => for source in sources.iter() {
            let on_fixed = simd.select(self.moved, &Bytes::ZERO, &simd.lookup(&Bytes(*marking), source.bytes()));
            hashes.push(hash_all(on_fixed.0.as_chunks().0.iter().map(|&eight| u64::from_le_bytes(eight))));
        });
        let rarest = rarest(hashes.clone());
        let mut hashes = hashes.into_iter();
        sources.retain(|_| hashes.next() == rarest);
    }

    /// The mark and the orbit, by its least point, that occur together least often but at all.
    fn rarest_kind(&self, marking: &Marking, sources: &[Perm]) -> Option<(u8, usize)> {
        let kinds = sources.iter().flat_map(|source| {
            self.moved.iter().map(|point| (marking[source.apply(point)], self.transversal[point].0))
        });
        rarest(kinds.filter(|&(mark, _)| mark != 0).collect())
    }
}

fn pulled_back(marking: &Marking, source: &Perm) -> Marking {
    source.images().map(|point| marking[usize::from(point)])
}

/// The least of the values that occur least often.
fn rarest<T: Ord + Copy>(mut values: Vec<T>) -> Option<T> {
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).min_by_key(|run| run.len()).map(|run| run[0])
}
