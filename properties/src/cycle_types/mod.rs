//! The cycle types of a group's elements, counted without visiting them all.
//!
//! An element is built one cycle at a time. Once the images of the points P are chosen, what is left is a coset Kg of
//! their pointwise stabiliser K. Two facts keep the search small.
//!
//! - While a cycle is open at the point x, the images chosen lie in P ∪ {x}. So conjugation by the stabiliser K_x keeps
//!   the coset, and one image of x from each of its orbits stands for all.
//! - When a cycle closes, g normalises K and keeps the set that K moves. The types on that set depend only on what Kg
//!   does there, so they are counted once for all the ways of reaching it.

mod packed;

use std::ops::{AddAssign, Mul};

use algebra::{Cancelled, Group, Monitor, Perm, PointSet};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::stabilisers::{Stabiliser, Stabilisers};
use packed::CycleType;

/// [`cycle_types`] answers for every group of at most this order.
pub const CYCLE_TYPE_ORDER_LIMIT: u64 = 1_000_000_000_000;

/// Past [`CYCLE_TYPE_ORDER_LIMIT`], [`cycle_types`] answers for the groups with at most this many types.
pub const CYCLE_TYPE_COUNT_LIMIT: usize = 100_000;

/// A coset of at most this many elements is quicker to list than to split.
const LISTED_ORDER: u64 = 8;

/// Each cycle type that occurs, with its number of elements, in lexicographic order. A type is the ascending list of the
/// lengths of all cycles, with a 1 for each fixed point.
///
/// It is `None` just if the order is above [`CYCLE_TYPE_ORDER_LIMIT`] and there are more types than
/// [`CYCLE_TYPE_COUNT_LIMIT`]. It fails only if the monitor cancels it.
///
/// # Cost
/// Time and memory can be exponential in the degree: the weight enumerator of a linear code is a special case.
#[allow(clippy::type_complexity)]
pub fn cycle_types(group: &Group, monitor: &dyn Monitor) -> Result<Option<Vec<(Vec<usize>, BigUint)>>, Cancelled> {
    let order = group.order().to_biguint();
    let most_types = if order <= CYCLE_TYPE_ORDER_LIMIT.into() { usize::MAX } else { CYCLE_TYPE_COUNT_LIMIT };
    // No count exceeds the order.
    let counted = match u128::try_from(order) {
        Ok(_) => count::<u128>(group, most_types, monitor),
        Err(_) => count::<BigUint>(group, most_types, monitor),
    };
    match counted {
        Ok(types) => Ok(Some(types)),
        Err(Stop::TooManyTypes) => Ok(None),
        Err(Stop::Cancelled) => Err(Cancelled),
    }
}

enum Stop {
    TooManyTypes,
    Cancelled,
}

/// A number of elements.
trait Count: Clone + From<u8> + Into<BigUint> + for<'a> AddAssign<&'a Self> + for<'a> Mul<&'a Self, Output = Self> {}

impl Count for u128 {}
impl Count for BigUint {}

fn count<C: Count>(
    group: &Group,
    most_types: usize,
    monitor: &dyn Monitor,
) -> Result<Vec<(Vec<usize>, BigUint)>, Stop> {
    let mut search = TypeSearch::<C> {
        stabilisers: Stabilisers::default(),
        tallies: vec![vec![(CycleType::default(), C::from(1))]],
        tally_of_coset: FxHashMap::default(),
        most_types,
        monitor,
    };
    let whole = Stabiliser::new(group.clone());
    let fixed_points = CycleType::of(&Perm::IDENTITY, PointSet::below(group.degree()) - whole.moved);
    let tally = search.tally(&whole, &Perm::IDENTITY)?;
    let terms = search.tallies.swap_remove(tally).into_iter();
    let mut types: Vec<_> = terms.map(|(moved, count)| ((fixed_points + moved).lengths(), count.into())).collect();
    types.sort_unstable();
    Ok(types)
}

/// The number of the tally of no points, which has the empty type once.
const EMPTY_TALLY: usize = 0;

struct TypeSearch<'a, C> {
    stabilisers: Stabilisers,
    /// The types of a coset on the points that its stabiliser moves, each with its count.
    tallies: Vec<Vec<(CycleType, C)>>,
    tally_of_coset: FxHashMap<(PointSet, Perm), usize>,
    most_types: usize,
    monitor: &'a dyn Monitor,
}

/// The ways to choose the cycle through `start`, within one coset.
struct FirstCycle<C> {
    start: usize,
    /// What the coset's stabiliser moves.
    points: PointSet,
    /// How often each outcome occurs.
    outcomes: Vec<(Outcome, C)>,
}

/// What is known of an element once a cycle is chosen.
#[derive(PartialEq, Eq, PartialOrd, Ord, Clone, Copy)]
struct Outcome {
    /// The number of the tally for the points whose images are still open.
    rest: usize,
    /// The type on the other points.
    settled: CycleType,
}

impl<C: Count> TypeSearch<'_, C> {
    /// The number of the tally of `stabiliser * element`. The element must normalise the stabiliser.
    fn tally(&mut self, stabiliser: &Stabiliser, element: &Perm) -> Result<usize, Stop> {
        let Some(start) = stabiliser.point_of_shortest_orbit() else { return Ok(EMPTY_TALLY) };
        let name = stabiliser.coset_name(element);
        if let Some(&known) = self.tally_of_coset.get(&name) {
            return Ok(known);
        }
        let mut cycle = FirstCycle { start, points: stabiliser.moved, outcomes: Vec::new() };
        self.choose_image(&mut cycle, stabiliser, element, start, C::from(1))?;
        let tally = self.sum(cycle.outcomes)?;
        self.tallies.push(tally);
        self.tally_of_coset.insert(name, self.tallies.len() - 1);
        Ok(self.tallies.len() - 1)
    }

    /// Continues the cycle from `point`, which the stabiliser moves, in a coset that stands for `weight` conjugates.
    fn choose_image(
        &mut self,
        cycle: &mut FirstCycle<C>,
        stabiliser: &Stabiliser,
        element: &Perm,
        point: usize,
        weight: C,
    ) -> Result<(), Stop> {
        self.monitor.check().map_err(|Cancelled| Stop::Cancelled)?;
        let split = self.stabilisers.split(stabiliser, point);
        for (image, element) in split.branches(element) {
            let conjugates = C::from(split.subgroup.orbit(image).len() as u8);
            self.follow(cycle, &split.subgroup, &element, image, conjugates * &weight)?;
        }
        Ok(())
    }

    /// Follows the cycle from `point` for as long as the coset leaves no choice.
    fn follow(
        &mut self,
        cycle: &mut FirstCycle<C>,
        stabiliser: &Stabiliser,
        element: &Perm,
        mut point: usize,
        weight: C,
    ) -> Result<(), Stop> {
        if stabiliser.order <= LISTED_ORDER {
            stabiliser.group.for_each_element(|factor| {
                let settled = CycleType::of(&(*factor * *element), cycle.points);
                cycle.outcomes.push((Outcome { rest: EMPTY_TALLY, settled }, weight.clone()));
            });
            return Ok(());
        }
        while point != cycle.start {
            if stabiliser.moved.contains(point) {
                return self.choose_image(cycle, stabiliser, element, point, weight);
            }
            point = element.apply(point);
        }
        let rest = self.tally(stabiliser, element)?;
        cycle
            .outcomes
            .push((Outcome { rest, settled: CycleType::of(element, cycle.points - stabiliser.moved) }, weight));
        Ok(())
    }

    fn sum(&self, mut outcomes: Vec<(Outcome, C)>) -> Result<Vec<(CycleType, C)>, Stop> {
        collect_like_terms(&mut outcomes);
        let mut terms = Vec::new();
        let mut distinct = 0;
        for (at, (Outcome { rest, settled }, weight)) in outcomes.iter().enumerate() {
            terms.extend(self.tallies[*rest].iter().map(|(open, count)| (*settled + *open, count.clone() * weight)));
            if at + 1 == outcomes.len() || terms.len() > 2 * distinct + 1_000 {
                collect_like_terms(&mut terms);
                distinct = terms.len();
                // Distinct types of one coset give distinct types of the group, so the group has at least as many.
                if distinct > self.most_types {
                    return Err(Stop::TooManyTypes);
                }
            }
        }
        terms.shrink_to_fit();
        Ok(terms)
    }
}

/// Sorts the terms, and adds up the counts of equal ones.
fn collect_like_terms<T: Ord + Copy, C: Count>(terms: &mut Vec<(T, C)>) {
    terms.sort_by_key(|term| term.0);
    terms.dedup_by(|later, kept| {
        let is_like = later.0 == kept.0;
        if is_like {
            kept.1 += &later.1;
        }
        is_like
    });
}

#[cfg(test)]
mod tests;
