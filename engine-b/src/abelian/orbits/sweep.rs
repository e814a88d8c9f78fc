//! All orbits on a vector space, each found breadth first from its least vector.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::maps::Tables;
use super::marks::{LEAST, Marks};
use crate::linear::Field;

/// The vectors that a thread takes at a time.
const STRETCH: usize = 1 << 14;

/// The least vector and the length of each orbit, in increasing order.
pub(in crate::abelian) type OrbitList<F> = Vec<(<F as Field>::Vector, usize)>;

/// Lists the orbits and marks their members, on this thread. Each step reads a mark, so the marks should fit in a cache.
pub(super) fn one_by_one<F: Field>(tables: &Tables<F>, marks: &impl Marks) -> OrbitList<F> {
    let mut orbits = Vec::new();
    let mut members = Vec::new();
    for first in (0..tables.count).filter(|&first| !marks.is_set(first)) {
        marks.set(first, LEAST);
        members.clear();
        members.push(first as u32);
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            for (map, image) in tables.images(member).enumerate() {
                if !marks.is_set(image) {
                    marks.set(image, map as u8);
                    members.push(image as u32);
                }
            }
            next += 1;
        }
        orbits.push((tables.field.numbered(first), members.len()));
    }
    orbits
}

/// As [`one_by_one`], with the same result, on several threads.
///
/// They take stretches of the vectors in increasing order, and search from each vector that has no mark. A search that
/// meets a lesser vector is given up. So each orbit is finished just once, whatever the threads do, and the marks only
/// spare searches.
pub(super) fn side_by_side<F: Field>(tables: &Tables<F>, marks: &impl Marks) -> OrbitList<F> {
    let orbits_in_stretch = |search: &mut Search, start: usize| {
        let mut orbits = Vec::new();
        for first in (start..tables.count.min(start + STRETCH)).filter(|&first| !marks.is_set(first)) {
            if let Some(members) = search.orbit_if_least(tables, first as u32) {
                members.iter().for_each(|member| marks.set(member.number as usize, member.map));
                orbits.push((tables.field.numbered(first), members.len()));
            }
        }
        (start, orbits)
    };
    let starts = (0..tables.count).step_by(STRETCH).par_bridge();
    let mut stretches: Vec<_> = starts.map_init(Search::default, orbits_in_stretch).collect();
    stretches.sort_unstable_by_key(|&(start, _)| start);
    let mut all = Vec::with_capacity(stretches.iter().map(|(_, orbits)| orbits.len()).sum());
    stretches.into_iter().for_each(|(_, orbits)| all.extend(orbits));
    all
}

/// A vector of an orbit, and the map that led to it.
struct Member {
    number: u32,
    map: u8,
}

/// Room for one orbit at a time. Most are short, and then it stays in a cache.
#[derive(Default)]
struct Search {
    seen: FxHashSet<u32>,
    members: Vec<Member>,
}

impl Search {
    /// The orbit of a vector, unless it holds a lesser one.
    fn orbit_if_least<F: Field>(&mut self, tables: &Tables<F>, first: u32) -> Option<&[Member]> {
        let Self { seen, members } = self;
        // Clearing takes time for all the room, so what one long orbit needed is given back.
        seen.clear();
        seen.shrink_to(1024 + 4 * members.len());
        seen.insert(first);
        members.clear();
        members.push(Member { number: first, map: LEAST });
        let mut next = 0;
        while let Some(member) = members.get(next) {
            for (map, image) in tables.images(member.number).enumerate() {
                let number = image as u32;
                if number < first {
                    return None;
                } else if seen.insert(number) {
                    members.push(Member { number, map: map as u8 });
                }
            }
            next += 1;
        }
        Some(members)
    }
}
