//! Minimal transitive groups: those with no proper transitive subgroup.
//!
//! A few random elements usually generate a witness. Otherwise the proof goes down a normal series. Once no proper
//! transitive subgroup holds the term N, every one supplements N, and each layer N/L asks whether one holds L. A
//! group of prime-power order needs only its Frattini subgroup.

mod complements;
mod diagonal;
mod generated;
mod guess;
mod interval;
mod layer;
mod linear;
mod relation;
mod wreath;

use crate::elements::Elements;
use algebra::{BlockSystem, Group, Order, Perm};

/// Whether the group is transitive and no proper subgroup is.
///
/// It can take exponential time, as [`proper_transitive_subgroup`] can.
pub fn is_minimal_transitive(group: &Group) -> bool {
    group.is_transitive()
        && !has_transitive_sylow_subgroup(group.degree(), group.order())
        && proper_transitive_subgroup(group).is_none()
}

/// Whether a quick argument, which needs no stabiliser chain, shows that the group of these generators and this order
/// is not minimal transitive. `false` proves nothing.
pub fn is_clearly_not_minimal(degree: usize, generators: &[Perm], order: Order) -> bool {
    has_transitive_sylow_subgroup(degree, order) || guess::quickly(degree, generators, order).is_some()
}

/// A transitive subgroup other than the group itself, if there is one.
///
/// # Cost
/// A group of prime-power order takes polynomial time. For others, time and memory can be exponential in the degree
/// when the guesses fail. An abelian chief factor V takes up to |V|^d tests, for d generators of the group. Any other
/// layer may take a search through the subgroups above its lower term, which lists their cosets.
pub fn proper_transitive_subgroup(group: &Group) -> Option<Group> {
    if !group.is_transitive() {
        return None;
    }
    if let [(prime, _)] = group.order().factors().collect::<Vec<_>>()[..] {
        return above_frattini_subgroup(group, prime);
    }
    guess::quickly(group.degree(), group.generators(), group.order()).or_else(|| search(group))
}

/// In prime-power degree a Sylow subgroup is transitive. Says whether it is a proper one.
fn has_transitive_sylow_subgroup(degree: usize, order: Order) -> bool {
    degree > 1 && Order::of(degree).factors().count() == 1 && order.factors().count() > 1
}

fn search(group: &Group) -> Option<Group> {
    // A transitive group has at least as many elements as points, so a regular one is minimal.
    if group.order() == Order::of(group.degree()) {
        return None;
    }
    let generators = group.few_generators();
    let group = &Group::with_order(group.degree(), &generators, group.order());
    // The kernel on a minimal block system, unless it is trivial, is transitive on each block.
    let mut tops = group.minimal_block_systems().into_iter().map(|system| (system.top_group(group), system));
    let Some((top, system)) = tops.find(|(top, _)| top.order() != group.order()) else {
        return search_below(group, group.clone());
    };
    match proper_transitive_subgroup(&top) {
        Some(subgroup) => Some(preimage(group, &system, &subgroup, top.order())),
        // A transitive subgroup that holds the kernel is the preimage of a transitive subgroup of the top group.
        None => search_below(group, system.kernel(group)),
    }
}

/// A proper transitive subgroup whose index is a power of `prime`, if one holds a normal subgroup of such an index.
///
/// It lies in a normal subgroup of index `prime`. The quotient by all those is elementary abelian, so just as many
/// elements are added as are needed.
fn above_frattini_subgroup(group: &Group, prime: usize) -> Option<Group> {
    let mut subgroup = layer::elementary_residual(group, group.derived_subgroup(), prime);
    let level = group.levels().next()?;
    while let Some(point) = (level.orbit() - subgroup.orbit(level.base_point())).first() {
        subgroup.extend(&level.coset(point).forward);
    }
    (subgroup.order() != group.order()).then_some(subgroup)
}

/// Finishes the search, given a normal subgroup that lies in no proper transitive subgroup.
fn search_below(group: &Group, mut upper: Group) -> Option<Group> {
    let mut elements = Elements::new(group.generators());
    let mut has_tried_frattini = false;
    while !upper.is_trivial() {
        let derived = upper.derived_subgroup();
        let (lower, found) = match (upper.order() / derived.order()).factors().next() {
            Some((prime, _)) => {
                let lower = layer::elementary_residual(&upper, derived, prime);
                let found = match (group.order() / lower.order()).factors().count() {
                    // The layers within a quotient of prime-power order all have the first one's answer.
                    1 if std::mem::replace(&mut has_tried_frattini, true) => None,
                    1 => above_frattini_subgroup(group, prime),
                    _ => complements::search(group, &upper, &lower, prime, &mut elements.rng),
                };
                (lower, found)
            }
            None => {
                let lower = layer::large_normal_subgroup(group, &upper, &mut elements.rng);
                let found = search_perfect_layer(group, &upper, &lower, &mut elements);
                (lower, found)
            }
        };
        if found.is_some() {
            return found;
        }
        upper = lower;
    }
    None
}

fn search_perfect_layer(group: &Group, upper: &Group, lower: &Group, elements: &mut Elements) -> Option<Group> {
    let rounds = guess::rounds_for(group.order() / lower.order()).min(guess::QUICK_GUESSES as u64);
    if let Some(found) = (0..rounds).find_map(|_| guess::one_round(group, lower.generators(), group, elements)) {
        return Some(found);
    }
    if lower.is_trivial()
        && let Some(answer) = diagonal::search(group, upper)
    {
        return answer;
    }
    guess::at_length(group, lower, elements).or_else(|| interval::search(group, upper, lower, elements))
}

/// The elements of `group` whose action on the blocks lies in `subgroup`, a subgroup of the top group.
fn preimage(group: &Group, system: &BlockSystem, subgroup: &Group, top_order: Order) -> Group {
    let first_point = |block: usize| system.blocks()[block].0.trailing_zeros() as usize;
    let mut lifts = vec![Perm::IDENTITY; subgroup.generators().len()];
    // Block by block, each lift is corrected by an element of the stabiliser of the earlier blocks.
    let mut stabiliser = group.clone();
    for block in 0..system.blocks().len() {
        let rebased = stabiliser.with_base(&[first_point(block)]);
        let Some(level) = rebased.levels().next().filter(|level| level.base_point() == first_point(block)) else {
            continue;
        };
        for (lift, generator) in lifts.iter_mut().zip(subgroup.generators()) {
            let wanted = system.blocks()[generator.apply(block)];
            let sources = lift.inverse().image_of(wanted) & level.orbit();
            *lift = level.coset(sources.first().expect("the generator is in the top group")).forward * *lift;
        }
        stabiliser = system.block_stabiliser(&rebased, block);
    }
    // What stabilises every block is the kernel.
    lifts.extend(stabiliser.generators());
    Group::with_order(group.degree(), &lifts, group.order() / top_order * subgroup.order())
}

#[cfg(test)]
mod tests;
