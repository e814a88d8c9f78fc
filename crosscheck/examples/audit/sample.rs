//! A sample of a degree's groups in which the rare kinds are as frequent as the common ones.
//!
//! Nearly all groups have small blocks and a solvable local group, and a fault is likelier among the others.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use algebra::{BlockSystem, Fingerprint, Group, Order, PartIndex, Rng, Unwatched, canonical_form};
use catalogue::{Census, LookupEngines, Part};
use rayon::prelude::*;

use crate::Result;

/// Of each block size: the parts that are drawn, the largest parts that are added, and the groups that are looked at.
const DRAWN_PARTS: usize = 60;
const LARGEST_PARTS: usize = 3;
const GROUPS_SEEN: usize = 6000;

/// The local group, and whether the kernel on the blocks is trivial, solvable and nontrivial, or insoluble.
type Kind = (Fingerprint, bool, bool);

/// Up to `count` different groups. The block sizes take turns, and within each the kinds do.
pub fn draw(census: &Census, degree: usize, count: usize, rng: &mut Rng) -> Result<Vec<Group>> {
    let mut by_block_size = Vec::new();
    for parts in census.parts(degree)?.chunk_by(|first, second| first.block_size() == second.block_size()) {
        let parts = Vec::from_iter(some_parts(parts, rng).into_iter().map(|part| (part, rng.next_u64())));
        let of_part = |(part, seed): &(&Part, u64)| some_groups(part, census, GROUPS_SEEN / parts.len(), *seed);
        let mut groups = parts.par_iter().map(of_part).collect::<Result<Vec<_>>>()?.concat();
        shuffle(&mut groups, rng);
        let mut by_kind = BTreeMap::<Kind, Vec<Group>>::new();
        groups.into_iter().for_each(|(kind, group)| by_kind.entry(kind).or_default().push(group));
        let mut kinds = Vec::from_iter(by_kind.into_values());
        shuffle(&mut kinds, rng);
        by_block_size.push(in_turns(kinds));
    }
    Ok(in_turns(by_block_size).into_iter().take(count).collect())
}

fn some_parts<'a>(parts: &'a [Part], rng: &mut Rng) -> Vec<&'a Part> {
    let mut sized = Vec::from_iter(parts.iter().zip(naming::estimated_sizes(parts)));
    sized.sort_by_key(|&(_, size)| Reverse(size));
    shuffle(&mut sized[LARGEST_PARTS.min(parts.len())..], rng);
    sized.into_iter().take(LARGEST_PARTS + DRAWN_PARTS).map(|(part, _)| part).collect()
}

/// At most `count` groups of a part, evenly spaced from a random start.
fn some_groups(part: &Part, census: &Census, count: usize, seed: u64) -> Result<Vec<(Kind, Group)>> {
    let mut groups = Vec::new();
    match part.signature() {
        None => groups.extend(census.groups(part)?.iter().map(|listed| listed.group())),
        Some(signature) => {
            LookupEngines::default().b.with_index(signature, &Unwatched, &mut |index: &dyn PartIndex| {
                let (len, mut finder) = (index.order_counts().values().sum::<u64>() as usize, index.finder());
                let step = len.div_ceil(count).max(1);
                for number in (Rng::new(seed).below(step)..len).step_by(step) {
                    let (generators, orders) = finder.group(number);
                    groups.push(Group::with_order(part.degree(), generators, orders.group));
                }
            })?
        }
    }
    let blocks = BlockSystem::standard(part.degree(), part.block_size());
    let with_kind = |group: Group| {
        let (local, kernel) = (canonical_form(&blocks.local_group(&group)).canonical, blocks.kernel(&group));
        ((local.fingerprint(), kernel.order() == Order::ONE, kernel.is_solvable()), group)
    };
    Ok(groups.into_iter().map(with_kind).collect())
}

/// The first of each list, then the second of each, and so on.
fn in_turns(lists: Vec<Vec<Group>>) -> Vec<Group> {
    let mut numbered = Vec::from_iter(lists.into_iter().flat_map(|list| list.into_iter().enumerate()));
    numbered.sort_by_key(|&(turn, _)| turn);
    numbered.into_iter().map(|(_, group)| group).collect()
}

fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    (1..items.len()).for_each(|last| items.swap(last, rng.below(last + 1)));
}
