//! An exhaustive search for a regular subgroup of a graph's automorphism group, by cyclic extension.
//!
//! A supersolvable group has a series of normal subgroups with prime steps, the largest primes first. Normality
//! prunes well, so those groups are sought first. Other groups exist in few orders: the solvable ones have a subnormal
//! series with prime steps, and A5 has a search of its own.

use std::rc::Rc;

use algebra::{Group, Order, Perm};
use rustc_hash::FxHashSet;

use super::extension::{Extensions, Found, PairColours};
use super::icosahedral;
use super::partial::Partial;
use super::semiregular::Semiregular;
use crate::graph::Graph;
use crate::labelling::library;

/// In a group up to this order a centraliser is found by trying each element.
const LISTED_ORDER: u64 = 1 << 12;

/// Generators of a regular subgroup of the graph's automorphism group, which must be transitive.
pub(super) fn search(graph: &Graph, automorphisms: &Group) -> Found {
    let (stabiliser, colours) = (Rc::new(automorphisms.stabiliser(0)), PairColours::new(automorphisms));
    let whole = Rc::new(automorphisms.clone());
    let with = |colours| Search { graph, automorphisms: Rc::clone(&whole), colours, seen: FxHashSet::default() };
    let solvable = |colours| with(colours).above(&Semiregular::trivial(), &stabiliser);
    let may_be_icosahedral = || graph.order == icosahedral::ORDER && !automorphisms.is_solvable();
    solvable(Some(&colours))
        .or_else(|| may_be_icosahedral().then(|| with(None).icosahedral(&stabiliser))?)
        .or_else(|| has_groups_that_are_not_supersolvable(graph.order).then(|| solvable(None))?)
}

/// Such a group has a minimal one as a subgroup. Up to order 64 those are A4, SL(2,3), 3²:4, 2²:9, 4²:3 and 2³:7.
fn has_groups_that_are_not_supersolvable(order: usize) -> bool {
    order.is_multiple_of(12) || order.is_multiple_of(56)
}

struct Search<'a> {
    graph: &'a Graph,
    automorphisms: Rc<Group>,
    /// Given if only normal series are followed.
    colours: Option<&'a PairColours>,
    seen: FxHashSet<Vec<Perm>>,
}

impl Search<'_> {
    /// `symmetry` is the centraliser of `group` in the stabiliser of vertex 0.
    fn above(&mut self, group: &Semiregular, symmetry: &Rc<Group>) -> Found {
        let mut primes: Vec<usize> = Order::of(self.graph.order / group.order()).factors().map(|(p, _)| p).collect();
        primes.reverse();
        primes.truncate(if self.colours.is_some() { 1 } else { primes.len() });
        primes.into_iter().find_map(|prime| {
            self.for_each_extension(group, prime, symmetry, |search, larger| {
                if larger.order() == search.graph.order {
                    return Some(larger.generators());
                }
                search.above(larger, &search.centraliser(symmetry, larger))
            })
        })
    }

    fn icosahedral(&mut self, stabiliser: &Rc<Group>) -> Found {
        self.for_each_extension(&Semiregular::trivial(), 5, stabiliser, |search, cyclic| {
            let partial = Partial::new(Rc::clone(&search.automorphisms), search.centraliser(stabiliser, cyclic));
            icosahedral::search(partial, &cyclic.generators()[0])
        })
    }

    fn for_each_extension(
        &mut self,
        group: &Semiregular,
        prime: usize,
        symmetry: &Rc<Group>,
        mut go_on: impl FnMut(&mut Self, &Semiregular) -> Found,
    ) -> Found {
        let partial = Partial::new(Rc::clone(&self.automorphisms), Rc::clone(symmetry));
        let (vertices, colours) = (self.graph.order, self.colours);
        let visit = &mut |generator| {
            let larger = group.extended(generator, prime);
            self.seen.insert(larger.key()).then(|| go_on(self, &larger))?
        };
        Extensions { group, prime, vertices, colours, visit }.search(partial)
    }

    /// The centraliser of `group` in the stabiliser of vertex 0, given a group `within` that stabiliser that holds it.
    fn centraliser(&self, within: &Rc<Group>, group: &Semiregular) -> Rc<Group> {
        let generators = group.generators();
        let centralises = |element: &Perm| generators.iter().all(|&other| *element * other == other * *element);
        if within.generators().iter().all(centralises) {
            return Rc::clone(within);
        }
        if within.order().to_u64().is_none_or(|order| order > LISTED_ORDER) {
            return Rc::new(
                Group::new(self.graph.order, &library::automorphisms(self.graph, &generators)).stabiliser(0),
            );
        }
        let mut centraliser = Group::trivial(self.graph.order);
        within.for_each_element(|element| {
            if centralises(element) {
                centraliser.extend(element);
            }
        });
        Rc::new(centraliser)
    }
}
