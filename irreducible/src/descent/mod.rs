//! Eick and Höfling's Algorithm 1: from the candidates down through irreducible maximal subgroups.
//!
//! The descent goes through the groups that contain the scalars Z. Any other group G is found from GZ, in that one's
//! *family*, and no two families meet. A *level* has the groups whose orders have one number of prime factors. All the
//! groups above a class are on earlier levels, so it is maximal just if none of them had it as a subgroup.
//!
//! A class waits as its certificate, and is built again from that. So nothing depends on the way by which it was
//! reached, and the batches of a level can be worked out anywhere and in any order.

mod batch;
mod family;
mod threads;

use std::collections::BTreeMap;

use algebra::{Cancelled, Monitor};

use crate::candidates::candidates;
use crate::canonical::Certificate;
use crate::field::prime_factors;
use crate::linear::{Ambient, Map};
use crate::solvable::Polycyclic;
use crate::{Class, GeneralLinear};
pub use batch::{Batch, Subgroup};
pub(super) use threads::Threads;

/// The most groups in a batch. Those of one batch share subgroups, and a batch is lost if it is cut short.
const BATCH: usize = 256;

/// Which classes are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Every solvable irreducible group.
    All,
    /// Those that lie in no larger solvable group.
    Maximal,
}

/// A descent between two levels. The caller expands the batches of each level, and hands back their subgroups.
///
/// ```
/// use irreducible::{Descent, GeneralLinear, Scope};
///
/// let mut descent = Descent::new(&GeneralLinear::new(2, 5)?, Scope::All);
/// let mut classes = Vec::new();
/// while let Some(level) = descent.next_level() {
///     for batch in level {
///         let (subgroups, found) = batch.expand(&algebra::Unwatched)?;
///         descent.add(subgroups);
///         classes.extend(found);
///     }
/// }
/// assert_eq!(classes.len(), 19);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Descent {
    ambient: Ambient,
    scope: Scope,
    threads: Threads,
    /// By level, the classes that wait, each with whether it is a candidate that no group has had as a subgroup.
    waiting: BTreeMap<usize, BTreeMap<(u64, Certificate), bool>>,
}

impl Descent {
    /// The descent at its start. Its work goes to rayon's threads.
    pub fn new(linear: &GeneralLinear, scope: Scope) -> Self {
        Self::on(&linear.0, scope, Threads::All)
    }

    fn on(ambient: &Ambient, scope: Scope, threads: Threads) -> Self {
        let mut descent = Self { ambient: ambient.clone(), scope, threads, waiting: BTreeMap::new() };
        let mut tops = candidates(ambient);
        tops.retain(|maps| ambient.is_irreducible(maps.iter().copied()));
        let group = |maps: &[Map]| Polycyclic::generated_by(&ambient.space, maps).expect("the candidates are solvable");
        descent.enqueue(threads.map(&tops, |maps| Subgroup::of(ambient, &group(maps))), true);
        descent
    }

    fn enqueue(&mut self, subgroups: Vec<Subgroup>, is_maximal: bool) {
        for Subgroup { order, certificate } in subgroups {
            let level = prime_factors(order as usize).len();
            self.waiting.entry(level).or_default().insert((order, certificate), is_maximal);
        }
    }

    /// Takes in the subgroups of a batch. A candidate among them is not maximal.
    pub fn add(&mut self, subgroups: Vec<Subgroup>) {
        self.enqueue(subgroups, false);
    }

    /// The batches of the next level, once the subgroups of all those of the last have been added.
    pub fn next_level(&mut self) -> Option<Vec<Batch>> {
        let (_, level) = self.waiting.pop_last()?;
        // By Lagrange's theorem, only a multiple of such an order can hold a candidate that is still undecided.
        let undecided = (self.scope == Scope::Maximal).then(|| {
            let candidates = self.waiting.values().flatten().filter(|(_, is_maximal)| **is_maximal);
            candidates.map(|((order, _), _)| *order).collect::<Vec<u64>>()
        });
        let mut members = level.into_iter().map(|((_, certificate), is_maximal)| (certificate, is_maximal)).peekable();
        let batches = std::iter::from_fn(|| {
            members.peek()?;
            let members = members.by_ref().take(BATCH).collect();
            Some(Batch { ambient: self.ambient.clone(), threads: self.threads, undecided: undecided.clone(), members })
        });
        Some(batches.collect())
    }
}

/// The whole descent in memory. The classes come by increasing order.
pub(super) fn descend(
    ambient: &Ambient,
    scope: Scope,
    threads: Threads,
    monitor: &dyn Monitor,
) -> Result<Vec<Class>, Cancelled> {
    let (mut descent, mut classes) = (Descent::on(ambient, scope, threads), Vec::new());
    while let Some(level) = descent.next_level() {
        for batch in level {
            let (subgroups, found) = batch.expand(monitor)?;
            descent.add(subgroups);
            classes.extend(found);
        }
    }
    classes.sort_by_key(|class| class.order);
    Ok(classes)
}
