//! The supplements to T^(rm) that meet it in a product D of diagonals.
//!
//! D is its own normaliser in T^(rm). So a supplement is the whole normaliser of D in the group, and there is one just
//! if the group keeps the class of D. The classes of supplements are the orbits of the normaliser on those classes.
//!
//! The factors are numbered block by block, r to each. The group is transitive on them, as the local group is on those
//! of one block. The local group stays whole just if no diagonal joins two factors of one block.

use algebra::{Cancelled, Order, Perm, PointSet};

use super::linkage::{Linkage, OuterAction, OuterMove};
use crate::demand::LayerDemand;
use crate::local::{FactorMove, Pair, SemisimpleSection};
use crate::orbit::{Edge, Orbit, OrbitBuilder};
use crate::quotient::{Base, Presentation};
use crate::stage::{Meeting, Onward, Stage};
use crate::wreath::Blocks;

/// The passage of one group through a non-abelian layer.
pub(crate) struct SemisimpleLift<'a> {
    pub(crate) blocks: Blocks,
    pub(crate) section: &'a SemisimpleSection,
    pub(crate) base: &'a Base<'a>,
    pub(crate) demand: LayerDemand<'a>,
    pub(crate) stage: &'a Stage<'a>,
    pub(crate) onward: Onward<'a>,
}

impl SemisimpleLift<'_> {
    /// Passes on one supplement of each class that meets the layer and whose local group is the whole.
    pub(crate) fn run(&self) -> Result<(), Cancelled> {
        let actions = |perms: &[Perm]| perms.iter().map(|perm| self.outer_action(perm)).collect::<Vec<_>>();
        let mut remaining =
            Linkage::all_invariant(&actions(self.stage.generators), self.factor_count(), &self.section.simple);
        remaining.retain(|linkage| self.factors_of(0).all(|factor| linkage.leader(factor) == factor));
        remaining.retain(|linkage| self.demand.admits(self.supplement_order(linkage)));
        let normalising = (self.stage.symmetries)();
        let symmetries = actions(&normalising);
        while let Some(&linkage) = remaining.first() {
            let (orbit, members) = self.orbit_of(linkage, &symmetries);
            remaining.retain(|other| !members.contains(other));
            self.pass_on(&linkage, &orbit, &normalising)?;
        }
        Ok(())
    }

    /// The order of the normaliser of a product of diagonals.
    fn supplement_order(&self, linkage: &Linkage) -> Order {
        let followers = (0..self.factor_count()).filter(|&factor| linkage.leader(factor) != factor).count();
        self.stage.order / self.section.simple.order().pow(followers)
    }

    /// The number of factors on all blocks together.
    fn factor_count(&self) -> usize {
        self.blocks.count * self.section.factor_count()
    }

    fn factors_of(&self, block: usize) -> std::ops::Range<usize> {
        block * self.section.factor_count()..(block + 1) * self.section.factor_count()
    }

    /// The orbit of a class of products of diagonals, and its members.
    fn orbit_of(&self, linkage: Linkage, symmetries: &[OuterAction]) -> (Orbit, Vec<Linkage>) {
        let mut members = vec![linkage];
        let mut builder = OrbitBuilder::new(symmetries.len());
        while let Some(Edge { point, generator }) = builder.next_edge() {
            let image = members[point].image(&symmetries[generator], &self.section.simple);
            if let Some(known) = members.iter().position(|member| *member == image) {
                builder.leads_to(known as u32);
            } else {
                builder.leads_to_new_point();
                members.push(image);
            }
        }
        (builder.finish(), members)
    }

    /// What an element of the wreath product does to each factor in turn.
    fn factor_moves(&self, perm: &Perm) -> impl Iterator<Item = FactorMove> {
        (0..self.blocks.count).flat_map(move |block| {
            let component = self.blocks.component(perm, block);
            let first_target = self.factors_of(self.blocks.image(perm, block)).start;
            (0..self.section.factor_count()).map(move |factor| {
                let within = self.section.factor_move(factor, &component);
                FactorMove { target: first_target + within.target, ..within }
            })
        })
    }

    fn outer_action(&self, perm: &Perm) -> OuterAction {
        let modulo_inner = |FactorMove { target, on_simple }| OuterMove {
            target,
            class: self.section.simple.class_induced_by(&on_simple),
        };
        OuterAction(self.factor_moves(perm).map(modulo_inner).collect())
    }

    /// An element of the layer with these elements of T in the factors.
    fn element(&self, in_factor: impl Fn(usize) -> Perm) -> Perm {
        let component = |block| self.section.element(|factor| in_factor(self.factors_of(block).start + factor));
        self.blocks.assemble(&Perm::IDENTITY, component)
    }

    /// Passes on the normaliser of the product of diagonals. `normalising` are the generators that act on its orbit.
    fn pass_on(&self, linkage: &Linkage, orbit: &Orbit, normalising: &[Perm]) -> Result<(), Cancelled> {
        let Self { stage, blocks, .. } = self;
        let first_part: PointSet = (0..self.factor_count()).filter(|&factor| linkage.leader(factor) == 0).collect();
        // The group is transitive on the parts, so the two generators of one diagonal are enough.
        let on_first_part = |i: usize| {
            self.element(|f| if first_part.contains(f) { self.pair_at(linkage, f)[i] } else { Perm::IDENTITY })
        };
        let corrected = stage.generators.iter().map(|perm| self.corrected(perm, linkage));
        let generators: Vec<_> = corrected.chain((0..2).map(on_first_part)).collect();
        let index = stage.index / Order::of(orbit.len());
        let symmetries = || {
            let stabiliser = Presentation::new(self.base, stage.generators).stabiliser(normalising, orbit, index);
            stabiliser.iter().map(|perm| self.corrected(perm, linkage)).collect()
        };
        let follows_first_block = |factor| self.factors_of(0).contains(&linkage.leader(factor));
        let linked_blocks = blocks.others().iter().filter(|&b| self.factors_of(b).all(follows_first_block)).collect();
        (self.onward.visit)(&Stage {
            generators: &generators,
            order: self.supplement_order(linkage),
            symmetries: &symmetries,
            index,
            meeting: Meeting { summand: None, linked_blocks },
            slot: None,
        })
    }

    /// The components in a factor of the two generators of its part's diagonal.
    fn pair_at(&self, linkage: &Linkage, factor: usize) -> Pair {
        self.section.simple.automorphisms[linkage.twist(factor)].pair
    }

    /// The multiple of `perm` by an element of the layer that normalises the product of diagonals, whose class `perm`
    /// keeps.
    fn corrected(&self, perm: &Perm, linkage: &Linkage) -> Perm {
        let simple = &self.section.simple;
        let last = self.factor_count() - 1;
        if linkage.leader(last) == last {
            // The last factor leads its part, so the parts are single factors and the product is the whole layer.
            return *perm;
        }
        // The generators of the conjugate diagonals, in each factor.
        let mut moved = vec![[Perm::IDENTITY; 2]; self.factor_count()];
        for (factor, FactorMove { target, on_simple }) in self.factor_moves(perm).enumerate() {
            moved[target] = self.pair_at(linkage, factor).map(|t| t.conjugated_by(&on_simple));
        }
        // On a diagonal, the component in a factor is the twist of that in the leader.
        let correction = self.element(|factor| {
            let twist = &simple.automorphisms[linkage.twist(factor)].map;
            let wanted = moved[linkage.leader(factor)].map(|t| twist.apply(&t));
            simple.conjugator(&moved[factor], &wanted).expect("the element keeps the class of the diagonals")
        });
        *perm * correction
    }
}
